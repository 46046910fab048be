#include <catch2/catch.hpp>
#include <map>
#include <mutex>

#include "havelock/analysis/memory_plan.hpp"
#include "havelock/analysis/record.hpp"
#include "havelock/analysis/record_store.hpp"
#include "support/cases.hpp"
#include "support/refusal.hpp"

using namespace havelock;
using Catch::Contains;
using testing::relative_difference;

namespace {

struct MemoryStore : RecordStore {
    std::map<std::string, std::string> records;
    std::mutex turn;

    std::optional<std::string> load(const std::string& key) override {
        const std::scoped_lock lock(turn);
        return records.contains(key) ? std::optional(records[key]) : std::nullopt;
    }
    void save(const std::string& key, std::string_view bytes) override {
        const std::scoped_lock lock(turn);
        records[key] = bytes;
    }
};

/// Ranks that take turns, the highest first, in one process.
struct RanksInTurn : Ranks {
    int current = 0;
    std::vector<std::string> sent;

    int rank() const override { return current; }
    int size() const override { return 3; }
    std::vector<std::string> gather(std::vector<std::string> items) override {
        sent.insert(sent.end(), items.begin(), items.end());
        return current == 0 ? sent : std::vector<std::string>{};
    }
    std::string broadcast(std::string /*bytes*/) override { throw Error("rank {} cannot wait", current); }
};

/// Three frequencies and the limits, with a field and a probe.
Case swept_case() {
    Case input = testing::bare_case({testing::floating_box()}, {1.2, 0.6, 0.9}, 30);
    input.headings = {0, 40};
    input.limits = true;
    input.output.field_omega = {{0.9}};
    input.output.free_surface.points = {{7, 6}};
    input.output.probes = {{"bow", {14, 2, -1}}};
    return input;
}

void check_same_results(const Results& actual, const Results& expected, double tolerance) {
    CHECK(relative_difference(actual.added_mass, expected.added_mass) <= tolerance);
    CHECK(relative_difference(actual.added_mass_infinite, expected.added_mass_infinite) <= tolerance);
    CHECK(relative_difference(actual.rao, expected.rao) <= tolerance);
    CHECK(relative_difference(actual.probes.at(0).pressure.total, expected.probes.at(0).pressure.total) <= tolerance);
    CHECK(relative_difference(actual.fields.at(0).elevation.radiated, expected.fields.at(0).elevation.radiated) <=
          tolerance);
}

}  // namespace

TEST_CASE("results do not depend on threads or ranks") {
    const Case input = swept_case();
    const Results expected = solve(input, {.threads = 1});
    CHECK(expected.omega == std::vector{0.6, 0.9, 1.2});
    check_same_results(solve(input, {.threads = 2}), expected, 1e-4);
    check_same_results(solve(input, {.threads = 10}), expected, 1e-4);

    RanksInTurn ranks;
    for (ranks.current = 2; ranks.current > 0; --ranks.current) {
        CHECK(solve(input, {.threads = 1, .ranks = &ranks}).omega.empty());
    }
    check_same_results(solve(input, {.threads = 1, .ranks = &ranks}), expected, 0);
    ranks.sent.clear();
    CHECK_THROWS_WITH(solve(input, {.threads = 1, .ranks = &ranks}), Contains("no rank gave"));
}

TEST_CASE("stored frequencies are reused unless something that they depend on has changed") {
    Case input = swept_case();
    input.output.mean_drift = GENERATE(false, true);
    MemoryStore store;
    CHECK(solve(input, {.threads = 1, .store = &store}).reused_frequencies == 0);
    const auto reused_after = [&](auto change) {
        Case changed = input;
        change(changed);
        MemoryStore copy;
        copy.records = store.records;
        const Results resumed = solve(changed, {.threads = 1, .store = &copy});
        const Results fresh = solve(changed, {.threads = 1});
        check_same_results(resumed, fresh, 1e-5);
        if (input.output.mean_drift)
            CHECK(relative_difference(resumed.mean_drift.total, fresh.mean_drift.total) < 1e-5);
        return resumed.reused_frequencies;
    };
    CHECK(reused_after([](Case& c) { c.bodies[0].radii_of_gyration = Vec3{4, 8, 8}; }) == 5);
    CHECK(reused_after([](Case& c) { c.bodies[0].stiffness[0][0] = 1e5; }) == 5);
    CHECK(reused_after([](Case& c) { c.omega.push_back(0.3); }) == 5);
    if (input.output.mean_drift) return;

    CHECK(reused_after([](Case& c) { c.output.free_surface.points = {{5, 5}}; }) == 4);
    CHECK(reused_after([](Case& c) { c.output.probes[0].position.x = 15; }) == 2);
    CHECK(reused_after([](Case& c) { c.water.depth = 31; }) == 0);
    CHECK(reused_after([](Case& c) { c.water.density = 1000; }) == 0);
    CHECK(reused_after([](Case& c) { c.headings[1] = 41; }) == 0);
    CHECK(reused_after([](Case& c) { c.bodies[0].position.x = 1e-6; }) == 0);
    CHECK(reused_after([](Case& c) { c.bodies[0].position.x = -3e-15; }) >= 2);  // as another build might round
    CHECK(reused_after([](Case& c) { c.bodies[0].reference_point.z = -1; }) == 0);
    CHECK(reused_after([](Case& c) { c.solver.lid = Lid::none; }) == 0);
    CHECK(reused_after([](Case& c) { c.solver.formulation = bem::Formulation::potential; }) == 0);
    for (auto& [key, bytes] : store.records) bytes.pop_back();
    CHECK(reused_after([](Case&) {}) == 0);
}

TEST_CASE("a cancelled run keeps what it has solved") {
    MemoryStore store;
    int done = 0;
    const auto count = [&](const Progress& progress) { done = progress.done; };
    CHECK_THROWS_AS(solve(swept_case(), {1, count, [&] { return done == 2; }, &store}), Cancelled);
    CHECK(solve(swept_case(), {1, count, {}, &store}).reused_frequencies == 2);
    CHECK(done == 5);
}

TEST_CASE("a failure in one thread comes out as itself") {
    struct FullStore : MemoryStore {
        void save(const std::string& /*key*/, std::string_view /*bytes*/) override { throw Error("disk {}", "full"); }
    } store;
    CHECK_THROWS_WITH(solve(swept_case(), {.threads = 2, .store = &store}), "disk full");
}

TEST_CASE("a record that is cut short, or whose sizes are absurd, is refused") {
    analysis::Record record;
    record.solution.added_mass = Array<double, 2>(6, 6);
    record.solution.added_mass(2, 3) = 7;
    record.field_key = "key";
    std::string bytes = analysis::encode(record);
    CHECK(analysis::decode(bytes).value_or(analysis::Record{}).solution.added_mass(2, 3) == 7);
    for (std::size_t size = 0; size < bytes.size(); ++size) REQUIRE(!analysis::decode(bytes.substr(0, size)));
    bytes.replace(16, 3, 3, '\x7f');
    CHECK(!analysis::decode(bytes));
}

TEST_CASE("threads are planned from the memory") {
    const auto plan = [](int frequencies, double available, int threads) {
        const auto [at_once, each, memory] = analysis::plan_threads({{1000, 1000}, 0, frequencies}, available, threads);
        return std::array{at_once, each};
    };
    CHECK(plan(100, 1e6, 8) == std::array{8, 1});
    CHECK(plan(2, 1e6, 8) == std::array{2, 4});
    CHECK(plan(100, 4000, 8) == std::array{2, 4});
    CHECK(plan(100, 2000, 8) == std::array{1, 8});
    CHECK(plan(100, 7500, 8) == std::array{4, 2});
    CHECK(analysis::plan_threads({{0, 3'000'000'000, bem::Method::compressed}, 0, 100}, 1e12, 8).threads_each == 8);
    CHECK_THROWS_WITH(analysis::require_memory({{2'000'000'000, 5'000'000'000}, 0, 1}, 4e9, {}),
                      Contains("needs 7 GB") && Contains("4 GB is available"));
}

TEST_CASE("a wrong case is refused with its cause") {
    const auto refusal = [](auto spoil) -> std::string {
        Case input = swept_case();
        spoil(input, input.bodies[0]);
        return testing::refusal_of([&] { solve(input, {.threads = 1}); });
    };
    const double nan = std::nan("");
    CHECK_THAT(refusal([](Case& c, Body&) { c.omega.clear(); }), Contains("waves.omega is empty"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.omega[0] = 0; }), Contains("limits = true"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.omega[0] = -1; }), Contains("omega includes -1"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.omega[0] = 500; }), Contains("units"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.omega.resize(20'001, 1); }), Contains("limit is 20000"));
    CHECK_THAT(refusal([&](Case& c, Body&) { c.headings[0] = nan; }), Contains("headings includes nan"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.water.depth = -3; }), Contains("depth"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.bodies.clear(); }), Contains("body is empty"));
    CHECK_THAT(refusal([](Case& c, Body& b) { c.bodies.push_back(Body(b)); }), Contains("repeats the name"));
    CHECK_THAT(refusal([](Case&, Body& b) { b.mass = 0; }), Contains("body.0.mass is 0"));
    CHECK_THAT(refusal([&](Case&, Body& b) { b.stiffness[1][2] = nan; }), Contains("stiffness"));
    CHECK_THAT(refusal([](Case&, Body& b) { b.damping[3][3] = -1; }), Contains("mode 4"));
    CHECK_THAT(refusal([](Case&, Body& b) { b.inertia = Matrix3{}; }), Contains("keep one"));
    CHECK_THAT(refusal([](Case&, Body& b) {
                   b.radii_of_gyration.reset();
                   b.inertia = Matrix3{{{1, 2, 0}, {2, 1, 0}, {0, 0, 1}}};
               }),
               Contains("negative about some axis"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.coupling.mass = Array<double, 2>(5, 5); }), Contains("6×6"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.output.probes[0].position = {1, 1, -2}; }), Contains("inside a body"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.output.probes[0].position.z = 1; }), Contains("outside the water"));
    CHECK_THAT(refusal([](Case& c, Body&) { c.output.free_surface.x = {{5, -5}}; }), Contains("lower first"));
    CHECK_THAT(refusal([](Case& c, Body&) {
                   c.omega.resize(20'000, 1);
                   c.headings.resize(3'000);
                   c.bodies.resize(1'000);
               }),
               Contains("GB of memory"));
}
