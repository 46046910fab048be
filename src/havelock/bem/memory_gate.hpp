#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>

namespace havelock::bem {

/// Holds the frequencies that are under way to a budget of memory, by making a further one wait for its turn.
class MemoryGate {
public:
    explicit MemoryGate(double budget) : budget_(budget) {}

    /// Waits until `bytes` fit, or until no other pass is left, and holds them while it lives. A thread that asks for
    /// a second pass may wait for ever.
    class Pass {
    public:
        Pass(MemoryGate& gate, std::size_t bytes);
        Pass(const Pass&) = delete;
        Pass& operator=(const Pass&) = delete;
        ~Pass();

    private:
        MemoryGate& gate_;
        std::size_t bytes_;
    };

private:
    double budget_;
    std::size_t held_ = 0;
    std::mutex mutex_;
    std::condition_variable freed_;
};

}  // namespace havelock::bem
