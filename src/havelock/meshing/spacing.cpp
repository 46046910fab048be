#include "havelock/meshing/spacing.hpp"

#include <algorithm>
#include <cmath>

namespace havelock::meshing {
namespace {

/// Stations crowd at the ends, where the number of cells grows as a root of the distance.
double place_at(double station) {
    const double rising = std::pow(station, 3);
    return rising / (rising + std::pow(1 - station, 3));
}

double place_per_station(double station) {
    const double rest = 1 - station;
    return 3 * std::pow(station * rest / (std::pow(station, 3) + std::pow(rest, 3)), 2);
}

}  // namespace

Spacing::Spacing(const std::function<double(double)>& density) : stations_{0}, cells_{0} {
    const auto cells_between = [&](double from, double to) {
        const double middle = (from + to) / 2;
        return density(place_at(middle)) * place_per_station(middle) * (to - from);
    };
    constexpr int first_steps = 16;
    std::vector<double> pending;
    for (int step = first_steps; step > 0; --step) pending.push_back(static_cast<double>(step) / first_steps);
    const double finest = 0.04 * std::max(1.0, density(0.5) / 10);
    while (!pending.empty()) {
        const double from = stations_.back();
        const double added = cells_between(from, pending.back());
        const bool at_end = from == 0 || pending.back() == 1;
        if (added > (at_end ? finest / 4 : finest) && pending.back() - from > 1e-3) {
            pending.push_back((from + pending.back()) / 2);
            continue;
        }
        stations_.push_back(pending.back());
        cells_.push_back(cells_.back() + std::max(added, 1e-12));
        pending.pop_back();
    }
}

Spacing::Spacing(const std::vector<double>& places, double demand) : stations_{}, cells_{} {
    for (std::size_t i = 0; i < places.size(); ++i) {
        stations_.push_back(std::cbrt(places[i]) / (std::cbrt(places[i]) + std::cbrt(1 - places[i])));
        cells_.push_back(demand * static_cast<double>(i) / static_cast<double>(places.size() - 1));
    }
}

double Spacing::place(double share) const {
    const double wanted = share * demand();
    const auto i = std::upper_bound(cells_.begin() + 1, cells_.end() - 1, wanted) - cells_.begin();
    const double t = std::clamp((wanted - cells_[i - 1]) / (cells_[i] - cells_[i - 1]), 0.0, 1.0);
    return std::lerp(place_at(stations_[i - 1]), place_at(stations_[i]), t);
}

/// The odd margin keeps round dimensions off the step, where rounding would decide.
int whole_cells(double demand) { return std::max(1, static_cast<int>(std::ceil(std::min(demand, 1e6) - 0.3173))); }

}  // namespace havelock::meshing
