#include <atomic>
#include <catch2/catch.hpp>
#include <thread>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/parallel.hpp"

namespace havelock {

TEST_CASE("Nested loops do every task once, and keep to their threads") {
    std::vector<std::atomic<int>> visits(35);
    nested_parallel_for(5, {2}, 3, [&](int outer, const Work& inner) {
        parallel_for(7, inner, [&](int index, int thread) { visits[7 * outer + index] += thread < 3 ? 1 : 100; });
    });
    for (const std::atomic<int>& count : visits) CHECK(count == 1);
}

TEST_CASE("A task that fails cancels the others, and its error is the one that is thrown") {
    const auto task = [](int index, const Work& inner) {
        if (index == 0) throw Error(std::string("the cause"));
        while (!inner.cancelled()) std::this_thread::yield();
        throw Cancelled();
    };
    CHECK_THROWS_WITH(nested_parallel_for(4, {4}, 1, task), "the cause");
}

}  // namespace havelock
