#include "layers.hpp"

#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::linear::testing {

BoxLayer::BoxLayer(int divisions, double wave_number) : wavenumber(wave_number) {
    const std::array<int, 3> counts{3 * divisions, 2 * divisions, divisions};
    const double side = 1.0 / divisions;
    for (int axis = 0; axis < 3; ++axis)
        for (const int end : {0, 1})
            for (int i = 0; i < counts[(axis + 1) % 3]; ++i)
                for (int j = 0; j < counts[(axis + 2) % 3]; ++j) {
                    Vec3 center;
                    center[axis] = end * counts[axis] * side;
                    center[(axis + 1) % 3] = (i + 0.5) * side;
                    center[(axis + 2) % 3] = (j + 0.5) * side;
                    Vec3 area;
                    area[axis] = (2 * end - 1) * side * side;
                    sites.push_back({center, side / std::sqrt(2), axis == 2 && end == 1 ? 1 : 0});
                    areas.push_back(area);
                }
}

EntrySource BoxLayer::entries() const {
    return [this](std::span<const int> rows, std::span<const int> columns, MatrixView<float> out) {
        for (int j = 0; j < std::ssize(columns); ++j)
            for (int i = 0; i < std::ssize(rows); ++i) {
                const Vec3 offset = sites[rows[i]].center - sites[columns[j]].center;
                const double r = norm(offset);
                const double laplace = -dot(offset, areas[columns[j]]) / (4 * pi * r * r * r);
                out(i, j) = r == 0 ? 0.5F : static_cast<float>(laplace) * std::polar<float>(1, wavenumber * r);
            }
    };
}

}  // namespace havelock::linear::testing
