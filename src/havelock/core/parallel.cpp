#include "havelock/core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

#include "havelock/core/error.hpp"

namespace havelock {

void parallel_for(int count, const Work& work, const std::function<void(int, int)>& task) {
    std::atomic<int> next_index = 0;
    std::atomic<int> next_thread = 0;
    std::atomic<bool> failed = false;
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
    if (const int threads = std::min(work.threads, count); threads > 1) {
#pragma omp parallel num_threads(threads)
        take_tasks();
    } else {
        take_tasks();
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace havelock
