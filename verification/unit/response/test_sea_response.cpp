// The results are made by hand, of six oscillators with constant coefficients, so that every response has a closed
// form.
#include "havelock/response/sea_response.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>

#include "havelock/sea/synthesis.hpp"
#include "unit/response/sea_oscillator.hpp"

using namespace havelock;

namespace {

constexpr double rig_mass = 1e6;
constexpr double rig_force = 2e5;  // in heave and pitch, and times cos(heading) in surge
constexpr double rig_gravity = Water{}.gravity;

struct Rig {
    double natural = 0.63;  // rad/s, of all modes but surge
    double surge_natural = 0.06;
    double damping_ratio = 0.05;
    double drift = 0;  // in surge, per ω
    double step = 0.05;
    double highest = 3;
    Vec3 position{};
    Case input{.headings = {0}, .bodies = {{.name = "buoy"}}};

    Rig() {
        input.sea.conditions.push_back({.name = "storm", .systems = {{{.significant_height = 6, .peak_period = 10}}}});
    }

    SeaCondition& storm() { return input.sea.conditions[0]; }
    double natural_of(int mode) const { return mode == 0 ? surge_natural : natural; }
    Complex compliance(double omega, int mode) const {
        return 1 / rig_mass /
               Complex(square(natural_of(mode)) - square(omega), -2 * damping_ratio * natural_of(mode) * omega);
    }

    /// ∫ f(ω) S(ω) dω over the solved range.
    template <class Function>
    double integral(Function f) {
        const sea::SeaState sea(storm().systems);
        double sum = 0;
        for (int i = 0; i < 20000; ++i) {
            const double omega = 0.2 + (i + 0.5) * (highest - 0.2) / 20000;
            sum += f(omega) * sea(omega) * (highest - 0.2) / 20000;
        }
        return sum;
    }

    Results solve() {
        input.bodies[0].position = position;
        Results r;
        r.headings = input.headings;
        r.dofs = {"surge", "sway", "heave", "roll", "pitch", "yaw"};
        for (int w = 0; 0.2 + w * step < highest + 1e-9; ++w) r.omega.push_back(0.2 + w * step);
        r.bodies.emplace_back().name = "buoy";
        r.bodies[0].reference_point = position;
        r.added_mass = r.damping = Array<double, 3>(r.omega.size(), 6, 6);
        r.excitation = r.rao = Array<Complex, 3>(r.omega.size(), r.headings.size(), 6);
        r.mass_matrix = r.hydrostatic_stiffness = r.external_stiffness = r.external_damping = Array<double, 2>(6, 6);
        if (drift != 0) r.mean_drift.bodies = Array<double, 3>(r.omega.size(), r.headings.size(), 6);
        for (int i = 0; i < 6; ++i) {
            r.mass_matrix(i, i) = rig_mass;
            r.external_stiffness(i, i) = rig_mass * square(natural_of(i));
            r.external_damping(i, i) = 2 * damping_ratio * rig_mass * natural_of(i);
        }
        for (int w = 0; w < std::ssize(r.omega); ++w) {
            for (int h = 0; h < std::ssize(r.headings); ++h) {
                const double along = std::cos(radians(r.headings[h]));
                const Complex force = std::polar(rig_force, square(r.omega[w]) / rig_gravity * position.x * along);
                r.excitation(w, h, 0) = force * along;
                r.excitation(w, h, 2) = r.excitation(w, h, 4) = force;
                for (int i = 0; i < 6; ++i) r.rao(w, h, i) = r.excitation(w, h, i) * compliance(r.omega[w], i);
                if (drift != 0) r.mean_drift.bodies(w, h, 0) = drift * r.omega[w] * along;
            }
        }
        std::vector<ProbeResults> probes;
        for (const Probe& probe : air_gap_probes(input)) probes.push_back({probe.name, probe.position, {}, {}});
        add_sea_response(input, {dynamics::Mechanism(input, r)}, probes, r);
        return r;
    }
};

const ResponseStatistics& sea_statistic(const Results& results, std::string_view name) {
    const std::vector<ResponseStatistics>& all = results.sea.states.at(0).responses;
    return all.at(std::ranges::find_if(all, [&](const auto& response) { return response.label.name == name; }) -
                  all.begin());
}

const std::vector<double>& sea_history(const Results& results, std::string_view name) {
    const std::vector<TimeSeries>& all = results.sea.states.at(0).time_series;
    return all.at(std::ranges::find(all, name, &TimeSeries::name) - all.begin()).values;
}

double history_mean(const std::vector<double>& values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

double history_deviation(const std::vector<double>& values) {
    return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                         static_cast<double>(values.size()) -
                     square(history_mean(values)));
}

bool sea_warns(const Results& results, std::string_view code) {
    return std::ranges::count(results.warnings, code, &Warning::code) > 0;
}

}  // namespace

TEST_CASE("Statistics in a sea match the integrals, however narrow the resonance", "[sea]") {
    for (const double ratio : {0.3, 0.02, 1e-4}) {
        Rig rig;
        rig.damping_ratio = ratio;
        const Results results = rig.solve();
        const double m0 = ratio > 1e-3
                              ? rig.integral([&](double w) { return std::norm(rig_force * rig.compliance(w, 2)); })
                              : pi * sea::SeaState(rig.storm().systems)(rig.natural) * square(rig_force / rig_mass) /
                                    (4 * ratio * std::pow(rig.natural, 3));
        const ResponseStatistics& heave = sea_statistic(results, "buoy.heave");
        CHECK(heave.standard_deviation == Approx(std::sqrt(m0)).epsilon(3e-3));
        CHECK(sea_warns(results, "sea_resonance_step") == (ratio < 0.1));
        if (ratio < 1e-3) continue;
        const double period =
            2 * pi *
            std::sqrt(m0 / rig.integral([&](double w) { return std::norm(w * rig_force * rig.compliance(w, 2)); }));
        CHECK(heave.zero_crossing_period == Approx(period).epsilon(1e-3));
        CHECK(heave.most_probable_maximum == Approx(std::sqrt(2 * m0 * std::log(10800 / period))).epsilon(3e-3));
        CHECK(heave.percentile_maxima.at(0) ==
              Approx(std::sqrt(2 * m0 * std::log(10800 / period / -std::log(0.9)))).epsilon(3e-3));
        CHECK(sea_statistic(results, "buoy.mooring.heave").standard_deviation ==
              Approx(rig_mass * square(rig.natural) * heave.standard_deviation));
    }
}

TEST_CASE("Points move with the body, wherever it is and however it is turned", "[sea]") {
    Rig rig;
    rig.position = {900, 0, 0};
    rig.input.bodies[0].yaw = 90;
    rig.input.sea.points.push_back({0, "deck", {0, -3, 12}});  // 3 m down-wave of the reference point
    const Results results = rig.solve();
    const auto lift = [&](double w) { return rig_force * rig.compliance(w, 2) * (1.0 - 3); };
    CHECK(sea_statistic(results, "deck.acceleration.z").standard_deviation ==
          Approx(std::sqrt(rig.integral([&](double w) { return std::norm(w * w * lift(w)); }))).epsilon(3e-3));
    const ResponseStatistics& rise = sea_statistic(results, "deck.relative_elevation");
    CHECK(rise.standard_deviation == Approx(std::sqrt(rig.integral([&](double w) {
                                         return std::norm(std::polar(1.0, 3 * w * w / rig_gravity) - lift(w));
                                     }))).epsilon(3e-3));
    CHECK(results.sea.states[0].air_gaps.at(0).most_probable_minimum == Approx(12 - rise.most_probable_maximum));
}

TEST_CASE("Spreading shares the waves among the solved headings, or says what is missing", "[sea]") {
    Rig rig;
    const double long_crested = sea_statistic(rig.solve(), "buoy.surge").standard_deviation;
    rig.storm().systems[0].spreading.shape = sea::SpreadingShape::cos2n;
    CHECK(sea_warns(rig.solve(), "sea_heading_range"));
    rig.input.headings = {0, 30, 60, 90, 270, -60, 330, 360};
    const Results spread = rig.solve();
    CHECK(sea_statistic(spread, "buoy.surge").standard_deviation ==
          Approx(long_crested * std::sqrt(0.75)).epsilon(1e-6));
    CHECK(spread.warnings.empty());
    rig.input.headings = {0, 90, 180, 270};
    CHECK(sea_warns(rig.solve(), "sea_heading_step"));
    rig.highest = 0.8;
    CHECK(sea_warns(rig.solve(), "sea_frequency_range"));
    rig.step = 0.3;
    CHECK(sea_warns(rig.solve(), "sea_frequency_step"));
    rig.highest = 0.2;
    CHECK(rig.solve().sea.states.empty());
}

TEST_CASE("Mean and slow drift match their integrals", "[sea]") {
    Rig rig;
    rig.drift = 1e4;
    rig.damping_ratio = 0.01;
    const Results results = rig.solve();
    const sea::SeaState sea(rig.storm().systems);
    const double mean = rig.integral([&](double w) { return 2 * rig.drift * w; });
    const double density = rig.integral([&](double w) { return 8 * sea(w + 0.06) * square(rig.drift * (w + 0.03)); });
    const double stiffness = rig_mass * square(0.06);
    const DriftResponse surge = sea_statistic(results, "buoy.surge").drift.value_or(DriftResponse{});
    CHECK(results.sea.states[0].mean_drift_force.at(0) == Approx(mean).epsilon(1e-3));
    CHECK(surge.mean == Approx(mean / stiffness).epsilon(1e-3));
    CHECK(surge.slow_standard_deviation ==
          Approx(std::sqrt(pi * density * 0.06 / (4 * 0.01)) / stiffness).epsilon(0.01));
    CHECK(surge.slow_period == Approx(2 * pi / 0.06).epsilon(0.01));
    CHECK_FALSE(sea_warns(results, "sea_slow_drift_undamped"));
    rig.damping_ratio = 1e-3;
    CHECK(sea_warns(rig.solve(), "sea_slow_drift_undamped"));
    rig.surge_natural = 0;
    CHECK_FALSE(sea_statistic(rig.solve(), "buoy.surge").drift);
    Matrix6& quadratic = rig.input.sea.quadratic_damping.emplace_back().matrix;
    quadratic[2][2] = quadratic[4][4] = 1;
    CHECK_FALSE(sea_warns(rig.solve(), "sea_drift_resonance"));
    quadratic[2][2] = quadratic[4][4] = 1e6;
    CHECK(sea_warns(rig.solve(), "sea_drift_resonance"));
}

TEST_CASE("Simulated motions have the variance of the spectral method", "[sea]") {
    Rig rig;
    rig.drift = 1e4;
    rig.damping_ratio = 0.15;
    rig.input.headings = {-90, -60, -30, 0, 30, 60, 90};
    rig.storm().systems[0].spreading.shape = sea::SpreadingShape::cos2n;
    rig.storm().systems.push_back({{.significant_height = 2, .peak_period = 16}, 60});
    rig.storm().time_series = true;
    const Results results = rig.solve();
    for (const char* name : {"elevation", "buoy.surge", "buoy.heave", "buoy.excitation.surge", "buoy.mooring.pitch"})
        CHECK(history_deviation(sea_history(results, name)) ==
              Approx(sea_statistic(results, name).standard_deviation).epsilon(0.01));
    const DriftResponse surge = sea_statistic(results, "buoy.surge").drift.value_or(DriftResponse{});
    CHECK(history_mean(sea_history(results, "buoy.drift_force.surge")) ==
          Approx(results.sea.states[0].mean_drift_force[0]).epsilon(0.01));
    CHECK(history_deviation(sea_history(results, "buoy.drift_force.surge")) ==
          Approx(results.sea.states[0].slow_drift_force[0]).epsilon(0.08));
    // Three hours hold only a hundred slow cycles.
    CHECK(history_deviation(sea_history(results, "buoy.surge.slow")) ==
          Approx(surge.slow_standard_deviation).epsilon(0.2));

    // The slow motion is the oscillator's answer to the drift force, in phase as well.
    const std::vector<double>& force = sea_history(results, "buoy.drift_force.surge");
    const std::vector<double> direct =
        QuadraticOscillator{rig_mass, 2 * 0.15 * 0.06 * rig_mass, rig_mass * square(0.06)}.integrate(
            force, std::vector<double>(force.size()), results.sea.states[0].time_step);
    for (const int t : {3000, 5000, 9000})
        CHECK(sea_history(results, "buoy.surge.slow")[2 * t + 2] ==
              Approx(direct[t]).margin(0.02 * surge.slow_standard_deviation));
    CHECK(sea_history(rig.solve(), "buoy.heave") == sea_history(results, "buoy.heave"));
    rig.storm().seed = 2;
    CHECK(sea_history(rig.solve(), "buoy.heave") != sea_history(results, "buoy.heave"));
}

TEST_CASE("Linearised drag is within 10 % of direct integration in time", "[sea]") {
    const bool on_plate = GENERATE(false, true);
    const double quadratic = GENERATE(2e4, 2e5, 2e6);
    Rig rig;
    rig.damping_ratio = 0.002;
    if (on_plate) {
        rig.input.sea.plates.push_back({.position = {0, 0, -10}, .area = 2 * quadratic / Water{}.density, .cd = 1});
    } else {
        rig.input.sea.quadratic_damping.emplace_back().matrix[2][2] = quadratic;
    }
    const sea::Realization waves =
        sea::realize(sea::SeaState(rig.storm().systems), {.duration = 21600, .time_step = 0.125});
    const std::vector<double> force = sea::time_series(waves, [](const auto&) { return Complex(rig_force); });
    const std::vector<double> flow = sea::time_series(waves, [&](const sea::WaveComponent& wave) {
        return Complex(0, on_plate ? -wave.omega * std::exp(-10 * square(wave.omega) / rig_gravity) : 0);
    });
    const QuadraticOscillator heave{rig_mass, 2 * 0.002 * rig.natural * rig_mass, rig_mass * square(rig.natural),
                                    quadratic};
    const double ratio = sea_statistic(rig.solve(), "buoy.heave").standard_deviation /
                         history_deviation(heave.integrate(force, flow, 0.125));
    CAPTURE(on_plate, quadratic);
    CHECK(ratio == Approx(1).margin(0.1));
}

TEST_CASE("At resonance in a regular wave, the drag alone balances the force", "[sea]") {
    Rig rig;
    rig.natural = 0.6;
    rig.damping_ratio = 1e-9;
    rig.input.sea.quadratic_damping.emplace_back().matrix[2][2] = 1e5;
    rig.input.sea.wave_amplitudes = {0.5, 4};
    const Results results = rig.solve();
    CHECK_FALSE(sea_warns(results, "drag_not_converged"));
    REQUIRE(results.sea.regular.size() == 2);
    for (const RegularDragResults& regular : results.sea.regular) {
        const double speed = std::sqrt(rig_force * regular.wave_amplitude / (8 / (3 * pi) * 1e5));
        CHECK(regular.rao(8, 0, 2).imag() * regular.wave_amplitude == Approx(speed / 0.6).epsilon(1e-3));
    }
}

TEST_CASE("A member's force is Morison's", "[sea]") {
    Rig rig;
    rig.natural = rig.surge_natural = 1e4;  // held still
    rig.input.sea.members.push_back({.from = {0, 0, 5}, .to = {0, 0, -30}, .diameter = 2, .cd = 0, .cm = 2});
    const double inertia = 2 * Water{}.density * pi * rig_gravity;
    CHECK(sea_statistic(rig.solve(), "buoy.morison.surge").standard_deviation ==
          Approx(inertia *
                 std::sqrt(rig.integral([](double w) { return square(std::expm1(-30 * w * w / rig_gravity)); })))
              .epsilon(2e-3));

    // A short piece with drag alone: F = ½ ρ C_D D L √(8/π) σ u.
    rig.input.sea.members[0] = {.from = {0, 0, -5.05}, .to = {0, 0, -4.95}, .diameter = 2, .cd = 1.2};
    const double variance = rig.integral([](double w) { return square(w * std::exp(-5 * w * w / rig_gravity)); });
    CHECK(sea_statistic(rig.solve(), "buoy.morison.surge").standard_deviation ==
          Approx(Water{}.density * 0.12 * std::sqrt(8 / pi) * variance).epsilon(2e-3));

    // Across a level member the flow is circular, and its speed has Rayleigh's distribution.
    rig.input.sea.members[0] = {.from = {0, -0.05, -5}, .to = {0, 0.05, -5}, .diameter = 2, .cd = 1.2};
    CHECK(sea_statistic(rig.solve(), "buoy.morison.heave").standard_deviation ==
          Approx(Water{}.density * 0.12 * 1.5 * std::sqrt(pi / 2) * variance).epsilon(2e-3));
}

TEST_CASE("The long term sums the sea states by their cycles", "[sea]") {
    const bool with_drag = GENERATE(false, true);
    Rig rig;
    if (with_drag) rig.input.sea.quadratic_damping.emplace_back().matrix[2][2] = 1e5;
    rig.input.headings = {0, 90};
    const ResponseStatistics rough = sea_statistic(rig.solve(), "buoy.heave");
    rig.storm().systems[0].spectrum = {.significant_height = 4, .peak_period = 9};
    const Results mild_results = rig.solve();
    const ResponseStatistics& mild = sea_statistic(mild_results, "buoy.heave");
    const double mild_surge = sea_statistic(mild_results, "buoy.surge").standard_deviation;
    rig.input.sea.long_term =
        LongTerm{.cells = {{6, 10, 1}, {4, 9, 9}},
                 .period = ScatterPeriod::peak,
                 .headings = {0, 90},
                 .heading_weights = {1, 3},
                 .return_periods = {20},
                 .limits = {{"buoy.heave", LimitStatistic::significant_amplitude, 1.01 * mild.significant_amplitude},
                            {"buoy.surge", LimitStatistic::standard_deviation, 0.99 * mild_surge}}};
    const LongTermResults results = rig.solve().sea.long_term.value_or(LongTermResults{});
    const double level = results.responses.at(3).return_values.at(0);
    const auto crossings = [&](const ResponseStatistics& sea) {
        return 20 * 365.25 * 86400 / sea.zero_crossing_period * std::exp(-square(level / sea.standard_deviation) / 2);
    };
    CHECK(0.1 * crossings(rough) + 0.9 * crossings(mild) == Approx(1).epsilon(1e-3));
    CHECK(results.operability.at(0).fraction == Approx(0.9));
    CHECK(results.operability.at(1).by_heading == std::vector{0.0, 1.0});
    CHECK(results.combined_operability == Approx(0.9 * 0.75));
}

TEST_CASE("Faults in seas and drag are refused before solving", "[sea]") {
    const auto refuses = [](const char* words, const std::function<void(SeaCase&)>& spoil) {
        Rig rig;
        rig.input.water.depth = 50;
        spoil(rig.input.sea);
        CHECK_THROWS_WITH(validate_sea(rig.input), Catch::Contains(words));
    };
    refuses("in seconds", [](SeaCase& sea) { sea.conditions[0].duration = 3; });
    refuses("already", [](SeaCase& sea) { sea.points.assign(2, {0, "crane"}); });
    refuses("length", [](SeaCase& sea) { sea.members.push_back({0, {0, 0, -1}, {0, 0, -1}, 1, 1}); });
    refuses("seabed", [](SeaCase& sea) { sea.members.push_back({0, {0, 0, -60}, {0, 0, -1}, 1, 1}); });
    refuses("out of the water", [](SeaCase& sea) { sea.plates.push_back({.position = {0, 0, 20}, .area = 1}); });
    refuses("no body 3", [](SeaCase& sea) { sea.points.push_back({3, "crane"}); });
    refuses("no body has", [](SeaCase& sea) { sea.wave_amplitudes = {1}; });
    refuses("no response", [](SeaCase& sea) {
        sea.long_term = LongTerm{.cells = {{2, 8, 1}}, .limits = {{.response = "buoy.heav", .value = 1}}};
    });
}
