#include "havelock/mooring/rigging.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/model/placement.hpp"

namespace havelock::mooring {
namespace {

/// Of the depth: an anchor so near the seabed is on it.
constexpr double rounded_depth = 1e-4;
constexpr std::size_t most_joined_lines = 200;

class Rigger {
public:
    explicit Rigger(const Case& input) : input_(input), modes_(input) {
        for (const MooringLine& line : input.lines) {
            if (is_ground_anchor(line)) lowest_anchor_ = std::min(lowest_anchor_, line.anchor->z);
        }
    }

    /// The numbers of the lines of each network.
    std::map<int, std::vector<int>> groups() const {
        const int lines = static_cast<int>(input_.lines.size());
        mesh::DisjointSets sets(lines + input_.junctions.size());
        for (int l = 0; l < lines; ++l) {
            for (const LineEnd& end : {input_.lines[l].end, input_.lines[l].to.value_or(LineEnd{})}) {
                if (end.junction) sets.join(l, lines + junction_named(*end.junction));
            }
        }
        std::map<int, std::vector<int>> all;
        for (int l = 0; l < lines; ++l) all[sets.find(l)].push_back(l);
        return all;
    }

    Network network(const std::vector<int>& lines) const {
        const MooringLine& first = input_.lines[lines.front()];
        if (lines.size() > most_joined_lines) {
            throw InputError(first.where, "junctions join line '{}' with {} others, but the limit is {} in all",
                             first.name, lines.size() - 1, most_joined_lines);
        }
        Network network{.water = input_.water, .name = first.name, .where = first.where};
        for (const int l : lines) network.strands.push_back(strand_of(l));
        std::map<std::string, int> junctions;
        for (const bool fairleads : {true, false}) {
            for (Strand& strand : network.strands) {
                const MooringLine& line = input_.lines[strand.line];
                const auto attach = [&](const LineEnd& end, int& node) {
                    if (end.fairlead.has_value() != fairleads) return;
                    node = static_cast<int>(network.nodes.size());
                    if (end.junction) node = junctions.try_emplace(*end.junction, node).first->second;
                    if (node == std::ssize(network.nodes)) network.nodes.push_back(node_at(end, line, strand.seabed));
                };
                attach(line.end, strand.to);
                attach(line.to.value_or(LineEnd{}), strand.from);
            }
            if (fairleads) network.fairleads = static_cast<int>(network.nodes.size());
        }
        if (network.fairleads == 0) {
            throw InputError(first.where, "line '{}' leads to no body; give it, or a line that it joins, a fairlead",
                             first.name);
        }
        return network;
    }

private:
    int junction_named(const std::string& name) const {
        return static_cast<int>(std::ranges::find(input_.junctions, name, &LineJunction::name) -
                                input_.junctions.begin());
    }

    /// An end that is neither a fairlead nor a junction is the line's anchor.
    Node node_at(const LineEnd& end, const MooringLine& line, double seabed) const {
        if (end.fairlead) {
            const int body = modes_.find_body(end.body, line.where);
            return {to_global(input_.bodies[body], *end.fairlead), body};
        }
        Node node{line.anchor.value_or(Vec3{})};
        if (end.junction) {
            const LineJunction& junction = input_.junctions[junction_named(*end.junction)];
            node = {junction.position, -1, true, input_.water.gravity * junction.mass, junction.volume};
        }
        if (node.position.z < seabed * (1 - rounded_depth)) node.position.z = seabed;
        return node;
    }

    /// As against a bollard on a quay, or a hook above the body.
    bool is_ground_anchor(const MooringLine& line) const {
        return line.anchor && line.anchor->z < std::min(node_at(line.end, line, -infinity).position.z, 0.0);
    }

    /// Water that is deep for the waves still has a floor for the anchors.
    double seabed_under(const MooringLine& line) const {
        if (!input_.water.is_deep()) return -input_.water.depth;
        if (is_ground_anchor(line) && !line.end.junction) return line.anchor->z;
        return lowest_anchor_ < 0 ? lowest_anchor_ : -infinity;
    }

    Strand strand_of(int number) const {
        const MooringLine& line = input_.lines[number];
        const Water& water = input_.water;
        Strand strand{.line = number, .seabed = seabed_under(line)};
        for (const LineSegment& segment : line.segments) {
            const double displaced = water.density * pi * square(segment.diameter) / 4;
            strand.pieces.push_back({segment.length, water.gravity * (segment.mass_per_length - displaced),
                                     segment.axial_stiffness,
                                     water.gravity * (segment.clump_mass - water.density * segment.buoy_volume)});
            strand.buoy_volumes.push_back(segment.buoy_volume);
        }
        return strand;
    }

    const Case& input_;
    model::ModeTable modes_;
    double lowest_anchor_ = 0;
};

}  // namespace

std::vector<Hanging> hang_lines(const Case& input) {
    const Rigger rigger(input);
    std::vector<Hanging> all;
    for (const auto& [first, lines] : rigger.groups()) all.emplace_back(rigger.network(lines));
    return all;
}

}  // namespace havelock::mooring
