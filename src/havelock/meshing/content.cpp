#include "havelock/meshing/content.hpp"

#include "havelock/meshing/faces.hpp"

namespace havelock::meshing {

/// The volume is half the flux of the horizontal distance from the axis, to which the planes round a sector add
/// nothing.
Content content_of(const Sector& sector, const std::vector<mesh::Face>& faces, const std::vector<Vec3>& points) {
    Content content;
    for (const mesh::Face& face : faces) {
        const mesh::Panel panel = mesh::make_panel(corners_of(face, points));
        const Vec3 arm = panel.centroid - sector.planes.back().point;
        content.waterplane -= panel.area * panel.normal.z;
        content.volume += panel.area * (panel.normal.x * arm.x + panel.normal.y * arm.y) / 2;
    }
    return content;
}

/// That of the true surface: of its triangles, with their corners put on it, and of what lies between the two.
Content true_content(const Sector& sector) {
    std::vector<Seat> seats(sector.portion.vertices.size());
    for (int r = 0; r < std::ssize(sector.sheets); ++r) {
        for (const int t : sector.borders.regions[r].triangles) {
            for (const int v : sector.portion.triangles[t]) seats[v].add({{r}});
        }
    }
    std::vector<char> on_border(seats.size());
    for (const Curve& curve : sector.borders.curves) {
        const Seat seat = sector.seat_of(curve);
        for (const int v : curve.vertices) {
            seats[v].add(seat);
            on_border[v] = 1;
        }
    }
    std::vector<Vec3> points = sector.portion.vertices;
    for (std::size_t v = 0; v < points.size(); ++v) {
        if (on_border[v]) points[v] = sector.settle(points[v], seats[v]);
    }
    std::vector<mesh::Face> faces;
    double between = 0;
    for (std::size_t t = 0; t < sector.portion.triangles.size(); ++t) {
        const Triangle& triangle = sector.portion.triangles[t];
        faces.push_back({triangle[0], triangle[1], triangle[2], triangle[2]});
        const mesh::Corners p = corners_of(faces.back(), points);
        for (int i = 0; i < 3; ++i) {
            const Vec3 middle = (p[i] + p[(i + 1) % 3]) / 2;
            const Foot foot = sector.skin->foot(sector.portion.sources[t].triangle, middle);
            between += norm(vector_area(p)) * dot(foot.point - middle, foot.normal) / 3;
        }
    }
    Content content = content_of(sector, faces, points);
    content.volume += between;
    for (const Curve& curve : sector.borders.curves) {
        const Seat seat = sector.seat_of(curve);
        if (seat.planes != std::vector{0}) continue;
        for (std::size_t i = 1; i < curve.vertices.size(); ++i) {
            const Vec3& a = points[curve.vertices[i - 1]];
            const Vec3& b = points[curve.vertices[i]];
            content.waterplane += 2 * cross(b - a, sector.settle((a + b) / 2, seat) - a).z / 3;
        }
    }
    return content;
}

}  // namespace havelock::meshing
