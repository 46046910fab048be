#include <catch2/catch.hpp>

#include "havelock/io/case/read_case.hpp"
#include "havelock/io/text/write_file.hpp"
#include "support/scratch.hpp"
#include "unit/io/case/case_text.hpp"

using namespace havelock;
using Catch::Contains;
using testing::read_extended;

TEST_CASE("The least case gets the documented defaults") {
    const Case input = read_extended("");
    CHECK(input.name == "tank");
    CHECK(input.water.density == 1025);
    CHECK(input.water.gravity == 9.80665);
    CHECK(input.omega == std::vector<double>{1, 2});
    CHECK(input.headings == std::vector<double>{0});
    CHECK(input.limits);
    CHECK(input.bodies.at(0).mesh.faces.size() == 12);
    CHECK_FALSE(input.bodies[0].mass);
    CHECK_FALSE(input.output.formats);
    CHECK(input.warnings.empty());
}

TEST_CASE("Each key of a case reaches its field") {
    const Case input = read_extended(R"(name = "hull"
position = [1, 2, 3]
yaw = 30
reference_point = [4, 5, 6]
fixed = true
mass = 7
center_of_gravity = [8, 9, 10]
inertia = [[11, -1, 0], [-1, 12, 0], [0, 0, 13]]
stiffness = [1, 2, 3, 4, 5, 6]
damping = [6, 5, 4, 3, 2, 1]
[coupling]
mass = [1, 1, 1, 1, 1, 9]
[solver]
formulation = "potential"
lid = "none"
symmetry = "declared"
precision = "double"
method = "compressed"
[output]
mean_drift = true
formats = ["csv", "vtk"]
fields = { frequency = 1, headings = [45] }
free_surface = { x = [-5, 6], points = [20, 30] }
animation = { frames = 8, amplitude = 2 }
probe = [{ position = [1, 2, -3] }]
)",
                                     {"water.depth=inf", "waves.limits=false"});
    const Body& body = input.bodies.at(0);
    CHECK((input.water.is_deep() && !input.limits));
    CHECK((body.name == "hull" && body.yaw == 30 && body.fixed && body.mass == 7));
    CHECK((body.position == Vec3{1, 2, 3} && body.reference_point == Vec3{4, 5, 6}));
    CHECK(body.center_of_gravity == Vec3{8, 9, 10});
    CHECK(body.inertia == Matrix3{{{11, -1, 0}, {-1, 12, 0}, {0, 0, 13}}});
    CHECK((body.stiffness[4][4] == 5 && body.damping[4][4] == 2 && input.coupling.mass(5, 5) == 9));
    CHECK(input.solver.formulation == bem::Formulation::potential);
    CHECK((input.solver.lid == Lid::none && input.solver.symmetry == Symmetry::declared));
    CHECK((input.solver.precision == bem::Precision::double_only && input.solver.method == bem::Method::compressed));
    const OutputOptions& output = input.output;
    CHECK((output.mean_drift && output.formats == std::vector<std::string>{"csv", "vtk"}));
    CHECK((output.field_omega == std::vector{2 * pi} && output.field_headings == std::vector{45.0}));
    CHECK((output.free_surface.x == std::array{-5.0, 6.0} && output.free_surface.points == std::array{20, 30}));
    CHECK((output.animation.frames == 8 && output.animation.amplitude == 2));
    CHECK((output.probes.at(0).name == "probe1" && output.probes[0].position == Vec3{1, 2, -3}));
}

TEST_CASE("Every measure of frequency gives the same wave") {
    // k = 0.1 rad/m in 10 m of water.
    const double omega = std::sqrt(9.80665 * 0.1 * std::tanh(1.0));
    const std::pair<const char*, double> measures[] = {
        {"period", 2 * pi / omega}, {"frequency", omega / (2 * pi)}, {"wavenumber", 0.1}, {"wavelength", 20 * pi}};
    for (const auto& [key, value] : measures) {
        const Case input = read_extended("", {fmt::format("waves.{}={}", key, value)});
        REQUIRE(input.omega.size() == 1);
        CHECK(input.omega[0] == Approx(omega).epsilon(1e-12));
    }
}

TEST_CASE("Repeated frequencies and headings are solved once, with a warning") {
    const Case input = read_extended("", {"waves.omega=[1, 2, 1]", "waves.headings=[90, 0, 90]"});
    CHECK(input.omega == std::vector<double>{1, 2});
    CHECK(input.headings == std::vector<double>{90, 0});
    CHECK(input.warnings.size() == 2);
}

TEST_CASE("A mistake in a case is named with its line") {
    const std::pair<const char*, const char*> mistakes[] = {
        {"centre_of_gravity = [0, 0, 0]",
         "7: unknown key 'body.0.centre_of_gravity'; did you mean 'center_of_gravity'?"},
        {"[slover]", "7: unknown key 'slover'; did you mean 'solver'?"},
        {"depth = 5", "7: unknown key 'body.0.depth'; it belongs under [water]"},
        {"[[sea]]\nheadings = 5",
         "8: unknown key 'sea.0.headings'; did you mean 'heading'? Otherwise it belongs under"},
        {"mass = -1", "7: body.0.mass is -1, but must be above zero"},
        {"scale = 0", "7: body.0.scale is 0"},
        {"position = [0, 0, 1e30]", "7: body.0.position.2 is 1e+30"},
        {"name = \"\"", "7: body.0.name is empty"},
        {"name = \"a\\nb\"", "7: body.0.name must be one line"},
        {"inertia = [1, -1, 1]", "7: body.0.inertia has the moment -1"},
        {"inertia = [1, 1, 1]\nradii_of_gyration = [1, 1, 1]", "8: body.0.radii_of_gyration cannot be given as well"},
        {"damping = [0, 0, -1, 0, 0, 0]", "7: body.0.damping is -1 in mode 3"},
        {"stiffness = [1, 2, 3]", "7: body.0.stiffness is a list of 3, but must be 6 diagonal values"},
        {"name = 'a'\n[[body]]\nname = 'a'\nmesh = 'box'", "9: body.1.name repeats the name 'a'"},
        {"[[body]]", "7: body.1 needs mesh, as in mesh = \"hull.gdf\""},
        {"[solver]\nformulation = 'potental'", "8: solver.formulation cannot be the text \"potental\"; did you mean"},
        {"[output]\nformats = ['pdf']", "8: output.formats.0 cannot be"},
        {"[output]\nfree_surface.x = [1, -1]", "8: output.free_surface.x runs from 1 to -1"},
        {"[output]\nfree_surface.points = 1e6", "8: output.free_surface.points is 1000000"},
        {"[[output.probe]]\nposition = [0, 0, -11]", "8: output.probe.0.position has z = -11 m"},
        {"[coupling]\nmass = [1]", "8: coupling.mass is a list of 1"},
    };
    for (const auto& [text, message] : mistakes) {
        CHECK_THROWS_WITH(read_extended(text), Contains("folder/tank.toml:" + std::string(message)));
    }
}

TEST_CASE("A mistake in an override is named with the override") {
    const std::pair<const char*, const char*> mistakes[] = {
        {"format=2", "install a newer version"},
        {"format=0", "write format = 1"},
        {"water.depth=0", "above zero, or inf"},
        {"water.depth=deep", "inf for deep water"},
        {"water.density=nan", "finite"},
        {"waves.omega=[0, 1]", "waves.limits"},
        {"waves.period=1e-30", "stay from"},
        {"waves.omega=[]", "at least one, as in omega ="},
        {"waves.omega={from=0.1, to=2, step=1e-9}", "the limit is 20000"},
        {"waves.headings=[]", "at least one, or leave it out"},
        {"waves.headings={from=0, to=360, step=0.01}", "the limit is 3601"},
        {"wave.omega=1", "did you mean 'waves'?"},
    };
    for (const auto& [assignment, message] : mistakes) {
        CHECK_THROWS_WITH(read_extended("", {assignment}),
                          Contains("--set " + std::string(assignment)) && Contains(message));
    }
    CHECK_THROWS_WITH(io::read_case_text("", "a.toml"), Contains("no [water] table"));
}

TEST_CASE("Geometry is meshed once for like bodies, with the case's figures, and can be meshed again") {
    const testing::ScratchFolder folder;
    const std::string body =
        "[[body]]\nmesh = 'hull.geo'\nscale = 2\nposition = [0, 0, -1]\npanel_size = 0.5\nparameters = { draft = 3 }\n";
    io::write_file(folder / "hull.geo", "// A hull\n");
    io::write_file(folder / "case.toml", "[water]\ndepth = 500\n[waves]\nwavelength = [7, 90]\n" + body + body);
    std::vector<io::MeshOptions> calls;
    const auto importer = [&](const std::filesystem::path&, const io::MeshOptions& options) {
        calls.push_back(options);
        return io::MeshFile{shapes::box(4, 2, 1, 2, 2, 1)};
    };

    const Case input = io::read_case(folder / "case.toml", {.importer = importer});
    REQUIRE(calls.size() == 1);
    CHECK((calls[0].scale == 2 && calls[0].origin_height == -1 && calls[0].depth == 500 && calls[0].panel_size == 0.5));
    CHECK(calls[0].parameters.at("draft") == 3);
    CHECK(calls[0].shortest_wavelength == Approx(7));
    CHECK(input.bodies.at(1).name == "body2");
    input.bodies[1].remesh(1.5);
    CHECK(calls.at(1).refinement == 1.5);

    CHECK_THROWS_WITH(io::read_case(folder / "hull.geo"), Contains("a mesh, not a case"));
    CHECK_THROWS_AS(io::read_case(folder / "absent.toml"), InputError);
}
