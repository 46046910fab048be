#include "havelock/mesh/subdivide.hpp"

#include "havelock/core/error.hpp"
#include "havelock/core/limits.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/quads.hpp"

namespace havelock::mesh {

namespace {

/// Faces get vertices of their own; repair merges them.
void add_subfaces(const Face& face, const std::vector<Vec3>& v, int parts, Mesh& fine) {
    const bool triangle = face[2] == face[3];
    const int first = static_cast<int>(fine.vertices.size());
    const auto at = [&](int i, int j) { return first + i * (parts + 1) + j; };
    for (int i = 0; i <= parts; ++i) {
        for (int j = 0; j <= parts; ++j) {
            const double s = static_cast<double>(i) / parts;
            const double t = static_cast<double>(j) / parts;
            fine.vertices.push_back(triangle
                                        ? lerp(v[face[0]], v[face[1]], s) + t * (v[face[2]] - v[face[0]])
                                        : lerp(lerp(v[face[0]], v[face[1]], s), lerp(v[face[3]], v[face[2]], s), t));
            if (i == parts || j == parts) continue;
            if (!triangle) fine.faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
            if (triangle && i + j < parts) fine.faces.push_back({at(i, j), at(i + 1, j), at(i, j + 1), at(i, j + 1)});
            if (triangle && i + j + 1 < parts)
                fine.faces.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1), at(i, j + 1)});
        }
    }
}

/// The face with one number for each position, since a file may repeat a triangle's corner by value.
Face by_position(Face face, const Mesh& mesh) {
    for (int i = 0; i < 4; ++i) {
        if (face[i] < 0 || face[i] >= std::ssize(mesh.vertices)) {
            throw InputError({mesh.source}, "a panel uses vertex {}, but there are {}; export the mesh again",
                             face[i] + 1LL, mesh.vertices.size());
        }
        for (int j = 0; j < i; ++j) {
            if (mesh.vertices[face[i]] == mesh.vertices[face[j]]) face[i] = face[j];
        }
    }
    return without_repeats(face);
}

}  // namespace

Mesh subdivide(const Mesh& mesh, int parts) {
    if (parts < 1) throw InputError({mesh.source}, "cannot cut edges into {} parts; give 1 or more", parts);
    const double count = static_cast<double>(mesh.faces.size()) * square(parts);
    if (count > limits::panels) {
        throw InputError({mesh.source},
                         "cutting each edge into {} gives {:.0f} panels, and the limit is {}; refine less", parts,
                         count, limits::panels);
    }
    if (parts == 1) return mesh;
    Mesh fine{{}, {}, mesh.mirror_x, mesh.mirror_y, mesh.source};
    for (const Face& given : mesh.faces) {
        const Face face = untangled(by_position(given, mesh), mesh.vertices);
        if (const int corner = reflex_corner(face, mesh.vertices); corner >= 0) {
            for (const Face& half : split_at(face, corner)) add_subfaces(half, mesh.vertices, parts, fine);
        } else {
            add_subfaces(face, mesh.vertices, parts, fine);
        }
    }
    return fine;
}

}  // namespace havelock::mesh
