#include "havelock/dynamics/motions.hpp"

#include <algorithm>

#include "havelock/body/natural_periods.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::dynamics {
namespace {

/// In finite depth the limit at ω = 0 is fixed only up to c q qᵀ, where q is the volume that each mode displaces. This
/// takes the c that gives all bodies' heave together its lowest solved value, which no reference point changes.
void settle_displacing_part(const model::ModeTable& modes, const Results& results, Array<double, 2>& limit) {
    Terms heave;
    Terms displaced;
    for (int b = 0; b < modes.bodies(); ++b) {
        if (results.bodies[b].waterplane_area == 0) continue;
        const int row = model::ModeTable::index(b, RigidMode::heave);
        heave.emplace_back(row, 1);
        for (const int j : modes.of_body(b)) displaced.emplace_back(j, results.hydrostatic_stiffness(row, j));
    }
    double missing = 0;
    double together = 0;
    for (const auto& [i, one] : heave) {
        together += body::factor_of(displaced, i);
        for (const auto& other : heave) missing += results.added_mass(0, i, other.first) - limit(i, other.first);
    }
    if (together > 0) body::add_outer(limit, missing / square(together), displaced, displaced);
}

/// The added mass towards ω = 0. In finite depth a mode that displaces water has no limit, and keeps its lowest value.
Array<double, 2> slowest_added_mass(const Mechanism& mechanism, const Results& results) {
    const model::ModeTable& modes = mechanism.modes();
    Array<double, 2> matrix = results.added_mass_zero;
    if (matrix.empty() || results.water.is_deep()) return matrix;
    if (!results.joints.empty() || mechanism.system().basis) {
        settle_displacing_part(modes, results, matrix);
        return matrix;
    }
    for (int i = 0; i < modes.size(); ++i) {
        for (int j = 0; j < modes.size(); ++j) {
            if (!modes[i].is_horizontal() && !modes[j].is_horizontal()) matrix(i, j) = results.added_mass(0, i, j);
        }
    }
    return matrix;
}

void add_natural_periods(const Mechanism& mechanism, Results& results) {
    const model::ModeTable& modes = mechanism.modes();
    const Array<double, 2> slowest = slowest_added_mass(mechanism, results);
    const Array<double, 2>& fastest = results.added_mass_infinite;
    std::vector<body::AddedMassSample> samples;
    if (!slowest.empty()) samples.push_back({0, {slowest.data(), slowest.size()}});
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        samples.push_back({results.omega[w], results.added_mass.slice(w)});
    }
    if (!fastest.empty()) samples.push_back({3 * results.omega.back(), {fastest.data(), fastest.size()}});

    // Without parts, Newman's stiffness lets surge load a further mode. Its symmetric part would give surge a
    // resonance.
    body::MotionSystem system = mechanism.system();
    for (int i = modes.rigid_count(); i < modes.size(); ++i) {
        for (int j = 0; j < modes.rigid_count(); ++j) {
            system.stiffness(i, j) += results.hydrostatic_stiffness(j, i) - results.hydrostatic_stiffness(i, j);
        }
    }
    std::vector<body::Resonance> resonances = body::resonances(system, samples);
    std::ranges::stable_sort(resonances, {}, &body::Resonance::mode);
    results.resonance_shares = Array<double, 2>(resonances.size(), modes.size());
    for (int n = 0; n < std::ssize(resonances); ++n) {
        results.natural_periods.push_back({resonances[n].mode, 2 * pi / resonances[n].omega});
        std::ranges::copy(resonances[n].shares, results.resonance_shares.slice(n).begin());
    }
}

void allocate_motions(const Mechanism& mechanism, Results& results) {
    const std::size_t frequencies = results.omega.size();
    const std::size_t headings = results.headings.size();
    results.rao = Array<Complex, 3>(frequencies, headings, results.dofs.size());
    if (std::ranges::any_of(mechanism.modes(), &model::Mode::held)) results.holding_load = results.rao;
    const Array<Complex, 3> loads(frequencies, headings, 6);
    for (int j = 0; j < std::ssize(results.joints); ++j) {
        JointResults& joint = results.joints[j];
        joint.load = loads;
        joint.power = joint.capture_width = Array<double, 2>(frequencies, headings);
        if (joint.type == "ball" && !joint.axis) continue;
        joint.motion = Array<Complex, 2>(frequencies, headings);
        if (!mechanism.take_offs_of(j).empty()) joint.optimal_damping = joint.power;
    }
    for (SectionResults& section : results.sections) section.load = section.local_load = loads;
    for (int l = 0; l < mechanism.lines().size(); ++l)
        results.mooring->lines[l].dynamic_tension = Array<Complex, 2>(frequencies, headings);
}

void store_load(const Load& load, std::span<const Complex> state, int w, int h, Array<Complex, 3>& values) {
    for (int c = 0; c < 6; ++c) values(w, h, c) = body::value_of(load[c], state);
}

void store_joints(const Mechanism& mechanism, const body::Motions& motions, std::span<const Complex> state, int w,
                  int h, Results& results) {
    const double omega = results.omega[w];
    const double flux = results.water.density * results.water.gravity * waves::group_velocity(omega, results.water) / 2;
    for (int j = 0; j < std::ssize(results.joints); ++j) {
        JointResults& joint = results.joints[j];
        store_load(mechanism.joint_load(j), state, w, h, joint.load);
        for (const int k : mechanism.take_offs_of(j)) {
            const Complex stroke = body::value_of(mechanism.system().take_offs[k].motion, state);
            joint.power(w, h) += motions.damping(h, k) * std::norm(omega * stroke) / 2;
            if (joint.motion.empty()) continue;
            joint.motion(w, h) = stroke;
            joint.optimal_damping(w, h) = motions.best_damping(h, k);
        }
        joint.capture_width(w, h) = joint.power(w, h) / flux;
    }
}

}  // namespace

void add_motions(const Structure& structure, Results& results, const Work& work) {
    const Mechanism& mechanism = structure.mechanism;
    if (!mechanism.moves()) return;
    allocate_motions(mechanism, results);
    std::vector<Terms> holding(results.holding_load.extent(2));
    for (int i = 0; i < std::ssize(holding); ++i) holding[i] = mechanism.holding_load(i);
    const bool has_loads = !holding.empty() || !results.joints.empty() || !results.sections.empty();

    parallel_for(static_cast<int>(results.omega.size()), work, [&](int w, int) {
        const double omega = results.omega[w];
        const body::Motions motions =
            body::solve_motions(mechanism.system(), {omega, results.added_mass.slice(w), results.damping.slice(w)},
                                results.excitation.slice(w), {.reactions = has_loads, .best_damping = has_loads});
        std::ranges::copy(motions.motion, results.rao.slice(w).begin());
        for (int l = 0; l < mechanism.lines().size(); ++l) {
            for (int h = 0; h < std::ssize(results.headings); ++h) {
                results.mooring->lines[l].dynamic_tension(w, h) =
                    body::value_of(mechanism.lines().tension_change(l), motions.motion.slice(h));
            }
        }
        for (int h = 0; has_loads && h < std::ssize(results.headings); ++h) {
            std::vector<Complex> state = mechanism.state(omega, motions, h);
            for (int i = 0; i < std::ssize(holding); ++i)
                results.holding_load(w, h, i) = body::value_of(holding[i], state);
            store_joints(mechanism, motions, state, w, h, results);
            if (structure.pieces.empty()) continue;
            const PiecePressure& pressure = structure.pressure;
            add_wave_loads(mechanism.layout(), {&pressure.excitation(w, h, 0), 6 * structure.pieces.size()},
                           {omega, pressure.added_mass.slice(w), pressure.damping.slice(w)}, state);
            for (std::size_t s = 0; s < structure.pieces.size(); ++s) {
                store_load(structure.pieces[s].load, state, w, h, results.sections[s].load);
                store_load(structure.pieces[s].local, state, w, h, results.sections[s].local_load);
            }
        }
    });
    if (!std::ranges::all_of(results.rao, [](Complex motion) { return std::isfinite(std::norm(motion)); })) {
        throw Error(std::string("the motions are not finite; check the masses, stiffnesses and damping"));
    }
    add_natural_periods(mechanism, results);
}

}  // namespace havelock::dynamics
