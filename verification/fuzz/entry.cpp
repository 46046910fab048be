#include "fuzz/harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    havelock::fuzz::allow_refusal([&] { havelock::fuzz::read({reinterpret_cast<const char*>(data), size}); });
    return 0;
}
