#pragma once

#include <functional>
#include <string>
#include <vector>

#include "havelock/model/results.hpp"

namespace havelock::io {

struct WamitFile {
    std::string ending;  ///< What follows the case's name: ".1", "_rigid.hst".
    std::function<std::string()> text;
};

/// Those of WAMIT's numeric output files that the results can fill, for ULEN = 1 and time dependence exp(+iωt), laid
/// out as OpenFAST's HydroDyn requires. With further modes, there is also a list of the modes by their numbers, and a
/// second set for the rigid modes alone. The files refer to `results`.
std::vector<WamitFile> wamit_files(const Results& results);

}  // namespace havelock::io
