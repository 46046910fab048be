#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <tuple>
#include <utility>

#include "python/bindings.hpp"

namespace havelock::python {

void run_interruptibly(const std::function<void(const ProgressCallback&, const CancelCheck&)>& work,
                       const py::object& on_progress) {
    using Step = std::tuple<std::string, int, int>;
    std::mutex mutex;
    std::vector<Step> steps;
    const ProgressCallback record = [&](const Progress& progress) {
        const std::scoped_lock lock(mutex);
        steps.emplace_back(progress.stage, progress.done, progress.total);
    };
    const auto take_steps = [&] {
        const std::scoped_lock lock(mutex);
        return std::exchange(steps, {});
    };

    std::atomic<bool> stop = false;
    std::future<void> job = std::async(std::launch::async, [&] { work(record, [&] { return stop.load(); }); });
    const auto finishes_soon = [&] {
        const py::gil_scoped_release release;
        return job.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
    };
    try {
        for (bool finished = false; !finished;) {
            finished = finishes_soon();
            if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            for (const auto& [stage, done, total] : take_steps()) {
                if (!on_progress.is_none()) on_progress(stage, done, total);
            }
        }
    } catch (const py::error_already_set&) {
        stop = true;
        while (!finishes_soon()) continue;
        throw;
    }
    job.get();
}

}  // namespace havelock::python
