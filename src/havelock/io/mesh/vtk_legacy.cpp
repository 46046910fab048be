// VTK's own reader of this format is a further library to load at every start, and passes over data that is missing.

#include <algorithm>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/polygon_mesh.hpp"
#include "havelock/io/mesh/value_stream.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr ValueType vtk_int{ValueType::signed_integer, 4};

struct VtkCells {
    std::vector<double> offsets{0};  ///< Where each cell starts in `points`, and where the last ends.
    std::vector<double> points{};

    std::size_t size() const { return offsets.size() - 1; }
    std::span<const double> operator[](std::size_t cell) const {
        return std::span(points).subspan(offsets[cell], offsets[cell + 1] - offsets[cell]);
    }
};

bool is_binary_vtk(std::string_view bytes) {
    ValueStream header(bytes, "", std::nullopt);
    header.rest_of_line();
    header.rest_of_line();
    return header.peek() == "binary";
}

/// The names of an array's components and its ranges, which end with a blank line.
void skip_vtk_metadata(ValueStream& in) {
    if (in.peek() != "metadata") return;
    in.word("");
    in.rest_of_line();
    while (!in.rest_of_line().empty()) continue;
}

std::vector<double> read_vtk_values(ValueStream& in, std::size_t count, ValueType type, std::string_view what) {
    check_vertex_count(count / 3, in.where());
    in.rest_of_line();
    std::vector<double> values;
    while (values.size() < count) values.push_back(in.value(type, what));
    skip_vtk_metadata(in);
    return values;
}

void skip_vtk_field(ValueStream& in) {
    in.word("the field's name");
    for (std::size_t arrays = in.count("the number of arrays"); arrays > 0; --arrays) {
        if (in.word("an array's name") == "null_array") continue;
        const std::size_t components = in.count("the number of components");
        const std::size_t values = components * in.count("the number of tuples");
        const ValueType type = in.type("the type of a field's array");
        in.rest_of_line();
        for (std::size_t i = 0; i < values; ++i) in.skip(type, "the end of a field's array");
        skip_vtk_metadata(in);
    }
}

/// Version 5 has offsets and points; earlier ones put a count before each cell's points.
VtkCells read_vtk_cells(ValueStream& in) {
    const std::size_t count = in.count("the number of cells");
    const std::size_t size = in.count("the size of the list of cells");
    VtkCells cells;
    bool fits = true;
    if (in.peek() == "offsets") {
        in.word("");
        cells.offsets = read_vtk_values(in, count, in.type("the type of the offsets"), "a cell's offset");
        if (cells.offsets.empty()) cells.offsets = {0};
        fits = in.word("CONNECTIVITY") == "connectivity" && cells.offsets.front() == 0 && cells.offsets.back() == size;
        for (std::size_t i = 0; i < cells.size(); ++i) fits = fits && cells.offsets[i] <= cells.offsets[i + 1];
        if (fits) cells.points = read_vtk_values(in, size, in.type("the type of the cells"), "a cell's point");
    } else {
        const std::vector<double> list = read_vtk_values(in, size, vtk_int, "a cell's point");
        for (auto next = list.begin(); fits && next != list.end();) {
            const double length = *next++;
            fits = length >= 0 && length <= list.end() - next;
            for (int i = 0; fits && i < length; ++i) cells.points.push_back(*next++);
            cells.offsets.push_back(cells.points.size());
        }
        fits = fits && cells.size() == count;
    }
    if (fits) return cells;
    throw InputError(in.where(), "the cells do not match their header's counts, {} and {}; is the file damaged?", count,
                     size);
}

void read_vtk_points(ValueStream& in, PolygonMesh& mesh) {
    const std::size_t count = in.count("the number of points");
    const std::vector<double> xyz = read_vtk_values(in, 3 * count, in.type("the type of the points"), "a point");
    for (std::size_t i = 0; i < xyz.size(); i += 3) mesh.add_vertex({xyz[i], xyz[i + 1], xyz[i + 2]});
}

void read_vtk_grid_cells(ValueStream& in, PolygonMesh& mesh) {
    const VtkCells cells = read_vtk_cells(in);
    if (in.word("CELL_TYPES") != "cell_types" || in.count("the number of types") != cells.size()) {
        throw InputError(in.where(), "expected 'CELL_TYPES {}' after the cells; is the file damaged?", cells.size());
    }
    const std::vector<double> types = read_vtk_values(in, cells.size(), vtk_int, "a cell's type");
    for (std::size_t i = 0; i < cells.size(); ++i) mesh.add_vtk_cell(types[i], cells[i]);
}

void read_vtk_header(ValueStream& in) {
    if (lower_case(in.rest_of_line()).find("vtk") == std::string::npos) {
        throw InputError({in.where().file, 1}, "a .vtk file starts with '# vtk DataFile'; is this another format?");
    }
    in.rest_of_line();
    in.word("ASCII or BINARY");
    const bool announced = in.word("DATASET") == "dataset";
    const std::string kind = in.word("the kind of data set");
    if (announced && (kind == "polydata" || kind == "unstructured_grid")) return;
    throw InputError(in.where(),
                     "expected DATASET POLYDATA or UNSTRUCTURED_GRID, but found '{}'; in ParaView, use Extract Surface",
                     excerpt(kind));
}

}  // namespace

MeshFile parse_legacy_vtk(std::string_view bytes, const std::string& file) {
    const bool binary = is_binary_vtk(bytes);
    const std::string text = binary ? "" : decode_text(bytes, file);
    ValueStream in(binary ? bytes : text, file, binary ? std::optional(std::endian::big) : std::nullopt);
    read_vtk_header(in);
    PolygonMesh mesh(in.where());
    while (!in.peek().empty()) {
        const std::string keyword = in.word("");
        if (keyword == "point_data" || keyword == "cell_data") break;
        if (keyword == "field") {
            skip_vtk_field(in);
        } else if (keyword == "points") {
            read_vtk_points(in, mesh);
        } else if (keyword == "cells") {
            read_vtk_grid_cells(in, mesh);
        } else if (keyword == "vertices" || keyword == "lines") {
            read_vtk_cells(in);
        } else if (keyword == "polygons" || keyword == "triangle_strips") {
            const VtkCells cells = read_vtk_cells(in);
            const VtkCell type = keyword == "polygons" ? vtk_polygon : vtk_strip;
            for (std::size_t i = 0; i < cells.size(); ++i) mesh.add_vtk_cell(type, cells[i]);
        } else {
            throw InputError(in.where(),
                             "expected a keyword such as POLYGONS, but found '{}'; check the count above it",
                             excerpt(keyword));
        }
    }
    return {mesh.finish()};
}

}  // namespace havelock::io
