#include "havelock/io/export/heading_run.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace havelock::io {
namespace {

constexpr double same_angle = 1e-3;  // degrees; decks print few digits

/// From −180° up to, but without, 180°.
double principal_heading(double heading) {
    const double rounded = std::round(std::remainder(heading, 360) * 1e9) / 1e9;
    return rounded == 180 ? -180 : rounded + 0.0;
}

}  // namespace

std::vector<WrittenHeading> heading_run(const std::vector<double>& headings) {
    std::map<double, int> distinct;
    for (int h = 0; h < std::ssize(headings); ++h) distinct.try_emplace(principal_heading(headings[h]), h);
    if (distinct.empty()) return {};
    if (distinct.size() == 1) return {{std::remainder(headings[0], 360), 0}};

    std::vector<WrittenHeading> run;
    std::vector<double> gaps;  // before each heading
    for (const auto& [degrees, index] : distinct) {
        gaps.push_back(degrees - (run.empty() ? distinct.rbegin()->first - 360 : run.back().degrees));
        run.push_back({degrees, index});
    }
    const auto [lowest, highest] = std::ranges::minmax(headings);
    const double widest = std::ranges::max(gaps);
    const auto is_widest = [&](double gap) { return gap > widest - same_angle; };
    const bool goes_round = std::ranges::count_if(gaps, is_widest) > 1 || highest - lowest > 360 - same_angle;
    if (goes_round && widest < 180 - same_angle) {
        run.push_back({run.front().degrees + 360, run.front().index});
        return run;
    }
    // Two opposite headings bound either half; the case's own numbers say which.
    auto start = std::distance(distinct.begin(), distinct.find(principal_heading(lowest)));
    if (!is_widest(gaps[start])) start = std::ranges::max_element(gaps) - gaps.begin();
    std::for_each(run.begin(), run.begin() + start, [](WrittenHeading& heading) { heading.degrees += 360; });
    std::rotate(run.begin(), run.begin() + start, run.end());
    return run;
}

}  // namespace havelock::io
