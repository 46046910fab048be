#pragma once

#include <array>
#include <cstdint>

#include "havelock/core/array.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/model/key.hpp"

/// Binds keys to the members of a case. A member's type gives the key's form, and its initial value the default.
namespace havelock::model::keys {

/// Far above the inertia of the largest ship (1e13 kg·m²), and far below overflow.
inline constexpr double largest_matrix_entry = 1e30;

Field field(bool& member);
Field field(int& member);
Field field(std::uint64_t& member);
Field field(double& member);
Field field(std::optional<double>& member);
Field field(std::string& member);
Field field(std::optional<std::string>& member);
Field field(std::vector<std::string>& member);
Field field(Vec3& member);
Field field(std::optional<Vec3>& member);
Field field(std::optional<std::array<double, 2>>& member);
Field field(std::optional<std::array<int, 2>>& member);
Field field(std::vector<double>& member);
Field field(std::optional<std::vector<double>>& member);
Field field(std::optional<Matrix3>& member);
Field field(Matrix6& member);

/// A list that is never a range.
Field list(std::vector<double>& member);
/// A mass, stiffness or damping, which may be far larger than a length.
Field coefficient(double& member);
Field coefficient(std::optional<double>& member);
/// A coefficient, or else `word`, which sets `is_word`.
Field coefficient_or(std::string word, double& member, bool& is_word);
/// Absent if it is empty.
Field mode_matrix(Array<double, 2>& member, int rigid_modes, int all_modes);
Field choices(std::optional<std::vector<std::string>>& member, std::vector<std::string> words);
/// For a key that io/case/ turns into something else, as it does a file's name.
Field file_only(Form form);

/// The words for numbers of an enumeration.
Value chosen(const std::vector<std::string>& words, std::vector<double> numbers);

/// `words` are in the order of the enumeration.
template <class Enum>
Field choice(Enum& member, const std::vector<std::string>& words) {
    return {.form = Form::choice,
            .get = [&member, words] { return chosen(words, {static_cast<double>(member)}); },
            .set = [&member](const Value& value,
                             const Location&) { member = static_cast<Enum>(static_cast<int>(value.numbers[0])); },
            .words = words};
}

template <class Enum>
Field choices(std::optional<std::vector<Enum>>& member, const std::vector<std::string>& words) {
    const auto get = [&member, words]() -> std::optional<Value> {
        if (!member) return {};
        std::vector<double> numbers;
        for (const Enum item : *member) numbers.push_back(static_cast<double>(item));
        return chosen(words, std::move(numbers));
    };
    const auto set = [&member](const Value& value, const Location&) {
        member.emplace();
        for (const double number : value.numbers) member->push_back(static_cast<Enum>(static_cast<int>(number)));
    };
    return {.form = Form::choices, .get = get, .set = set, .words = words, .may_be_absent = true};
}

/// Visits the table that `declare` fills.
void visit_table(const std::function<void(Table&)>& declare, std::size_t number, const TableVisitor& visit);

/// A table that every case has, if only with its defaults.
Field table(const std::function<void(Table&)>& declare);

/// Like `table`, but `true` or `false` may stand for it.
Field table_or_flag(const std::function<void(Table&)>& declare, const std::function<void()>& switch_off);

/// `declare` is called with a `Table` and the item.
template <class Item, class Declare>
Field optional_table(std::optional<Item>& item, Declare declare) {
    const auto each = [&item, declare](const TableVisitor& visit) {
        if (item) visit_table([&](Table& keys) { declare(keys, *item); }, 1, visit);
    };
    return {.form = Form::table, .each = each, .add = [&item, each](const TableVisitor& visit) {
                item.emplace();
                each(visit);
            }};
}

/// A list of tables. With `body`, it is that body's share of a list which is kept for all bodies together.
template <class Item, class Declare>
Field tables(std::vector<Item>& items, Declare declare, std::optional<int> body = {}) {
    constexpr bool is_shared = requires(Item item) { item.body + 0.0; };
    const auto visit_item = [&items, declare](std::size_t index, const TableVisitor& visit) {
        visit_table([&](Table& keys) { declare(keys, items[index]); }, index + 1, visit);
    };
    const auto each = [&items, visit_item, body](const TableVisitor& visit) {
        for (std::size_t index = 0; index < items.size(); ++index) {
            std::optional<int> owner;
            if constexpr (is_shared) owner = items[index].body;
            if (!body || owner == body) visit_item(index, visit);
        }
    };
    const auto add = [&items, visit_item, body](const TableVisitor& visit) {
        items.emplace_back();
        if constexpr (is_shared) items.back().body = body.value_or(0);
        visit_item(items.size() - 1, visit);
    };
    return {.form = Form::tables, .each = each, .add = add};
}

}  // namespace havelock::model::keys
