#pragma once

#include <string>
#include <vector>

#include "havelock/model/case.hpp"

namespace havelock::model::keys {

/// What the digest of solved frequencies takes from a case: the bytes of each key that is `Solved::by_value`. A key
/// that not every case has follows its path, and adds nothing while it is absent, so older checkpoints stay valid.
struct SolvedValues {
    std::vector<std::string> water{};  ///< Apart, since stored digests have the reference points between the two.
    std::vector<std::string> others{};
};

SolvedValues solved_values(const Case& input);

}  // namespace havelock::model::keys
