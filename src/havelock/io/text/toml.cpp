#include "havelock/io/text/toml.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/text/suggest.hpp"

namespace havelock::io {

void Toml::refuse(std::string_view message) const { throw InputError(where_, "{} {}", path_, message); }

std::string Toml::shown() const {
    if (is_table()) return "a table";
    if (is_list()) return fmt::format("a list of {}", children_.size());
    if (is_text()) return fmt::format("the text \"{}\"", text_.substr(0, 80));
    if (is_number()) return fmt::format("{}", number_);
    if (is_boolean()) return number_ != 0 ? "true" : "false";
    return "a date or time";
}

void Toml::expect(Kind kind, std::string_view wording) const {
    if (kind_ != kind) refuse(fmt::format("is {}, but must be {}", shown(), wording));
}

const std::vector<Toml>& Toml::entries() const {
    expect(Kind::table, "a table of keys and values");
    return children_;
}

const std::vector<Toml>& Toml::items() const {
    expect(Kind::list, "a list in square brackets");
    return children_;
}

void Toml::allow_only(const std::vector<std::string>& keys) const {
    for (const Toml& entry : entries()) {
        if (std::ranges::find(keys, entry.key_) != keys.end()) continue;
        throw InputError(entry.where_, "unknown key '{}'; {}", entry.path_, suggestion(entry.key_, keys));
    }
}

const Toml* Toml::find(std::string_view key) const {
    const auto entry = std::ranges::find(entries(), key, &Toml::key_);
    return entry == children_.end() ? nullptr : &*entry;
}

const Toml& Toml::at(std::string_view key) const {
    if (const Toml* entry = find(key)) return *entry;
    throw InputError(where_, "{}{}{} is missing; add it", path_, path_.empty() ? "" : ".", key);
}

const Toml* Toml::one_of(const std::vector<std::string>& keys) const {
    const Toml* chosen = nullptr;
    for (const Toml& entry : entries()) {
        if (std::ranges::find(keys, entry.key_) == keys.end()) continue;
        if (chosen && chosen->assigned_ == entry.assigned_) {
            entry.refuse(fmt::format("cannot be given as well as {}; keep one", chosen->path_));
        }
        if (!chosen || entry.assigned_) chosen = &entry;
    }
    return chosen;
}

std::vector<const Toml*> Toml::tables(std::string_view key) const {
    const Toml* entry = find(key);
    if (!entry) return {};
    if (entry->is_table()) return {entry};
    entry->expect(Kind::list, "one or more tables");
    std::vector<const Toml*> result;
    for (const Toml& item : entry->children_) {
        item.expect(Kind::table, "a table of keys and values");
        result.push_back(&item);
    }
    return result;
}

std::optional<double> Toml::number(std::string_view key, Allowed allowed) const {
    const Toml* entry = find(key);
    return entry ? std::optional(entry->number(allowed)) : std::nullopt;
}

std::optional<std::string> Toml::text(std::string_view key) const {
    const Toml* entry = find(key);
    return entry ? std::optional(entry->text()) : std::nullopt;
}

std::optional<bool> Toml::boolean(std::string_view key) const {
    const Toml* entry = find(key);
    return entry ? std::optional(entry->boolean()) : std::nullopt;
}

double Toml::number(Allowed allowed) const {
    expect(Kind::number, is_text() ? "a number, without quotes or unit" : "a number");
    const auto require = [&](bool holds, std::string_view wording) {
        if (!holds) refuse(fmt::format("is {}, but must be {}", number_, wording));
    };
    if (allowed == Allowed::positive_or_infinite) {
        require(number_ > 0, "above zero, or inf");
        return number_;
    }
    require(std::isfinite(number_), "a finite number");
    // Squares and cubes of anything larger overflow.
    require(std::abs(number_) <= 1e100, "no larger than 1e100");
    require(allowed != Allowed::positive || number_ > 0, "above zero");
    require(allowed != Allowed::not_negative || number_ >= 0, "zero or more");
    return number_;
}

double Toml::number_between(double lowest, double highest) const {
    const double value = number();
    if (value < lowest || value > highest) {
        refuse(fmt::format("is {}, but must be from {} to {}", value, lowest, highest));
    }
    return value;
}

long long Toml::integer(long long lowest, long long highest) const {
    // Whole numbers are held as doubles, which are exact up to 2⁵³.
    constexpr long long exact = 1LL << 53;
    lowest = std::max(lowest, -exact);
    highest = std::min(highest, exact);
    const double value = number();
    if (value != std::floor(value) || value < static_cast<double>(lowest) || value > static_cast<double>(highest)) {
        refuse(fmt::format("is {}, but must be a whole number from {} to {}", value, lowest, highest));
    }
    return static_cast<long long>(value);
}

bool Toml::boolean() const {
    expect(Kind::boolean, "true or false");
    return number_ != 0;
}

const std::string& Toml::text() const {
    expect(Kind::text, "text in quotes");
    return text_;
}

int Toml::choice(const std::vector<std::string>& names) const {
    const auto name = std::ranges::find(names, text_);
    if (!is_text() || name == names.end()) refuse(fmt::format("cannot be {}; {}", shown(), suggestion(text_, names)));
    return static_cast<int>(name - names.begin());
}

std::vector<double> Toml::numbers(std::size_t count, Allowed allowed) const {
    if (!is_list() || children_.size() != count) {
        refuse(fmt::format("is {}, but must be a list of {} numbers", shown(), count));
    }
    std::vector<double> values;
    values.reserve(count);
    for (const Toml& item : children_) values.push_back(item.number(allowed));
    return values;
}

std::vector<double> Toml::series(std::size_t most, Allowed allowed) const {
    if (is_number()) return {number(allowed)};
    if (is_table()) return range(most, allowed);
    expect(Kind::list, "a number, a list or a range such as { from = 1, to = 5, step = 0.5 }");
    if (children_.size() > most) refuse(fmt::format("has {} values, but the limit is {}", children_.size(), most));
    return numbers(children_.size(), allowed);
}

std::vector<double> Toml::range(std::size_t most, Allowed allowed) const {
    allow_only({"from", "to", "step", "count"});
    const double from = at("from").number(allowed);
    const double to = at("to").number(allowed);
    const Toml* spacing = one_of({"step", "count"});
    if (!spacing) refuse("needs a step or a count");
    double steps = 0;
    double step = 0;
    if (spacing->key_ == "count") {
        steps = static_cast<double>(spacing->integer(from == to ? 1 : 2, static_cast<long long>(most)) - 1);
        step = steps > 0 ? (to - from) / steps : 0;
    } else {
        step = spacing->number();
        if (step == 0 || (to - from) / step < 0) {
            spacing->refuse(fmt::format("is {}, which never leads from {} to {}", step, from, to));
        }
        steps = std::floor((to - from) / step + 1e-9);
    }
    if (!(steps < static_cast<double>(most))) {
        refuse(fmt::format("has {:.6g} values, but the limit is {}; take a larger step", steps + 1, most));
    }
    // Rounding makes 0.2 + 2 × 0.05 the same number as 0.3 in a list.
    const int decimals = std::clamp(13 - static_cast<int>(std::log10(std::abs(from) + std::abs(to) + 1e-9)), 0, 22);
    const double scale = std::pow(10.0, decimals);
    std::vector<double> values{from};
    for (int i = 1; i <= steps; ++i) values.push_back(std::round((from + i * step) * scale) / scale + 0.0);
    if (std::abs(values.back() - to) <= 1e-9 * std::abs(step)) values.back() = to;
    return values;
}

Vec3 Toml::point() const {
    const std::vector<double> values = numbers(3);
    return {values[0], values[1], values[2]};
}

Array<double, 2> Toml::matrix(int size) const {
    if (!is_list() || std::ssize(children_) != size) {
        refuse(fmt::format("is {0}, but must be {1} diagonal values or {1} rows of {1}", shown(), size));
    }
    Array<double, 2> result(size, size);
    for (int i = 0; i < size; ++i) {
        if (children_.front().is_list()) {
            std::ranges::copy(children_[i].numbers(size), &result(i, 0));
        } else {
            result(i, i) = children_[i].number();
        }
    }
    return result;
}

Matrix6 Toml::matrix6() const {
    const Array<double, 2> values = matrix(6);
    Matrix6 result{};
    for (int i = 0; i < 6; ++i) std::ranges::copy(values.slice(i), result[i].begin());
    return result;
}

}  // namespace havelock::io
