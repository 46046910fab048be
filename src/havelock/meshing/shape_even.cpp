#include "havelock/meshing/shape_even.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"
#include "havelock/core/limits.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/form_symmetry.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/meshing/shape_fit.hpp"

namespace havelock::meshing {
namespace {

constexpr double fewest_even_panels = 1'000;
constexpr double most_even_panels = 6'000;
constexpr double even_panels_per_wave = 9;
constexpr double panel_in_tolerances = 30;

/// Joins the pairs of triangles that make the squarest flat quadrangles.
std::vector<mesh::Face> paired_triangles(const FittedTriangles& fitted) {
    const std::vector<int> opposite = opposite_sides(fitted.triangles);
    const auto corner = [&](int side, int ahead) { return fitted.triangles[side / 3][(side + ahead) % 3]; };
    const auto quad_on = [&](int side) {
        return mesh::Face{corner(side, 0), corner(opposite[side], 2), corner(side, 1), corner(side, 2)};
    };
    std::vector<std::pair<double, int>> candidates;
    for (int side = 0; side < std::ssize(opposite); ++side) {
        if (opposite[side] < side) continue;
        const mesh::Face quad = quad_on(side);
        const auto at = [&](int i) { return fitted.vertices[quad[i % 4]].point; };
        const Vec3 normal = mesh::unit(cross(at(2) - at(0), at(3) - at(1)));
        double skew = 0;
        bool sound = true;
        for (int i = 0; i < 4; ++i) {
            const Vec3 in = mesh::unit(at(i + 1) - at(i)), out = mesh::unit(at(i + 2) - at(i + 1));
            skew = std::max(skew, std::abs(dot(in, out)));
            sound = sound && dot(mesh::unit(cross(in, out)), normal) > std::cos(radians(4));
        }
        if (sound && skew < 0.8) candidates.emplace_back(skew, side);
    }
    std::ranges::sort(candidates);
    std::vector<char> joined(fitted.triangles.size());
    std::vector<mesh::Face> faces;
    for (const auto& [skew, side] : candidates) {
        if (joined[side / 3] != 0 || joined[opposite[side] / 3] != 0) continue;
        joined[side / 3] = joined[opposite[side] / 3] = 1;
        faces.push_back(quad_on(side));
    }
    for (int t = 0; t < std::ssize(joined); ++t) {
        if (joined[t] == 0) faces.push_back({corner(3 * t, 0), corner(3 * t, 1), corner(3 * t, 2), corner(3 * t, 2)});
    }
    return faces;
}

/// ½ ∫ r · n dS, with r level and from the axis. Level planes and those through the axis add nothing, and may be open.
double volume_round(const mesh::Mesh& part, const Vec3& axis) {
    double volume = 0;
    for (const mesh::Face& face : part.faces) {
        // A warped quadrangle counts as the mean of its two pairs of triangles.
        for (int i = 0; i < 4; ++i) {
            const Vec3 &a = part.vertices[face[i]], &b = part.vertices[face[(i + 1) % 4]];
            const Vec3& c = part.vertices[face[(i + 2) % 4]];
            const Vec3 arm = (a + b + c) / 3 - axis, span = cross(b - a, c - a);
            volume += (arm.x * span.x + arm.y * span.y) / 8;
        }
    }
    return volume;
}

/// The moves that lift flat panels to the mean level of the surface that they cut across.
std::vector<Vec3> lifts_of(const FittedTriangles& fitted, const std::vector<Plane>& planes) {
    std::vector<Vec3> lifts(fitted.vertices.size());
    for (const Triangle& t : fitted.triangles) {
        const auto at = [&](int i) { return fitted.vertices[t[i]].point; };
        for (const int v : t) lifts[v] += cross(at(1) - at(0), at(2) - at(0));
    }
    for (std::size_t v = 0; v < lifts.size(); ++v) {
        const FittedVertex& vertex = fitted.vertices[v];
        Vec3& lift = lifts[v];
        if (norm(lift) > 0) lift = vertex.sag * mesh::unit(lift);
        for (std::size_t p = 0; p < planes.size(); ++p) {
            if ((vertex.planes >> p & 1U) != 0) lift -= dot(lift, planes[p].normal) * planes[p].normal;
        }
        const auto nears = [&](const Plane& plane) {
            return std::abs(dot(lift, plane.normal)) > std::abs(plane.height(vertex.point)) / 4 + 1e-9 * norm(lift);
        };
        if (std::ranges::any_of(planes, nears)) lift = {};
    }
    return lifts;
}

}  // namespace

/// What lies between the mirror planes of the wetted surface.
struct EvenMesher::Wedge {
    Portion portion{};
    mesh::SymmetryGroup group{};
    std::vector<Plane> planes{};
    double waterline = 0;
    double size = 0;             ///< Of a panel.
    double size_at_surface = 0;  ///< For the shortest wave.

    double size_at(const Vec3& point) const { return std::min(size, size_at_surface + (waterline - point.z) / 3); }
};

EvenMesher::EvenMesher(const Shape& shape, const Setting& setting) {
    const Skin skin(shape);
    Wedge wedge{.portion = whole_of(skin), .waterline = setting.waterline};
    const double extent = norm(bounds_of(shape).extent());
    const auto cut = [&](const Plane& plane, double snap) {
        wedge.planes.push_back(plane);
        wedge.portion = below(wedge.portion, plane, snap * extent);
    };
    cut({{0, 0, setting.waterline}, {0, 0, 1}}, 1e-6);
    if (std::isfinite(setting.seabed)) cut({{0, 0, setting.seabed}, {0, 0, -1}}, 1e-6);
    const double area = wedge.portion.area();
    if (area > 0) wedge.group = symmetry_of(skin, wedge.portion);
    // Between turns alone, the two rims would have to be meshed alike. Narrow wedges make slivers on the axis.
    if (!wedge.group.mirror) wedge.group = {wedge.group.axis};
    while (wedge.group.rotations > 4) {
        int factor = 2;
        while (wedge.group.rotations % factor != 0) ++factor;
        wedge.group.rotations /= factor;
    }
    for (const Plane& plane : sector_planes(wedge.group)) cut(plane, 5e-5);
    wedge.size = setting.panel_size.value_or(std::sqrt(area / fewest_even_panels));
    wedge.size_at_surface = setting.panel_size.value_or(
        std::max(setting.shortest_wavelength / even_panels_per_wave, std::sqrt(area / most_even_panels)));
    wedge_ = std::make_shared<const Wedge>(std::move(wedge));
}

mesh::Mesh EvenMesher::mesh(double refinement) const {
    const Wedge& wedge = *wedge_;
    if (wedge.portion.triangles.empty()) return {};
    const double panels = wedge.group.order() * wedge.portion.area() * square(refinement / wedge.size);
    if (panels > limits::panels) {
        throw InputError({}, "the mesh would have {:.0f} panels, and the limit is {}; give a larger panel_size", panels,
                         limits::panels);
    }
    // The sag of a chord goes as the square of its length.
    const double tolerance = wedge.size / panel_in_tolerances / refinement / std::max(refinement, 1.0);
    const FittedTriangles fitted = fit_triangles(
        wedge.portion, {[&](const Vec3& point) { return wedge.size_at(point) / refinement; }, tolerance, wedge.planes});

    mesh::Mesh part{.faces = paired_triangles(fitted)};
    const std::vector<Vec3> lifts = lifts_of(fitted, wedge.planes);
    const auto volume_with = [&](double share) {
        part.vertices.resize(lifts.size());
        for (std::size_t v = 0; v < lifts.size(); ++v) part.vertices[v] = fitted.vertices[v].point + share * lifts[v];
        return volume_round(part, wedge.group.axis);
    };
    const double wanted = volume_round(mesh_of({wedge.portion.vertices, wedge.portion.triangles}), wedge.group.axis);
    const double unlifted = volume_with(0), gain = volume_with(1) - unlifted;
    volume_with(gain == 0 ? 0 : std::clamp((wanted - unlifted) / gain, 0.0, 2.0));

    mesh::Mesh whole;
    for (int element = 0; element < wedge.group.order(); ++element) {
        const int first = static_cast<int>(whole.vertices.size());
        for (const Vec3& vertex : part.vertices) whole.vertices.push_back(wedge.group.move_point(element, vertex));
        for (mesh::Face face : part.faces) {
            if (element >= wedge.group.rotations) std::ranges::reverse(face);
            for (int& vertex : face) vertex += first;
            whole.faces.push_back(face);
        }
    }
    return whole;
}

}  // namespace havelock::meshing
