#include "havelock/io/mesh/trim.hpp"

#include <algorithm>
#include <utility>

#include "havelock/core/numbers.hpp"

namespace havelock::io {
namespace {

void add_mirror_image(mesh::Mesh& mesh, int axis) {
    const int vertices = static_cast<int>(mesh.vertices.size());
    for (int v = 0; v < vertices; ++v) {
        Vec3 image = mesh.vertices[v];
        image[axis] = -image[axis];
        mesh.vertices.push_back(image);
    }
    for (std::size_t f = 0, faces = mesh.faces.size(); f < faces; ++f) {
        mesh::Face image = mesh.faces[f];
        std::ranges::reverse(image);
        for (int& corner : image) corner += vertices;
        mesh.faces.push_back(image);
    }
}

}  // namespace

mesh::Mesh trimmed(mesh::Mesh mesh, const Vec3& trim) {
    if (trim == Vec3{}) return mesh;
    const auto& [rise, pitch, roll] = trim;
    if (pitch != 0 && std::exchange(mesh.mirror_x, false)) add_mirror_image(mesh, 0);
    if (roll != 0 && std::exchange(mesh.mirror_y, false)) add_mirror_image(mesh, 1);
    for (Vec3& vertex : mesh.vertices) {
        // Each axis in turn takes the place of z.
        const Vec3 zxy = rotate_about_z({vertex.z, vertex.x, vertex.y}, radians(pitch));
        const Vec3 yzx = rotate_about_z({zxy.z, zxy.x, zxy.y}, radians(roll));
        vertex = {yzx.z, yzx.x, yzx.y + rise};
    }
    return mesh;
}

}  // namespace havelock::io
