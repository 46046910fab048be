#include "havelock/mooring/review.hpp"

#include <algorithm>
#include <map>

namespace havelock::mooring {
namespace {

constexpr int shape_points = 101;
/// Well past the strain at which chain and wire break, and likewise fibre rope. A third of it gets a warning.
constexpr double most_metal_strain = 0.1;
constexpr double most_fibre_strain = 0.45;
constexpr double lightest_metal = 2500;  // kg/m³

/// Calls `visit(segment, tension)` with the largest tension in each segment.
template <class Visit>
void visit_segments(const MooringLine& given, const Hanging& hanging, int line, const Visit& visit) {
    for (const int s : hanging.strands_of(line)) {
        const Strand& strand = hanging.network().strands[s];
        for (int p = 0; p < std::ssize(strand.pieces); ++p)
            visit(given.segments[strand.first_segment + p], hanging.catenary(s).largest_tension(p));
    }
}

/// Even steps, of which the nearest to each corner is moved onto it.
std::vector<double> sample_distances(const Hanging& hanging, const std::vector<int>& strands) {
    std::vector<double> corners;
    double length = 0;
    for (const int s : strands) {
        for (const double corner : hanging.catenary(s).corners()) corners.push_back(length + corner);
        length += hanging.catenary(s).length();
    }
    std::vector<double> distances(shape_points);
    const double step = length / (shape_points - 1);
    for (int n = 0; n < shape_points; ++n) distances[n] = n * step;
    for (const double corner : corners) distances[std::lround(corner / step)] = corner;
    distances.front() = 0;
    distances.back() = length;
    return distances;
}

void add_shape(const Hanging& hanging, const std::vector<int>& strands, LineResults& result) {
    result.shape = Array<double, 2>(shape_points, 3);
    auto strand = strands.begin();
    double passed = 0;
    for (int n = 0; const double distance : sample_distances(hanging, strands)) {
        while (*strand != strands.back() && distance > passed + hanging.catenary(*strand).length())
            passed += hanging.catenary(*strand++).length();
        const double s = std::min(distance - passed, hanging.catenary(*strand).length());
        const Vec3 point = hanging.point(*strand, s);
        for (int axis = 0; axis < 3; ++axis) result.shape(n, axis) = point[axis];
        result.tension_along.push_back(hanging.catenary(*strand).at(s).tension);
        ++n;
    }
}

class Reviewer {
public:
    explicit Reviewer(const Case& input) : input_(input) {}

    void review(const Hanging& hanging, int line) {
        const MooringLine& given = input_.lines[line];
        const std::vector<int> strands = hanging.strands_of(line);
        const Network& network = hanging.network();
        const Node& start = network.nodes[network.strands[strands.front()].from];
        const Node& end = network.nodes[network.strands[strands.back()].to];
        const double seabed = network.strands[strands.front()].seabed;
        if (const double lowest = std::min(start.position.z, end.position.z); lowest < seabed * (1 + 1e-9)) {
            throw InputError(given.where,
                             "line '{}' has a fairlead at z = {:.5g} m, under the seabed at {:.5g} m; a fairlead is in "
                             "body coordinates, and an anchor in global ones",
                             given.name, lowest, seabed);
        }
        check_strain(hanging, line, norm(end.position - start.position));
        if (const double used = utilisation(input_, hanging, line).value_or(0); used > 1) {
            warn("line_breaks", used, given,
                 fmt::format("has {:.3g} times its breaking load in still water; lengthen or strengthen it", used));
        }
        check_surface(hanging, line);
        const double uplift = hanging.catenary(strands.front()).vertical_at_start();
        const double height = start.position.z - seabed;
        if (given.anchor && uplift < 0 && height > 0 && start.position.z < std::min(end.position.z, 0.0)) {
            warn("anchor_above_seabed", height, given,
                 fmt::format("has its anchor {:.4g} m above the seabed, and hangs down from it; if the anchor is on "
                             "the seabed, give it z = {:g} or correct water.depth",
                             height, seabed));
        }
    }

    Warnings warnings() const {
        Warnings all;
        for (const auto& [code, found] : worst_) {
            all.push_back(
                {code, found.message + (found.count > 1 ? fmt::format(" (the worst of {} lines)", found.count) : "")});
        }
        return all;
    }

private:
    struct Finding {
        double severity = 0;
        std::string message;
        int count = 0;
    };

    void warn(const char* code, double severity, const MooringLine& line, const std::string& words) {
        Finding& found = worst_[code];
        if (found.count++ > 0 && severity <= found.severity) return;
        found.severity = severity;
        found.message = located(line.where, fmt::format("line '{}' {}", line.name, words));
    }

    void check_strain(const Hanging& hanging, int line, double distance) {
        const MooringLine& given = input_.lines[line];
        double length = 0, worst = 0, strain = 0, pull = 0;
        visit_segments(given, hanging, line, [&](const LineSegment& segment, double tension) {
            length += segment.length;
            const bool is_metal = segment.mass_per_length > lightest_metal * pi * square(segment.diameter) / 4;
            const double share = tension / segment.axial_stiffness / (is_metal ? most_metal_strain : most_fibre_strain);
            if (share <= worst) return;
            worst = share;
            strain = tension / segment.axial_stiffness;
            pull = tension;
        });
        if (worst < 1.0 / 3) return;
        const std::string words = fmt::format(
            "is {}: it is {:.5g} m long and its ends are {:.5g} m apart, and it would stretch by {:.3g} % under "
            "{:.4g} N; check its length, its ends and its axial_stiffness, which is EA in newtons",
            length < distance ? "too short to reach" : "too soft for its weight", length, distance, 100 * strain, pull);
        if (worst > 1) throw InputError(given.where, "line '{}' {}", given.name, words);
        warn("line_too_short", worst, given, words);
    }

    /// A line has its weight in water all along.
    void check_surface(const Hanging& hanging, int line) {
        constexpr int samples = 16;
        const MooringLine& given = input_.lines[line];
        double lift = 0, highest = 0, tension = 0;
        for (const int s : hanging.strands_of(line)) {
            const Strand& strand = hanging.network().strands[s];
            double passed = 0;
            for (int p = 0; p < std::ssize(strand.pieces); ++p) {
                const LineSegment& segment = given.segments[strand.first_segment + p];
                for (int n = 0; n < samples; ++n) {
                    const double z = hanging.point(s, passed + (n + 0.5) / samples * segment.length).z;
                    if (z > 0) lift += segment.length / samples * pi * square(segment.diameter) / 4;
                    highest = std::max(highest, z);
                }
                passed += segment.length;
                tension = std::max(tension, hanging.catenary(s).largest_tension(p));
            }
        }
        lift *= input_.water.density * input_.water.gravity;
        if (lift <= 0.02 * tension) return;
        warn("line_above_water", lift / tension, given,
             fmt::format("rises to {:.3g} m above the water, where it keeps {:.4g} N of buoyancy, {:.3g} % of its "
                         "tension (limit 2 %); give a part that is in the air diameter = 0, and one that floats the "
                         "mass that it displaces",
                         highest, lift, 100 * lift / tension));
    }

    const Case& input_;
    std::map<std::string, Finding> worst_;
};

}  // namespace

std::optional<double> utilisation(const Case& input, const Hanging& hanging, int line) {
    const MooringLine& given = input.lines[line];
    std::optional<double> largest;
    visit_segments(given, hanging, line, [&](const LineSegment& segment, double tension) {
        if (const std::optional<double> limit = segment.breaking_load ? segment.breaking_load : given.breaking_load)
            largest = std::max(largest.value_or(0), tension / *limit);
    });
    return largest;
}

LineResults describe_line(const Case& input, const Hanging& hanging, int line) {
    const std::vector<int> strands = hanging.strands_of(line);
    const Network& network = hanging.network();
    const auto body_at = [&](int node) {
        return network.nodes[node].body < 0 ? std::string() : input.bodies[network.nodes[node].body].name;
    };
    const Catenary& first = hanging.catenary(strands.front());
    LineResults result{.name = input.lines[line].name,
                       .body = body_at(network.strands[strands.back()].to),
                       .to_body = body_at(network.strands[strands.front()].from),
                       .tension = hanging.tension(line),
                       .horizontal_tension = hanging.catenary(strands.back()).horizontal(),
                       .anchor_tension = std::hypot(first.horizontal(), first.vertical_at_start()),
                       .anchor_uplift = first.vertical_at_start(),
                       .utilisation = utilisation(input, hanging, line)};
    for (const int s : strands) result.length_on_seabed += hanging.catenary(s).length_on_seabed();
    add_shape(hanging, strands, result);
    return result;
}

Warnings review_lines(const Case& input, std::span<const Hanging> all) {
    Reviewer reviewer(input);
    for (const Hanging& hanging : all) {
        for (const int line : hanging.lines()) reviewer.review(hanging, line);
    }
    return reviewer.warnings();
}

}  // namespace havelock::mooring
