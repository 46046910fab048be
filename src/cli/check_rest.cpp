#include "cli/check_rest.hpp"

#include <algorithm>

#include "cli/check_structure.hpp"
#include "havelock/io/results/mooring_summary.hpp"

namespace havelock::cli {
namespace {

constexpr std::size_t levers_in_a_row = 10;
constexpr int bodies_with_stiffness = 4;

/// Towards the side to which the body lists.
std::string righting_rows(const equilibrium::RightingCurve& curve, double side) {
    std::vector<std::pair<double, double>> points;
    for (std::size_t n = 0; n < curve.heel.size(); ++n) {
        if (side * curve.heel[n] >= 0) points.emplace_back(side * curve.heel[n], side * curve.lever[n]);
    }
    std::ranges::sort(points);
    if (points.size() < 2)
        return report_row("Righting lever",
                          curve.floods ? "needs the hull above the water" : "needs center_of_gravity");
    std::string text;
    for (std::size_t first = 0; first < points.size(); first += levers_in_a_row) {
        std::string angles, levers;
        for (std::size_t n = first; n < std::min(first + levers_in_a_row, points.size()); ++n) {
            angles += fmt::format("{:>8g}", side * points[n].first + 0.0);
            levers += fmt::format("{:>8.3f}", std::abs(points[n].second) < 5e-4 ? 0 : points[n].second);
        }
        text += report_row("Heel, deg", angles) + report_row("Righting lever, m", levers);
    }
    if (points.back().first < 90)
        text += report_row(
            "", curve.floods ? "beyond that, the hull's open top is under water" : "beyond that, no trim balances it");
    return text;
}

}  // namespace

std::string rest_rows(const BodyResults& body, const BodyInspection& found) {
    if (!found.righting) return report_row("Draft", fmt::format("{:.5g} m, as given", body.draft));
    return report_row("At rest", io::attitude_in_words(body)) + report_row("Moved by", io::offset_in_words(body)) +
           righting_rows(*found.righting, body.heel < -1e-4 ? -1 : 1);
}

void add_rest(const BodyResults& body, const BodyInspection& found, io::Json& json) {
    io::Json curve;
    if (found.righting) {
        std::vector<double> angles = found.righting->heel;
        for (double& angle : angles) angle = radians(angle);
        curve.set("heel", angles).set("lever", found.righting->lever).set("floods", found.righting->floods);
    }
    json.set("offset", body.offset).set("draft", body.draft).set("heel", body.heel).set("trim", body.trim);
    json.set("righting_lever", curve);
}

std::string mooring_text(const Results& results) {
    if (!results.mooring) return {};
    const MooringResults& mooring = *results.mooring;
    std::string text = io::mooring_summary(results);
    for (int b = 0; b < std::min<int>(std::ssize(results.bodies), bodies_with_stiffness); ++b) {
        const int first = model::ModeTable::first_rigid(b);
        const Vec3 force{mooring.force[first], mooring.force[first + 1], mooring.force[first + 2]};
        const auto own = [&](int i) { return mooring.stiffness(first + i, first + i); };
        if (force == Vec3{} && own(2) == 0) continue;
        text += report_row(fmt::format("On '{}' ", results.bodies[b].name),
                           mesh::point_text(force / 1e3, norm(force) / 1e3) + " kN");
        text += report_row("Their stiffness",
                           fmt::format("({:.5g}, {:.5g}, {:.5g}) N/m and ({:.5g}, {:.5g}, {:.5g}) N m/rad", own(0),
                                       own(1), own(2), own(3), own(4), own(5)));
    }
    return text + '\n';
}

io::Json mooring_json(const Results& results) {
    if (!results.mooring) return {};
    const MooringResults& mooring = *results.mooring;
    io::Json lines = io::Json::list();
    for (const LineResults& line : mooring.lines) {
        io::Json entry = io::Json::object().set("name", line.name).set("tension", line.tension);
        entry.set("horizontal_tension", line.horizontal_tension).set("anchor_tension", line.anchor_tension);
        entry.set("anchor_uplift", line.anchor_uplift).set("length_on_seabed", line.length_on_seabed);
        lines.push(entry.set("utilisation", line.utilisation));
    }
    return io::Json::object().set("stiffness", mooring.stiffness).set("force", mooring.force).set("lines", lines);
}

}  // namespace havelock::cli
