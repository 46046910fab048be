#include "havelock/core/parallel.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "havelock/core/error.hpp"

namespace havelock {
namespace {

/// Gives the first failure, which is the cause of any others, and sets `failed` as soon as it happens.
std::exception_ptr share_tasks(int count, const Work& work, std::atomic<bool>& failed,
                               const std::function<void(int, int)>& task) {
    std::atomic<int> next_index = 0;
    std::atomic<int> next_thread = 0;
    std::exception_ptr failure;
    // An exception must not leave an OpenMP region.
    const auto take_tasks = [&] {
        const int thread = next_thread++;
        try {
            for (int index = next_index++; index < count && !failed; index = next_index++) {
                if (work.cancelled && work.cancelled()) throw Cancelled();
                task(index, thread);
            }
        } catch (...) {
            if (!failed.exchange(true)) failure = std::current_exception();
        }
    };
    if (std::min(work.threads, count) > 1) {
        // The whole team even for few tasks: GCC's runtime ends the threads that a smaller team leaves out.
#pragma omp parallel num_threads(work.threads)
        take_tasks();
    } else {
        take_tasks();
    }
    return failure;
}

}  // namespace

void parallel_for(int count, const Work& work, const std::function<void(int, int)>& task) {
    std::atomic<bool> failed = false;
    if (const std::exception_ptr failure = share_tasks(count, work, failed, task)) std::rethrow_exception(failure);
}

void nested_parallel_for(int count, const Work& work, int threads_each,
                         const std::function<void(int, const Work&)>& task) {
    std::atomic<bool> failed = false;
    const Work inner{threads_each, [&] { return failed || (work.cancelled && work.cancelled()); }};
    const int outer_levels = omp_get_max_active_levels();
    omp_set_max_active_levels(std::max(outer_levels, threads_each > 1 ? 2 : 1));
    const std::exception_ptr failure =
        share_tasks(count, work, failed, [&](int index, int /*thread*/) { task(index, inner); });
    omp_set_max_active_levels(outer_levels);
    if (failure) std::rethrow_exception(failure);
}

}  // namespace havelock
