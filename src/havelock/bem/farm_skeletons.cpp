#include "havelock/bem/farm_skeletons.hpp"

#include <algorithm>
#include <random>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::bem {
namespace {

/// Of G across the body itself.
constexpr double skeleton_tolerance = 2e-6;
/// Of the strongest influence. Below this, the tables' own errors would be fitted.
constexpr double table_error = 4e-6;
constexpr int probes_at_a_time = 24;

class SkeletonSearch {
public:
    SkeletonSearch(const LayerEntries& entries, const FarmShape& shape, const CancelCheck& cancelled)
        : entries_(entries),
          surface_(entries.surface()),
          shape_(shape),
          cancelled_(cancelled),
          scale_(1 / (4 * pi * shape.radius)),
          rows_(shape.size(), 0),
          columns_{linear::RealMatrix(shape.wetted, 0), linear::RealMatrix(shape.size(), 0)} {}

    Skeletons run() {
        for (const std::vector<int>& own : shape_.copies) {
            while (add_samples(own, probes(own)) > 3 * skeleton_tolerance) {
                if (cancelled_ && cancelled_()) throw Cancelled();
            }
        }
        Skeletons found;
        found.rows = linear::skeleton_of(rows_);
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            linear::RealMatrix& weights = (found.columns[layer] = linear::skeleton_of(columns_[layer])).weights;
            weights.array().colwise() *= areas(shape_.copies.front()).head(weights.rows()).array();
        }
        return found;
    }

private:
    Eigen::VectorXf areas(std::span<const int> panels) const {
        Eigen::VectorXf values(panels.size());
        for (int n = 0; n < values.size(); ++n) values[n] = static_cast<float>(surface_.panels[panels[n]].area);
        return values;
    }

    /// Each is the nearest of 1 to 2,048 foreign panels to one of `own`, so that neighbours count for more.
    std::vector<int> probes(const std::vector<int>& own) {
        std::vector<int> chosen;
        for (int n = 0; n < probes_at_a_time; ++n) {
            const Vec3& from = surface_.panels[own[generator_() % own.size()]].centroid;
            std::pair<double, int> nearest{infinity, 0};
            for (int left = 1 << n % 12; left > 0 || nearest.first == infinity; --left) {
                const auto p = static_cast<int>(generator_() % surface_.size());
                const Vec3 offset = surface_.panels[p].centroid - from;
                if (surface_.body[p] != surface_.body[own.front()])
                    nearest = std::min(nearest, {dot(offset, offset), p});
            }
            chosen.push_back(nearest.second);
        }
        return chosen;
    }

    /// Returns how far the samples were from the spans.
    double add_samples(const std::vector<int>& own, const std::vector<int>& others) {
        const LayerPair<linear::Matrix<float>> coming = entries_.block(own, others);
        const LayerPair<linear::Matrix<float>> going = entries_.block(others, own);
        const Eigen::VectorXf own_inverse = areas(own).cwiseInverse();
        const Eigen::VectorXf other_inverse = areas(others).cwiseInverse();
        const double root = std::sqrt(shape_.size());
        for (int j = 0; j < coming.single.cols(); ++j)
            scale_ = std::max(scale_,
                              table_error / skeleton_tolerance * other_inverse[j] * coming.single.col(j).norm() / root);

        double distance = 0;
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            // A potential is about the body's radius times its normal velocity.
            const auto factor = static_cast<float>((layer == Layer::dipole ? shape_.radius : 1) / (scale_ * root));
            const auto add = [&](linear::RealMatrix& basis, const linear::Matrix<float>& samples) {
                const linear::RealMatrix parts = factor * linear::real_and_imaginary(samples).topRows(basis.rows());
                distance = std::max(distance, linear::extend_orthonormal(basis, parts, skeleton_tolerance, 1));
            };
            add(rows_, coming[layer] * other_inverse.asDiagonal());
            add(columns_[layer], own_inverse.asDiagonal() * going[layer].transpose());
        }
        return distance;
    }

    const LayerEntries& entries_;
    const mesh::Surface& surface_;
    const FarmShape& shape_;
    const CancelCheck& cancelled_;
    std::minstd_rand generator_;  ///< The same sequence each time, so that results repeat.
    double scale_;
    linear::RealMatrix rows_;  ///< Orthonormal functions on the body's panels.
    LayerPair<linear::RealMatrix> columns_;
};

}  // namespace

Skeletons find_skeletons(const LayerEntries& entries, const FarmShape& shape, const CancelCheck& cancelled) {
    return SkeletonSearch(entries, shape, cancelled).run();
}

}  // namespace havelock::bem
