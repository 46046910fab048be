#pragma once

namespace havelock {

/// Sea states, viscous drag and the points whose response is wanted.
struct SeaCase {};

}  // namespace havelock
