// Solves a case with the library, writes its results and prints the first body's heave coefficients.
#include <havelock/analysis/solve.hpp>
#include <havelock/io/case/read_case.hpp>
#include <havelock/io/gmsh/import.hpp>
#include <havelock/io/results/write_results.hpp>
#include <iostream>

int main(int argc, char** argv) try {
    if (argc != 3) {
        std::cerr << "usage: heave CASE RESULTS-FOLDER\n";
        return 2;
    }
    const havelock::Case input = havelock::io::read_case(argv[1], {.importer = havelock::io::import_with_gmsh});
    const havelock::Results results = havelock::solve(input);
    havelock::io::write_results(results, input.output, argv[2]);

    const int heave = 2;
    std::cout << "omega (rad/s), added mass (kg), damping (kg/s)\n";
    for (std::size_t w = 0; w < results.omega.size(); ++w) {
        std::cout << results.omega[w] << ", " << results.added_mass(w, heave, heave) << ", "
                  << results.damping(w, heave, heave) << '\n';
    }
} catch (const havelock::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
