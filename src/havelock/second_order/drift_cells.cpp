#include "havelock/second_order/drift_cells.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/quadrature.hpp"

namespace havelock::second_order {
namespace {

/// The area and first moment of a polygon, negative if it runs clockwise.
struct PolygonMoments {
    double area = 0;
    Vec3 moment;

    void add(const Polygon& polygon, double sign) {
        for (std::size_t i = 2; i < polygon.size(); ++i) {
            const double part = sign * cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]).z / 2;
            area += part;
            moment += part / 3 * (polygon[0] + polygon[i - 1] + polygon[i]);
        }
    }
};

double longer_side(const Cell& cell, int first) {
    const auto& c = cell.corners;
    return std::max(norm(c[first + 1] - c[first]), norm(c[(first + 3) % 4] - c[first + 2]));
}

}  // namespace

double Cell::size() const { return std::max(longer_side(*this, 0), longer_side(*this, 1)); }

void refine_cell(const Cell& cell, const std::function<double(const Cell&)>& largest, std::vector<Cell>& pieces) {
    if (cell.size() <= largest(cell)) {
        pieces.push_back(cell);
        return;
    }
    const int first = longer_side(cell, 0) >= longer_side(cell, 1) ? 0 : 1;
    const auto corner = [&](int i) { return cell.corners[(first + i) % 4]; };
    const Vec3 near_cut = (corner(0) + corner(1)) / 2;
    const Vec3 far_cut = (corner(2) + corner(3)) / 2;
    refine_cell({{corner(0), near_cut, far_cut, corner(3)}}, largest, pieces);
    refine_cell({{near_cut, corner(1), corner(2), far_cut}}, largest, pieces);
}

std::vector<AreaPoint> gauss_points(const Cell& cell, int order) {
    const QuadratureRule& rule = gauss_legendre(order);
    const auto node = [&](int i) { return (1 + rule.nodes[i]) / 2; };
    const auto weight = [&](int i) { return rule.weights[i] / 2; };
    const auto& c = cell.corners;
    std::vector<AreaPoint> points;
    for (int i = 0; i < order; ++i) {
        for (int j = 0; j < order; ++j) {
            const Vec3 along = (1 - node(j)) * (c[1] - c[0]) + node(j) * (c[2] - c[3]);
            const Vec3 across = (1 - node(i)) * (c[3] - c[0]) + node(i) * (c[2] - c[1]);
            points.push_back({c[0] + node(i) * (c[1] - c[0]) + node(j) * across,
                              weight(i) * weight(j) * norm(cross(along, across))});
        }
    }
    return points;
}

// The section is the signed sum of the triangles from any one point to its edges.
AreaPoint open_part(const Cell& cell, const std::vector<SectionEdge>& section) {
    const Polygon outline(cell.corners.begin(), cell.corners.end());
    const Vec3 apex = cell.center();
    PolygonMoments open;
    open.add(outline, 1);
    for (const SectionEdge& edge : section) {
        Polygon triangle{apex, edge.from, edge.to};
        for (int i = 0; i < 4; ++i) {
            const Vec3 side = outline[(i + 1) % 4] - outline[i];
            triangle = mesh::keep_side(triangle, outline[i], {-side.y, side.x, 0});
        }
        open.add(triangle, -1);
    }
    if (open.area <= 0) return {apex, 0};
    return {{open.moment.x / open.area, open.moment.y / open.area, apex.z}, open.area};
}

}  // namespace havelock::second_order
