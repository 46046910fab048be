#pragma once

#include <string>

#include "havelock/core/error.hpp"

namespace havelock::testing {

/// The message of the `InputError` that `action` must throw.
template <class Action>
std::string refusal_of(const Action& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

}  // namespace havelock::testing
