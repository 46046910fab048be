#include "fuzz/harness.hpp"
#include "havelock/io/case/moordyn_lines.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    Case input{.water = {.depth = 20}, .bodies = {{.name = "first"}, {.name = "second"}}};
    io::add_moordyn_lines(io::parse_moordyn(io::decode_text(bytes, "input"), "input"), {.bodies = {"second", "first"}},
                          input);
    require(!input.lines.empty());
    for (const MooringLine& line : input.lines)
        require(!line.segments.empty() && line.anchor.has_value() != line.to.has_value());
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
