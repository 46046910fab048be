#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/body/statics.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/checks/mooring_balance.hpp"
#include "havelock/model/mode_scales.hpp"

namespace havelock::checks {
namespace {

constexpr double weight_limit = 0.02;
constexpr double trim_limit = 0.01;
/// A neutral body, such as a sphere that turns about its centre, comes out slightly unstable from flat panels.
constexpr double stability_limit = 0.005;

/// Moorings and couplings to other bodies, with those held still.
Matrix6 own_external_stiffness(const Case& input, int b) {
    Matrix6 stiffness = body::turned(input.bodies[b].stiffness, radians(input.bodies[b].yaw));
    const int first = model::ModeTable::first_rigid(b);
    for (int i = 0; i < 6 && !input.coupling.stiffness.empty(); ++i) {
        for (int j = 0; j < 6; ++j) stiffness[i][j] += input.coupling.stiffness(first + i, first + j);
    }
    return stiffness;
}

/// The least restoring moment per radian about any horizontal axis, with the body free to shift as it heels.
/// A negative stiffness in another mode counts too, through the lever `size`.
double least_restoring(Matrix6 c, double size) {
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < i; ++j) c[i][j] = c[j][i] = (c[i][j] + c[j][i]) / 2;
    }
    double least = c[5][5] < 0 ? c[5][5] : infinity;
    for (int k = 0; k < 3; ++k) {
        if (c[k][k] < 0) least = std::min(least, c[k][k] * square(size));
        for (int i = k + 1; i < 5 && c[k][k] > 0; ++i) {
            for (int j = k + 1; j < 5; ++j) c[i][j] -= c[i][k] * c[k][j] / c[k][k];
        }
    }
    return std::min(least, (c[3][3] + c[4][4]) / 2 - std::hypot((c[3][3] - c[4][4]) / 2, c[3][4]));
}

/// The worst of the free bodies in each respect; `i` is the body.
struct Imbalance {
    bool weighed = false;
    bool balanced = false;
    Worst weight;
    Worst trim;
    Worst stability;
};

bool floats_freely(const dynamics::Mechanism& mechanism, int body) {
    return !mechanism.is_linked(body) && !mechanism.modes()[model::ModeTable::first_rigid(body)].held;
}

/// A body with the mass and the centre of gravity that would load it as it is with its lines and steady loads.
BodyResults as_loaded(const Case& input, const dynamics::Mechanism& mechanism, const Results& results, int b) {
    BodyResults body = results.bodies[b];
    dynamics::Wrench pull = mechanism.applied(b);
    for (int c = 0; c < 6 && input.bodies[b].rest && mechanism.moves(); ++c)
        pull[c] += mechanism.steady().moorings[b][c];
    if (pull.components() == std::array<double, 6>{}) return body;
    const double mass = body.mass - pull.force.z / results.water.gravity;
    if (body.center_of_gravity && mass > 0) {
        const Vec3 lever = body.mass * (*body.center_of_gravity - body.reference_point) +
                           cross(pull.moment, {0, 0, 1}) / results.water.gravity;
        body.center_of_gravity = body.reference_point + lever / mass;
    }
    body.mass = mass;
    return body;
}

Imbalance find_imbalance(const Case& input, const dynamics::Mechanism& mechanism, const std::vector<double>& sizes,
                         Results& results) {
    Imbalance found;
    for (int b = 0; b < std::ssize(results.bodies); ++b) {
        if (!floats_freely(mechanism, b)) continue;
        const BodyResults body = as_loaded(input, mechanism, results, b);
        const double displaced = std::max(results.water.density * body.volume, 1e-100);
        const double excess = body.mass / displaced - 1;
        Matrix6 stiffness = own_external_stiffness(input, b);
        const MooringBalance moorings(body, stiffness, results.water, sizes[b]);
        const bool tethered = std::abs(excess) > weight_limit && moorings.carries_weight();
        if (tethered) results.notes.push_back(moorings.in_words());
        found.weighed = true;
        if (!tethered) found.weight.offer({.value = std::abs(excess), .i = b});
        if (!body.center_of_gravity) continue;

        found.balanced = true;
        const Vec3 offset = *body.center_of_gravity - body.center_of_buoyancy;
        found.trim.offer(
            {.value = (tethered ? moorings.unmet_lever() : std::hypot(offset.x, offset.y)) / sizes[b], .i = b});
        const Array<double, 2>& attached = mechanism.attached_stiffness();
        const int first = model::ModeTable::first_rigid(b);
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j)
                stiffness[i][j] += body.stiffness[i][j] + (attached.empty() ? 0 : attached(first + i, first + j));
        }
        const double metacentric_height = least_restoring(stiffness, sizes[b]) / (displaced * results.water.gravity);
        found.stability.offer({.value = -metacentric_height / sizes[b], .i = b});
    }
    return found;
}

/// Of the bodies that joints or held modes restrain, by what the steady loads leave over and by their softest motion.
void check_linked_bodies(const dynamics::Mechanism& mechanism, const std::vector<double>& sizes, Results& results) {
    const model::ModeTable& modes = mechanism.modes();
    std::vector<int> moving = modes.free_modes();
    std::erase_if(moving, [&](int i) { return !modes[i].is_rigid() || !mechanism.is_linked(modes[i].body); });
    if (moving.empty()) return;

    const double gravity = results.water.gravity;
    Worst lift;
    Worst tilt;
    for (int b = 0; b < modes.bodies(); ++b) {
        const BodyResults& body = results.bodies[b];
        if (!mechanism.is_linked(b) || !body.center_of_gravity) continue;
        const auto& [force, moment] = mechanism.steady().imbalance[b];
        const double weight = gravity * std::max(results.water.density * body.volume, body.mass);
        // A body that cannot turn has its moment held, wherever the reference point is.
        const bool turns = !body.held[3] || !body.held[4];
        const Vec3 middle = (*body.center_of_gravity + body.center_of_buoyancy) / 2 - body.reference_point;
        lift.offer({.value = norm(force) / weight, .i = b});
        if (turns) tilt.offer({.value = norm(moment - cross(middle, force)) / (weight * sizes[b]), .i = b});
    }
    const bool tilts = tilt.value / trim_limit > lift.value / weight_limit;
    const Worst worst = tilts ? Worst{.value = tilt.value * weight_limit / trim_limit, .i = tilt.i} : lift;
    add_check(
        results,
        {"joint_balance", "Steady load that no joint, held mode or spring takes, over the body's weight", worst.value,
         weight_limit},
        fmt::format("body '{}' would not rest where it is meshed: its weight, buoyancy and joints leave {} of "
                    "{:.3g} % of its weight{} (limit {:g} %)",
                    results.bodies[worst.i].name, tilts ? "a moment" : "a force", 100 * (tilts ? tilt : lift).value,
                    tilts ? " times its size" : "", 100 * (tilts ? trim_limit : weight_limit)),
        "correct the masses, the centres of gravity or the tensions, or mesh the bodies as they rest");

    const dynamics::Restraints& restraints = mechanism.restraints();
    body::MotionSystem system{restraints.inertia, {}, mechanism.system().stiffness, moving};
    system.basis = body::constrain(restraints.rows(), moving, restraints.metric).basis;
    const std::vector<body::StaticShape> shapes = body::static_shapes(system);
    if (shapes.empty()) return;
    const body::StaticShape& softest = shapes.front();
    const int mode = std::ranges::max(moving, {}, [&](int i) {
        return modes[i].is_angle() * std::abs(softest.motion[i]) * std::sqrt(system.mass(i, i));
    });
    // For one free body this is about the metacentric height over the size.
    const double height = softest.stiffness * sizes[modes[mode].body] / gravity;
    add_check(
        results,
        {"joint_stability", "Negative stiffness of the joined bodies, as a metacentric height over their size",
         std::max(-height, 0.0), stability_limit},
        fmt::format("the bodies are unstable in their joints and held modes, chiefly in {}, so their motions mean "
                    "nothing",
                    modes.full_name(mode)),
        "lower the centre of gravity, add buoyancy, or give the joint a stiffness");
}

void check_free_bodies(const Case& input, const dynamics::Mechanism& mechanism, const std::vector<double>& sizes,
                       Results& results) {
    const auto [weighed, balanced, weight, trim, stability] = find_imbalance(input, mechanism, sizes, results);
    if (!weighed) return;
    const BodyResults heavy = as_loaded(input, mechanism, results, weight.i);
    const bool is_pulled = heavy.mass != results.bodies[weight.i].mass;
    const MooringBalance moorings(heavy, own_external_stiffness(input, weight.i), results.water, sizes[weight.i]);
    add_check(
        results, {"weight_buoyancy", "Weight against buoyancy", weight.value, weight_limit},
        fmt::format("body '{}' has a mass of {:.5g} kg{} but displaces {:.5g} kg, {:.3g} % apart (limit {:g} %){}",
                    heavy.name, heavy.mass, is_pulled ? ", with the pull of its lines and loads," : "",
                    results.water.density * heavy.volume, 100 * weight.value, 100 * weight_limit, moorings.in_words()),
        "correct the mass or the draft, give the moorings that hold it, or write equilibrium = \"find\"");
    if (!balanced) return;
    add_check(results,
              {"trim", "Horizontal distance from the centre of gravity to that of buoyancy, over the body's size",
               trim.value, trim_limit},
              fmt::format("the centre of gravity of body '{}' lies {:.3g} m to the side of where it is supported "
                          "(limit {:.3g} m), so it would not float as meshed",
                          results.bodies[trim.i].name, trim.value * sizes[trim.i], trim_limit * sizes[trim.i]),
              "move the centre of gravity, mesh the body at its trim and heel, or write equilibrium = \"find\"");
    add_check(
        results,
        {"stability", "Negative metacentric height, with moorings, over the body's size", stability.value,
         stability_limit},
        fmt::format("body '{}' is unstable: its metacentric height, with moorings, is {:.3g} m (limit {:.3g} m), so "
                    "its motions mean nothing",
                    results.bodies[stability.i].name, -stability.value * sizes[stability.i],
                    -stability_limit * sizes[stability.i]),
        "lower the centre of gravity, widen the waterplane, or give the stiffness that holds it upright");
}

/// What lines and steady loads leave over in surge and sway, against all that they pull with.
void check_level_pull(const Case& input, const dynamics::Mechanism& mechanism, Results& results) {
    std::vector<double> pulls(input.bodies.size());
    for (const dynamics::Fairlead& fairlead : mechanism.lines().fairleads())
        pulls[fairlead.body] += norm(fairlead.load.steady.force);
    Worst worst;
    for (int b = 0; b < std::ssize(pulls); ++b) {
        for (const SteadyLoad& load : input.bodies[b].loads) pulls[b] += norm(load.force);
        const Vec3& left = mechanism.steady().imbalance[b].force;
        if (pulls[b] > 0 && !input.bodies[b].rest)
            worst.offer({.value = std::hypot(left.x, left.y) / pulls[b], .i = b});
    }
    add_check(
        results,
        {"mooring_balance", "Horizontal force that lines and steady loads leave over, as a share of their pull",
         worst.value, weight_limit},
        fmt::format("body '{}' would not stay where it is given: its lines and steady loads leave a horizontal "
                    "force of {:.4g} N, {:.3g} % of their pull (limit {:g} %)",
                    results.bodies[worst.i].name, worst.value * pulls[worst.i], 100 * worst.value, 100 * weight_limit),
        "write equilibrium = \"find\", so that the tensions and the stiffness are those where it rests");
}

}  // namespace

void check_equilibrium(const Case& input, const Prepared& prepared, const dynamics::Mechanism& mechanism,
                       Results& results) {
    for (int b = 0; b < std::ssize(results.bodies); ++b) {
        const BodyResults& body = results.bodies[b];
        if (!prepared.bodies[b].on_seabed || !floats_freely(mechanism, b) || !body.mass_matrix) continue;
        results.warnings.push_back({"free_on_seabed", fmt::format("body '{}' stands on the seabed but is free to move, "
                                                                  "and no water acts on its base; give it fixed = true",
                                                                  body.name)});
    }
    const std::vector<double> sizes = model::body_sizes(results);
    check_free_bodies(input, mechanism, sizes, results);
    if (!mechanism.moves()) return;
    check_linked_bodies(mechanism, sizes, results);
    if (!mechanism.attached_stiffness().empty()) check_level_pull(input, mechanism, results);
}

}  // namespace havelock::checks
