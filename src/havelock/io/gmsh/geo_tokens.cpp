#include "havelock/io/gmsh/geo_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

bool starts_geo_word(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool continues_geo_word(char c) { return starts_geo_word(c) || (c >= '0' && c <= '9'); }

std::size_t length_through(std::string_view text, std::string_view end, std::size_t from) {
    const std::size_t found = text.find(end, from);
    return found == std::string_view::npos ? text.size() : found + end.size();
}

std::size_t gap_length(std::string_view text) {
    std::size_t length = 0;
    while (true) {
        length = std::min(text.size(), text.find_first_not_of(blanks, length));
        const std::string_view opening = text.substr(length, 2);
        if (opening != "//" && opening != "/*") return length;
        length = length_through(text, opening == "//" ? "\n" : "*/", length + 2);
    }
}

std::size_t token_length(std::string_view text) {
    if (text.empty()) return 0;
    if (text[0] == '"' || text[0] == '\'') return length_through(text, text.substr(0, 1), 1);
    if (text.starts_with("==")) return 2;
    return std::max<std::size_t>(1, std::ranges::find_if_not(text, continues_geo_word) - text.begin());
}

/// The first argument of Layers is a count, or a list of counts.
void refine_layers(GeoTokens& tokens, std::size_t first, const std::string& times_refinement) {
    if (tokens[first].text == "{")
        ++first;
    else if (tokens[tokens.find(first, {","})].text == ",")
        return;  // The list is in a variable.
    for (std::size_t end = first; end == first || tokens[end].text == ","; first = end + 1) {
        end = tokens.find(first, {",", ":"});
        const bool is_list = tokens[end].text == ":" || tokens[end - 2].text == "[" || tokens[end - 2].text == "(";
        if (end == first || is_list) return;
        tokens.wrap(first, end, "Max(1, Min(Round((", times_refinement);
    }
}

}  // namespace

bool GeoToken::is_word() const { return !text.empty() && starts_geo_word(text[0]); }

GeoTokens::GeoTokens(std::string_view script) {
    int line = 1;
    int depth = 0;
    const auto take = [&](std::size_t length) {
        std::string piece(script.substr(0, length));
        script.remove_prefix(length);
        line += std::ranges::count(piece, '\n');
        return piece;
    };
    do {
        GeoToken token{.gap = take(gap_length(script)), .text = "", .line = line};
        token.text = take(token_length(script));
        if (token.text == ")" || token.text == "]" || token.text == "}") --depth;
        token.depth = depth;
        if (token.text == "(" || token.text == "[" || token.text == "{") ++depth;
        tokens_.push_back(std::move(token));
    } while (!tokens_.back().text.empty());
}

std::size_t GeoTokens::find(std::size_t first, std::initializer_list<std::string_view> ends) const {
    const int depth = (*this)[first].depth;
    std::size_t i = first;
    for (; i < size() && tokens_[i].depth >= depth; ++i) {
        const std::string_view text = tokens_[i].text;
        if (text == ";" || (tokens_[i].depth == depth && std::ranges::find(ends, text) != ends.end())) break;
    }
    return i;
}

void GeoTokens::wrap(std::size_t first, std::size_t end, const std::string& before, const std::string& after) {
    if (first >= end) return;
    (*this)[first].gap += before;
    (*this)[end].gap.insert(0, after);
}

void GeoTokens::replace(std::size_t first, std::size_t end, const std::string& text) {
    for (std::size_t i = first; i < end; ++i) (*this)[i].text = i == first ? text : "";
}

std::string GeoTokens::script() const {
    std::string text;
    for (const GeoToken& token : tokens_) text.append(token.gap).append(token.text);
    return text + '\n';
}

void refine_structured(GeoTokens& tokens, double refinement, int most) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string& next = tokens[i + 1].text;
        if (tokens[i].text == "Layers" && next == "{")
            refine_layers(tokens, i + 2, fmt::format(") * {}), {}))", refinement, most));
        if (tokens[i].text != "Transfinite" || (next != "Curve" && next != "Line")) continue;
        const std::size_t equals = tokens.find(i, {"="});
        if (tokens[equals].text != "=") continue;
        const std::size_t end = tokens.find(equals, {"Using"});
        tokens.wrap(equals + 1, end, " 1 + Max(1, Min(Round((Floor(",
                    fmt::format(") - 1) * {}), {}))", refinement, most));
        if (tokens[end].text == "Using" && (tokens[end + 1].text == "Progression" || tokens[end + 1].text == "Power")) {
            tokens.wrap(end + 2, tokens.find(end), "(", fmt::format(")^{}", 1 / refinement));
        }
        i = end;
    }
}

}  // namespace havelock::io
