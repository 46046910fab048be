#include "fuzz/harness.hpp"
#include "havelock/io/calculators/members_file.hpp"

void havelock::fuzz::read(std::string_view bytes) { io::parse_members(bytes, "input", Water{.depth = 30}); }
