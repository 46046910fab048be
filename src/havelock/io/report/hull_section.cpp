#include <algorithm>
#include <cmath>

#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/model/body_sheet.hpp"

namespace havelock::io::html {
namespace {

/// Keeps the page to a size that can be mailed; the VTK files hold every field.
constexpr std::size_t most_pressures = 500'000;

void append_point(std::vector<float>& values, const Vec3& point) {
    for (int axis = 0; axis < 3; ++axis) values.push_back(static_cast<float>(point[axis]));
}

/// A rigid mode is given by its axis, and a further mode by its displacement at each vertex of its body.
Json mode_data(const model::Mode& mode, const model::BodySheet& hull, const Vec3& origin) {
    Json data = Json::object().set("body", mode.body);
    if (mode.is_angle()) data.set("center", mode.center - origin);
    if (mode.is_rigid()) return data.set("axis", mode.axis);
    std::vector<float> shape;
    for (int vertex = 0; vertex < std::ssize(hull.vertices); ++vertex) {
        if (hull.body[vertex] == mode.body) append_point(shape, model::vertex_displacement(hull, vertex, mode));
    }
    return data.set("name", mode.name).set("shape", packed(shape));
}

/// The corners are centred first, so that single precision is enough far from the origin too.
Json hull_geometry(const model::BodySheet& hull, const model::ModeTable& modes) {
    const Vec3 origin{hull.vertices.front().x, hull.vertices.front().y, 0};
    std::vector<float> vertices;
    for (const Vec3& vertex : hull.vertices) append_point(vertices, vertex - origin);
    std::vector<float> faces;  // Whole numbers are exact up to 2²⁴, which is more than `limits::panels` allows.
    for (const mesh::Face& face : hull.faces) faces.insert(faces.end(), face.begin(), face.end());
    Json all_modes = Json::list();
    for (const model::Mode& mode : modes) all_modes.push(mode_data(mode, hull, origin));
    Json data = Json::object().set("vertices", packed(vertices)).set("faces", packed(faces));
    return data.set("bodies", packed({hull.body.begin(), hull.body.end()})).set("modes", std::move(all_modes));
}

Json pressure_field(const Results& results, const Field& field) {
    const auto& [incident, diffracted, radiated] = field.pressure;
    std::vector<float> amplitude(incident.size());
    PlotScale scale{.low = 0, .high = 0};
    for (std::size_t panel = 0; panel < amplitude.size(); ++panel) {
        const Complex total = incident[panel] + diffracted[panel] + (radiated.empty() ? 0 : radiated[panel]);
        amplitude[panel] = static_cast<float>(std::sqrt(std::norm(total)) / 1000);
        scale.cover(amplitude[panel]);
    }
    scale.keep_from_noise(0);
    scale.choose_step(chart_intervals);
    scale.widen_to_ticks();
    std::vector<float> motion;
    for (const Complex& value : model::field_motion(results, field)) {
        motion.insert(motion.end(), {static_cast<float>(value.real()), static_cast<float>(value.imag())});
    }
    return Json::object()
        .set("omega", results.omega[field.w])
        .set("heading", results.headings[field.h])
        .set("amplitude", packed(amplitude))
        .set("ticks", scale.ticks())
        .set("motion", packed(motion));
}

}  // namespace

std::string hull_section(const Results& results) {
    const model::BodySheet hull = model::hull_sheet(results.surface);
    if (hull.faces.empty()) return {};
    Json fields = Json::list();
    const std::size_t stride = 1 + results.fields.size() * hull.faces.size() / most_pressures;
    for (std::size_t k = 0; k < results.fields.size(); k += stride) {
        fields.push(pressure_field(results, results.fields[k]));
    }
    const Json data =
        hull_geometry(hull, model::ModeTable(results)).set("fields", fields).set("moving", !results.rao.empty());
    return section("hull", results.fields.empty() ? "Hull" : "Hull pressure", data_block("hull-data", data));
}

}  // namespace havelock::io::html
