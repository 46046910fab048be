#pragma once

#include <array>
#include <functional>
#include <vector>

#include "havelock/meshing/sheet.hpp"

namespace havelock::meshing {

/// Turns any triangulation of a region into a coarse and even one, by splitting, collapsing and flipping edges and
/// moving vertices (Botsch and Kobbelt 2004). A length counts in cells, and so does the turn of the normal along it:
/// triangles come out long where the surface is straight.
class Remesher {
public:
    struct Vertex {
        Vec3 point{};
        Vec3 normal{};
        double cell = 0;
        int next = -1;  ///< Along the rim, with the region on the left; negative inside.
        int previous = -1;
        int pin = -1;               ///< The caller's number for a vertex of the rim that is to stay.
        std::array<Vec3, 2> rim{};  ///< At a pin: the directions in which the true rim leaves, backwards and forwards.
        std::vector<int> triangles{};  ///< None once it has been removed.
    };

    Remesher(const Sheet& sheet, std::function<double(const Vec3&)> cell_at, double cell_angle);

    int add_vertex(const Vec3& point);
    void add_triangle(const Triangle& triangle);
    void join_rim(int from, int to);
    /// Puts a new vertex on the edge between two others.
    int split(int a, int b, const Vec3& point);
    Vertex& vertex(int v) { return vertices_[v]; }
    const Vertex& vertex(int v) const { return vertices_[v]; }

    /// False if the rim could not be reduced to its pins.
    bool run();
    std::vector<Triangle> triangles() const;
    /// In cells.
    double length(int a, int b) const;
    /// Of the triangle, at its first vertex, from those lengths.
    double angle(int at, int b, int c) const;

private:
    void place(Vertex& vertex, const Vec3& point) const;
    double quality(const Triangle& triangle) const;
    double worst_round(int v) const;
    bool on_rim(int a, int b) const { return vertices_[a].next == b || vertices_[b].next == a; }
    std::vector<int> neighbours(int v) const;
    /// The triangle that has the side from a to b, turned to start with it; its number, or -1.
    int left_of(int a, int b, Triangle& turned) const;
    void remove_triangle(int t);

    bool collapse(int from, int into, double longest, double least_quality);
    bool flip(int a, int b);
    void relax(int v);
    void split_long_edges();
    void collapse_short_edges(int round);
    void flip_edges();

    const Sheet& sheet_;
    std::function<double(const Vec3&)> cell_at_;
    double cell_angle_;
    std::vector<Vertex> vertices_;
    std::vector<Triangle> triangles_;  ///< A removed one starts with -1.
};

}  // namespace havelock::meshing
