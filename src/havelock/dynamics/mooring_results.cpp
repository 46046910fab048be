#include "havelock/dynamics/mooring_results.hpp"

#include <algorithm>
#include <set>

#include "havelock/mooring/review.hpp"

namespace havelock::dynamics {
namespace {

constexpr int offsets_each_way = 20;

/// Beyond the offsets that moorings are made for: a sixth of a line's height or, if it is level, some of its length.
double largest_offset(const Lines& lines) {
    double reach = 0;
    for (const mooring::Hanging& hanging : lines.networks()) {
        const auto height = [](const mooring::Node& node) { return node.position.z; };
        const auto [low, high] = std::ranges::minmax(hanging.network().nodes, {}, height);
        reach = std::max({reach, (height(high) - height(low)) / 6, hanging.catenary(0).length() / 50});
    }
    return reach;
}

/// Adds one network's part to the curves of one body along one axis.
void add_restoring(const mooring::Hanging& rest, int body, int axis, MooringResults& mooring) {
    const mooring::Network& network = rest.network();
    for (const int side : {-1, 1}) {
        mooring::Hanging hanging = rest;
        for (int k = offsets_each_way; k >= 0 && k <= 2 * offsets_each_way; k += side) {
            std::vector<Vec3> places = rest.places();
            for (int n = 0; n < network.fairleads; ++n) {
                if (network.nodes[n].body == body) places[n][axis] += mooring.offsets[k];
            }
            if (k != offsets_each_way) hanging = hanging.moved(places);
            for (int n = 0; n < network.fairleads; ++n) {
                if (network.nodes[n].body != body) continue;
                mooring.restoring_force(body, axis, k) += rest.force(n)[axis] - hanging.force(n)[axis];
                double& tension = mooring.restoring_tension(body, axis, k);
                tension = std::max(tension, norm(hanging.force(n)));
            }
        }
    }
}

}  // namespace

void describe_mooring(const Case& input, const Mechanism& mechanism, Results& results) {
    const Lines& lines = mechanism.lines();
    if (lines.size() == 0) return;
    std::ranges::move(mooring::review_lines(input, lines.networks()), std::back_inserter(results.warnings));
    MooringResults& described = results.mooring.emplace();
    described.stiffness = lines.stiffness(mechanism.modes());
    described.force = lines.force(mechanism.modes());
    for (int l = 0; l < lines.size(); ++l)
        described.lines.push_back(mooring::describe_line(input, lines.network_of(l), l));
    const auto has_seabed = [](const mooring::Hanging& hanging) {
        return hanging.network().strands[0].seabed > -infinity;
    };
    if (input.water.is_deep() && std::ranges::any_of(lines.networks(), has_seabed))
        results.notes.emplace_back("The water is deep for the waves, but the lines have a seabed at their anchors.");
}

void add_restoring_curves(const Mechanism& mechanism, Results& results) {
    if (!results.mooring) return;
    MooringResults& mooring = *results.mooring;
    const double step = largest_offset(mechanism.lines()) / offsets_each_way;
    for (int k = -offsets_each_way; k <= offsets_each_way; ++k) mooring.offsets.push_back(k * step);
    mooring.restoring_force = mooring.restoring_tension =
        Array<double, 3>(results.bodies.size(), 2, mooring.offsets.size());
    for (const mooring::Hanging& hanging : mechanism.lines().networks()) {
        std::set<int> bodies;
        for (int n = 0; n < hanging.network().fairleads; ++n) bodies.insert(hanging.network().nodes[n].body);
        for (const int body : bodies) {
            for (const int axis : {0, 1}) add_restoring(hanging, body, axis, mooring);
        }
    }
}

}  // namespace havelock::dynamics
