#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/limits.hpp"
#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"
#include "support/input_files.hpp"

namespace havelock::io {

using Catch::Contains;
using testing::refusal_of;
using namespace std::string_view_literals;

TEST_CASE("every encoding and line end decodes to the same text") {
    const auto bytes =
        GENERATE("a\xC3\xA9\nb\n"sv, "\xEF\xBB\xBF\x61\xC3\xA9\r\nb\r\n"sv, "a\xE9\rb\r"sv, "a\xE9\r\nb\r\n\x1A"sv,
                 "\xFF\xFE\x61\0\xE9\0\r\0\n\0b\0\n\0"sv, "\xFE\xFF\0a\0\xE9\0\n\0b\0\n"sv, "a\0\xE9\0\n\0b\0\n\0"sv,
                 "\0a\0\xE9\0\n\0b\0\n"sv, "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0b\0\0\0\n\0\0\0"sv);
    CHECK(decode_text(bytes, "f") == "aé\nb\n");
}

TEST_CASE("characters beyond Latin-1 survive decoding") {
    CHECK(decode_text("\xFF\xFE\x3C\xD8\x0A\xDF"sv, "f") == "🌊");
    CHECK(decode_text("\x80 \x96 \x9F", "f") == "€ – Ÿ");
    CHECK(decode_text("ω \xB0", "f") == "ω °");
    CHECK(decode_text("1\u00A0\u22122", "f") == "1 -2");
}

TEST_CASE("binary data and broken UTF-16 are refused at their line") {
    CHECK_THAT(refusal_of([] { decode_text("one\ntwo\0three"sv, "f"); }), Contains("f:2") && Contains("binary"));
    CHECK_THAT(refusal_of([] { decode_text("\xFF\xFE\x3C\xD8\x41\0"sv, "f"); }), Contains("UTF-16"));
    CHECK_THAT(refusal_of([] { decode_text("\xFF\xFE\x41"sv, "f"); }), Contains("UTF-16"));
}

TEST_CASE("decoding any bytes twice changes nothing more") {
    std::mt19937 random(7);
    for (int trial = 0; trial < 500; ++trial) {
        std::string bytes = "x";
        for (int i = 0; i < 40; ++i) bytes += static_cast<char>(32 + random() % 224);
        const std::string text = decode_text(bytes, "f");
        REQUIRE(decode_text(text, "f") == text);
    }
}

TEST_CASE("files are found as Windows would find them") {
    const testing::InputFiles files;
    const auto hull = files.write("Meshes/Hull.GDF", "x");
    CHECK(find_file(files.folder() / "meshes\\hull.gdf") == hull);
    CHECK_THAT(refusal_of([&] {
                   find_file(files.folder() / "keel.gdf", {"case.toml", 4});
               }),
               Contains("case.toml:4") && Contains("keel.gdf"));
    CHECK_THAT(refusal_of([&] { read_text(files.folder()); }), Contains("is a folder"));
    files.write("Meshes/HULL.gdf", "y");
    CHECK(read_text(hull) == "x");
    CHECK_THAT(refusal_of([&] { find_file(files.folder() / "Meshes/hull.gdf"); }), Contains("letter case"));
}

TEST_CASE("a file past the size limit is refused with the figure") {
    const testing::InputFiles files;
    const auto path = files.write("huge.gdf", "");
    std::filesystem::resize_file(path, 2 * limits::file_bytes);
    CHECK_THAT(refusal_of([&] { read_bytes(path); }), Contains("2048 MiB") && Contains("1024 MiB"));
}

TEST_CASE("numbers are read as Fortran writes them") {
    CHECK(parse_number("1.D0") == 1.0);
    CHECK(parse_number("-2.5d-1") == -0.25);
    CHECK(parse_number("+.5E+001") == 5.0);
    CHECK(parse_number("0.1-101") == 1e-102);
    for (const char* word : {"", "-", "+-1", "nan", "inf", "1e999", "1.2.3", "1-2", "1.5-2.5", "3D", "0x10", "12m"}) {
        CAPTURE(word);
        CHECK_FALSE(parse_number(word));
    }
    CHECK(parse_integer("3.") == 3);
    CHECK_FALSE(parse_integer("3.5"));
    CHECK_FALSE(parse_integer("3e10"));
}

TEST_CASE("a list runs over lines and drops the rest of its last") {
    LineReader reader("1, 2 ! remark\n\n 2*3.D0 4 99 words\n0,1 ISX,ISY\n7(NPER)\n", "f");
    CHECK(reader.numbers(5, "x") == std::vector<double>{1, 2, 3, 3, 4});
    CHECK(reader.where().line == 3);
    CHECK(reader.numbers(2, "x") == std::vector<double>{0, 1});
    CHECK(reader.peek_numbers() == std::vector<double>{7});
    CHECK(reader.integer("x") == 7);
    CHECK_THAT(refusal_of([&] { reader.number("BETA"); }), Contains("ends before BETA"));
}

TEST_CASE("a list names what is wrong with it") {
    const auto refusal = [](std::string_view text, std::size_t count) {
        return refusal_of([&] { LineReader(text, "f").numbers(count, "XBODY"); });
    };
    CHECK_THAT(refusal("1 2\n3 NaN\n", 4), Contains("f:2") && Contains("XBODY") && Contains("'NaN'"));
    CHECK_THAT(refusal("1 9,81\n", 2), Contains("decimal comma"));
    CHECK_THAT(refusal("3,5 HBOT\n", 1), Contains("decimal comma"));
    CHECK_THAT(refusal("1 2\n", std::size_t{1} << 60), Contains("cut short"));
}

TEST_CASE("an excerpt is short and whole") {
    CHECK(excerpt(" a\x1B[0m ") == "a [0m");
    CHECK(excerpt(std::string(59, 'x') + "ééé") == std::string(59, 'x') + "...");
}

}  // namespace havelock::io
