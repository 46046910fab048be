#include "havelock/meshing/faces.hpp"

#include <algorithm>

namespace havelock::meshing {

double uprightness(const mesh::Corners& p, int diagonal, const Vec3& normal) {
    double least = 1;
    for (const int middle : {diagonal + 1, (diagonal + 3) % 4}) {
        const Vec3 area = cross(p[(middle + 1) % 4] - p[middle], p[(middle + 3) % 4] - p[middle]);
        if (norm(area) > 0) least = std::min(least, dot(area, normal) / norm(area));
    }
    return least;
}

std::vector<mesh::Face> flat_faces(const std::vector<mesh::Face>& faces, const std::vector<Vec3>& points) {
    std::vector<mesh::Face> result;
    for (const mesh::Face& face : faces) {
        const mesh::Corners p = corners_of(face, points);
        const Vec3 normal = mesh::unit(vector_area(p));
        const double first = uprightness(p, 0, normal);
        const double second = uprightness(p, 1, normal);
        if (face[2] == face[3] || std::min(first, second) > 0.7) {
            result.push_back(face);
            continue;
        }
        const int d = first >= second ? 0 : 1;
        result.push_back({face[d], face[d + 1], face[d + 2], face[d + 2]});
        result.push_back({face[d + 2], face[(d + 3) % 4], face[d], face[d]});
    }
    return result;
}

}  // namespace havelock::meshing
