#pragma once

#include <string>
#include <vector>

namespace havelock::model {

/// The names in files, in the order of `LimitStatistic`.
inline const std::vector<std::string> limit_statistic_names{"standard_deviation", "significant_amplitude",
                                                            "most_probable_maximum"};

}  // namespace havelock::model
