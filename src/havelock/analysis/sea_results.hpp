#pragma once

namespace havelock {

/// The response in each sea state and in the long term.
struct SeaResults {};

}  // namespace havelock
