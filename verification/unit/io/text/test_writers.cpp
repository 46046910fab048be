#include <bit>
#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/error.hpp"
#include "havelock/io/text/csv_writer.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/io/text/number_text.hpp"
#include "havelock/io/text/write_file.hpp"
#include "support/scratch.hpp"

using namespace havelock;

TEST_CASE("Written numbers read back exactly") {
    std::mt19937_64 random(1);
    for (int trial = 0; trial < 2000; ++trial) {
        const auto value = std::bit_cast<double>(random());
        if (!std::isfinite(value)) continue;
        std::string text;
        io::append_number(text, value);
        REQUIRE(std::strtod(text.c_str(), nullptr) == value);
    }
}

TEST_CASE("Scientific notation has seven digits and a capital E") {
    std::string text;
    for (const double value : {-1234.5678, -0.0, 9.9999999e-101, 1e-300}) io::append_scientific(text, value, 14);
    CHECK(text == " -1.234568E+03  0.000000E+00 1.000000E-100 1.000000E-300");
}

TEST_CASE("Scientific notation rounds as printf does, at ties and powers of ten too") {
    std::mt19937_64 random(2);
    std::uniform_real_distribution<double> exponent(-20, 30);
    for (int trial = 0; trial < 20000; ++trial) {
        const double power = std::pow(10, std::round(exponent(random)));
        const double tie = (1000000.5 + static_cast<double>(random() % 9000000)) * power;
        for (const double value : {-std::pow(10, exponent(random)), tie, power, std::nextafter(power, 0)}) {
            std::string text;
            io::append_scientific(text, value);
            char expected[32];
            std::snprintf(expected, sizeof expected, "%.6E", value);
            if (text != expected) FAIL(text << " is not " << expected);
        }
    }
}

TEST_CASE("No writer takes NaN or infinity") {
    for (const double value : {std::nan(""), infinity, -infinity}) {
        std::string text;
        CHECK_THROWS_AS(io::append_scientific(text, value), Error);
        CHECK_THROWS_AS(io::Json(value), Error);
        CHECK_THROWS_AS(io::Json(std::vector{Complex(0, value)}), Error);
        CHECK_THROWS_AS(io::CsvWriter({"a"}).add(value), Error);
    }
}

TEST_CASE("JSON keeps the order of keys and the shape of arrays") {
    Array<Complex, 2> array(2, 2);
    array(0, 1) = {1.5, -2};
    io::Json json;
    json.set("z", 1).set("text", "a\"\n\xff").set("array", array).set("z", true).set("none", std::optional<double>());
    json.set("empty", std::vector<std::string>{});
    CHECK(json.dump() == R"({
  "z": true,
  "text": "a\"\n�",
  "array": {
    "re": [[0,1.5],[0,0]],
    "im": [[0,-2],[0,0]]
  },
  "none": null,
  "empty": []
}
)");
}

TEST_CASE("Each array of numbers lands in its own place, whatever stands beside it") {
    const std::vector<double> numbers{1, std::nan("")};
    const io::Json shared(std::vector{0.5});
    io::Json json;
    json.set("a", std::vector{9.0}).set("b", std::vector{shared, io::Json("\"bytes\": [],\n"), shared});
    json.set("a", io::Json::numbers({.values = numbers.data(), .shape = std::array{2}, .has_gaps = true}));
    json.set("count", 3.0).set("seed", std::numeric_limits<std::uint64_t>::max());
    CHECK(json.dump() == R"({
  "a": [1,null],
  "b": [
    [0.5],
    "\"bytes\": [],\n",
    [0.5]
  ],
  "count": 3,
  "seed": 18446744073709551615
}
)");
    CHECK(shared.dump() == "[0.5]\n");
}

TEST_CASE("A user's text stays text") {
    io::CsvWriter csv({"name", "x (m)"});
    csv.add("a,\"b\"").add(-1).add(" =1+1").add(0.25);
    CHECK(csv.text() == "name,x (m)\n\"a,\"\"b\"\"\",-1\n' =1+1,0.25\n");
    CHECK(io::escape_xml("<a b='&\">\x01") == "&lt;a b=&#39;&amp;&quot;&gt;?");
    CHECK(io::printable("\033[2Ja\n") == "?[2Ja\n");
    CHECK(io::safe_file_name("../../x y") == "_._.__x_y");
    CHECK(io::safe_file_name("-rf") == "_rf");
    CHECK(io::safe_file_name("IEA-15.v2") == "IEA-15.v2");
    CHECK(io::safe_file_name("") == "unnamed");
}

TEST_CASE("A file is replaced whole, through a link too") {
    namespace fs = std::filesystem;
    const testing::ScratchFolder folder;
    io::write_file(folder / "a/b.txt", "first");
    fs::create_symlink("b.txt", folder / "a/link");
    io::write_file(folder / "a/link", "second");
    CHECK(folder.content("a/b.txt") == "second");
    CHECK(fs::is_symlink(folder / "a/link"));

    CHECK_THROWS_WITH(io::write_file(folder / "a", "third"), Catch::Contains("cannot write"));
    CHECK(std::distance(fs::recursive_directory_iterator(folder.path()), {}) == 3);
}
