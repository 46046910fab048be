#pragma once

#include <span>

#include "havelock/mesh/hydrostatics.hpp"
#include "havelock/second_order/drift_surface.hpp"

/// The mean second-order load of the water on one body. It is split into the buoyancy of the volume below z = 0, which
/// is exact geometry, and the rest, which comes from the pressure on the hull (Pinkster 1980, "Low frequency second
/// order wave exciting forces on floating structures") or from the momentum of the water inside a control surface (Chen
/// 2007, doi:10.1007/s10665-006-9074-x).
namespace havelock::second_order {

/// The complex amplitude of a vector.
struct Phasor {
    Vec3 re{};
    Vec3 im{};

    static Phasor of(std::span<const Complex> xyz) {
        return {{xyz[0].real(), xyz[1].real(), xyz[2].real()}, {xyz[0].imag(), xyz[1].imag(), xyz[2].imag()}};
    }
};

/// A body's first-order state in one wave.
struct BodyState {
    Vec3 reference_point{};
    Phasor translation{};
    Phasor rotation{};
    Phasor force{};  ///< Of the dynamic pressure.
    Phasor moment{};
};

struct MeanLoad {
    Vec3 force{};
    Vec3 moment{};  ///< About the moving reference point.
};

class NearFieldSum {
public:
    NearFieldSum(double omega, const Water& water, const BodyState& state);

    /// `potential` and `velocity` include the incident wave.
    void add(const DriftNode& node, Complex potential, const Phasor& velocity);

    /// The potential at a node on the waterline, from that at the centroid below. The sources' own field is least
    /// accurate just there, so it gives only the slope along the waterline; the boundary conditions give the rest.
    Complex at_waterline(const DriftNode& node, const Vec3& centroid, Complex potential, const Phasor& velocity) const;

    MeanLoad total(bool on_control_surface, const mesh::Hydrostatics& hull) const;

private:
    /// Twice the mean force on a node, for one of the two instants that `re` and `im` stand for.
    Vec3 force_at(const DriftNode& node, double elevation, const Vec3& velocity, const Vec3& acceleration,
                  const Vec3& displacement) const;

    double omega_;
    Water water_;
    BodyState state_;
    MeanLoad sum_;
};

}  // namespace havelock::second_order
