// A program as it might have been written against the release. It takes a mesh file, and a folder for the results.

#include <cstddef>
#include <iostream>
#include <type_traits>

namespace {

int broken = 0;

void hold(bool holds, const char* claim) {
    if (holds) return;
    std::cerr << "no longer true: " << claim << '\n';
    ++broken;
}

/// Has the function compiled and linked, without calling it.
template <class Function>
void keep(Function* function) {
    [[maybe_unused]] static Function* volatile kept = nullptr;
    kept = function;
}

constexpr std::size_t aligned(std::size_t offset, std::size_t alignment) {
    return (offset + alignment - 1) / alignment * alignment;
}

}  // namespace

#define HOLDS(...) hold((__VA_ARGS__), #__VA_ARGS__)
// A field put between two others would silently take a value that is given by position.
#define AFTER(Type, before, field) \
    aligned(offsetof(Type, before) + sizeof(Type::before), alignof(decltype(Type::field)))

// Written by ../headers.py: every released struct, field, default, enumerator, constant and function.
#if __has_include("uses.hpp")
#include "uses.hpp"
#endif

#include <havelock/analysis/solve.hpp>
#include <havelock/io/mesh/read_mesh.hpp>
#include <havelock/io/results/write_results.hpp>

namespace {

using namespace havelock;

void use_arrays() {
    Array<double, 2> matrix(2, 3);
    matrix(1, 2) = 5;
    HOLDS(matrix.extent(1) == 3 && matrix.size() == 6 && !matrix.empty() && Array<Complex, 3>().empty());
    HOLDS(matrix.slice(1)[2] == 5 && matrix.data()[5] == 5 && matrix.end() - matrix.begin() == 6);
}

void use_errors() {
    HOLDS(std::is_base_of_v<std::runtime_error, Error> && std::is_base_of_v<Error, InputError>);
    HOLDS(std::is_base_of_v<Error, Cancelled>);
    HOLDS(Error("{} m", 3).what() == Error(std::string("3 m")).what() + std::string());
    HOLDS(InputError({"a.toml", 2}, "{} m", 3).what() == located({"a.toml", 2}, "3 m"));
}

/// The case of ../inputs/box.toml.
Case box_case(const char* mesh) {
    Body box{.name = "box",
             .mesh = io::read_mesh(mesh).mesh,
             .center_of_gravity = Vec3{0, 0, -0.5},
             .radii_of_gyration = Vec3{0.75, 1.25, 1.5}};
    box.stiffness[0][0] = box.stiffness[1][1] = 1024;
    box.stiffness[5][5] = 2048;
    return {"box", "", {8}, {1, 2}, {30}, true, {box}};
}

}  // namespace

int main(int count, char** arguments) try {
    if (count != 3) return 2;
    use_arrays();
    use_errors();
    const Case input = box_case(arguments[1]);
    Results results = solve(input, {1});
    // A released program knows a surface only by these fields.
    const mesh::Surface solved = results.surface;
    HOLDS(solved.hull_count == results.bodies[0].panels && solved.hull_count < solved.size());
    results.surface = {solved.vertices, solved.faces, solved.panels, solved.body, solved.hull_count};
    io::write_results(results, input.output, arguments[2]);
    return broken == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
