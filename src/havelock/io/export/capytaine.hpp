#pragma once

#include <string>

#include "havelock/model/results.hpp"

namespace havelock::io {

/// The bytes of a NetCDF-3 file with the variables, dimensions and labels that Capytaine writes.
std::string capytaine_netcdf(const Results& results);

}  // namespace havelock::io
