#pragma once

#include <span>
#include <vector>

#include "havelock/waves/wave.hpp"

namespace havelock::waves {

/// The water's motion under long-crested waves that travel along x.
class WaveField {
public:
    virtual ~WaveField() = default;

    virtual double elevation(double x, double t) const = 0;
    /// How high the theory takes the water to reach.
    virtual double wetted_level(double x, double t) const { return elevation(x, t); }
    /// The flow at the heights `z`, all of which lie in the water.
    virtual std::vector<Flow> column(double x, double t, std::span<const double> z) const = 0;
    /// A length that quadrature can rely on: the wavelength, or less under a narrow crest.
    virtual double feature_length() const = 0;
};

/// A flow that is steady in the frame that moves with the crest.
class SteadyField : public WaveField {
public:
    std::vector<Flow> column(double x, double t, std::span<const double> z) const final;
    double elevation(double x, double t) const final { return surface(x - celerity_ * t); }
    double feature_length() const final { return feature_length_; }

protected:
    /// In the moving frame. The other derivatives follow from continuity and irrotationality.
    struct Velocity {
        double u = 0;
        double w = 0;
        double du_dx = 0;
        double dw_dx = 0;
    };

    /// `bernoulli` is ½(u² + w²) + gz + p/ρ in the moving frame.
    SteadyField(const Water& water, double length, double celerity, double bernoulli);

    virtual double surface(double x) const = 0;
    virtual Velocity velocity(double x, double z) const = 0;

private:
    double density_;
    double feature_length_;
    double celerity_;
    double bernoulli_;
};

}  // namespace havelock::waves
