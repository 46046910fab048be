#pragma once

#include <string>
#include <vector>

namespace havelock {

struct Warning {
    std::string code;     ///< Stable and in snake_case: scripts may match it.
    std::string message;  ///< The value, the threshold and the remedy.
};

using Warnings = std::vector<Warning>;

}  // namespace havelock
