#include "havelock/model/solved_values.hpp"

#include "havelock/model/case_keys.hpp"

namespace havelock::model::keys {
namespace {

/// `is_certain` if every case has the table that holds `key`.
void add_solved(const Key& key, const Place& place, bool is_certain, std::vector<std::string>& parts) {
    if (key.solved != Solved::by_value) return;
    if (key.is_table()) {
        std::size_t index = 0;
        key.each([&](const Table& table) {
            const Place item = place / index++;
            const bool is_always_there = is_certain && key.form == Form::table && key.least > 0;
            for (const Key& inner : table.keys) add_solved(inner, item / inner.name, is_always_there, parts);
        });
        return;
    }
    if (!key.get) throw Error("the key {} has no value to digest; declare it as indirect or after solving", place.path);
    const std::optional<Value> value = key.get();
    if (!value) return;
    if (!is_certain || key.may_be_absent) parts.push_back(place.path);
    if (value->numbers.empty()) {
        parts.insert(parts.end(), value->words.begin(), value->words.end());
    } else {
        parts.emplace_back(reinterpret_cast<const char*>(value->numbers.data()),
                           value->numbers.size() * sizeof(double));
    }
}

}  // namespace

SolvedValues solved_values(const Case& input) {
    SolvedValues values;
    for (const Table top = case_keys(input); const Key& key : top.keys) {
        add_solved(key, Place{} / key.name, true, key.name == "water" ? values.water : values.others);
    }
    return values;
}

}  // namespace havelock::model::keys
