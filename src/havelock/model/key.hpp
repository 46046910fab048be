#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/error.hpp"

/// The keys of a case file, each declared once. Reading, checking, the digest and the schema walk the declarations.
namespace havelock::model::keys {

/// How a value is written. A key's `least` and `most` count its values, its tables or a name's characters.
enum class Form {
    flag,
    number,  ///< Or one of the key's `words`, if it has any.
    whole,
    text,
    name,     ///< Text that tells a table from the others of its list.
    choice,   ///< One of the key's `words`.
    choices,  ///< One of them, or a list.
    texts,    ///< One, or a list.
    numbers,
    wholes,       ///< A list, or one for all.
    series,       ///< A number, a list or a range.
    matrix,       ///< Its diagonal or its rows.
    mode_matrix,  ///< Likewise, of the order `least` or `most`, which depend on the case.
    expressions,
    named_numbers,
    table,
    tables,
};

/// Whether the frequencies that a run has solved depend on a key.
enum class Solved {
    by_value,    ///< They do, and its value is in their digest. As the default, it makes an oversight harmless.
    indirectly,  ///< Through something that is digested itself: panels, modes, waves or sampled points.
    no,
};

/// The value of a key of any form. A choice has its word and, if it is held in an enumeration, its number.
struct Value {
    std::vector<double> numbers{};
    std::vector<std::string> words{};
    std::size_t rows = 0;        ///< Of a matrix.
    bool is_open_range = false;  ///< The numbers are the ends of a range that has no step.
};

/// Finds the line of a dotted key, such as "joint.0.axis".
using Locator = std::function<Location(std::string_view path)>;

/// A key or a table of one case, for messages.
struct Place {
    std::string path{};
    Location origin{};  ///< Used if there is no locator.
    const Locator* locator = nullptr;

    Place operator/(std::string_view key) const;
    Place operator/(std::size_t index) const;
    Location where() const;
    /// Throws `InputError`: "file:line: PATH message".
    [[noreturn]] void refuse(std::string_view message) const;
};

struct Table;
using TableVisitor = std::function<void(const Table&)>;

/// Where in a case a key's value is held. key_fields.hpp makes one from a member of any usual type.
struct Field {
    Form form = Form::number;
    /// Nothing if the value is absent. Unset if a case keeps only what follows from the key, as a mesh from its file.
    std::function<std::optional<Value>()> get{};
    /// Unset if io/case/ acts on the key itself, after it has been checked.
    std::function<void(const Value&, const Location&)> set{};
    /// For tables: visits each that is there.
    std::function<void(const TableVisitor&)> each{};
    /// For tables: visits a new one, which has the defaults.
    std::function<void(const TableVisitor&)> add{};
    std::vector<std::string> words{};
    std::size_t least = 0;
    std::size_t most = std::numeric_limits<std::size_t>::max();
    /// The limits of each number. Squares and cubes of anything larger than these overflow.
    double lowest = -1e100;
    double highest = 1e100;
    bool may_be_absent = false;
};

struct Key : Field {
    std::string_view name{};
    std::string_view about{};
    std::string_view unit{};
    std::string default_words{};  ///< For a default that is not the field's own.
    std::string default_name{};
    std::string_view example{};
    std::string_view group{};  ///< Keys that share one are alternatives.
    bool is_required = false;  ///< It, or an alternative.
    bool excludes_lowest = false;
    bool allows_infinity = false;
    bool allows_open_range = false;
    Solved solved = Solved::by_value;
    /// A further check of the value, made before that of its limits.
    std::function<void(const Value&, const Place&)> check{};

    Key& in(std::string_view its_unit);
    Key& within(double low, double high);
    Key& positive();
    Key& not_negative();
    Key& or_infinite();
    Key& count(std::size_t fewest, std::size_t limit);
    /// `line` shows it in a file: "depth = 50.0".
    Key& required(std::string_view line);
    Key& by_default(std::string text);
    Key& one_of(std::string_view alternatives);
    Key& checked_by(std::function<void(const Value&, const Place&)> function);
    /// Solved frequencies do not depend on it, nor on any key within it.
    Key& after_solving();
    /// They depend on it only through something that is digested itself.
    Key& indirect();

    bool is_table() const { return form == Form::table || form == Form::tables; }
    /// "from 0 to 240", "above zero"; empty for any number of a sane size.
    std::string limits_in_words() const;
    /// Throws `InputError` if `value` is past the limits.
    void require_valid(const Value& value, const Place& place) const;
    void require_count(std::size_t given, const Place& place) const;
};

/// The keys of one table, bound to the object that holds their values. They are read in the order of declaration.
struct Table {
    std::vector<Key> keys{};
    std::size_t number = 1;            ///< Among all of its kind, from 1.
    std::vector<Location*> origins{};  ///< Where the object notes its line.
    /// What must hold between its keys. It is checked after each key has been.
    std::function<void(const Place&)> rule{};

    Key& add(std::string_view name, Field field, std::string_view about);
    /// Declares `name`, which by default is `stem` and the table's number.
    Key& add_name(std::string& name, std::string_view stem, std::string_view about);

    std::vector<std::string> names() const;
    /// The names of `key` and its alternatives.
    std::vector<std::string> alternatives(const Key& key) const;
    /// Throws `InputError` for a required key that is absent.
    [[noreturn]] void refuse_missing(const Key& key, const Place& place) const;
};

}  // namespace havelock::model::keys
