#pragma once

#include <functional>
#include <vector>

#include "havelock/meshing/sheet.hpp"

namespace havelock::meshing {

struct Plane {
    Vec3 point{};
    Vec3 normal{};  ///< Unit.

    double height(const Vec3& other) const { return dot(other - point, normal); }
};

/// What planes have left of a skin's triangles.
struct Portion {
    struct Source {
        int triangle = 0;  ///< Of the skin.
        int zone = 0;      ///< Differs across a plane that only divided the portion.
    };
    std::vector<Vec3> vertices{};
    std::vector<Triangle> triangles{};
    std::vector<Source> sources{};

    std::array<Vec3, 3> corners(int t) const {
        return {vertices[triangles[t][0]], vertices[triangles[t][1]], vertices[triangles[t][2]]};
    }
    Vec3 centroid(int t) const;
    double area(int t) const;
    double area() const;
    Vec3 centroid() const;
    mesh::Box box() const;
    /// The skin's triangles that it comes from, each once.
    std::vector<int> parents() const;
};

Portion whole_of(const Skin& skin);

/// What lies under the plane, without faces in it. Vertices within `snap` of the plane are moved onto it.
Portion below(const Portion& portion, const Plane& plane, double snap);

/// All of it, with the two sides of the plane in different zones. If `applies` is given, only on the skin's triangles
/// for which it holds.
Portion divided(const Portion& portion, const Plane& plane, double snap, const std::function<bool(int)>& applies = {});

/// The given triangles, with only their own vertices.
Portion selection(const Portion& portion, const std::vector<int>& triangles);

/// The triangles of each piece that hangs together.
std::vector<std::vector<int>> connected_pieces(const Portion& portion);

}  // namespace havelock::meshing
