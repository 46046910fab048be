#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/water.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/io/text/svg_plot.hpp"

namespace havelock::io {

/// Everything that a calculator can print or write.
struct CalculatorOutput {
    std::string table;
    std::string json;
    std::string csv;
    std::vector<Plot> plots;
    Warnings warnings;
};

/// Named values, kept as JSON and as a table at once so that the two cannot disagree.
class Summary {
public:
    /// JSON is in SI units. The table shows N, N·m and Pa in thousands. An absent value is null, and has no row.
    Summary& add(std::string_view key, std::string_view label, std::optional<double> value, std::string_view unit = "");
    Summary& add_text(std::string_view key, std::string_view label, std::string_view text);
    Summary& add_section(std::string_view key, std::string_view title, const Summary& section);
    Summary& add_to_json(std::string_view key, Json value);
    Summary& add_to_table(std::string_view lines);
    Summary& add_water(const Water& water);

    const Json& json() const { return json_; }
    const std::string& table() const { return table_; }

    /// The whole document, with its format number and warnings.
    CalculatorOutput finish(const Warnings& warnings, std::string csv, std::vector<Plot> plots) const;

private:
    Json json_ = Json::object();
    std::string table_;
};

/// Columns of equal length, for a CSV file and for plots against one of them.
class Curves {
public:
    explicit Curves(std::vector<std::string> names) : names_(std::move(names)), columns_(names_.size()) {}

    void add_row(const std::vector<double>& values);
    std::string csv() const;
    PlotSeries series(std::string label, std::size_t x, std::size_t y, double y_scale = 1,
                      LineStyle style = LineStyle::solid) const;

private:
    std::vector<std::string> names_;
    std::vector<std::vector<double>> columns_;
};

/// The name of an enumerator, from the list that is declared beside its type.
template <class Names, class Enum>
std::string_view name_in(const Names& names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

}  // namespace havelock::io
