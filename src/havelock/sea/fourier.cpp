#include "havelock/sea/fourier.hpp"

#include <unsupported/Eigen/FFT>

namespace havelock::sea {

std::vector<Complex> fourier_transform(const std::vector<Complex>& values) {
    if (values.size() < 2) return values;
    // It keeps its twiddle factors from one call to the next.
    thread_local Eigen::FFT<double> transform;
    std::vector<Complex> result(values.size());
    transform.fwd(result.data(), values.data(), static_cast<Eigen::Index>(values.size()));
    return result;
}

int fast_length(int length) {
    for (int candidate = std::max(length, 1);; ++candidate) {
        int rest = candidate;
        for (const int factor : {2, 3, 5})
            while (rest % factor == 0) rest /= factor;
        if (rest == 1) return candidate;
    }
}

}  // namespace havelock::sea
