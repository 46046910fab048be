#pragma once

#include <vector>

#include "havelock/mesh/surface.hpp"

namespace havelock::mesh {

/// A wave is resolved if it is at least this many panel radii long: about six square panels.
inline constexpr double radii_per_wavelength = 8;

/// A plate is too thin for panels whose width is more than this many times its thickness.
inline constexpr double thin_plate_limit = 25;

/// Too thin a part with less than this share of the area is the tip of a knife edge, and no plate.
inline constexpr double knife_edge_share = 1e-3;

struct Resolution {
    double wavelength = 0;  ///< The shortest wave that the hulls resolve (m).
    int panel = 0;          ///< The panel that sets it.
};

/// The shortest wave that a panel resolves; zero if it lies so deep, half a wavelength, that no shorter one reaches it.
double shortest_wavelength(const Panel& panel);

Resolution resolution(const Surface& surface);

/// A panel that has another close behind it, facing the other way.
struct ThinPlate {
    int panel = 0;
    double thickness = 0;  ///< m
    double ratio = 0;      ///< The panel's width over the thickness; compare with `thin_plate_limit`.
};

/// The hull panels that are wider than the body behind them is thick, worst first.
std::vector<ThinPlate> thin_plates(const Surface& surface);

}  // namespace havelock::mesh
