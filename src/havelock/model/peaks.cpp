#include "havelock/model/peaks.hpp"

#include <algorithm>

namespace havelock::model {
namespace {

template <class Values, class Size>
Peak peak_over_waves(const Values& values, Size size) {
    Peak peak;
    for (int w = 0; w < values.extent(0); ++w) {
        for (int h = 0; h < values.extent(1); ++h) {
            // The margin picks the first of headings that symmetry makes equal.
            if (const double value = size(w, h); value > peak.value * (1 + 1e-4)) peak = {value, w, h};
        }
    }
    return peak;
}

/// Faster than `std::abs`, which guards against overflow.
double modulus(const Complex& value) { return std::sqrt(square(value.real()) + square(value.imag())); }

/// A vector with complex components runs round an ellipse; this is the peak of its major semi-axis.
Peak peak_of_vector(const Array<Complex, 3>& load, int first) {
    return peak_over_waves(load, [&](int w, int h) {
        double mean = 0;
        Complex swing;
        for (int k = first; k < first + 3; ++k) {
            mean += square(modulus(load(w, h, k)));
            swing += load(w, h, k) * load(w, h, k);
        }
        return std::sqrt((mean + modulus(swing)) / 2);
    });
}

}  // namespace

Peak peak_of(const Array<double, 2>& values) {
    return peak_over_waves(values, [&](int w, int h) { return std::abs(values(w, h)); });
}

Peak peak_of(const Array<Complex, 2>& values) {
    return peak_over_waves(values, [&](int w, int h) { return modulus(values(w, h)); });
}

Peak peak_of(const Array<Complex, 3>& values, int component) {
    return peak_over_waves(values, [&](int w, int h) { return modulus(values(w, h, component)); });
}

Peak peak_force(const Array<Complex, 3>& load) { return peak_of_vector(load, 0); }
Peak peak_moment(const Array<Complex, 3>& load) { return peak_of_vector(load, 3); }

double rough_size(const BodyResults& body) { return body.wetted_area > 0 ? std::sqrt(body.wetted_area) / 2 : 1; }

std::array<double, 6> without_rounding(std::array<double, 6> load, const Results& results) {
    double weight = 0;
    double length = 0;
    for (const BodyResults& body : results.bodies) {
        weight = std::max(weight, results.water.gravity * std::max(body.mass, results.water.density * body.volume));
        length = std::max(length, rough_size(body));
    }
    for (int k = 0; k < std::ssize(load); ++k) {
        if (std::abs(load[k]) < 1e-8 * weight * (k < 3 ? 1 : length)) load[k] = 0;
    }
    return load;
}

}  // namespace havelock::model
