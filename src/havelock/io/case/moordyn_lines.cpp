#include "havelock/io/case/moordyn_lines.hpp"

#include <algorithm>

#include "havelock/model/modes.hpp"
#include "havelock/model/placement.hpp"

namespace havelock::io {
namespace {

using Attachment = MoorDynFile::Attachment;

/// Lines of the file that follow each other, and the points before, between and after them.
struct Chain {
    std::vector<int> lines;
    std::vector<int> points;
};

class MoorDynImport {
public:
    MoorDynImport(const MoorDynFile& file, const MoorDynUse& use, Case& input) : file_(file), use_(use), input_(input) {
        for (int l = 0; l < std::ssize(file.lines); ++l) {
            for (const int point : file.lines[l].points) lines_at_[point].push_back(l);
        }
        const model::ModeTable modes(input);
        for (const std::string& name : use.bodies) bodies_.push_back(modes.find_body(name, use.where));
        for (int b = 0; b < modes.bodies() && use.bodies.empty(); ++b) bodies_.push_back(b);
    }

    void add_all() {
        std::vector<bool> is_taken(file_.lines.size());
        std::map<int, MooringLine> lines;
        for (int l = 0; l < std::ssize(file_.lines); ++l) {
            if (is_taken[l]) continue;
            Chain chain = chain_through(l);
            for (const int member : chain.lines) is_taken[member] = true;
            if (rank(chain.points.front()) > rank(chain.points.back())) reverse(chain);
            if (rank(chain.points.back()) > 0) {
                lines[chain.lines.back()] = line_of(chain);
            } else {
                warn("moordyn_left_out", file_.lines[l].where,
                     fmt::format("line {} leads to no body, and is left out", file_.lines[l].id));
            }
        }
        if (lines.empty()) {
            throw InputError(file_.lines.front().where,
                             "no line leads to a body; attach the fairleads to Vessel, Coupled or Body1");
        }
        for (auto& [place, line] : lines) input_.lines.push_back(std::move(line));
        std::ranges::copy(file_.warnings, std::back_inserter(input_.warnings));
        compare("depth", file_.depth, input_.water.depth, "m");
        compare("density", file_.density, input_.water.density, "kg/m³");
    }

private:
    void warn(const char* code, const Location& where, const std::string& words) {
        input_.warnings.push_back({code, located(where, words)});
    }

    void compare(std::string_view key, const std::optional<MoorDynFile::Option>& option, double own,
                 std::string_view unit) {
        if (!option || !(std::abs(option->value - own) > 1e-4 * own)) return;
        warn("moordyn_water", option->where,
             fmt::format("the {0} is {1:g} {3}, but water.{0} is {2:g} {3}, and that is used; make them agree", key,
                         option->value, own, unit));
    }

    bool is_fixed(const MoorDynFile::Point& point) const {
        return point.attachment == Attachment::fixed ||
               (point.attachment == Attachment::body && file_.bodies[point.owner - 1].is_fixed);
    }

    /// The end with the higher is the fairlead.
    int rank(int id) const {
        const MoorDynFile::Point& point = file_.points.at(id);
        return is_fixed(point) ? 0 : point.attachment == Attachment::free ? 1 : 2;
    }

    static void reverse(Chain& chain) {
        std::ranges::reverse(chain.lines);
        std::ranges::reverse(chain.points);
    }

    Chain chain_through(int line) const {
        Chain chain{{line}, {file_.lines[line].points[0], file_.lines[line].points[1]}};
        for (int pass = 0; pass < 2; ++pass, reverse(chain)) {
            for (int at = chain.points.back(); rank(at) == 1 && lines_at_.at(at).size() == 2;
                 at = chain.points.back()) {
                const int next = lines_at_.at(at)[0] + lines_at_.at(at)[1] - chain.lines.back();
                if (next == line)
                    throw InputError(file_.lines[line].where,
                                     "the line is part of a ring that nothing holds; remove it");
                chain.lines.push_back(next);
                chain.points.push_back(file_.lines[next].points[file_.lines[next].points[0] == at ? 1 : 0]);
            }
        }
        return chain;
    }

    /// With the bodies where the file has them.
    Vec3 position_of(const MoorDynFile::Point& point) const {
        Vec3 position = point.position;
        if (point.on_seabed && input_.water.is_deep() && !file_.depth)
            throw InputError(point.where,
                             "the point is on the seabed, but the water is deep; give it a z, or give water.depth");
        if (point.on_seabed) position.z = input_.water.is_deep() ? -file_.depth->value : -input_.water.depth;
        if (point.attachment != Attachment::body) return position;
        const auto& [is_fixed, origin, angles] = file_.bodies[point.owner - 1];
        return origin + rotate_about_z(tilted(tilted(position, angles.x, 0), 0, angles.y), radians(angles.z));
    }

    const Body& body_of(const MoorDynFile::Point& point) const {
        const auto is_moving = [](const MoorDynFile::Body& body) { return !body.is_fixed; };
        std::size_t number = point.attachment == Attachment::turbine ? point.owner : 1;
        std::size_t count = point.attachment == Attachment::turbine ? bodies_.size() : 1;
        if (point.attachment == Attachment::body) {
            number = std::count_if(file_.bodies.begin(), file_.bodies.begin() + point.owner, is_moving);
            count = std::ranges::count_if(file_.bodies, is_moving);
        }
        if (number <= bodies_.size() && (count == bodies_.size() || !use_.bodies.empty()))
            return input_.bodies[bodies_[number - 1]];
        throw InputError(
            point.where,
            "the point is on the file's floating body {} of {}, but the case {} {}; name the case's body for "
            "each of the file's under [mooring], as in bodies = [\"{}\"]",
            number, std::max(number, count), use_.bodies.empty() ? "has" : "names", bodies_.size(),
            input_.bodies[0].name);
    }

    /// Where both the file and the case have a name, the file's gets a prefix.
    template <class Item>
    static std::string free_name(const std::vector<Item>& items, const std::string& name) {
        return std::ranges::count(items, name, &Item::name) > 0 ? "moordyn_" + name : name;
    }

    LineEnd end_at(int id) {
        const MoorDynFile::Point& point = file_.points.at(id);
        const Vec3 position = position_of(point);
        if (point.attachment == Attachment::free) {
            const auto [entry, is_new] =
                junctions_.try_emplace(id, free_name(input_.junctions, fmt::format("point{}", id)));
            if (is_new) input_.junctions.push_back({entry->second, position, point.mass, point.volume, point.where});
            return {.junction = entry->second};
        }
        const Body& body = body_of(point);
        const bool is_placed =
            point.attachment == Attachment::body &&
            (file_.bodies[point.owner - 1].position != Vec3{} || file_.bodies[point.owner - 1].angles != Vec3{});
        return {body.name, is_placed ? direction_to_body(body, position - body.position) : use_.origin + position};
    }

    MooringLine line_of(const Chain& chain) {
        const MoorDynFile::Line& last = file_.lines[chain.lines.back()];
        MooringLine line{.name = free_name(input_.lines, fmt::format("line{}", last.id)),
                         .end = end_at(chain.points.back()),
                         .breaking_load = use_.breaking_load,
                         .where = last.where};
        if (rank(chain.points.front()) == 0) {
            line.anchor = position_of(file_.points.at(chain.points.front()));
        } else {
            line.to = end_at(chain.points.front());
        }
        for (std::size_t n = 0; n < chain.lines.size(); ++n) {
            LineSegment& segment = line.segments.emplace_back(file_.lines[chain.lines[n]].segment);
            if (n + 1 == chain.lines.size()) break;
            segment.clump_mass = file_.points.at(chain.points[n + 1]).mass;
            segment.buoy_volume = file_.points.at(chain.points[n + 1]).volume;
        }
        return line;
    }

    const MoorDynFile& file_;
    const MoorDynUse& use_;
    Case& input_;
    std::map<int, std::vector<int>> lines_at_;
    std::vector<int> bodies_;
    std::map<int, std::string> junctions_;
};

}  // namespace

void add_moordyn_lines(const MoorDynFile& file, const MoorDynUse& use, Case& input) {
    MoorDynImport(file, use, input).add_all();
}

}  // namespace havelock::io
