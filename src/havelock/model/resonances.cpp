#include "havelock/model/resonances.hpp"

namespace havelock::model {

bool is_estimate(const Results& results, const NaturalPeriod& natural) {
    const double omega = 2 * pi / natural.period;
    return results.omega.empty() || omega < results.omega.front() || omega > results.omega.back();
}

std::vector<int> resonating_modes(const Results& results, const ModeTable& modes, int resonance) {
    const int first = results.natural_periods[resonance].mode;
    std::vector<int> found{first};
    const Array<double, 2>& shares = results.resonance_shares;
    for (int i = 0; resonance < shares.extent(0) && i < modes.size(); ++i) {
        if (modes[i].body != modes[first].body && shares(resonance, i) > shares(resonance, first) / 2)
            found.push_back(i);
    }
    return found;
}

}  // namespace havelock::model
