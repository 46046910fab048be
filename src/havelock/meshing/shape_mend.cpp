// Faces that a CAD file gives twice, and small ones that it lacks.

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/repair_stages.hpp"
#include "havelock/meshing/shape_shell.hpp"

namespace havelock::meshing {
namespace {

/// Openings are closed if together they are at most this share of the wetted area.
constexpr double largest_capped_share = 1e-3;
constexpr std::size_t most_cap_corners = 400;

mesh::Polygon corners_of(const Shape& shape, const Triangle& triangle) {
    return {shape.vertices[triangle[0]], shape.vertices[triangle[1]], shape.vertices[triangle[2]]};
}

struct FaceMeasures {
    mesh::Box box{};
    double area = 0;
    Vec3 moment{};

    bool is_like(const FaceMeasures& other, double margin) const {
        return std::abs(area - other.area) <= 1e-3 * area &&
               std::max({norm(box.low - other.box.low), norm(box.high - other.box.high),
                         norm(moment / area - other.moment / other.area)}) <= margin;
    }
};

}  // namespace

int drop_repeated_faces(Shape& shape) {
    std::map<int, FaceMeasures> faces;
    for (std::size_t t = 0; t < shape.faces.size(); ++t) {
        const mesh::Polygon corners = corners_of(shape, shape.triangles[t]);
        const double area = norm(mesh::vector_area(corners));
        FaceMeasures& face = faces[shape.faces[t]];
        face.box.add(mesh::box_of(corners));
        face.area += area;
        face.moment += area / 3 * (corners[0] + corners[1] + corners[2]);
    }
    const double margin = mesh::tolerance::on_plane * norm(bounds_of(shape).extent());
    const std::vector<std::pair<int, FaceMeasures>> list(faces.begin(), faces.end());
    std::vector<mesh::Box> places;
    places.reserve(list.size());
    for (const auto& [number, face] : list) places.push_back(mesh::box_around(face.box.low, margin));
    const mesh::BoxTree tree(places);
    for (int f = 0; f < std::ssize(list); ++f) {
        tree.near(places[f], [&](int other) {
            if (other < f && list[f].second.is_like(list[other].second, margin)) faces.erase(list[f].first);
        });
    }
    if (faces.size() == list.size()) return 0;
    std::vector<char> kept;
    kept.reserve(shape.faces.size());
    for (const int face : shape.faces) kept.push_back(faces.contains(face) ? 1 : 0);
    keep_triangles(shape, kept);
    return static_cast<int>(list.size() - faces.size());
}

std::string cap_small_openings(Shape& shape, double waterline, double seabed) {
    // To `rims_of`, every dry vertex lies in the free surface, so that an opening may reach out of the water.
    mesh::Shell shell = shell_of(shape);
    for (Vec3& vertex : shell.vertices) vertex.z = std::min(vertex.z - waterline, 0.0);
    std::vector<mesh::Edge> open = mesh::open_edges(shell);
    std::erase_if(open, [&](const mesh::Edge& edge) {
        const double low = std::min(shape.vertices[edge.from].z, shape.vertices[edge.to].z);
        return low >= waterline || low <= seabed;
    });
    if (open.empty()) return {};
    Shape capped = shape;
    std::size_t count = 0;
    double area = 0;
    Vec3 place;
    for (const std::vector<mesh::Edge>& rim : mesh::rims_of(shell, open)) {
        if (rim.size() > most_cap_corners) continue;
        std::vector<int> nodes;
        mesh::Polygon outline;
        for (auto edge = rim.rbegin(); edge != rim.rend(); ++edge)
            outline.push_back(shape.vertices[nodes.emplace_back(edge->to)]);
        if (rim.front().from != rim.back().to) outline.push_back(shape.vertices[nodes.emplace_back(rim.front().from)]);
        const Vec3 span = mesh::vector_area(outline);
        // The edge of a plate that has no thickness is no opening.
        const auto folds_back = [&](const mesh::Edge& edge) {
            return dot(mesh::unit(mesh::vector_area(corners_of(shape, shape.triangles[edge.facet]))), span) <
                   -0.99 * norm(span);
        };
        if (!(norm(span) > 0) || std::ranges::all_of(rim, folds_back)) continue;
        const Shape cap = shape_of({shape.vertices, mesh::cover_polygon(nodes, shape.vertices, mesh::unit(span))});
        if (cap.triangles.empty()) continue;
        capped.triangles.insert(capped.triangles.end(), cap.triangles.begin(), cap.triangles.end());
        if (!capped.faces.empty()) capped.faces.resize(capped.triangles.size(), std::ranges::max(capped.faces) + 1);
        area += area_below(cap, waterline);
        ++count;
        place = outline.front();
    }
    if (count == 0 || area > largest_capped_share * area_below(shape, waterline)) return {};
    shape = std::move(capped);
    sew(shape, waterline, seabed);
    return fmt::format("Filled {} of {:.2g} m²{} near {} in the body's coordinates.", mesh::counted(count, "hole"),
                       area, count > 1 ? " in all, one of them" : "",
                       mesh::point_text(place, shell.facets.front().body_size));
}

}  // namespace havelock::meshing
