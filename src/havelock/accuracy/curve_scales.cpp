#include "havelock/accuracy/curve_scales.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "havelock/model/mode_scales.hpp"

namespace havelock::accuracy {
namespace {

constexpr double least_of_its_kind = 1e-3;
// Of the body's largest translation, with rotations compared through its size; squared for a matrix.
constexpr double rounding_level = 2e-3;
constexpr double small_level = 5e-2;

std::vector<double> significant_peaks(const std::vector<double>& peaks, const std::vector<double>& errors,
                                      const Results& frame, int lever_power) {
    const auto floored = [&](double level) {
        return model::mode_scales(peaks, frame, lever_power, std::pow(level, std::abs(lever_power)));
    };
    const std::vector<double> rounding = floored(rounding_level);
    const std::vector<double> small = floored(small_level);
    const model::ModeTable modes(frame);
    std::vector<double> scales = peaks;
    for (int i = 0; i < modes.size(); ++i) {
        double largest = 0;
        for (const int j : modes.of_body(modes[i].body)) {
            if (modes[j].kind == modes[i].kind && modes[j].is_rigid()) largest = std::max(largest, peaks[j]);
        }
        const bool may_be_zero = peaks[i] < small[i] && peaks[i] < 2 * errors[i];
        if (peaks[i] <= least_of_its_kind * largest || peaks[i] < rounding[i] || may_be_zero) scales[i] = infinity;
    }
    return scales;
}

std::vector<double> diagonal_peaks(const Array<double, 3>& values, int modes) {
    std::vector<double> peaks(modes);
    for (int w = 0; w < values.extent(0); ++w) {
        for (int i = 0; i < modes; ++i) peaks[i] = std::max(peaks[i], std::abs(values(w, i, i)));
    }
    return peaks;
}

}  // namespace

CurveScales::CurveScales(const Array<double, 3>& values, const Bars& errors, const Results& frame) : is_matrix_(true) {
    const int modes = values.extent(2);
    modes_ = significant_peaks(diagonal_peaks(values, modes), diagonal_peaks(errors, modes), frame, 2);
    for (double& scale : modes_) scale = std::sqrt(scale);
}

CurveScales::CurveScales(const Array<Complex, 3>& values, const Bars& errors, const Results& frame, int lever_power)
    : is_matrix_(false) {
    std::vector<double> largest_errors(values.extent(2));
    for (std::size_t n = 0; n < errors.size(); ++n) {
        double& error = largest_errors[n % largest_errors.size()];
        error = std::max(error, errors.data()[n]);
    }
    modes_ = significant_peaks(model::amplitude_peaks(values), largest_errors, frame, lever_power);
}

LargestError CurveScales::largest(const Bars& errors, int w) const {
    LargestError found{.w = w};
    for (int a = 0; a < errors.extent(1); ++a) {
        for (int b = 0; b < errors.extent(2); ++b) {
            // The margin picks the first of curves that symmetry makes equal.
            const double share = errors(w, a, b) / (*this)(a, b);
            if (share > found.share * (1 + 1e-9)) found = {share, w, a, b};
        }
    }
    return found;
}

LargestError CurveScales::largest(const Bars& errors) const {
    LargestError found;
    for (int w = 0; w < errors.extent(0); ++w)
        found = std::ranges::max(found, largest(errors, w), {}, &LargestError::share);
    return found;
}

WorstCurve worst_curve(const Results& results, const Accuracy& bars) {
    WorstCurve worst;
    const auto offer = [&](std::string_view quantity, const auto& values, const Bars& errors, bool is_matrix) {
        const auto [share, w, a, b] = CurveScales(values, errors, results).largest(errors);
        if (share <= worst.share) return;
        const std::string place = !is_matrix ? fmt::format("in {} at {:g}° and", results.dofs[b], results.headings[a])
                                  : a == b   ? fmt::format("in {} at", results.dofs[a])
                                             : fmt::format("between {} and {} at", results.dofs[a], results.dofs[b]);
        worst = {share, fmt::format("the {} {} ω = {:.4g} rad/s", quantity, place, results.omega[w])};
    };
    offer("added mass", results.added_mass, bars.added_mass, true);
    offer("damping", results.damping, bars.damping, true);
    offer("exciting force", results.excitation, bars.excitation, false);
    return worst;
}

}  // namespace havelock::accuracy
