#include "havelock/model/key_fields.hpp"

#include <algorithm>

#include "havelock/core/require.hpp"

namespace havelock::model::keys {
namespace {

template <class Number>
requires std::is_arithmetic_v<Number> Value to_value(Number member) { return {{static_cast<double>(member)}}; }
Value to_value(const std::string& member) { return {.words = {member}}; }
Value to_value(const std::vector<std::string>& member) { return {.words = member}; }
Value to_value(const std::vector<double>& member) { return {member}; }
Value to_value(const Vec3& member) { return {{member.x, member.y, member.z}}; }

template <class Number>
Value to_value(const std::array<Number, 2>& member) {
    return {std::vector<double>(member.begin(), member.end())};
}

template <std::size_t Order>
Value to_value(const std::array<std::array<double, Order>, Order>& member) {
    Value value{.rows = Order};
    for (const auto& row : member) value.numbers.insert(value.numbers.end(), row.begin(), row.end());
    return value;
}

std::optional<Value> to_value(const Array<double, 2>& member) {
    if (member.empty()) return {};
    return Value{.numbers = {member.begin(), member.end()}, .rows = static_cast<std::size_t>(member.extent(0))};
}

template <class Member>
std::optional<Value> to_value(const std::optional<Member>& member) {
    return member ? std::optional(to_value(*member)) : std::nullopt;
}

template <class Number>
requires std::is_arithmetic_v<Number>
void store(const Value& value, Number& member) { member = static_cast<Number>(value.numbers[0]); }
void store(const Value& value, std::string& member) { member = value.words[0]; }
void store(const Value& value, std::vector<std::string>& member) { member = value.words; }
void store(const Value& value, std::vector<double>& member) { member = value.numbers; }
void store(const Value& value, Vec3& member) { member = {value.numbers[0], value.numbers[1], value.numbers[2]}; }

template <class Number>
void store(const Value& value, std::array<Number, 2>& member) {
    member = {static_cast<Number>(value.numbers[0]), static_cast<Number>(value.numbers[1])};
}

template <std::size_t Order>
void store(const Value& value, std::array<std::array<double, Order>, Order>& member) {
    for (std::size_t i = 0; i < Order; ++i) std::copy_n(&value.numbers[i * Order], Order, member[i].begin());
}

void store(const Value& value, Array<double, 2>& member) {
    member = Array<double, 2>(value.rows, value.rows);
    std::ranges::copy(value.numbers, member.begin());
}

template <class Member>
void store(const Value& value, std::optional<Member>& member) {
    store(value, member.emplace());
}

template <class Member>
Field bound(Form form, Member& member) {
    return {.form = form,
            .get = [&member] { return to_value(member); },
            .set = [&member](const Value& value, const Location&) { store(value, member); },
            .may_be_absent = std::is_same_v<decltype(to_value(member)), std::optional<Value>>};
}

Field up_to(double size, Field bare) {
    bare.lowest = -size;
    bare.highest = size;
    return bare;
}

Field of_length(std::size_t length, Field bare) {
    bare.least = bare.most = length;
    return bare;
}

Field coordinates(std::size_t length, Field bare) {
    return up_to(largest_magnitude, of_length(length, std::move(bare)));
}

Field square_of(std::size_t order, Field bare) {
    return up_to(largest_matrix_entry, of_length(order, std::move(bare)));
}

}  // namespace

Field field(bool& member) { return bound(Form::flag, member); }
Field field(int& member) { return up_to(largest_magnitude, bound(Form::whole, member)); }
Field field(double& member) { return bound(Form::number, member); }
Field field(std::optional<double>& member) { return bound(Form::number, member); }
Field field(std::string& member) { return bound(Form::text, member); }
Field field(std::optional<std::string>& member) { return bound(Form::text, member); }
Field field(std::vector<std::string>& member) { return bound(Form::texts, member); }
Field field(Vec3& member) { return coordinates(3, bound(Form::numbers, member)); }
Field field(std::optional<Vec3>& member) { return coordinates(3, bound(Form::numbers, member)); }
Field field(std::optional<std::array<double, 2>>& member) { return coordinates(2, bound(Form::numbers, member)); }
Field field(std::optional<std::array<int, 2>>& member) { return coordinates(2, bound(Form::wholes, member)); }
Field field(std::vector<double>& member) { return bound(Form::series, member); }
Field field(std::optional<std::vector<double>>& member) { return bound(Form::series, member); }
Field field(std::optional<Matrix3>& member) { return square_of(3, bound(Form::matrix, member)); }
Field field(Matrix6& member) { return square_of(6, bound(Form::matrix, member)); }
Field list(std::vector<double>& member) { return bound(Form::numbers, member); }
Field coefficient(double& member) { return up_to(largest_matrix_entry, field(member)); }
Field coefficient(std::optional<double>& member) { return up_to(largest_matrix_entry, field(member)); }
Field file_only(Form form) { return {.form = form}; }

Field field(std::uint64_t& member) {
    // A file's numbers are held as doubles, which are exact up to here. A program may use the whole range.
    constexpr std::uint64_t exact = std::uint64_t{1} << 52;
    Field whole = bound(Form::whole, member);
    whole.get = [&member, exact] { return to_value(std::min(member, exact)); };
    whole.lowest = 0;
    whole.highest = exact;
    return whole;
}

Field coefficient_or(std::string word, double& member, bool& is_word) {
    Field either = coefficient(member);
    either.words = {std::move(word)};
    either.get = [&member, &is_word, words = either.words] { return is_word ? to_value(words) : to_value(member); };
    either.set = [&member, &is_word](const Value& value, const Location&) {
        is_word = !value.words.empty();
        if (!is_word) store(value, member);
    };
    return either;
}

Field mode_matrix(Array<double, 2>& member, int rigid_modes, int all_modes) {
    Field matrix = square_of(all_modes, bound(Form::mode_matrix, member));
    matrix.least = rigid_modes;
    return matrix;
}

Field choices(std::optional<std::vector<std::string>>& member, std::vector<std::string> words) {
    Field some = bound(Form::choices, member);
    some.words = std::move(words);
    return some;
}

Value chosen(const std::vector<std::string>& words, std::vector<double> numbers) {
    Value value{std::move(numbers)};
    for (const double number : value.numbers) {
        const bool is_known = number >= 0 && number < static_cast<double>(words.size());
        value.words.push_back(is_known ? words[static_cast<std::size_t>(number)] : fmt::format("{}", number));
    }
    return value;
}

void visit_table(const std::function<void(Table&)>& declare, std::size_t number, const TableVisitor& visit) {
    Table keys{.number = number};
    declare(keys);
    visit(keys);
}

Field table(const std::function<void(Table&)>& declare) {
    const auto each = [declare](const TableVisitor& visit) { visit_table(declare, 1, visit); };
    return {.form = Form::table, .each = each, .add = each, .least = 1};
}

Field table_or_flag(const std::function<void(Table&)>& declare, const std::function<void()>& switch_off) {
    Field either = table(declare);
    either.set = [switch_off](const Value& value, const Location&) {
        if (value.numbers[0] == 0) switch_off();
    };
    return either;
}

}  // namespace havelock::model::keys
