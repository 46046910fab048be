#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/model/modes.hpp"
#include "havelock/model/results.hpp"
#include "havelock/model/values.hpp"

/// Every result as a named array over named axes. variable_list.cpp has the list; all formats walk it.
namespace havelock::model {

/// The unit of one entry of an axis (a mode, a joint, a response), and that of the force that does work on it.
struct Measure {
    std::string unit{};
    std::string force{};
    bool operator==(const Measure&) const = default;
};

/// "m^3", or a pattern such as "{force} s/{unit}". From right to left, its fields take the `Measure` of the variable's
/// axes that have one; where these run out, the first serves again.
struct Unit {
    using Spelling = std::pair<std::string_view, std::string_view>;

    constexpr Unit(const char* text = "", std::span<const Spelling> usual = {}) : pattern(text), spellings(usual) {}

    std::string_view pattern;
    std::span<const Spelling> spellings;  ///< What is written in place of some outcomes: "kg" for "N s^2/m".
};

/// The variable of the same name, if there is one, holds its labels.
struct Axis {
    enum class Kind {
        plain,
        modes,      ///< The rows of the `ModeTable`.
        components  ///< Short, and the same in every case: x, y and z, or the six parts of a load.
    };

    Kind kind = Kind::plain;
    int size = 0;
    std::vector<Measure> measures{};  ///< For each entry; empty if units do not vary along it.
};

struct Variable {
    enum class Role {
        data,
        coordinate,  ///< It labels an axis.
        attribute    ///< It describes the case.
    };
    /// The values of one body, joint or other item, with its indices on the first axes.
    struct Piece {
        std::vector<int> index;
        Values values;
    };

    std::string name{};
    /// In results.json, where `[]` is a list and `{}` an object with a key for each label: "joints[].load". Empty for
    /// bulk.
    std::string key{};
    std::vector<std::string> axes{};
    Unit unit{};
    std::string description{};
    Role role = Role::data;
    Values::Kind kind = Values::Kind::real;
    std::vector<Piece> pieces{};  ///< Empty if it was not computed.

    /// Fields and time series, which are too large for results.json.
    bool is_bulk() const { return key.empty(); }
    /// It has at least one value.
    bool filled() const;
};

/// The same values, nested as in results.json.
struct Entry {
    enum class Form { object, list, values };

    std::string key{};
    Form form = Form::object;
    Values values{};
    std::vector<Entry> children{};
};

/// The whole list, whatever the case; what was not computed is not `filled`. It refers to the results.
class Variables {
public:
    enum class Bulk { left_empty, filled };

    explicit Variables(const Results& results, Bulk bulk = Bulk::left_empty);

    auto begin() const { return variables_.begin(); }
    auto end() const { return variables_.end(); }
    /// Null if the list has none of that name.
    const Variable* find(std::string_view name) const;
    /// Throws `Error` if the list has none of that name.
    const Variable& operator[](std::string_view name) const;
    const Axis& axis(const std::string& name) const { return axes_.at(name); }
    const Entry& tree() const { return tree_; }

    /// One array over all its axes, with NaN or empty text in the gaps.
    Values values(const Variable& variable) const;
    /// Which of its axes the unit varies along, counted from 0.
    std::vector<int> unit_axes(const Variable& variable) const;
    /// Of one value, given its index on each of the variable's axes.
    std::string unit(const Variable& variable, std::span<const int> index) const;
    /// All that its values have: "N/m, N m/m". For a matrix, radians are left out.
    std::string units(const Variable& variable) const;

private:
    friend class Scope;

    std::vector<Variable> variables_;
    std::map<std::string, int, std::less<>> numbers_;
    std::map<std::string, Axis> axes_;
    std::map<std::string, std::map<std::string, int>> places_;  ///< On each axis of items, by name.
    Entry tree_;
};

/// A matrix of each body as one over all modes, with gaps for what it does not say about the body's further modes.
Values over_all_modes(const ModeTable& modes, const std::vector<BodyResults>& bodies, Matrix6 BodyResults::*matrix);

}  // namespace havelock::model
