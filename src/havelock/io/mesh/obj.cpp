#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/polygon_mesh.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// A line without its comment, joined with the next while it ends in a backslash.
std::string read_obj_statement(LineReader& reader) {
    std::string statement;
    while (true) {
        const std::string_view line = reader.line("the rest of a line that ends in '\\'");
        statement += trim(line.substr(0, line.find('#')));
        if (!statement.ends_with('\\')) return statement;
        statement.back() = ' ';
    }
}

/// A weight or a colour may follow the coordinates.
Vec3 obj_vertex(std::string_view values, const Location& where) {
    std::vector<double> xyz;
    const std::string_view unread = scan_numbers(values, 8, xyz, where);
    if (xyz.size() >= 3 && unread.empty()) return {xyz[0], xyz[1], xyz[2]};
    throw InputError(where, "expected 3 numbers for a vertex, but found '{}'", excerpt(values));
}

std::vector<double> obj_corners(std::string_view values, std::size_t vertex_count, const Location& where) {
    std::vector<double> corners;
    while (!values.empty()) {
        const std::string_view word = take_first_word(values);
        const double number = parse_integer(word.substr(0, word.find('/'))).value_or(0);
        if (number == 0 || std::abs(number) > vertex_count) {
            throw InputError(where, "a face has the corner '{}', but the vertices so far are 1 to {}", excerpt(word),
                             vertex_count);
        }
        corners.push_back(number > 0 ? number - 1 : number + vertex_count);
        check_vertex_count(corners.size(), where);
    }
    return corners;
}

}  // namespace

MeshFile parse_obj(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    PolygonMesh mesh(reader.where());
    while (!reader.at_end()) {
        const std::string statement = read_obj_statement(reader);
        std::string_view values = statement;
        const std::string keyword = lower_case(take_first_word(values));
        if (keyword == "v") mesh.add_vertex(obj_vertex(values, reader.where()));
        if (keyword == "f") mesh.add_polygon(obj_corners(values, mesh.vertex_count(), reader.where()));
        if (keyword == "surf") {
            throw InputError(reader.where(), "this is a NURBS surface; export the OBJ file as polygons, or use STEP");
        }
    }
    return {mesh.finish()};
}

}  // namespace havelock::io
