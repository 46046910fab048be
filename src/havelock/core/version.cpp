#include "havelock/core/version.hpp"

namespace havelock {

std::string_view version() { return HAVELOCK_VERSION; }

}  // namespace havelock
