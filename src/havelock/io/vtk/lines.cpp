#include <algorithm>

#include "havelock/io/vtk/scene.hpp"

namespace havelock::io {
namespace {

Vec3 shape_point(const LineResults& line, int n) { return {line.shape(n, 0), line.shape(n, 1), line.shape(n, 2)}; }

/// Of a line's end; zero for an anchor or a junction.
Vec3 end_shift(const Results& results, const model::ModeTable& modes, const std::string& body, const Vec3& place,
               const Field& field, Complex factor) {
    Vec3 shift;
    if (body.empty() || results.rao.empty()) return shift;
    for (const int mode : modes.of_body(modes.find_body(body, {})))
        shift += (factor * results.rao(field.w, field.h, mode)).real() * modes[mode].displacement(place);
    return shift;
}

}  // namespace

void write_lines(const Results& results, const model::ModeTable& modes, const std::filesystem::path& path,
                 const Field& field, Complex factor) {
    std::vector<Vec3> vertices;
    std::vector<int> counts;
    VtkData data{.on_panels = {{"line"}}, .on_vertices = {{"tension"}}};
    for (const LineResults& line : results.mooring->lines) {
        const int last = line.shape.extent(0) - 1;
        const Vec3 at_start = end_shift(results, modes, line.to_body, shape_point(line, 0), field, factor);
        const Vec3 at_end = end_shift(results, modes, line.body, shape_point(line, last), field, factor);
        const double swing =
            line.dynamic_tension.empty() ? 0 : (factor * line.dynamic_tension(field.w, field.h)).real();
        // For a picture it is enough that what hangs follows the ends, and what lies on the seabed stays there.
        int touchdown = 0;
        while (line.to_body.empty() && touchdown + 1 < last &&
               std::abs(line.shape(touchdown + 1, 2) - line.shape(0, 2)) < 1e-6)
            ++touchdown;
        for (int n = 0; n <= last; ++n) {
            const double share = std::max(n - touchdown, 0) / static_cast<double>(last - touchdown);
            vertices.push_back(shape_point(line, n) + (1 - share) * at_start + share * at_end);
            data.on_vertices[0].values.push_back(line.tension_along[n] + swing);
        }
        data.on_panels[0].values.push_back(static_cast<double>(counts.size()));
        counts.push_back(last + 1);
    }
    write_polylines(path, vertices, counts, data);
}

}  // namespace havelock::io
