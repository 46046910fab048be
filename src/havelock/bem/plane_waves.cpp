#include "havelock/bem/plane_waves.hpp"

#include "havelock/green/phases.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

PlaneWaves::PlaneWaves(std::span<const mesh::Panel> panels, double omega, const Water& water, const Vec3& origin)
    : panels_(panels), k_(waves::wavenumber(omega, water)), origin_(origin) {
    profiles_.reserve(panels.size());
    for (const mesh::Panel& panel : panels) {
        profiles_.push_back(waves::depth_profile(k_, panel.centroid.z, water.depth));
    }
}

PlaneWaves::Samples PlaneWaves::sample(std::span<const double> directions, bool with_flux) const {
    const auto count = static_cast<int>(panels_.size());
    Samples samples{Columns(count, directions.size()), Columns(count, with_flux ? directions.size() : 0)};
    std::vector<double> angles(count);
    std::vector<Complex> phasors;
    for (int d = 0; d < samples.value.cols(); ++d) {
        const Vec3 wave_vector{k_ * std::cos(directions[d]), k_ * std::sin(directions[d]), 0};
        for (int i = 0; i < count; ++i) angles[i] = dot(wave_vector, panels_[i].centroid - origin_);
        green::unit_phasors(angles, phasors);
        for (int i = 0; i < count; ++i) samples.value(i, d) = profiles_[i].cosh * phasors[i];
        if (!with_flux) continue;
        for (int i = 0; i < count; ++i) {
            const Vec3& normal = panels_[i].normal;
            samples.flux(i, d) =
                Complex(k_ * normal.z * profiles_[i].sinh, dot(wave_vector, normal) * profiles_[i].cosh) * phasors[i];
        }
    }
    return samples;
}

}  // namespace havelock::bem
