#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

// A binary file is an 80-byte title, a count, and for each triangle a normal, three vertices and two spare bytes.
constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_triangle_bytes = 50;

template <class T>
T stl_value(std::string_view bytes, std::size_t offset) {
    static_assert(std::endian::native == std::endian::little);
    T value{};
    std::memcpy(&value, bytes.data() + offset, sizeof value);
    return value;
}

void close_stl_triangle(mesh::Mesh& mesh) {
    const int last = static_cast<int>(mesh.vertices.size()) - 1;
    mesh.faces.push_back({last - 2, last - 1, last, last});
}

mesh::Mesh parse_binary_stl(std::string_view bytes, const std::string& file) {
    const std::size_t announced = stl_value<std::uint32_t>(bytes, stl_header_bytes - 4);
    const std::size_t present = (bytes.size() - stl_header_bytes) / stl_triangle_bytes;
    // Programs that stream their output leave the count at zero.
    if (announced != present && announced != 0) {
        throw InputError({file}, "the header announces {} triangles, but the file has room for {}; is it damaged?",
                         announced, present);
    }
    check_panel_count(present, {file});
    mesh::Mesh mesh{.source = file};
    for (std::size_t triangle = 0; triangle < present; ++triangle) {
        for (std::size_t corner = 1; corner <= 3; ++corner) {
            const std::size_t offset = stl_header_bytes + triangle * stl_triangle_bytes + 12 * corner;
            const auto xyz = stl_value<std::array<float, 3>>(bytes, offset);
            mesh.vertices.push_back({xyz[0], xyz[1], xyz[2]});
        }
        close_stl_triangle(mesh);
    }
    return mesh;
}

mesh::Mesh parse_text_stl(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    mesh::Mesh mesh{.source = file};
    int corners = 0;
    std::string keyword;
    do {
        const std::string_view line = reader.line("the first facet");
        keyword = lower_case(line.substr(0, line.find_first_of(blanks)));
        if (keyword == "vertex") {
            std::vector<double> xyz;
            scan_numbers(line.substr(keyword.size()), 4, xyz, reader.where());
            if (xyz.size() != 3) throw InputError(reader.where(), "expected 3 numbers in '{}'", excerpt(line));
            mesh.vertices.push_back({xyz[0], xyz[1], xyz[2]});
            ++corners;
        } else if (keyword == "endloop") {
            if (corners != 3) throw InputError(reader.where(), "a facet has {} vertices instead of 3", corners);
            close_stl_triangle(mesh);
            corners = 0;
        }
    } while (!reader.at_end());
    if (mesh.vertices.empty()) throw InputError({file}, "found no facets; is this an STL file?");
    if (corners != 0 || !keyword.starts_with("endsolid")) {
        throw InputError(reader.where(), "the file ends before 'endsolid'; is it cut short?");
    }
    return mesh;
}

/// Binary files may start with "solid" too. Their counts and spare bytes hold zeros, as among texts only UTF-16 does.
bool is_binary_stl(std::string_view bytes) {
    if (bytes.size() < stl_header_bytes || bytes.find('\0') == std::string_view::npos) return false;
    const std::size_t announced = stl_value<std::uint32_t>(bytes, stl_header_bytes - 4);
    if (bytes.size() == stl_header_bytes + announced * stl_triangle_bytes) return true;
    std::string letters = lower_case(bytes.substr(0, 4096));
    std::erase(letters, '\0');
    return letters.find("facet normal") == std::string::npos;
}

}  // namespace

MeshFile parse_stl(std::string_view bytes, const std::string& file) {
    return {is_binary_stl(bytes) ? parse_binary_stl(bytes, file) : parse_text_stl(decode_text(bytes, file), file)};
}

}  // namespace havelock::io
