#include "havelock/io/report/charts.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/report/chart_entries.hpp"
#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"

namespace havelock::io::html {
namespace {

constexpr std::size_t most_plotted_values = 1'000'000;
/// So many joints or other items that have one plot each are shown together.
constexpr std::size_t most_items_together = 12;

/// The unit as it is typeset, with degrees in place of radians, and the factor that leads to it.
std::pair<std::string, double> typeset_unit(std::string unit) {
    const bool is_angle = unit.starts_with("rad/");
    if (is_angle) unit.replace(0, 3, "°");
    for (const auto& [plain, typeset] :
         {std::pair<std::string_view, const char*>{" ", "·"}, {"^2", "²"}, {"^3", "³"}}) {
        for (std::size_t at = unit.find(plain); at != unit.npos; at = unit.find(plain)) {
            unit.replace(at, plain.size(), typeset);
        }
    }
    return {unit, is_angle ? degrees(1) : 1};
}

/// The curves of one entry, a row for each heading, and for each row the vertical scale as its first and last tick in
/// steps, and the step.
void add_curves(Json& chart, const ChartLayout& layout, const std::vector<int>& rows,
                const std::vector<Source>& sources, const ChartEntry& entry, double factor, double limit) {
    std::vector<PlotScale> scales(rows.size());
    Json all = Json::list();
    for (const Source& source : sources) {
        const bool is_complex = source.values.kind == model::Values::Kind::complex;
        const bool has_error = source.error.size() > 0;
        std::vector<float> real;
        std::vector<float> imaginary;
        std::vector<float> errors;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (int w = 0; w < layout.frequencies; ++w) {
                const std::size_t at = layout.offset(entry.number, w, rows[row]);
                const Complex value = factor * source.values.number(at);
                const double error = has_error ? factor * source.error.numbers[at] : 0;
                real.push_back(static_cast<float>(value.real()));
                if (is_complex) imaginary.push_back(static_cast<float>(value.imag()));
                if (has_error) errors.push_back(static_cast<float>(error));
                const double drawn = is_complex ? std::sqrt(square(value.real()) + square(value.imag())) : value.real();
                for (const double reach : {-error, error}) scales[row].cover(static_cast<float>(drawn + reach));
            }
        }
        Json series = Json::object().set("label", source.label).set("re", packed(real));
        if (is_complex) series.set("im", packed(imaginary));
        if (has_error) series.set("error", packed(errors));
        all.push(std::move(series));
    }
    // Single precision could not tell smaller values from zero.
    const double floor = entry.floor > 0 && std::isfinite(entry.floor) ? std::max(factor * entry.floor, 1e-30) : 0;
    std::vector<float> ranges;
    for (PlotScale& scale : scales) {
        scale.cover(limit);
        scale.keep_from_noise(floor);
        scale.choose_step(chart_intervals);
        // The slack keeps rounding noise below zero from costing a whole interval.
        for (const double value :
             {std::floor(scale.low / scale.step + 1e-3), std::ceil(scale.high / scale.step - 1e-3), scale.step}) {
            ranges.push_back(static_cast<float>(value));
        }
    }
    chart.set("floor", floor).set("scales", packed(ranges)).set("series", std::move(all));
}

}  // namespace

ChartContext::ChartContext(const Results& shown) : results(shown), modes(shown), variables(shown) {
    const std::size_t curves = modes.size() + 10 * results.joints.size() + 12 * results.sections.size();
    const std::size_t stride = 1 + results.omega.size() * results.headings.size() * curves / most_plotted_values;
    for (std::size_t h = 0; h < results.headings.size(); h += stride) headings.push_back(static_cast<int>(h));
}

bool has_charts(const model::Variables& variables, const model::Variable& variable) {
    using Kind = model::Values::Kind;
    if (variable.role != model::Variable::Role::data || !variable.filled()) return false;
    if (variable.kind != Kind::real && variable.kind != Kind::complex) return false;
    const auto omega = std::ranges::find(variable.axes, "omega");
    if (omega == variable.axes.end()) return false;
    for (auto axis = variable.axes.begin(); axis != variable.axes.end(); ++axis) {
        if (axis == omega || (axis == omega + 1 && *axis == "heading")) continue;
        const model::Variable* labels = variables.find(*axis);
        if (labels == nullptr || labels->kind != Kind::text) return false;
    }
    return true;
}

Charts make_charts(const ChartContext& context, const model::Variable& variable, const std::vector<Source>& sources,
                   const ChartOptions& options) {
    const ChartLayout layout(context.variables, variable);
    const std::vector<ChartEntry> entries = chart_entries(context, layout, sources.front().values, options.shown);
    Charts charts{.count = static_cast<int>(entries.size()), .by_heading = layout.by_heading};
    if (layout.has_items && (layout.axes.size() > 1 || entries.size() > most_items_together)) {
        charts.owner = layout.axes[0].name;
    } else if (!layout.axes.empty() && layout.axes[0].is_mode) {
        charts.owner = "body";
    }
    const std::vector<int> rows = layout.by_heading ? context.headings : std::vector{0};
    for (const ChartEntry& entry : entries) {
        const auto [unit, factor] = typeset_unit(context.variables.unit(variable, layout.index(entry.number)));
        Json chart = Json::object().set("title", entry.title).set("unit", unit).set("item", entry.item);
        const double limit = options.limit.size() > 0 ? factor * options.limit.numbers[entry.number] : std::nan("");
        if (std::isfinite(limit)) chart.set("limit", limit);
        add_curves(chart, layout, rows, sources, entry, factor, limit);
        for (const NaturalPeriod& natural : context.results.natural_periods) {
            if (options.marks_resonances && natural.mode == entry.mode) chart.set("resonance", 2 * pi / natural.period);
        }
        charts.list.push(std::move(chart));
    }
    return charts;
}

}  // namespace havelock::io::html
