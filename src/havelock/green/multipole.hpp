#pragma once

#include "havelock/mesh/panel.hpp"

/// Integrals over a distant panel, from its area and second moments. `T` is a number or a SIMD batch.
namespace havelock::green {

/// A panel is distant beyond this many of its radii: the error is then below 2e-4 for any shape. The figure is not
/// round so that regular meshes have no pair on the threshold.
inline constexpr double near_radii = 6.93;

/// The K r₁ at which the wave term's curvature is midway between those of −2K log(r₁ − z − ζ) and of −2/r₁.
inline constexpr double crossover = 2.4;

/// The mean of (ξ − centroid)(ξ − centroid)ᵀ over a panel.
template <class T>
struct Spread {
    T xx, yy, zz, xy, xz, yz;
};

Spread<double> spread_of(const mesh::Panel& panel);

template <class T>
struct Triple {
    T x, y, z;
};

template <class T>
[[gnu::always_inline]] inline T dot(const Triple<T>& a, const Triple<T>& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// The mean of 1/r over a panel, seen from a point at `offset` from its centroid.
template <class T>
class Multipole {
public:
    [[gnu::always_inline]] Multipole(const Spread<T>& q, const Triple<T>& offset, const T& inverse_distance)
        : offset_(offset),
          spread_offset_{q.xx * offset.x + q.xy * offset.y + q.xz * offset.z,
                         q.xy * offset.x + q.yy * offset.y + q.yz * offset.z,
                         q.xz * offset.x + q.yz * offset.y + q.zz * offset.z},
          inverse_(inverse_distance),
          inverse_square_(inverse_ * inverse_),
          along_(dot(offset, spread_offset_) * inverse_square_ * inverse_square_),
          trace_((q.xx + q.yy + q.zz) * inverse_square_) {}

    [[gnu::always_inline]] T value() const { return inverse_ * (T(1.0F) + T(1.5F) * along_ - T(0.5F) * trace_); }

    /// What `value` adds to 1/r at the centroid.
    [[gnu::always_inline]] T excess() const { return inverse_ * (T(1.5F) * along_ - T(0.5F) * trace_); }

    /// Likewise for log(r + s), where s is the offset's z: half the product of its Hessian with the spread `q`.
    [[gnu::always_inline]] T logarithm_excess(const Spread<T>& q) const {
        const T square = dot(offset_, offset_);
        const T over = T(1.0F) / (square * inverse_ + offset_.z);
        const T radial = along_ * square;
        return T(0.5F) * over *
               ((q.xx + q.yy + q.zz - radial) * inverse_ -
                over * (radial + T(2.0F) * spread_offset_.z * inverse_ + q.zz));
    }

    /// The derivative along the panel's own normal, with respect to the panel's position.
    [[gnu::always_inline]] T dipole(const Triple<T>& normal) const { return dot(normal, offset_) * falloff(); }

    /// What `dipole` adds to its value at the centroid.
    [[gnu::always_inline]] T dipole_excess(const Triple<T>& normal) const {
        return dot(normal, offset_) * inverse_ * inverse_square_ * (T(7.5F) * along_ - T(1.5F) * trace_);
    }

    /// With respect to the point.
    [[gnu::always_inline]] Triple<T> gradient() const {
        const T pull = falloff();
        const T skew = T(3.0F) * inverse_square_ * inverse_square_ * inverse_;
        return {skew * spread_offset_.x - pull * offset_.x, skew * spread_offset_.y - pull * offset_.y,
                skew * spread_offset_.z - pull * offset_.z};
    }

private:
    [[gnu::always_inline]] T falloff() const {
        return inverse_ * inverse_square_ * (T(1.0F) + T(7.5F) * along_ - T(1.5F) * trace_);
    }

    Triple<T> offset_;
    Triple<T> spread_offset_;
    T inverse_;
    T inverse_square_;
    T along_;
    T trace_;
};

}  // namespace havelock::green
