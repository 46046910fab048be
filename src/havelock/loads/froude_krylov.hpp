#pragma once

#include "havelock/core/numbers.hpp"
#include "havelock/core/water.hpp"

// The force of the undisturbed pressure of a linear wave on simple bodies, in closed form. Each body is centred on the
// z axis. A face that lies on the seabed or above the still water level takes no pressure.
namespace havelock::loads {

/// In N per metre of amplitude, for the elevation Re{exp(−iωt)} at the origin.
struct ComplexForce {
    Complex x;
    Complex y;
    Complex z;
};

struct Box {
    double length = 0;  ///< Along x.
    double width = 0;
    double bottom = 0;  ///< z of the lower face.
    double top = 0;
};

struct VerticalCylinder {
    double radius = 0;
    double bottom = 0;
    double top = 0;
};

/// Fully submerged, with its axis along y.
struct HorizontalCylinder {
    double radius = 0;
    double length = 0;
    double axis_height = 0;  ///< z of the axis.
};

/// With its flat face on the seabed and its axis along y.
struct HalfCylinder {
    double radius = 0;
    double length = 0;
};

/// With its flat face on the seabed.
struct Hemisphere {
    double radius = 0;
};

/// The waves travel towards +x, or at `heading` degrees from it.
ComplexForce froude_krylov(const Box& body, double omega, const Water& water, double heading = 0);
ComplexForce froude_krylov(const VerticalCylinder& body, double omega, const Water& water);
ComplexForce froude_krylov(const HorizontalCylinder& body, double omega, const Water& water);
ComplexForce froude_krylov(const HalfCylinder& body, double omega, const Water& water);
ComplexForce froude_krylov(const Hemisphere& body, double omega, const Water& water);

}  // namespace havelock::loads
