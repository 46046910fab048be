#include <toml++/toml.h>

#include <algorithm>
#include <charconv>

#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/toml.hpp"

namespace havelock::io {

/// Makes `Toml` values from those of toml++.
struct TomlBuilder {
    static constexpr int deepest = 32;

    static Toml child_of(const Toml& parent, std::string_view key, const Location& where) {
        Toml child;
        child.key_ = key;
        child.path_ = parent.path_.empty() ? child.key_ : parent.path_ + "." + child.key_;
        child.where_ = where;
        return child;
    }

    /// Lines are counted only if `numbered`: a value from the command line has none.
    static void fill(Toml& value, const toml::node& node, bool numbered, int depth) {
        if (depth > deepest) throw InputError(value.where_, "tables or lists are nested more than {} deep", deepest);
        const auto add = [&](std::string_view key, const toml::node& child) {
            const int line = numbered ? static_cast<int>(child.source().begin.line) : 0;
            value.children_.push_back(child_of(value, key, {value.where_.file, line}));
            fill(value.children_.back(), child, numbered, depth + 1);
        };
        if (const auto* table = node.as_table()) {
            for (const auto& [key, child] : *table) add(key.str(), child);
            std::ranges::stable_sort(value.children_, {}, [](const Toml& entry) { return entry.where_.line; });
        } else if (const auto* array = node.as_array()) {
            value.kind_ = Toml::Kind::list;
            for (const toml::node& child : *array) add(std::to_string(value.children_.size()), child);
        } else if (const auto* text = node.as_string()) {
            value.kind_ = Toml::Kind::text;
            value.text_ = text->get();
        } else if (const auto* truth = node.as_boolean()) {
            value.kind_ = Toml::Kind::boolean;
            value.number_ = truth->get() ? 1 : 0;
        } else if (node.is_number()) {
            value.kind_ = Toml::Kind::number;
            value.number_ =
                node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
        } else {
            value.kind_ = Toml::Kind::date;
        }
    }

    static void fill_from_argument(Toml& value, std::string_view text) {
        try {
            const toml::table line = toml::parse("value = " + std::string(text));
            if (line.size() == 1) return fill(value, *line.get("value"), false, 0);
        } catch (const toml::parse_error& error) {
            if (text.find_first_of("[{\"'") == 0) throw InputError(value.where_, "{}", error.description());
        }
        // A shell user writes .5 for 0.5, and leaves the quotes off a word.
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value.number_);
        const bool is_number = error == std::errc{} && end == text.data() + text.size();
        value.kind_ = is_number ? Toml::Kind::number : Toml::Kind::text;
        value.text_ = text;
    }

    /// The entry or item `key` of `parent`; it is added if it is new.
    static Toml& step_into(Toml& parent, std::string_view key, const Location& where) {
        auto& children = parent.children_;
        const auto existing = std::ranges::find(children, key, &Toml::key_);
        if (existing != children.end()) return *existing;
        if (parent.is_table() && key == "0") {
            // A single [body] stands for the list of one.
            if (!children.empty()) return parent;
            parent.kind_ = Toml::Kind::list;
        }
        if (parent.is_list() && key != std::to_string(children.size())) {
            throw InputError(where, "{0} is a list of {1}, numbered from 0; name one, as in {0}.0", parent.path_,
                             children.size());
        }
        if (!parent.is_table() && !parent.is_list()) {
            throw InputError(where, "{} is a single value, and has no part '{}'", parent.path_, key);
        }
        return children.emplace_back(child_of(parent, key, where));
    }
};

namespace {

/// toml++ recurses once for each part of a dotted key, without a limit.
void refuse_endless_keys(std::string_view text, const std::string& file) {
    int line = 1;
    int dots = 0;
    for (const char c : text) {
        if (c == '\n') ++line;
        if (c == '\n' || c == ',') dots = 0;
        if (c == '.' && ++dots > 1000) throw InputError({file, line}, "more than 1000 dots in one key or value");
    }
}

std::string_view line_of_text(std::string_view text, int number) {
    for (; number > 1; --number) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    return text.substr(0, text.find('\n'));
}

std::string_view syntax_remedy(std::string_view line, std::string_view description) {
    const auto has = [](std::string_view text, std::string_view part) { return text.find(part) != text.npos; };
    if (has(description, "redefine")) return "give each key and [table] once, and a table that repeats as [[table]]";
    if (has(line, "\\")) return "write a path with /, or in single quotes";
    if (has(line, "“") || has(line, "‘")) return "use straight quotes";
    if (has(description, "array")) return "separate a list's items with commas, and close it with ]";
    return "write key = value, with text in quotes, and numbers as 0.5 or 2e6, without a unit";
}

}  // namespace

Toml Toml::parse(std::string_view text, const std::string& file) {
    refuse_endless_keys(text, file);
    Toml root;
    root.where_.file = file;
    try {
        TomlBuilder::fill(root, toml::parse(text), true, 0);
    } catch (const toml::parse_error& error) {
        const int number = static_cast<int>(error.source().begin.line);
        const std::string_view line = trim(line_of_text(text, number));
        throw InputError({file, number}, "'{}' is not valid TOML ({}); {}", excerpt(line), error.description(),
                         syntax_remedy(line, error.description()));
    }
    return root;
}

void Toml::assign(std::string_view assignment) {
    const Location where{fmt::format("--set {}", assignment.substr(0, 200))};
    refuse_endless_keys(assignment, where.file);
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) throw InputError(where, "write KEY=VALUE, as in water.depth=50");
    const std::string_view path = trim(assignment.substr(0, equals));
    Toml* target = this;
    for (std::size_t start = 0; start <= path.size();) {
        const std::size_t dot = std::min(path.find('.', start), path.size());
        if (dot == start) throw InputError(where, "a part of the key is empty; write it as in water.depth=50");
        target = &TomlBuilder::step_into(*target, path.substr(start, dot - start), where);
        start = dot + 1;
    }
    target->kind_ = Kind::table;
    target->where_ = where;
    target->assigned_ = true;
    target->text_.clear();
    target->children_.clear();
    TomlBuilder::fill_from_argument(*target, trim(assignment.substr(equals + 1)));
}

}  // namespace havelock::io
