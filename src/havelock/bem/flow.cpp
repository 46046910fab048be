#include <algorithm>
#include <numeric>

#include "havelock/bem/discretisation.hpp"
#include "havelock/green/influence.hpp"

namespace havelock::bem {
namespace {

// A tile of this many points and panels stays in the cache between the kernel and the product.
constexpr int tile_points = 64;
constexpr int tile_panels = 128;
/// Of points and of panels.
constexpr int fewest_to_compress = 1000;

/// The source densities, [panel][element, combination]. φ(g·p) = Σ K(p, j) σ(g·j): an image of the points costs one
/// more column, and no Green function.
Columns combined_densities(const Problem& problem, const Solution& solution, const Array<Complex, 2>& weights,
                           int elements) {
    const int combinations = weights.extent(0);
    Columns densities = linear::multiply<double>(
        Eigen::Map<const Columns>(solution.density.data(), problem.surface.size(), weights.extent(1)), Form::plain,
        Eigen::Map<const Columns>(weights.data(), weights.extent(1), combinations), 1);
    densities.conservativeResize(Eigen::NoChange, elements * combinations);
    for (int g = 1; g < elements; ++g) {
        densities.middleCols(g * combinations, combinations) =
            densities(problem.symmetry.image[g], Eigen::seqN(0, combinations));
    }
    return densities;
}

/// Most of a large grid is far from any one part of the hull, so the matrix between them has blocks of low rank.
Flow potentials_by_compression(const Problem& problem, double omega, const Columns& densities,
                               std::span<const Vec3> points, const Work& work) {
    constexpr std::size_t points_at_a_time = 16384;
    Flow flow{Array<Complex, 2>(densities.cols(), points.size()), {}};
    auto potentials = Columns::Map(flow.potential.data(), std::ssize(points), densities.cols());
    for (std::size_t first = 0; first < points.size(); first += points_at_a_time) {
        const auto some = points.subspan(first, std::min(points_at_a_time, points.size() - first));
        potentials.middleRows(first, std::ssize(some)) =
            compress_sources(problem.surface, some, omega, problem.water, work)
                .multiply(Form::plain, densities.cast<std::complex<float>>(), work.threads)
                .cast<Complex>();
    }
    return flow;
}

template <class Real>
class FlowEvaluator {
public:
    FlowEvaluator(const Problem& problem, double omega, const Columns& densities, int elements,
                  const FlowRequest& request)
        : problem_(problem),
          request_(request),
          points_(static_cast<int>(request.points.size())),
          combinations_(static_cast<int>(densities.cols()) / elements),
          elements_(elements),
          influence_(problem.surface.panels, request.points, omega, problem.water) {
        for (Eigen::Index first = 0; first < densities.rows(); first += tile_panels) {
            const Eigen::Index count = std::min<Eigen::Index>(tile_panels, densities.rows() - first);
            densities_.emplace_back(densities.middleRows(first, count).cast<std::complex<Real>>());
        }
    }

    Flow run(const Work& work) const {
        Flow flow{Array<Complex, 2>(combinations_, elements_ * points_), {}};
        if (request_.velocity) flow.velocity = Array<Complex, 3>(combinations_, elements_ * points_, 3);
        parallel_for((points_ + tile_points - 1) / tile_points, work, [&](int tile, int) {
            std::vector<int> points(std::min(tile_points, points_ - tile * tile_points));
            std::iota(points.begin(), points.end(), tile * tile_points);
            store(points, sum_over_panels(points), flow);
        });
        return flow;
    }

private:
    /// [component, point][element, combination]
    Columns sum_over_panels(const std::vector<int>& points) const {
        const auto count = static_cast<int>(points.size());
        const int components = request_.velocity ? 4 : 1;
        Columns sum = Columns::Zero(components * count, elements_ * combinations_);
        linear::Matrix<Real> kernel(sum.rows(), tile_panels);
        green::FieldValues<Real> field;
        green::LayerValues<Real> layers;
        int panel = 0;
        for (const linear::Matrix<Real>& densities : densities_) {
            for (int j = 0; j < densities.rows(); ++j, ++panel) {
                if (request_.velocity) {
                    influence_.field(panel, points, field);
                    for (int c = 0; c < components; ++c) std::copy_n(field[c].data(), count, &kernel(c * count, j));
                } else {
                    influence_.column(panel, points, layers);
                    std::copy_n(layers.single.data(), count, &kernel(0, j));
                }
            }
            sum += linear::multiply<Real>(kernel.leftCols(densities.rows()), Form::plain, densities, 1)
                       .template cast<Complex>();
        }
        return sum;
    }

    void store(const std::vector<int>& points, const Columns& sum, Flow& flow) const {
        const auto count = static_cast<int>(points.size());
        for (int column = 0; column < sum.cols(); ++column) {
            const int g = column / combinations_;
            const int c = column % combinations_;
            for (int i = 0; i < count; ++i) flow.potential(c, g * points_ + points[i]) = sum(i, column);
            for (int from = 0; request_.velocity && from < 3; ++from) {
                Vec3 axis;
                axis[from] = 1;
                const Vec3 moved = problem_.symmetry.move_direction(g, axis);
                for (int i = 0; i < count; ++i) {
                    Complex* velocity = &flow.velocity(c, g * points_ + points[i], 0);
                    for (int to = 0; to < 3; ++to) velocity[to] += moved[to] * sum((from + 1) * count + i, column);
                }
            }
        }
    }

    const Problem& problem_;
    const FlowRequest& request_;
    int points_;
    int combinations_;
    int elements_;
    green::Influence<Real> influence_;
    std::vector<linear::Matrix<Real>> densities_;  ///< For each tile of panels: [panel][element, combination].
};

}  // namespace

Flow Solver::flow(const Solution& solution, const Array<Complex, 2>& weights, const FlowRequest& request,
                  const Work& work) const {
    if (request.points.empty() || weights.empty()) return {};
    const int elements = request.images ? problem().symmetry.order() : 1;
    const Columns densities = combined_densities(problem(), solution, weights, elements);
    if (problem().precision == Precision::double_only)
        return FlowEvaluator<double>(problem(), solution.omega, densities, elements, request).run(work);
    if (!request.velocity && !request.images &&
        std::min(std::ssize(request.points), densities.rows()) >= fewest_to_compress)
        return potentials_by_compression(problem(), solution.omega, densities, request.points, work);
    return FlowEvaluator<float>(problem(), solution.omega, densities, elements, request).run(work);
}

}  // namespace havelock::bem
