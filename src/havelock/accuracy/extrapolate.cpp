#include "havelock/accuracy/extrapolate.hpp"

#include <algorithm>
#include <array>

namespace havelock::accuracy {
namespace {

constexpr double smooth_order = 2;
constexpr double edge_order = 4.0 / 3;
/// What stands for a mixture of the two.
constexpr double mixed_order = 1.5;
constexpr double knife_edge_order = 1.15;
constexpr double third_order = 3;

/// What an error bar is made of. The shares were set on bodies with known results; see docs/accuracy.md.
struct BarRule {
    double of_correction = 0;
    double of_further_term = 0;        ///< What a third mesh shows beside the term in h².
    double of_lone_correction = 0;     ///< With two meshes only.
    double of_settled_correction = 0;  ///< With four, whose extrapolations can be compared. Zero: they are not.
    /// For the Green function, the panel integrals and single precision, whose errors extrapolation amplifies.
    double of_value = 0;
    /// Times h², where the case's own mesh has h = 1: for slow terms that hide behind a correction which nearly
    /// cancels.
    double of_value_when_coarse = 0;
    /// Likewise, but the least that a bar can be: coarse blocks round joints and braces err in ways that look regular.
    double least_of_value_when_coarse = 0;
    double least_of_peak = 4e-4;
    double decay = 0.5;
};

BarRule bar_rule(const MeshSequence& sequence, std::size_t meshes) {
    const MeshKind kind = sequence.kind;
    // Rings converge very regularly, once the coarsest mesh is not among the last three.
    if (kind == MeshKind::graded && sequence.is_round && meshes > 3) {
        return {.of_correction = 0.06,
                .of_further_term = 1.1,
                .of_value = 7e-5,
                .of_value_when_coarse = 6e-4,
                .least_of_peak = 3e-5,
                .decay = 4};
    }
    if (kind == MeshKind::graded) {
        return {.of_correction = 0.13,
                .of_further_term = 1.1,
                .of_lone_correction = 1.25,
                .of_value = 1.5e-4,
                .of_value_when_coarse = 8e-4,
                .least_of_value_when_coarse = sequence.is_round ? 0 : 1e-2,
                .least_of_peak = 3e-5,
                .decay = 2};
    }
    if (kind == MeshKind::subdivided) {
        return {.of_correction = 0.1, .of_further_term = 0.2, .of_lone_correction = 1, .of_settled_correction = 0.06};
    }
    return {.of_correction = 0.25, .of_further_term = 0.5, .of_lone_correction = 1, .of_settled_correction = 0.15};
}

/// For an error C hᵖ: the first change between meshes over the second.
double change_ratio(const std::array<double, 3>& h, double order) {
    return (std::pow(h[0], order) - std::pow(h[1], order)) / (std::pow(h[1], order) - std::pow(h[2], order));
}

/// For an error C hᵖ: what is left after the finer mesh, over the change from the coarser.
double remaining_share(double coarse, double fine, double order) { return 1 / (std::pow(coarse / fine, order) - 1); }

double order_for_ratio(const std::array<double, 3>& h, double ratio) {
    double low = 0;
    double high = 4;
    while (high - low > 1e-6) (change_ratio(h, (low + high) / 2) < ratio ? low : high) = (low + high) / 2;
    return low;
}

/// Faster than `std::abs`, which guards against overflow.
double magnitude(Complex value) { return std::sqrt(square(value.real()) + square(value.imag())); }

Complex interpolated(const std::vector<NodeWeight>& stencil, const Curve& curve) {
    Complex sum;
    for (const auto& [w, weight] : stencil) sum += weight * curve[w];
    return sum;
}

/// The magnitude, with the dips between its peaks filled in.
std::vector<double> envelope(const Curve& curve) {
    std::vector<double> values(curve.size());
    double highest = 0;
    for (std::size_t w = 0; w < curve.size(); ++w) values[w] = highest = std::max(highest, magnitude(curve[w]));
    highest = 0;
    for (std::size_t w = curve.size(); w-- > 0;) {
        highest = std::max(highest, magnitude(curve[w]));
        values[w] = std::min(values[w], highest);
    }
    return values;
}

}  // namespace

double leading_order(MeshKind kind) {
    return kind == MeshKind::graded || kind == MeshKind::smooth ? smooth_order : mixed_order;
}

double rounding_floor(MeshKind kind) {
    const BarRule rule = bar_rule({kind}, 3);
    return std::max(rule.of_value, rule.least_of_peak);
}

double remainder(double coarse_size, double fine_size) {
    return square(coarse_size * fine_size) / (coarse_size + fine_size);
}

std::vector<double> with_neighbours(std::vector<double> magnitudes, std::span<const double> omega, double decay) {
    const auto count = std::ssize(magnitudes);
    std::vector<double> ratios(count);
    for (int w = 1; w < count; ++w) {
        ratios[w] = std::pow(omega[w - 1] / omega[w], decay);
        magnitudes[w] = std::max(magnitudes[w], ratios[w] * magnitudes[w - 1]);
    }
    for (auto w = count - 1; w > 0; --w) magnitudes[w - 1] = std::max(magnitudes[w - 1], ratios[w] * magnitudes[w]);
    return magnitudes;
}

Extrapolation::Extrapolation(MeshSequence sequence) : sequence_(std::move(sequence)) {
    const std::vector<double>& omega = sequence_.omega;
    for (const SolvedMesh& mesh : sequence_.meshes) {
        std::vector<double> nodes;
        nodes.reserve(mesh.solved.size());
        for (const int w : mesh.solved) nodes.push_back(omega[w]);
        const auto renumbered = [&](std::vector<NodeWeight> stencil) {
            for (NodeWeight& term : stencil) term.node = mesh.solved[term.node];
            return stencil;
        };
        std::vector<Gap>& gaps = gaps_.emplace_back();
        for (int w = 0; w < std::ssize(omega); ++w) {
            if (std::ranges::binary_search(mesh.solved, w)) continue;
            gaps.push_back(
                {w, renumbered(linear_stencil(nodes, omega[w])), renumbered(cubic_stencil(nodes, omega[w]))});
        }
    }
}

// The coarser meshes foretell this one at every frequency, resonances included. Only the surprise is interpolated. Its
// error shows in the cubic's departure from the chord, and in how badly the same nodes would give the guide.
std::vector<double> Extrapolation::complete(std::vector<Curve>& curves, int mesh, bool fades) const {
    if (gaps_[mesh].empty()) return {};
    Curve foretold = curves[mesh - 1];
    Curve guide = foretold;
    if (mesh > 1) {
        const double share =
            1 / change_ratio({size(mesh - 2), size(mesh - 1), size(mesh)}, leading_order(sequence_.kind));
        for (std::size_t w = 0; w < guide.size(); ++w) {
            guide[w] = share * (curves[mesh - 1][w] - curves[mesh - 2][w]);
            foretold[w] += guide[w];
        }
    }
    Curve surprise(guide.size());
    double surprises = 0;
    double guides = 0;
    for (const int w : sequence_.meshes[mesh].solved) {
        surprise[w] = curves[mesh][w] - foretold[w];
        surprises += std::norm(surprise[w]);
        guides += std::norm(guide[w]);
    }
    const double least_share = mesh > 1 ? 0.1 : 0;
    const double guide_share = surprises < guides ? std::max(std::sqrt(surprises / guides), least_share) : 1;
    const std::vector<double> level = fades ? envelope(foretold) : std::vector<double>{};

    std::vector<double> errors(guide.size());
    for (const auto& [w, linear, cubic] : gaps_[mesh]) {
        Complex change = interpolated(cubic, surprise);
        errors[w] = std::max(magnitude(change - interpolated(linear, surprise)),
                             guide_share * magnitude(guide[w] - interpolated(cubic, guide)));
        if (fades) {
            double most = 0;
            for (const auto& [n, weight] : linear) {
                if (level[n] > 0) most = std::max(most, 2 * magnitude(surprise[n]) * level[w] / level[n]);
            }
            if (magnitude(change) > most) change *= most / magnitude(change);
        }
        curves[mesh][w] = foretold[w] + change;
    }
    return errors;
}

void Extrapolation::extrapolate_two(const std::vector<Curve>& curves, ExtrapolatedCurve& result) const {
    const double share = remaining_share(size(0), size(1), leading_order(sequence_.kind));
    for (std::size_t w = 0; w < curves[1].size(); ++w) {
        const Complex correction = share * (curves[1][w] - curves[0][w]);
        result.value.push_back(curves[1][w] + correction);
        result.error.push_back(bar_rule(sequence_, 2).of_lone_correction * magnitude(correction));
    }
    result.order = leading_order(sequence_.kind);
}

// What is left beside the term in h² is mostly of the third order. On a plate so thin that its edge is a knife's it is
// of a lower one, and then the extrapolated values, or with only three meshes their own, settle more slowly.
double Extrapolation::graded_further_order(const std::vector<Curve>& curves) const {
    const int last = static_cast<int>(curves.size()) - 1;
    const bool has_four = last > 2;
    const auto settled = [&](int mesh, const auto& value) {
        if (!has_four) return value(mesh);
        return value(mesh) +
               remaining_share(size(mesh - 1), size(mesh), smooth_order) * (value(mesh) - value(mesh - 1));
    };
    const auto change = [&](int mesh, const auto& value) { return settled(mesh, value) - settled(mesh - 1, value); };
    std::array<double, 2> squares{};
    for (std::size_t w = 0; w < curves[0].size(); ++w) {
        for (const int n : {0, 1})
            squares.at(n) += std::norm(change(last - 1 + n, [&](int mesh) { return curves[mesh][w]; }));
    }
    if (!(squares[1] > 0)) return third_order;
    const auto ratio_at = [&](double order) {
        const auto power = [&](int mesh) { return std::pow(size(mesh), order); };
        return change(last - 1, power) / change(last, power);
    };
    const double slow = ratio_at(has_four ? edge_order : knife_edge_order);
    const double fast = ratio_at(has_four ? third_order : mixed_order);
    const double regularity = std::clamp((std::sqrt(squares[0] / squares[1]) - slow) / (fast - slow), 0.0, 1.0);
    // The gain of the further term is about inverse to its order.
    return 1 / std::lerp(1 / knife_edge_order, 1 / third_order, regularity);
}

void Extrapolation::extrapolate_three(const std::vector<Curve>& curves, int last_mesh,
                                      ExtrapolatedCurve& result) const {
    const std::array h{size(last_mesh - 2), size(last_mesh - 1), size(last_mesh)};
    const BarRule rule = bar_rule(sequence_, last_mesh + 1);
    const double smooth_ratio = change_ratio(h, smooth_order);
    const double smooth_share = remaining_share(h[1], h[2], smooth_order);
    double order = sequence_.kind == MeshKind::graded ? graded_further_order(curves) : edge_order;
    if (std::abs(order - smooth_order) < 0.01) order = smooth_order - 0.01;
    // What a term of that order adds to the correction, per departure of the changes from the smooth ratio.
    const double gain = (remaining_share(h[1], h[2], order) - smooth_share) / (change_ratio(h, order) - smooth_ratio);
    const bool has_edges = leading_order(sequence_.kind) < smooth_order;
    double first_squared = 0;
    double last_squared = 0;
    for (std::size_t w = 0; w < curves[0].size(); ++w) {
        const Complex first = curves[last_mesh - 1][w] - curves[last_mesh - 2][w];
        const Complex last = curves[last_mesh][w] - curves[last_mesh - 1][w];
        const Complex further = gain * (first - smooth_ratio * last);
        const Complex correction = smooth_share * last + (has_edges ? further : 0);
        result.value.push_back(curves[last_mesh][w] + correction);
        result.error.push_back(rule.of_correction * magnitude(correction) + rule.of_further_term * magnitude(further));
        first_squared += std::norm(first);
        last_squared += std::norm(last);
    }
    if (last_squared > 0) result.order = order_for_ratio(h, std::sqrt(first_squared / last_squared));
}

ExtrapolatedCurve Extrapolation::operator()(std::vector<Curve> curves, bool fades) const {
    ExtrapolatedCurve result;
    result.interpolation_errors.resize(curves.size());
    for (int mesh = 1; mesh < std::ssize(curves); ++mesh) {
        const double weight = 1 + remaining_share(size(mesh - 1), size(mesh), leading_order(sequence_.kind));
        result.interpolation_errors[mesh] = complete(curves, mesh, fades);
        for (double& error : result.interpolation_errors[mesh]) error *= weight;
    }
    const BarRule rule = bar_rule(sequence_, curves.size());
    const int last = static_cast<int>(curves.size()) - 1;
    last == 1 ? extrapolate_two(curves, result) : extrapolate_three(curves, last, result);
    ExtrapolatedCurve before;
    if (last > 2 && rule.of_settled_correction > 0) extrapolate_three(curves, last - 1, before);
    double peak = 0;
    for (std::size_t w = 0; w < result.value.size(); ++w) {
        const Complex value = result.value[w];
        if (!before.value.empty()) {
            const double settled =
                magnitude(value - before.value[w]) + rule.of_settled_correction * magnitude(value - curves[last][w]);
            result.error[w] = std::min(result.error[w], settled);
        }
        result.error[w] += std::max(rule.of_value, rule.of_value_when_coarse * square(size(last))) * magnitude(value);
        const double least = rule.least_of_value_when_coarse * square(std::min(size(last), 0.5));
        result.error[w] = std::max(result.error[w], least * magnitude(value));
        peak = std::max(peak, magnitude(value));
    }
    result.error = with_neighbours(std::move(result.error), sequence_.omega, rule.decay);
    for (double& error : result.error) error = std::max(error, rule.least_of_peak * peak);
    return result;
}

}  // namespace havelock::accuracy
