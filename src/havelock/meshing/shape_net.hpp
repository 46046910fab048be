#pragma once

#include <optional>
#include <vector>

#include "havelock/meshing/shape_fit.hpp"

namespace havelock::meshing {

/// Triangles that can be changed a few at a time. Each holds the sample points of the given surface that lie nearest.
class SampledNet {
public:
    /// Triangles to take out, and those that take their place.
    struct Change {
        std::vector<int> old{};
        std::vector<Triangle> fresh{};
    };

    SampledNet(const Portion& surface, const FitTargets& targets);

    std::vector<FittedVertex> vertices;

    const Vec3& point(int v) const { return vertices[v].point; }
    const Triangle& triangle(int t) const { return triangles_[t]; }
    const std::vector<int>& triangles_at(int v) const { return stars_[v]; }
    std::vector<int> triangles_on(int a, int b) const;
    std::vector<int> neighbours(int v) const;
    /// Twice the area, along the normal.
    Vec3 span(const Triangle& triangle) const;
    /// 1 if equilateral, and 0 if it has no area.
    double quality(const Triangle& triangle) const;

    int add_vertex(const FittedVertex& vertex);
    /// How far the change would leave the farthest sample; nothing if that is over the tolerance.
    std::optional<double> error_of(const Change& change) const;
    void apply(const Change& change);
    FittedTriangles finish();

private:
    void add_triangle(const Triangle& triangle);
    double distance(const Vec3& sample, const Triangle& triangle) const;

    double tolerance_;
    std::vector<Triangle> triangles_;  ///< One that was taken out starts with −1.
    std::vector<std::vector<Vec3>> samples_;
    std::vector<std::vector<int>> stars_;
    std::vector<int> vacant_;
};

}  // namespace havelock::meshing
