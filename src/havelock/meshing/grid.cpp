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

    const Sheet& sheet = sector.sheets[region];
    for (int i = 1; i < columns_ && rows_ > 1; ++i) {
        const Path ray = ring ? sector.way(region, points[at(i, 0)], points[at(i, rows_)]) : Path({Vec3{}});
        for (int j = 1; j < rows_; ++j) {
            at(i, j) = static_cast<int>(points.size());
            points.push_back(sheet.project(ring ? ray.at(places_[1][j]) : blend(i, j, points)).point);
        }
    }
}

Vec3 Grid::blend(int i, int j, const std::vector<Vec3>& values) const {
    const auto value = [&](int column, int row) { return values[(*this)(column, row)]; };
    if (ring_) return mesh::lerp(value(i, 0), value(i, rows_), places_[1][j]);
    // Where the line between the places on two opposite sides crosses that of the other two: so their grading goes on.
    const double slant_u = places_[2][i] - places_[0][i];
    const double slant_v = places_[1][j] - places_[3][j];
    const double u = (places_[0][i] + places_[3][j] * slant_u) / (1 - slant_u * slant_v);
    const double v = places_[3][j] + u * slant_v;
    return mesh::lerp(value(i, 0), value(i, rows_), v) + mesh::lerp(value(0, j), value(columns_, j), u) -
           mesh::lerp(mesh::lerp(value(0, 0), value(columns_, 0), u),
                      mesh::lerp(value(0, rows_), value(columns_, rows_), u), v);
}

}  // namespace havelock::meshing
