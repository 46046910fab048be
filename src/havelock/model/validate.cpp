#include "havelock/model/validate.hpp"

#include <algorithm>
#include <set>

#include "havelock/model/case_keys.hpp"

namespace havelock::model {
namespace keys {
namespace {

void validate_table(const Table& table, const Place& place);

std::string given_name(const Key& key) { return key.get().value_or(Value{}).words.at(0); }

void require_new_name(const Table& table, const Place& place, std::set<std::string>& names) {
    const auto key = std::ranges::find(table.keys, Form::name, &Key::form);
    if (key == table.keys.end()) return;
    const std::string given = given_name(*key);
    const std::string& name = given.empty() ? key->default_name : given;
    if (!names.insert(name).second) {
        (place / key->name).refuse(fmt::format("repeats the name '{}'; give each its own", name));
    }
}

/// Returns whether the case has the key.
bool validate_key(const Key& key, const Place& place) {
    if (!key.is_table()) {
        const std::optional<Value> value = key.get ? key.get() : std::nullopt;
        if (value) key.require_valid(*value, place);
        return value.has_value();
    }
    std::size_t count = 0;
    std::set<std::string> names;
    key.each([&](const Table& table) {
        Place item = key.form == Form::tables ? place / count : place;
        if (!table.origins.empty() && !table.origins[0]->file.empty()) item.origin = *table.origins[0];
        validate_table(table, item);
        require_new_name(table, item, names);
        ++count;
    });
    key.require_count(count, place);
    return count > 0;
}

void validate_table(const Table& table, const Place& place) {
    std::vector<const Key*> given;
    for (const Key& key : table.keys) {
        if (!validate_key(key, place / key.name) || key.group.empty()) continue;
        if (const auto other = std::ranges::find(given, key.group, &Key::group); other != given.end()) {
            (place / key.name).refuse(fmt::format("cannot be given as well as {}; keep one", (*other)->name));
        }
        given.push_back(&key);
    }
    for (const Key& key : table.keys) {
        if (!key.is_required || key.group.empty()) continue;
        if (std::ranges::find(given, key.group, &Key::group) == given.end()) table.refuse_missing(key, place);
    }
    if (table.rule) table.rule(place);
}

/// Calls `visit` for the name of every table, from `table` down, that has none.
void visit_unnamed(const Table& table, const std::function<void(const Key&)>& visit) {
    for (const Key& key : table.keys) {
        if (key.is_table()) key.each([&](const Table& inner) { visit_unnamed(inner, visit); });
        if (key.form == Form::name && given_name(key).empty()) visit(key);
    }
}

}  // namespace
}  // namespace keys

void validate(const Case& input, const keys::Locator& locate) {
    keys::validate_table(keys::case_keys(input), {.origin = input.where, .locator = locate ? &locate : nullptr});
}

std::optional<Case> with_default_names(const Case& input) {
    bool lacks_name = false;
    keys::visit_unnamed(keys::case_keys(input), [&](const keys::Key&) { lacks_name = true; });
    if (!lacks_name) return {};
    Case named = input;
    keys::visit_unnamed(keys::case_keys(named),
                        [](const keys::Key& key) { key.set({.words = {key.default_name}}, {}); });
    return named;
}

}  // namespace havelock::model
