// Usage: benchmark_stages CASE FOLDER
// Prints the processor time of each stage on one thread, for dense matrices in single precision.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <optional>

#include "havelock/analysis/solve.hpp"
#include "havelock/bem/equations.hpp"
#include "havelock/green/influence.hpp"
#include "havelock/io/case/read_case.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/model/prepare.hpp"

namespace {

using namespace havelock;

template <class Job>
double milliseconds(const Job& job) {
    const std::clock_t start = std::clock();
    job();
    return 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void print_stage(std::string_view stage, std::string_view when, double time) {
    fmt::print("| {} | {} | {:.2f} |\n", stage, when, time);
}

bem::Problem problem_of(const Case& input, const Prepared& prepared) {
    bem::Problem problem{prepared.surface, prepared.symmetry, input.water};
    for (const PreparedBody& body : prepared.bodies) problem.reference_points.push_back(body.reference_point);
    for (const double heading : input.headings) problem.headings.push_back(radians(heading));
    problem.formulation = input.solver.formulation;
    return problem;
}

/// Each stage includes those before it, so its own time is a difference.
void time_frequencies(const bem::Solver& solver, const std::vector<double>& frequencies) {
    const bem::Discretisation shared(solver.problem(), {}, infinity);
    if (shared.full.matrices() != bem::Matrices::dense) throw Error("this mesh is too large for dense matrices");
    // The first use of the matrices' memory costs more than the later ones.
    bem::dense_equations<float>(shared, frequencies.front(), {});
    solver.solve(frequencies.front(), false, {});

    double tables = 0;
    double entries = 0;
    double equations = 0;
    double solution = 0;
    for (const double omega : frequencies) {
        std::optional<green::Influence<float>> influence;
        green::LayerValues<float> values;
        tables +=
            milliseconds([&] { influence.emplace(shared.surface().panels, shared.near, omega, shared.problem.water); });
        entries += milliseconds([&] {
            for (const int panel : shared.basis().representatives())
                influence->column(panel, shared.basis().members(), values);
        });
        equations += milliseconds([&] { bem::dense_equations<float>(shared, omega, {}); });
        solution += milliseconds([&] { solver.solve(omega, false, {}); });
    }
    const auto count = static_cast<double>(frequencies.size());
    print_stage("Green function: tables", "each frequency", tables / count);
    print_stage("Green function: entries", "each frequency", entries / count);
    print_stage("Assembly of the blocks", "each frequency", (equations - entries - tables) / count);
    print_stage("Solution and forces", "each frequency", (solution - equations) / count);
}

void time_field(const bem::Solver& solver, double omega) {
    double reach = 0;
    for (const mesh::Panel& panel : solver.problem().surface.panels) reach = std::max(reach, norm(panel.centroid));
    std::vector<Vec3> spiral;
    spiral.reserve(1000);
    for (int i = 0; i < 1000; ++i) spiral.push_back(rotate_about_z({reach * (1.2 + i / 500.0), 0, 0}, i));
    const bem::Solution solution = solver.solve(omega, true, {});
    Array<Complex, 2> weights(1, solution.density.extent(0));
    std::ranges::fill(weights, 1.0);
    print_stage("Field at 1,000 points", "each field",
                milliseconds([&] { solver.flow(solution, weights, {spiral}, {}); }));
}

void time_stages(const char* case_file, const char* folder) {
    Case input;
    const double reading = milliseconds([&] { input = io::read_case(case_file, {}); });
    fmt::print("| Stage of {} | How often | ms |\n| --- | --- | --- |\n", input.name);
    print_stage("Reading", "once", reading);
    Prepared prepared;
    print_stage("Repair, lid and symmetry", "once", milliseconds([&] { prepared = prepare(input); }));
    std::optional<bem::Solver> solver;
    print_stage("Near panel integrals", "once",
                milliseconds([&] { solver.emplace(problem_of(input, prepared), bem::Work{}); }));
    if (solver) {
        time_frequencies(*solver, input.omega);
        time_field(*solver, input.omega[input.omega.size() / 2]);
    }
    solver.reset();
    const Results results = solve(input, {.threads = 1});
    print_stage(fmt::format("Output of {} frequencies", input.omega.size()), "once",
                milliseconds([&] { io::write_results(results, input.output, folder, {.threads = 1}); }));
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 3) throw Error("usage: benchmark_stages CASE FOLDER");
        time_stages(argv[1], argv[2]);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "error: %s\n", error.what());
        return 1;
    }
}
