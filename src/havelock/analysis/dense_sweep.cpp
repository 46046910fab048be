#include "havelock/analysis/dense_sweep.hpp"

#include <algorithm>

#include "havelock/bem/peaks.hpp"
#include "havelock/core/quadrature.hpp"

namespace havelock::analysis {
namespace {

/// In parts of each curve's peak. Halving the step then takes off a factor of up to 2⁸.
constexpr double largest_surprise = 2e-4;
constexpr std::size_t stencil_size = 8;
constexpr int fewest_gaps = 16;
constexpr int widest_gap = 32;
/// Small damping at low frequency goes as a high power of ω, and is to be right in proportion.
constexpr double widest_relative_gap = 0.2;

struct Gap {
    int low = 0;
    int high = 0;

    int middle() const { return (low + high) / 2; }
};

class Filler {
public:
    explicit Filler(const DenseSweep& sweep) : sweep_(sweep), count_(static_cast<int>(sweep.omega.size())) {}

    std::vector<int> run() {
        const int parts = std::max(fewest_gaps, (count_ + widest_gap - 1) / widest_gap);
        for (int part = 0; part <= parts; ++part) nodes_.push_back(static_cast<int>(1L * (count_ - 1) * part / parts));
        require(nodes_);
        bem::Peaks peaks(solution(0).added_mass.extent(0), sweep_.water);
        for (const int n : nodes_) peaks.add(solution(n));

        std::vector<Gap> open;
        for (int part = 0; part < parts; ++part) add_if_open(open, {nodes_[part], nodes_[part + 1]});
        while (!open.empty()) open = halve(open, peaks);

        std::vector<int> interpolated;
        for (std::size_t g = 0; g + 1 < nodes_.size(); ++g) {
            for (int n = nodes_[g] + 1; n < nodes_[g + 1]; ++n) {
                if (!is_missing(n)) continue;
                solution(n) = interpolate({nodes_[g], nodes_[g + 1]}, n);
                interpolated.push_back(n);
            }
        }
        return interpolated;
    }

private:
    bem::Solution& solution(int n) const { return *sweep_.solutions[n]; }
    bool is_missing(int n) const { return solution(n).added_mass.empty(); }
    double width(const Gap& gap) const { return sweep_.omega[gap.high] - sweep_.omega[gap.low]; }

    void require(std::vector<int> numbers) const {
        std::erase_if(numbers, [&](int n) { return !is_missing(n) && solution(n).method != interpolated_method; });
        if (!numbers.empty()) sweep_.solve(numbers);
    }

    static void add_if_open(std::vector<Gap>& gaps, const Gap& gap) {
        if (gap.high - gap.low > 1) gaps.push_back(gap);
    }

    /// Returns the halves of those gaps whose middle was a surprise.
    std::vector<Gap> halve(const std::vector<Gap>& gaps, bem::Peaks& peaks) {
        std::vector<int> middles;
        middles.reserve(gaps.size());
        for (const Gap& gap : gaps) middles.push_back(gap.middle());
        require(middles);
        for (const int n : middles) peaks.add(solution(n));
        std::vector<Gap> open;
        for (const Gap& gap : gaps) {
            const int middle = gap.middle();
            const Gap lower{gap.low, middle};
            const Gap upper{middle, gap.high};
            // Near an end of the gap, a good guess says nothing of the rest.
            const bool tells = std::min(width(lower), width(upper)) > width(gap) / 4 &&
                               width(gap) <= widest_relative_gap * sweep_.omega[middle];
            if (tells && peaks.difference(interpolate(gap, middle), solution(middle)) <= largest_surprise) continue;
            add_if_open(open, lower);
            add_if_open(open, upper);
        }
        nodes_.insert(nodes_.end(), middles.begin(), middles.end());
        std::ranges::sort(nodes_);
        return open;
    }

    /// The nearest nodes that are about as far apart as the gap's ends: closer ones would magnify their errors.
    std::vector<int> stencil(const Gap& gap) const {
        const auto next = [&](int from, int step) {
            for (auto place = std::ranges::lower_bound(nodes_, from) - nodes_.begin();
                 place >= 0 && place < std::ssize(nodes_); place += step) {
                if (step * (sweep_.omega[nodes_[place]] - sweep_.omega[from]) > 0.6 * width(gap)) return nodes_[place];
            }
            return -1;
        };
        std::vector<int> chosen{gap.low, gap.high};
        int below = next(gap.low, -1);
        int above = next(gap.high, 1);
        while (chosen.size() < stencil_size && std::max(below, above) >= 0) {
            const bool downwards = above < 0 || (below >= 0 && width({below, gap.low}) <= width({gap.high, above}));
            int& taken = downwards ? below : above;
            chosen.push_back(taken);
            taken = next(taken, downwards ? -1 : 1);
        }
        return chosen;
    }

    bem::Solution interpolate(const Gap& gap, int at) const {
        const std::vector<int> nodes = stencil(gap);
        std::vector<double> places;
        places.reserve(nodes.size());
        for (const int n : nodes) places.push_back(sweep_.omega[n]);
        std::vector<double> weights(nodes.size());
        lagrange_basis(places, sweep_.omega[at], weights.data());

        bem::Solution result;
        const auto mix = [&](auto member) {
            auto& values = result.*member = solution(gap.low).*member;
            for (std::size_t i = 0; i < values.size(); ++i) {
                values.data()[i] = 0;
                for (std::size_t s = 0; s < nodes.size(); ++s) {
                    values.data()[i] += weights[s] * (solution(nodes[s]).*member).data()[i];
                }
            }
        };
        using S = bem::Solution;
        for (const auto member : {&S::added_mass, &S::damping, &S::pressure_damping, &S::far_field_damping})
            mix(member);
        for (const auto member : {&S::excitation, &S::froude_krylov, &S::haskind}) mix(member);
        for (int i = 0; i < result.damping.extent(0); ++i) result.damping(i, i) = std::max(result.damping(i, i), 0.0);
        result.omega = sweep_.omega[at];
        result.method = interpolated_method;
        return result;
    }

    const DenseSweep& sweep_;
    int count_;
    std::vector<int> nodes_;  ///< The solved frequencies that are interpolated between, ascending.
};

}  // namespace

double share_to_solve(std::size_t frequencies) { return std::min(1.0, 0.05 + 90.0 / static_cast<double>(frequencies)); }

std::vector<int> fill_densely(const DenseSweep& sweep) { return Filler(sweep).run(); }

}  // namespace havelock::analysis
