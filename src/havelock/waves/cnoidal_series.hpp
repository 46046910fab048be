#pragma once

#include <array>

// Fifth-order cnoidal theory, after J. D. Fenton, "The cnoidal theory of water waves", in Developments in Offshore
// Engineering (1999), equations A.1 to A.3. The units are gravity and the depth h under the trough. The wave is a
// polynomial in S = m cn²(αx | m), and the series are in e = H / (m h) or δ = 4α²/3.
namespace havelock::waves::cnoidal {

inline constexpr int order = 5;

/// Coefficients of S⁰ to S⁵.
using Polynomial = std::array<double, order + 1>;

double alpha(double m, double e);

/// Height of the surface above the seabed.
Polynomial surface(double m, double e);

/// Horizontal velocity in the frame of the crest: element n multiplies y²ⁿ, with y measured up from the seabed.
std::array<Polynomial, order> velocity(double m, double alpha);

/// d/dS.
Polynomial derivative(const Polynomial& p);

/// d²/dX², with X = αx. The degree of `p` must be below the highest.
Polynomial second_derivative(const Polynomial& p, double m);

/// The mean over a wavelength, given that of S.
double mean(const Polynomial& p, double m, double mean_of_s);

}  // namespace havelock::waves::cnoidal
