#pragma once

#include <vector>

#include "havelock/waves/theories.hpp"

namespace havelock::waves {

/// One term of a steady wave's series at a point: sinh j(z+d) / cosh jd, the same with cosh, cos jx and sin jx.
struct Harmonic {
    double sinh = 0;
    double cosh = 0;
    double cos = 0;
    double sin = 0;
};

/// Steps through j = 1, 2, … by multiplication alone.
class HarmonicSequence {
public:
    HarmonicSequence(double x, double z, double depth);
    Harmonic next();

private:
    /// exp(z), its image in the seabed, exp(−2d) and exp(ix), or their j-th powers.
    struct Factors {
        double direct = 1;
        double image = 1;
        double bed = 1;
        double cos = 1;
        double sin = 0;
    };
    Factors first_;
    Factors power_;
};

/// A steady wave in units where g = k = 1, in the frame of its crest, with the stream function
///     ψ = −speed · z + Σ coefficients[j−1] sinh j(z+d) / cosh jd · cos jx.
/// Stokes theory and the stream function method differ only in how they find the numbers.
struct FourierSeries {
    double depth = 0;
    double speed = 0;
    double flux = 0;       ///< ψ on the surface, which is also the flux of water that the wave carries.
    double bernoulli = 0;  ///< ½(u² + w²) + z on the surface.
    std::vector<double> coefficients{};

    struct Point {
        double psi = 0;
        double u = 0;
        double w = 0;
        double du_dz = 0;  ///< = ∂w/∂x
        double dw_dz = 0;  ///< = −∂u/∂x
    };
    Point at(double x, double z) const;

    /// Height of the streamline ψ = flux at x, by Newton's method from `guess`.
    double streamline(double x, double guess) const;

    /// In m/s, for the wavenumber k.
    MeanSpeeds mean_speeds(double k, double gravity) const;
};

/// The flow of a series, in SI units. A theory adds the surface.
class FourierField : public SteadyField {
public:
    FourierField(const FourierSeries& series, double k, const WaveInput& input);

protected:
    const FourierSeries& series() const { return series_; }
    /// kη at a phase from 0 to π.
    virtual double scaled_surface(double phase) const = 0;

private:
    double surface(double x) const final;
    Velocity velocity(double x, double z) const final;

    FourierSeries series_;
    double k_;
    double unit_speed_;
};

}  // namespace havelock::waves
