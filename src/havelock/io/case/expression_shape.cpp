#include "havelock/io/case/expression_shape.hpp"

#include <fmt/ranges.h>
#include <muParser.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "havelock/core/numbers.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/suggest.hpp"

namespace havelock::io {
namespace {

constexpr std::size_t longest_expression = 4000;

/// Those of muparser's functions that every version has and that give the same value each time.
const std::vector<std::string> function_names{"sin",  "cos",   "tan",   "asin",  "acos",  "atan", "atan2", "sinh",
                                              "cosh", "tanh",  "asinh", "acosh", "atanh", "exp",  "log",   "ln",
                                              "log2", "log10", "sqrt",  "abs",   "sign",  "min",  "max"};

bool is_name_character(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9') || c == '_';
}

/// What is wrong with the first name that is unknown, if any is.
std::optional<std::string> unknown_name(std::string_view text) {
    std::vector<std::string> known = function_names;
    known.insert(known.end(), {"x", "y", "z", "pi"});
    for (auto start = text.begin(); (start = std::find_if(start, text.end(), is_name_character)) != text.end();) {
        const auto end = std::find_if(start, text.end(), [](char c) { return !is_name_character(c) && c != '.'; });
        const std::string name(start, end);
        start = end;
        if (name[0] <= '9' || std::ranges::find(known, name) != known.end()) continue;
        const std::optional<std::string> near = name.size() > 1 ? nearest_word(name, known) : std::nullopt;
        return fmt::format("'{}' is unknown; {}", excerpt(name),
                           near ? fmt::format("did you mean '{}'?", *near)
                                : fmt::format("use x, y, z, pi, numbers and {}", fmt::join(function_names, ", ")));
    }
    return {};
}

/// What muparser would accept, though not as it was meant, or refuse without a remedy.
std::optional<std::string> misleading_operator(std::string_view text) {
    if (text.find("**") != text.npos) return "write a power as x^2";
    std::vector<bool> compared{false};  // For each open bracket: whether its current term has had a comparison.
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c < ' ' || c > '~' || c == '"')
            return "it may hold only plain letters, digits and operators, as in pi * x^2";
        if (c == '(') compared.push_back(false);
        if (c == ')' && compared.size() > 1) compared.pop_back();
        if (c == ',' && compared.size() == 1) return "it has a comma; give one value, and write decimals with a point";
        if (std::string_view("&|?:,").find(c) != text.npos) compared.back() = false;
        if (std::string_view("<>=!").find(c) == text.npos) continue;
        if (text.substr(i + 1).starts_with('=')) {
            ++i;
        } else if (c == '=') {
            return "it has an assignment; give the right-hand side alone, or compare with ==";
        }
        if (compared.back()) return "comparisons cannot be chained; write a < x && x < b";
        compared.back() = true;
    }
    return {};
}

/// Three parsers that read their variables from one point, and so take turns.
class Expressions {
public:
    explicit Expressions(const Toml& list) : where_(list.where()), path_(list.path()) {
        for (int axis = 0; axis < 3; ++axis) compile(list.items()[axis], axis);
    }

    Vec3 at(const Vec3& point) {
        const std::scoped_lock lock(mutex_);
        point_ = point;
        Vec3 value;
        for (int axis = 0; axis < 3; ++axis) {
            value[axis] = parsers_[axis].Eval();
            if (std::isfinite(value[axis])) continue;
            throw InputError(where_,
                             "{}.{} is \"{}\", which is {} at ({:g}, {:g}, {:g}); it must be finite on and around the "
                             "body, so guard roots and divisions, as in sqrt(max(0, x))",
                             path_, axis, excerpt(texts_[axis]), std::isnan(value[axis]) ? "undefined" : "infinite",
                             point.x, point.y, point.z);
        }
        return value;
    }

private:
    void compile(const Toml& item, int axis) {
        std::string& text = texts_[axis];
        text = item.is_number() ? fmt::format("{}", item.number()) : item.text();
        std::ranges::replace_if(
            text, [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
        const auto refuse = [&](std::string_view reason) {
            item.refuse(fmt::format("is \"{}\", but {}", excerpt(text), reason));
        };
        if (trim(text).empty()) item.refuse("is empty; write 0 for no displacement");
        if (text.size() > longest_expression) {
            refuse(fmt::format("the limit is {} characters; give a table in a file", longest_expression));
        }
        if (const auto reason = misleading_operator(text)) refuse(*reason);
        if (const auto reason = unknown_name(text)) refuse(*reason);
        // muparser takes a function's name only with its bracket right after it.
        for (std::size_t at = text.find(" ("); at != text.npos; at = text.find(" (")) text.erase(at, 1);

        mu::Parser& parser = parsers_[axis];
        try {
            // Its rewriting of products and powers changes the rounding.
            parser.EnableOptimizer(false);
            parser.DefineConst("pi", pi);
            parser.DefineVar("x", &point_.x);
            parser.DefineVar("y", &point_.y);
            parser.DefineVar("z", &point_.z);
            parser.SetExpr(text);
            parser.Eval();
        } catch (const mu::ParserError& error) {
            refuse(fmt::format("that cannot be read ({}); write it like \"0.5 * (x / 40)^2 - cos(pi * z)\"",
                               excerpt(error.GetMsg())));
        }
    }

    Location where_;
    std::string path_;
    std::array<std::string, 3> texts_;
    std::array<mu::Parser, 3> parsers_;
    Vec3 point_;
    std::mutex mutex_;
};

}  // namespace

ModeShape expression_shape(const Toml& list) {
    if (!list.is_list() || list.items().size() != 3) {
        list.refuse(R"(must be a list of three displacements, along x, y and z, such as ["0", "0", "x^2 / 1600"])");
    }
    return [expressions = std::make_shared<Expressions>(list)](const Vec3& point) { return expressions->at(point); };
}

}  // namespace havelock::io
