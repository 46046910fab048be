#include <cmath>

#include "fuzz/harness.hpp"
#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    const std::string text = io::decode_text(bytes, "input");
    require(io::decode_text(text, "input").size() <= text.size() && text.find('\r') == std::string::npos);
    for (io::LineReader reader(text, "input"); !reader.at_end();) {
        for (const double value : reader.numbers(reader.peek_numbers().size() + 1, "a row"))
            require(std::isfinite(value));
    }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
