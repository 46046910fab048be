#pragma once

#include <string>
#include <vector>

#include "havelock/model/results.hpp"

namespace havelock::io {

/// Those of "1", "3", "4", "hst", "8" and "9" that the results can fill.
std::vector<std::string> wamit_extensions(const Results& results);

/// The text of one of WAMIT's numeric output files, for ULEN = 1 and time dependence exp(+iωt), laid out as OpenFAST's
/// HydroDyn requires.
std::string wamit_text(const Results& results, std::string_view extension);

}  // namespace havelock::io
