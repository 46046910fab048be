#include "havelock/analysis/ladder.hpp"

#include <algorithm>
#include <utility>

#include "havelock/waves/dispersion.hpp"

namespace havelock::analysis {
namespace {

using accuracy::CurveScales;
using accuracy::CurveTraits;
using accuracy::ExtrapolatedArray;
using bem::Solution;

constexpr int all_bodies = -1;
/// The two dampings err partly alike, so the error is more than their difference.
constexpr double gain_of_energy = 1.7;

/// Puts `values`, if there are any, in place of a part of the records.
template <class T, class Part>
void unstack(const Array<T, 3>& values, Part part, std::span<Record> records) {
    for (int w = 0; w < values.extent(0); ++w) {
        Array<T, 2>& place = part(records[w]) = Array<T, 2>(values.extent(1), values.extent(2));
        std::ranges::copy(values.slice(w), place.begin());
    }
}

template <class T>
void assess_quantity(const ExtrapolatedArray<T>& quantity, const Results& frame, Assessment& found) {
    const accuracy::Bars errors = quantity.error();
    const CurveScales scales(quantity.value, errors, frame);
    found.error = std::max(found.error, scales.largest(errors).share);
    if (const accuracy::LargestError worst = scales.largest(quantity.mesh_error); worst.share > found.mesh_error) {
        found.mesh_error = worst.share;
        found.worst_frequency = worst.w;
    }
    for (std::size_t rung = 0; rung < quantity.interpolation_errors.size(); ++rung) {
        const accuracy::Bars& own = quantity.interpolation_errors[rung];
        for (int w = 0; w < own.extent(0); ++w) {
            double& share = found.interpolation_errors[rung][w];
            share = std::max(share, scales.largest(own, w).share);
        }
    }
}

/// Where the damping all but vanishes, extrapolation may take it below zero.
void keep_damping_positive(Array<double, 3>& damping) {
    for (int w = 0; w < damping.extent(0); ++w) {
        for (int i = 0; i < damping.extent(1); ++i) damping(w, i, i) = std::max(damping(w, i, i), 0.0);
    }
}

}  // namespace

void Ladder::add(Level& level) {
    rungs_.push_back(&level);
    std::ranges::sort(rungs_, {}, &Level::refinement);
}

double Ladder::size_of(const Level& level) const {
    return levels_.family().keeps_shape() ? 1 / level.refinement : std::sqrt(1.0 * levels_.own().panels / level.panels);
}

/// Empty unless two rungs have the part, in the shape that it has on the case's own mesh.
template <class T, class Part>
ExtrapolatedArray<T> Ladder::extrapolate(std::span<const double> omega, Part part, CurveTraits traits) const {
    const std::size_t size = part(std::as_const(levels_.own().records.at(omega.front()))).size() * omega.size();
    accuracy::MeshSequence sequence = levels_.family().sequence({omega.begin(), omega.end()});
    std::vector<Array<T, 3>> meshes;
    for (const Level* level : rungs_) {
        Array<T, 3> values = level->stacked<T>(omega, part);
        if (values.empty() || values.size() != size) continue;
        sequence.meshes.push_back({size_of(*level), level->solved_among(omega)});
        meshes.push_back(std::move(values));
    }
    if (meshes.size() < 2) return {};
    std::vector<double> wavenumbers;
    for (std::size_t w = 0; w < omega.size() && traits.travel; ++w) {
        wavenumbers.push_back(waves::wavenumber(omega[w], levels_.own().input.water));
    }
    traits.wavenumbers = wavenumbers;
    return accuracy::extrapolate_array<T>(sequence, meshes, traits);
}

Vec3 Ladder::center(int body) const {
    const dynamics::Kinematics& kinematics = levels_.own().structure().mechanism.kinematics();
    if (body != all_bodies) return kinematics.spread(body).centroid;
    Vec3 sum;
    for (int b = 0; b < kinematics.modes().bodies(); ++b) sum += kinematics.spread(b).centroid;
    return sum / kinematics.modes().bodies();
}

/// How far the wave of heading `h` has come from the origin when it meets a body. Zero for a negative `h`.
double Ladder::travel(int h, int body) const {
    return h < 0 ? 0 : dot(center(body), rotate_about_z({1, 0, 0}, radians(levels_.own().input.headings[h])));
}

CurveTraits Ladder::force_traits() const {
    return {.travel = [this](int h, int i) { return travel(h, levels_.own().structure().mechanism.modes()[i].body); }};
}

// The exact solution meets the relations of energy and of Haskind, so what the extrapolated one misses of them is an
// error that the meshes did not show, such as a lid's near an irregular frequency.
Ladder::Coefficients Ladder::coefficients(std::span<const double> omega) const {
    Coefficients best{extrapolate<double>(omega, part(&Solution::added_mass)),
                      extrapolate<double>(omega, part(&Solution::damping), {.fades = true}),
                      extrapolate<Complex>(omega, part(&Solution::excitation), force_traits()),
                      extrapolate<double>(omega, part(&Solution::far_field_damping), {.fades = true}).value,
                      extrapolate<Complex>(omega, part(&Solution::haskind), force_traits()).value};
    keep_damping_positive(best.damping.value);
    keep_damping_positive(best.far_field_damping);
    const auto raise = [](accuracy::Bars& bars, std::size_t n, double least) {
        bars.data()[n] = std::max(bars.data()[n], least);
    };
    const std::size_t entries = best.far_field_damping.slice(0).size();
    for (std::size_t n = 0; n < best.far_field_damping.size(); ++n) {
        const double missed = std::abs(best.damping.value.data()[n] - best.far_field_damping.data()[n]);
        raise(best.damping.mesh_error, n, gain_of_energy * missed);
        raise(best.added_mass.mesh_error, n, missed / omega[n / entries]);
    }
    for (std::size_t n = 0; n < best.haskind.size(); ++n) {
        raise(best.excitation.mesh_error, n, std::abs(best.excitation.value.data()[n] - best.haskind.data()[n]));
    }
    return best;
}

Assessment Ladder::assess() const {
    Level& own = levels_.own();
    const Results& frame = own.frame();
    const std::vector<double> omega = own.frequencies();
    Assessment found{.interpolation_errors = std::vector(rungs_.size(), std::vector<double>(omega.size()))};
    const Coefficients best = coefficients(omega);
    assess_quantity(best.added_mass, frame, found);
    assess_quantity(best.damping, frame, found);
    assess_quantity(best.excitation, frame, found);
    for (const double limit : {0.0, infinity}) {
        if (!own.input.limits) break;
        const ExtrapolatedArray<double> mass = extrapolate<double>({&limit, 1}, part(&Solution::added_mass));
        CurveScales scales(mass.value, mass.mesh_error, frame);
        // In finite depth a mode that displaces water has no limit at ω = 0.
        for (int i = 0; const model::Mode& mode : own.structure().mechanism.modes()) {
            if (limit == 0 && !frame.water.is_deep() && !mode.is_horizontal()) scales.leave_out(i);
            ++i;
        }
        found.mesh_error = std::max(found.mesh_error, scales.largest(mass.mesh_error).share);
    }
    found.error = std::max(found.error, found.mesh_error);
    return found;
}

// A radiation load iωA − B is interpolated as iA − B, so that the pieces still add up to the body's coefficients.
Array<Complex, 3> Ladder::section_loads(std::span<const double> omega) const {
    const dynamics::Structure& structure = levels_.own().structure();
    const int modes = structure.mechanism.modes().size();
    const auto scale_inertia = [&](std::span<Complex> loads, double factor) {
        for (Complex& load : loads.first(std::min(loads.size(), 6 * structure.pieces.size() * modes)))
            load.imag(factor * load.imag());
    };
    const auto as_coefficients = [&](const Record& record) {
        Array<Complex, 2> loads = record.section_loads;
        scale_inertia({loads.data(), loads.size()}, 1 / record.solution.omega);
        return loads;
    };
    const auto to_piece = [&](int problem, int load) {
        return travel(problem - modes, structure.pieces[load / 6].body);
    };
    Array<Complex, 3> best = extrapolate<Complex>(omega, as_coefficients, {.travel = to_piece}).value;
    for (int w = 0; w < best.extent(0); ++w) scale_inertia(best.slice(w), omega[w]);
    return best;
}

BestValues Ladder::best() const {
    Level& own = levels_.own();
    const std::vector<double> omega = own.frequencies();
    BestValues best{own.records_at(omega),
                    own.records_at(own.input.limits ? std::vector{0.0, infinity} : std::vector<double>{})};
    if (rungs_.size() < 2) return best;
    const Coefficients values = coefficients(omega);
    best.bars = {values.added_mass.error(), values.damping.error(), values.excitation.error()};
    unstack(values.added_mass.value, part(&Solution::added_mass), best.waves);
    unstack(values.damping.value, part(&Solution::damping), best.waves);
    unstack(values.excitation.value, part(&Solution::excitation), best.waves);
    unstack(values.far_field_damping, part(&Solution::far_field_damping), best.waves);
    unstack(values.haskind, part(&Solution::haskind), best.waves);
    const auto improve = [&]<class T, class Owner>(Array<T, 2> Owner::*member, const CurveTraits& traits) {
        unstack(extrapolate<T>(omega, part(member), traits).value, part(member), best.waves);
    };
    // The loads on sections add up to this one, so it is treated as they are.
    improve(&Solution::pressure_damping, {});
    improve(&Solution::froude_krylov, force_traits());
    const int modes = own.structure().mechanism.modes().size();
    unstack(section_loads(omega), part(&Record::section_loads), best.waves);
    improve(&Record::probe_potential,
            {.travel = [&](int problem, int) { return travel(problem - modes, all_bodies); }});
    for (Record& limit : best.limits) {
        const auto mass = part(&Solution::added_mass);
        unstack(extrapolate<double>({&limit.solution.omega, 1}, mass).value, mass, {&limit, 1});
    }
    return best;
}

void Ladder::add_drift(std::vector<Record>& waves) const {
    Level& own = levels_.own();
    const std::vector<double> omega = own.frequencies();
    for (std::size_t w = 0; w < omega.size(); ++w) waves[w].drift_methods = own.records.at(omega[w]).drift_methods;
    for (const auto member : {&Record::drift_total, &Record::drift_bodies}) {
        unstack(extrapolate<double>(omega, part(member), {.fades = true}).value, part(member), waves);
    }
    const model::ModeTable& modes = own.structure().mechanism.modes();
    const int directions = own.records.at(omega.front()).kochin.extent(1);
    const auto there_and_back = [&](int problem, int direction) {
        const int body = problem < modes.size() ? modes[problem].body : all_bodies;
        return travel(problem - modes.size(), body) -
               dot(center(body), rotate_about_z({1, 0, 0}, 2 * pi * direction / directions));
    };
    const auto kochin = part(&Record::kochin);
    unstack(extrapolate<Complex>(omega, kochin, {.fades = true, .travel = there_and_back}).value, kochin, waves);
}

}  // namespace havelock::analysis
