#include "fuzz/harness.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    const io::Grid grid = io::split_grid(io::decode_text(bytes, "input"), "input");
    Warnings warnings;
    sea::SpectrumParameters spectrum;
    allow_refusal([&] { io::read_record(grid); });
    allow_refusal([&] { io::read_record(grid, {.column = "2", .time_step = 0.5}); });
    allow_refusal([&] { io::read_annual_maxima(grid, {}, warnings); });
    allow_refusal([&] { io::read_spectrum_table(grid, {}, spectrum); });
    io::read_scatter_diagram(grid);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
