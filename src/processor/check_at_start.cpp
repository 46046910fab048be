#include <unistd.h>

#include <cstdio>

#include "processor/requirement.hpp"

namespace {

/// Runs before every other initialiser, since any of them could be the first to meet an illegal instruction.
HAVELOCK_ANY_PROCESSOR __attribute__((constructor(101))) void check_processor_at_start() {
    if (const char* complaint = processor_complaint()) {
        dprintf(STDERR_FILENO, "error: %s\n", complaint);
        _exit(1);
    }
}

}  // namespace
