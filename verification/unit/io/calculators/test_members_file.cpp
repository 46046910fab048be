#include "havelock/io/calculators/members_file.hpp"

#include "support/wave_checks.hpp"

using namespace havelock;
using Catch::Contains;

TEST_CASE("a members file gives piles, members and pipelines") {
    const auto members = io::parse_members(R"(
        format = 1
        [[pile]]
        position = [3, 4]
        cd = 0.65
        [[member]]
        name = "brace"
        from = [0, 0, -20]
        to = [5, 0, 2]
        diameter = 0.8
        [[pipeline]]
        from = [0, -5]
        to = [0, 5]
        diameter = 0.5)",
                                           "m.toml", {20}, {.diameter = 2, .cd = 1.05});
    REQUIRE(members.size() == 3);
    CHECK(members[0].name == "pile 1");
    CHECK(members[0].start == Vec3{3, 4, -20});
    CHECK(members[0].diameter == 2);
    CHECK(members[0].cd == 0.65);
    CHECK(members[1].name == "brace");
    CHECK(members[1].end == Vec3{5, 0, 2});
    CHECK(members[1].cd == 1.05);
    CHECK(members[2].start == Vec3{0, -5, -19.75});
    CHECK(members[2].cl == 0.9);
}

TEST_CASE("a faulty members file is refused with its place") {
    const auto refusal = [](std::string_view text) {
        return testing::refusal_of([&] { io::parse_members(text, "m.toml", {20}); });
    };
    CHECK_THAT(refusal(""), Contains("m.toml") && Contains("no members"));
    CHECK_THAT(refusal("format = 2\n[[strut]]"), Contains("m.toml:1") && Contains("update"));
    CHECK_THAT(refusal("[[pile]]\nposition = [0, 0]\ndiamter = 1"), Contains("m.toml:3") && Contains("'diameter'"));
    CHECK_THAT(refusal("[[pile]]\nposition = [0, 0]"), Contains("diameter"));
    CHECK_THAT(refusal("[[pile]]\nposition = [0, 0]\ndiameter = nan"), Contains("m.toml:3"));
    CHECK_THAT(refusal("[[member]]\nfrom = [0, 0]\nto = [0, 0, 1]\ndiameter = 1"), Contains("m.toml:2"));
}
