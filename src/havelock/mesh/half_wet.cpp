// A patch is wet or dry as a whole. That is wrong for one that passes into another part along its own edges, where no
// two facets cut through each other. Rays from single facets then contradict the verdict on their patch.

#include <algorithm>
#include <map>
#include <set>

#include "havelock/mesh/repair_stages.hpp"
#include "havelock/mesh/side_tracer.hpp"

namespace havelock::mesh {

namespace {

/// All of these must agree, so that no crack between patches passes for an overlap.
constexpr int rays_to_convict = 24;

/// Up to this share of the wetted area, such facets change the results by about as little.
constexpr double harmless_half_wet_share = 1e-3;

}  // namespace

std::optional<Fault> find_half_wet_patches(Shell& shell, double depth, const Findings& findings) {
    std::map<int, std::vector<int>> patches;
    std::set<int> wet_sides{open_sea};
    double wetted_area = 0;
    for (int f = 0; f < shell.size(); ++f) {
        const Facet& facet = shell.facets[f];
        patches[facet.patch].push_back(f);
        if (facet.mark == Mark::inner) continue;
        wet_sides.insert(2 * facet.patch);
        wetted_area += facet.panel.area;
    }
    if (wetted_area == 0) return std::nullopt;
    const SideTracer tracer(shell, depth);
    const auto is_wet = [&](int side) { return wet_sides.contains(side); };
    const auto is_dry = [&](int side) { return side != nowhere && !is_wet(side); };
    const auto sees_only = [&](int f, bool back, const auto& kind) {
        for (int ray = 0; ray < rays_to_convict; ++ray) {
            if (!kind(tracer.look(f, back, ray))) return false;
        }
        return true;
    };

    std::vector<int> wrong;
    for (const auto& [patch, facets] : patches) {
        const bool wet = is_wet(2 * patch);
        // Water behind a patch whose front is all wet shows an opening or a plate, which are reported as such.
        const bool back_must_be_dry = !wet || std::ranges::any_of(tracer.view(facets, false), is_dry);
        for (const int f : facets) {
            const bool wrong_front = wet ? sees_only(f, false, is_dry) : sees_only(f, false, is_wet);
            if (wrong_front || (back_must_be_dry && sees_only(f, true, is_wet))) wrong.push_back(f);
        }
    }
    if (wrong.empty()) return std::nullopt;
    double area = 0;
    for (const int f : wrong) {
        area += shell.facets[f].panel.area;
        if (shell.facets[f].mark != Mark::inner) shell.facets[f].mark = Mark::crossing;
    }
    const Facet& largest = shell.facets[std::ranges::max(wrong, {}, [&](int f) { return shell.facets[f].panel.area; })];
    return Fault{
        "mesh_crossing",
        fmt::format("body '{}' overlaps itself near {}: a surface is partly in the water and partly inside another "
                    "part ({}, {:.2g} m²); unite its parts into one solid (a boolean union) and mesh it again",
                    findings.names[largest.body], point_text(largest.panel.centroid, largest.body_size),
                    counted(wrong.size(), "panel"), area),
        largest.body, area > harmless_half_wet_share * wetted_area};
}

}  // namespace havelock::mesh
