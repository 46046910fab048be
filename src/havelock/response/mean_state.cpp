#include "havelock/response/mean_state.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/body/statics.hpp"

namespace havelock::response {
namespace {

/// 1/s², for a period of 1e5 s. A weaker spring is rounding error.
constexpr double weakest_spring = 4 * pi * pi / 1e10;

std::vector<Complex> static_offsets(const SeaModel& model, const body::MotionSystem& system,
                                    const std::vector<Complex>& force) {
    const Array<Complex, 2> offsets = model.hydrodynamics().motions(system, 0, force, {.tuned = false}).motion;
    return {offsets.begin(), offsets.end()};
}

bool balances(const body::MotionSystem& system, const std::vector<Complex>& offsets,
              const std::vector<Complex>& force) {
    double error = 0;
    double size = 0;
    for (const int i : system.free_modes) {
        Complex restoring;
        for (const int j : system.free_modes) restoring += system.stiffness(i, j) * offsets[j];
        error += std::norm(restoring - force[i]) / system.stiffness(i, i);
        size += std::norm(force[i]) / system.stiffness(i, i);
    }
    return error <= 1e-12 * size;
}

/// For bodies without joints, whose modes are each held or not.
std::vector<Complex> offsets_by_mode(const SeaModel& model, const body::MotionSystem& system,
                                     const std::vector<Complex>& force, std::vector<bool>& adrift) {
    body::MotionSystem held = system;
    std::erase_if(held.free_modes, [&](int i) { return system.stiffness(i, i) <= weakest_spring * system.mass(i, i); });
    std::vector<Complex> offsets = static_offsets(model, held, force);
    if (!balances(held, offsets, force)) {
        // Bodies that are tied only to each other drift away together.
        std::erase_if(held.free_modes, [&](int i) { return model.mechanism().modes()[i].is_horizontal(); });
        offsets = static_offsets(model, held, force);
        if (!balances(held, offsets, force)) held.free_modes.clear();
    }
    for (const int i : system.free_modes) adrift[i] = !std::ranges::binary_search(held.free_modes, i);
    return offsets;
}

/// For joined bodies, which drift in shapes. What accelerates them in those is taken out of `force`.
std::vector<Complex> offsets_by_shape(const SeaModel& model, const body::MotionSystem& system,
                                      std::vector<Complex>& force, std::vector<bool>& adrift) {
    body::MotionSystem held = system;
    held.mass = model.mechanism().restraints().inertia;
    std::vector<body::StaticShape> shapes = body::static_shapes(held);
    std::vector<double> drift(force.size());
    std::ranges::transform(force, drift.begin(), [](Complex value) { return value.real(); });
    for (const body::StaticShape& shape : shapes) {
        if (shape.stiffness > weakest_spring) continue;
        const double acceleration = shape.work_of(drift);
        for (int i = 0; i < model.modes(); ++i) {
            if (std::abs(shape.motion[i]) * std::sqrt(held.mass(i, i)) > 1e-4) adrift[i] = true;
            for (int j = 0; j < model.modes(); ++j) force[i] -= held.mass(i, j) * shape.motion[j] * acceleration;
        }
    }
    std::erase_if(shapes, [](const body::StaticShape& shape) { return !(shape.stiffness > weakest_spring); });
    Array<double, 2>& basis = held.basis.emplace(shapes.size(), model.modes());
    for (int n = 0; n < basis.extent(0); ++n) std::ranges::copy(shapes[n].motion, basis.slice(n).begin());
    return static_offsets(model, held, force);
}

}  // namespace

bool MeanState::settles(const body::Terms& terms) const {
    return std::ranges::none_of(
        terms, [&](const auto& term) { return term.first < std::ssize(adrift) && adrift[term.first]; });
}

MeanState mean_state(const SeaModel& model, const body::MotionSystem& system, std::span<const double> steady) {
    const int modes = model.modes();
    MeanState mean{{}, std::vector<bool>(modes)};
    std::vector<Complex> force(steady.begin(), steady.end());
    const bool joined = system.basis || !system.take_offs.empty();
    const std::vector<Complex> offsets = joined ? offsets_by_shape(model, system, force, mean.adrift)
                                                : offsets_by_mode(model, system, force, mean.adrift);

    body::Motions motions{
        Array<Complex, 2>(1, modes), Array<Complex, 2>(1, modes), Array<double, 2>(1, system.take_offs.size()), {}};
    for (int i = 0; i < modes; ++i) {
        motions.motion(0, i) = offsets[i];
        motions.reaction(0, i) = -force[i];
        for (int j = 0; j < modes; ++j) motions.reaction(0, i) += system.stiffness(i, j) * offsets[j];
    }
    mean.values = model.mechanism().state(0, motions, 0);
    return mean;
}

}  // namespace havelock::response
