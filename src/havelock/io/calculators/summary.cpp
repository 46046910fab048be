#include "havelock/io/calculators/summary.hpp"

#include <fmt/core.h>

#include <cmath>

#include "havelock/io/text/csv_writer.hpp"

namespace havelock::io {

Summary& Summary::add(std::string_view key, std::string_view label, std::optional<double> value,
                      std::string_view unit) {
    json_.set(key, value ? Json(*value + 0.0) : Json());  // Adding zero turns −0 into 0.
    if (!value) return *this;
    const bool thousands = unit.starts_with('N') || unit == "Pa";
    const double shown = *value / (thousands ? 1000 : 1) + 0.0;
    const bool whole = thousands && std::abs(shown) >= 1e5 && std::abs(shown) < 1e11;
    const std::string number = whole ? fmt::format("{:.0f}", shown) : fmt::format("{:.5g}", shown);
    const std::string_view gap = unit.empty() || unit == "°" ? "" : thousands ? " k" : " ";
    table_ += fmt::format("  {:<38}{}{}{}\n", label, number, gap, unit);
    return *this;
}

Summary& Summary::add_text(std::string_view key, std::string_view label, std::string_view text) {
    json_.set(key, text.empty() ? Json() : Json(text));
    if (!text.empty()) table_ += fmt::format("  {:<38}{}\n", label, text);
    return *this;
}

Summary& Summary::add_section(std::string_view key, std::string_view title, const Summary& section) {
    json_.set(key, section.json_);
    return add_to_table(fmt::format("{}\n{}", title, section.table_));
}

Summary& Summary::add_to_json(std::string_view key, Json value) {
    json_.set(key, std::move(value));
    return *this;
}

Summary& Summary::add_to_table(std::string_view lines) {
    if (!table_.empty()) table_ += '\n';
    table_ += lines;
    return *this;
}

Summary& Summary::add_water(const Water& water) {
    const Json depth = water.is_deep() ? Json() : Json(water.depth);
    return add_to_json("water",
                       Json::object().set("depth", depth).set("density", water.density).set("gravity", water.gravity));
}

CalculatorOutput Summary::finish(const Warnings& warnings, std::string csv, std::vector<Plot> plots) const {
    Json document = json_;
    document.set("warnings", warnings).set("format", 1);
    return {table_, document.dump(), std::move(csv), std::move(plots), warnings};
}

void Curves::add_row(const std::vector<double>& values) {
    for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].push_back(values.at(i) + 0.0);
}

std::string Curves::csv() const {
    CsvWriter writer(names_);
    for (std::size_t row = 0; row < columns_[0].size(); ++row) {
        for (const std::vector<double>& column : columns_) writer.add(column[row]);
    }
    return writer.text();
}

PlotSeries Curves::series(std::string label, std::size_t x, std::size_t y, double y_scale, LineStyle style) const {
    PlotSeries result{std::move(label), columns_.at(x), columns_.at(y), style};
    for (double& value : result.y) value *= y_scale;
    return result;
}

}  // namespace havelock::io
