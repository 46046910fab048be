#pragma once

#include <string>
#include <vector>

#include "havelock/io/text/json.hpp"
#include "havelock/model/results.hpp"

/// Lists of plots, as the page's script takes them. The first source is the result, and the others are drawn behind it.
namespace havelock::io::html {

template <class T>
struct Source {
    std::string label;
    const Array<T, 3>* values = nullptr;
    const Array<double, 3>* error = nullptr;
};

/// The units of a force and of a moment, or of a translation and of a rotation.
struct ModeUnits {
    std::string translation;
    std::string rotation;
    bool is_motion = false;  ///< Rotations are then turned to degrees, and natural periods are marked.
};

/// [w][i][j]: each body's diagonal and its strongest couplings, in kg, kg·m or kg·m² followed by `suffix`.
/// `limit` is the value at infinite frequency, and may be empty.
Json matrix_charts(const Results& results, const std::vector<Source<double>>& sources, const std::string& suffix,
                   const Array<double, 2>& limit);

/// [w][h][i], for `double` and `Complex`.
template <class T>
Json mode_charts(const Results& results, const std::vector<Source<T>>& sources, const ModeUnits& units);

/// Surge, sway and yaw of all bodies together.
Json total_drift_charts(const Results& results);

/// The headings that are plotted: all of them, unless the page would be too large to open.
std::vector<int> plotted_headings(const Results& results);

}  // namespace havelock::io::html
