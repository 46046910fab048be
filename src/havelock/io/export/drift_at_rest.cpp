#include "havelock/io/export/drift_at_rest.hpp"

#include "havelock/model/modes.hpp"

namespace havelock::io {
namespace {

/// The water's whole first-order force on a body along one axis.
Complex first_order_force(const Results& results, const model::ModeTable& modes, int w, int h, int body, int axis) {
    const double omega = results.omega[w];
    const int first = model::ModeTable::first_rigid(body);
    const int i = first + axis;
    Complex force = results.excitation(w, h, i);
    for (int j = 0; j < modes.size(); ++j) {
        Complex per_motion(omega * omega * results.added_mass(w, i, j), omega * results.damping(w, i, j));
        if (modes[j].body == body) {
            per_motion -= modes[j].is_rigid() ? results.bodies[body].buoyancy_stiffness[axis][j - first]
                                              : results.hydrostatic_stiffness(i, j);
        }
        force += per_motion * results.rao(w, h, j);
    }
    return force;
}

}  // namespace

Array<double, 3> drift_about_points_at_rest(const Results& results) {
    Array<double, 3> drift = results.mean_drift.bodies;
    if (results.rao.empty()) return drift;
    const model::ModeTable modes(results);
    for (int w = 0; w < drift.extent(0); ++w) {
        for (int h = 0; h < drift.extent(1); ++h) {
            for (int body = 0; body < modes.bodies(); ++body) {
                const int first = model::ModeTable::first_rigid(body);
                // The mean of ξ × F, one component of the force at a time.
                for (int axis = 0; axis < 3; ++axis) {
                    const Complex force = std::conj(first_order_force(results, modes, w, h, body, axis));
                    const int next = (axis + 1) % 3;
                    const int last = (axis + 2) % 3;
                    drift(w, h, first + 3 + next) += (results.rao(w, h, first + last) * force).real() / 2;
                    drift(w, h, first + 3 + last) -= (results.rao(w, h, first + next) * force).real() / 2;
                }
            }
        }
    }
    return drift;
}

}  // namespace havelock::io
