#pragma once

#include <string>
#include <vector>

#include "havelock/io/text/plot.hpp"

namespace havelock::io {

/// A complete SVG document, with the plots one below the other.
std::string svg_plot(const std::vector<Plot>& plots);

}  // namespace havelock::io
