#include <catch2/catch.hpp>
#include <numeric>

#include "havelock/io/export/capytaine.hpp"
#include "havelock/io/results/tables.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/model/variables.hpp"

using namespace havelock;
using Catch::Contains;

namespace {

/// Bodies a and b with these further modes, in one wave. A matrix entry is 100 i + j.
Results results_with_modes(const std::vector<FurtherModeResults>& further) {
    Results results;
    results.omega = {pi};
    results.headings = {0};
    for (const char* name : {"a", "b"}) results.bodies.emplace_back().name = name;
    results.further_modes = further;
    const model::ModeTable modes(results);
    results.added_mass = Array<double, 3>(1, modes.size(), modes.size());
    results.excitation = results.froude_krylov = Array<Complex, 3>(1, 1, modes.size());
    for (int i = 0; i < modes.size(); ++i) {
        results.dofs.push_back(modes.dof_name(i));
        results.excitation(0, 0, i) = {0, 1.0 * i};
        std::iota(&results.added_mass(0, i, 0), &results.added_mass(0, i, 0) + modes.size(), 100 * i);
    }
    return results;
}

std::string table_text(const Results& results, const std::string& name) {
    const std::vector<io::CsvTable> tables = io::csv_tables(results);
    const auto found = std::ranges::find(tables, name, &io::CsvTable::name);
    return found == tables.end() ? "" : found->text();
}

}  // namespace

TEST_CASE("Further modes add columns after the rigid ones") {
    const Results results = results_with_modes({{"bend", 1, {}}});
    const std::string matrix = table_text(results, "added_mass");
    CHECK_THAT(matrix, Contains(",yaw-yaw (kg m^2),surge-bend (kg),") && Contains(",roll-bend (kg m),"));
    CHECK_THAT(matrix, Contains(",1105,,,,,,,1200,1201,1202,1203,1204,1205,\n"));
    CHECK_THAT(matrix, Contains(",1111,612,712,812,912,1012,1112,1206,1207,1208,1209,1210,1211,1212\n"));
    CHECK_THAT(table_text(results, "excitation"), Contains(",bend amplitude (N/m),bend phase (deg)\n") &&
                                                      Contains(",5,90,,\n") && Contains(",11,90,12,90\n"));
}

TEST_CASE("A column that bodies name differently is called by its number") {
    const Results results = results_with_modes({{"bend", 0, {}}, {"twist", 0, {}}, {"flap", 1, {}}});
    CHECK_THAT(table_text(results, "excitation"),
               Contains(",mode 7 amplitude (N/m),mode 7 phase (deg),twist amplitude (N/m),") &&
                   Contains(",5,90,12,90,13,90\n") && Contains(",11,90,14,90,,\n"));
}

TEST_CASE("Joints keep their units and their places, with or without a motion or power") {
    Results results = results_with_modes({});
    for (const char* name : {"ball", "hinge", "ram"}) results.joints.emplace_back().name = name;
    results.joints[1].turns = true;
    for (const int joint : {1, 2}) (results.joints[joint].optimal_damping = Array<double, 2>(1, 1))(0, 0) = joint;
    results.sea.long_term.emplace().power = {{.joint = "ram", .matrix = {}, .annual_energy = 7}};
    CHECK_THAT(table_text(results, "joint_optimal_damping"),
               Catch::EndsWith("joint,joint_optimal_damping,joint_optimal_damping unit\n"
                               "3.141592653589793,2,0,hinge,1,N m s/rad\n"
                               "3.141592653589793,2,0,ram,2,N s/m\n"));
    const model::Variables list(results);
    const model::Values energy = list.values(list["annual_energy"]);
    CHECK((energy.is_gap(0) && energy.is_gap(1) && energy.numbers[2] == 7));
    CHECK(table_text(results, "joint_load").empty());
}

TEST_CASE("A NaN that is no gap is refused") {
    Results results = results_with_modes({});
    results.added_mass(0, 1, 2) = std::nan("");
    CHECK_THROWS_AS(io::results_json(results), Error);
    CHECK_THROWS_AS(io::results_netcdf(results), Error);
    CHECK_THROWS_AS(table_text(results, "added_mass"), Error);
}

TEST_CASE("Any name of a sea can stand in results.nc") {
    Results results = results_with_modes({});
    for (const std::string& name : {std::string("a/b "), std::string(300, 'x'), std::string(301, 'x')}) {
        SeaStateResults& sea = results.sea.states.emplace_back();
        sea.name = name;
        sea.time_series = {{"elevation", "m", {1, 2}}};
    }
    CHECK_THAT(io::results_netcdf(results), Contains("history_a%2Fb%20"));
}

TEST_CASE("Time series that are too large for results.nc are named there") {
    Results results = results_with_modes({});
    SeaStateResults& sea = results.sea.states.emplace_back();
    sea.name = "long";
    sea.time_series.resize(4000, {"response", "m", {}});
    sea.time_series[0].values.resize(10000);
    const std::string file = io::results_netcdf(results);
    CHECK(file.size() < 1'000'000);
    CHECK_THAT(file.substr(0, 2000), Contains("left_out_for_size") && Contains("history_long"));
}
