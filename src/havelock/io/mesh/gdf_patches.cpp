// WAMIT's higher-order geometry: NPATCH patches, each of four corners (IGDEF = 0) or a B-spline surface (IGDEF = 1).

#include <algorithm>
#include <cmath>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/mesh/box_tree.hpp"
#include "havelock/meshing/shape_patches.hpp"

namespace havelock::io {
namespace {

constexpr int most_patches = 100'000;
constexpr int most_spans = 1'000;
constexpr int highest_order = 12;

std::vector<Vec3> read_patch_points(LineReader& reader, std::size_t count, const std::string& what) {
    const std::vector<double> xyz = reader.numbers(3 * count, what);
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < xyz.size(); i += 3) {
        const Vec3& p = points.emplace_back(Vec3{xyz[i], xyz[i + 1], xyz[i + 2]});
        if (norm(p) < farthest_vertex) continue;
        throw InputError(reader.where(), "one of {} lies at ({:g}, {:g}, {:g}); check the file", what, p.x, p.y, p.z);
    }
    return points;
}

meshing::SplinePatch read_flat_patch(LineReader& reader, int number) {
    const std::vector<Vec3> c = read_patch_points(reader, 4, fmt::format("the corners of patch {}", number));
    return {{2, 2}, {{{0, 0, 1, 1}, {0, 0, 1, 1}}}, {c[0], c[3], c[1], c[2]}};
}

/// Scaled to run from 0 to 1.
std::vector<double> read_knots(LineReader& reader, int spans, int order, const std::string& what) {
    std::vector<double> knots = reader.numbers(spans + 2 * order - 1, what);
    const bool rising = std::ranges::is_sorted(knots);
    const double first = knots[order - 1], last = knots[spans + order - 1];
    for (double& knot : knots) knot = (knot - first) / (last - first);
    constexpr double least_span = 1e-12;
    if (rising && knots[order] > least_span && knots[spans + order - 2] < 1 - least_span &&
        knots.back() - knots.front() < 1 / least_span)
        return knots;
    throw InputError(reader.where(),
                     "{} must never fall, and must rise in their first and last span; check them against the numbers "
                     "of spans and the orders before them",
                     what);
}

meshing::SplinePatch read_spline_patch(LineReader& reader, int number) {
    const auto of_patch = [&](std::string_view what) { return fmt::format("{} of patch {}", what, number); };
    const auto read_pair = [&](const std::string& u, const std::string& v, int low, int high) {
        const std::vector<double> pair = reader.numbers(2, of_patch(u + " and " + v));
        return std::array{reader.whole(pair[0], of_patch(u), low, high), reader.whole(pair[1], of_patch(v), low, high)};
    };
    const std::array<int, 2> spans = read_pair("NUG", "NVG", 1, most_spans);
    meshing::SplinePatch patch{read_pair("KUG", "KVG", 2, highest_order)};
    patch.knots[0] = read_knots(reader, spans[0], patch.order[0], of_patch("the knots in u"));
    patch.knots[1] = read_knots(reader, spans[1], patch.order[1], of_patch("the knots in v"));
    const int points = (spans[0] + patch.order[0] - 1) * (spans[1] + patch.order[1] - 1);
    patch.points = read_patch_points(reader, points, of_patch("the control points"));
    return patch;
}

std::vector<meshing::SplinePatch> read_patches(LineReader& reader) {
    const std::vector<double> row = reader.row(2, "NPATCH and IGDEF");
    if (row[1] != 0 && row[1] != 1) {
        throw InputError(reader.where(),
                         "IGDEF = {} names {}, which the file itself does not describe; let WAMIT write its panels "
                         "(ILOWGDF) and use that _low.gdf, or give a STEP or IGES file",
                         row[1], row[1] == 2 ? "a MultiSurf model" : "a shape that is built into WAMIT");
    }
    const int count = reader.whole(row[0], "NPATCH", 1, most_patches);
    std::vector<meshing::SplinePatch> patches;
    for (int p = 0; p < count; ++p) {
        if (reader.at_end()) {
            throw InputError(reader.where(), "NPATCH is {}, but the file ends after {}; is it cut short?", count, p);
        }
        patches.push_back(row[1] == 0 ? read_flat_patch(reader, p + 1) : read_spline_patch(reader, p + 1));
    }
    if (reader.peek_numbers().size() < 2) return patches;
    reader.line("");
    throw InputError(reader.where(), "NPATCH is {}, but more patches follow; correct it, or delete the rest", count);
}

/// In the file's units.
double even_panel_size(const std::vector<meshing::SplinePatch>& patches, const MeshOptions& options) {
    if (options.panel_size) return *options.panel_size / options.scale;
    mesh::Box box;
    for (const meshing::SplinePatch& patch : patches) box.add(mesh::box_of(patch.points));
    const double size = norm(box.extent());
    return std::clamp(options.shortest_wavelength / options.scale / 9, size / 60, size / 25);
}

}  // namespace

mesh::Mesh read_gdf_patches(LineReader& reader, const MeshOptions& options) {
    const std::vector<meshing::SplinePatch> patches = read_patches(reader);
    try {
        if (options.shape == nullptr)
            return meshing::even_panels(patches, even_panel_size(patches, options) / options.refinement,
                                        24 * options.refinement);
        *options.shape = meshing::tessellate(patches);
        return {};
    } catch (const Error& error) {
        throw InputError({reader.where().file}, "{}; check its control points, its scale and panel_size", error.what());
    }
}

}  // namespace havelock::io
