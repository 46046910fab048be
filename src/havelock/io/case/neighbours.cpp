#include "havelock/io/case/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io {
namespace {

/// Bodies are neighbours if their boxes are closer than this fraction of the smaller one's longest side.
constexpr double neighbourly_gap = 0.5;

double longest_side(const mesh::Box& box) { return std::max({box.extent().x, box.extent().y, box.extent().z}); }

double gap_between(const mesh::Box& a, const mesh::Box& b) {
    Vec3 gap;
    for (int i = 0; i < 3; ++i) gap[i] = std::max({0.0, a.low[i] - b.high[i], b.low[i] - a.high[i]});
    return norm(gap);
}

/// A mesh from memory is checked only when it is repaired.
bool has_sound_numbers(const mesh::Mesh& mesh) {
    const auto is_sound = [&](int v) {
        return v >= 0 && v < std::ssize(mesh.vertices) && norm(mesh.vertices[v]) < 1e12;
    };
    return std::ranges::all_of(mesh.faces, [&](const mesh::Face& face) { return std::ranges::all_of(face, is_sound); });
}

}  // namespace

Neighbourhood::Neighbourhood(const std::vector<Body>& bodies, const std::vector<BodyForm>& forms,
                             const std::vector<int>& form_of)
    : bodies_(bodies), forms_(forms), form_of_(form_of), boxes_(forms.size()) {
    if (bodies.size() < 2 || std::ranges::none_of(forms, &BodyForm::has_shape)) return;
    for (std::size_t f = 0; f < forms.size(); ++f) {
        const BodyForm& form = forms[f];
        if (!has_sound_numbers(form.file.mesh)) continue;
        boxes_[f] = meshing::bounds_of(form.has_shape() ? form.shape : meshing::shape_of(form.file.mesh));
        boxes_[f].high.z = std::min(boxes_[f].high.z, -form.options.origin_height);
    }
}

Vec3 Neighbourhood::seen_from(int body, int other, const Vec3& point) const {
    const Body &own = bodies_[body], &seen = bodies_[other];
    return rotate_about_z(seen.position - own.position, radians(-own.yaw)) +
           rotate_about_z(point, radians(seen.yaw - own.yaw));
}

std::vector<Neighbourhood::Neighbour> Neighbourhood::around(int body) const {
    std::vector<Neighbour> near;
    if (!forms_[form_of_[body]].has_shape()) return near;
    const mesh::Box& own = boxes_[form_of_[body]];
    const double step = 1e-7 * longest_side(own);
    for (int other = 0; other < std::ssize(bodies_); ++other) {
        const mesh::Box& box = boxes_[form_of_[other]];
        if (other == body || !(box.low.z < box.high.z)) continue;
        mesh::Box seen;
        for (const double x : {box.low.x, box.high.x}) {
            seen.add(seen_from(body, other, {x, box.low.y, box.low.z}));
            seen.add(seen_from(body, other, {x, box.high.y, box.high.z}));
        }
        // Bodies set out on a round spacing must not fall either side of the limit by rounding.
        if (!(gap_between(own, seen) < 0.987 * neighbourly_gap * std::min(longest_side(own), longest_side(box))))
            continue;
        const Vec3 origin = seen_from(body, other, {}) / step;
        const double turns = (bodies_[other].yaw - bodies_[body].yaw) / 360;
        near.push_back({form_of_[other],
                        {std::llround(origin.x), std::llround(origin.y), std::llround(origin.z),
                         std::llround(1e8 * (turns - std::floor(turns)))},
                        other});
    }
    std::ranges::sort(near, {}, [](const Neighbour& n) { return std::tuple(n.form, n.place); });
    return near;
}

std::vector<meshing::Shape> Neighbourhood::shapes(int body, const std::vector<Neighbour>& neighbours) const {
    std::vector<meshing::Shape> shapes;
    for (const Neighbour& neighbour : neighbours) {
        const BodyForm& form = forms_[neighbour.form];
        meshing::Shape& shape = shapes.emplace_back(form.shape);
        if (!form.has_shape()) {
            const double waterline = -form.options.origin_height;
            shape = meshing::shape_of(form.file.mesh);
            meshing::sew(shape, waterline, waterline - form.options.depth);
            meshing::face_the_water(shape, waterline, waterline - form.options.depth);
        }
        for (Vec3& vertex : shape.vertices) vertex = seen_from(body, neighbour.body, vertex);
    }
    return shapes;
}

}  // namespace havelock::io
