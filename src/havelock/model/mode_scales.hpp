#pragma once

#include <vector>

#include "havelock/model/modes.hpp"

namespace havelock::model {

/// For each body, the root-mean-square distance of its wetted surface from the centroid of that surface (m).
std::vector<double> body_sizes(const Results& results);

/// The root-mean-square displacement of a body's wetted surface in one of its modes; 1 if there is none.
double hull_displacement(const Mode& mode, const mesh::Surface& surface);

/// Turns the peak of each mode's curve into the scale that its errors are measured against. A mode that the water
/// hardly feels, such as yaw of a cylinder, is all rounding noise; so no scale is less than `floor` times the largest
/// of its body, with rotations and translations compared through the body's size to the power `lever_power`, and
/// further modes through their mean displacement of the hull.
std::vector<double> mode_scales(std::vector<double> peaks, const Results& results, int lever_power, double floor);

/// The largest of `magnitude(w, i)` over the frequencies, for each mode i.
template <class Magnitude>
std::vector<double> mode_peaks(const Results& results, Magnitude magnitude) {
    std::vector<double> peaks(results.dofs.size());
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (int i = 0; i < std::ssize(peaks); ++i) peaks[i] = std::max(peaks[i], magnitude(w, i));
    }
    return peaks;
}

/// The largest amplitude over the frequencies and headings of `values`, [w][h][i], for each mode i.
std::vector<double> amplitude_peaks(const Array<Complex, 3>& values);

}  // namespace havelock::model
