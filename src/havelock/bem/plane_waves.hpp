#pragma once

#include <span>
#include <vector>

#include "havelock/bem/columns.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/panel.hpp"
#include "havelock/waves/depth_profile.hpp"

namespace havelock::bem {

/// The waves E = cosh k(z+h) / cosh kh · exp(ik(x cos θ + y sin θ)) at the centroids of panels.
class PlaneWaves {
public:
    /// x and y count from `origin`.
    PlaneWaves(std::span<const mesh::Panel> panels, double omega, const Water& water, const Vec3& origin);

    struct Samples {
        Columns value;  ///< [panel][direction]
        Columns flux;   ///< ∂E/∂n; only on request
    };
    Samples sample(std::span<const double> directions, bool with_flux) const;

    double wavenumber() const { return k_; }
    /// ∂E/∂z over E.
    double rise(int panel) const {
        return profiles_[panel].cosh > 0 ? k_ * profiles_[panel].sinh / profiles_[panel].cosh : 0;
    }

private:
    /// What a sample needs of a panel, side by side.
    struct Site {
        double x, y;
        double normal_x, normal_y;  ///< Times the profile's cosh.
        double vertical_flux;
    };

    double k_;
    std::vector<Site> sites_;
    std::vector<waves::DepthProfile> profiles_;
};

}  // namespace havelock::bem
