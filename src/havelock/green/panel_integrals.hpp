#pragma once

#include "havelock/mesh/panel.hpp"

/// Integrals of the Green function's singular terms over a flat panel.
namespace havelock::green {

/// A value, and its gradient with respect to the field point.
struct Jet {
    double value = 0;
    Vec3 gradient{};
};

inline Jet operator+(const Jet& a, const Jet& b) { return {a.value + b.value, a.gradient + b.gradient}; }
inline Jet operator*(double s, const Jet& a) { return {s * a.value, s * a.gradient}; }

/// ∫ 1/r dS, exactly. For a point in the panel's plane the normal derivative is the principal value, zero.
Jet rankine_integral(const mesh::Panel& panel, const Vec3& point);

/// ∫ log(r₁ − z − ζ) dS, where r₁ is the distance from the point's image in the free surface, by adaptive quadrature.
/// The gradient has only its horizontal part: the vertical one is −∫ 1/r₁ dS.
Jet logarithm_integral(const mesh::Panel& panel, const Vec3& point);

}  // namespace havelock::green
