#pragma once

#include <algorithm>
#include <random>

#include "havelock/mesh/mesh.hpp"

/// Other ways of writing the same mesh, as files bring them.
namespace havelock::shapes {

/// Every face with vertices of its own, as in a GDF or STL file.
inline mesh::Mesh unshared(const mesh::Mesh& given) {
    mesh::Mesh result = given;
    result.vertices.clear();
    for (mesh::Face& face : result.faces) {
        for (int& node : face) {
            result.vertices.push_back(given.vertices[node]);
            node = static_cast<int>(result.vertices.size()) - 1;
        }
    }
    return result;
}

/// The faces shuffled, some repeated, some flipped, each starting at any corner, and a few empty ones added.
inline mesh::Mesh scrambled(mesh::Mesh mesh, unsigned seed) {
    std::mt19937 random(seed);
    const std::size_t count = mesh.faces.size();
    for (std::size_t i = 0; i < count / 5; ++i) mesh.faces.push_back(mesh.faces[random() % count]);
    for (int i = 0; i < 3; ++i) {
        const mesh::Face face = mesh.faces[random() % count];
        mesh.faces.push_back({face[0], face[0], face[2], face[2]});
    }
    for (mesh::Face& face : mesh.faces) {
        std::rotate(face.begin(), face.begin() + random() % 4, face.end());
        if (random() % 2 == 0) std::ranges::reverse(face);
    }
    std::shuffle(mesh.faces.begin(), mesh.faces.end(), random);
    return seed % 2 == 0 ? unshared(mesh) : mesh;
}

inline mesh::Mesh triangulated(mesh::Mesh mesh) {
    std::vector<mesh::Face> triangles;
    for (const mesh::Face& f : mesh.faces) {
        if (f[0] != f[1] && f[1] != f[2]) triangles.push_back({f[0], f[1], f[2], f[2]});
        if (f[2] != f[3] && f[3] != f[0]) triangles.push_back({f[0], f[2], f[3], f[3]});
    }
    mesh.faces = triangles;
    return mesh;
}

/// Turned about the x axis by `heel` and then about the z axis by `yaw` (rad).
inline mesh::Mesh tilted(mesh::Mesh mesh, double heel, double yaw) {
    for (Vec3& p : mesh.vertices) {
        const Vec3 heeled = rotate_about_z({p.y, p.z, 0}, heel);
        p = rotate_about_z({p.x, heeled.x, heeled.y}, yaw);
    }
    return mesh;
}

/// Without the faces for whose middle `unwanted` holds.
template <class Predicate>
mesh::Mesh without(mesh::Mesh mesh, const Predicate& unwanted) {
    const std::vector<Vec3>& v = mesh.vertices;
    std::erase_if(mesh.faces,
                  [&](const mesh::Face& f) { return unwanted((v[f[0]] + v[f[1]] + v[f[2]] + v[f[3]]) / 4); });
    return mesh;
}

}  // namespace havelock::shapes
