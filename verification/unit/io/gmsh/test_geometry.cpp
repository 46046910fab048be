#include <algorithm>
#include <catch2/catch.hpp>

#include "havelock/io/gmsh/import.hpp"
#include "havelock/mesh/panel.hpp"
#include "support/input_files.hpp"
#include "support/reference.hpp"

namespace havelock::io {
namespace {

using Catch::Contains;
using testing::InputFiles;

mesh::Mesh imported(const std::filesystem::path& path, const MeshOptions& options = {}) {
    return read_mesh(path, options, import_with_gmsh).mesh;
}

std::string import_refusal(const std::filesystem::path& path, const MeshOptions& options = {}) {
    return testing::refusal_of([&] { imported(path, options); });
}

struct Measures {
    double area = 0;
    double volume = 0;  ///< ∫ x nx dS, which needs the normals to point out.
    double top = -infinity;
    double longest_edge = 0;
    int quads = 0;
};

Measures measure(const mesh::Mesh& mesh) {
    Measures all;
    for (const mesh::Face& face : mesh.faces) {
        std::array<Vec3, 4> corners;
        for (int i = 0; i < 4; ++i) {
            corners[i] = mesh.vertices.at(face[i]);
            all.top = std::max(all.top, corners[i].z);
            all.longest_edge = std::max(all.longest_edge, norm(corners[i] - mesh.vertices.at(face[(i + 1) % 4])));
        }
        const mesh::Panel panel = mesh::make_panel(corners);
        all.area += panel.area;
        all.volume += panel.centroid.x * panel.normal.x * panel.area;
        all.quads += face[2] != face[3];
    }
    return all;
}

/// The farthest that a vertex, mirrored in y = 0 and turned, lands from another.
double asymmetry(const mesh::Mesh& mesh, int rotations) {
    double worst = 0;
    for (std::size_t i = 0; i < mesh.vertices.size(); i += 7) {
        const Vec3& v = mesh.vertices[i];
        const Vec3 image = rotate_about_z({v.x, -v.y, v.z}, 2 * pi / rotations);
        double nearest = infinity;
        for (const Vec3& other : mesh.vertices) nearest = std::min(nearest, norm(other - image));
        worst = std::max(worst, nearest);
    }
    return worst;
}

const std::string solid_box = "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, -2, 4, 3, 5};\n";

/// A 2 × 1 wall in the plane y = 0, whose lower edge is curve 1.
std::string wall(const std::string& before, const std::string& after) {
    return before + "\nPoint(1) = {0, 0, -1}; Point(2) = {width, 0, -1}; Line(1) = {1, 2};\n" + after + "\n";
}

const std::string extruded = "Extrude {0, 0, 1} { Curve{1}; Layers{2}; Recombine; }";

}  // namespace

TEST_CASE("the supplied hulls have their volumes and symmetries") {
    struct Hull {
        const char* name;
        double volume;
        double tolerance;
        int rotations;
    };
    const double tlp_pontoon =
        10.5 *
        (7.5 * 86.25 - 2 * (3.75 * std::sqrt(square(8.44) - square(3.75)) + square(8.44) * std::asin(3.75 / 8.44)));
    const Hull hull = GENERATE_COPY(
        Hull{"bottom_cylinder", pi * 25 * 20, 2e-3, 64}, Hull{"truncated_cylinder", pi * 25 * 10, 3e-3, 48},
        Hull{"hemisphere", 2 * pi / 3, 5e-3, 56}, Hull{"barge", 80 * 24 * 6, 1e-9, 2},
        Hull{"oc3_spar", pi / 4 * (6.5 * 6.5 * 4 + 8 * (6.5 * 6.5 + 6.5 * 9.4 + 9.4 * 9.4) / 3 + 9.4 * 9.4 * 108), 1e-6,
             32},
        Hull{"oc4_semi", pi / 4 * (6.5 * 6.5 * 20 + 3 * (144 * 14 + 576 * 6)), 1e-6, 3},
        Hull{"tlp", 4 * (pi * square(8.44) * 35 + tlp_pontoon), 4e-3, 4});
    CAPTURE(hull.name);
    const mesh::Mesh mesh = imported(fmt::format("meshes/{}.geo", hull.name));
    const Measures measures = measure(mesh);
    CHECK(measures.volume == Approx(hull.volume).epsilon(hull.tolerance));
    CHECK(measures.top == 0);
    CHECK(measures.quads > 0.9 * mesh.faces.size());
    CHECK(asymmetry(mesh, hull.rotations) < 1e-7 * std::cbrt(hull.volume));
}

TEST_CASE("a supplied hull follows its parameters, the water and the waves") {
    CHECK(measure(imported("meshes/barge.geo", {.parameters = {{"length", 10}, {"beam", 4}, {"draft", 2}}})).volume ==
          Approx(80));
    CHECK(measure(imported("meshes/bottom_cylinder.geo", {.depth = 7})).area == Approx(70 * pi).epsilon(1e-3));
    CHECK(measure(imported("meshes/barge.geo", {.panel_size = 5})).longest_edge == Approx(4.5).margin(0.5));
    CHECK(measure(imported("meshes/barge.geo", {.shortest_wavelength = 13.5})).longest_edge == Approx(1.5).margin(0.1));
    CHECK(imported("meshes/barge.geo", {.shortest_wavelength = 0.01}).faces.size() < 12'000);
    CHECK_THAT(import_refusal("meshes/barge.geo", {.panel_size = 0.001}), Contains("the limit is 2000000"));
    CHECK_THAT(import_refusal("meshes/barge.geo", {.parameters = {{"draft", -1}}}), Contains("must be positive"));
    CHECK_THAT(import_refusal("meshes/barge.geo", {.parameters = {{"lenght", 1}}, .named_at = {"case.toml", 9}}),
               Contains("case.toml:9") && Contains("did you mean 'length'"));
}

TEST_CASE("refining by two splits every graded and extruded panel in four") {
    const mesh::Mesh coarse = imported("meshes/bottom_cylinder.geo", {.panel_size = 3});
    const mesh::Mesh fine = imported("meshes/bottom_cylinder.geo", {.panel_size = 3, .refinement = 2});
    CHECK(fine.faces.size() == 4 * coarse.faces.size());
    for (const Vec3& vertex : coarse.vertices) {
        REQUIRE(std::ranges::any_of(fine.vertices, [&](const Vec3& other) { return norm(other - vertex) < 1e-4; }));
    }
}

TEST_CASE("the widened hulls keep their volume when they are refined") {
    for (const char* hull : {"meshes/oc3_spar.geo", "meshes/oc4_semi.geo"}) {
        const double volume = measure(imported(hull, {.panel_size = 6})).volume;
        CHECK(measure(imported(hull, {.panel_size = 6, .refinement = 1.5})).volume == Approx(volume).epsilon(1e-6));
    }
}

TEST_CASE("a solid is cut at the waterline, wherever the body is put") {
    const InputFiles files;
    const auto path = files.write("box.geo", solid_box);
    const Measures afloat = measure(imported(path, {.panel_size = 1}));
    CHECK(afloat.area == Approx(12 + 14 * 2));
    CHECK(afloat.top == Approx(0).margin(1e-9));
    CHECK(afloat.quads > 0);
    const Measures sunk = measure(imported(path, {.scale = 2, .origin_height = -1, .panel_size = 2}));
    CHECK(sunk.area == Approx(4 * (12 + 14 * 2.5)));
    CHECK(sunk.top == Approx(1));
    CHECK(measure(imported(path, {.origin_height = -3, .panel_size = 1})).area == Approx(12 + 14 * 5));
    CHECK(measure(imported(path, {.origin_height = -4, .panel_size = 1})).area == Approx(24 + 14 * 5));
    const double ratio = static_cast<double>(imported(path, {.panel_size = 0.5, .refinement = 2}).faces.size()) /
                         imported(path, {.panel_size = 0.5}).faces.size();
    CHECK(ratio == Approx(4).margin(1));
}

TEST_CASE("the same geometry always gives the same mesh") {
    const InputFiles files;
    const auto path = files.write("box.geo", "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, -1.5, 2.5, 2, 3};");
    const mesh::Mesh first = imported(path, {.panel_size = 2});
    for (int repeat = 0; repeat < 8; ++repeat) {
        const mesh::Mesh again = imported(path, {.panel_size = 2});
        REQUIRE((again.faces == first.faces && again.vertices == first.vertices));
    }
}

TEST_CASE("an IGES surface keeps its numbers, and is cut at the waterline") {
    CHECK(measure(imported("verification/unit/io/gmsh/wall_in_metres.igs", {.panel_size = 1})).area == Approx(4 * 2));
}

TEST_CASE("overlapping solids are joined, and physical surfaces select") {
    const InputFiles files;
    CHECK(
        measure(imported(files.write("a.geo", solid_box + "Box(2) = {2, 0, -2, 4, 3, 5};"), {.panel_size = 1})).area ==
        Approx(18 + 18 * 2));
    CHECK(
        measure(imported(files.write("b.geo", solid_box + "Physical Surface(1) = {1, 2};"), {.panel_size = 1})).area ==
        Approx(2 * 3 * 2));
}

TEST_CASE("a parameter takes effect however the script declares it") {
    const InputFiles files;
    files.write("Parts/Sizes.geo", "width = 2;");
    const std::string declaration =
        GENERATE("width = 2; // width = 9;", "DefineConstant[width = {2, Name \"Width\"}];",
                 "If (!Exists(width)) width = 2; EndIf", "width = DefineNumber[2];", "Include \"parts\\sizes.GEO\";");
    CAPTURE(declaration);
    const auto path = files.write("a.geo", testing::as_windows_unicode(wall(declaration, extruded)));
    CHECK(measure(imported(path)).area == Approx(2));
    CHECK(measure(imported(path, {.parameters = {{"width", 3.5}}})).area == Approx(3.5));
}

TEST_CASE("a script's faults are reported at their file and line") {
    const InputFiles files;
    CHECK_THAT(import_refusal(files.write("a.geo", wall("width = 2;",
                                                        "Line(2) = {1, 2"
                                                        "\n;"))),
               Contains("a.geo:4"));
    CHECK_THAT(import_refusal(files.write("b.geo", wall("", ""))), Contains("b.geo:2") && Contains("width"));
    CHECK_THAT(import_refusal(files.write("c.geo", "\n\nInclude \"b.geo\";")), Contains("b.geo:2"));
    CHECK_THAT(import_refusal(files.write("d.geo", "\nInclude \"d.geo\";")), Contains("d.geo:2") && Contains("itself"));
    CHECK_THAT(import_refusal(files.write("e.geo", "\nMerge \"x.step\";")), Contains("e.geo:2") && Contains("x.step"));
    CHECK_THAT(import_refusal(files.write("f.geo", wall("width = 2;", ""))), Contains("no surface"));
    CHECK_THAT(import_refusal(files.write("g.geo", "SystemCall \"true\";")), Contains("g.geo:1"));
    CHECK_THAT(import_refusal(files.write("h.geo", "w = 1;\nw = 2;"), {.parameters = {{"w", 3}}}),
               Contains("h.geo:2") && Contains("more than once"));
}

TEST_CASE("a script may end as for gmsh alone, and fixed divisions are reported") {
    const InputFiles files;
    const auto saved = files.folder() / "out.msh";
    const auto path = files.write(
        "a.geo", wall("width = 2;", fmt::format("Transfinite Curve{{1}} = 4;\n{}\nMesh 2; Save \"{}\"; Exit;", extruded,
                                                saved.string())));
    const MeshFile file = read_mesh(path, {.panel_size = 0.1}, import_with_gmsh);
    CHECK(file.mesh.faces.size() == 6);
    CHECK(file.warnings.at(0).code == "panel_size_ignored");
    CHECK_FALSE(std::filesystem::exists(saved));
}

TEST_CASE("ready-made meshes are read, and damaged ones refused") {
    const InputFiles files;
    const std::string head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n";
    const std::string nodes = "\n1 0 0 0\n2 2 0 0\n3 2 0 -1\n4 0 0 -1\n$EndNodes\n$Elements\n1\n1 3 2 0 1 1 2 3 ";
    const std::string msh = head + "4" + nodes + "4\n$EndElements\n";
    CHECK(measure(imported(files.write("a.MSH", testing::as_windows_unicode(msh)))).area == 2);
    CHECK_THAT(import_refusal(files.write("b.msh", head + "2000000000" + nodes)), Contains("b.msh:5"));
    CHECK_THAT(import_refusal(files.write("c.msh", head + "4" + nodes)), Contains("cut short"));
    CHECK_THAT(import_refusal(files.write("d.msh", head + "4" + nodes + "9\n$EndElements\n")), Contains("d.msh"));
    CHECK_THAT(import_refusal(files.write("e.msh", "Point(1) = {0, 0, 0};")), Contains("$MeshFormat"));

    const std::string cards = "BEGIN BULK\nGRID,1,,0.,0.,0.\nGRID,2,,2.,0.,0.\nGRID,3,,2.,0.,-1.\n";
    const std::string quad = "0.,0.,-1.\nCQUAD4,1,1,1,2,3,4\nENDDATA\n";
    CHECK(measure(imported(files.write("f.dat", cards + "GRID,4,," + quad))).area == 2);
    CHECK_THAT(import_refusal(files.write("g.nas", cards + "GRID,4,7," + quad)),
               Contains("g.nas:5") && Contains("system 7"));
    for (const char* name : {"h.med", "h.step", "h.igs", "h.brep", "h.bdf", "h.unv"}) {
        CHECK_THAT(import_refusal(files.write(name, "not what its name says\n")), Contains(name));
    }
}

TEST_CASE("meshes from gmsh and Salome are read") {
    const auto folder = testing::reference_path("meshes");
    if (!folder) return;
    for (const char* name : {"cylinder2.msh", "cylinder4.msh"}) {
        CHECK(measure(imported(*folder / name)).volume == Approx(8 * std::sin(pi / 8)));
    }
    const mesh::Mesh barge = imported(*folder / "barge.med");
    CHECK(barge.faces.size() == 187);
    CHECK(measure(barge).quads == 173);
    CHECK(barge.vertices[0].x == -15);
}

}  // namespace havelock::io
