#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace havelock::io {

/// The known word that `word` is most likely a misspelling of, if any is near.
std::optional<std::string> nearest_word(std::string_view word, const std::vector<std::string>& known);

/// "did you mean 'x'?", or else "choose from a, b, c".
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace havelock::io
