#pragma once

#include <functional>
#include <string>

#include "havelock/analysis/record_store.hpp"

namespace havelock::cli {

/// Calls `work`, which returns the exit status. In a plain run it gets a null pointer, and MPI is never started.
/// Under a launcher it gets the ranks, and an exception on any of them ends the whole job with a message.
/// `job` describes the arguments, which must be the same on all ranks.
int with_ranks(const std::string& job, const std::function<int(Ranks*)>& work);

}  // namespace havelock::cli
