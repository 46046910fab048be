// Any symmetry leaves the centroid of the wetted area in place, which gives the axis, and takes the outermost panel to
// one just like it, which leaves few candidates. Each is tested on all panels, as sets of corners.

#include "havelock/mesh/symmetry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "havelock/mesh/body_size.hpp"
#include "havelock/mesh/findings.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::mesh {

namespace {

/// A group whose table of images would need more entries gives way to a subgroup. Only wetted panels are counted, so
/// that adding a lid never changes the choice.
constexpr double largest_image_table = 2e7;

using Permutation = std::vector<int>;

/// A group element as a matrix, which is quicker to apply than angles.
class Motion {
public:
    Motion(const SymmetryGroup& group, int element)
        : axis_(group.axis),
          x_(group.move_direction(element, {1, 0, 0})),
          y_(group.move_direction(element, {0, 1, 0})) {}

    Vec3 direction(const Vec3& d) const { return d.x * x_ + d.y * y_ + Vec3{0, 0, d.z}; }
    Vec3 operator()(const Vec3& point) const { return axis_ + direction(point - axis_); }
    Vec3 undo(const Vec3& point) const { return axis_ + Vec3{dot(point - axis_, x_), dot(point - axis_, y_), point.z}; }

private:
    Vec3 axis_;
    Vec3 x_;
    Vec3 y_;
};

std::vector<Motion> motions_of(const SymmetryGroup& group) {
    std::vector<Motion> motions;
    motions.reserve(group.order());
    for (int e = 0; e < group.order(); ++e) motions.emplace_back(group, e);
    return motions;
}

int nearest_corner(const Corners& corners, const Vec3& point) {
    const auto distance = [&](const Vec3& corner) { return dot(corner - point, corner - point); };
    return static_cast<int>(std::ranges::min_element(corners, {}, distance) - corners.begin());
}

std::vector<double> matching_tolerances(const Surface& surface) {
    const int bodies = *std::ranges::max_element(surface.body) + 1;
    const std::vector<BodySize> sizes = measure_bodies(surface, bodies);
    std::vector<double> tolerances(surface.size());
    for (int p = 0; p < surface.size(); ++p) {
        tolerances[p] = std::min(symmetry_tolerance * 2 * sizes[surface.body[p]].farthest,
                                 symmetry_panel_tolerance * surface.panels[p].radius);
    }
    return tolerances;
}

class SymmetrySearch {
public:
    explicit SymmetrySearch(const Surface& surface)
        : surface_(surface), tolerance_(matching_tolerances(surface)), tree_(centroid_boxes()) {
        const Vec3 first = surface.panels.front().centroid;
        double area = 0;
        for (const Panel& panel : hull()) {
            axis_ += panel.area * (panel.centroid - first);
            area += panel.area;
        }
        axis_ = {first.x + axis_.x / area, first.y + axis_.y / area, 0};
        const auto radius = [&](const Panel& panel) { return std::norm(from_axis(panel)); };
        outermost_ = suspect_ = static_cast<int>(std::ranges::max_element(hull(), {}, radius) - hull().begin());
    }

    const Vec3& axis() const { return axis_; }
    double tolerance() const { return tolerance_[outermost_]; }
    double outermost_angle() const { return std::arg(from_axis(surface_.panels[outermost_])); }

    /// The directions, from the axis, of the panels that the outermost might be moved onto.
    std::vector<double> candidate_angles() const {
        const Panel& outermost = surface_.panels[outermost_];
        std::vector<double> angles;
        for (const Panel& panel : hull()) {
            if (std::abs(panel.centroid.z - outermost.centroid.z) <= 4 * tolerance() &&
                std::abs(std::abs(from_axis(panel)) - std::abs(from_axis(outermost))) <= 4 * tolerance()) {
                angles.push_back(std::arg(from_axis(panel)));
            }
        }
        return angles;
    }

    /// The group with its images, if it holds. The mirror angle is improved by a fit over all panels.
    std::optional<SymmetryGroup> test(int rotations, std::optional<double> mirror_angle) {
        SymmetryGroup group{axis_, rotations, mirror_angle.has_value(), mirror_angle.value_or(0)};
        std::optional<Permutation> flip;
        if (group.mirror) {
            flip = permutation(Motion(group, rotations));
            if (!flip) return std::nullopt;
            group.mirror_angle = fitted_angle(*flip, group);
            flip = permutation(Motion(group, rotations), &*flip);
        }
        if (rotations > 1 && turn_order_ != rotations) {
            const std::optional<Permutation> turn = permutation(Motion(group, 1));
            if (!turn) return std::nullopt;
            turn_ = *turn;
            turn_order_ = rotations;
        }
        if (group.mirror != flip.has_value()) return std::nullopt;
        Permutation identity(surface_.size());
        std::iota(identity.begin(), identity.end(), 0);
        add_turns(group, identity);
        if (flip) add_turns(group, *flip);
        return holds_throughout(group) ? std::optional(std::move(group)) : std::nullopt;
    }

private:
    std::span<const Panel> hull() const { return wetted_panels(surface_); }
    Complex from_axis(const Panel& panel) const { return {panel.centroid.x - axis_.x, panel.centroid.y - axis_.y}; }

    std::vector<Box> centroid_boxes() const {
        std::vector<Box> boxes;
        boxes.reserve(surface_.panels.size());
        for (int p = 0; p < surface_.size(); ++p)
            boxes.push_back(box_around(surface_.panels[p].centroid, 0.1 * surface_.panels[p].radius));
        return boxes;
    }

    bool matches(const Motion& motion, int from, int onto, double looseness) const {
        const Panel& a = surface_.panels[from];
        const Panel& b = surface_.panels[onto];
        if (surface_.role(from) != surface_.role(onto) || dot(motion.direction(a.normal), b.normal) < 0.9) return false;
        const double allowed = square(looseness * tolerance_[from]);
        const auto near_one = [&](const Corners& corners, const Vec3& p) {
            return std::ranges::any_of(corners, [&](const Vec3& c) { return dot(c - p, c - p) <= allowed; });
        };
        for (int i = 0; i < 4; ++i) {
            if (!near_one(b.corners, motion(a.corners[i])) || !near_one(a.corners, motion.undo(b.corners[i])))
                return false;
        }
        return true;
    }

    /// Twice as loose as the final test, since the motion is only an estimate. A `guess` saves the search.
    std::optional<Permutation> permutation(const Motion& motion, const Permutation* guess = nullptr) {
        const auto image_of = [&](int p) {
            int image = guess && matches(motion, p, (*guess)[p], 2) ? (*guess)[p] : -1;
            if (image >= 0) return image;
            // Rows that are thinner than the tolerance all match, so the nearest is taken.
            const Vec3 target = motion(surface_.panels[p].centroid);
            double least = infinity;
            tree_.near(box_around(target, 0), [&](int other) {
                const double distance = norm(surface_.panels[other].centroid - target);
                if (distance >= least || !matches(motion, p, other, 2)) return;
                least = distance;
                image = other;
            });
            return image;
        };
        // The panel that spoiled the last candidate most likely spoils this one too.
        if (image_of(suspect_) < 0) return std::nullopt;
        Permutation images(surface_.size());
        for (int p = 0; p < surface_.size(); ++p) {
            images[p] = image_of(p);
            if (images[p] >= 0) continue;
            suspect_ = p;
            return std::nullopt;
        }
        return images;
    }

    /// A mirror at angle α takes w to exp(2iα) times its conjugate, so w w' has the argument 2α.
    double fitted_angle(const Permutation& flip, const SymmetryGroup& group) const {
        Complex sum;
        for (const int p : wetted(surface_)) sum += from_axis(surface_.panels[p]) * from_axis(surface_.panels[flip[p]]);
        return std::abs(sum) > square(tolerance()) ? std::arg(sum) / 2 : group.mirror_angle;
    }

    void add_turns(SymmetryGroup& group, Permutation images) const {
        for (int j = 0; j < group.rotations; ++j) {
            if (j > 0) std::ranges::transform(images, images.begin(), [&](int p) { return turn_[p]; });
            group.image.push_back(images);
        }
    }

    /// Small errors could add up over many small turns, so every element is tested, on one panel of each orbit.
    bool holds_throughout(const SymmetryGroup& group) const {
        const std::vector<Motion> motions = motions_of(group);
        const int n = group.rotations;
        std::vector<char> seen(surface_.size());
        for (int p = 0; p < surface_.size(); ++p) {
            if (n > 1 && turn_[group.image[n - 1][p]] != p) return false;
            if (group.mirror && group.image[n][group.image[n][p]] != p) return false;
            if (group.mirror && n > 1 && group.image[n + 1][group.image[n + 1][p]] != p) return false;
            if (seen[p]) continue;
            for (int e = 0; e < group.order(); ++e) {
                if (!matches(motions[e], p, group.image[e][p], 1)) return false;
                seen[group.image[e][p]] = 1;
            }
        }
        return true;
    }

    const Surface& surface_;
    std::vector<double> tolerance_;
    BoxTree tree_;
    Vec3 axis_;
    int outermost_ = 0;
    int suspect_ = 0;
    Permutation turn_;  ///< The smallest turn of the last group that had one.
    int turn_order_ = 1;
};

/// Renumbers the mirrors so that the first has the smallest angle from the x axis.
SymmetryGroup with_first_mirror_lowest(SymmetryGroup group) {
    if (!group.mirror) return group;
    const int n = group.rotations;
    const int steps = static_cast<int>(std::floor(group.mirror_angle * n / pi + 1e-3));
    group.mirror_angle -= steps * pi / n;
    if (std::abs(group.mirror_angle) < 1e-12) group.mirror_angle = 0;
    std::rotate(group.image.begin() + n, group.image.begin() + n + (n - steps % n) % n, group.image.end());
    return group;
}

}  // namespace

SymmetryGroup find_symmetry(const Surface& surface) {
    if (wetted_count(surface) == 0) return {};
    SymmetrySearch search(surface);
    const std::vector<double> angles = search.candidate_angles();
    std::optional<SymmetryGroup> turns;
    int n = static_cast<int>(std::min<double>(std::ssize(angles), largest_image_table / (2 * wetted_count(surface))));
    for (; n > 1 && !turns; --n) turns = search.test(n, std::nullopt);
    n = turns ? turns->rotations : 1;
    for (const double angle : angles) {
        auto group = search.test(n, (search.outermost_angle() + angle) / 2);
        if (group) return with_first_mirror_lowest(std::move(*group));
    }
    return turns ? std::move(*turns) : SymmetryGroup{search.axis()};
}

SymmetryGroup symmetry_from_planes(const Surface& surface, std::span<const MirrorPlane> planes) {
    if (wetted_count(surface) == 0 || planes.empty()) return {};
    SymmetrySearch search(surface);
    std::optional<SymmetryGroup> found;
    for (const MirrorPlane& plane : planes) {
        if (std::abs(rotate_about_z(search.axis() - plane.point, -plane.angle).y) > search.tolerance()) continue;
        if (!found) {
            found = search.test(1, plane.angle);
        } else if (std::abs(std::cos(plane.angle - found->mirror_angle)) < 1e-6) {
            if (auto both = search.test(2, plane.angle)) return with_first_mirror_lowest(std::move(*both));
        }
    }
    return found ? with_first_mirror_lowest(std::move(*found)) : SymmetryGroup{};
}

double symmetrise(Surface& surface, const SymmetryGroup& group) {
    if (group.order() == 1) return 0;
    const std::vector<Motion> motions = motions_of(group);
    const std::vector<Vec3> given = surface.vertices;
    const auto corners = [&](const std::vector<Vec3>& v, int p) {
        const Face& f = surface.faces[p];
        return Corners{v[f[0]], v[f[1]], v[f[2]], v[f[3]]};
    };
    std::vector<char> done(given.size());
    std::vector<int> orbit(group.order());
    double farthest = 0;
    for (int p = 0; p < surface.size(); ++p) {
        for (const int vertex : surface.faces[p]) {
            if (done[vertex]) continue;
            Vec3 shift;
            for (int e = 0; e < group.order(); ++e) {
                const int image = group.image[e][p];
                orbit[e] = surface.faces[image][nearest_corner(corners(given, image), motions[e](given[vertex]))];
                shift += motions[e].undo(given[orbit[e]]) - given[vertex];
            }
            for (int e = 0; e < group.order(); ++e) {
                surface.vertices[orbit[e]] = motions[e](given[vertex] + shift / group.order());
                farthest = std::max(farthest, norm(surface.vertices[orbit[e]] - given[orbit[e]]));
                done[orbit[e]] = 1;
            }
        }
    }
    for (int p = 0; p < surface.size(); ++p) surface.panels[p] = make_panel(corners(surface.vertices, p));
    return farthest;
}

std::string describe(const SymmetryGroup& group, double scale) {
    const std::string place =
        fmt::format("({}, {})", coordinate_text(group.axis.x, scale), coordinate_text(group.axis.y, scale));
    const std::string angle = coordinate_text(degrees(group.mirror_angle), 1000);
    if (group.rotations > 1) {
        std::string axis = fmt::format("{}-fold axis at {}", group.rotations, place);
        if (!group.mirror) return axis;
        return fmt::format("{} and {} mirror planes{}", axis, group.rotations,
                           angle == "0" ? "" : ", the first at " + angle + "°");
    }
    if (!group.mirror) return "none";
    if (angle == "0") return "mirror plane y = " + coordinate_text(group.axis.y, scale);
    if (angle == "90") return "mirror plane x = " + coordinate_text(group.axis.x, scale);
    return fmt::format("mirror plane through {} at {}°", place, angle);
}

}  // namespace havelock::mesh
