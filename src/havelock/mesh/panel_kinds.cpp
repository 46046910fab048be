#include "havelock/mesh/panel_kinds.hpp"

#include <algorithm>
#include <stdexcept>

namespace havelock::mesh {

void add_panel(Surface& surface, const Face& face, const Panel& panel, int body, PanelRole role) {
    if (traits(role.kind).wetted) {
        if (wetted_count(surface) != surface.size()) throw std::logic_error("wetted panels must come first");
        ++surface.hull_count;
    }
    surface.faces.push_back(face);
    surface.panels.push_back(panel);
    surface.body.push_back(body);
    surface.roles.push_back(role);
}

int wetted_count(const Surface& surface) {
    if (surface.roles.size() != surface.panels.size()) return surface.hull_count;
    const auto is_wetted = [](PanelRole role) { return traits(role.kind).wetted; };
    return static_cast<int>(std::ranges::partition_point(surface.roles, is_wetted) - surface.roles.begin());
}

std::vector<int> panels_with(const Surface& surface, bool PanelTraits::*trait, int body) {
    std::vector<int> found;
    for (int p = 0; p < surface.size(); ++p) {
        if (traits(surface, p).*trait && (body == every_body || surface.body[p] == body)) found.push_back(p);
    }
    return found;
}

}  // namespace havelock::mesh
