#include "havelock/analysis/inspect.hpp"

#include <algorithm>

#include "havelock/analysis/memory_plan.hpp"
#include "havelock/analysis/panel_problem.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/dynamics/structure.hpp"
#include "havelock/equilibrium/at_rest.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/model/validate.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock {

namespace {

std::vector<BodyInspection> measure_panels(const mesh::Surface& surface, std::size_t count) {
    std::vector<BodyInspection> bodies(count);
    std::vector<mesh::Box> bounds(count);
    for (const int p : mesh::wetted(surface)) {
        const mesh::Panel& panel = surface.panels[p];
        BodyInspection& body = bodies[surface.body[p]];
        mesh::Box& box = bounds[surface.body[p]];
        double longest = 0;
        for (int i = 0; i < 4; ++i) {
            box.add(surface.vertices[surface.faces[p][i]]);
            longest = std::max(longest, norm(panel.corners[(i + 1) % 4] - panel.corners[i]));
        }
        body.low = box.low;
        body.high = box.high;
        if (surface.faces[p][2] == surface.faces[p][3]) ++body.triangles;
        body.smallest_area = body.largest_area > 0 ? std::min(body.smallest_area, panel.area) : panel.area;
        body.largest_area = std::max(body.largest_area, panel.area);
        body.largest_aspect_ratio = std::max(body.largest_aspect_ratio, longest / mesh::width(panel));
    }
    return bodies;
}

/// The metacentre lies I/V above the centre of buoyancy, where I is the waterplane's moment about the heeling axis.
void add_metacenters(const Body& given, const mesh::Hydrostatics& hull, const std::optional<Vec3>& center_of_gravity,
                     BodyInspection& body) {
    if (!(hull.volume > 0)) return;
    for (int axis = 0; axis < 2; ++axis) {
        const Vec3 across = rotate_about_z({0, 1, 0}, radians(given.yaw + 90 * axis));
        const double moment = square(across.x) * hull.waterplane_xx + 2 * across.x * across.y * hull.waterplane_xy +
                              square(across.y) * hull.waterplane_yy;
        body.metacenter[axis] = hull.center_of_buoyancy.z + moment / hull.volume;
    }
    if (!center_of_gravity) return;
    const double z = center_of_gravity->z;
    body.metacentric_height = {body.metacenter[0] - z, body.metacenter[1] - z};
}

void mark_unresolved(Prepared& prepared, double wavelength) {
    const auto raise = [&](int panel, mesh::Mark mark) {
        prepared.marks[panel] = std::max(prepared.marks[panel], mark);
    };
    for (const int p : mesh::wetted(prepared.surface)) {
        if (mesh::shortest_wavelength(prepared.surface.panels[p]) > wavelength) raise(p, mesh::Mark::coarse);
    }
    for (const mesh::ThinPlate& plate : mesh::thin_plates(prepared.surface)) {
        if (plate.ratio > mesh::thin_plate_limit) raise(plate.panel, mesh::Mark::thin_plate);
    }
}

MemoryNeed memory_need(const Case& input, const Prepared& prepared, Warnings& warnings) {
    const bem::Problem problem = analysis::panel_problem(input, Prepared(prepared));
    const analysis::Demand demand{
        bem::estimate_memory(problem),
        analysis::coefficient_bytes(input.omega.size(), input.headings.size(), model::mode_count(input))};
    const auto each = static_cast<double>(demand.solver.per_frequency);
    const MemoryNeed need{static_cast<double>(demand.solver.shared) + each + demand.results, each,
                          static_cast<double>(available_memory())};
    try {
        analysis::require_memory(demand, need.available, {});
    } catch (const InputError& refusal) {
        // The case may be meant for a larger machine.
        warnings.push_back({"memory", refusal.what()});
    }
    return need;
}

}  // namespace

Inspection inspect(const Case& input) {
    model::validate(input);
    if (const std::optional<Case> rested = equilibrium::at_rest(input)) {
        Inspection found = inspect(*rested);
        for (std::size_t b = 0; b < input.bodies.size(); ++b) {
            if (rested->bodies[b].rest)
                found.bodies[b].righting = equilibrium::righting_curve(input.bodies[b], rested->bodies[b]);
        }
        return found;
    }
    Inspection found{.prepared = examine(input)};
    Prepared& prepared = found.prepared;
    Results& results = found.results;
    results.water = input.water;
    results.omega = {std::ranges::max(input.omega)};
    results.surface = prepared.surface;
    results.warnings = input.warnings;
    results.warnings.insert(results.warnings.end(), prepared.warnings.begin(), prepared.warnings.end());
    const dynamics::Structure structure = dynamics::assemble(input, prepared, results);

    found.bodies = measure_panels(prepared.surface, input.bodies.size());
    for (std::size_t b = 0; b < input.bodies.size(); ++b)
        add_metacenters(input.bodies[b], prepared.bodies[b].hydrostatics, results.bodies[b].center_of_gravity,
                        found.bodies[b]);
    found.shortest_wavelength = mesh::resolution(prepared.surface).wavelength;
    if (found.shortest_wavelength > 0)
        found.highest_omega = waves::angular_frequency(2 * pi / found.shortest_wavelength, input.water);
    if (!prepared.faults.empty()) return found;

    mark_unresolved(prepared, 2 * pi / waves::wavenumber(results.omega.back(), input.water));
    checks::check_meshes(prepared, results);
    checks::check_equilibrium(input, prepared, structure.mechanism, results);
    found.memory = memory_need(input, prepared, results.warnings);
    return found;
}

}  // namespace havelock
