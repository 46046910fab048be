#pragma once

#include <string>

#include "havelock/model/results.hpp"

namespace havelock::io {

/// The bytes of a NetCDF-3 file with the variables, dimensions and labels that Capytaine writes.
std::string capytaine_netcdf(const Results& results);

/// The bytes of results.nc: the same, and every other variable of the list under its own name.
std::string results_netcdf(const Results& results);

}  // namespace havelock::io
