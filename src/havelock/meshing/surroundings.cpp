#include "havelock/meshing/surroundings.hpp"

#include <algorithm>
#include <deque>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

constexpr double cells_on_a_body = 5;  ///< Along the side of a square of its area.
/// A given panel size refines the edges too, in the ratio to the size that makes this many even panels.
constexpr double usual_even_panels = 600;

Path moved(const Path& path, const mesh::SymmetryGroup& group, int element) {
    std::vector<Vec3> points = path.points();
    for (Vec3& point : points) point = group.move_point(element, point);
    return Path(points);
}

std::optional<Plane> plane_along(const Path& contact, const WetShape& body) {
    const double tolerance = 1e-5 * body.size;
    const Vec3 middle = contact.at(0.5);
    const Vec3 normal = body.sheet->nearest(middle).normal;
    if (contact.box().extent().z < tolerance && std::abs(normal.z) < 0.9) return Plane{middle, {0, 0, 1}};
    const Vec3 across = cross(contact.at(1) - contact.at(0), normal);
    if (norm(across) < contact.length() - tolerance) return std::nullopt;
    return Plane{middle, mesh::unit(across)};
}

}  // namespace

Surroundings::Surroundings(const WetShape& body, const Setting& setting, const mesh::SymmetryGroup& group)
    : size_given(setting.panel_size) {
    const double side = std::sqrt(body.portion.area());
    sizing.waterline = setting.waterline;
    sizing.least_scale = 2e-4 * body.size;
    if (setting.panel_size) {
        sizing.largest_cell = *setting.panel_size / refinement_step;
        sizing.fineness = std::max(0.7, side / std::sqrt(usual_even_panels) / *setting.panel_size);
    } else {
        const double for_depth = cell_in_depths * (setting.waterline - setting.seabed);
        sizing.largest_cell = std::clamp(for_depth, side / cells_on_a_body / 3, side / cells_on_a_body);
        sizing.wavelength = setting.shortest_wavelength;
        sizing.shelves = find_shelves(body, setting.waterline);
    }

    std::deque<WetShape> shapes;
    std::vector<const WetShape*> others;
    for (const Shape& shape : setting.neighbours) {
        if (!shapes.emplace_back(shape, setting.waterline).sheet) continue;
        others.push_back(&shapes.back());
        neighbours.push_back(shapes.back().portion);
    }
    const Levels levels{setting.waterline, setting.seabed};
    std::vector<Feature> features = find_features(body, others, levels);
    for (const WetShape* other : others) {
        const WetShape* const self = &body;
        for (Feature& feature : find_features(*other, {&self, 1}, levels)) {
            if (feature.waterline) continue;
            if (feature.contact) contacts.push_back(feature.path);
            features.push_back(std::move(feature));
        }
    }
    for (int element = 0; element < (alone() ? 1 : group.order()); ++element) {
        for (Feature feature : features) {
            feature.path = moved(feature.path, group, element);
            sizing.features.push_back(std::move(feature));
        }
        for (const Path& contact : contacts) {
            if (const auto plane = plane_along(moved(contact, group, element), body)) contact_planes.push_back(*plane);
        }
    }
}

double Surroundings::cells_round(const Vec3& axis, const std::vector<Vec3>& points, bool cheap) const {
    Sizing shared = sizing;
    if (!size_given && !(alone() && cheap)) shared = {sizing.waterline, sizing.wavelength};
    // The flow over a round shelf varies slowly along its rings.
    if (alone() && cheap) shared.shelves.clear();
    double cells = 2 * pi / sizing.cell_angle();
    const auto include = [&](const std::vector<Vec3>& more) {
        for (const Vec3& p : more)
            cells = std::max(cells, 2 * pi * std::hypot(p.x - axis.x, p.y - axis.y) / shared.plain_cell(p));
    };
    include(points);
    for (const Portion& other : neighbours) {
        const Vec3 offset = other.centroid() - axis;
        if (std::hypot(offset.x, offset.y) < 1e-3 * norm(other.box().extent())) include(other.vertices);
    }
    return cells;
}

std::vector<Vec3> Surroundings::marks_round(const Vec3& axis) const {
    std::vector<Vec3> marks;
    for (const Path& contact : contacts) {
        std::vector<Vec3> points = contact.points();
        for (Vec3& p : points) p = {std::hypot(p.x - axis.x, p.y - axis.y), 0, p.z};
        const mesh::Box box = mesh::box_of(points);
        if (norm(box.extent()) < 0.01 * box.high.x) marks.push_back(box.high);
    }
    return marks;
}

}  // namespace havelock::meshing
