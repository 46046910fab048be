#include "cli/check_report.hpp"

#include <map>

#include "cli/check_rest.hpp"
#include "cli/check_structure.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/io/vtk/panels.hpp"
#include "havelock/mesh/resolution.hpp"

namespace havelock::cli {
namespace {

using io::Json;

/// Of bodies that joints link, which are mostly alike and may be a hundred.
constexpr int most_described_floats = 4;

std::map<mesh::Mark, int> count_marks(const Prepared& prepared) {
    std::map<mesh::Mark, int> counts;
    for (const mesh::Mark mark : prepared.marks) ++counts[mark];
    for (const mesh::MarkedPanel& panel : prepared.removed) ++counts[panel.mark];
    return counts;
}

std::string_view name_of_mark(mesh::Mark mark) { return mesh::mark_names[static_cast<int>(mark)]; }

const char* kind_of_lid(const PreparedBody& body) {
    return body.lid_panels == 0 ? "none" : body.own_lid ? "own" : "generated";
}

std::string bytes_in_words(double bytes) {
    return bytes < 0.9995e9 ? fmt::format("{:.3g} MB", bytes / 1e6) : fmt::format("{:.3g} GB", bytes / 1e9);
}

std::string mesh_rows(const PreparedBody& body, const BodyInspection& found) {
    const double size = norm(found.high - found.low);
    const auto range = [&](int axis) {
        return fmt::format("{} to {}", mesh::coordinate_text(found.low[axis], size),
                           mesh::coordinate_text(found.high[axis], size));
    };
    std::string text =
        report_row("Wetted panels", fmt::format("{}, of which {} are triangles", body.panels, found.triangles));
    text += report_row("Panel shape", fmt::format("{:.3g} to {:.3g} m^2, aspect ratio up to {:.3g}",
                                                  found.smallest_area, found.largest_area, found.largest_aspect_ratio));
    text += report_row("Lid", body.lid_panels == 0 ? "none"
                                                   : mesh::counted(body.lid_panels, "panel") +
                                                         (body.own_lid ? ", the mesh's own" : ", generated"));
    text += report_row("Extent", fmt::format("x {}, y {}, z {} m{}", range(0), range(1), range(2),
                                             body.on_seabed ? ", on the seabed" : ""));
    if (body.repairs.empty()) return text + report_row("Repairs", "none");
    for (const std::string& repair : body.repairs)
        text += report_row(&repair == body.repairs.data() ? "Repairs" : "", repair);
    return text;
}

std::string hydrostatic_rows(const mesh::Hydrostatics& hull, const BodyResults& body, const BodyInspection& found,
                             const Water& water) {
    const double size = norm(found.high - found.low);
    const auto roll_and_pitch = [&](const std::array<double, 2>& heights) {
        return fmt::format("{} m in roll, {} m in pitch", mesh::coordinate_text(heights[0], size),
                           mesh::coordinate_text(heights[1], size));
    };
    std::string text =
        report_row("Volume", fmt::format("{:.6g} m^3 ({:.6g}, {:.6g} and {:.6g} along x, y and z)", hull.volume,
                                         hull.volumes[0], hull.volumes[1], hull.volumes[2]));
    text += report_row("Displaced mass",
                       fmt::format("{:.6g} kg; the body's mass is {:.6g} kg", water.density * hull.volume, body.mass));
    text += report_row("Wetted area", fmt::format("{:.6g} m^2", hull.wetted_area));
    text += report_row("Waterplane area", fmt::format("{:.6g} m^2", hull.waterplane_area));
    text += report_row("Centre of buoyancy", mesh::point_text(hull.center_of_buoyancy, size) + " m");
    text += report_row("Metacentre, z", roll_and_pitch(found.metacenter));
    text += report_row("Metacentric height", found.metacentric_height
                                                 ? roll_and_pitch(*found.metacentric_height) + ", without moorings"
                                                 : "needs center_of_gravity; stable if that is below the metacentre");
    const Matrix6& c = body.stiffness;
    return text +
           report_row("Stiffness", fmt::format("heave {:.5g} N/m, roll {:.5g} and pitch {:.5g} N m/rad, {} weight",
                                               c[2][2], c[3][3], c[4][4], body.center_of_gravity ? "with" : "without"));
}

std::string solution_rows(const Inspection& found) {
    std::string text = report_row("Symmetry", found.prepared.symmetry_description);
    text += report_row("Resolved waves",
                       found.highest_omega
                           ? fmt::format("up to {:.3g} rad/s: periods from {:.3g} s, lengths from {:.3g} m",
                                         *found.highest_omega, 2 * pi / *found.highest_omega, found.shortest_wavelength)
                           : "all that reach so deep");
    if (!found.memory) return text;
    return text + report_row("Memory", fmt::format("{}, and {} for each further thread; {} is available",
                                                   bytes_in_words(found.memory->least),
                                                   bytes_in_words(found.memory->per_further_frequency),
                                                   bytes_in_words(found.memory->available)));
}

Json inspected_body_json(const Inspection& found, std::size_t b) {
    const BodyResults& body = found.results.bodies[b];
    const PreparedBody& hull = found.prepared.bodies[b];
    const BodyInspection& measured = found.bodies[b];
    Json json = Json::object();
    json.set("name", body.name).set("panels", body.panels).set("triangles", measured.triangles);
    json.set("lid", kind_of_lid(hull)).set("lid_panels", body.lid_panels).set("repairs", body.repairs);
    json.set("panel_area", std::array{measured.smallest_area, measured.largest_area})
        .set("aspect_ratio", measured.largest_aspect_ratio);
    json.set("bounds", std::array{measured.low, measured.high}).set("on_seabed", hull.on_seabed);
    json.set("volume", body.volume).set("volumes", hull.hydrostatics.volumes).set("mass", body.mass);
    json.set("wetted_area", body.wetted_area).set("waterplane_area", body.waterplane_area);
    json.set("center_of_buoyancy", body.center_of_buoyancy)
        .set("center_of_flotation", hull.hydrostatics.center_of_flotation);
    json.set("center_of_gravity", body.center_of_gravity).set("reference_point", body.reference_point);
    json.set("metacenter", measured.metacenter).set("metacentric_height", measured.metacentric_height);
    json.set("buoyancy_stiffness", body.buoyancy_stiffness).set("stiffness", body.stiffness);
    add_rest(body, measured, json);
    return json;
}

}  // namespace

std::string inspection_text(const Inspection& found, const std::optional<std::string>& picture) {
    const Prepared& prepared = found.prepared;
    const Water& water = found.results.water;
    std::string text;
    const model::ModeTable modes(found.results);
    const int described =
        found.results.joints.empty() ? modes.bodies() : std::min(modes.bodies(), most_described_floats);
    for (int b = 0; b < described; ++b) {
        const BodyResults& body = found.results.bodies[b];
        text += fmt::format("Body '{}'\n", body.name) + mesh_rows(prepared.bodies[b], found.bodies[b]);
        if (prepared.faults.empty())
            text += hydrostatic_rows(prepared.bodies[b].hydrostatics, body, found.bodies[b], water) +
                    rest_rows(body, found.bodies[b]);
        text += mode_rows(modes, b, body.fixed) + '\n';
    }
    if (described < modes.bodies()) text += fmt::format("--json describes all {} bodies.\n\n", modes.bodies());
    text += mooring_text(found.results) + structure_text(found.results);
    if (prepared.faults.empty()) {
        text += (water.is_deep() ? "In deep water\n" : fmt::format("In {:g} m of water\n", water.depth)) +
                solution_rows(found) + '\n';
    }
    if (picture) {
        std::string legend;
        for (const auto& [mark, count] : count_marks(prepared)) {
            legend += fmt::format("{}{} = {} ({})", legend.empty() ? "" : ", ", static_cast<int>(mark),
                                  name_of_mark(mark), count);
        }
        text += fmt::format("{} shows the panels by their 'mark': {}.\n", *picture, legend);
    }
    if (prepared.faults.empty() && found.results.warnings.empty()) text += "No faults and no warnings.\n";
    return io::printable(text);
}

std::string inspection_json(const Inspection& found, const std::optional<std::string>& picture) {
    const Prepared& prepared = found.prepared;
    Json bodies = Json::list();
    for (std::size_t b = 0; b < found.bodies.size(); ++b) bodies.push(inspected_body_json(found, b));
    Json marks = Json::object();
    for (const auto& [mark, count] : count_marks(prepared)) marks.set(name_of_mark(mark), count);
    Json checks = Json::list();
    for (const Check& check : found.results.checks) {
        checks.push(Json::object()
                        .set("code", check.code)
                        .set("description", check.description)
                        .set("value", check.value)
                        .set("threshold", check.threshold));
    }
    Json symmetry;
    Json memory;
    if (found.memory) {
        const mesh::SymmetryGroup& group = prepared.symmetry;
        symmetry.set("description", prepared.symmetry_description).set("order", group.order());
        symmetry.set("rotations", group.rotations).set("mirror_planes", group.mirror ? group.rotations : 0);
        memory.set("least", found.memory->least)
            .set("per_further_thread", found.memory->per_further_frequency)
            .set("available", found.memory->available);
    }
    Json json = Json::object();
    json.set("format", 1).set("bodies", bodies).set("symmetry", symmetry);
    json.set(
        "resolved",
        Json::object().set("shortest_wavelength", found.shortest_wavelength).set("highest_omega", found.highest_omega));
    json.set("memory", memory).set("marks", marks).set("vtk_file", picture);
    json.set("checks", checks).set("warnings", found.results.warnings).set("errors", prepared.faults);
    add_structure(found.results, json);
    return json.set("mooring", mooring_json(found.results)).dump();
}

void write_inspection_picture(const Inspection& found, const std::filesystem::path& path) {
    const Prepared& prepared = found.prepared;
    std::vector<Vec3> vertices = prepared.surface.vertices;
    std::vector<mesh::Face> faces = prepared.surface.faces;
    io::VtkData data{{{"mark"}, {"body"}, {"removed"}, {"area"}, {"shortest_wavelength"}, {"normal", {}, 3}}};
    const auto describe = [&](const mesh::Panel& panel, mesh::Mark mark, int body, bool removed) {
        const double wavelength = removed || mark == mesh::Mark::lid ? 0 : mesh::shortest_wavelength(panel);
        const std::array values{static_cast<double>(mark), static_cast<double>(body), removed ? 1.0 : 0.0, panel.area,
                                wavelength};
        for (std::size_t a = 0; a < values.size(); ++a) data.on_panels[a].values.push_back(values[a]);
        for (int axis = 0; axis < 3; ++axis) data.on_panels.back().values.push_back(panel.normal[axis]);
    };
    for (int p = 0; p < prepared.surface.size(); ++p)
        describe(prepared.surface.panels[p], prepared.marks[p], prepared.surface.body[p], false);
    for (const mesh::MarkedPanel& removed : prepared.removed) {
        const int first = static_cast<int>(vertices.size());
        vertices.insert(vertices.end(), removed.corners.begin(), removed.corners.end());
        faces.push_back({first, first + 1, first + 2, first + (removed.corners[2] == removed.corners[3] ? 2 : 3)});
        describe(mesh::make_panel(removed.corners), removed.mark, removed.body, true);
    }
    io::write_panels(path, vertices, faces, data);
}

}  // namespace havelock::cli
