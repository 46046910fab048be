#include <algorithm>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/polygon_mesh.hpp"
#include "havelock/io/mesh/value_stream.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

struct PlyProperty {
    std::optional<ValueType> length{};  ///< Of a list.
    ValueType type{};
    std::string name{};

    bool lists_corners() const { return length && (name == "vertex_indices" || name == "vertex_index"); }
    /// Negative unless it is a coordinate.
    int axis() const { return length || name.size() != 1 || name[0] > 'z' ? -1 : name[0] - 'x'; }
};

struct PlyElement {
    std::string name{};
    std::size_t count = 0;
    std::vector<PlyProperty> properties{};
};

std::optional<std::endian> ply_byte_order(std::string_view bytes) {
    const std::string_view header = bytes.substr(0, bytes.find("end_header"));
    if (header.find("format binary_little_endian") != std::string_view::npos) return std::endian::little;
    if (header.find("format binary_big_endian") != std::string_view::npos) return std::endian::big;
    return std::nullopt;
}

PlyProperty read_ply_property(ValueStream& in) {
    PlyProperty property;
    if (in.peek() == "list") {
        in.word("");
        property.length = in.type("the type of a list's length");
    }
    property.type = in.type("a property's type");
    property.name = in.word("a property's name");
    return property;
}

std::vector<PlyElement> read_ply_header(ValueStream& in) {
    if (in.peek() != "ply") throw InputError(in.where(), "a PLY file starts with 'ply'; is this another format?");
    std::vector<PlyElement> elements;
    for (std::string keyword; keyword != "end_header"; in.rest_of_line()) {
        keyword = in.word("'end_header'");
        if (keyword == "element") elements.push_back({in.word("an element's name"), in.count("an element's count")});
        if (keyword == "property" && !elements.empty()) elements.back().properties.push_back(read_ply_property(in));
    }
    for (const PlyElement& element : elements) {
        for (int axis = 0; axis < 3 && element.name == "vertex"; ++axis) {
            if (std::ranges::count(element.properties, axis, &PlyProperty::axis) == 1) continue;
            throw InputError({in.where().file}, "the header must give the vertices one property '{}'", "xyz"[axis]);
        }
    }
    return elements;
}

/// Strips of triangles are one list, with -1 between them.
void add_ply_strips(std::span<const double> corners, PolygonMesh& mesh) {
    while (!corners.empty()) {
        const std::size_t length = std::ranges::find(corners, -1.0) - corners.begin();
        mesh.add_vtk_cell(vtk_strip, corners.first(length));
        corners = corners.subspan(std::min(length + 1, corners.size()));
    }
}

void read_ply_item(ValueStream& in, const PlyElement& element, PolygonMesh& mesh) {
    const bool is_vertex = element.name == "vertex";
    Vec3 position;
    for (const PlyProperty& property : element.properties) {
        const std::size_t length = property.length ? in.count(*property.length, "the length of a list") : 1;
        if (is_vertex && property.axis() >= 0) {
            position[property.axis()] = in.value(property.type, "a vertex");
        } else if (property.lists_corners()) {
            check_vertex_count(length, in.where());
            std::vector<double> corners(length);
            for (double& corner : corners) corner = in.value(property.type, "a face's corner");
            if (element.name == "face") mesh.add_polygon(corners);
            if (element.name == "tristrips") add_ply_strips(corners, mesh);
        } else {
            for (std::size_t i = 0; i < length; ++i) in.skip(property.type, "the last of its values");
        }
    }
    if (is_vertex) mesh.add_vertex(position);
}

}  // namespace

MeshFile parse_ply(std::string_view bytes, const std::string& file) {
    const std::optional<std::endian> byte_order = ply_byte_order(bytes);
    const std::string text = byte_order ? "" : decode_text(bytes, file);
    ValueStream in(byte_order ? bytes : text, file, byte_order);
    PolygonMesh mesh(in.where());
    for (const PlyElement& element : read_ply_header(in)) {
        for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) read_ply_item(in, element, mesh);
    }
    if (!in.peek().empty()) {
        in.word("");
        throw InputError(in.where(), "more data follows what the header announces; correct the header's counts");
    }
    return {mesh.finish()};
}

}  // namespace havelock::io
