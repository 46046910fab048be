#pragma once

#include <array>

#include "havelock/model/results.hpp"

/// The figures by which summaries describe a response.
namespace havelock::model {

/// The largest size over all frequencies and headings, and where it is. Zero for an empty array.
struct Peak {
    double value = 0;
    int w = 0;
    int h = 0;
};

Peak peak_of(const Array<double, 2>& values);
Peak peak_of(const Array<Complex, 2>& values);
Peak peak_of(const Array<Complex, 3>& values, int component);

/// Of a load [w][h][6]: the greatest length that its force, or its moment, reaches in a cycle.
Peak peak_force(const Array<Complex, 3>& load);
Peak peak_moment(const Array<Complex, 3>& load);

/// Whether a joint's damping takes any power.
inline bool takes_power(const JointResults& joint) { return peak_of(joint.power).value > 0; }

/// A steady load, with zero for what is only rounding beside the weights of the bodies.
std::array<double, 6> without_rounding(std::array<double, 6> load, const Results& results);

/// The lever (m) by which forces and moments are compared, to decide what is rounding noise and which digits to show.
double rough_size(const BodyResults& body);

}  // namespace havelock::model
