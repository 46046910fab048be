#include "havelock/io/case/read_keys.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/core/limits.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/suggest.hpp"
#include "havelock/model/case_keys.hpp"

namespace havelock::io {
namespace {

using model::keys::Form;
using model::keys::Key;
using model::keys::Place;
using model::keys::Table;
using model::keys::Value;

Place place_of(const Toml& value) { return {value.path(), value.where()}; }

/// The items of a list, or a lone value as if it were a list of one.
std::span<const Toml> one_or_many(const Toml& value) {
    return value.is_list() ? std::span(value.items()) : std::span(&value, 1);
}

Value parse_number_or_word(const Toml& given, const Key& key) {
    if (given.is_text() && !key.words.empty()) {
        if (std::ranges::find(key.words, given.text()) != key.words.end()) return {.words = {given.text()}};
        given.refuse(fmt::format(R"(is the text "{}", but must be a number without quotes or unit, or "{}")",
                                 excerpt(given.text()), fmt::join(key.words, "\" or \"")));
    }
    if (!key.allows_infinity) return {{given.number()}};
    if (given.is_text()) given.refuse(fmt::format("must be a number without quotes or unit, as in {}", key.example));
    return {{given.number(Allowed::positive_or_infinite)}};
}

Value parse_matrix(const Toml& given, const Key& key) {
    const std::size_t order = given.is_list() && given.items().size() == key.least ? key.least : key.most;
    if (key.least != key.most && given.items().size() != order) {
        given.refuse(
            fmt::format("is a list of {}, but must have {} diagonal values or rows, one for each mode, or {} "
                        "for the rigid modes alone",
                        given.items().size(), key.most, key.least));
    }
    const Array<double, 2> matrix = given.matrix(static_cast<int>(order));
    return {.numbers = {matrix.begin(), matrix.end()}, .rows = order};
}

Value parse_series(const Toml& given, const Key& key) {
    if (!key.allows_open_range || !given.is_table() || given.find("step") || given.find("count")) {
        return {given.series(std::min(key.most, limits::frequencies))};
    }
    given.allow_only({"from", "to", "step", "count"});
    const double from = given.at("from").number();
    const double to = given.at("to").number();
    return from == to ? Value{{from}} : Value{.numbers = {from, to}, .is_open_range = true};
}

Value parse_words(std::span<const Toml> items, const Key& key) {
    Value value;
    for (const Toml& item : items) {
        if (key.form == Form::choice || key.form == Form::choices) value.numbers.push_back(item.choice(key.words));
        value.words.push_back(item.text());
        if (key.form == Form::name && item.text().empty()) item.refuse("is empty; give a name, or leave it out");
    }
    return value;
}

Value parse_value(const Toml& given, const Key& key) {
    Value value;
    switch (key.form) {
        case Form::flag:
            return {{given.boolean() ? 1.0 : 0.0}};
        case Form::number:
        case Form::whole:
            return parse_number_or_word(given, key);
        case Form::text:
        case Form::name:
        case Form::choice:
            return parse_words({&given, 1}, key);
        case Form::choices:
        case Form::texts:
            return parse_words(one_or_many(given), key);
        case Form::numbers:
            return {given.numbers(key.least == key.most ? key.most : given.items().size())};
        case Form::wholes:
            return {given.is_number() ? std::vector(key.most, given.number()) : given.numbers(key.most)};
        case Form::series:
            return parse_series(given, key);
        case Form::matrix:
        case Form::mode_matrix:
            return parse_matrix(given, key);
        case Form::named_numbers:
            for (const Toml& entry : given.entries()) {
                value.words.push_back(entry.key());
                value.numbers.push_back(entry.number());
            }
            break;
        case Form::expressions:
        case Form::table:
        case Form::tables:
            break;
    }
    return value;
}

/// Adds the heading of every table, from `table` down, that has a key `name`.
void find_homes(const Table& table, const std::string& heading, const Place& place, std::string_view name,
                std::vector<std::string>& homes) {
    if (std::ranges::find(table.keys, name, &Key::name) != table.keys.end()) homes.push_back(heading);
    for (const Key& key : table.keys) {
        if (!key.is_table()) continue;
        const Place inner = place / key.name;
        const std::string under =
            key.form == Form::table ? fmt::format("under [{}]", inner.path) : fmt::format("under [[{}]]", inner.path);
        key.add([&](const Table& own) { find_homes(own, under, inner, name, homes); });
    }
}

/// In TOML a key belongs to the last heading above it, so one added at the end of a file often strays.
void refuse_unknown_keys(const Toml& given, const Table& table) {
    const std::vector<std::string> known = table.names();
    for (const Toml& entry : given.entries()) {
        if (std::ranges::find(known, entry.key()) != known.end()) continue;
        Case blank;
        std::vector<std::string> homes;
        find_homes(model::keys::case_keys(blank), "at the top, before any table", {}, entry.key(), homes);
        std::string advice = suggestion(entry.key(), known);
        if (!homes.empty()) {
            homes.resize(std::min<std::size_t>(homes.size(), 4));
            advice = nearest_word(entry.key(), known) ? fmt::format("{} Otherwise it", advice) : "it";
            advice += fmt::format(" belongs {}", fmt::join(homes, ", or "));
        }
        throw InputError(entry.where(), "unknown key '{}'; {}", entry.path(), advice);
    }
}

void read_table(const Toml& given, const Table& table);

void read_key(const Toml& parent, const Toml& given, const Key& key) {
    if (key.form == Form::tables) {
        const std::vector<const Toml*> items = parent.tables(key.name);
        key.require_count(items.size(), place_of(given));
        for (const Toml* item : items) key.add([&](const Table& table) { read_table(*item, table); });
    } else if (key.form == Form::table && key.set && given.is_boolean()) {
        key.set({{given.boolean() ? 1.0 : 0.0}}, given.where());
    } else if (key.form == Form::table) {
        key.add([&](const Table& table) { read_table(given, table); });
    } else {
        const Value value = parse_value(given, key);
        key.require_valid(value, place_of(given));
        if (key.set) key.set(value, given.where());
    }
}

void read_table(const Toml& given, const Table& table) {
    refuse_unknown_keys(given, table);
    for (Location* origin : table.origins) *origin = given.where();
    for (const Key& key : table.keys) {
        const Toml* chosen = given.one_of(table.alternatives(key));
        if (chosen) {
            if (chosen->key() == key.name) read_key(given, *chosen, key);
        } else if (key.is_required) {
            table.refuse_missing(key, place_of(given));
        } else if (key.form == Form::name) {
            key.set({.words = {key.default_name}}, given.where());
        }
    }
}

}  // namespace

void read_keys(const Toml& root, Case& input) { read_table(root, model::keys::case_keys(input)); }

void read_top_key(const Toml& root, std::string_view name, Case& input) {
    const Table top = model::keys::case_keys(input);
    read_key(root, root.at(name), *std::ranges::find(top.keys, name, &Key::name));
}

Location locate_key(const Toml& root, std::string_view path) {
    const Toml* found = &root;
    while (!path.empty() && (found->is_table() || found->is_list())) {
        const std::string_view step = path.substr(0, path.find('.'));
        path.remove_prefix(std::min(step.size() + 1, path.size()));
        const std::vector<Toml>& inner = found->is_table() ? found->entries() : found->items();
        const auto next = std::ranges::find(inner, step, &Toml::key);
        // A single [body] stands for the list of one.
        if (next == inner.end() && step != "0") break;
        if (next != inner.end()) found = &*next;
    }
    return found->where();
}

}  // namespace havelock::io
