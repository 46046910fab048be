#pragma once

namespace havelock::io {

/// Raise it whenever the same panels and waves give other numbers in a frequency's record, by more than rounding:
/// checkpoints of another version are solved again. verification/release/test_released_resume.py holds it to them.
inline constexpr int numbers_version = 1;

}  // namespace havelock::io
