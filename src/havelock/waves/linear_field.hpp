#pragma once

#include <utility>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/wave_field.hpp"

namespace havelock::waves {

/// Its elevation is Re{amplitude · exp(i(kx − ωt))}.
struct LinearComponent {
    Complex amplitude;
    double wavenumber = 0;  ///< Negative for a wave that travels towards −x.
    double omega = 0;       ///< At a fixed point.
    double intrinsic = 0;   ///< The angular frequency that the water feels: ω − kU.
};

/// A sum of linear waves on a uniform current.
class LinearField : public WaveField {
public:
    struct Setting {
        Water water{};
        double current = 0;
        Stretching stretching = Stretching::wheeler;
        double feature_length = 0;
    };

    LinearField(std::vector<LinearComponent> components, const Setting& setting);

    double elevation(double x, double t) const override;
    double wetted_level(double x, double t) const override;
    std::vector<Flow> column(double x, double t, std::span<const double> z) const override;
    double feature_length() const override { return setting_.feature_length; }

private:
    /// The height in the linear solution whose values stand at `z`.
    double profile_height(double z, double surface) const;

    std::vector<LinearComponent> components_;
    Setting setting_;
    std::vector<std::pair<double, double>> depth_factors_;  ///< exp(−2kh) and 1 / (1 + exp(−2kh))
};

/// The incident wave of `input`, and the reflected wave if there is one.
std::vector<LinearComponent> linear_components(const WaveInput& input);

}  // namespace havelock::waves
