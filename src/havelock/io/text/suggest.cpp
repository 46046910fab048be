#include "havelock/io/text/suggest.hpp"

#include <algorithm>
#include <cctype>

#include "havelock/core/array.hpp"

namespace havelock::io {
namespace {

/// Insertions, deletions, changes and swaps of neighbours (Damerau-Levenshtein), whatever the letter case.
int edit_distance(std::string_view a, std::string_view b) {
    const auto same = [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); };
    Array<int, 2> cost(a.size() + 1, b.size() + 1);
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost(i, j) = static_cast<int>(i + j);
                continue;
            }
            const int change = same(a[i - 1], b[j - 1]) ? 0 : 1;
            cost(i, j) = std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1, cost(i - 1, j - 1) + change});
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
                cost(i, j) = std::min(cost(i, j), cost(i - 2, j - 2) + 1);
            }
        }
    }
    return cost(a.size(), b.size());
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view word, const std::vector<std::string>& known) {
    word = word.substr(0, 100);
    std::optional<std::string> nearest;
    int least = static_cast<int>(word.size()) / 3 + 2;
    for (const std::string& candidate : known) {
        const int distance = edit_distance(word, candidate);
        if (distance < least && distance < static_cast<int>(word.size())) {
            least = distance;
            nearest = candidate;
        }
    }
    if (nearest || word.size() < 3) return nearest;
    const auto overlapping = std::ranges::find_if(known, [&](const std::string& candidate) {
        return candidate.find(word) != std::string::npos ||
               (candidate.size() > 3 && word.find(candidate) != std::string_view::npos);
    });
    return overlapping == known.end() ? std::nullopt : std::optional(*overlapping);
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
    if (const auto nearest = nearest_word(word, known)) return "did you mean '" + *nearest + "'?";
    std::string list;
    for (const std::string& candidate : known) list += (list.empty() ? "" : ", ") + candidate;
    return "choose from " + list;
}

}  // namespace havelock::io
