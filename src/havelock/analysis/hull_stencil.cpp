#include "havelock/analysis/hull_stencil.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <set>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::analysis {
namespace {

using QuadraticTerms = Eigen::Matrix<double, 6, 1>;

/// The panel and two rings of its neighbours, each ring with a tenth of the weight of the one before.
Stencil neighbourhood(const mesh::Surface& surface, int panel) {
    Stencil panels{{panel, 1}};
    for (const double weight : {0.1, 0.01}) {
        std::set<int> vertices;
        for (const PanelWeight& member : panels) {
            vertices.insert(surface.faces[member.panel].begin(), surface.faces[member.panel].end());
        }
        for (const int p : mesh::wetted(surface)) {
            const bool joins = dot(surface.panels[p].normal, surface.panels[panel].normal) > 0.5 &&
                               std::ranges::any_of(surface.faces[p], [&](int v) { return vertices.contains(v); });
            if (joins && std::ranges::count(panels, p, &PanelWeight::panel) == 0) panels.push_back({p, weight});
        }
    }
    return panels;
}

/// The panel's longest edge.
Vec3 panel_length(const mesh::Panel& panel) {
    Vec3 longest;
    for (int c = 0; c < 4; ++c) {
        const Vec3 edge = panel.corners[(c + 1) % 4] - panel.corners[c];
        if (norm(edge) > norm(longest)) longest = edge;
    }
    return longest;
}

}  // namespace

Stencil hull_stencil(const mesh::Surface& surface, int panel, const Vec3& point) {
    const mesh::Panel& home = surface.panels[panel];
    const Vec3 length = panel_length(home);
    const auto terms = [&](const Vec3& at) {
        // In units of the panel's own length and width.
        const double u = dot(at - home.centroid, length) / dot(length, length);
        const double v = dot(at - home.centroid, cross(home.normal, length)) / home.area;
        return QuadraticTerms(1, u, v, u * u, u * v, v * v);
    };
    Stencil stencil = neighbourhood(surface, panel);
    // The small diagonal lowers the degree where there are too few rows of panels to settle it.
    Eigen::Matrix<double, 6, 6> normal = QuadraticTerms(0, 1e-4, 1e-4, 2e-3, 2e-3, 2e-3).asDiagonal();
    for (const auto& [p, weight] : stencil) {
        const QuadraticTerms row = terms(surface.panels[p].centroid);
        normal += weight * row * row.transpose();
    }
    const QuadraticTerms at_point = normal.llt().solve(terms(point));
    for (auto& [p, weight] : stencil) weight *= at_point.dot(terms(surface.panels[p].centroid));
    return stencil;
}

}  // namespace havelock::analysis
