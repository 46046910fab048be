#include "havelock/response/energy.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "havelock/core/numbers.hpp"

namespace havelock::response {
namespace {

struct HeadingShares {
    std::vector<double> shares;
    double outside = 0;
    double between = 0;
};

/// The solved headings in order round the circle.
class Compass {
public:
    explicit Compass(const std::vector<double>& headings) : count_(headings.size()) {
        for (std::size_t h = 0; h < count_; ++h) marks_.emplace(wrapped(headings[h]), h);
        const auto first = *marks_.begin();
        const auto last = *marks_.rbegin();
        marks_.emplace(first.first + 360, first.second);
        marks_.emplace(last.first - 360, last.second);
    }

    HeadingShares shares(const sea::DirectionalSpectrum& system, double omega) const {
        HeadingShares result{std::vector<double>(count_)};
        if (system.long_crested()) {
            add(degrees(system.heading()), 1, result);
            return result;
        }
        std::array<double, 360> density{};
        const auto direction = [&](int i) { return degrees(system.heading()) + i + 0.5; };
        for (int i = 0; i < 360; ++i) density[i] = system.spreading(omega, radians(direction(i)));
        const double sum = std::accumulate(density.begin(), density.end(), 0.0);
        for (int i = 0; i < 360; ++i) add(direction(i), density[i] / sum, result);
        if (result.outside < 1e-3) prefer_samples(system, omega, result.shares);
        return result;
    }

private:
    static double wrapped(double angle) { return angle - 360 * std::floor(angle / 360); }

    /// The squared response is taken as linear between two headings.
    void add(double direction, double share, HeadingShares& result) const {
        const double angle = std::fmod(wrapped(direction), 360);
        const auto after = marks_.upper_bound(angle);
        const auto before = std::prev(after);
        const double gap = after->first - before->first;
        double t = (angle - before->first) / gap;
        const double distance = std::min(t, 1 - t) * gap;
        if (gap > widest_heading_gap + 1e-6) {
            t = std::round(t);
            if (distance > 1) result.outside += share;
        } else if (gap > fine_heading_gap + 1e-6 && distance > 1) {
            result.between += share;
        }
        result.shares[before->second] += (1 - t) * share;
        result.shares[after->second] += t * share;
    }

    /// Interpolation blurs the spreading. Where the headings resolve it, the trapezoidal rule does not.
    void prefer_samples(const sea::DirectionalSpectrum& system, double omega, std::vector<double>& shares) const {
        std::vector<double> samples(count_);
        for (auto after = std::next(marks_.begin(), 2); after != marks_.end(); ++after) {
            const auto before = std::prev(after);
            const double gap = after->first - before->first;
            if (gap > widest_heading_gap + 1e-6) continue;
            for (const auto& end : {before, after})
                samples[end->second] += radians(gap) / 2 * system.spreading(omega, radians(end->first));
        }
        const double sum = std::accumulate(samples.begin(), samples.end(), 0.0);
        if (std::abs(sum - 1) > 0.01 || std::ranges::max(samples) > 0.51) return;
        for (std::size_t h = 0; h < count_; ++h) shares[h] = samples[h] / sum;
    }

    std::size_t count_;
    std::map<double, std::size_t> marks_;  // with one more beyond each end
};

}  // namespace

SeaEnergy share_energy(const sea::SeaState& sea, const std::vector<double>& edges,
                       const std::vector<double>& headings) {
    const Compass compass(headings);
    SeaEnergy energy{Array<double, 2>(edges.size() - 1, headings.size())};
    for (const sea::DirectionalSpectrum& system : sea.systems()) {
        HeadingShares directions;
        double valid_up_to = -1;
        double below = system.spectrum().variance_below(edges.front());
        for (std::size_t band = 0; band + 1 < edges.size(); ++band) {
            const double omega = (edges[band] + edges[band + 1]) / 2;
            const double variance = system.spectrum().variance_below(edges[band + 1]) - below;
            below += variance;
            if (variance <= 0) continue;
            if (omega > valid_up_to) {
                directions = compass.shares(system, 1.02 * omega);
                valid_up_to = system.spreading_varies_with_frequency() ? 1.04 * omega : infinity;
            }
            for (std::size_t h = 0; h < headings.size(); ++h)
                energy.variance(band, h) += variance * directions.shares[h];
            energy.total += variance;
            energy.outside_headings += variance * directions.outside;
            energy.between_headings += variance * directions.between;
        }
    }
    return energy;
}

}  // namespace havelock::response
