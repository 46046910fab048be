#pragma once

// Short-term distributions. Equation numbers are those of Wang and Liang (2013), chapter 5.
namespace havelock::sea {

/// Heights or amplitudes of single waves: P(H > h) = exp(−(h/scale)^shape).
struct HeightDistribution {
    double scale = 0;
    double shape = 2;

    double density(double height) const;
    double exceedance(double height) const;
    /// The height that the share `probability` of the waves exceed.
    double exceeded_by(double probability) const;
    /// The mean of the highest waves, which are the share `fraction` of all: 1/3 gives H₁/₃.
    double mean_of_highest(double fraction) const;

    // The largest of `count` independent waves.
    /// The height that one of them exceeds on average; for a large count, the mode.
    double most_probable_largest(double count) const;
    double expected_largest(double count) const;
    /// The height that the largest stays below with `probability`.
    double largest_quantile(double count, double probability) const;
};

/// Amplitudes of a narrow-band Gaussian process (5-36).
HeightDistribution rayleigh_amplitudes(double standard_deviation);
/// Heights in deep water (5-40).
HeightDistribution rayleigh_heights(double mean_height);
/// Heights in shallow water (5-42), for a mean height of up to half the depth.
HeightDistribution glukhovsky_heights(double mean_height, double depth);

/// Longuet-Higgins' (1975) density of τ = T/T₀₁, for the bandwidth ν (5-77).
double period_density(double tau, double bandwidth);
/// His joint density of x = H/H̄ and τ (5-79).
double joint_density(double x, double tau, double bandwidth);

}  // namespace havelock::sea
