#include "havelock/mesh/quads.hpp"

#include <algorithm>

namespace havelock::mesh {

namespace {

Vec3 doubled_area(const Face& f, const std::vector<Vec3>& v) { return cross(v[f[2]] - v[f[0]], v[f[3]] - v[f[1]]); }

Vec3 turn_at(const Face& f, int corner, const std::vector<Vec3>& v) {
    return cross(v[f[corner]] - v[f[(corner + 3) % 4]], v[f[(corner + 1) % 4]] - v[f[corner]]);
}

}  // namespace

Face without_repeats(const Face& face) {
    Face result = face;
    auto end = result.begin();
    for (const int node : face) {
        if (std::find(result.begin(), end, node) == end) *end++ = node;
    }
    std::fill(end, result.end(), *(end - 1));
    return result;
}

Face untangled(const Face& face, const std::vector<Vec3>& vertices) {
    const bool crossed = dot(turn_at(face, 0, vertices), turn_at(face, 2, vertices)) < 0 &&
                         dot(turn_at(face, 1, vertices), turn_at(face, 3, vertices)) < 0;
    if (!crossed) return face;
    const std::array orders{face, Face{face[0], face[1], face[3], face[2]}, Face{face[0], face[2], face[1], face[3]}};
    return std::ranges::max(orders, {}, [&](const Face& order) { return norm(doubled_area(order, vertices)); });
}

int reflex_corner(const Face& face, const std::vector<Vec3>& vertices) {
    const Vec3 area = doubled_area(face, vertices);
    for (int corner = 0; corner < 4; ++corner) {
        if (dot(turn_at(face, corner, vertices), area) < -0.01 * dot(area, area)) return corner;
    }
    return -1;
}

std::array<Face, 2> split_at(const Face& face, int corner) {
    const auto at = [&](int step) { return face[(corner + step) % 4]; };
    return {Face{at(0), at(1), at(2), at(2)}, Face{at(0), at(2), at(3), at(3)}};
}

}  // namespace havelock::mesh
