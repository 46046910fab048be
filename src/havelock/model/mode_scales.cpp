#include "havelock/model/mode_scales.hpp"

#include <algorithm>

namespace havelock::model {

std::vector<double> body_sizes(const Results& results) {
    const mesh::Surface& surface = results.surface;
    const std::size_t bodies = results.bodies.size();
    std::vector<double> area(bodies);
    std::vector<Vec3> moment(bodies);
    for (int p = 0; p < surface.hull_count; ++p) {
        area[surface.body[p]] += surface.panels[p].area;
        moment[surface.body[p]] += surface.panels[p].area * surface.panels[p].centroid;
    }
    std::vector<double> sizes(bodies);
    for (int p = 0; p < surface.hull_count; ++p) {
        const int b = surface.body[p];
        const Vec3 offset = surface.panels[p].centroid - moment[b] / area[b];
        sizes[b] += surface.panels[p].area / area[b] * (dot(offset, offset) + surface.panels[p].area / 6);
    }
    for (double& size : sizes) size = size > 0 ? std::sqrt(size) : 1;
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
