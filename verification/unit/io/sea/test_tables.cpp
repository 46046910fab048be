#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/numbers.hpp"
#include "havelock/io/sea/read_tables.hpp"

using namespace havelock;
using Catch::Contains;

namespace {

io::Grid grid_of(std::string_view text) { return io::split_grid(text, "data.csv"); }

/// With −7 for a gap, so that records can be compared.
std::vector<double> elevations_of(const sea::Record& record) {
    std::vector<double> values = record.elevation;
    for (double& value : values) value = std::isnan(value) ? -7 : value;
    return values;
}

std::vector<double> scatter_of(std::string_view text) {
    std::vector<ScatterCell> cells = io::read_scatter_diagram(grid_of(text)).cells;
    std::ranges::sort(cells, {}, &ScatterCell::weight);
    std::vector<double> values;
    for (const ScatterCell& cell : cells)
        values.insert(values.end(), {cell.significant_height, cell.period, cell.weight});
    return values;
}

}  // namespace

TEST_CASE("A record reads the same in every form") {
    const std::string text = GENERATE(
        as<std::string>{}, "time,elevation\n0,0.25\n0.5,-1.125\n1,\n1.5,2\n2,0.5\n",
        "0 0.25\n0.5   -1.125\n1.5\t2\n2 0.5", "Zeit;Höhe\n0;0,25\n0,5;-1,125\n1;NaN\n1,5;2\n2;0,5\n",
        "0,0 0,25\n0,5 -1,125\n1,5 2,0\n2,0 0,5\n",
        "\"t\",\"eta\"\n\"0\",\"0,25\"\n\"0,5\",\"-1,125\"\n\"1,5\",\"2\"\n\"2\",\"0,5\"\n",
        "sep=;\nBuoy 7, "
        "March;;\nDepth;42;\n;;\nt;z;\ns;cm;\n0;25;\n0.5;-112.5;\n1;-9999;\n1.5;200;\n2;50;\n;;\nMean;40;\n",
        "station,date,temperature,heave (mm)\nA1,2024-03-01T23:59:59.0Z,8,250\nA1,2024-03-01T23:59:59.5Z,8,-1125\n"
        "A1,2024-03-02T00:00:00.5Z,8,2000\nA1,2024-03-02T00:00:01Z,8,500\n",
        "1/2/2024 11:59:59 AM,0.25\n1/2/2024 11:59:59.5 AM,-1.125\n1/2/2024 12:00:00.5 PM,2\n1/2/2024 12:00:01 "
        "PM,0.5\n",
        "01.02.2024;10:00:00,0;0,25\n01.02.2024;10:00:00,5;-1,125\n01.02.2024;10:00:01,5;2\n01.02.2024;10:00:02,0;0,"
        "5\n",
        "#YY MM DD hh mm ss ELEV\n#yr mo dy hr mn s m\n2024 3 1 1 0 1.0 0.5\n2024 3 1 1 0 0.5 2\n2024 3 1 1 0 0.0 MM\n"
        "2024 3 1 0 59 59.5 -1.125\n2024 3 1 0 59 59.0 0.25\n",
        ",time (ms),level\n0,0,0.25\n1,500,-1.125\n2,1000,99.00\n3,1500,2\n4,2000,0.5\n",
        "Time (s) Elevation (m)\n\n0 0.25\n\n0.5 -1.125\nTime (s) Elevation (m)\n1.5 2\n2 0.5\n",
        "time,buoy,heave\n2024-03-01 10:00:00,A1,0.25\n2024-03-01 10:00:00.5,A1,-1.125\n2024-03-01 10:00:01.5,A1,2\n"
        "2024-03-01 10:00:02,A1,0.5\n",
        "time,buoy,heave\n,,mm\n1 Mar 2024 10:00:00,A,250\n1 Mar 2024 10:00:00.5,A,-1125\n1 Mar 2024 "
        "10:00:01.5,A,2000\n"
        "1 Mar 2024 10:00:02,A,500\n",
        "time,z\n45352,0.25\n45352.00000578704,-1.125\n45352.00001736111,2\n45352.00002314815,0.5\n",
        "time,z\n59:59.0,0.25\n59:59.5,-1.125\n00:00.5,2\n00:01.0,0.5\n");
    CAPTURE(text);
    const sea::Record record = io::read_record(grid_of(text));
    CHECK(record.time_step == Approx(0.5));
    CHECK_THAT(elevations_of(record), Catch::Approx(std::vector{0.25, -1.125, -7.0, 2.0, 0.5}));
}

TEST_CASE("A lone column, a chosen column and rounded times") {
    const auto lone = [](std::string_view text) {
        return elevations_of(io::read_record(grid_of(text), {.time_step = 1}));
    };
    CHECK(lone("0,25\n-0,5\n\n1,5\n2\n") == std::vector{0.25, -0.5, -7.0, 1.5, 2.0});
    CHECK(lone("eta\nmm\n250\n500\n") == std::vector{0.25, 0.5});
    CHECK(lone("eta\n1,25\n2,5\n1,5\n") == std::vector{1.25, 2.5, 1.5});
    CHECK(lone("t,eta\n1,25\n2,5\n3,5\n") == std::vector{25.0, 5.0, 5.0});
    CHECK_THROWS_WITH(lone("1,25\n2,5\n3,5\n"), Contains("data.csv:1") && Contains("decimal comma"));
    for (const char* column : {"3", "Gauge B", "gauge b (m)"})
        CHECK(io::read_record(grid_of("t,Gauge A (m),Gauge B (m)\n0.0,1,2\n0.5,3,4\n"), {.column = column}).elevation ==
              std::vector{2.0, 4.0});
    std::string rounded;
    for (int i = 0; i < 200; ++i) rounded += fmt::format("{:.1f},1.5\n", i / 1.28);
    CHECK(io::read_record(grid_of(rounded)).time_step == Approx(1 / 1.28).epsilon(5e-4));
}

TEST_CASE("A record that cannot be trusted is refused with its cause") {
    const auto [text, cause] =
        GENERATE(table<std::string, std::string>({{"", "empty"},
                                                  {"t,z\n#DIV/0!,0.1\n1,0.2\n2,0.3\n3,0.1\n", "data.csv:2"},
                                                  {"t,z\n0,0.1\n1,0.2\n2,0.3\nabout 3,0.1\n", "data.csv:5"},
                                                  {"t,z\n0,0.1 m\n1,0.2 m\n2,0.3 m\n", "'0.1 m'"},
                                                  {"time,eta\n", "no rows of numbers"},
                                                  {"0.1\n0.2\n0.3\n", "time step"},
                                                  {"t,a,b\n0.0,1,2\n0.5,3,4\n", "which column"},
                                                  {"t,z\n0,0.1\n1,0.2x\n2,0.3\n3,0.1\n", "data.csv:3: '0.2x'"},
                                                  {"t,z\n0,0.1\n1,0.2\n2,0.3\n3,0.1x\n", "data.csv:5"},
                                                  {"t,z\n0,0.1\n1,0.2\n1,0.3\n2,0.1\n", "repeats"},
                                                  {"t,z\n0,0.1\n1,0.2\n2,0.3\n1.5,0.1\n3,0.1\n", "goes back"},
                                                  {"t,z\n0,0.1\n1,0.2\n2,0.3\n3.5,0.1\n4.5,0.1\n", "usual step"},
                                                  {"t,z\n0,0.1\n1,0,2\n2,0.3\n3,0.1\n", "stray separator"},
                                                  {"t;z\n0;0.1\n1;0,2\n2;0.3\n3;0.1\n", "decimal points"},
                                                  {"t,z\n0,0.1\n1,0.2\n2,0.3\n1e12,0.1\n", "jumps"},
                                                  {"t,z\n0,0.1\n3600,0.2\n7200,0.3\n", "too far"}}));
    CHECK_THROWS_WITH(io::read_record(grid_of(text)), Contains(cause));
}

TEST_CASE("Annual maxima") {
    Warnings warnings;
    const auto maxima = [&](std::string_view text) { return io::read_annual_maxima(grid_of(text), {}, warnings); };
    CHECK(maxima("2001 7.5\n2002 8\n2003 6.25\n") == std::vector{7.5, 8.0, 6.25});
    CHECK(maxima("Year;Tp;Hs (cm)\n2001;12;750\n2002;13;800\n2003;11;625\n") == std::vector{7.5, 8.0, 6.25});
    CHECK(warnings.empty());
    CHECK(maxima("year,max\n2001,7.5\n2002,\n2003,99.00\n2004,8\n2005,6\n") == std::vector{7.5, 8.0, 6.0});
    CHECK(warnings.size() == 1);
    CHECK_THROWS_WITH(maxima("year\n2001\n2002\n"), Contains("no column"));
    CHECK_THROWS_WITH(maxima("year,hs\n2001,\n2002,\n"), Contains("no values"));
    CHECK_THROWS_WITH(maxima("year,hs\n2001,7.5\n2001,8\n"), Contains("comes again"));
}

TEST_CASE("A spectrum's table needs its unit") {
    const auto read = [](std::string_view text, const std::optional<std::string>& unit = {}) {
        sea::SpectrumParameters table;
        io::read_spectrum_table(grid_of(text), unit, table);
        return std::vector{table.omega.at(0) / (2 * pi), table.omega.at(1) / (2 * pi), table.density.at(0) * 2 * pi};
    };
    const std::vector values{0.1, 0.2, 3.0};
    const auto expected = Catch::Approx(values);
    CHECK_THAT(read("frequency (Hz),S(f)\n0.1,3\n0.2,1\n"), expected);
    CHECK_THAT(read("frequency,density (m2/Hz)\n0.2,1\n0.1,3\n"), expected);
    CHECK_THAT(read("period (s),density (cm2/Hz)\n5,10000\n10,30000\n"), expected);
    CHECK_THAT(read("omega;S\n0,6283185;0,4774648\n1,256637;1\n"), expected);
    CHECK_THAT(read("0.1 3\n0.2 1\n", "Hz"), expected);
    CHECK_THROWS_WITH(read("0.1 3\n0.2 1\n"), Contains("Hz or rad/s"));
    CHECK_THROWS_WITH(read("f (Hz),S\n0.1,3\n0.2,1\n", "rad/s"), Contains("correct one"));
    CHECK_THROWS_WITH(read("f,S\n0.1,3\n0.2,-1\n"), Contains("data.csv:3"));
}

TEST_CASE("A scatter diagram reads the same in every form") {
    const std::string text = GENERATE(
        as<std::string>{}, "Hs\\Tz,5.5,6.5\n0.5,10,20\n1.5,,1200\n",
        "North Sea, 1990-2020\n\n;5,5;6,5;Sum\n0,5;10;20;30\n1,5;0;1.200;1.200\nSum;10;1.220;1.230\n",
        "     5.5  6.5\n0.5  10   20\n1.5  -    1200\n", "Hs (m) / Tz (s)  5-6  6-7\n0-1  10  20\n1-2  0  1200\n",
        "Tz\\Hs,0.5,1.5\n5.5,10,0\n6.5,20,\"1,200\"\n", "Tz/Hs,5.5,6.5\n1.5,0,1200\n0.5,10,20\n",
        "Hs,Tz\n,5.5,6.5\n0.5,10,20\n1.5,,1200\n", ",,Tz\n,,5.5,6.5\nHs,0.5,10,20\n,1.5,,1200\n",
        "Tz (s),Hs (m),count\n5.5,0.5,10\n6.5,0.5,20\n5.5,1.5,0\n6.5,1.5,1200\n");
    CAPTURE(text);
    CHECK(scatter_of(text) == std::vector<double>{0.5, 5.5, 10, 0.5, 6.5, 20, 1.5, 6.5, 1200});
}

TEST_CASE("A scatter diagram's period, series and faults") {
    CHECK(io::read_scatter_diagram(grid_of("Hs/Tp,5,6\n1,1,2\n")).period == ScatterPeriod::peak);
    CHECK_FALSE(io::read_scatter_diagram(grid_of("Hs/T,5,6\n1,1,2\n")).period);
    CHECK(scatter_of("date,Hs,Tp\n2024-01-01,1.1,8.1\n2024-01-02,1.2,8.4\n2024-01-03,99,99\n") ==
          std::vector{1.125, 8.25, 2.0});
    CHECK_THROWS_WITH(scatter_of("Hs,Tp,dir,Anzahl\n1,6,0,4\n2,7,0,3\n"), Contains("counts"));
    CHECK_THROWS_WITH(scatter_of("Hs,5,6\n1,1,-2\n"), Contains("negative"));
    CHECK_THROWS_WITH(scatter_of("Hs,5,6\n0,1,2\n"), Contains("middle"));
    CHECK_THROWS_WITH(scatter_of("Hs,5,6\n1,1,2\n>2,1,1\n"), Contains("'>2'"));
    CHECK_THROWS_WITH(scatter_of("Hs,5,6\n1,1,2,3\n"), Contains("'Sum'"));
    CHECK_THROWS_WITH(scatter_of("Hs,5,6\n1,1,x\n"), Contains("not a number"));
    CHECK_THROWS_WITH(scatter_of("1,5.5,10\n1,6.5,20\n2,6.5,7\n"), Contains("titled Hs"));
    CHECK_THROWS_WITH(scatter_of("Hs,short,middle,long\n1,2,3,4\n2,5,6,7\n"), Contains("no row of periods"));
    CHECK_THROWS_WITH(scatter_of("1,5.5,10\n2,6.5,20\n"), Contains("titled Hs"));
}

TEST_CASE("Thousands separators are read or refused, and never taken for decimals") {
    const std::string mark = GENERATE(".", ",", " ", "'");
    const auto with_mark = [&](std::string text) {
        std::ranges::replace(text, '_', mark[0]);
        return text;
    };
    for (const char* text :
         {"Hs/Tp;5-7;7-9\n0-2;900;1_900\n2-4;0;12_050\n", "Hs;Tp;n\n1;6;900\n1;8;1_900\n3;8;12_050\n"})
        CHECK(scatter_of(with_mark(text)) == std::vector<double>{1, 6, 900, 1, 8, 1900, 3, 8, 12050});
    CHECK(scatter_of(with_mark("Hs/Tp;6;8\n1;5;1_900\n3;;1_000_000\n")) ==
          std::vector<double>{1, 6, 5, 1, 8, 1900, 3, 8, 1e6});
    Warnings warnings;
    const auto maxima = [&](const char* text) {
        return io::read_annual_maxima(grid_of(with_mark(text)), {}, warnings);
    };
    CHECK_THAT(maxima("year;Hs (cm)\n2001;950\n2002;1_020\n"), Catch::Approx(std::vector{9.5, 10.2}));
    const sea::Record record = io::read_record(grid_of(with_mark("t (ms);z (mm)\n500;250\n1_000;-1_125\n1_500;40\n")));
    CHECK(record.time_step == Approx(0.5));
    CHECK_THAT(record.elevation, Catch::Approx(std::vector{0.25, -1.125, 0.04}));
    if (mark != "." && mark != ",") return;
    CHECK(maxima("year;Hs\n2001;7_512\n2002;8\n2003;999\n2004;6_125\n") == std::vector{7.512, 8.0, 6.125});
    CHECK_THROWS_WITH(maxima("year;Hs (mm)\n2001;7_512\n2002;8_104\n"), Contains("csv:2") && Contains("7512 or 7.512"));
    CHECK_THROWS_WITH(scatter_of(with_mark("Hs/Tp;6;8\n1;50;1_900\n")), Contains("column 3 could be 1900"));
    CHECK_THROWS_WITH(scatter_of(with_mark("Hs/Tp;6;8\n0_5;900;1_900\n")), Contains("could be 1900"));
}

TEST_CASE("A scatter matrix may have remarks, but no counts under them") {
    for (const char* text :
         {"Hs/Tp;6;8;Remarks\n1;2;3;calm\n3;;4;\n", "Hs/Tp,6,8,Sum,Note\n1,2,3,5,calm, mostly\n3,,4,4\n",
          "Hs/Tp;6;8;Note;Sum\n1;2;3;;5\n3;;4;1 storm;4\n"})
        CHECK(scatter_of(text) == std::vector<double>{1, 6, 2, 1, 8, 3, 3, 8, 4});
    CHECK_THROWS_WITH(scatter_of("Hs/Tp,6,8,Remarks\n1,1,900,3\n"), Contains("has 3 counts"));
}

TEST_CASE("Damaged tables are read or refused, and nothing else") {
    std::mt19937 random(8);
    const std::string_view characters = "0123456789,;.:- \t\n\n\"#()eHsT";
    int refused = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        std::string text = trial % 2 == 0 ? "Hs/Tz,5,6\n1,1,2\n2,3,4\n" : "f (Hz);z\n0;0,1\n1;0,2\n10:00:02;3\n";
        for (int edit = 0; edit <= trial % 9; ++edit)
            text.replace(random() % text.size(), random() % 3, 1, characters[random() % characters.size()]);
        Warnings warnings;
        sea::SpectrumParameters table;
        for (int reader = 0; reader < 4; ++reader) {
            try {
                if (reader == 0) io::read_record(grid_of(text));
                if (reader == 1) io::read_annual_maxima(grid_of(text), {}, warnings);
                if (reader == 2) io::read_spectrum_table(grid_of(text), {}, table);
                if (reader == 3) io::read_scatter_diagram(grid_of(text));
            } catch (const InputError& error) {
                refused += std::string_view(error.what()).starts_with("data.csv");
            }
        }
    }
    CHECK(refused > 3000);
}
