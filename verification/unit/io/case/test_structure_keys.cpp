#include <catch2/catch.hpp>

#include "havelock/io/text/write_file.hpp"
#include "havelock/model/solved_values.hpp"
#include "havelock/model/validate.hpp"
#include "support/scratch.hpp"
#include "unit/io/case/case_text.hpp"

using namespace havelock;
using Catch::Contains;
using testing::read_extended;

namespace {

const std::string two_barges = R"(name = "fore"
modes = ["pitch", "heave"]
part = [{ name = "hull", mass = 7, box = { from = [-2, -1, -1], to = [2, 1, 1] } },
        { mass = 3, position = [0, 0, 4], radii_of_gyration = [1, 2, 3] }]
mode = [{ name = "bend", shape = [0, 0, "x^2"], mass = 4, stiffness = 5, damping = 6 }]
point = [{ name = "bow", position = [2, 0, 1] }]
[[body]]
name = "aft"
mesh = "box"
point = [{ position = [-2, 0, 1] }]
plate = [{ position = [0, 0, -1], diameter = 2, cd = 3 }]
quadratic_damping = [1, 2, 3, 4, 5, 6]
[[joint]]
type = "hinge"
bodies = ["fore", "aft"]
position = [1, 2, 3]
axis = [0, 2, 0]
stiffness = 8
damping = "optimal"
[[joint]]
name = "tether"
type = "spring"
bodies = "aft"
position = [0, 0, -1]
to = [0, 0, -10]
tension = 9
damping = 10
[[section]]
body = "aft"
position = [0.5, 0, 0]
[[relative_motion]]
name = "gangway"
points = ["bow", "point2"]
[[sea]]
spectrum = "PM"
significant_height = 2
heading = 30
seed = 5
swell = [{ omega = [0.5, 1], density = [1, 2] }, { significant_height = 1, peak_period = 15, heading = 60 }]
)";

}  // namespace

TEST_CASE("Each key of a structure reaches its field") {
    const Case input = read_extended(two_barges);
    const Body& fore = input.bodies.at(0);
    CHECK(fore.modes == std::vector{RigidMode::pitch, RigidMode::heave});
    const std::vector<Part>& parts = fore.parts;
    CHECK((parts.at(0).name == "hull" && parts[0].mass == 7 && !parts[0].position));
    CHECK(parts[0].box.value_or(PartBox{}).to == Vec3{2, 1, 1});
    CHECK((parts.at(1).name == "part2" && parts[1].position == Vec3{0, 0, 4} && !parts[1].box));
    CHECK(parts[1].radii_of_gyration == Vec3{1, 2, 3});
    const FurtherMode& bend = fore.further_modes.at(0);
    CHECK((bend.name == "bend" && bend.mass == 4 && bend.stiffness == 5 && bend.damping == 6 && bend.where.line == 11));
    CHECK(bend.shape({3, 0, 0}) == Vec3{0, 0, 9});

    const Joint& hinge = input.joints.at(0);
    CHECK((hinge.name == "joint1" && hinge.type == JointType::hinge && hinge.where.line == 19));
    CHECK(hinge.bodies == std::vector<std::string>{"fore", "aft"});
    CHECK((hinge.position == Vec3{1, 2, 3} && hinge.axis == Vec3{0, 2, 0}));
    CHECK((hinge.stiffness == 8 && hinge.optimal_damping && hinge.damping == 0));
    const Joint& tether = input.joints.at(1);
    CHECK((tether.type == JointType::spring && tether.bodies.size() == 1 && tether.to == Vec3{0, 0, -10}));
    CHECK((tether.tension == 9 && tether.damping == 10 && !tether.optimal_damping));
    const Section& section = input.sections.at(0);
    CHECK((section.name == "section1" && section.body == "aft" && section.position.x == 0.5));
    CHECK(section.normal == Vec3{1, 0, 0});
}

TEST_CASE("Each key of the seas reaches its field") {
    const SeaCase seas = read_extended(two_barges).sea;
    CHECK(seas.relative_motions.at(0).points == std::vector<std::string>{"bow", "point2"});
    CHECK((seas.points.at(1).body == 1 && seas.plates.at(0).body == 1 && seas.plates[0].area == Approx(pi)));
    CHECK((seas.quadratic_damping.at(0).body == 1 && seas.quadratic_damping[0].matrix[5][5] == 6));
    const SeaCondition& storm = seas.conditions.at(0);
    CHECK((storm.name == "sea1" && storm.seed == 5 && storm.time_series && storm.duration == 10800));
    CHECK(storm.systems.at(0).spectrum.shape == sea::Shape::pierson_moskowitz);
    CHECK((storm.systems.at(1).spectrum.shape == sea::Shape::table && storm.systems[1].heading == 30));
    CHECK((storm.systems.at(2).spectrum.peak_period == 15 && storm.systems[2].heading == 60));
}

TEST_CASE("A limit is in degrees for an angle, and for nothing else") {
    const testing::ScratchFolder folder;
    io::write_file(folder / "scatter.csv", "Hs,Tp,count\n1,6,4\n2,7,3\n");
    const auto limit_on = [&](const std::string& response) {
        const std::string climate = "[long_term]\nscatter = 'scatter.csv'\nlimit.standard_deviation = 180\n";
        const Case input =
            read_extended(two_barges + climate, {"long_term.limit.response=" + response}, folder / "tank.toml");
        return input.sea.long_term.value_or(LongTerm{}).limits.at(0).value;
    };
    for (const char* angle : {"fore.pitch", "aft.yaw", "joint1.motion"}) CHECK(limit_on(angle) == Approx(pi));
    for (const char* other : {"fore.heave", "fore.bend", "fore.holding.roll", "aft.mooring.pitch", "tether.motion"}) {
        CHECK(limit_on(other) == 180);
    }
}

TEST_CASE("What a program leaves unnamed gets the names that a file gives") {
    Case input = read_extended(two_barges);
    CHECK_FALSE(model::with_default_names(input));
    input.joints[1].name = input.sections[0].name = input.bodies[0].further_modes[0].name = "";
    const Case named = model::with_default_names(input).value_or(input);
    CHECK((named.joints[1].name == "joint2" && named.sections[0].name == "section1"));
    CHECK((named.bodies[0].further_modes[0].name == "mode1" && named.bodies[0].name == "fore"));
}

TEST_CASE("A coupling matrix is over all modes or the rigid ones") {
    const auto with_diagonal = [](int size) {
        std::string ones = "1";
        for (int i = 1; i < size; ++i) ones += ",1";
        return read_extended(two_barges, {"coupling.mass=[" + ones + "]"});
    };
    CHECK(with_diagonal(12).coupling.mass.extent(1) == 12);
    CHECK(with_diagonal(13).coupling.mass(12, 12) == 1);
    CHECK_THROWS_WITH(with_diagonal(7), Contains("must have 13") && Contains("or 12"));
}

TEST_CASE("A mistake in a structure is named with its line") {
    const std::string joint = "[[joint]]\nbodies = ['body']\nposition = [0, 0, 0]\n";  // The next line is 10.
    const std::string mode = "[[body.mode]]\nshape = [0, 0, 'x^2']\n";
    const std::string part = "[[body.part]]\nmass = 1\n";
    const std::string box = "box = { from = [0, 0, 0], to = [1, 1, 1] }\n";
    const std::pair<std::string, std::string> mistakes[] = {
        {joint, "7: joint.0 needs type"},
        {joint + "type = 'hnge'", "10: joint.0.type cannot be the text \"hnge\"; did you mean 'hinge'?"},
        {joint + "type = 'hinge'", "7: joint.0 needs an axis"},
        {joint + "type = 'slider'", "7: joint.0 needs an axis"},
        {joint + "type = 'spring'", "7: joint.0 is a spring, so it needs an axis, or its other end"},
        {joint + "type = 'hinge'\naxis = [0, 0, 0]", "11: joint.0.axis has no length"},
        {joint + "type = 'spring'\naxis = [0, 0, 1]\nto = [0, 0, 1]", "12: joint.0.to cannot be given as well"},
        {joint + "type = 'spring'\nto = [0, 0, 0]", "11: joint.0.to is the same point as position"},
        {joint + "type = 'ball'\nto = [0, 0, 1]", "11: joint.0.to is only for a spring"},
        {joint + "type = 'ball'\ntension = 1", "11: joint.0.tension is only for a spring"},
        {joint + "type = 'ball'\ndamping = 'optimal'", "11: joint.0.damping can be \"optimal\" only about one axis"},
        {joint + "type = 'ball'\ndamping = 'best'", "11: joint.0.damping is the text \"best\""},
        {joint + "type = 'ball'\ndamping = -1", "11: joint.0.damping is -1, but must be zero or more"},
        {joint + "type = 'rigid'\nstiffness = 1", "11: joint.0.stiffness does nothing in a rigid joint"},
        {joint + "type = 'rigid'\ndamping = 'optimal'", "11: joint.0.damping does nothing in a rigid joint"},
        {joint + "type = 'ball'\n" + joint + "type = 'ball'\nname = 'joint1'", "15: joint.1.name repeats the name"},
        {"[joint]\ntype = 'ball'\nposition = [0, 0, 0]\nbodies = ['hull']", "10: there is no body named 'hull'"},
        {"[joint]\ntype = 'ball'\nposition = [0, 0, 0]\nbodies = ['body', 'ground']",
         "10: joint.0.bodies names 'ground'"},
        {"[[joint]]\ntype = 'ball'\nbodies = []", "9: joint.0.bodies has 0 names"},
        {"[[joint]]\ntype = 'ball'\nbodies = ['a', 'b', 'c']", "9: joint.0.bodies has 3 names"},
        {"[[joint]]\ntype = 'ball'\nbodies = ['body', 'body']", "9: joint.0.bodies joins 'body' to itself"},
        {"[[section]]\nposition = [0, 0, 0]\nbody = 'hull'", "9: there is no body named 'hull'; name one of body"},
        {"[[section]]\nposition = [0, 0, 0]\nnormal = [0, 0, 0]", "9: section.0.normal has no length"},
        {"[[body]]\nmesh = 'box'\n[[section]]\nposition = [0, 0, 0]", "9: section.0.body must name a body"},
        {"modes = ['heve']", "7: body.0.modes.0 cannot be the text \"heve\"; did you mean 'heave'?"},
        {"modes = ['heave', 'heave']", "7: body.0.modes has 'heave' twice"},
        {"fixed = true\nmodes = ['heave']", "8: body.0.modes frees modes of a body that is fixed"},
        {"[[body.mode]]", "7: body.0.mode.0 needs shape or file"},
        {mode + "file = 'a.csv'", "9: body.0.mode.0.file cannot be given as well"},
        {mode + "name = 'pitch'", "9: body.0.mode.0.name is 'pitch', which is a rigid mode"},
        {mode + "mass = -1", "9: body.0.mode.0.mass is -1, but must be zero or more"},
        {mode + mode + "name = 'mode1'", "11: body.0.mode.1.name repeats the name"},
        {part, "7: body.0.part.0 needs box or position"},
        {part + box + "radii_of_gyration = [1, 1, 1]", "10: body.0.part.0.radii_of_gyration follows from the box"},
        {"mass = 1\n" + part + box, "7: body.0.mass follows from the body's parts"},
        {"inertia = [1, 1, 1]\n" + part + box, "7: body.0.inertia follows from the body's parts"},
        {"[[body.part]]\nmass = 0\n" + box, "7: body.0.part has no mass in all"},
        {"[[relative_motion]]\npoints = ['a']", "8: relative_motion.0.points must have 2 values, but has 1"},
        {"[[relative_motion]]\npoints = ['a', 'b']", "8: relative_motion.0.points names 'a', but there is no such"},
    };
    for (const auto& [text, message] : mistakes)
        CHECK_THROWS_WITH(read_extended(text), Contains("tank.toml:" + message));
}

TEST_CASE("A case that is built in C++ gets the checks of a file") {
    const Case sound = read_extended(two_barges);
    const std::pair<void (*)(Case&), const char*> mistakes[] = {
        {[](Case& c) { c.bodies[1].yaw = 1000; }, "body.1.yaw is 1000, but must be from -720 to 720 (degrees)"},
        {[](Case& c) { c.bodies[0].name = "a\nb"; }, "body.0.name must be one line"},
        {[](Case& c) { c.bodies[0].modes = {{static_cast<RigidMode>(6)}}; }, "body.0.modes cannot be '6'"},
        {[](Case& c) { c.bodies[0].further_modes[0].shape = {}; }, "body.0.mode.0 needs shape"},
        {[](Case& c) { c.bodies[0].parts[0].position = Vec3{}; }, "part.0.position cannot be given as well as box"},
        {[](Case& c) { c.bodies[0].parts[1].position.reset(); }, "part.1 needs box or position"},
        {[](Case& c) { c.bodies[0].parts[1].mass = std::nan(""); }, "part.1.mass is nan, but must be a finite"},
        {[](Case& c) { c.joints[0].axis = Vec3{}; }, "tank.toml:19: joint.0.axis has no length"},
        {[](Case& c) { c.joints[1].bodies = {"stern"}; }, "tank.toml:26: there is no body named 'stern'"},
        {[](Case& c) { c.joints.resize(10'001, {.type = JointType::ball, .bodies = {"aft"}}); },
         "joint has 10001 tables, but the limit is 10000"},
        {[](Case& c) { c.coupling.damping = Array<double, 2>(9, 16); }, "is 9×16, but must be 13×13, or 12×12"},
        {[](Case& c) { c.output.formats = {{"pdf"}}; }, "output.formats cannot be 'pdf'"},
        {[](Case& c) { c.output.animation.frames = -1; }, "frames is -1, but must be a whole number from 0 to 240"},
        {[](Case& c) { c.sea.plates[0].cd = -1; }, "body.1.plate.0.cd is -1"},
        {[](Case& c) { c.sea.quadratic_damping[0].matrix[1][1] = -1; }, "body.1.quadratic_damping is -1 in mode 2"},
        {[](Case& c) { c.sea.conditions[0].percentiles = {0.9}; }, "sea.0.percentiles includes 0.9"},
        {[](Case& c) { c.sea.conditions[0].systems[2].spectrum.gamma = 0.5; }, "sea.0.swell.1.gamma is 0.5"},
    };
    for (const auto& [spoil, message] : mistakes) {
        Case input = sound;
        spoil(input);
        CHECK_THROWS_WITH(model::validate(input), Contains(message));
    }
}

TEST_CASE("A raft of 150 bodies and 300 joints is within the limits") {
    std::string raft;
    for (int b = 2; b <= 150; ++b) raft += "[[body]]\nmesh = 'box'\n";
    for (int j = 0; j < 300; ++j) {
        raft += fmt::format("[[joint]]\ntype = 'ball'\nposition = [0, 0, 0]\nbodies = ['body{}', 'body{}']\n",
                            j % 150 + 1, (j + 1) % 150 + 1);
    }
    CHECK(read_extended(raft).joints.at(299).name == "joint300");
}

TEST_CASE("The digest takes the keys that stored checkpoints have, and no others") {
    const auto bytes = [](std::initializer_list<double> numbers) {
        std::vector<std::string> all;
        for (const double& number : numbers) all.emplace_back(reinterpret_cast<const char*>(&number), sizeof number);
        return all;
    };
    const auto values = model::keys::solved_values(read_extended(two_barges, {"solver.method=iteration"}));
    CHECK(values.water == bytes({10, 1025, 9.80665}));
    CHECK(values.others == bytes({0, 0, 2}));
}
