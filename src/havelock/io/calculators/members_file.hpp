#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/loads/morison.hpp"

namespace havelock::io {

/// Values for the members that do not give their own.
struct MemberDefaults {
    std::optional<double> diameter{};
    std::optional<double> cd{};
    std::optional<double> cm{};
    std::optional<double> cl{};

    /// Sets the coefficients that are given.
    loads::Member applied_to(loads::Member member) const;
};

/// Reads the [[pile]], [[member]] and [[pipeline]] tables of a TOML text. `file` is for messages.
std::vector<loads::Member> parse_members(std::string_view text, const std::string& file, const Water& water,
                                         const MemberDefaults& defaults = {});

}  // namespace havelock::io
