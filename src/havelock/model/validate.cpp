#include "havelock/model/validate.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::model {
namespace {

/// Far above the inertia of the largest ship (1e13 kg·m²), and far below overflow.
constexpr double largest_matrix_entry = 1e30;

void require_count(std::string_view what, std::size_t count, std::size_t least, std::size_t most,
                   const Location& where) {
    if (count < least) throw InputError(where, "the case has no {}; give at least one", what);
    if (count > most) throw InputError(where, "the case has {} {}; the limit is {}", count, what, most);
}

void require_point(const std::string& name, const Vec3& point, const Location& where) {
    for (int axis = 0; axis < 3; ++axis) require_finite(name, point[axis], " m", where);
}

void require_entries(const std::string& name, std::span<const double> entries, const Location& where) {
    for (const double entry : entries) {
        require_between("an entry of " + name, entry, -largest_matrix_entry, largest_matrix_entry, "", where);
    }
}

void require_inertia(const std::string& name, const Matrix3& inertia, const Location& where) {
    for (const auto& row : inertia) require_entries(name, row, where);
    const double size = std::abs(inertia[0][0]) + std::abs(inertia[1][1]) + std::abs(inertia[2][2]);
    double determinant = 0;
    bool negative = false;
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        if (std::abs(inertia[i][j] - inertia[j][i]) > 1e-4 * size) {
            throw InputError(where, "{} has {:g} in row {}, column {}, but {:g} opposite; it must be symmetric", name,
                             inertia[i][j], i + 1, j + 1, inertia[j][i]);
        }
        negative = negative || inertia[i][i] < 0 ||
                   inertia[i][i] * inertia[j][j] - square(inertia[i][j]) < -1e-12 * square(size);
        determinant += inertia[0][i] * (inertia[1][j] * inertia[2][k] - inertia[1][k] * inertia[2][j]);
    }
    if (negative || determinant < -1e-12 * size * square(size)) {
        throw InputError(where, "{} is negative about some axis; check its signs and its products of inertia", name);
    }
}

void validate_body(const Body& body) {
    const Location& where = body.where;
    const auto of = [&](std::string_view what) { return fmt::format("the {} of body '{}'", what, body.name); };
    require_point(of("position"), body.position, where);
    require_point(of("reference point"), body.reference_point, where);
    require_finite(of("yaw"), body.yaw, "°", where);
    if (body.mass) {
        if (!(*body.mass > 0)) throw InputError(where, "{} is {:g} kg; it must be positive", of("mass"), *body.mass);
        require_between(of("mass"), *body.mass, 0, largest_matrix_entry, " kg", where);
    }
    if (body.center_of_gravity) require_point(of("centre of gravity"), *body.center_of_gravity, where);
    if (body.inertia && body.radii_of_gyration) {
        throw InputError(where, "body '{}' has both an inertia and radii of gyration; keep one", body.name);
    }
    if (body.inertia) require_inertia(of("inertia"), *body.inertia, where);
    for (int axis = 0; axis < 3 && body.radii_of_gyration; ++axis) {
        require_not_negative(of("radius of gyration"), (*body.radii_of_gyration)[axis], " m", where);
    }
    for (int i = 0; i < 6; ++i) {
        require_entries(of("stiffness"), body.stiffness[i], where);
        require_entries(of("damping"), body.damping[i], where);
        if (body.damping[i][i] < 0) {
            throw InputError(where, "{} is {:g} in mode {}, which would feed the motion; give zero or more",
                             of("damping"), body.damping[i][i], i + 1);
        }
    }
}

void validate_coupling(std::string_view what, const Array<double, 2>& matrix, const Case& input) {
    if (matrix.empty()) return;
    const std::string name = fmt::format("the coupling {}", what);
    const int rigid = rigid_modes_per_body * static_cast<int>(input.bodies.size());
    const int modes = matrix.extent(0) == rigid ? rigid : mode_count(input);
    if (matrix.extent(0) != modes || matrix.extent(1) != modes) {
        throw InputError(input.where, "{} is {}×{}; with six modes for each body it must be {}×{}", name,
                         matrix.extent(0), matrix.extent(1), modes, modes);
    }
    require_entries(name, {matrix.data(), matrix.size()}, input.where);
}

void validate_output(const OutputOptions& output, const Location& where) {
    for (const double omega : output.field_omega.value_or(std::vector<double>{})) {
        require_positive("a frequency of the fields", omega, " rad/s", where);
    }
    for (const double heading : output.field_headings.value_or(std::vector<double>{})) {
        require_finite("a heading of the fields", heading, "°", where);
    }
    for (const auto& range : {output.free_surface.x, output.free_surface.y}) {
        if (!range) continue;
        const auto [low, high] = *range;
        for (const double end : *range) require_finite("an edge of the free-surface grid", end, " m", where);
        if (low >= high) {
            throw InputError(where, "the free-surface grid runs from {:g} to {:g} m; put the lower first", low, high);
        }
    }
    for (const int count : output.free_surface.points.value_or(std::array{2, 2})) {
        require_between("the number of points along the free-surface grid", count, 2, limits::grid_points, "", where);
    }
    require_count("probes", output.probes.size(), 0, limits::probes, where);
    for (const Probe& probe : output.probes) {
        require_point(fmt::format("the position of probe '{}'", probe.name), probe.position, where);
    }
}

}  // namespace

void validate(const Case& input) {
    const Location& where = input.where;
    waves::require_valid(input.water);
    require_count("frequencies", input.omega.size(), 1, limits::frequencies, where);
    require_count("headings", input.headings.size(), 1, limits::headings, where);
    require_count("bodies", input.bodies.size(), 1, limits::bodies, where);
    for (const double omega : input.omega) {
        if (omega == 0 || omega == infinity) {
            throw InputError(where, "a frequency is {:g} rad/s; leave it out, and use limits = true for it", omega);
        }
        require_between("a frequency", omega, 1e-6, 1e4, " rad/s", where);
    }
    for (const double heading : input.headings) require_finite("a heading", heading, "°", where);

    std::set<std::string> names;
    for (const Body& body : input.bodies) {
        validate_body(body);
        if (!body.name.empty() && !names.insert(body.name).second) {
            throw InputError(body.where, "two bodies are named '{}'; give each its own name", body.name);
        }
    }
    validate_coupling("mass", input.coupling.mass, input);
    validate_coupling("stiffness", input.coupling.stiffness, input);
    validate_coupling("damping", input.coupling.damping, input);
    validate_output(input.output, where);
}

}  // namespace havelock::model
