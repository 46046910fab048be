#include "havelock/meshing/features.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

constexpr double contact_tolerance = 1e-4;  ///< Of the size, as in mesh repair.
constexpr double gentlest_edge = radians(12);
constexpr double shortest_feature = 2e-3;  ///< Of the size.
constexpr int samples_per_curve = 7;

mesh::RayCaster obstacles(const WetShape& body, std::span<const WetShape* const> others) {
    std::vector<mesh::Corners> faces;
    const auto add = [&](const Portion& portion) {
        for (int t = 0; t < std::ssize(portion.triangles); ++t) {
            const auto p = portion.corners(t);
            faces.push_back({p[0], p[1], p[2], p[2]});
        }
    };
    add(body.portion);
    for (const WetShape* other : others) add(other->portion);
    return mesh::RayCaster(std::move(faces));
}

class FeatureFinder {
public:
    FeatureFinder(const WetShape& body, std::span<const WetShape* const> others, const Levels& levels)
        : body_(body),
          others_(others),
          levels_(levels),
          obstacles_(obstacles(body, others)),
          width_at_(body.portion.triangles.size()) {
        for (const Region& region : body.borders.regions) {
            double area = 0;
            double perimeter = 0;
            for (const int t : region.triangles) area += body.portion.area(t);
            for (const Chain& loop : region.loops) {
                for (const Directed& use : loop)
                    perimeter += path_of(body.portion, body.borders.curves[use.item]).length();
            }
            for (const int t : region.triangles) width_at_[t] = 2 * area / perimeter;
        }
    }

    std::optional<Feature> feature_of(const Curve& curve) const {
        Feature feature{path_of(body_.portion, curve)};
        const mesh::Box box = feature.path.box();
        if (box.high.z < levels_.seabed + contact_tolerance * body_.size) return std::nullopt;
        feature.waterline = box.low.z > levels_.waterline - 1e-9 * body_.size;
        feature.scale = width_at_[curve.sides[0] / 3];
        for (const int side : curve.sides) {
            feature.sag = std::max(feature.sag, body_.skin.sag(parent(side)));
            if (curve.right >= 0) feature.sag = std::max(feature.sag, body_.skin.sag(parent(back(side))));
        }
        const std::vector<int> sides = spread_sides(curve, feature.path);
        const auto typical = [&](const auto& measure) {
            std::vector<double> values(sides.size());
            std::ranges::transform(sides, values.begin(), measure);
            return median(values);
        };
        feature.contact = typical([&](int side) {
                              return std::ranges::any_of(others_, [&](const WetShape* other) {
                                  return other->touches(middle(side), feature.sag);
                              });
                          }) > 0;
        if (feature.waterline) return feature;
        if (curve.right < 0) return std::nullopt;

        const double gap = typical([&](int side) { return std::min(gap_over(side), gap_over(back(side))); });
        feature.scale = std::min({feature.scale, width_at_[back(curve.sides[0]) / 3], 2 * gap});
        // An edge may fade out, as a stem does, so its sharper part counts.
        std::vector<double> turns(sides.size());
        std::ranges::transform(sides, turns.begin(), [&](int side) { return turn_at(side); });
        std::ranges::sort(turns);
        const double turn = turns[turns.size() * 3 / 4];
        if (turn > gentlest_edge) {
            feature.strength = std::min(turn / (pi / 2), 1.6);
            if (feature.contact) feature.rounding = feature.scale / 4;
            return feature;
        }
        const double curvature = typical([&](int side) {
            return std::max(body_.skin.curvature(parent(side)), body_.skin.curvature(parent(back(side))));
        });
        // The flow is smooth in a concave edge. But at the root of a plate, panels much wider than it is thick would
        // add an error of first order.
        const auto thinner = [&](int side) { return std::min(plate_under(side), plate_under(back(side))); };
        const double plate = turn < -gentlest_edge ? typical(thinner) : infinity;
        if (plate < body_.size && plate * curvature < 1) {
            feature.rounding = plate;
            feature.scale = 0;
            feature.strength = 1;
            return feature;
        }
        if (curvature * body_.size < 1) return std::nullopt;
        feature.rounding = 1 / curvature;
        feature.scale = 0;
        feature.strength = turn < -gentlest_edge ? 0.5 : 1;
        return feature;
    }

private:
    int parent(int side) const { return body_.portion.sources[side / 3].triangle; }
    int back(int side) const { return body_.borders.opposite[side]; }
    Vec3 along(int side) const {
        const auto p = body_.portion.corners(side / 3);
        return p[(side + 1) % 3] - p[side % 3];
    }
    Vec3 middle(int side) const { return body_.portion.corners(side / 3)[side % 3] + along(side) / 2; }

    std::vector<int> spread_sides(const Curve& curve, const Path& path) const {
        std::vector<int> sides;
        double passed = 0;
        for (const int side : curve.sides) {
            passed += norm(along(side));
            while (std::ssize(sides) < samples_per_curve &&
                   (sides.size() + 0.5) * path.length() <= samples_per_curve * passed)
                sides.push_back(side);
        }
        return sides;
    }

    /// Positive where the body is convex.
    double turn_at(int side) const {
        const Vec3& here = body_.skin.normal(parent(side));
        const Vec3& there = body_.skin.normal(parent(back(side)));
        const double angle = angle_between(here, there);
        return dot(cross(here, there), along(side)) >= 0 || angle > radians(179) ? angle : -angle;
    }

    /// The thickness of the water on the side's triangle, unless it is none.
    double gap_over(int side) const {
        const Vec3& normal = body_.skin.normal(parent(side));
        const Vec3 start = mesh::lerp(middle(side), body_.portion.centroid(side / 3), 0.01);
        double gap = infinity;
        if (normal.z < -0.5) gap = start.z - levels_.seabed;
        if (normal.z > 0.5) gap = levels_.waterline - start.z;
        const double dry = contact_tolerance * body_.size + 4 * body_.skin.sag(parent(side));
        const mesh::Hit hit = obstacles_.cast({start, normal, dry}, [](int) { return true; });
        if (hit.face >= 0) gap = std::min(gap, hit.distance);
        return gap > dry ? gap : infinity;
    }

    /// The thickness of the solid under the side's triangle, if its region is wider than that.
    double plate_under(int side) const {
        const Vec3 start = mesh::lerp(middle(side), body_.portion.centroid(side / 3), 0.01);
        const double least = contact_tolerance * body_.size + 4 * body_.skin.sag(parent(side));
        const mesh::Hit hit =
            obstacles_.cast({start, -body_.skin.normal(parent(side)), least}, [](int) { return true; });
        return hit.face >= 0 && hit.distance < width_at_[side / 3] ? hit.distance : infinity;
    }

    const WetShape& body_;
    std::span<const WetShape* const> others_;
    Levels levels_;
    mesh::RayCaster obstacles_;
    std::vector<double> width_at_;  ///< Of each triangle's region: that of a strip with its area and perimeter.
};

}  // namespace

WetShape::WetShape(Shape shape, double waterline) : skin(std::move(shape)), portion(whole_of(skin)) {
    portion = below(portion, {{0, 0, waterline}, {0, 0, 1}}, 1e-6 * norm(portion.box().extent()));
    if (portion.triangles.empty()) return;
    size = norm(portion.box().extent());
    borders = find_borders(skin, portion);
    sheet.emplace(skin, portion.parents());
}

bool WetShape::touches(const Vec3& point, double sag) const {
    if (!sheet) return false;
    const Foot foot = sheet->nearest(point);
    return norm(foot.point - point) < contact_tolerance * size + sag + skin.sag(foot.triangle);
}

std::vector<Feature> find_features(const WetShape& body, std::span<const WetShape* const> others,
                                   const Levels& levels) {
    std::vector<Feature> features;
    if (!body.sheet) return features;
    const FeatureFinder finder(body, others, levels);
    for (const Curve& curve : body.borders.curves) {
        if (!(path_of(body.portion, curve).length() > shortest_feature * body.size)) continue;
        if (std::optional<Feature> feature = finder.feature_of(curve)) features.push_back(std::move(*feature));
    }
    return features;
}

std::vector<Shelf> find_shelves(const WetShape& body, double waterline) {
    std::vector<Shelf> shelves;
    for (const Region& region : body.borders.regions) {
        Shelf shelf;
        double area = 0;
        for (const int t : region.triangles) {
            if (body.skin.normal(body.portion.sources[t].triangle).z < 0.8) continue;
            shelf.box.add(mesh::box_of(body.portion.corners(t)));
            shelf.depth += body.portion.area(t) * (waterline - body.portion.centroid(t).z);
            area += body.portion.area(t);
        }
        shelf.depth /= area;
        // Waves pass over a strip that is narrower than it is deep.
        const Vec3 extent = shelf.box.extent();
        if (area > 0 && area > shelf.depth * std::hypot(extent.x, extent.y)) shelves.push_back(shelf);
    }
    return shelves;
}

}  // namespace havelock::meshing
