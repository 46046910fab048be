#include "havelock/bem/memory_gate.hpp"

namespace havelock::bem {

MemoryGate::Pass::Pass(MemoryGate& gate, std::size_t bytes) : gate_(gate), bytes_(bytes) {
    std::unique_lock lock(gate.mutex_);
    gate.freed_.wait(lock, [&] { return gate.held_ == 0 || static_cast<double>(gate.held_ + bytes) <= gate.budget_; });
    gate.held_ += bytes;
}

MemoryGate::Pass::~Pass() {
    const std::scoped_lock lock(gate_.mutex_);
    gate_.held_ -= bytes_;
    gate_.freed_.notify_all();
}

}  // namespace havelock::bem
