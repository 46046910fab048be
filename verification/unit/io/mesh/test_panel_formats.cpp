#include <catch2/catch.hpp>
#include <cstring>
#include <random>

#include "havelock/io/mesh/panel_formats.hpp"
#include "support/input_files.hpp"
#include "support/reference.hpp"

namespace havelock::io {
namespace {

using Catch::Contains;
using testing::refusal_of;
using Corners = std::vector<std::array<Vec3, 4>>;

Corners corners_of(const mesh::Mesh& mesh) {
    Corners all;
    for (const mesh::Face& f : mesh.faces) {
        all.push_back({mesh.vertices.at(f[0]), mesh.vertices.at(f[1]), mesh.vertices.at(f[2]), mesh.vertices.at(f[3])});
    }
    return all;
}

/// Triangles on a grid of eighths, which every format holds exactly.
Corners random_triangles(unsigned seed) {
    std::mt19937 random(seed);
    const auto eighths = [&] { return static_cast<double>(random() % 1600) / 8 - 100; };
    Corners all(1 + random() % 20);
    for (auto& corners : all) {
        for (Vec3& corner : corners) corner = {eighths(), eighths(), eighths()};
        corners[3] = corners[2];
    }
    return all;
}

std::string xyz_text(const Vec3& v) { return fmt::format("{} {:.6E} {}", v.x, v.y, v.z); }

std::string as_gdf(const Corners& all, const char* between) {
    std::string text = fmt::format("title\n1.D0, 9.81 ULEN GRAV\n0 0 ISX ISY\n{} NPAN\n", all.size());
    for (const auto& corners : all) {
        for (const Vec3& corner : corners) text += between + xyz_text(corner);
        text += " 17\n";
    }
    return text;
}

/// Nodes are numbered 10, 20, 30 and so on.
std::string numbered_nodes_text(const Corners& all) {
    std::string text;
    for (std::size_t i = 0; i < 3 * all.size(); ++i)
        text += fmt::format("{}0 {}\n", i + 1, xyz_text(all[i / 3][i % 3]));
    return text;
}

std::string as_nemoh(const Corners& all) {
    std::string text = "2 0\n" + numbered_nodes_text(all) + "0 0. 0. 0.\n";
    for (std::size_t i = 0; i < 3 * all.size(); i += 3)
        text += fmt::format("{}0 {}0 {}0 {}0\n", i + 1, i + 2, i + 3, i + 3);
    return text + "0 0 0 0\n";
}

std::string as_hams(const Corners& all) {
    std::string text = fmt::format("--Hull--\n\n# Counts\n{} {} 0 0\n# Nodes\n", all.size(), 3 * all.size());
    text += numbered_nodes_text(all) + "# End\n\n# Start\n";
    for (std::size_t i = 0; i < 3 * all.size(); i += 3)
        text += fmt::format("{} 3 {}0 {}0 {}0\n", i, i + 1, i + 2, i + 3);
    return text + "# End\n";
}

std::string as_text_stl(const Corners& all) {
    std::string text = "solid hull\n";
    for (const auto& c : all) {
        text += fmt::format("facet normal 0 0 0\nouter loop\nvertex {}\n VERTEX {}\n\tvertex {}\nendloop\nendfacet\n",
                            xyz_text(c[0]), xyz_text(c[1]), xyz_text(c[2]));
    }
    return text + "endsolid hull\n";
}

std::string as_binary_stl(const Corners& all) {
    std::string bytes = "solid, as some binary files say";
    bytes.resize(84 + 50 * all.size());
    bytes[80] = static_cast<char>(all.size());
    for (std::size_t i = 0; i < 9 * all.size(); ++i) {
        const auto value = static_cast<float>(all[i / 9][i % 9 / 3][i % 3]);
        std::memcpy(&bytes[96 + 50 * (i / 9) + 4 * (i % 9)], &value, 4);
    }
    return bytes;
}

const std::string one_quad = "0 0 0  1 0 0  1 0 -1  0 0 -1\n";

}  // namespace

TEST_CASE("all formats and encodings give back the panels that were written") {
    const Corners panels = random_triangles(GENERATE(range(1U, 11U)));
    const testing::InputFiles files;
    const std::vector<std::pair<std::string, std::string>> texts{{"a.gdf", as_gdf(panels, " ")},
                                                                 {"b.GDF", as_gdf(panels, "\n")},
                                                                 {"c.dat", as_nemoh(panels)},
                                                                 {"d.pnl", as_hams(panels)},
                                                                 {"e.stl", as_text_stl(panels)}};
    for (const auto& [name, text] : texts) {
        CAPTURE(name);
        CHECK(corners_of(read_mesh(files.write(name, text)).mesh) == panels);
        CHECK(corners_of(read_mesh(files.write(name, testing::as_windows_unicode(text))).mesh) == panels);
    }
    CHECK(corners_of(read_mesh(files.write("f.stl", as_binary_stl(panels))).mesh) == panels);
}

TEST_CASE("a file that is cut short is never read as a smaller mesh") {
    const Corners panels = random_triangles(3);
    using Parser = MeshFile (*)(std::string_view, const std::string&);
    const std::vector<std::pair<Parser, std::string>> files{{parse_gdf, as_gdf(panels, "\n")},
                                                            {parse_nemoh_mesh, as_nemoh(panels)},
                                                            {parse_hams_mesh, as_hams(panels)},
                                                            {parse_stl, as_binary_stl(panels)}};
    for (const auto& [parse, text] : files) {
        for (std::size_t length = 0; length + 16 < text.size(); ++length) {
            REQUIRE_THROWS_AS(parse(std::string_view(text).substr(0, length), "f"), InputError);
        }
    }
    const std::string stl = as_text_stl(panels);
    CHECK_THROWS_AS(parse_stl(stl.substr(0, stl.rfind("endsolid")), "f"), InputError);
}

TEST_CASE("symmetry flags name the right planes") {
    const mesh::Mesh gdf = parse_gdf("\n1 9.81\n1 0\n1\n" + one_quad, "f").mesh;
    CHECK((gdf.mirror_x && !gdf.mirror_y));
    const std::string nodes = "1 0 0 0\n2 1 0 0\n3 1 0 -1\n4 0 0 -1\n";
    const mesh::Mesh nemoh = parse_nemoh_mesh("2 1\n" + nodes + "0 0 0 0\n1 2 3 4\n0 0 0 0\n", "f").mesh;
    CHECK((!nemoh.mirror_x && nemoh.mirror_y));
    const mesh::Mesh hams = parse_hams_mesh("1 4 0 1\n" + nodes + "#\n1 4 1 2 3 4\n", "f").mesh;
    CHECK((!hams.mirror_x && hams.mirror_y));
    CHECK(corners_of(nemoh) == corners_of(gdf));
    CHECK(corners_of(hams) == corners_of(gdf));
    CHECK(corners_of(parse_nemoh_mesh("4\n1\n0 0 0\n1 0 0\n1 0 -1\n0 0 -1\n1 2 3 4\n", "f").mesh) == corners_of(gdf));
}

TEST_CASE("faulty patches are refused with their line and cause") {
    const auto refusal = [](const std::string& rest) {
        return refusal_of([&] { parse_gdf("t\n1 9.81\n0 0\n" + rest, "f"); });
    };
    CHECK_THAT(refusal("2 -1\n1 0.5\n"), Contains("f:4") && Contains("IGDEF = -1") && Contains("_low.gdf"));
    CHECK_THAT(refusal("2 2\n"), Contains("MultiSurf"));
    CHECK_THAT(refusal("2 0 NPATCH IGDEF\n" + one_quad), Contains("ends after 1"));
    CHECK_THAT(refusal("1 0 NPATCH IGDEF\n" + one_quad + one_quad), Contains("f:6") && Contains("more patches"));
    CHECK_THAT(refusal("2000000000 1\n"), Contains("NPATCH is 2000000000"));
    CHECK_THAT(refusal("1 1\n1 99999\n"), Contains("f:5") && Contains("NVG of patch 1"));
    CHECK_THAT(refusal("1 1\n1 1\n1 2\n"), Contains("f:6") && Contains("KUG of patch 1"));
    CHECK_THAT(refusal("1 1\n1 1\n2 2\n0 0 1 1\n0 1 0 1\n"), Contains("f:8") && Contains("knots in v"));
    CHECK_THAT(refusal("1 1\n1 1\n2 2\n1 1 1 1\n"), Contains("f:7") && Contains("knots in u"));
    CHECK_THAT(refusal("1 1\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 0 0\n"), Contains("control points of patch 1"));
}

TEST_CASE("a faulty .gdf is refused with its line and cause") {
    const auto refusal = [](const std::string& rest) {
        return refusal_of([&] { parse_gdf("t\n1 9.81\n" + rest, "f"); });
    };
    CHECK_THAT(refusal("0 0\n2000000000\n" + one_quad), Contains("f:4") && Contains("limit of 2000000"));
    CHECK_THAT(refusal("0 0\n1000000\n" + one_quad), Contains("ends after 1"));
    CHECK_THAT(refusal("0 0\n1\n" + one_quad + one_quad), Contains("f:6") && Contains("more coordinates"));
    CHECK_THAT(refusal("0 0\n-1\n"), Contains("is -1"));
    CHECK_THAT(refusal("0 0\n1\n" + one_quad + "1 NPAND\n" + one_quad), Contains("dipole"));
    CHECK_THAT(refusal("0 -1\n1\n" + one_quad), Contains("wall"));
    CHECK_THAT(refusal("0 2\n1\n" + one_quad), Contains("ISY is 2"));
    CHECK_THAT(refusal("0 0\n1\n0 0 0\n1 NaN 0\n"), Contains("f:6") && Contains("panel 1"));
}

TEST_CASE("faulty node numbers are refused") {
    CHECK_THAT(refusal_of([] { parse_nemoh_mesh("2 0\n1 0 0 0\n0 0 0 0\n1 1 5 1\n0 0 0 0\n", "f"); }),
               Contains("f:4") && Contains("node 5"));
    CHECK_THAT(refusal_of([] { parse_nemoh_mesh("2 0\n1 0 0 0\n1 1 0 0\n", "f"); }), Contains("twice"));
    CHECK_THAT(refusal_of([] { parse_hams_mesh("1 1 0 0\n1 0 0 0\n2 0 0 1\n", "f"); }), Contains("more follow"));
}

TEST_CASE("options are applied or objected to") {
    const testing::InputFiles files;
    const auto path = files.write("a.gdf", "t\n5 9.81\n0 0\n1\n" + one_quad);
    CHECK(read_mesh(path, {.scale = 0.001}).mesh.vertices[2] == Vec3{0.001, 0, -0.001});
    CHECK(read_mesh(path).warnings.empty());
    CHECK(read_mesh(path, {.panel_size = 1}).warnings.at(0).code == "panel_size_ignored");
    CHECK_THAT(refusal_of([&] { read_mesh(path, {.scale = -1}); }), Contains("scale is -1"));
    CHECK_THAT(refusal_of([&] { read_mesh(path, {.scale = 1e300}); }), Contains("a vertex lies at"));
    CHECK_THAT(refusal_of([&] { read_mesh(path, {.parameters = {{"draft", 1}}}); }), Contains("only a .geo"));
    CHECK_THAT(refusal_of([&] { read_mesh(files.write("a.xyz", "")); }), Contains("WAMIT (.gdf)"));
    CHECK_THAT(refusal_of([&] { read_mesh(files.write("a.geo", "")); }), Contains("needs gmsh"));
}

TEST_CASE("other programs' meshes are read") {
    const auto folder = testing::reference_path("");
    if (!folder) return;
    const mesh::Mesh half = read_mesh(*folder / "volturnus/IEA-15-240-RWT.gdf").mesh;
    CHECK(half.mirror_y);
    CHECK(half.faces.size() == 2766);
    CHECK(half.vertices.back() == Vec3{28.219, 48.876, 0});
    CHECK(read_mesh(*folder / "moonpool/HullMesh.pnl").mesh.faces.size() == 1581);
    CHECK(read_mesh(*folder / "nemoh_nonsymmetrical/NonSymmetrical.dat").mesh.faces.size() == 280);
    CHECK(read_mesh(*folder / "meshes/boat_200.mar").mesh.faces.size() == 500);
    CHECK(read_mesh(*folder / "meshes/viking_ship.stl").mesh.faces.size() == 2346);
}

}  // namespace havelock::io
