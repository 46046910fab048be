#include "havelock/model/variable_scope.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"

namespace havelock::model {
namespace {

/// Makes it, and the objects on the way to it, if they are not there.
Entry& entry_at(Entry& object, std::string_view key) {
    const std::string_view first = key.substr(0, key.find('.'));
    const auto found = std::ranges::find(object.children, first, &Entry::key);
    Entry& child = found != object.children.end() ? *found : object.children.emplace_back(Entry{std::string(first)});
    return first.size() == key.size() ? child : entry_at(child, key.substr(first.size() + 1));
}

std::string joined_key(const std::string& path, std::string_view key) {
    return path + (path.empty() || key.empty() ? "" : ".") + std::string(key);
}

}  // namespace

void Scope::declare(const Name& name, Variable::Role role, std::size_t item_axes, Axes axes, Unit unit, Values values,
                    std::string_view description) {
    auto number = list_->numbers_.find(name.name);
    if (number == list_->numbers_.end()) {
        number = list_->numbers_.emplace(name.name, static_cast<int>(list_->variables_.size())).first;
        std::vector<std::string> all(axes_.end() - item_axes, axes_.end());
        for (const std::string_view axis : axes) all.emplace_back(axis);
        for (const std::string& axis : all) list_->axes_[axis];
        list_->variables_.push_back({std::string(name.name), bulk_ ? "" : joined_key(path_, name.key), std::move(all),
                                     unit, std::string(description), role, values.kind});
    }
    if (!keeps_values_ || values.state == Values::State::none) return;

    Variable& variable = list_->variables_[number->second];
    // Seas and the long term have the same responses, and a case may have either.
    if (variable.pieces.empty() && !bulk_) variable.key = joined_key(path_, name.key);
    if (values.state == Values::State::given) {
        if (item_axes + values.shape.size() != variable.axes.size() || values.kind != variable.kind) {
            throw Error("the values of {} do not fit its declaration", variable.name);
        }
        for (std::size_t k = 0; k + (values.places.empty() ? 0 : 1) < values.shape.size(); ++k) {
            int& size = list_->axes_[variable.axes[item_axes + k]].size;
            size = std::max(size, values.shape[k]);
        }
    }
    if (entry_ && !name.key.empty() && values.state != Values::State::gap) {
        Entry& entry = entry_at(*entry_, name.key);
        entry.form = Entry::Form::values;
        entry.values = values;
    }
    variable.pieces.push_back({{index_.end() - item_axes, index_.end()}, std::move(values)});
}

void Scope::add(const Name& name, Axes axes, Unit unit, Values values, std::string_view description) {
    declare(name, Variable::Role::data, axes_.size(), axes, unit, std::move(values), description);
}

void Scope::coordinate(const Name& name, Axes axes, Unit unit, Values values, std::string_view description) {
    declare(name, Variable::Role::coordinate, axes.size() == 0 ? 1 : 0, axes, unit, std::move(values), description);
}

void Scope::attribute(const Name& name, Unit unit, Values values, std::string_view description) {
    declare(name, Variable::Role::attribute, 0, {}, unit, std::move(values), description);
}

void Scope::label(std::string_view key, const std::string& text, std::string_view description) {
    if (keeps_values_) {
        std::map<std::string, int>& places = list_->places_[axes_.back()];
        if (path_.ends_with("{}")) {
            take_place(places.try_emplace(text, list_->axes_[axes_.back()].size).first->second);
            if (entry_) entry_->key = text;
        } else {
            places.try_emplace(text, index_.back());
        }
    }
    coordinate({axes_.back(), key}, {}, "", text, description);
}

void Scope::measure(Measure measure) {
    if (!keeps_values_) return;
    Axis& axis = list_->axes_[axes_.back()];
    axis.measures.resize(axis.size);
    axis.measures[index_.back()] = std::move(measure);
}

void Scope::axis(const std::string& name, Axis::Kind kind, std::vector<Measure> measures) {
    Axis& axis = list_->axes_[name];
    axis.kind = kind;
    axis.measures = std::move(measures);
}

void Scope::null(std::string_view key) {
    if (!entry_) return;
    Entry& entry = entry_at(*entry_, key);
    entry.form = Entry::Form::values;
    entry.values.state = Values::State::null;
}

Scope Scope::within(std::string_view key) const {
    Scope inner = *this;
    inner.path_ = joined_key(path_, key);
    if (entry_) inner.entry_ = &entry_at(*entry_, key);
    return inner;
}

Scope Scope::only_if(bool present) const {
    Scope same = *this;
    if (!present) {
        same.entry_ = nullptr;
        same.keeps_values_ = false;
    }
    return same;
}

Scope Scope::bulk() const {
    Scope same = *this;
    same.entry_ = nullptr;
    same.bulk_ = true;
    return same;
}

Entry* Scope::open(const Items& where, bool any) const {
    if (!entry_ || !(any || where.even_if_empty)) return nullptr;
    Entry& group = entry_at(*entry_, where.key.substr(0, where.key.size() - 2));
    group.form = where.key.ends_with("[]") ? Entry::Form::list : Entry::Form::object;
    return &group;
}

Scope Scope::item(const Items& where, Entry* group, int number) const {
    Scope inner = *this;
    inner.entry_ = group ? &group->children.emplace_back() : nullptr;
    inner.path_ = joined_key(path_, where.key);
    inner.axes_.emplace_back(where.axis);
    inner.index_.push_back(0);
    if (keeps_values_ && where.key.ends_with("[]")) inner.take_place(number);
    return inner;
}

void Scope::take_place(int place) {
    index_.back() = place;
    int& size = list_->axes_[axes_.back()].size;
    size = std::max(size, place + 1);
}

}  // namespace havelock::model
