#include "havelock/green/finite_depth.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/green/deep_water.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::green {
namespace {

// Nearer than this many depths, F comes from its Taylor series in R²; beyond, from the eigenfunction series.
constexpr double series_switch = 0.25;
constexpr int taylor_terms = 11;
constexpr int vertical_points = 18;
constexpr double last_decay = 27;  // K₀(27) < 1e-12

enum class Part { sum, difference };

/// Adds weight(R) · profile(v) to the columns from `first` on.
void add_product(Samples& samples, const std::vector<double>& profile, const std::vector<double>& weights, int first) {
    for (std::size_t i = 0; i < profile.size(); ++i) {
        double* row = samples.slice(static_cast<int>(i)).data() + first;
        for (std::size_t r = 0; r < weights.size(); ++r) row[r] += profile[i] * weights[r];
    }
}

template <class Function>
std::vector<double> mapped(std::span<const double> values, Function function) {
    std::vector<double> result(values.size());
    std::transform(values.begin(), values.end(), result.begin(), function);
    return result;
}

class LocalSampler {
public:
    LocalSampler(double omega, const Water& water, Part part, const GradedAxis& radial, const GradedAxis& vertical)
        : omega_(omega),
          water_(water),
          h_(water.depth),
          deep_k_(omega * omega / water.gravity),
          part_(part),
          v_(mapped(vertical.nodes, [&](double y) { return part == Part::sum ? 2 * h_ - y : y; })) {
        const auto split = std::lower_bound(radial.nodes.begin(), radial.nodes.end(), series_switch * h_);
        near_ = {radial.nodes.begin(), split};
        far_ = {split, radial.nodes.end()};
        samples_ = has_wave() && part == Part::sum ? deep_water_local(deep_k_, radial, vertical)
                                                   : Samples(v_.size(), radial.nodes.size());
    }

    Samples run() {
        add_taylor_series();
        set_far_images();
        add_evanescent_modes();
        if (has_wave()) add_propagating_mode();
        return std::move(samples_);
    }

private:
    bool has_wave() const { return omega_ > 0 && std::isfinite(omega_); }
    int first_far() const { return static_cast<int>(near_.size()); }

    /// The coefficients of (R/h)²ᵐ, [m][point], in F or, for the sum, in F less its deep-water form. The integrals
    /// run along the ray k = t e^(−iπ/4), as far from the poles on both axes as can be, where the trapezoidal rule in
    /// log t converges geometrically.
    Samples taylor_coefficients(const std::vector<double>& v) const {
        constexpr double step = 0.17;
        constexpr int steps = 165;
        constexpr double largest_kh = 50;
        Samples result(taylor_terms, v.size());
        for (int s = 0; s < steps; ++s) {
            const Complex k = std::polar(largest_kh * std::exp(-step * s) / h_, -pi / 4);
            const Complex ratio = std::isinf(deep_k_) ? -1.0 : (k - deep_k_) / (k + deep_k_);
            const Complex echo = std::exp(-2 * h_ * k);
            const Complex weight = step * k * echo / (ratio - echo);
            const Complex upper = part_ == Part::sum ? echo / ratio : 1.0;
            // On this ray, (−k²h²/4)ᵐ / m!² is a real number times iᵐ.
            std::array<double, taylor_terms> growth{1};
            for (int m = 1; m < taylor_terms; ++m) growth[m] = growth[m - 1] * std::norm(k * h_) / (4 * m * m);
            for (std::size_t i = 0; i < v.size(); ++i) {
                const Complex rise = std::exp(k * v[i]);
                const Complex term = weight * (upper * rise + std::conj(rise) / std::norm(rise));
                const std::array turned{term.real(), -term.imag(), -term.real(), term.imag()};
                if (omega_ == 0) result(0, i) -= 2 * weight.real();
#pragma GCC unroll 16
                for (int m = 0; m < taylor_terms; ++m) result(m, i) += growth[m] * turned[m % 4];
            }
        }
        return result;
    }

    // The coefficients are smooth in v, so a few points serve for all.
    void add_taylor_series() {
        static const QuadratureRule& rule = gauss_legendre(vertical_points);
        const double middle = (v_.front() + v_.back()) / 2;
        const double half = (v_.back() - v_.front()) / 2;
        const Samples coarse = taylor_coefficients(mapped(rule.nodes, [&](double t) { return middle + half * t; }));
        std::vector<std::vector<double>> profiles(taylor_terms, std::vector<double>(v_.size()));
        std::array<double, vertical_points> basis{};
        for (std::size_t i = 0; i < v_.size(); ++i) {
            lagrange_basis(rule.nodes, (v_[i] - middle) / half, basis.data());
            for (int m = 0; m < taylor_terms; ++m) {
                for (int j = 0; j < vertical_points; ++j) profiles[m][i] += basis[j] * coarse(m, j);
            }
        }
        std::vector<double> powers(near_.size(), 1.0);
        for (const auto& profile : profiles) {
            add_product(samples_, profile, powers, 0);
            for (std::size_t r = 0; r < near_.size(); ++r) powers[r] *= square(near_[r] / h_);
        }
    }

    // The eigenfunction series gives F + 1/√(R² + v²).
    void set_far_images() {
        const double surface_image = part_ == Part::difference ? 0 : std::isinf(omega_) ? -1 : 1;
        for (std::size_t i = 0; i < v_.size(); ++i) {
            double* row = samples_.slice(static_cast<int>(i)).data() + first_far();
            for (std::size_t r = 0; r < far_.size(); ++r) {
                row[r] = -1 / std::sqrt(square(far_[r]) + square(v_[i])) -
                         surface_image / std::sqrt(square(far_[r]) + square(2 * h_ - v_[i]));
            }
        }
        if (omega_ > 0) return;
        const auto spreading = [&](double r) { return -(std::log(r / (4 * h_)) + std::numbers::egamma) / h_; };
        add_product(samples_, std::vector<double>(v_.size(), 1.0), mapped(far_, spreading), first_far());
    }

    void add_evanescent_modes() {
        for (int n = 1; !far_.empty(); ++n) {
            double k = (omega_ == 0 ? n : n - 0.5) * pi / h_;
            double strength = 2 / h_;
            if (has_wave()) {
                k = waves::evanescent_wavenumber(omega_, water_, n);
                strength = 2 / (h_ - deep_k_ / (k * k + deep_k_ * deep_k_));
            }
            const std::span<const double> reached(far_.begin(),
                                                  std::lower_bound(far_.begin(), far_.end(), last_decay / k));
            if (reached.empty()) return;
            add_product(samples_, mapped(v_, [&](double v) { return strength * std::cos(k * v); }),
                        mapped(reached, [&](double r) { return bessel_k0(k * r); }), first_far());
        }
    }

    // Near the axis the deep-water wave that `deep_water_local` left out is swapped for the true one.
    void add_propagating_mode() {
        const double k = waves::wavenumber(omega_, water_);
        const double scale = 2 * pi * mode_strength(omega_, water_) / square(1 + std::exp(-2 * k * h_));
        const auto profile =
            mapped(v_, [&](double v) { return scale * (std::exp(k * (v - 2 * h_)) + std::exp(-k * (v + 2 * h_))); });
        add_product(samples_, profile, mapped(near_, [&](double r) { return struve_h0(k * r); }), 0);
        add_product(samples_, profile, mapped(far_, [&](double r) { return struve_less_neumann(k * r); }), first_far());
        if (part_ == Part::difference) return;
        add_product(samples_,
                    mapped(v_, [&](double v) { return -2 * pi * deep_k_ * std::exp(deep_k_ * (v - 2 * h_)); }),
                    mapped(near_, [&](double r) { return struve_h0(deep_k_ * r); }), 0);
    }

    double omega_;
    Water water_;
    double h_;
    double deep_k_;
    Part part_;
    std::vector<double> v_;
    std::span<const double> near_;
    std::span<const double> far_;
    Samples samples_;
};

}  // namespace

double mode_strength(double omega, const Water& water) {
    const double deep_k = omega * omega / water.gravity;
    if (water.is_deep()) return deep_k;
    const double k = waves::wavenumber(omega, water);
    return k * k / (square(k / std::cosh(k * water.depth)) * water.depth + deep_k);
}

Samples finite_depth_sum_local(double omega, const Water& water, const GradedAxis& radial, const GradedAxis& vertical) {
    return LocalSampler(omega, water, Part::sum, radial, vertical).run();
}

Samples finite_depth_difference_local(double omega, const Water& water, const GradedAxis& radial,
                                      const GradedAxis& vertical) {
    return LocalSampler(omega, water, Part::difference, radial, vertical).run();
}

}  // namespace havelock::green
