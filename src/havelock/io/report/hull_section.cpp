#include <algorithm>
#include <cmath>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::io::html {
namespace {

/// Keeps the page to a size that can be mailed; the VTK files hold every field.
constexpr std::size_t most_pressures = 500'000;

/// The corners are centred first, so that single precision is enough far from the origin too.
Json hull_geometry(const mesh::Surface& surface) {
    const Vec3 origin{surface.vertices.front().x, surface.vertices.front().y, 0};
    std::vector<float> vertices;
    for (const Vec3& vertex : surface.vertices) {
        for (int axis = 0; axis < 3; ++axis) vertices.push_back(static_cast<float>(vertex[axis] - origin[axis]));
    }
    std::vector<float> faces;  // Whole numbers are exact up to 2²⁴, which is more than `limits::panels` allows.
    for (const int panel : mesh::wetted(surface)) {
        for (const int vertex : surface.faces[panel]) faces.push_back(static_cast<float>(vertex));
    }
    return Json::object().set("vertices", packed(vertices)).set("faces", packed(faces));
}

Json pressure_field(const Results& results, const Field& field) {
    const auto& [incident, diffracted, radiated] = field.pressure;
    std::vector<float> amplitude(incident.size());
    for (std::size_t panel = 0; panel < amplitude.size(); ++panel) {
        const Complex total = incident[panel] + diffracted[panel] + (radiated.empty() ? 0 : radiated[panel]);
        amplitude[panel] = static_cast<float>(std::sqrt(std::norm(total)) / 1000);
    }
    return Json::object()
        .set("omega", results.omega[field.w])
        .set("heading", results.headings[field.h])
        .set("amplitude", packed(amplitude));
}

}  // namespace

std::string hull_section(const Results& results) {
    const mesh::Surface& surface = results.surface;
    if (mesh::wetted_count(surface) == 0) return {};
    Json fields = Json::list();
    const std::size_t stride = 1 + results.fields.size() * mesh::wetted_count(surface) / most_pressures;
    for (std::size_t k = 0; k < results.fields.size(); k += stride) {
        fields.push(pressure_field(results, results.fields[k]));
    }
    const Json data = hull_geometry(surface).set("fields", fields).set("moving", !results.rao.empty());
    return section("hull", results.fields.empty() ? "Hull" : "Hull pressure", data_block("hull-data", data));
}

}  // namespace havelock::io::html
