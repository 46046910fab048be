#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "havelock/body/terms.hpp"
#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/water.hpp"

namespace havelock::body {

/// A symmetric tensor in the plane of an element's two directions.
struct Symmetric2 {
    double xx = 0;
    double xy = 0;
    double yy = 0;
};

/// How the relative velocity varies in time.
enum class Oscillation { gaussian, harmonic };

/// The tensor U for which U v is closest to |v| v in the mean square, given the covariance of v.
/// Along one line it is √(8/π) σ for Gaussian motion, and 8/3π of the amplitude for harmonic motion.
Symmetric2 equivalent_speed(const Symmetric2& covariance, Oscillation oscillation);

/// The body that an element is on.
struct Carrier {
    int first_mode = 0;  ///< Of its six rigid ones.
    Vec3 reference_point;
    /// The motion of its material at a point, along a direction.
    std::function<Terms(const Vec3& point, const Vec3& direction)> lever;
};

struct Cylinder {
    Vec3 from;
    Vec3 to;
    double drag = 0;        ///< ½ ρ C_D D (kg/m²)
    double inertia = 0;     ///< ρ C_M A (kg/m), on the water's acceleration
    double added_mass = 0;  ///< ρ (C_M − 1) A (kg/m), on the body's
};

/// Morison's forces, with the velocity of the undisturbed wave relative to the body. Coordinates are global.
class Drag {
public:
    using Flow = std::vector<std::array<Complex, 2>>;  ///< The water's velocity along each element's directions.
    using Tensors = std::vector<Symmetric2>;           ///< One for each element.

    /// The part below still water, in pieces short enough for `wavenumber`.
    void add_cylinder(const Carrier& carrier, const Cylinder& cylinder, double wavenumber);
    /// `drag` is ½ ρ C_D A.
    void add_plate(const Carrier& carrier, const Vec3& position, const Vec3& normal, double drag);
    /// Force i is −Σ matrix[i][j] |vⱼ| vⱼ along axes that are turned by `yaw` (rad). The waves play no part.
    void add_matrix(const Carrier& carrier, const Matrix6& matrix, double yaw);

    std::size_t size() const { return elements_.size(); }
    const Vec3& position(std::size_t element) const { return elements_[element].position; }

    /// In a wave of unit amplitude.
    Flow flow(double omega, double heading, const Water& water) const;
    void add_mass(Array<double, 2>& mass) const;
    void add_damping(const Tensors& speeds, Array<double, 2>& damping) const;
    /// The force that does not depend on the motion.
    void add_wave_force(const Tensors& speeds, double omega, const Flow& flow, std::span<Complex> force) const;
    /// Adds `share` of the whole force on one element to the modes, with the RAOs `motion`.
    void add_force(std::size_t element, double share, const Tensors& speeds, double omega, const Flow& flow,
                   std::span<const Complex> motion, std::span<Complex> force) const;

    /// Adds the covariance of the relative velocity in a wave of the given `variance`, with the RAOs `motion`.
    void add_covariance(double variance, double omega, const Flow& flow, std::span<const Complex> motion,
                        Tensors& covariance) const;
    /// Likewise for motion in still water, given the covariance of the velocities of all modes.
    void add_covariance(const Array<double, 2>& velocity, Tensors& covariance) const;

private:
    using Levers = std::array<Terms, 2>;
    struct Element {
        Vec3 position{};
        std::array<Vec3, 2> directions{};  ///< Zero where it feels no water.
        Levers velocity{};                 ///< From the modes to its velocity,
        Levers force{};                    ///< and from its force to the modes.
        double drag = 0;
        double inertia = 0;
        double added_mass = 0;
    };

    Element& add_element(const Carrier& carrier, const Vec3& position, const std::array<Vec3, 2>& directions);
    /// On the element, from a `velocity` of the water past it and the `inertia` that this meets.
    static std::array<Complex, 2> resistance(const Element& element, const Symmetric2& speed, double omega_inertia,
                                             const std::array<Complex, 2>& velocity);
    static void spread(const Element& element, double share, const std::array<Complex, 2>& load,
                       std::span<Complex> force);
    static void add_product(const Element& element, const Symmetric2& tensor, double factor, Array<double, 2>& matrix);

    std::vector<Element> elements_;
};

}  // namespace havelock::body
