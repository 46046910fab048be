#include "havelock/model/mode_scales.hpp"

#include <algorithm>

#include "havelock/mesh/body_size.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::model {

std::vector<double> body_sizes(const Results& results) {
    std::vector<double> sizes;
    sizes.reserve(results.bodies.size());
    for (const mesh::BodySize& size : mesh::measure_bodies(results.surface, results.bodies.size())) {
        sizes.push_back(size.root_mean_square > 0 ? size.root_mean_square : 1);
    }
    return sizes;
}

std::vector<double> mode_scales(std::vector<double> peaks, const Results& results, int lever_power, double floor) {
    const ModeTable modes(results);
    const std::vector<double> sizes = body_sizes(results);
    for (int b = 0; b < modes.bodies(); ++b) {
        // Only the translations set the floor: the rotations grow without bound as the reference point moves away.
        double largest = 1e-100;
        for (const int i : modes.of_body(b)) {
            if (modes[i].kind == ModeKind::translation) largest = std::max(largest, peaks[i]);
        }
        for (const int i : modes.of_body(b)) {
            const Mode& mode = modes[i];
            const double lever = mode.is_angle()   ? sizes[b]
                                 : mode.is_rigid() ? 1
                                                   : hull_displacement(mode, results.surface);
            peaks[i] = std::max(peaks[i], floor * largest * std::pow(lever, lever_power));
        }
    }
    return peaks;
}

double hull_displacement(const Mode& mode, const mesh::Surface& surface) {
    if (!mode.is_rigid() && !mode.shape) return 1;
    double sum = 0;
    double area = 0;
    for (const int p : mesh::wetted(surface, mode.body)) {
        const Vec3 displacement = mode.displacement(surface.panels[p].centroid);
        sum += surface.panels[p].area * dot(displacement, displacement);
        area += surface.panels[p].area;
    }
    return sum > 0 ? std::sqrt(sum / area) : 1;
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
