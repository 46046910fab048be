#include "havelock/bem/plane_waves.hpp"

#include "havelock/green/phases.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

PlaneWaves::PlaneWaves(std::span<const mesh::Panel> panels, double omega, const Water& water, const Vec3& origin)
    : k_(waves::wavenumber(omega, water)) {
    sites_.reserve(panels.size());
    profiles_.reserve(panels.size());
    for (const mesh::Panel& panel : panels) {
        const auto [cosh, sinh] = profiles_.emplace_back(waves::depth_profile(k_, panel.centroid.z, water.depth));
        const Vec3& n = panel.normal;
        sites_.push_back(
            {panel.centroid.x - origin.x, panel.centroid.y - origin.y, cosh * n.x, cosh * n.y, k_ * sinh * n.z});
    }
}

PlaneWaves::Samples PlaneWaves::sample(std::span<const double> directions, bool with_flux) const {
    const auto count = static_cast<int>(sites_.size());
    Samples samples{Columns(count, directions.size()), Columns(count, with_flux ? directions.size() : 0)};
    std::vector<double> angles(count);
    std::vector<Complex> phasors;
    for (int d = 0; d < samples.value.cols(); ++d) {
        const Vec3 wave_vector{k_ * std::cos(directions[d]), k_ * std::sin(directions[d]), 0};
        for (int i = 0; i < count; ++i) angles[i] = wave_vector.x * sites_[i].x + wave_vector.y * sites_[i].y;
        green::unit_phasors(angles, phasors);
        for (int i = 0; i < count; ++i) samples.value(i, d) = profiles_[i].cosh * phasors[i];
        if (!with_flux) continue;
        for (int i = 0; i < count; ++i) {
            const double forward = wave_vector.x * sites_[i].normal_x + wave_vector.y * sites_[i].normal_y;
            samples.flux(i, d) =
                sites_[i].vertical_flux * phasors[i] + forward * Complex(-phasors[i].imag(), phasors[i].real());
        }
    }
    return samples;
}

}  // namespace havelock::bem
