#include "havelock/meshing/grid.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {

Grid::Grid(std::array<std::vector<int>, 4> sides, bool ring, const Sector& sector, int region,
           std::vector<Vec3>& points)
    : ring_(ring) {
    std::ranges::reverse(sides[2]);
    std::ranges::reverse(sides[3]);
    for (int s = 0; s < 4; ++s) {
        const std::vector<int>& model = sides[s].size() > 1 ? sides[s] : sides[(s + 2) % 4];
        places_[s] = {0};
        for (std::size_t i = 1; i < model.size(); ++i)
            places_[s].push_back(places_[s].back() + norm(points[model[i]] - points[model[i - 1]]));
        for (double& place : places_[s]) place /= places_[s].back();
    }
    for (int s = 0; s < 4; ++s) sides[s].resize(places_[s].size(), int{sides[s][0]});
    columns_ = static_cast<int>(sides[0].size()) - 1;
    rows_ = static_cast<int>(sides[1].size()) - 1;
    vertices_.resize(sides[0].size() * sides[1].size());
    for (int i = 0; i <= columns_; ++i) std::tie(at(i, 0), at(i, rows_)) = std::pair(sides[0][i], sides[2][i]);
    for (int j = 0; j <= rows_; ++j) std::tie(at(columns_, j), at(0, j)) = std::pair(sides[1][j], sides[3][j]);

    // The sides lie on their neighbours too, and so a little off this region. Thin rows must follow them.
    const Sheet& sheet = sector.sheets[region];
    Sides places = on_sides(points);
    Sides offsets = places;
    for (int s = 0; s < 4; ++s) {
        for (std::size_t k = 0; k < places[s].size(); ++k) {
            places[s][k] = sheet.project(places[s][k]).point;
            offsets[s][k] -= places[s][k];
        }
    }
    for (int i = 1; i < columns_ && rows_ > 1; ++i) {
        const Path ray = ring ? sector.way(region, places[0][i], places[2][i]) : Path({Vec3{}});
        for (int j = 1; j < rows_; ++j) {
            at(i, j) = static_cast<int>(points.size());
            const Vec3 guess = ring ? ray.at(places_[1][j]) : blend(i, j, places);
            points.push_back(sheet.project(guess).point + blend(i, j, offsets));
        }
    }
}

Grid::Sides Grid::on_sides(const std::vector<Vec3>& values) const {
    Sides sides;
    for (int i = 0; i <= columns_; ++i) {
        sides[0].push_back(values[(*this)(i, 0)]);
        sides[2].push_back(values[(*this)(i, rows_)]);
    }
    for (int j = 0; j <= rows_; ++j) {
        sides[1].push_back(values[(*this)(columns_, j)]);
        sides[3].push_back(values[(*this)(0, j)]);
    }
    return sides;
}

Vec3 Grid::blend(int i, int j, const Sides& sides) const {
    if (ring_) return mesh::lerp(sides[0][i], sides[2][i], places_[1][j]);
    // In the unit square, straight lines join the nodes of opposite sides; so the grid cannot fold where the map does
    // not.
    const double slant_u = places_[2][i] - places_[0][i];
    const double slant_v = places_[1][j] - places_[3][j];
    const double u = (places_[0][i] + places_[3][j] * slant_u) / (1 - slant_u * slant_v);
    const double v = places_[3][j] + u * slant_v;
    const auto along = [&](int s, double place) {
        const std::vector<double>& p = places_[s];
        const auto k = std::upper_bound(p.begin() + 1, p.end() - 1, place) - p.begin();
        return mesh::lerp(sides[s][k - 1], sides[s][k], (place - p[k - 1]) / (p[k] - p[k - 1]));
    };
    return mesh::lerp(along(0, u), along(2, u), v) + mesh::lerp(along(3, v), along(1, v), u) -
           mesh::lerp(mesh::lerp(sides[0].front(), sides[0].back(), u),
                      mesh::lerp(sides[2].front(), sides[2].back(), u), v);
}

}  // namespace havelock::meshing
