#include <catch2/catch.hpp>
#include <cmath>

#include "havelock/checks/checks.hpp"
#include "support/cases.hpp"

namespace havelock::checks {
namespace {

/// Bodies apart from one another, each of whose modes has the damping exp(−(ω − 1)² / 2σ²). Its impulse response is
/// then 2/π √(2π) σ exp(−σ²t² / 2) cos t.
Results bodies_with_damping_peak(int bodies, double sigma) {
    Results results;
    results.bodies.resize(bodies);
    for (int mode = 0; mode < 6 * bodies; ++mode) results.dofs.push_back(fmt::format("mode{}", mode));
    for (int w = 1; w <= 50; ++w) results.omega.push_back(0.04 * w);
    results.added_mass = results.damping = Array<double, 3>(results.omega.size(), 6 * bodies, 6 * bodies);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        const double damping = std::exp(-square((results.omega[w] - 1) / sigma) / 2);
        for (int i = 0; i < 6 * bodies; ++i) results.damping(w, i, i) = damping;
    }
    add_impulse_responses(results);
    return results;
}

bool notes_the_end(const Results& results) {
    return std::ranges::any_of(results.notes,
                               [](const std::string& note) { return note.find("end at") < note.size(); });
}

}  // namespace

TEST_CASE("Impulse responses of few bodies last as long as the frequencies resolve") {
    const Results results = bodies_with_damping_peak(2, 0.08);
    CHECK(results.impulse_time.back() == Approx(pi / 0.04));
    CHECK(results.impulse_response(0, 7, 7) == Approx(2 / pi * std::sqrt(2 * pi) * 0.08).epsilon(1e-3));
    CHECK(results.warnings.empty());
    CHECK_FALSE(notes_the_end(results));
}

TEST_CASE("Impulse responses of many bodies are not cut short in silence") {
    // 240 modes leave room for 34 steps, which end at 13 s. The next crest, at 5π s, has exp(−σ² (5π)² / 2) of the
    // peak.
    const Results ringing = bodies_with_damping_peak(40, 0.08);
    REQUIRE(ringing.impulse_time.size() == 34);
    const std::string warning = testing::warning_text(ringing.warnings, "impulse_cut_short");
    CHECK_THAT(warning, Catch::Contains("end at 13 s") && Catch::Contains("240 modes"));
    CHECK(std::stod(warning.substr(warning.find("reaches ") + 8)) == Approx(45.4).margin(1.5));

    const Results decayed = bodies_with_damping_peak(40, 0.28);
    CHECK(decayed.warnings.empty());
    CHECK(notes_the_end(decayed));
}

}  // namespace havelock::checks
