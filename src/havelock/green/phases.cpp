#include "havelock/green/phases.hpp"

#include "havelock/green/simd.hpp"

namespace havelock::green {

void unit_phasors(std::span<const double> angles, std::vector<Complex>& out) {
    constexpr std::size_t width = simd::width<double>;
    out.resize(angles.size());
    std::size_t i = 0;
    for (; i + width <= angles.size(); i += width) {
        const auto [sine, cosine] = xsimd::sincos(simd::Batch<double>::load_unaligned(&angles[i]));
        simd::store<double>(cosine, sine, &out[i]);
    }
    for (; i < angles.size(); ++i) out[i] = std::polar(1.0, angles[i]);
}

}  // namespace havelock::green
