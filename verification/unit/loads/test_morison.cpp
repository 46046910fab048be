#include "havelock/loads/morison.hpp"

#include "havelock/loads/carrier_waves.hpp"
#include "havelock/loads/maccamy_fuchs.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::loads;
using namespace havelock::testing;
using Catch::Contains;
using waves::Stretching;
using waves::Theory;
using waves::Wave;

namespace {

Wave unstretched_wave(double height, double period, double depth, double current = 0) {
    return Wave({Theory::linear, height, period, {}, {depth}, current, {}, Stretching::none});
}

double standard_deviation_along_x(const std::vector<Vec3>& history) {
    double sum = 0;
    for (const Vec3& value : history) sum += square(value.x);
    return std::sqrt(sum / history.size());
}

}  // namespace

TEST_CASE("the pile of Liu, Li and Han takes the checked loads") {
    const auto [theory, force, moment] =
        GENERATE(std::tuple(Theory::stream, 167.1, 5787.0), std::tuple(Theory::stokes5, 162.3, 5492.0));
    const Wave wave({theory, 19.81, 13, {}, textbook_water(36.58)});
    Member pile = vertical_pile(0, 0, 1.83, wave.input().water);
    pile.cd = 1.05;
    pile.cm = 1.4;
    const PileLoads loads = pile_loads(wave, {pile});
    CHECK(loads.max_force.value / 9810 == within(force, 5e-4));  // tonnes-force
    CHECK(loads.max_moment.value / 9810 == within(moment, 5e-4));
}

TEST_CASE("Morison's load in a linear wave equals the closed form") {
    const double depth = GENERATE(8.0, 30.0, 2000.0);
    const double diameter = GENERATE(0.2, 3.0);
    const double a = 1.5, period = 9, omega = 2 * pi / period, weight = 1025 * 9.80665;
    const double k = waves::wavenumber(omega, {depth});
    const double kd = k * depth;
    const double n = 0.5 + kd / std::sinh(2 * kd);
    const double drag = weight * diameter * a * a * n / 2;
    const double inertia = 2 * weight * pi * square(diameter) / 4 * a * std::tanh(kd);
    const double drag_arm = depth * (0.5 + (0.5 - std::tanh(kd) / (2 * kd)) / (2 * n));
    const double inertia_arm = depth - std::tanh(kd / 2) / k;

    const PileLoads loads =
        pile_loads(unstretched_wave(2 * a, period, depth), {vertical_pile(0, 0, diameter, {depth})});
    for (std::size_t i = 0; i < loads.time.size(); i += 17) {
        const double cos = std::cos(omega * loads.time[i]), sin = std::sin(omega * loads.time[i]);
        CHECK(loads.force[i].x == within(drag * cos * std::abs(cos) - inertia * sin, 1e-6));
        CHECK(loads.moment[i].y == within(drag * drag_arm * cos * std::abs(cos) - inertia * inertia_arm * sin, 1e-6));
    }
    CHECK(loads.max_force.value == within(inertia > 2 * drag ? inertia : drag + square(inertia) / (4 * drag), 1e-6));
    CHECK(omega * loads.max_force.time == Approx(-std::asin(std::min(1.0, inertia / (2 * drag)))).margin(1e-4));
    CHECK(loads.min_force.value == within(-loads.max_force.value, 1e-8));
    const double speed = a * omega / std::tanh(kd);
    CHECK(loads.members[0].keulegan_carpenter == within(speed * period / diameter, 1e-9));
    CHECK(loads.members[0].reynolds == within(speed * diameter / 1.19e-6, 1e-9));
    CHECK(loads.members[0].diameter_over_length == within(diameter * k / (2 * pi), 1e-9));
}

TEST_CASE("piles of a group feel the wave at their own phase") {
    const Wave wave = unstretched_wave(2, 8, 20);
    const Water& water = wave.input().water;
    const double length = wave.properties().length;
    const PileLoads one = pile_loads(wave, {vertical_pile(0, 0, 4, water)});
    const std::vector pair{vertical_pile(0, 0, 4, water), vertical_pile(length / 2, 0, 4, water)};
    CHECK(pile_loads(wave, pair).max_force.value < 1e-9 * one.max_force.value);
    const PileLoads abreast = pile_loads(wave, pair, {.heading = 90});
    CHECK(abreast.force[90].y == within(2 * one.force[90].x, 1e-9));
    CHECK(abreast.moment[90].x == within(-2 * one.moment[90].y, 1e-9));
    CHECK(abreast.moment[90].z == within(length / 2 * one.force[90].x, 1e-9));
    const PileLoads later = pile_loads(wave, {vertical_pile(length / 8, 5, 4, water)});
    CHECK(later.max_force.time == Approx(one.max_force.time + 1).margin(1e-4));
}

TEST_CASE("an inclined member agrees with a sum over many short strips") {
    const Wave wave({Theory::stream, 8, 9, {}, {25}, 0.8});
    const Member member = GENERATE(Member{.start = {-12, 3, -28}, .end = {9, -4, 9}, .diameter = 1.2},
                                   Member{.start = {150, 20, 1}, .end = {-140, 0, 0}, .diameter = 0.8});
    const PileLoads loads = pile_loads(wave, {member}, {.cross_current = 0.5, .total_acceleration = true});
    const Vec3 axis = (member.end - member.start) / norm(member.end - member.start);
    const auto normal_part = [&](const Vec3& v) { return cross(axis, cross(v, axis)); };
    for (const int sample : {40, 170, 250}) {
        constexpr int strips = 20000;
        Vec3 force;
        Vec3 moment;
        for (int i = 0; i < strips; ++i) {
            const Vec3 point = member.start + (i + 0.5) / strips * (member.end - member.start);
            const auto flow = point.z < -25 ? std::nullopt : wave.flow(point.x, point.z, loads.time[sample]);
            if (!flow) continue;
            const Vec3 u = normal_part({flow->velocity.x, 0.5, flow->velocity.z});
            const Vec3 a =
                normal_part({flow->acceleration.x + flow->convective.x, 0, flow->acceleration.z + flow->convective.z});
            const Vec3 part = 1025 * member.diameter / 2 * (norm(u) * u + pi * member.diameter * a) *
                              norm(member.end - member.start) / strips;
            force += part;
            moment += cross(point + Vec3{0, 0, 25}, part);
        }
        CHECK(norm(loads.force[sample] - force) < 2e-3 * norm(force));
        CHECK(norm(loads.moment[sample] - moment) < 2e-3 * norm(moment));
    }
    CHECK(warns(loads.warnings, "slamming") == (member.start.x > 0));
}

TEST_CASE("a pipeline is lifted by the flow across it") {
    const Wave wave = unstretched_wave(4, 10, 15, 0.5);
    const PileLoads loads = pile_loads(wave, {seabed_pipeline({0, -5, 0}, {0, 5, 0}, 0.6, {15})});
    const waves::Flow flow = wet_flow(wave, 0, -14.7);
    const double dynamic = 1025 / 2.0 * 0.6 * 10 * square(flow.velocity.x);
    CHECK(loads.force[180].x == within(0.7 * dynamic, 1e-9));
    CHECK(loads.force[180].z == within(0.9 * dynamic + 3.29 * 1025 * pi * 0.09 * 10 * flow.acceleration.z, 1e-9));
    CHECK(loads.max_uplift.value == within(loads.force[180].z, 1e-3));
}

TEST_CASE("a wide pile takes MacCamy and Fuchs's load") {
    const Wave wave = unstretched_wave(1, 5, 20);
    const PileLoads loads = pile_loads(wave, {vertical_pile(0, 0, 12, {20})});
    const MacCamyFuchs exact(6, 2 * pi / 5, {20});
    CHECK(loads.members[0].diffraction);
    CHECK(loads.max_force.value == within(std::abs(exact.force()) / 2, 1e-8));
    CHECK(loads.max_moment.value == within(std::abs(exact.moment()) / 2, 1e-8));
    CHECK(loads.max_force.time == Approx(std::arg(exact.force()) * 5 / (2 * pi)).margin(1e-4));
    CHECK_THAT(loads.warnings.at(0).message, Contains("havelock run"));
    CHECK(warns(pile_loads(wave, {{.start = {0, 0, -20}, .end = {9, 0, 5}, .diameter = 12}}).warnings,
                "member_not_slender"));
}

TEST_CASE("carrier waves reproduce the sum of all components") {
    const Water water{GENERATE(15.0, 600.0)};
    const double reach = GENERATE(0.0, 60.0);
    sea::Realization waves = sea::realize(
        sea::SeaState({{.spectrum = {.significant_height = 4, .peak_period = 9}}}, water), {.duration = 300});
    std::erase_if(waves.components, [](const sea::WaveComponent& wave) { return wave.omega > 2.8; });
    std::vector<waves::LinearComponent> all;
    for (const auto& wave : waves.components) {
        all.push_back({wave.amplitude, waves::wavenumber(wave.omega, water), wave.omega, wave.omega});
    }
    const waves::LinearField direct(all, {water});
    const CarrierWaves carriers(waves, water, 200, reach);
    for (const int sample : {0, 333}) {
        const waves::LinearField carried(carriers.at(sample), {water});
        for (const double x : {200 - reach, 200 + reach / 3}) {
            for (const double z : {-3.0, -14.0, -water.depth / 4}) {
                const waves::Flow a = carried.column(x, 0, {&z, 1})[0];
                const waves::Flow b = direct.column(x, sample * waves.time_step, {&z, 1})[0];
                CHECK(a.velocity.x == Approx(b.velocity.x).margin(3e-4));
                CHECK(a.acceleration.z == Approx(b.acceleration.z).margin(3e-4));
            }
        }
    }
}

TEST_CASE("the inertia load in a low random sea has the variance of its spectrum") {
    const RandomSea sea{
        .spectrum = {.significant_height = 0.1, .peak_period = 7}, .water = {25}, .duration = 900, .time_step = 0.5};
    const double diameter = GENERATE(2.0, 20.0);
    Member pile = vertical_pile(30, 0, diameter, sea.water);
    pile.cd = 0;
    const sea::Spectrum spectrum(sea.spectrum, sea.water);
    double variance = 0;
    for (int i = 30; i < 359; ++i) {
        const double omega = (i + 0.5) / 100;
        const double slender =
            1025 * 9.80665 * pi * square(diameter) / 2 * std::tanh(25 * waves::wavenumber(omega, sea.water));
        variance += spectrum(omega) / 100 *
                    square(diameter < 10 ? slender : std::abs(MacCamyFuchs(diameter / 2, omega, sea.water).force()));
    }
    const PileLoads loads = pile_loads(sea, {pile});
    CHECK(standard_deviation_along_x(loads.force) == within(std::sqrt(variance), 3e-3));
    CHECK(loads.max_force.value > 2 * std::sqrt(variance));
}

TEST_CASE("members that make no sense are refused or flagged") {
    const Wave wave = unstretched_wave(2, 8, 20);
    const auto refusal = [&](const Member& member) { return refusal_of([&] { pile_loads(wave, {member}); }); };
    CHECK_THAT(refusal({.end = {0, 0, -5}, .diameter = -1}), Contains("diameter of 'member 1'"));
    CHECK_THAT(refusal({.diameter = 1}), Contains("same point"));
    CHECK_THAT(refusal({.end = {0, std::nan(""), -5}, .diameter = 1}), Contains("coordinate"));
    CHECK_THAT(refusal({.end = {1e8, 0, -5}, .diameter = 1}), Contains("wavelengths"));
    CHECK_THAT(refusal_of([&] { pile_loads(wave, {}); }), Contains("number of members"));
    CHECK_THAT(refusal_of([] { vertical_pile(0, 0, 1, {}); }), Contains("seabed"));
    CHECK(warns(pile_loads(wave, {{.start = {0, 0, 5}, .end = {0, 0, 25}, .diameter = 1}}).warnings, "member_dry"));
}
