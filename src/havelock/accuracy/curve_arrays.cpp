#include "havelock/accuracy/curve_arrays.hpp"

#include <algorithm>

namespace havelock::accuracy {
namespace {

/// Two meshes do not show their order of convergence, so it is taken on the low side, and a margin is added.
constexpr double margin_of_estimate = 1.4;
constexpr double decay_of_estimate = 2;
constexpr double least_of_peak = 1e-4;
constexpr double share_of_typical = 0.5;
/// The coefficients of a round section go as the second to sixth power of its radius, and the volume as the second.
constexpr double gain_of_lost_volume = 2.5;

double assumed_order(MeshKind kind) { return kind == MeshKind::graded || kind == MeshKind::smooth ? 1.8 : 1.3; }

template <class T>
Bars bars_like(const Array<T, 3>& values) {
    return Bars(values.extent(0), values.extent(1), values.extent(2));
}

void store_value(Complex value, Complex& place) { place = value; }
void store_value(Complex value, double& place) { place = value.real(); }

void store_curve(const std::vector<double>& curve, int a, int b, Bars& bars) {
    for (int w = 0; w < std::ssize(curve); ++w) bars(w, a, b) = curve[w];
}

template <class T>
double peak_of(const Array<T, 3>& values, int a, int b) {
    double peak = 0;
    for (int w = 0; w < values.extent(0); ++w) peak = std::max(peak, std::norm(values(w, a, b)));
    return std::sqrt(peak);
}

/// The lower median of the curves' largest changes, each over its peak. Of a matrix only the diagonal counts, and a
/// curve that changes by half is taken for one that symmetry makes zero.
template <class T>
double typical_change(const Array<T, 3>& own, const SolvedMesh& other, const Array<T, 3>& other_values) {
    std::vector<double> changes;
    for (int a = 0; a < own.extent(1); ++a) {
        for (int b = 0; b < own.extent(2); ++b) {
            if (std::is_same_v<T, double> && a != b) continue;
            double change = 0;
            for (const int w : other.solved) change = std::max(change, std::abs(other_values(w, a, b) - own(w, a, b)));
            if (const double peak = peak_of(own, a, b); change < peak / 2) changes.push_back(change / peak);
        }
    }
    std::ranges::sort(changes);
    return changes.empty() ? 0 : changes[(changes.size() - 1) / 2];
}

}  // namespace

template <class T>
Bars ExtrapolatedArray<T>::error() const {
    Bars sum = mesh_error;
    for (const Bars& more : interpolation_errors) std::ranges::transform(more, sum, sum.begin(), std::plus{});
    return sum;
}

template <class T>
ExtrapolatedArray<T> extrapolate_array(const MeshSequence& sequence, std::span<const Array<T, 3>> meshes,
                                       const CurveTraits& traits) {
    const Extrapolation extrapolate(sequence);
    const Array<T, 3>& first = meshes.front();
    const int count = first.extent(0);
    ExtrapolatedArray<T> result{first, bars_like(first), {}, Array<double, 2>(first.extent(1), first.extent(2))};
    for (const SolvedMesh& mesh : sequence.meshes) {
        result.interpolation_errors.push_back(std::ssize(mesh.solved) < count ? bars_like(first) : Bars{});
    }
    Curve turn(count, 1);
    for (int a = 0; a < first.extent(1); ++a) {
        for (int b = 0; b < first.extent(2); ++b) {
            const double travel = traits.travel ? traits.travel(a, b) : 0;
            for (int w = 0; w < count && traits.travel; ++w) turn[w] = std::polar(1.0, traits.wavenumbers[w] * travel);
            std::vector<Curve> curves(meshes.size(), Curve(count));
            for (std::size_t m = 0; m < meshes.size(); ++m) {
                for (const int w : sequence.meshes[m].solved) curves[m][w] = meshes[m](w, a, b) * std::conj(turn[w]);
            }
            const ExtrapolatedCurve curve = extrapolate(std::move(curves), traits.fades);
            for (int w = 0; w < count; ++w) store_value(curve.value[w] * turn[w], result.value(w, a, b));
            store_curve(curve.error, a, b, result.mesh_error);
            for (std::size_t m = 0; m < meshes.size(); ++m) {
                store_curve(curve.interpolation_errors[m], a, b, result.interpolation_errors[m]);
            }
            result.order(a, b) = curve.order;
        }
    }
    return result;
}

// Errors of different orders may cancel in the difference though not in the mesh's own values. So the facets get a term
// of their own, and no curve is taken to be far better than the quantity's typical one.
template <class T>
Bars errors_against(MeshKind kind, std::span<const double> omega, const Array<T, 3>& own, const SolvedMesh& other,
                    const Array<T, 3>& other_values, double lost_volume) {
    const double factor = margin_of_estimate / std::abs(std::pow(other.size, assumed_order(kind)) - 1);
    const double typical = factor * typical_change(own, other, other_values);
    std::vector<double> nodes;
    nodes.reserve(other.solved.size());
    for (const int w : other.solved) nodes.push_back(omega[w]);
    std::vector<std::vector<NodeWeight>> stencils;
    for (const double at : omega) stencils.push_back(linear_stencil(nodes, at));

    Bars bars = bars_like(own);
    std::vector<double> found(nodes.size());
    for (int a = 0; a < own.extent(1); ++a) {
        for (int b = 0; b < own.extent(2); ++b) {
            for (std::size_t n = 0; n < nodes.size(); ++n) {
                const int w = other.solved[n];
                found[n] = factor * std::sqrt(std::norm(other_values(w, a, b) - own(w, a, b)));
            }
            const double floor = least_of_peak * peak_of(own, a, b);
            std::vector<double> curve(omega.size());
            for (int w = 0; w < std::ssize(omega); ++w) {
                const double size = std::sqrt(std::norm(own(w, a, b)));
                for (const auto& [n, weight] : stencils[w]) curve[w] += weight * found[n];
                curve[w] = std::max({curve[w], share_of_typical * typical * size, floor}) +
                           gain_of_lost_volume * lost_volume * size;
            }
            store_curve(with_neighbours(std::move(curve), omega, decay_of_estimate), a, b, bars);
        }
    }
    return bars;
}

template struct ExtrapolatedArray<double>;
template struct ExtrapolatedArray<Complex>;
template ExtrapolatedArray<double> extrapolate_array(const MeshSequence&, std::span<const Array<double, 3>>,
                                                     const CurveTraits&);
template ExtrapolatedArray<Complex> extrapolate_array(const MeshSequence&, std::span<const Array<Complex, 3>>,
                                                      const CurveTraits&);
template Bars errors_against(MeshKind, std::span<const double>, const Array<double, 3>&, const SolvedMesh&,
                             const Array<double, 3>&, double);
template Bars errors_against(MeshKind, std::span<const double>, const Array<Complex, 3>&, const SolvedMesh&,
                             const Array<Complex, 3>&, double);

}  // namespace havelock::accuracy
