// Round a convex edge the potential goes as a power of the distance d below 1, so even panels converge slowly. With
// c / (d^⅔ (d + ℓ)^⅓) cells to the metre, nodes lie at cubes of whole numbers within the edge's own scale ℓ, which
// restores second order, and beyond it each cell is a fixed multiple of the last.

#include "havelock/meshing/sizing.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

constexpr double cells_per_wavelength = 3.5;
/// Waves shorter than this many times the depth of a point hardly reach it.
constexpr double reach_of_waves = 3.5;
constexpr double plain_cell_angle = radians(50);
constexpr double edge_cells = 0.7;
constexpr double waterline_cells = 0.5;
/// A line counts as running along a feature within this sine of its direction.
constexpr double parallel = 0.15;
constexpr double grazing = 0.1;

}  // namespace

double Sizing::plain_cell(const Vec3& point) const {
    double cell = std::hypot(wavelength, reach_of_waves * (waterline - point.z)) / cells_per_wavelength;
    for (const Shelf& shelf : shelves) {
        // In water of depth d a wave of the same period has the length √(2π d λ).
        const double over =
            std::min(std::sqrt(2 * pi * shelf.depth * wavelength) / cells_per_wavelength, cell_in_depths * shelf.depth);
        cell = std::min(cell, std::max(over, largest_cell / 3) + distance_to_box(point, shelf.box));
    }
    return std::min(cell, largest_cell) / plain_fineness;
}

double Sizing::cell_angle() const { return std::min(plain_cell_angle / fineness, radians(70)); }

double Sizing::edge_density(const Vec3& point, const Vec3& direction, double nearest, double negligible) const {
    double most = 0;
    for (const Feature& feature : features) {
        const double cells = fineness * feature.strength * (feature.waterline ? waterline_cells : edge_cells);
        const double scale = std::max(std::min(feature.scale, wavelength), least_scale);
        const auto density = [&](double distance) {
            const double d = std::max(distance, nearest) + feature.rounding + 1e-9 * scale;
            return cells / d * std::cbrt(d / (d + scale));
        };
        const double to_box = distance_to_box(point, feature.path.box());
        if (cells < to_box * std::max(most, negligible)) continue;
        const double place = feature.path.nearest_place(point);
        const double across = (norm(cross(direction, feature.path.tangent(place))) - parallel) / (1 - parallel);
        if (across > 0) most = std::max(most, across * density(norm(point - feature.path.at(place))));
    }
    return most;
}

std::optional<Vec3> Sizing::on_edge(const Vec3& point) const {
    std::optional<Vec3> nearest;
    for (const Feature& feature : features) {
        const double reach = 2 * feature.sag + 0.1 * least_scale;
        if (feature.rounding > 0 || distance_to_box(point, feature.path.box()) > reach) continue;
        const Vec3 foot = feature.path.at(feature.path.nearest_place(point));
        if (norm(foot - point) <= (nearest ? norm(*nearest - point) : reach)) nearest = foot;
    }
    return nearest;
}

Spacing Sizing::spacing(std::span<const Path> paths) const {
    // A feature's path cuts corners, and an end that is meant to lie on it must do so exactly.
    std::vector<std::array<Vec3, 2>> shifts;
    for (const Path& path : paths) {
        const auto shift = [&](const Vec3& end) { return on_edge(end).value_or(end) - end; };
        shifts.push_back({shift(path.at(0)), shift(path.at(1))});
    }
    return Spacing([&](double place) {
        double most = 0;
        for (std::size_t i = 0; i < paths.size(); ++i) {
            const Path& path = paths[i];
            const Vec3 point = path.at(place) + mesh::lerp(shifts[i][0], shifts[i][1], place);
            const double plain = std::hypot(1 / plain_cell(point), 1 / path.turning_length(place, cell_angle()));
            // Only an end may be singular. A path that grazes a crooked edge would else ask for endless cells.
            const double nearest = grazing * std::min(place, 1 - place) * path.length();
            const double edges = edge_density(point, path.tangent(place), nearest, plain / 10);
            most = std::max(most, path.length() * std::hypot(plain, edges));
        }
        return most;
    });
}

}  // namespace havelock::meshing
