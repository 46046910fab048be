#include "havelock/sea/wave_system.hpp"

#include <array>
#include <cctype>
#include <span>
#include <string>

namespace havelock::sea {
namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 12> shape_names{
    "pierson-moskowitz",       "bretschneider", "issc", "ittc", "jonswap",     "goda",
    "bretschneider-mitsuyasu", "neumann",       "wen",  "tma",  "ochi-hubble", "table"};
constexpr std::array<std::string_view, 4> spreading_names{"none", "cos2n", "cos2s", "mitsuyasu"};

std::string letters_and_digits(std::string_view name) {
    std::string result;
    for (const unsigned char c : name)
        if (std::isalnum(c)) result += static_cast<char>(std::tolower(c));
    return result;
}

int index_of_name(std::span<const std::string_view> names, std::string_view name, std::string_view what,
                  const Location& where) {
    std::string known;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (letters_and_digits(names[i]) == letters_and_digits(name)) return static_cast<int>(i);
        known.append(i > 0 ? ", " : "").append(names[i]);
    }
    throw InputError(where, "unknown {} '{}'; choose one of {}", what, name, known);
}

}  // namespace

std::string_view shape_name(Shape shape) { return shape_names.at(static_cast<int>(shape)); }

Shape parse_shape(std::string_view name, const Location& where) {
    if (letters_and_digits(name) == "pm") return Shape::pierson_moskowitz;
    return static_cast<Shape>(index_of_name(shape_names, name, "spectrum", where));
}

std::string_view spreading_name(SpreadingShape shape) { return spreading_names.at(static_cast<int>(shape)); }

SpreadingShape parse_spreading(std::string_view name, const Location& where) {
    return static_cast<SpreadingShape>(index_of_name(spreading_names, name, "spreading", where));
}

}  // namespace havelock::sea
