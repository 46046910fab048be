#include "havelock/io/results/variable_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace havelock::io {
namespace {

using AxisKind = model::Axis::Kind;
using CellKind = model::Values::Kind;

std::string titled(const std::string& name, const std::string& unit) {
    return unit.empty() ? name : fmt::format("{} ({})", name, unit == "degrees" ? "deg" : unit);
}

void add_value(CsvWriter& csv, const model::Values& values, std::size_t entry) {
    if (values.kind == CellKind::text) {
        csv.add(values.texts[entry]);
    } else if (values.kind == CellKind::flag) {
        csv.add(values.numbers[entry] != 0 ? "true" : "false");
    } else if (values.kind == CellKind::complex) {
        const Complex value = values.number(entry);
        csv.add(std::abs(value)).add(value == 0.0 ? 0 : degrees(std::arg(value)));
    } else {
        csv.add(values.numbers[entry]);
    }
}

}  // namespace

std::vector<std::string> row_axes(const model::Variables& list, const model::Variable& variable) {
    if (variable.axes.size() == 1) return variable.axes;
    std::vector<std::string> axes = variable.axes;
    std::erase_if(axes, [&](const std::string& axis) { return list.axis(axis).kind != AxisKind::plain; });
    std::stable_partition(axes.begin(), axes.end(),
                          [](const std::string& axis) { return axis == "omega" || axis == "heading"; });
    return axes;
}

/// Bodies share the columns of their further modes. One that they name differently is called by its number.
VariableTable::Place VariableTable::place_of_modes(const model::ModeTable& modes) {
    Place place;
    std::vector<std::string_view> units;
    for (int body = 0; body < modes.bodies(); ++body) {
        std::vector<int>& entries = place.entries.emplace_back(units.size(), -1);
        for (const int mode : modes.of_body(body)) {
            std::size_t column = 0;
            while (column < units.size() && (entries[column] >= 0 || units[column] != modes[mode].unit())) ++column;
            if (column == units.size()) {
                units.push_back(modes[mode].unit());
                place.names.push_back(modes[mode].name);
                entries.emplace_back();
            }
            if (place.names[column] != modes[mode].name) place.names[column] = fmt::format("mode {}", column + 1);
            entries[column] = mode;
        }
    }
    for (std::vector<int>& entries : place.entries) entries.resize(units.size(), -1);
    return place;
}

VariableTable::VariableTable(const model::Variables& list, const model::ModeTable& modes,
                             const std::vector<Part>& parts)
    : list_(list) {
    const model::Variable& first = list[parts.at(0).variable];
    const std::vector<std::string> rows = row_axes(list, first);
    for (const std::string& axis : rows) add_axis_counter(axis);
    const auto is_mode_axis = [&](const std::string& axis) { return list.axis(axis).kind == AxisKind::modes; };
    const auto mode_axes = first.axes.size() > 1 ? std::ranges::count_if(first.axes, is_mode_axis) : 0;
    for (int k = 0; k < mode_axes; ++k) {
        counters_.push_back({modes.bodies()});
        if (modes.bodies() == 1) continue;
        counters_.back().labels.push_back(list.values(list["body"]));
        titles_.emplace_back(mode_axes == 1 ? "body" : k == 0 ? "force on" : "motion of");
    }
    const Place of_modes = place_of_modes(modes);
    for (const Part& part : parts) add_block(part, rows, of_modes);
}

void VariableTable::add_axis_counter(const std::string& axis) {
    Counter& counter = counters_.emplace_back(Counter{list_.axis(axis).size});
    const auto add_labels = [&](const model::Variable& labels) {
        counter.labels.push_back(list_.values(labels));
        titles_.push_back(titled(labels.name, list_.units(labels)));
    };
    if (const model::Variable* labels = list_.find(axis)) {
        add_labels(*labels);
        if (axis == "omega") add_labels(list_["period"]);
    } else {
        std::vector<double> numbers(counter.size);
        std::iota(numbers.begin(), numbers.end(), 0.0);
        counter.labels.emplace_back(std::move(numbers));
        titles_.push_back(axis);
    }
}

void VariableTable::add_block(const Part& part, const std::vector<std::string>& rows, const Place& modes) {
    const model::Variable& variable = list_[part.variable];
    Block& block = blocks_.emplace_back(Block{&variable, list_.values(variable)});
    block.columns = {{}};
    int body_counter = static_cast<int>(rows.size());
    for (const std::string& axis : variable.axes) {
        Place& place = block.places.emplace_back();
        if (const auto row = std::ranges::find(rows, axis); row != rows.end()) {
            place.counter = static_cast<int>(row - rows.begin());
        } else if (list_.axis(axis).kind == AxisKind::modes) {
            place = modes;
            place.counter = body_counter++;
        } else {
            place.names = list_.values(list_[axis]).texts;
            std::vector<int>& entries = place.entries.emplace_back(place.names.size());
            std::iota(entries.begin(), entries.end(), 0);
        }
        std::vector<std::vector<int>> columns;
        for (const std::vector<int>& column : block.columns) {
            for (int k = 0; k < std::max<int>(1, place.names.size()); ++k) columns.emplace_back(column).push_back(k);
        }
        block.columns = std::move(columns);
    }
    // The columns of rigid modes come first, and so stay where they are when a body gains a mode.
    std::stable_partition(block.columns.begin(), block.columns.end(), [](const std::vector<int>& column) {
        return std::ranges::all_of(column, [](int k) { return k < model::rigid_modes_per_body; });
    });
    for (const int axis : list_.unit_axes(variable)) block.unit_varies |= block.places[axis].names.empty();
    add_titles(block, part.title);
}

void VariableTable::add_titles(const Block& block, const std::string& title) {
    for (const std::vector<int>& column : block.columns) {
        std::vector<std::string> names;
        std::vector<int> index(column.size());
        for (std::size_t axis = 0; axis < column.size(); ++axis) {
            const Place& place = block.places[axis];
            if (!place.names.empty()) names.push_back(place.names[column[axis]]);
            for (const std::vector<int>& entries : place.entries) {
                index[axis] = std::max(index[axis], entries[column[axis]]);
            }
        }
        std::string name =
            fmt::format("{}{}{}", title, title.empty() || names.empty() ? "" : " ", fmt::join(names, "-"));
        if (name.empty()) name = block.variable->name;
        const std::string unit = block.unit_varies ? "" : list_.unit(*block.variable, index);
        if (block.values.kind == CellKind::complex) {
            titles_.insert(titles_.end(), {titled(name + " amplitude", unit), name + " phase (deg)"});
        } else {
            titles_.push_back(titled(name, unit));
        }
        if (block.unit_varies) titles_.push_back(name + " unit");
    }
}

std::optional<std::size_t> VariableTable::locate(const Block& block, const std::vector<int>& column,
                                                 const std::vector<int>& row, std::vector<int>& index) {
    std::size_t entry = 0;
    index.resize(column.size());
    for (std::size_t axis = 0; axis < column.size(); ++axis) {
        const Place& place = block.places[axis];
        const int count = place.counter < 0 ? 0 : row[place.counter];
        index[axis] = place.names.empty() ? count : place.entries[count][column[axis]];
        if (index[axis] < 0) return std::nullopt;
        entry = entry * block.values.shape[axis] + index[axis];
    }
    return block.values.is_gap(entry) ? std::nullopt : std::optional(entry);
}

bool VariableTable::has_values(const std::vector<int>& row, std::vector<int>& index) const {
    for (const Block& block : blocks_) {
        for (const std::vector<int>& column : block.columns) {
            if (locate(block, column, row, index)) return true;
        }
    }
    return false;
}

void VariableTable::add_rows(CsvWriter& csv, const std::optional<std::string>& first_cell) const {
    std::size_t rows = 1;
    for (const Counter& counter : counters_) rows *= counter.size;
    std::vector<int> row(counters_.size());
    std::vector<int> index;
    for (std::size_t number = 0; number < rows; ++number) {
        for (std::size_t k = row.size(), rest = number; k-- > 0; rest /= counters_[k].size) {
            row[k] = static_cast<int>(rest % counters_[k].size);
        }
        if (!has_values(row, index)) continue;
        if (first_cell) csv.add(*first_cell);
        for (std::size_t k = 0; k < row.size(); ++k) {
            for (const model::Values& labels : counters_[k].labels) add_value(csv, labels, row[k]);
        }
        for (const Block& block : blocks_) {
            for (const std::vector<int>& column : block.columns) {
                const std::optional<std::size_t> entry = locate(block, column, row, index);
                if (entry) add_value(csv, block.values, *entry);
                for (int k = 0; !entry && k < block.values.width(); ++k) csv.add("");
                if (block.unit_varies) csv.add(entry ? list_.unit(*block.variable, index) : "");
            }
        }
    }
}

std::string VariableTable::text() const {
    CsvWriter csv(titles_);
    add_rows(csv);
    return std::move(csv).text();
}

}  // namespace havelock::io
