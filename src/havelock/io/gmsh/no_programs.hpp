#pragma once

namespace havelock::io {

/// Makes this process unable to start another, for good. With seccomp, an attempt ends it with SIGSYS. Where the kernel
/// lacks that, a limit of no processes makes the attempt fail. False if neither holds, as for root without seccomp.
bool forbid_programs();

}  // namespace havelock::io
