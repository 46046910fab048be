#include "havelock/io/case/mode_shapes.hpp"

#include <algorithm>
#include <map>

#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/case/expression_shape.hpp"
#include "havelock/io/case/node_table.hpp"
#include "havelock/io/sea/read_tables.hpp"

namespace havelock::io {
namespace {

/// A tower may be several times the size of its hull, but a table in inches is 39 times too large.
constexpr double largest_table_ratio = 25;

struct ShapeTable {
    interpolation::Displacements displacements;
    mesh::Box box;
};

ShapeTable read_shape_table(const std::filesystem::path& path, const Location& named_at) {
    const std::vector<interpolation::Node> nodes = read_node_table(read_grid(path, named_at));
    ShapeTable table{interpolation::interpolate(nodes), {}};
    for (const interpolation::Node& node : nodes) table.box.add(node.position);
    return table;
}

/// With their mirror images. Those that are not finite are left to the mesh's own checks.
std::vector<Vec3> with_images(std::vector<Vec3> points, const mesh::Mesh& mesh) {
    std::erase_if(points, [](const Vec3& point) { return !std::isfinite(norm(point)); });
    for (const int axis : {0, 1}) {
        if (!(axis == 0 ? mesh.mirror_x : mesh.mirror_y)) continue;
        for (std::size_t i = 0, count = points.size(); i < count; ++i) {
            Vec3 image = points[i];
            image[axis] = -image[axis];
            points.push_back(image);
        }
    }
    return points;
}

/// The corners of the faces that reach into the water, brought to between its surface and the seabed.
std::vector<Vec3> wetted_corners(const Body& body, const Water& water) {
    const std::vector<Vec3>& vertices = body.mesh.vertices;
    const double surface = -body.position.z;
    std::vector<Vec3> corners;
    for (const mesh::Face& face : body.mesh.faces) {
        if (!std::ranges::all_of(face, [&](int v) { return v >= 0 && v < std::ssize(vertices); })) continue;
        if (std::ranges::none_of(face, [&](int v) { return vertices[v].z < surface; })) continue;
        for (const int v : face) {
            corners.push_back(
                {vertices[v].x, vertices[v].y, std::clamp(vertices[v].z, surface - water.depth, surface)});
        }
    }
    return with_images(std::move(corners), body.mesh);
}

/// Whether `points` are so near the table's that extrapolating to them is sound. `hull` sets the scale.
bool covers(const TabulatedMode& mode, std::span<const Vec3> points, std::span<const Vec3> hull) {
    const interpolation::Spread& spread = mode.spread;
    const double hull_size = norm(mesh::box_of(hull).extent());
    for (int a = 0; a < 3; ++a) {
        const interpolation::Interval& table = spread.reach[a];
        const interpolation::Interval wanted = interpolation::reach_along(spread.axes[a], points);
        if (a >= spread.dimensions) {
            // A beam or a plate lies within the body, or not far from it.
            if (std::max(table.low - wanted.high, wanted.low - table.high) > hull_size / 2) return false;
            continue;
        }
        const double extent = interpolation::reach_along(spread.axes[a], hull).length();
        const double margin = mode.is_frame ? hull_size / 4 : (spread.dimensions == 1 ? 0.1 : 0.2) * extent;
        if (wanted.low < table.low - margin || wanted.high > table.high + margin) return false;
    }
    return true;
}

std::string box_in_words(const mesh::Box& box) {
    return fmt::format("x from {:.4g} to {:.4g}, y from {:.4g} to {:.4g} and z from {:.4g} to {:.4g} m", box.low.x,
                       box.high.x, box.low.y, box.high.y, box.low.z, box.high.z);
}

}  // namespace

std::vector<TabulatedMode> read_mode_shapes(const Toml& root, const std::filesystem::path& folder, Case& input) {
    std::vector<TabulatedMode> tabulated;
    std::map<std::filesystem::path, ShapeTable> tables;  // The bodies of a farm share theirs.
    const std::vector<const Toml*> bodies = root.tables("body");
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        auto mode = input.bodies[b].further_modes.begin();
        for (const Toml* keys : bodies[b]->tables("mode")) {
            ModeShape& shape = (mode++)->shape;
            const Toml& given = *keys->one_of({"shape", "file"});
            if (given.key() == "shape") {
                shape = expression_shape(given);
                continue;
            }
            const std::filesystem::path path = named_file(given, folder);
            if (!tables.contains(path)) tables[path] = read_shape_table(path, given.where());
            const auto& [displacements, box] = tables[path];
            shape = displacements.at;
            tabulated.push_back({b, &given, box, displacements.spread, displacements.is_frame});
        }
    }
    return tabulated;
}

void check_coverage(const TabulatedMode& mode, Case& input) {
    const Body& body = input.bodies[mode.body];
    const std::vector<Vec3> hull = wetted_corners(body, input.water);
    if (hull.empty()) return;
    const std::string comparison = fmt::format("'{}' has points with {}, but the wetted hull has {}", mode.file->text(),
                                               box_in_words(mode.box), box_in_words(mesh::box_of(hull)));
    const Vec3 whole = mesh::box_of(with_images(body.mesh.vertices, body.mesh)).extent();
    const Vec3 table = mode.box.extent();
    if (!covers(mode, hull, hull) || norm(table) > largest_table_ratio * norm(whole)) {
        throw InputError(mode.file->where(),
                         "{}; give the points in body coordinates, in metres or with a unit in the titles, as in "
                         "'x (mm)', and over the whole hull, even where it does not move",
                         comparison);
    }
    const auto warn = [&](const std::string& message) {
        input.warnings.push_back({"mode_table_extent", located(mode.file->where(), message)});
    };
    if (std::hypot(table.x, table.y) > 2 * std::hypot(whole.x, whole.y)) warn(comparison + "; check the table's units");
    for (const Part& part : body.parts) {
        const Vec3 center = part.position.value_or(Vec3{});
        if (covers(mode, part.box ? std::array{part.box->from, part.box->to} : std::array{center, center}, hull))
            continue;
        return warn(
            fmt::format("part '{}' is far from the points of '{}', so its motion is extrapolated; add points there",
                        part.name, mode.file->text()));
    }
}

}  // namespace havelock::io
