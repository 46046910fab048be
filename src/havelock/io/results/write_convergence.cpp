#include "havelock/io/results/write_convergence.hpp"

#include "havelock/io/report/report.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/text/csv_writer.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/io/text/write_file.hpp"
#include "havelock/model/modes.hpp"

namespace havelock::io {
namespace {

struct StudiedQuantity {
    const char* key;
    const char* name;
    std::array<const char*, 4>
        units;  ///< For a force, then a moment; in a matrix, from a translation, then a rotation.
};

/// Calls `visit(quantity, extrapolated, its member of Results)` on each quantity that the study has.
template <class Visit>
void for_each_studied(const Convergence& study, Visit visit) {
    visit(StudiedQuantity{"added_mass", "added mass", {"kg", "kg m", "kg m", "kg m^2"}}, study.added_mass,
          &Results::added_mass);
    visit(StudiedQuantity{"damping", "damping", {"N s/m", "N s", "N s/rad", "N m s/rad"}}, study.damping,
          &Results::damping);
    visit(StudiedQuantity{"excitation", "exciting force", {"N/m", "N m/m"}}, study.excitation, &Results::excitation);
    if (!study.rao.value.empty()) visit(StudiedQuantity{"rao", "motions", {"m/m", "rad/m"}}, study.rao, &Results::rao);
}

std::string convergence_json(const Convergence& study) {
    const Results& finest = study.levels.back().results;
    const Water& water = finest.water;
    Json json = Json::object();
    json.set("format", 1).set("title", finest.title).set("refined_by", study.refined_by);
    json.set("water", Json::object()
                          .set("depth", water.is_deep() ? Json() : Json(water.depth))
                          .set("density", water.density)
                          .set("gravity", water.gravity));
    json.set("omega", finest.omega).set("headings", finest.headings).set("dofs", finest.dofs);
    for_each_studied(study, [&](const StudiedQuantity& quantity, const auto& extrapolated, auto /*member*/) {
        json.set(quantity.key, Json::object()
                                   .set("value", extrapolated.value)
                                   .set("error", extrapolated.error)
                                   .set("order", extrapolated.order)
                                   .set("largest_error", extrapolated.largest_error));
    });
    Json levels = Json::list();
    for (const ConvergenceLevel& level : study.levels) {
        Json entry = Json::object().set("refinement", level.refinement).set("panels", level.panels);
        for_each_studied(study, [&](const StudiedQuantity& quantity, const auto& /*extrapolated*/, auto member) {
            entry.set(quantity.key, level.results.*member);
        });
        levels.push(std::move(entry));
    }
    return json.set("levels", std::move(levels)).set("warnings", study.warnings).set("notes", study.notes).dump();
}

template <class T>
void add_studied_rows(CsvWriter& table, const StudiedQuantity& quantity, const Extrapolated<T>& extrapolated,
                      const Results& axes) {
    constexpr bool by_heading = std::is_same_v<T, Complex>;
    const model::ModeTable modes(axes);
    const auto rotation = [&](int mode) { return modes[mode].is_angle() ? 1 : 0; };
    for (int a = 0; a < extrapolated.value.extent(1); ++a) {
        for (int b = 0; b < extrapolated.value.extent(2); ++b) {
            for (int w = 0; w < extrapolated.value.extent(0); ++w) {
                const Complex value = extrapolated.value(w, a, b);
                table.add(quantity.key).add({axes.omega[w], 2 * pi / axes.omega[w]});
                if (by_heading) {
                    table.add(axes.headings[a]).add(axes.dofs[b]).add("").add({value.real(), value.imag()});
                } else {
                    table.add("").add(axes.dofs[a]).add(axes.dofs[b]).add(value.real()).add("");
                }
                table.add(extrapolated.error(w, a, b));
                table.add(quantity.units[by_heading ? rotation(b) : rotation(a) + 2 * rotation(b)]);
            }
        }
    }
}

std::string convergence_csv(const Convergence& study) {
    CsvWriter table({"quantity", "omega (rad/s)", "period (s)", "heading (deg)", "mode", "from motion in", "real",
                     "imaginary", "error", "unit"});
    for_each_studied(study, [&](const StudiedQuantity& quantity, const auto& extrapolated, auto /*member*/) {
        add_studied_rows(table, quantity, extrapolated, study.levels.back().results);
    });
    return table.text();
}

}  // namespace

std::vector<std::string> write_convergence(const Convergence& study, const std::filesystem::path& folder) {
    return replace_results(folder, "converge", [&](const std::filesystem::path& into) {
        write_file(into / "convergence.json", convergence_json(study));
        write_file(into / "convergence.csv", convergence_csv(study));
        write_file(into / "report.html", report_html(study));
    });
}

std::string convergence_summary(const Convergence& study) {
    std::string text = fmt::format(
        "Refined by {}. Differences from the extrapolated values, and their error bars, are "
        "the largest\nover all curves, in percent of the curve's peak.\n\n{:<16}",
        study.refined_by, "panels");
    for (const ConvergenceLevel& level : study.levels) text += fmt::format("{:>10}", level.panels);
    text += fmt::format("{:>12}{:>8}\n", "error bar", "order");
    for_each_studied(study, [&](const StudiedQuantity& quantity, const auto& extrapolated, auto /*member*/) {
        text += fmt::format("{:<16}", quantity.name);
        for (const double distance : extrapolated.level_errors) text += fmt::format("{:>10.3f}", 100 * distance);
        text += fmt::format("{:>12.3f}{:>8.1f}\n", 100 * extrapolated.largest_error, extrapolated.order);
    });
    return text;
}

}  // namespace havelock::io
