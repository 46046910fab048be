#include <algorithm>

#include "havelock/io/vtk/scene.hpp"
#include "havelock/mesh/geometry.hpp"

namespace havelock::io {
namespace {

/// Three unit vectors at right angles, of which the first is given and the second is level.
std::array<Vec3, 3> axes_along(const Vec3& first) {
    const Vec3 level = cross({0, 0, 1}, first);
    const Vec3 second = norm(level) > 1e-6 ? mesh::unit(level) : Vec3{0, 1, 0};
    return {first, second, cross(first, second)};
}

/// The box round a body's hull, along `axes` from `origin`.
mesh::Box hull_extent(const model::BodySheet& hull, int body, const Vec3& origin, const std::array<Vec3, 3>& axes) {
    mesh::Box box;
    for (std::size_t vertex = 0; vertex < hull.vertices.size(); ++vertex) {
        if (hull.body[vertex] != body) continue;
        const Vec3 offset = hull.vertices[vertex] - origin;
        box.add(Vec3{dot(offset, axes[0]), dot(offset, axes[1]), dot(offset, axes[2])});
    }
    return box;
}

void add_marker_vertex(model::BodySheet& sheet, const Vec3& vertex, int body, const Vec3& sample) {
    sheet.vertices.push_back(vertex);
    sheet.body.push_back(body);
    sheet.samples.push_back(sample);
}

void add_marker_face(Markers& markers, const mesh::Face& face, int number, const Vec3& direction) {
    markers.sheet.faces.push_back(face);
    markers.data.on_panels[0].values.push_back(number);
    for (int axis = 0; axis < 3; ++axis) markers.data.on_panels[1].values.push_back(direction[axis]);
}

/// An octahedron, drawn out along the axis until it would show on both sides of the hull.
void add_joint_marker(const JointResults& joint, int number, int body, const model::BodySheet& hull, Markers& markers) {
    const std::array<Vec3, 3> axes = axes_along(joint.axis.value_or(Vec3{0, 0, 1}));
    const mesh::Box box = hull_extent(hull, body, joint.position, axes);
    const double radius = 0.025 * norm(box.high - box.low);
    const double reach = joint.axis ? std::max(0.7 * (box.high.x - box.low.x), 4 * radius) : radius;
    const int first = static_cast<int>(markers.sheet.vertices.size());
    for (const Vec3& offset : {radius * axes[1], radius * axes[2], -radius * axes[1], -radius * axes[2],
                               reach * axes[0], -reach * axes[0]}) {
        add_marker_vertex(markers.sheet, joint.position + offset, body, joint.position);
    }
    for (int side = 0; side < 4; ++side) {
        const int from = first + side;
        const int to = first + (side + 1) % 4;
        add_marker_face(markers, {from, to, first + 4, first + 4}, number, joint.axis.value_or(Vec3{}));
        add_marker_face(markers, {to, from, first + 5, first + 5}, number, joint.axis.value_or(Vec3{}));
    }
}

/// A rectangle a little larger than the hull, which follows the further modes of the hull's nearest vertex.
void add_section_marker(const SectionResults& section, int number, int body, const model::BodySheet& hull,
                        Markers& markers) {
    const std::array<Vec3, 3> axes = axes_along(section.normal);
    const auto [low, high] = hull_extent(hull, body, section.position, axes);
    const double margin = 0.15 * std::hypot(high.y - low.y, high.z - low.z);
    const auto distance = [&](int vertex) {
        return hull.body[vertex] == body ? std::abs(dot(hull.vertices[vertex] - section.position, axes[0])) : infinity;
    };
    int nearest = 0;
    for (int vertex = 1; vertex < std::ssize(hull.vertices); ++vertex) {
        if (distance(vertex) < distance(nearest)) nearest = vertex;
    }
    const int first = static_cast<int>(markers.sheet.vertices.size());
    for (int corner = 0; corner < 4; ++corner) {
        const double across = corner == 1 || corner == 2 ? high.y + margin : low.y - margin;
        const double up = corner >= 2 ? high.z + margin : low.z - margin;
        add_marker_vertex(markers.sheet, section.position + across * axes[1] + up * axes[2], body,
                          hull.samples[nearest]);
    }
    add_marker_face(markers, {first, first + 1, first + 2, first + 3}, number, section.normal);
}

}  // namespace

std::vector<Markers> make_markers(const Results& results, const model::ModeTable& modes, const model::BodySheet& hull) {
    Markers joints{.name = "joints", .data = {.on_panels = {{"joint"}, {"axis", {}, 3}}}};
    for (int n = 0; n < std::ssize(results.joints); ++n) {
        const JointResults& joint = results.joints[n];
        add_joint_marker(joint, n, modes.find_body(joint.bodies.at(0), {}), hull, joints);
    }
    Markers sections{.name = "sections", .data = {.on_panels = {{"section"}, {"normal", {}, 3}}}};
    for (int n = 0; n < std::ssize(results.sections); ++n) {
        const SectionResults& section = results.sections[n];
        add_section_marker(section, n, modes.find_body(section.body, {}), hull, sections);
    }
    std::vector<Markers> all{std::move(joints), std::move(sections)};
    std::erase_if(all, [](const Markers& markers) { return markers.sheet.faces.empty(); });
    return all;
}

}  // namespace havelock::io
