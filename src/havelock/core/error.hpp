#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace havelock {

/// Where a piece of input came from. Either part may be absent.
struct Location {
    std::string file{};
    int line = 0;
};

/// "file:line: message", without the parts that are absent.
std::string located(const Location& where, const std::string& message);

/// Base of all that the library throws. Thrown itself for a failure that is not the input's fault.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message) : std::runtime_error(message) {}
    template <class... Args>
    requires(sizeof...(Args) > 0) explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// A mistake in the input. The message names the value and the remedy.
class InputError : public Error {
public:
    template <class... Args>
    InputError(const Location& where, fmt::format_string<Args...> format, Args&&... args)
        : Error(located(where, fmt::format(format, std::forward<Args>(args)...))) {}
};

/// The caller asked for the work to stop.
class Cancelled : public Error {
public:
    Cancelled() : Error(std::string("interrupted")) {}
};

}  // namespace havelock
