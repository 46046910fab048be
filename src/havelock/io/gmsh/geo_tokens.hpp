#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace havelock::io {

/// A word, number, quoted string or sign of gmsh's language, with the blanks and comments before it, so that the
/// tokens of a script join to the script again. To edit the script, change `text`.
struct GeoToken {
    std::string gap;
    std::string text;
    int line = 0;
    int depth = 0;  ///< Brackets open around it. A bracket itself counts as outside.

    bool is_word() const;
    bool is_string() const { return text.size() >= 2 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0]; }
};

class GeoTokens {
public:
    explicit GeoTokens(std::string_view script);

    std::size_t size() const { return tokens_.size() - 1; }
    /// Out of range, also at -1, it is an empty token at the script's end.
    const GeoToken& operator[](std::size_t i) const { return tokens_[std::min(i, size())]; }
    GeoToken& operator[](std::size_t i) { return tokens_[std::min(i, size())]; }

    /// The first token from `first` on that is one of `ends` and is not inside brackets opened on the way. The
    /// statement's end, or a bracket that closes around `first`, ends the search too.
    std::size_t find(std::size_t first, std::initializer_list<std::string_view> ends = {}) const;

    /// Puts `before` and `after` around the tokens from `first` up to `end`.
    void wrap(std::size_t first, std::size_t end, const std::string& before, const std::string& after);
    /// Puts `text` for the tokens from `first` up to `end`, and keeps the line numbers.
    void replace(std::size_t first, std::size_t end, const std::string& text);

    std::string script() const;

private:
    std::vector<GeoToken> tokens_;
};

/// Multiplies the divisions of transfinite curves and extrusions by `refinement`, up to `most`, and keeps their
/// grading.
void refine_structured(GeoTokens& tokens, double refinement, int most);

}  // namespace havelock::io
