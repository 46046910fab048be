#include "havelock/response/sea_response.hpp"

#include <algorithm>

#include "havelock/model/prepare.hpp"
#include "havelock/response/long_term.hpp"
#include "havelock/response/statistics.hpp"
#include "havelock/response/warnings.hpp"

namespace havelock {
namespace {

RegularDragResults regular_wave_response(const response::SeaModel& model, double amplitude, Warnings& warnings) {
    const Results& results = model.results();
    RegularDragResults response{amplitude,
                                Array<Complex, 3>(results.omega.size(), results.headings.size(), model.modes())};
    bool converged = true;
    for (int w = 0; w < response.rao.extent(0); ++w) {
        for (int h = 0; h < response.rao.extent(1); ++h) {
            const response::WaveBand wave{
                0, results.omega[w], {model.load(results.omega[w], h, square(amplitude) / 2)}};
            const response::Linearised state = model.linearise({&wave, 1}, body::Oscillation::harmonic);
            converged = converged && state.converged;
            std::ranges::copy(model.motions(state, wave), &response.rao(w, h, 0));
        }
    }
    response::SeaFindings findings;
    response::SeaWarner(model, fmt::format("waves of amplitude {:g} m", amplitude), findings)
        .check_convergence(converged);
    response::add_worst(findings, warnings);
    return response;
}

void add_sea_notes(const Case& input, const response::SeaModel& model, Results& results) {
    const SeaCase& sea = input.sea;
    const bool irregular = !sea.conditions.empty() || sea.long_term;
    if (!sea.conditions.empty() && results.mean_drift.bodies.empty())
        results.notes.emplace_back(
            "The sea states have no mean or slow drift; set output.mean_drift = true for these.");
    if (model.has_drag() && !results.rao.empty())
        results.notes.emplace_back(
            "Members, plates and quadratic damping act in the sea states and at drag.wave_amplitude; the RAOs, "
            "fields and drift coefficients are those without them.");
    if (!irregular && !sea.points.empty())
        results.notes.emplace_back("Points have a response only in a sea state; add a [[sea]] table.");
    if (!irregular) return;
    if (std::ranges::any_of(input.joints, &Joint::optimal_damping) && !results.rao.empty())
        results.notes.emplace_back(
            "In a sea, an optimal damping takes its best value for each wave of the spectrum by itself, which no "
            "real damper can: that power is an upper bound for a damper.");
    const std::vector<ResponsePoint> points = response::air_gap_points(input);
    for (int p = 0; p < static_cast<int>(points.size()); ++p) {
        if (!model.feels_disturbed_wave(p))
            results.notes.push_back(
                fmt::format("Point '{}' is over a hull, so its air gap is to the undisturbed wave.", points[p].name));
        if (results.rao.empty() && !input.bodies[points[p].body].fixed)
            results.notes.push_back(fmt::format(
                "There are no motions, so the air gap at '{}' is that of a body held still.", points[p].name));
    }
}

}  // namespace

std::vector<Probe> air_gap_probes(const Case& input) {
    std::vector<Probe> probes;
    for (const ResponsePoint& point : response::air_gap_points(input)) {
        const Vec3 position = to_global(input.bodies[point.body], point.position);
        probes.push_back({point.name, {position.x, position.y, 0}});
    }
    return probes;
}

void add_sea_response(const Case& input, const dynamics::Structure& structure, std::span<const ProbeResults> air_gap,
                      Results& results, const Work& work) {
    const SeaCase& sea = input.sea;
    results.sea = {};
    const bool irregular = !sea.conditions.empty() || sea.long_term;
    const bool has_parts =
        !sea.members.empty() || !sea.plates.empty() || !sea.quadratic_damping.empty() || !sea.points.empty();
    if (!irregular && !has_parts) return;
    if (results.omega.size() < 2 && irregular)
        results.warnings.push_back(
            {"sea_frequency_range",
             "the sea states are left out, because a spectrum needs two or more solved frequencies"});
    if (results.omega.empty()) return;

    const response::SeaModel model(input, structure, air_gap, results);
    add_sea_notes(input, model, results);
    for (const double amplitude : sea.wave_amplitudes)
        if (!results.rao.empty())
            results.sea.regular.push_back(regular_wave_response(model, amplitude, results.warnings));
    if (results.omega.size() < 2) return;
    if (!sea.conditions.empty()) results.sea.omega = model.omega();
    results.sea.states.resize(sea.conditions.size());
    std::vector<response::SeaFindings> findings(sea.conditions.size());
    parallel_for(static_cast<int>(sea.conditions.size()), work, [&](int s, int) {
        results.sea.states[s] = response::sea_state_response(model, input, sea.conditions[s], findings[s]);
    });
    response::SeaFindings all;
    for (int s = 0; s < std::ssize(findings); ++s)
        for (const response::SeaFinding& found : findings[s]) all.push_back({found.warning, s, found.severity});
    response::add_worst(all, results.warnings);
    if (sea.long_term)
        results.sea.long_term = response::long_term_response(model, *sea.long_term, results.warnings, work);
}

}  // namespace havelock
