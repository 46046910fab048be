#include "fuzz/harness.hpp"
#include "havelock/analysis/record.hpp"
#include "havelock/io/checkpoint/checkpoint.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    // The checksum would stop nearly all input, so the record's decoder is also given it directly, laid over the
    // record of an empty solution.
    std::string record = analysis::encode({});
    record.resize(std::max(record.size(), bytes.size()));
    for (std::size_t i = 0; i < bytes.size(); ++i) record[i] ^= bytes[i];
    if (const auto decoded = analysis::decode(record))
        require(analysis::decode(analysis::encode(*decoded)).has_value());
    files().write("key.record", bytes);
    io::Checkpoint(files().folder(), true).load("key");
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
