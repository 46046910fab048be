#include "havelock/response/statistics.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/model/prepare.hpp"
#include "havelock/response/mean_offset.hpp"
#include "havelock/response/power.hpp"
#include "havelock/response/series.hpp"
#include "havelock/response/slow_drift.hpp"
#include "havelock/response/warnings.hpp"
#include "havelock/sea/distributions.hpp"

namespace havelock::response {
namespace {

double cycles_within(double duration, double period) { return period > 0 ? std::max(duration / period, 1.0) : 1; }

ResponseStatistics statistics_of(const ResponseLabel& label, const sea::Moments& moments,
                                 const SeaCondition& condition) {
    ResponseStatistics result;
    result.label = label;
    result.standard_deviation = std::sqrt(moments.m0);
    result.significant_amplitude = 2 * result.standard_deviation;
    result.mean_period = moments.mean_period();
    result.zero_crossing_period = moments.zero_crossing_period();
    const sea::HeightDistribution amplitudes = sea::rayleigh_amplitudes(result.standard_deviation);
    const double cycles = cycles_within(condition.duration, result.zero_crossing_period);
    result.most_probable_maximum = amplitudes.most_probable_largest(cycles);
    result.expected_maximum = amplitudes.expected_largest(cycles);
    for (const double percentile : condition.percentiles)
        result.percentile_maxima.push_back(amplitudes.largest_quantile(cycles, percentile / 100));
    return result;
}

std::optional<DriftResponse> drift_response(const Quantity& quantity, const ResponseStatistics& waves,
                                            const MeanState& mean, sea::Moments moments, double duration) {
    if (!follows_drift(quantity) || !mean.settles(quantity.terms)) return {};
    DriftResponse result;
    result.mean = body::value_of(quantity.terms, mean.values).real();
    if (moments.m0 <= 0 || moments.m2 <= 0) moments = {};
    result.slow_standard_deviation = std::sqrt(moments.m0);
    result.slow_period = moments.zero_crossing_period();
    // The rule of mooring codes: the largest of one part meets the significant amplitude of the other.
    const double swing = std::max(most_probable_maximum(moments, duration) + waves.significant_amplitude,
                                  2 * result.slow_standard_deviation + waves.most_probable_maximum);
    result.minimum = result.mean - swing;
    result.maximum = result.mean + swing;
    return result;
}

void add_drift(const SeaModel& model, const body::MotionSystem& system, const DriftForces& forces,
               const MeanState& mean, SeaStateResults& result) {
    result.mean_drift_force = forces.mean;
    result.slow_omega = forces.omega;
    result.slow_drift_spectrum = Array<double, 2>(forces.omega.size(), model.modes());
    for (int i = 0; i < model.modes(); ++i) {
        result.slow_drift_force.push_back(forces.standard_deviation(i));
        for (std::size_t m = 0; m < forces.omega.size(); ++m)
            result.slow_drift_spectrum(m, i) = forces.spectrum(m, i, i);
    }
    const std::vector<sea::Moments> slow = slow_responses(model, slow_system(model, system, result.duration), forces);
    for (std::size_t q = 0; q < result.responses.size(); ++q)
        result.responses[q].drift =
            drift_response(model.quantities()[q], result.responses[q], mean, slow[q], result.duration);
}

void add_power(const SeaModel& model, const Array<double, 2>& variance, SeaStateResults& result) {
    for (std::size_t a = 0; a < model.absorbers().size(); ++a) {
        const double power =
            moments_at(model.omega(), variance.slice(static_cast<int>(model.quantities().size() + a))).m0;
        result.power.push_back({model.results().joints[model.absorbers()[a]].name, power, power / result.wave_power});
    }
}

void add_air_gaps(const SeaModel& model, const Case& input, SeaStateResults& result) {
    const std::vector<ResponsePoint> points = air_gap_points(input);
    for (std::size_t q = 0; q < result.responses.size(); ++q) {
        const Quantity& quantity = model.quantities()[q];
        if (quantity.source != Quantity::Source::surface) continue;
        const ResponsePoint& point = points[quantity.index];
        const ResponseStatistics& rise = result.responses[q];
        AirGap& gap = result.air_gaps.emplace_back();
        gap.point = point.name;
        gap.still_water = to_global(input.bodies[point.body], point.position).z;
        gap.most_probable_minimum = gap.still_water - rise.most_probable_maximum;
        for (const double maximum : rise.percentile_maxima) gap.percentile_minima.push_back(gap.still_water - maximum);
        if (rise.drift) gap.minimum_with_drift = gap.still_water - rise.drift->maximum;
        gap.probability_of_impact =
            -std::expm1(-cycles_within(result.duration, rise.zero_crossing_period) *
                        sea::rayleigh_amplitudes(rise.standard_deviation).exceedance(gap.still_water));
        gap.disturbed = model.feels_disturbed_wave(quantity.index);
    }
}

std::string sea_in_words(const SeaCondition& condition, const sea::SeaState& sea) {
    std::string words;
    for (std::size_t i = 0; i < condition.systems.size(); ++i) {
        const sea::WaveSystem& system = condition.systems[i];
        const sea::Spectrum& spectrum = sea.systems()[i].spectrum();
        words += fmt::format("{}{}, Hs {:.3g} m, Tp {:.3g} s, towards {:g}°, {}", i > 0 ? "; plus " : "",
                             sea::shape_name(system.spectrum.shape), spectrum.moments().significant_height(),
                             2 * pi / spectrum.peak_frequency(), system.heading,
                             sea.systems()[i].long_crested()
                                 ? "long-crested"
                                 : fmt::format("{} spreading", sea::spreading_name(system.spreading.shape)));
    }
    return words;
}

void add_responses(const SeaModel& model, const SeaCondition& condition, const sea::SeaState& sea,
                   const Array<double, 2>& variance, SeaStateResults& result) {
    const std::vector<double> edges = cell_edges(model.omega());
    for (int q = 0; q < std::ssize(model.quantities()); ++q) {
        const Quantity& quantity = model.quantities()[q];
        const sea::Moments moments =
            quantity.source == Quantity::Source::origin ? sea.moments() : moments_at(model.omega(), variance.slice(q));
        ResponseStatistics& response = result.responses.emplace_back(statistics_of(quantity.label, moments, condition));
        for (int node = 0; node < variance.extent(1); ++node)
            response.spectrum.push_back(variance(q, node) / (edges[node + 1] - edges[node]));
    }
}

}  // namespace

Array<double, 2> response_variance(const SeaModel& model, const Linearised& state, std::span<const WaveBand> waves) {
    Array<double, 2> variance(model.channels(), model.omega().size());
    for (const WaveBand& band : waves) {
        const Array<Complex, 2> transfer = model.responses(state, band);
        for (int i = 0; i < transfer.extent(0); ++i)
            for (int q = 0; q < transfer.extent(1); ++q)
                variance(q, band.node) += band.loads[i].variance * std::norm(transfer(i, q));
    }
    return variance;
}

sea::Moments moments_at(const std::vector<double>& omega, std::span<const double> variance) {
    sea::Moments moments;
    for (std::size_t node = 0; node < omega.size(); ++node) moments.add(omega[node], variance[node]);
    return moments;
}

double most_probable_maximum(const sea::Moments& moments, double duration) {
    return sea::rayleigh_amplitudes(std::sqrt(moments.m0))
        .most_probable_largest(cycles_within(duration, moments.zero_crossing_period()));
}

SeaStateResults sea_state_response(const SeaModel& at_rest, const Case& input, const SeaCondition& condition,
                                   SeaFindings& findings) {
    const sea::SeaState sea(condition.systems, at_rest.results().water);
    const SeaWarner warner(at_rest, fmt::format("sea '{}'", condition.name), findings);
    const bool drifts = !at_rest.results().mean_drift.bodies.empty();
    const bool is_pulled = at_rest.mechanism().moves() && !at_rest.mechanism().attached_stiffness().empty();
    const DriftForces forces = drifts ? drift_forces(at_rest, sea) : DriftForces{};
    const MeanOffset mean = drifts || is_pulled ? mean_offset(at_rest, forces.mean, warner) : MeanOffset{};
    const SeaModel& model = mean.model ? *mean.model : at_rest;
    const SeaEnergy energy = share_energy(sea, cell_edges(model.omega()), model.results().headings);
    const std::vector<WaveBand> waves = model.bands(energy.variance);
    const SeaModel::FurtherMotion slow_velocity = [&](const body::MotionSystem& system) {
        return slow_velocities(model, slow_system(model, system, condition.duration), forces);
    };
    const Linearised state = model.linearise(waves, body::Oscillation::gaussian, drifts ? slow_velocity : nullptr);
    const Array<double, 2> variance = response_variance(model, state, waves);

    SeaStateResults result;
    result.name = condition.name;
    result.description = sea_in_words(condition, sea);
    result.duration = condition.duration;
    result.percentiles = condition.percentiles;
    result.significant_height = sea.moments().significant_height();
    result.peak_period = 2 * pi / sea.peak_frequency();
    result.covered_variance = energy.total / sea.moments().m0;
    if (model.has_drag()) result.drag_damping = state.drag_damping;
    result.drag_iterations = state.iterations;
    add_responses(model, condition, sea, variance, result);
    result.wave_power = wave_power(sea, model.results().water);
    add_power(model, variance, result);
    if (drifts) add_drift(model, state.system, forces, mean.state, result);
    if (is_pulled) add_line_tensions(model, input, mean.state, warner, result);
    add_air_gaps(model, input, result);
    if (condition.time_series) add_time_series(model, condition, state, result);

    warner.check_frequencies(sea);
    warner.check_headings(energy);
    warner.check_resonances(result);
    warner.check_convergence(state.converged);
    if (drifts) warner.check_drift(sea, state, result);
    return result;
}

}  // namespace havelock::response
