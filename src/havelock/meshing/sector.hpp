#pragma once

#include <span>
#include <vector>

#include "havelock/meshing/borders.hpp"

namespace havelock::meshing {

/// What a point of the mesh lies on.
struct Seat {
    std::vector<int> regions{};
    std::vector<int> planes{};

    void add(const Seat& other);
};

/// The part of a wetted surface that is meshed; symmetry gives the rest. Its skin must outlive it.
struct Sector {
    /// The first plane is the waterline, and the others bound the sector.
    Sector(const Skin& skin, Portion portion, std::vector<Plane> planes);

    Seat seat_of(const Curve& curve) const;
    /// The nearest point that lies on all of the seat.
    Vec3 settle(Vec3 point, const Seat& seat) const;
    /// The move nearest to `guess` that goes `heights[i]` along the normal of each of the seat's regions, and stays in
    /// its planes.
    Vec3 move_for(const Vec3& point, const Seat& seat, std::span<const double> heights, const Vec3& guess) const;
    /// The way from one point to another over a region.
    Path way(int region, const Vec3& from, const Vec3& to) const;

    const Skin* skin;
    Portion portion;
    std::vector<Plane> planes;
    Borders borders;
    std::vector<Sheet> sheets;  ///< One for each region.
    std::vector<double> areas;  ///< Likewise.
    std::vector<Path> paths;    ///< One for each curve.
};

}  // namespace havelock::meshing
