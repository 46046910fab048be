#pragma once

#include "havelock/bem/reduced_plan.hpp"
#include "havelock/bem/solver.hpp"
#include "havelock/core/error.hpp"

namespace havelock::analysis {

struct ThreadPlan {
    int at_once = 1;       ///< Frequencies that are solved at the same time.
    int threads_each = 1;  ///< Threads inside each.
    double memory = 0;     ///< Bytes for the frequencies under way, even if some are repeated in double precision.
};

/// Sizes in bytes.
struct Demand {
    bem::MemoryEstimate solver{};
    double results = 0;
    int frequencies = 0;  ///< Those that are left to solve.
};

/// Memory for the coefficients of a run, from its records to the text of its output.
double coefficient_bytes(std::size_t frequencies, std::size_t headings, int modes);

/// Throws `InputError`, with the figures and a remedy, if even one frequency at a time cannot fit.
void require_memory(const Demand& demand, double available, const Location& where);

/// Adds the memory of a reduced model, unless one frequency at a time would then not fit.
bool add_if_it_fits(Demand& demand, const bem::ReductionPlan& reduction, double available);

/// One frequency per thread is fastest. Threads that memory or the number of frequencies leaves over work inside them.
ThreadPlan plan_threads(const Demand& demand, double available, int threads);

}  // namespace havelock::analysis
