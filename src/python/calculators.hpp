#pragma once

#include <algorithm>
#include <array>
#include <string>

#include "havelock/core/error.hpp"
#include "havelock/io/text/suggest.hpp"
#include "python/bindings.hpp"

// What the bindings of waves and of loads share.
namespace havelock::python {

/// Depth, density and gravity.
using WaterValues = std::array<double, 3>;

inline Water to_water(const WaterValues& values) { return {values[0], values[1], values[2]}; }

/// The enumerator called `name` in the list that is declared beside its type.
template <class Enum, std::size_t Count>
Enum named(const std::array<std::string_view, Count>& names, const std::string& name, std::string_view what) {
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    throw InputError({}, "the {} '{}' is unknown; {}", what, name, io::suggestion(name, {names.begin(), names.end()}));
}

}  // namespace havelock::python
