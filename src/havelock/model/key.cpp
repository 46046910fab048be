#include "havelock/model/key.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "havelock/model/key_fields.hpp"

namespace havelock::model::keys {
namespace {

constexpr std::size_t longest_name = 200;
/// A limit from here up only guards against overflow, and is not worth stating.
constexpr double vast = 1e9;

bool admits(const Key& key, double number) {
    if (key.allows_infinity && number > 0 && std::isinf(number)) return true;
    if ((key.form == Form::whole || key.form == Form::wholes) && number != std::floor(number)) return false;
    return (key.excludes_lowest ? number > key.lowest : number >= key.lowest) && number <= key.highest;
}

std::string demand(const Key& key, double number) {
    const bool is_vast = std::abs(number) > vast && (number > 0 ? key.highest : -key.lowest) >= vast;
    if (!std::isfinite(number) && !key.allows_infinity) return "a finite number";
    if (is_vast && !key.allows_infinity) return fmt::format("from {:g} to {:g}", key.lowest, key.highest);
    return key.limits_in_words();
}

void require_numbers(const Key& key, const Value& value, const Place& place) {
    const auto wrong = std::ranges::find_if_not(value.numbers, [&](double number) { return admits(key, number); });
    if (wrong == value.numbers.end()) return;
    const std::size_t index = wrong - value.numbers.begin();
    const std::string allowed = demand(key, *wrong) + (key.unit.empty() ? "" : fmt::format(" ({})", key.unit));
    if (value.rows > 0) {
        place.refuse(fmt::format("has {} in row {}, column {}, but each entry must be {}", *wrong,
                                 index / value.rows + 1, index % value.rows + 1, allowed));
    }
    if (key.form == Form::series) place.refuse(fmt::format("includes {}, but each value must be {}", *wrong, allowed));
    (key.form == Form::numbers ? place / index : place).refuse(fmt::format("is {}, but must be {}", *wrong, allowed));
}

void require_order(const Key& key, const Value& value, const Place& place) {
    const std::size_t columns = value.numbers.size() / std::max<std::size_t>(value.rows, 1);
    if (columns == value.rows && (value.rows == key.least || value.rows == key.most)) return;
    place.refuse(fmt::format("is {0}×{1}, but must be {2}×{2}{3}", value.rows, columns, key.most,
                             key.least == key.most ? "" : fmt::format(", or {0}×{0} for the rigid modes", key.least)));
}

void require_known_words(const Key& key, const Value& value, const Place& place) {
    for (const std::string& word : value.words) {
        if (std::ranges::find(key.words, word) != key.words.end()) continue;
        place.refuse(fmt::format("cannot be '{}'; choose from {}", word, fmt::join(key.words, ", ")));
    }
}

void require_one_line(const Value& value, const Place& place) {
    const auto is_control = [](unsigned char c) { return (c < ' ' && c != '\t') || c == 0x7f; };
    if (std::ranges::any_of(value.words[0], is_control)) place.refuse("must be one line, without control characters");
}

}  // namespace

Place Place::operator/(std::string_view key) const {
    return {path.empty() ? std::string(key) : fmt::format("{}.{}", path, key), origin, locator};
}

Place Place::operator/(std::size_t index) const { return *this / std::to_string(index); }

Location Place::where() const { return locator ? (*locator)(path) : origin; }

void Place::refuse(std::string_view message) const {
    throw InputError(where(), "{} {}", path.empty() ? "the case" : path, message);
}

Key& Key::in(std::string_view its_unit) {
    unit = its_unit;
    return *this;
}

Key& Key::within(double low, double high) {
    lowest = low;
    highest = high;
    return *this;
}

Key& Key::positive() {
    excludes_lowest = true;
    return not_negative();
}

Key& Key::not_negative() { return within(0, highest); }

Key& Key::or_infinite() {
    allows_infinity = true;
    return *this;
}

Key& Key::count(std::size_t fewest, std::size_t limit) {
    least = fewest;
    most = limit;
    return *this;
}

Key& Key::required(std::string_view line) {
    is_required = true;
    example = line;
    return *this;
}

Key& Key::by_default(std::string text) {
    default_words = std::move(text);
    return *this;
}

Key& Key::one_of(std::string_view alternatives) {
    group = alternatives;
    return *this;
}

Key& Key::checked_by(std::function<void(const Value&, const Place&)> function) {
    check = std::move(function);
    return *this;
}

Key& Key::after_solving() {
    solved = Solved::no;
    return *this;
}

Key& Key::indirect() {
    solved = Solved::indirectly;
    return *this;
}

std::string Key::limits_in_words() const {
    if (lowest == highest) return fmt::format("{:g}", lowest);
    if (form == Form::whole || form == Form::wholes) {
        return fmt::format("a whole number from {:.0f} to {:.0f}", lowest, highest);
    }
    if (lowest <= -vast && highest >= vast) return "";
    if (lowest == 0 && highest >= vast) return excludes_lowest ? "above zero" : "zero or more";
    return fmt::format("{} {:g} {} {:g}{}", excludes_lowest ? "above" : "from", lowest,
                       excludes_lowest ? "and up to" : "to", highest, allows_infinity ? ", or inf" : "");
}

void Key::require_count(std::size_t given, const Place& place) const {
    const std::string_view things = is_table() ? "tables" : form == Form::name ? "characters" : "values";
    if (given >= least && given <= most) return;
    if (least == most) place.refuse(fmt::format("must have {} {}, but has {}", most, things, given));
    if (given > most) place.refuse(fmt::format("has {} {}, but the limit is {}", given, things, most));
    place.refuse(example.empty() ? "is empty; give at least one, or leave it out"
                                 : fmt::format("is empty; give at least one, as in {}", example));
}

void Key::require_valid(const Value& value, const Place& place) const {
    if (check) check(value, place);
    switch (form) {
        case Form::name:
            if (!value.words[0].empty() && value.words[0].find_first_not_of(" \t\n\r\v\f") == std::string::npos) {
                place.refuse("is blank; give a name, or leave it out");
            }
            return require_count(value.words[0].size(), place);
        case Form::choice:
        case Form::choices:
            return require_known_words(*this, value, place);
        case Form::texts:
            return require_count(value.words.size(), place);
        case Form::numbers:
        case Form::series:
            require_count(value.numbers.size(), place);
            break;
        case Form::matrix:
        case Form::mode_matrix:
            require_order(*this, value, place);
            break;
        default:
            break;
    }
    require_numbers(*this, value, place);
}

Key& Table::add(std::string_view name, Field field, std::string_view about) {
    Key& key = keys.emplace_back();
    static_cast<Field&>(key) = std::move(field);
    key.name = name;
    key.about = about;
    return key;
}

Key& Table::add_name(std::string& name, std::string_view stem, std::string_view about) {
    Key& key = add("name", field(name), about).count(0, longest_name).checked_by(require_one_line).after_solving();
    key.form = Form::name;
    key.default_name = fmt::format("{}{}", stem, number);
    return key.by_default(fmt::format("`{0}1`, `{0}2` …", stem));
}

std::vector<std::string> Table::names() const {
    std::vector<std::string> all;
    all.reserve(keys.size());
    for (const Key& key : keys) all.emplace_back(key.name);
    return all;
}

std::vector<std::string> Table::alternatives(const Key& key) const {
    std::vector<std::string> found;
    for (const Key& other : keys) {
        if (&other == &key || (!key.group.empty() && other.group == key.group)) found.emplace_back(other.name);
    }
    return found;
}

void Table::refuse_missing(const Key& key, const Place& place) const {
    if (key.is_table() && place.path.empty()) {
        const std::string heading = fmt::format(fmt::runtime(key.form == Form::table ? "[{}]" : "[[{}]]"), key.name);
        place.refuse(fmt::format("has no {} table; add one, with a line such as {}", heading, key.example));
    }
    place.refuse(fmt::format("needs {}, as in {}", fmt::join(alternatives(key), " or "), key.example));
}

}  // namespace havelock::model::keys
