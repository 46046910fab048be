#pragma once

#include <cstddef>

/// The largest input that is accepted. Anything past one of these is refused before work starts.
namespace havelock::limits {

inline constexpr std::size_t panels = 2'000'000;
inline constexpr std::size_t bodies = 1'000;
inline constexpr std::size_t frequencies = 20'000;
inline constexpr std::size_t headings = 3'601;
inline constexpr std::size_t probes = 100'000;
inline constexpr std::size_t grid_points = 2'001;  ///< Along each side of the free-surface grid.
inline constexpr std::size_t file_bytes = std::size_t{1} << 30;

}  // namespace havelock::limits
