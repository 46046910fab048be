#include "havelock/response/long_term.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/response/power.hpp"
#include "havelock/response/statistics.hpp"
#include "havelock/response/warnings.hpp"

namespace havelock::response {
namespace {

constexpr double seconds_a_year = 365.25 * 86400;

/// One cell of the scatter diagram at one heading.
struct Exposure {
    const ScatterCell* cell = nullptr;
    int heading = 0;
    double probability = 0;
    std::vector<sea::Moments> responses{};
    SeaEnergy energy{};  // its sums only
    bool converged = true;
};

std::vector<Exposure> list_exposures(const LongTerm& climate, std::span<const ScatterCell> cells, int headings) {
    std::vector<Exposure> exposures;
    double sum = 0;
    for (const ScatterCell& cell : cells) {
        for (int h = 0; cell.weight > 0 && h < headings; ++h) {
            exposures.push_back(
                {&cell, h, cell.weight * (climate.heading_weights.empty() ? 1 : climate.heading_weights[h])});
            sum += exposures.back().probability;
        }
    }
    for (Exposure& exposure : exposures) exposure.probability /= sum;
    return exposures;
}

/// Squared transfer functions, [node][h][channel]. Without drag they are the same in every sea.
Array<double, 3> squared_transfer(const SeaModel& model) {
    Array<double, 2> unit(model.omega().size(), model.results().headings.size());
    std::ranges::fill(unit, 1);
    const Linearised state = model.linearise({}, body::Oscillation::gaussian);
    Array<double, 3> gain(unit.extent(0), unit.extent(1), model.channels());
    for (const WaveBand& band : model.bands(unit))
        std::ranges::transform(model.responses(state, band), gain.slice(band.node).begin(),
                               [](Complex value) { return std::norm(value); });
    return gain;
}

void respond_to_exposure(const SeaModel& model, const Array<double, 3>& gain, const sea::WaveSystem& system,
                         Exposure& exposure) {
    const sea::SeaState sea({system}, model.results().water);
    exposure.energy = share_energy(sea, cell_edges(model.omega()), model.results().headings);
    const Array<double, 2> waves = std::exchange(exposure.energy.variance, {});
    Array<double, 2> variance(model.channels(), model.omega().size());
    if (model.has_drag()) {
        const std::vector<WaveBand> bands = model.bands(waves);
        const Linearised state = model.linearise(bands, body::Oscillation::gaussian);
        exposure.converged = state.converged;
        variance = response_variance(model, state, bands);
    } else {
        for (int node = 0; node < waves.extent(0); ++node)
            for (int h = 0; h < waves.extent(1); ++h)
                for (int q = 0; waves(node, h) > 0 && q < variance.extent(0); ++q)
                    variance(q, node) += waves(node, h) * gain(node, h, q);
    }
    for (int q = 0; q < variance.extent(0); ++q) {
        const bool whole_sea =
            q < std::ssize(model.quantities()) && model.quantities()[q].source == Quantity::Source::origin;
        exposure.responses.push_back(whole_sea ? sea.moments() : moments_at(model.omega(), variance.slice(q)));
    }
}

std::vector<Exposure> respond_to_cells(const SeaModel& model, const Array<double, 3>& gain, const LongTerm& climate,
                                       std::span<const ScatterCell> cells, const std::vector<double>& headings,
                                       const Work& work) {
    std::vector<Exposure> exposures = list_exposures(climate, cells, static_cast<int>(headings.size()));
    parallel_for(static_cast<int>(exposures.size()), work, [&](int e, int) {
        Exposure& exposure = exposures[e];
        respond_to_exposure(model, gain, cell_waves(climate, *exposure.cell, headings[exposure.heading]), exposure);
    });
    return exposures;
}

/// The matrix also has the seas that do not occur, so that it serves for another site. The mean is over `exposures`.
void add_power_matrices(const SeaModel& model, const Array<double, 3>& gain, const LongTerm& climate,
                        const std::vector<Exposure>& exposures, LongTermResults& result, const Work& work) {
    if (model.absorbers().empty()) return;
    result.power_heights = power_matrix_axis(climate.cells, &ScatterCell::significant_height);
    result.power_periods = power_matrix_axis(climate.cells, &ScatterCell::period);
    std::vector<ScatterCell> grid;
    for (const double height : result.power_heights)
        for (const double period : result.power_periods) grid.push_back({height, period, 1});
    const std::vector<Exposure> all = respond_to_cells(model, gain, climate, grid, result.headings, work);

    for (std::size_t a = 0; a < model.absorbers().size(); ++a) {
        const std::size_t channel = model.quantities().size() + a;
        LongTermPower power{model.results().joints[model.absorbers()[a]].name,
                            Array<double, 2>(result.power_heights.size(), result.power_periods.size())};
        for (const Exposure& exposure : all)
            power.matrix.data()[exposure.cell - grid.data()] +=
                grid.size() * exposure.probability * exposure.responses[channel].m0;
        for (const Exposure& exposure : exposures)
            power.mean_power += exposure.probability * exposure.responses[channel].m0;
        power.annual_energy = power.mean_power * seconds_a_year;
        result.power.push_back(std::move(power));
    }
}

LongTermResponse long_term_distribution(const std::vector<Exposure>& exposures, std::size_t q,
                                        const std::vector<double>& return_periods) {
    // Rice's formula for the yearly number of crossings of a level.
    const auto crossings = [&](double level) {
        double sum = 0;
        for (const Exposure& exposure : exposures) {
            const sea::Moments& m = exposure.responses[q];
            if (m.m0 > 0 && m.m2 > 0)
                sum += exposure.probability / m.zero_crossing_period() * std::exp(-square(level) / (2 * m.m0));
        }
        return sum * seconds_a_year;
    };
    double largest = 0;
    for (const Exposure& exposure : exposures) largest = std::max(largest, std::sqrt(exposure.responses[q].m0));
    const auto level_once_in = [&](double years) {
        double low = 0;
        double high = 10 * largest;
        for (int step = 0; step < 40; ++step) {
            const double middle = (low + high) / 2;
            (crossings(middle) * years > 1 ? low : high) = middle;
        }
        return low;
    };
    LongTermResponse result;
    result.cycles_per_year = crossings(0);
    for (const double years : return_periods) result.return_values.push_back(level_once_in(years));
    constexpr int steps = 50;
    const double top = level_once_in(10 * std::ranges::max(return_periods));
    for (int i = 0; i <= steps; ++i) {
        result.levels.push_back(top * i / steps);
        result.exceedance.push_back(result.cycles_per_year > 0 ? crossings(top * i / steps) / result.cycles_per_year
                                                               : 0);
    }
    return result;
}

bool within_limit(const sea::Moments& moments, const OperatingLimit& limit, double duration) {
    if (limit.statistic == LimitStatistic::most_probable_maximum)
        return most_probable_maximum(moments, duration) <= limit.value;
    return (limit.statistic == LimitStatistic::significant_amplitude ? 2 : 1) * std::sqrt(moments.m0) <= limit.value;
}

void add_operability(const SeaModel& model, const LongTerm& climate, const std::vector<Exposure>& exposures,
                     LongTermResults& result) {
    double all_cells = 0;
    for (const ScatterCell& cell : climate.cells) all_cells += cell.weight;
    std::vector<bool> stopped(exposures.size());
    for (const OperatingLimit& limit : climate.limits) {
        const std::size_t q = limited_quantity(model.quantities(), limit);
        Operability operability{limit, model.quantities()[q].label.unit, 0,
                                std::vector<double>(result.headings.size())};
        for (std::size_t e = 0; e < exposures.size(); ++e) {
            const Exposure& exposure = exposures[e];
            if (within_limit(exposure.responses[q], limit, climate.duration)) {
                operability.fraction += exposure.probability;
                operability.by_heading[exposure.heading] += exposure.cell->weight / all_cells;
            } else {
                stopped[e] = true;
            }
        }
        // The shares may add up to a rounding error over one.
        operability.fraction = std::min(operability.fraction, 1.0);
        for (double& fraction : operability.by_heading) fraction = std::min(fraction, 1.0);
        result.operability.push_back(std::move(operability));
    }
    for (std::size_t e = 0; e < exposures.size(); ++e)
        if (stopped[e])
            result.combined_operability = std::max(result.combined_operability - exposures[e].probability, 0.0);
}

void warn_of_climate(const SeaModel& model, const std::vector<Exposure>& exposures, Warnings& warnings) {
    SeaEnergy solved;
    double whole = 0;
    for (const Exposure& exposure : exposures) {
        whole += exposure.probability * exposure.responses[0].m0;
        solved.total += exposure.probability * exposure.energy.total;
        solved.outside_headings += exposure.probability * exposure.energy.outside_headings;
        solved.between_headings += exposure.probability * exposure.energy.between_headings;
    }
    SeaFindings findings;
    const SeaWarner warner(model, "the long term", findings);
    if (1 - solved.total / whole > tolerated_missing_variance)
        warner.warn(
            "sea_frequency_range", 0,
            fmt::format("{:.1f} % of the wave variance (over {:g} %) lies outside the solved frequencies, and is "
                        "left out; widen them",
                        100 * (1 - solved.total / whole), 100 * tolerated_missing_variance));
    warner.check_headings(solved);
    warner.check_convergence(std::ranges::all_of(exposures, &Exposure::converged));
    add_worst(findings, warnings);
}

}  // namespace

sea::WaveSystem cell_waves(const LongTerm& climate, const ScatterCell& cell, double heading) {
    sea::WaveSystem system = climate.system;
    system.heading = heading;
    sea::SpectrumParameters& spectrum = system.spectrum;
    spectrum.significant_height = cell.significant_height;
    const std::array periods{&spectrum.zero_crossing_period, &spectrum.peak_period, &spectrum.mean_period,
                             &spectrum.energy_period};
    *periods.at(static_cast<int>(climate.period)) = cell.period;
    return system;
}

std::size_t limited_quantity(const std::vector<Quantity>& quantities, const OperatingLimit& limit) {
    std::string names;
    for (std::size_t q = 0; q < quantities.size(); ++q) {
        if (quantities[q].label.name == limit.response) return q;
        if (q < 60) names += (q > 0 ? ", " : "") + quantities[q].label.name;
    }
    throw InputError(limit.where, "there is no response '{}' to limit; this case has {}", limit.response, names);
}

LongTermResults long_term_response(const SeaModel& model, const LongTerm& climate, Warnings& warnings,
                                   const Work& work) {
    LongTermResults result;
    result.headings = climate.headings.empty() ? model.results().headings : climate.headings;
    result.return_periods = climate.return_periods;
    const Array<double, 3> gain = model.has_drag() ? Array<double, 3>() : squared_transfer(model);
    const std::vector<Exposure> exposures =
        respond_to_cells(model, gain, climate, climate.cells, result.headings, work);
    result.sea_states = static_cast<int>(exposures.size() / result.headings.size());

    for (std::size_t q = 0; q < model.quantities().size(); ++q) {
        result.responses.push_back(long_term_distribution(exposures, q, climate.return_periods));
        result.responses.back().label = model.quantities()[q].label;
    }
    add_operability(model, climate, exposures, result);
    add_power_matrices(model, gain, climate, exposures, result, work);
    warn_of_climate(model, exposures, warnings);
    return result;
}

}  // namespace havelock::response
