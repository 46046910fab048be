#pragma once

// Read before every source file. GCC 12's AVX-512 intrinsics start from a register that they leave undefined on
// purpose, and it then warns of that wherever Eigen or xsimd inlines one (GCC bug 105593). A warning is dropped if it
// is off at the line that it points to, so this silences the compiler's own header and none of our code.
#if defined(__AVX512F__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#include <immintrin.h>
#pragma GCC diagnostic pop
#endif
