#pragma once

#include "havelock/io/case/moordyn_file.hpp"
#include "havelock/model/case.hpp"

namespace havelock::io {

/// The keys of [mooring].
struct MoorDynUse {
    std::vector<std::string> bodies{};  ///< Empty: those of the case, in their order.
    Vec3 origin{};
    std::optional<double> breaking_load{};
    Location where{};
};

/// Adds the file's lines to a valid case, which must then be validated again. Lines that meet in pairs at free points
/// become the segments of one, which is named after the one at the fairlead.
void add_moordyn_lines(const MoorDynFile& file, const MoorDynUse& use, Case& input);

}  // namespace havelock::io
