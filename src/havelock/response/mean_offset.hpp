#pragma once

#include <optional>

#include "havelock/response/mean_state.hpp"
#include "havelock/response/warnings.hpp"

namespace havelock::response {

/// The bodies in one sea, under its mean drift and the steady loads.
struct MeanOffset {
    MeanState state{};
    std::optional<SeaModel> model{};  ///< With the lines' stiffness there; absent without lines.
};

/// The lines follow their true curves, and all else is linear. `drift` is on each mode, or empty.
MeanOffset mean_offset(const SeaModel& at_rest, std::span<const double> drift, const SeaWarner& warner);

/// Fills the offsets and the lines of a sea that has its responses. `model` is the one that gave those.
void add_line_tensions(const SeaModel& model, const Case& input, const MeanState& mean, const SeaWarner& warner,
                       SeaStateResults& result);

}  // namespace havelock::response
