#include "havelock/io/calculators/members_file.hpp"

#include "havelock/core/require.hpp"
#include "havelock/io/text/toml.hpp"

namespace havelock::io {
namespace {

constexpr int members_format = 1;

Vec3 plan_position(const Toml& value) {
    const std::vector<double> position = value.numbers(2);
    return {position[0], position[1], 0};
}

loads::Member read_geometry(const Toml& table, std::string_view kind, double diameter, const Water& water) {
    if (kind == "member")
        return {.start = table.at("from").point(), .end = table.at("to").point(), .diameter = diameter};
    if (kind == "pipeline") {
        return loads::seabed_pipeline(plan_position(table.at("from")), plan_position(table.at("to")), diameter, water);
    }
    const Vec3 position = plan_position(table.at("position"));
    return loads::vertical_pile(position.x, position.y, diameter, water);
}

loads::Member read_member(const Toml& table, std::string_view kind, const Water& water,
                          const MemberDefaults& defaults) {
    if (kind == "pile") {
        table.allow_only({"name", "position", "diameter", "cd", "cm"});
    } else {
        table.allow_only({"name", "from", "to", "diameter", "cd", "cm", "cl"});
    }
    const double diameter = defaults.diameter && !table.find("diameter")
                                ? *defaults.diameter
                                : table.at("diameter").number(Allowed::positive);
    require_positive("the diameter", diameter, " m", table.where());
    const MemberDefaults own{diameter, table.number("cd", Allowed::not_negative),
                             table.number("cm", Allowed::not_negative), table.number("cl")};
    loads::Member member = own.applied_to(defaults.applied_to(read_geometry(table, kind, diameter, water)));
    member.name = table.text("name").value_or("");
    member.where = table.where();
    return member;
}

}  // namespace

loads::Member MemberDefaults::applied_to(loads::Member member) const {
    member.cd = cd.value_or(member.cd);
    member.cm = cm.value_or(member.cm);
    member.cl = cl.value_or(member.cl);
    return member;
}

std::vector<loads::Member> parse_members(std::string_view text, const std::string& file, const Water& water,
                                         const MemberDefaults& defaults) {
    const Toml root = Toml::parse(text, file);
    if (const Toml* format = root.find("format"); format && format->integer(1, 1'000'000) > members_format) {
        format->refuse(fmt::format("is {:g}, but this version reads format {}; update Havelock", format->number(),
                                   members_format));
    }
    root.allow_only({"format", "pile", "member", "pipeline"});
    std::vector<loads::Member> members;
    for (const std::string_view kind : {"pile", "member", "pipeline"}) {
        int number = 0;
        for (const Toml* table : root.tables(kind)) {
            loads::Member& member = members.emplace_back(read_member(*table, kind, water, defaults));
            ++number;
            if (member.name.empty()) member.name = fmt::format("{} {}", kind, number);
        }
    }
    if (members.empty())
        throw InputError({file}, "there are no members; add a [[pile]], [[member]] or [[pipeline]] table");
    return members;
}

}  // namespace havelock::io
