#pragma once

#include <filesystem>

#include "havelock/core/progress.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock::io {

/// Writes a folder for each field, with the hull's pressure, the free surface and perhaps an animation, and the
/// ParaView script beside them. If the case left the choice of fields open, only the middle one is animated.
/// The shapes of further modes, the joints and the sections get a file each.
void write_fields(const Results& results, const OutputOptions& options, const std::filesystem::path& folder,
                  const CancelCheck& cancelled = {});

}  // namespace havelock::io
