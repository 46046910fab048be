#include "havelock/dynamics/parts.hpp"

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/dynamics/load.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::dynamics {
namespace {

/// A piece of a box, and its map from the unit cube. An edge may have no length.
struct Cell {
    Vec3 corner;
    std::array<Vec3, 3> edges;
    double mass = 0;

    Vec3 at(const Vec3& t) const { return corner + t.x * edges[0] + t.y * edges[1] + t.z * edges[2]; }
};

Vec3 cube_corner(int n) { return {1.0 * (n & 1), 1.0 * (n >> 1 & 1), 1.0 * (n >> 2)}; }

void add_whole_cell(const Cell& cell, double share, std::vector<Lump>& lumps) {
    const double inset = (1 + gauss_legendre(2).nodes[0]) / 2;
    for (int n = 0; n < 8 && share > 0; ++n) {
        lumps.push_back({cell.at(Vec3{inset, inset, inset} + (1 - 2 * inset) * cube_corner(n)), share * cell.mass / 8});
    }
}

// Tetrahedra from a point of the plane to the faces that are left: the new face, in the plane, adds none. Each has
// the four-point rule of degree two.
void add_cut_cell(const Cell& cell, const Cut& cut, std::vector<Lump>& lumps) {
    const double outer = (5 - std::sqrt(5.0)) / 20;
    const Vec3 middle{0.5, 0.5, 0.5};
    const Vec3 slope{dot(cell.edges[0], cut.normal), dot(cell.edges[1], cut.normal), dot(cell.edges[2], cut.normal)};
    const Vec3 apex = middle - cut.distance(cell.at(middle)) / dot(slope, slope) * slope;
    for (int face = 0; face < 6; ++face) {
        const double side = face < 3 ? 0.5 : -0.5;
        const Vec3 center = middle + side * unit_vector(face % 3);
        const Vec3 u = side * unit_vector((face + 1) % 3);
        const Vec3 v = 0.5 * unit_vector((face + 2) % 3);
        const mesh::Polygon kept =
            mesh::keep_side({center - u - v, center + u - v, center + u + v, center - u + v}, apex, slope);
        for (std::size_t n = 2; n < kept.size(); ++n) {
            const double volume = dot(kept[0] - apex, cross(kept[n - 1] - apex, kept[n] - apex)) / 6;
            const Vec3 sum = apex + kept[0] + kept[n - 1] + kept[n];
            for (const Vec3& vertex : {apex, kept[0], kept[n - 1], kept[n]}) {
                lumps.push_back({cell.at(outer * sum + (1 - 4 * outer) * vertex), volume * cell.mass / 4});
            }
        }
    }
}

/// The size of cell that resolves the further modes: 64 along the body, but some thousands at most in all.
double cell_size(const Body& body) {
    if (body.further_modes.empty()) return infinity;
    mesh::Box bounds;
    double volume = 0;
    for (const Part& part : body.parts) {
        if (!part.box) continue;
        bounds.add(part.box->from);
        bounds.add(part.box->to);
        const Vec3 sides = part.box->to - part.box->from;
        volume += std::abs(sides.x * sides.y * sides.z);
    }
    return std::max({norm(bounds.extent()) / 64, std::cbrt(volume / 2000), 1e-100});
}

void add_box(const Body& body, const Part& part, double size, const Cut& cut, std::vector<Lump>& lumps) {
    const Vec3 sides = part.box->to - part.box->from;
    std::array<int, 3> counts{};
    Cell first{to_global(body, part.box->from), {}, part.mass};
    for (int axis = 0; axis < 3; ++axis) {
        counts[axis] = std::max(1, static_cast<int>(std::ceil(std::abs(sides[axis]) / size)));
        first.edges[axis] = direction_to_global(body, sides[axis] / counts[axis] * unit_vector(axis));
        first.mass /= counts[axis];
    }
    for (int n = 0; n < counts[0] * counts[1] * counts[2]; ++n) {
        const std::array place{n % counts[0], n / counts[0] % counts[1], n / (counts[0] * counts[1])};
        const Cell cell{first.at({1.0 * place[0], 1.0 * place[1], 1.0 * place[2]}), first.edges, first.mass};
        mesh::Polygon corners(8);
        for (int c = 0; c < 8; ++c) corners[c] = cell.at(cube_corner(c));
        if (cut.divides(corners)) {
            add_cut_cell(cell, cut, lumps);
        } else {
            add_whole_cell(cell, cut.share(corners), lumps);
        }
    }
}

}  // namespace

std::vector<Lump> lumps_of(const Body& body, const Cut& cut) {
    std::vector<Lump> lumps;
    const double size = cell_size(body);
    for (const Part& part : body.parts) {
        if (part.box) {
            add_box(body, part, size, cut, lumps);
            continue;
        }
        Lump lump{to_global(body, part.position.value_or(Vec3{}))};
        lump.mass = cut.share(lump.position) * part.mass;
        lump.inertia =
            tensor_to_global(body, body::principal_inertia(lump.mass, part.radii_of_gyration.value_or(Vec3{})));
        if (lump.mass > 0) lumps.push_back(lump);
    }
    return lumps;
}

Lump joined(std::span<const Lump> lumps) {
    Lump whole;
    for (const Lump& lump : lumps) whole.mass += lump.mass;
    for (const Lump& lump : lumps) whole.position += lump.mass / whole.mass * lump.position;
    for (const Lump& lump : lumps) {
        const Matrix6 matrix = body::rigid_body_mass(lump.mass, lump.position - whole.position, lump.inertia);
        for (int n = 0; n < 9; ++n) whole.inertia[n / 3][n % 3] += matrix[3 + n / 3][3 + n % 3];
    }
    return whole;
}

}  // namespace havelock::dynamics
