#pragma once

#include <initializer_list>

#include "havelock/model/variables.hpp"

namespace havelock::model {

/// Where variables are declared: the results as a whole, or one body, joint or other item of them.
///
/// Where there is no item, a default one is described without keeping its values. So the list is always whole, provided
/// that no declaration stands under an `if`: use `when`.
class Scope {
public:
    using Axes = std::initializer_list<std::string_view>;

    /// The variable's name, and its key within this scope in results.json, where a dot opens an object.
    struct Name {
        Name(const char* both) : name(both), key(both) {}
        Name(std::string_view variable, std::string_view in_json) : name(variable), key(in_json) {}
        std::string_view name;
        std::string_view key;
    };

    /// Items under a key of results.json that ends in `[]` for a list, or in `{}` for an object by name.
    struct Items {
        std::string_view key;
        std::string_view axis;
        bool even_if_empty = false;
    };

    explicit Scope(Variables& list) : list_(&list), entry_(&list.tree_) {}

    /// A variable over the axes of the enclosing items, and then `axes`.
    void add(const Name& name, Axes axes, Unit unit, Values values, std::string_view description);
    /// One that marks an axis, and is the same wherever it is met: over `axes`, or without any over this item's own.
    void coordinate(const Name& name, Axes axes, Unit unit, Values values, std::string_view description);
    void attribute(const Name& name, Unit unit, Values values, std::string_view description);
    /// Names this item on its axis. In an object by name it comes first, and has no key.
    void label(std::string_view key, const std::string& text, std::string_view description);
    /// Gives the units of this item.
    void measure(Measure measure);
    /// Only an axis that is not plain, or along which units vary, needs this.
    void axis(const std::string& name, Axis::Kind kind, std::vector<Measure> measures = {});
    /// A key that is null in results.json.
    void null(std::string_view key);

    /// Calls `describe(scope, item)` for each item.
    template <class Item, class Describe>
    void each(const Items& where, const std::vector<Item>& items, Describe describe) {
        Entry* group = open(where, !items.empty());
        for (int k = 0; k < std::ssize(items); ++k) describe(item(where, group, k), items[k]);
        if (items.empty()) describe(only_if(false).item(where, nullptr, 0), Item{});
    }
    /// The object under a key.
    Scope within(std::string_view key) const;
    /// This scope, but it keeps values only if `present`.
    Scope only_if(bool present) const;
    /// For variables that results.json leaves out.
    Scope bulk() const;
    bool keeps_values() const { return keeps_values_; }

private:
    void declare(const Name& name, Variable::Role role, std::size_t item_axes, Axes axes, Unit unit, Values values,
                 std::string_view description);
    Entry* open(const Items& where, bool any) const;
    Scope item(const Items& where, Entry* group, int number) const;
    void take_place(int place);

    Variables* list_;
    Entry* entry_;  ///< Null where nothing goes to results.json.
    std::string path_{};
    std::vector<std::string> axes_{};
    std::vector<int> index_{};
    bool keeps_values_ = true;
    bool bulk_ = false;
};

namespace axes {
inline constexpr std::string_view omega = "omega", heading = "heading", dof = "dof", radiating_dof = "radiating_dof";
inline constexpr std::string_view xyz = "axis", component = "component";
}  // namespace axes

namespace units {
inline constexpr Unit::Spelling mass_spellings[] = {
    {"N s^2/m", "kg"}, {"N s^2/rad", "kg m"}, {"N m s^2/m", "kg m"}, {"N m s^2/rad", "kg m^2"}};
inline constexpr Unit::Spelling cancelled_metres[] = {{"N m s/m", "N s"}, {"N m/m", "N"}, {"m^2/m", "m"}};
inline constexpr Unit mass{"{force} s^2/{unit}", mass_spellings};
inline constexpr Unit damping{"{force} s/{unit}", cancelled_metres};
inline constexpr Unit stiffness{"{force}/{unit}", cancelled_metres};
inline constexpr Unit kochin{"m^2/{unit}", cancelled_metres};
}  // namespace units

/// The parts of the list that are in files of their own.
void list_mooring_variables(Scope in, const std::optional<MooringResults>& given);
void list_sea_variables(Scope in, const SeaResults& results, Variables::Bulk bulk);

}  // namespace havelock::model
