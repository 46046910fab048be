#pragma once

/// Marks the only code that must run on any processor, whatever -march the rest was compiled for.
#ifdef __x86_64__
#define HAVELOCK_ANY_PROCESSOR __attribute__((target("arch=x86-64")))
#else
#define HAVELOCK_ANY_PROCESSOR
#endif

/// What to tell the user if this processor lacks instructions that the build uses, and otherwise null.
HAVELOCK_ANY_PROCESSOR inline const char* processor_complaint() {
#ifdef __x86_64__
#define HAVELOCK_REQUIRE(feature)                                                                      \
    if (!__builtin_cpu_supports(feature)) {                                                            \
        return "this processor lacks " feature ", which this build of Havelock (-march=" HAVELOCK_ARCH \
               ") needs; "                                                                             \
               "build it from source on this machine, with HAVELOCK_ARCH=native";                      \
    }
    __builtin_cpu_init();
#ifdef __AVX2__
    HAVELOCK_REQUIRE("avx2")
#endif
#ifdef __FMA__
    HAVELOCK_REQUIRE("fma")
#endif
#ifdef __BMI2__
    HAVELOCK_REQUIRE("bmi2")
#endif
#ifdef __AVX__
    HAVELOCK_REQUIRE("avx")
#endif
#ifdef __SSE4_2__
    HAVELOCK_REQUIRE("sse4.2")
#endif
#ifdef __AVX512VL__
    HAVELOCK_REQUIRE("avx512vl")
#endif
#undef HAVELOCK_REQUIRE
#endif
    return nullptr;
}
