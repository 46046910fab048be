#include "havelock/model/mode_scales.hpp"

#include <algorithm>

#include "havelock/mesh/body_size.hpp"

namespace havelock::model {

std::vector<double> body_sizes(const Results& results) {
    std::vector<double> sizes;
    sizes.reserve(results.bodies.size());
    for (const mesh::BodySize& size : mesh::measure_bodies(results.surface, results.bodies.size())) {
        sizes.push_back(size.root_mean_square > 0 ? size.root_mean_square : 1);
    }
    return sizes;
}

std::vector<double> mode_scales(std::vector<double> peaks, const std::vector<double>& sizes, int lever_power,
                                double floor) {
    for (std::size_t b = 0; b < sizes.size(); ++b) {
        const auto lever = [&](int mode) { return mode < 3 ? 1 : std::pow(sizes[b], lever_power); };
        // Only the translations set the floor: the rotations grow without bound as the reference point moves away.
        const double largest = std::max({peaks[6 * b], peaks[6 * b + 1], peaks[6 * b + 2], 1e-100});
        for (int mode = 0; mode < 6; ++mode) {
            peaks[6 * b + mode] = std::max(peaks[6 * b + mode], floor * largest * lever(mode));
        }
    }
    return peaks;
}

std::vector<double> amplitude_peaks(const Array<Complex, 3>& values) {
    std::vector<double> peaks(values.extent(2));
    for (std::size_t n = 0; n < values.size(); ++n) {
        double& peak = peaks[n % peaks.size()];
        peak = std::max(peak, std::norm(values.data()[n]));
    }
    for (double& peak : peaks) peak = std::sqrt(peak);
    return peaks;
}

}  // namespace havelock::model
