#pragma once

#include <array>
#include <span>
#include <vector>

#include "havelock/mesh/surface.hpp"

namespace havelock::mesh {

/// All that the solver and the outputs know of a kind of panel. They ask for a column, and never for the kind.
struct PanelTraits {
    /// Its normal velocity is its body's, which gives it a column in the single layer, and its pressure loads the body.
    bool wetted = false;
    /// It bounds the water that its body displaces: it counts in hydrostatics and waterlines, and is dry behind.
    bool encloses = false;
    /// The multiple of its own unknown in its row of the integral equation; see bem/equations.hpp.
    double jump = 0;
};

/// A row for each `PanelKind`, in its order.
inline constexpr std::array panel_kinds{
    // hull: ∂φ/∂n = V · n
    PanelTraits{.wetted = true, .encloses = true, .jump = 0.5},
    // lid: ∂φ/∂z = 0 for the flow inside the body, which then has no resonance
    PanelTraits{.wetted = false, .encloses = false, .jump = 1},
};

constexpr const PanelTraits& traits(PanelKind kind) { return panel_kinds.at(static_cast<std::size_t>(kind)); }
inline const PanelTraits& traits(const Surface& surface, int panel) { return traits(surface.role(panel).kind); }

/// Appends a panel on the surface's vertices. Wetted panels must come before all others.
void add_panel(Surface& surface, const Face& face, const Panel& panel, int body, PanelRole role);

/// The wetted panels come first, so that arrays of pressures and velocities need no index of their own.
int wetted_count(const Surface& surface);
inline std::span<const Panel> wetted_panels(const Surface& surface) {
    return std::span(surface.panels).first(wetted_count(surface));
}

inline constexpr int every_body = -1;

/// The numbers of the panels that have a trait, ascending.
std::vector<int> panels_with(const Surface& surface, bool PanelTraits::*trait, int body = every_body);
inline std::vector<int> wetted(const Surface& surface, int body = every_body) {
    return panels_with(surface, &PanelTraits::wetted, body);
}
inline std::vector<int> enclosing(const Surface& surface, int body = every_body) {
    return panels_with(surface, &PanelTraits::encloses, body);
}

}  // namespace havelock::mesh
