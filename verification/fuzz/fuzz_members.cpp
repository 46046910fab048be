#include "fuzz/harness.hpp"
#include "havelock/io/calculators/members_file.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) { io::parse_members(bytes, "input", Water{.depth = 30}); }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
