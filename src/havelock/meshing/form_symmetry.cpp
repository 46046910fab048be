#include "havelock/meshing/form_symmetry.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace havelock::meshing {
namespace {

constexpr int most_rotations = 24;

/// Tells whether a motion leaves a surface where it was.
class Template {
public:
    Template(const Skin& skin, const Portion& portion)
        : skin_(skin), sheet_(skin, portion.parents()), size_(norm(portion.box().extent())) {
        // A sample and the place where it lands may together be off by the whole sag.
        constexpr double share = 0.6;
        const Shape& shape = skin.shape();
        slack_.assign(shape.vertices.size(), 1.5e-5 * size_);
        const std::vector<int> parents = portion.parents();
        std::map<int, double>
            worst_sag;  // Of each face; where its triangles are poor, so is the estimate of their sag.
        for (const int t : parents) worst_sag[skin.patch(t)] = std::max(worst_sag[skin.patch(t)], skin.sag(t));
        for (const int t : parents) {
            const double sag = skin.faceted() ? skin.sag(t) : 1.5 * worst_sag[skin.patch(t)];
            for (const int v : shape.triangles[t]) slack_[v] = std::max(slack_[v], share * sag);
        }
        std::vector<char> taken(portion.vertices.size());
        const int count = static_cast<int>(portion.triangles.size());
        const int stride = 1 + count / 4000;
        for (int t = 0; t < count; ++t) {
            const int parent = portion.sources[t].triangle;
            // Vertices mark the small features of flat faces; a curved face has many to spare.
            if (t % stride != 0 && t > 0 && skin.patch(parent) == skin.patch(portion.sources[t - 1].triangle)) continue;
            samples_.push_back(skin.foot(parent, portion.centroid(t)));
            for (const int v : portion.triangles[t]) {
                if (!std::exchange(taken[v], 1)) samples_.push_back(skin.foot(parent, portion.vertices[v]));
            }
        }
        find_centre(portion);
    }

    const Vec3& centre() const { return centre_; }

    bool keeps(const mesh::SymmetryGroup& group, int element) const {
        const auto lands = [&](const Foot& sample) {
            const Vec3 image = group.move_point(element, sample.point);
            const Foot foot = sheet_.nearest(image);
            return norm(image - foot.point) <= slack(sample.triangle) + slack(foot.triangle) + 2 * centre_error_;
        };
        // Most motions fail, and a scattered few samples show it soonest.
        for (std::size_t i = 0; i < samples_.size(); i += 1 + samples_.size() / 23) {
            if (!lands(samples_[i])) return false;
        }
        return std::ranges::all_of(samples_, lands);
    }

    /// ∫ (x + iy)ᵐ w(z) dS about the centre, over ∫ |…| dS. Its argument is m times the angle of a mirror plane.
    Complex moment(const Portion& portion, int m) const {
        const mesh::Box box = portion.box();
        Complex sum = 0;
        double bound = 0;
        for_each_point(portion, [&](const Vec3& point, double area) {
            const Complex arm = Complex(point.x - centre_.x, point.y - centre_.y) / size_;
            const Complex term = area * std::pow(arm, m) * (1 + (point.z - box.low.z) / box.extent().z);
            sum += term;
            bound += std::abs(term);
        });
        return sum / bound;
    }

private:
    double slack(int triangle) const {
        const Triangle& t = skin_.shape().triangles[triangle];
        return std::max({slack_[t[0]], slack_[t[1]], slack_[t[2]]});
    }

    /// Radon's rule, exact to the fifth degree.
    template <class Visit>
    void for_each_point(const Portion& portion, const Visit& visit) const {
        const double root = std::sqrt(15.0);
        for (int t = 0; t < std::ssize(portion.triangles); ++t) {
            const auto p = portion.corners(t);
            const auto add = [&](const Vec3& point, double weight) {
                visit(skin_.foot(portion.sources[t].triangle, point).point, weight * portion.area(t));
            };
            add(portion.centroid(t), 9.0 / 40);
            for (const double sign : {-1.0, 1.0}) {
                const double a = (6 + sign * root) / 21;
                for (const Vec3& corner : p)
                    add(a * (p[0] + p[1] + p[2]) + (1 - 3 * a) * corner, (155 + sign * root) / 1200);
            }
        }
    }

    void find_centre(const Portion& portion) {
        centre_ = portion.centroid();
        centre_.z = 0;
        for (int t = 0; t < std::ssize(portion.triangles); ++t)
            centre_error_ += 0.2 * portion.area(t) * slack(portion.sources[t].triangle);
        centre_error_ /= portion.area();
        for (const int axis : {0, 1}) {
            if (std::abs(centre_[axis]) < 5 * centre_error_) centre_[axis] = 0;
        }
    }

    const Skin& skin_;
    Sheet sheet_;
    double size_;
    std::vector<double> slack_;
    std::vector<Foot> samples_;
    Vec3 centre_;
    double centre_error_ = 0;
};

std::vector<double> likely_mirror_angles(const Template& form, const Portion& portion, int rotations) {
    std::vector<double> angles{0, pi / 2};
    // The lowest orders are integrated most exactly.
    for (int m = rotations; m <= 4 * rotations; m += rotations) {
        const Complex moment = form.moment(portion, m);
        if (!(std::abs(moment) > 2e-3)) continue;
        for (int j = 0; j < m / rotations; ++j) angles.push_back((std::arg(moment) + j * pi) / m);
    }
    // Of a polygon, whose high moments a few large triangles give badly: the farthest corner.
    const auto reach = [&](const Vec3& p) { return std::hypot(p.x - form.centre().x, p.y - form.centre().y); };
    const Vec3 arm = std::ranges::max(portion.vertices, {}, reach) - form.centre();
    angles.push_back(std::atan2(arm.y, arm.x));
    return angles;
}

}  // namespace

std::optional<Vec3> axis_of_revolution(const Skin& skin, const Portion& portion) {
    const Template form(skin, portion);
    // Primes that no real body has for its order.
    const mesh::SymmetryGroup turns{form.centre(), 1009};
    if (form.keeps(turns, 383) && form.keeps(turns, 101)) return form.centre();
    return std::nullopt;
}

mesh::SymmetryGroup symmetry_of(const Skin& skin, const Portion& portion) {
    const Template form(skin, portion);
    mesh::SymmetryGroup group{form.centre(), most_rotations};
    while (group.rotations > 1 && !form.keeps(group, 1)) --group.rotations;
    for (const double angle : likely_mirror_angles(form, portion, group.rotations)) {
        mesh::SymmetryGroup mirrored{group.axis, group.rotations, true, angle};
        if (form.keeps(mirrored, group.rotations)) return mirrored;
    }
    return group;
}

std::vector<Plane> sector_planes(const mesh::SymmetryGroup& group) {
    std::vector<Plane> planes;
    if (group.order() > 1) planes.push_back({group.axis, rotate_about_z({0, -1, 0}, group.mirror_angle)});
    if (group.order() > 2)
        planes.push_back({group.axis, rotate_about_z({0, 1, 0}, group.mirror_angle + 2 * pi / group.order())});
    return planes;
}

}  // namespace havelock::meshing
