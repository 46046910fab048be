#include <catch2/catch.hpp>

#include "havelock/core/numbers.hpp"
#include "havelock/io/deck/deck.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "support/input_files.hpp"
#include "support/reference.hpp"

namespace havelock::io {
namespace {

using Catch::Contains;

/// Half of a box from x = 0 to 4, y = -1 to 1 and z = -1 to 0, with ULEN = 2.
constexpr std::string_view half_box_gdf =
    "box\n2 9.81\n0 1\n4\n0 0 -1 0 1 -1 4 1 -1 4 0 -1\n0 1 -1 0 1 0 4 1 0 4 1 -1\n"
    "4 0 -1 4 1 -1 4 1 0 4 0 0\n0 0 -1 0 0 0 0 1 0 0 1 -1\n";
const std::string box_entry = "BOX.GDF\n0 0 0 0\n1 1 1 1 1 1\n";
const std::string pot_start = "a \"box\"\n-1\n1 1\n2\n1 4\n1\n0\n";
const std::string frc_start = "t\n1 1 1 1 0 0 0 0 0\n";

/// A 6×6 or larger table with `diagonal`, and `corner` in row 1 of the last column.
std::string table_text(const std::vector<double>& diagonal, double corner = 0) {
    std::string text;
    for (std::size_t i = 0; i < diagonal.size(); ++i) {
        for (std::size_t j = 0; j < diagonal.size(); ++j) {
            text += fmt::format("{} ", i == j ? diagonal[i] : i == 0 && j + 1 == diagonal.size() ? corner : 0);
        }
        text += '\n';
    }
    return text;
}

/// 1000 kg, with its centre 2 m below the origin and inertias of 100, 200 and 300 about it.
const std::string rigid_mass =
    "1000 0 0 0 -2000 0\n0 1000 0 2000 0 0\n0 0 1000 0 0 0\n0 2000 0 4100 0 0\n-2000 0 0 0 4200 0\n0 0 0 0 0 300\n";

struct DeckFiles : testing::InputFiles {
    DeckFiles() {
        write("box.gdf", half_box_gdf);
        write("box.cfg", "Title of a run, IRR=1\nIPERIN=2\n");
        write("box.pot", pot_start + "1\n" + box_entry);
        write("box.frc", frc_start + "0\n9*0\n0\n0\n");
    }
    std::string text(const std::string& name = "box.pot") const {
        return import_deck(folder() / name, folder()).case_text;
    }
    std::string refusal(const std::string& name = "box.pot") const {
        return testing::refusal_of([&] { text(name); });
    }
    std::string warnings(const std::string& name = "box.pot") const {
        std::string all;
        for (const Warning& warning : import_deck(folder() / name, folder()).warnings) all += warning.message + '\n';
        return all;
    }
};

std::string nemoh_cal(const std::string& phase_origin, const std::string& modes, const std::string& rest) {
    return fmt::format(
        "--- Environment\n1000.\n9.81\n20. ! DEPTH\n{0}\n--- Bodies\n1\n--- Body 1\n'C:\\runs\\box.gdf' ! mesh\n"
        "16 4\n{1}{1}1\nremark\n--- Load cases\n{2}",
        phase_origin, modes, rest);
}

const std::string nemoh_modes =
    "6\n1 1 0 0 0 0 0\n1 0 1 0 0 0 0\n1 0 0 1 0 0 0\n2 1 0 0 0 0 -1\n2 0 1 0 2 0 -1\n2 0 0 1 2 0 0\n";

std::string hams_control(int type, const std::string& more = "") {
    return fmt::format(
        "--HAMS Control file--\n Waterdepth -50.D0\n#Start\n 0_inf_frequency_limits 0 # remark\n"
        " Input_frequency_type {}\n Number_of_frequencies -2\n Minimum_frequency_Wmin 1.D0\n"
        " Frequency_step 3.0D0\n Number_of_headings 2\n 0 90\n Reference_body_center 0 0 -1\n"
        " Wave-diffrac-solution 2\n Number of threads 8\n{}--End HAMS Control file--\n1--deepwater\n",
        type, more);
}

constexpr std::string_view hams_hull = "1 3 0 0\n1 0 0 -1\n2 0 1 -1\n3 1 0 -1\n#\n1 3 1 2 3\n";

}  // namespace

TEST_CASE("a WAMIT deck is found from any of its files") {
    const DeckFiles deck;
    deck.write("FNAMES.WAM", testing::as_windows_unicode("BOX.CFG\nBox.pot\nbox.frc\n"));
    const std::string name = GENERATE("fnames.wam", "box.pot", "box.frc", "box.cfg", "");
    CHECK_THAT(deck.text(name), Contains("title = \"a \\\"box\\\"\"") && Contains("depth = inf") &&
                                    Contains("gravity = 9.81") && Contains("omega = [1, 4]") &&
                                    Contains("limits = false") && Contains("mesh = \"box.gdf\""));
    CHECK(deck.warnings(name).empty());
    CHECK_THAT(import_deck(deck.folder() / name, deck.folder() / "cases").case_text, Contains("\"../box.gdf\""));
}

TEST_CASE("IPERIN says what the waves are") {
    const DeckFiles deck;
    const auto [line, expected] = GENERATE(table<std::string, std::string>(
        {{"NUMHDR=1", "period = [1, 4]"},
         {"iperio = 2", "omega = [1, 4]"},
         {"IPERIN=3", fmt::format("omega = [{:.12g}, {:.12g}]", std::sqrt(9.81 / 2), std::sqrt(9.81 * 2))},
         {"IPERIN=4 (k ULEN)", "wavenumber = [0.5, 2]"}}));
    deck.write("box.cfg", line);
    CHECK_THAT(deck.text(), Contains(expected));
    deck.write("box.cfg", "");
    CHECK_THAT(deck.warnings(), Contains("taken as periods"));
}

TEST_CASE("series, groups and limits are expanded") {
    const DeckFiles deck;
    deck.write("box.pot", "t\n30\n1 1\nNPERGROUP=2\n-8\n-0.3 0.1\n2\n0.6\n0.5\n-3\n0 45\n1\n" + box_entry);
    CHECK_THAT(deck.text(), Contains("omega = { from = 0.1, to = 0.6, step = 0.1 }") && Contains("limits = true") &&
                                Contains("headings = [0, 45, 90]") && Contains("depth = 30"));
}

TEST_CASE("version 6 layouts are read") {
    const DeckFiles deck;
    deck.write("box.pot",
               "t\n0 ISOR\n30 1 2 -3 0 HBOT XBODY\n1 1\n1 1 1 1 1 1\n0 NEWMDS\n0 0 0 0 IQUAD\n1\n0.5\n1\n45\n");
    CHECK_THAT(deck.text(),
               Contains("position = [1, 2, -3]") && Contains("omega = [0.5]") && Contains("headings = [45]"));
    deck.write("box.pot", pot_start + "2\n" + box_entry + "0\n" + box_entry + "2 NEWMDS\n");
    deck.write("box.frc", frc_start + "0\n9*0\n0\n9*0\n");
    CHECK_THAT(deck.text(), Contains("name = \"box\"") && Contains("name = \"box_2\""));
    CHECK_THAT(deck.warnings(), Contains("2 generalised modes of 'box_2'"));
}

TEST_CASE("radii about the origin become radii about a centre of gravity above the centre of buoyancy") {
    const DeckFiles deck;
    deck.write("box.frc", frc_start + "-0.75\n1.25 0 1.224744871391589\n0 3 0\n1.224744871391589 0 2.5\n0\n0\n");
    const deck::Body body = deck::read_wamit(deck.folder() / "box.pot").bodies.at(0);
    CHECK(norm(body.center_of_gravity.value_or(Vec3{}) - Vec3{2, 0, -0.75}) < 1e-12);
    CHECK(norm(body.radii_of_gyration.value_or(Vec3{}) - Vec3{1, std::sqrt(9 - 4 - 0.5625), 1.5}) < 1e-12);
    deck.write("box.frc", frc_start + "0\n1 0 0\n0 3 0\n0 0 3\n0\n0\n");
    CHECK_THAT(deck.text(), Contains("radii_of_gyration = [1, 2.2360679775, 2.2360679775]"));
    deck.write("box.frc", frc_start + "-1\n2 0 0\n0 3 0\n0 0 3\n0\n0\n");
    CHECK_THAT(deck.text(), Contains("[24600, 0, -16400]"));  // 8,200 kg times (4 - 1) m² and 2 × -1 m²
}

TEST_CASE("a mass matrix is split into a rigid body and the rest") {
    const DeckFiles deck;
    deck.write("stiff.dat", "moorings\n" + table_text({1, 2, 3, 4, 5, 6}));
    deck.write("box.frc", frc_start + "1000\n0 0 -2\n1\n" + rigid_mass + "0\n2\nstiff.dat\n1\n30\n1\n9 0 -1\n");
    CHECK_THAT(deck.text(), Contains("density = 1000") && Contains("mass = 1000\n") &&
                                Contains("inertia = [100, 200, 300]") && Contains("stiffness = [1, 2, 3, 4, 5, 6]") &&
                                Contains("headings = [0, 30]") && Contains("position = [9, 0, -1]") &&
                                !Contains("[coupling]"));
    deck.write("box.frc", frc_start + "1000\n0 0 0\n1\n" + table_text({1500, 1000, 1000, 7, 8, 9}) + "0\n0\n");
    CHECK_THAT(deck.text(), Contains("[coupling]\nmass = [500, 0, 0, 0, 0, 0]"));
}

TEST_CASE("matrices between bodies are turned to the global axes") {
    const DeckFiles deck;
    deck.write("box.pot", pot_start + "2\nbox.gdf\n0 9 0 90\n6*1\n" + box_entry);
    deck.write("box.frc", frc_start + "1025\n0 0 0 0 0 0\n0\n1\n" + table_text(std::vector<double>(12, 3), 7) + "0\n");
    const deck::Deck read = deck::read_wamit(deck.folder() / "box.pot");
    CHECK(read.bodies.at(1).damping(0, 0) == 3);
    CHECK(read.coupling_damping(1, 11) == Approx(7));
    CHECK(read.coupling_damping(0, 11) == Approx(0).margin(1e-12));
    CHECK(read.warnings.at(0).code == "deck_axes");
}

TEST_CASE("each body may have a force file of its own") {
    const DeckFiles deck;
    deck.write("box.pot", pot_start + "2\n" + box_entry + box_entry);
    deck.write("one.frc", frc_start + "0\n1 0 0\n0 3 0\n0 0 3\n0\n0\n");
    deck.write("two.frc", frc_start + "1\n0 0 -2\n1\n" + rigid_mass + "0\n0\n0\n0\n");
    deck.write("box.frc", "t\n1 1 1 -1 0 0 0 1 0\n12\n6*0 6*1\n1020\none.frc\ntwo.frc\n0\n0\n");
    const deck::Deck read = deck::read_wamit(deck.folder() / "box.pot");
    CHECK(read.water.density == 1020);
    CHECK(read.mean_drift);
    CHECK((read.bodies.at(0).fixed && read.bodies.at(0).radii_of_gyration));
    CHECK((!read.bodies.at(1).fixed && read.bodies.at(1).mass == 1000.0));
}

TEST_CASE("WAMIT options that Havelock lacks are named") {
    const DeckFiles deck;
    for (const std::string option : {"IWALLX0=1", "NPTANK(1)=(8-11)", "NPDIPOLE (1) = 2 4"}) {
        deck.write("box.cfg", "IWALLY0=0\n" + option);
        CHECK_THAT(deck.refusal(), Contains("box.cfg:2") && Contains(option.substr(0, 5)));
    }
    deck.write("box.cfg", "I2ND=1\nIFANCY=3\nILOWHI=1\n");
    deck.write("box.frc", "t\n1 1 1 -1 0 0 0 0 0 0 0 1\n6\n0 0 1 0 1 0\n0\n1 0 0\n0 3 0\n0 0 3\n");
    deck.write("box.pot", pot_start + "1\nbox.gdf\n0 0 0 30\n6*1\n");
    for (const char* option : {"I2ND", "IFANCY", "IOPTN(12)", "only 2 modes"}) {
        CHECK_THAT(deck.warnings(), Contains(option));
        CHECK_THAT(deck.text(), Contains(option));
    }
}

TEST_CASE("a faulty WAMIT deck is refused at its line") {
    const DeckFiles deck;
    deck.write("box.pot", "t\n30\n1 1\n-2000000000\n1 1\n");
    CHECK_THAT(deck.refusal(), Contains("box.pot:4") && Contains("20000"));
    deck.write("box.pot", pot_start + "1\nkeel.gdf\n");
    CHECK_THAT(deck.refusal(), Contains("box.pot:9") && Contains("keel.gdf"));
    deck.write("box.pot", "t\n30\n1 1\n2\n-1 0\n0\n1\n" + box_entry);
    CHECK_THAT(deck.refusal(), Contains("no wave"));
    deck.write("box.cfg", "IPERIN=7");
    CHECK_THAT(deck.refusal(), Contains("box.cfg:1") && Contains("1 to 4"));
    CHECK_THAT(deck.refusal("box.gdf"), Contains("not a deck"));
}

TEST_CASE("Nemoh decks of both versions are read") {
    const DeckFiles deck;
    deck.write("Nemoh.cal", nemoh_cal("5 0", nemoh_modes, "3 1 2\n2 0 90\n"));
    CHECK_THAT(deck.text("Nemoh.cal"),
               Contains("omega = [1, 1.5, 2]") && Contains("headings = [0, 90]") && Contains("position = [-5, 0, 0]") &&
                   Contains("reference_point = [2, 0, -1]") && Contains("depth = 20") && Contains("density = 1000"));
    CHECK(deck.warnings("Nemoh.cal").empty());

    deck.write("Nemoh.cal",
               nemoh_cal("0 0", nemoh_modes, "3 2 8 4\n0 0 0\n---\n0 0.1 10\n0\n0 0 180\n11 5 40 20\n1\n1\n---\n1\n"));
    deck.write("mechanics/Inertia.dat", rigid_mass);
    deck.write("mechanics/Kh.dat", table_text({0, 0, 1000 * 9.81 * 8, 1, 1000 * 9.81 * (32.0 / 3 + 4 + 2), 0}));
    CHECK_THAT(deck.text("Nemoh.cal"), Contains("period = [4, 8]") && Contains("center_of_gravity = [2, 0, -3]") &&
                                           Contains("x = [-20, 20], y = [-10, 10], points = [11, 5]"));
    CHECK_THAT(deck.warnings("Nemoh.cal"), Contains("QTF") && Contains("C44") && !Contains("C33") && !Contains("C55"));

    deck.write("Nemoh.cal",
               nemoh_cal("0 0", "3\n1 0.6 0.8 0 0 0 0\n2 1 0 0 0 0 0\n2 0 1 0 0 0 -1\n", "1 1 1\n1 0 0\n"));
    CHECK_THAT(deck.warnings("Nemoh.cal"), Contains("cal:12: this mode") && Contains("cal:14: this rotation"));
}

TEST_CASE("HAMS decks are read with each type of frequency") {
    const DeckFiles deck;
    const auto [type, expected] =
        GENERATE(table<int, std::string>({{1, fmt::format("omega = [{:.12g}, ", std::sqrt(9.80665))},
                                          {2, "wavenumber = [1, 4]"},
                                          {3, "omega = [1, 4]"},
                                          {4, "period = [1, 4]"},
                                          {5, "wavelength = [1, 4]"}}));
    deck.write("buoy/Input/ControlFile.in", hams_control(type));
    deck.write("buoy/Input/hullmesh.pnl", hams_hull);
    CHECK_THAT(deck.text("buoy"), Contains(expected) && Contains("depth = inf") && Contains("limits = false") &&
                                      Contains("headings = [0, 90]") && Contains("title = \"buoy\""));
    CHECK(deck.warnings("buoy").empty());
}

TEST_CASE("HAMS matrices are about the reference centre") {
    const DeckFiles deck;
    deck.write("ControlFile.in", hams_control(3, " New_option 1\n"));
    deck.write("HullMesh.pnl", hams_hull);
    const std::string ones = table_text({1, 1, 1, 1, 1, 1});
    deck.write("Hydrostatic.in",
               "Center of Gravity:\n0 0 -3\nBody Mass Matrix:\n" + rigid_mass + "External Linear Damping Matrix:\n" +
                   ones + "External Quadratic Damping Matrix:\n" + ones + "External Restoring Matrix:\n36*2\n");
    CHECK_THAT(deck.text("ControlFile.in"),
               Contains("inertia = [100, 200, 300]") && Contains("damping = [1, 1, 1, 1, 1, 1]") &&
                   Contains("stiffness = [\n  [2, 2, 2, 2, 2, 2],") && !Contains("[coupling]"));
    CHECK_THAT(deck.warnings("ControlFile.in"), Contains("quadratic") && Contains("New_option"));
}

TEST_CASE("the reference decks import") {
    const auto folder = testing::reference_path("");
    if (!folder) return;
    const auto text = [&](const char* name) {
        const ImportedDeck deck = import_deck(*folder / name, *folder);
        CHECK(deck.warnings.empty());
        return deck.case_text;
    };
    CHECK_THAT(text("cylinder"), Contains("from = 0.04, to = 21, step = 0.04") && Contains("depth = 3\n"));
    CHECK_THAT(text("ellipsoid"), Contains("from = 0.03, to = 9.24, step = 0.03") && Contains("depth = inf"));
    CHECK_THAT(text("rm3"), Contains("[0, 0, -0.72]") && Contains("[0, 0, -21.29]"));
    CHECK_THAT(text("volturnus"), Contains("from = 0.05, to = 5, step = 0.05") && Contains("from = -180, to = 180"));
    CHECK_THAT(text("moonpool"), Contains("wavenumber = [") && Contains("mass = 2411.14") && Contains("point_401"));
    CHECK_THAT(text("nemoh_nonsymmetrical/Nemoh.cal"), Contains("from = 0.1, to = 2, step = 0.0475"));
    CHECK_THAT(text("nemoh_nonsymmetrical/Nemoh_v3.cal"), Contains("from = 0.1, to = 2, step = 0.0475"));
    CHECK_THAT(import_deck(*folder / "volturnus/second_order.frc", *folder).case_text,
               Contains("inertia = [42491813760, 42491813760, 23700000000]") && Contains("IOPTN(12)") &&
                   !Contains("[coupling]"));
}

}  // namespace havelock::io
