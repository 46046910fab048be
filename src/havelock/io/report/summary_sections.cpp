#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/model/resonances.hpp"

namespace havelock::io::html {
namespace {

bool passes(const Check& check) { return check.value <= check.threshold; }

std::string counted(std::ptrdiff_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string verdict(const Warnings& warnings, const std::vector<Check>& checks) {
    const auto failed = std::ssize(checks) - std::count_if(checks.begin(), checks.end(), passes);
    std::string text = warnings.empty() ? "No warnings." : counted(std::ssize(warnings), "warning") + ".";
    if (failed > 0) {
        text += fmt::format(" {} of {} failed.", failed, counted(std::ssize(checks), "self-check"));
    } else if (!checks.empty()) {
        text += " All self-checks passed.";
    }
    return fmt::format("<p class=\"verdict {}\">{}</p>\n", warnings.empty() && failed == 0 ? "good" : "bad", text);
}

/// A raft may have the same warning for each of its floats; all but the first few of a code are folded away.
std::string warning_paragraphs(const Warnings& warnings) {
    constexpr int most_alike = 4;
    std::map<std::string, int> counts;
    std::string shown;
    std::string folded;
    int more = 0;
    for (const Warning& warning : warnings) {
        const bool folds = ++counts[warning.code] > most_alike;
        more += folds ? 1 : 0;
        (folds ? folded : shown) += fmt::format("<p class=\"warning\"><code>{}</code> {}</p>\n",
                                                escape_xml(warning.code), escape_xml(warning.message));
    }
    if (more == 0) return shown;
    return fmt::format("{}<details><summary>{} more of the same kinds</summary>\n{}</details>\n", shown, more, folded);
}

std::string frequency_range(const std::vector<double>& omega) {
    if (omega.empty()) return "none";
    const double low = omega.front();
    const double high = omega.back();
    if (omega.size() == 1) return fmt::format("{:.4g} rad/s (period {:.4g} s)", low, 2 * pi / low);
    return fmt::format("{}, from {:.4g} to {:.4g} rad/s (periods from {:.4g} to {:.4g} s)", omega.size(), low, high,
                       2 * pi / high, 2 * pi / low);
}

std::string heading_range(const std::vector<double>& headings) {
    if (headings.size() > 8) {
        const auto [low, high] = std::minmax_element(headings.begin(), headings.end());
        return fmt::format("{}, from {:g}° to {:g}°", headings.size(), *low, *high);
    }
    std::string text;
    for (const double heading : headings) text += fmt::format("{}{:g}°", text.empty() ? "" : ", ", heading);
    return text;
}

/// "floating", or what holds the body; then its further modes.
std::string support_in_words(const Results& results, const model::ModeTable& modes, int body) {
    std::vector<std::string> free;
    std::vector<std::string> further;
    for (const int number : modes.of_body(body)) {
        const model::Mode& mode = modes[number];
        if (!mode.held) (mode.is_rigid() ? free : further).push_back(mode.name);
    }
    const bool joined = std::ranges::any_of(results.joints, [&](const JointResults& joint) {
        return std::ranges::count(joint.bodies, modes.body_name(body)) > 0;
    });
    std::string text = free.empty() ? "fixed" : joined ? "joined" : "floating";
    if (!free.empty() && free.size() < model::rigid_modes_per_body) {
        text += fmt::format(", free in {} only", fmt::join(free, ", "));
    }
    return further.empty() ? text : fmt::format("{}; further modes: {}", text, fmt::join(further, ", "));
}

template <class T>
void add_accuracy_row(Table& rows, const std::string& name, const Extrapolated<T>& quantity) {
    if (quantity.value.empty()) return;
    rows.rows.push_back(
        {name, fmt::format("{:.1f}", quantity.order), fmt::format("{:.2f}", 100 * quantity.largest_error)});
}

}  // namespace

std::string findings_section(const Warnings& warnings, const std::vector<Check>& checks,
                             const std::vector<std::string>& notes) {
    std::string content = verdict(warnings, checks) + warning_paragraphs(warnings);
    Table figures{.header = {"Self-check", "Value", "Limit", "Outcome"}};
    for (const Check& check : checks) {
        figures.rows.push_back({check.description, number(check.value, 2), number(check.threshold, 2),
                                passes(check) ? "passed" : "FAILED"});
    }
    if (!checks.empty()) content += table(figures);
    return section("findings", "Warnings and self-checks", content + bullets(notes));
}

std::string model_section(const Results& results) {
    const Water& water = results.water;
    Table facts{.text_columns = 2};
    const auto add = [&](const std::string& name, const std::string& value) {
        if (!value.empty()) facts.rows.push_back({name, value});
    };
    add("Water depth", water.is_deep() ? "deep" : fmt::format("{:g} m", water.depth));
    add("Density and gravity", fmt::format("{:g} kg/m³, {:g} m/s²", water.density, water.gravity));
    add("Frequencies", frequency_range(results.omega));
    add("Headings", heading_range(results.headings));
    add("Formulation", results.formulation);
    add("Symmetry", results.symmetry);
    add("Equations", results.method);
    if (const std::optional<Accuracy>& accuracy = results.accuracy) {
        add("Accuracy", fmt::format("added mass, damping and exciting forces within {:.2f} % of each curve's peak",
                                    100 * accuracy->largest));
        add("Meshes",
            fmt::format("{} panels; the values are {}", fmt::join(accuracy->panels, ", "),
                        accuracy->extrapolated ? "extrapolated to panels of zero size"
                                               : "those of the mesh below, and the others give their errors"));
    }

    Table bodies{.header = {"Body", "Support", "Hull panels", "Lid panels", "Reference point (m)"}, .text_columns = 2};
    std::vector<std::string> repairs;
    const model::ModeTable modes(results);
    for (int b = 0; b < modes.bodies(); ++b) {
        const BodyResults& body = results.bodies[b];
        bodies.rows.push_back({body.name, support_in_words(results, modes, b), std::to_string(body.panels),
                               std::to_string(body.lid_panels), point(body.reference_point, model::rough_size(body))});
        for (const std::string& repair : body.repairs) repairs.push_back(body.name + ": " + repair);
    }
    return section("model", "What was solved", table(facts) + table(bodies) + bullets(repairs));
}

std::string natural_periods_section(const Results& results) {
    if (results.natural_periods.empty()) return {};
    Table periods{.header = {"Dominant motion", "Period (s)", "Frequency (rad/s)", "Frequency (Hz)"}};
    const model::ModeTable modes(results);
    bool outside = false;
    for (int n = 0; n < std::ssize(results.natural_periods); ++n) {
        const auto& [mode, period] = results.natural_periods[n];
        const std::vector<int> members = model::resonating_modes(results, modes, n);
        std::string title = mode_title(modes, mode);
        if (members.size() == 2) title += ", with " + mode_title(modes, members[1]);
        if (members.size() > 2) title += fmt::format(", with {} modes of other bodies", members.size() - 1);
        const bool estimate = model::is_estimate(results, results.natural_periods[n]);
        outside = outside || estimate;
        periods.rows.push_back(
            {title + (estimate ? " *" : ""), number(period), number(2 * pi / period), number(1 / period)});
    }
    return section("natural-periods", "Natural periods",
                   table(periods) + (outside ? paragraph("* Outside the range of the solved frequencies.") : ""));
}

std::string study_section(const Convergence& study) {
    Table meshes{.caption = "Meshes, refined by " + study.refined_by, .header = {"Mesh", "Refinement", "Hull panels"}};
    for (const ConvergenceLevel& level : study.levels) {
        meshes.rows.push_back({std::to_string(meshes.rows.size() + 1), fmt::format("{:.3g}", level.refinement),
                               std::to_string(level.panels)});
    }
    Table accuracy{.caption = "Extrapolation to panels of zero size",
                   .header = {"Quantity", "Observed order", "Largest error bar (% of its curve's peak)"}};
    add_accuracy_row(accuracy, "Added mass", study.added_mass);
    add_accuracy_row(accuracy, "Damping", study.damping);
    add_accuracy_row(accuracy, "Exciting force", study.excitation);
    add_accuracy_row(accuracy, "Motion (RAO)", study.rao);
    return section("convergence", "Mesh convergence",
                   table(meshes) + table(accuracy) +
                       paragraph("The plots show the extrapolated values with their error bars, and each mesh's own "
                                 "values. Everything else in this report is for the finest mesh."));
}

std::string conventions_section() {
    return section(
        "conventions", "Conventions",
        bullets({"Linear potential flow, solved by a panel method. Loads and motions are per metre of wave amplitude, "
                 "and mean drift is per square metre.",
                 "Axes are global, with z up from the still water level. Moments and rotations are about each body's "
                 "reference point.",
                 "A heading is the direction in which the waves travel: 0° towards +x, 90° towards +y.",
                 "A quantity of amplitude a and phase θ varies as a cos(ωt − θ) when the undisturbed elevation at the "
                 "origin is cos(ωt): a positive phase is a lag."}));
}

}  // namespace havelock::io::html
