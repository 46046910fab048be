#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// Holes that add up to less than this share of a body's wetted area change its results by about as little.
constexpr double harmless_share = 1e-3;

/// Narrow gaps are common in meshes that do not conform, and are solved with a warning up to this share.
constexpr double largest_gap_share = 0.02;

/// How an open edge is met by others that run the opposite way.
struct Seam {
    Mark mark = Mark::good;  ///< Or `gap`, or `hole`.
    double gap = 0;          ///< Mean width (m).
    bool other_body = false;
};

class SeamMatcher {
public:
    SeamMatcher(const Shell& shell, const std::vector<Edge>& open) : shell_(shell), open_(open), tree_(boxes()) {}

    Seam match(const Edge& edge) const {
        Seam worst;
        double sum = 0;
        for (const double t : {0.2, 0.5, 0.8}) {
            const Seam seam = match_at(edge, lerp(shell_.vertices[edge.from], shell_.vertices[edge.to], t));
            if (std::pair(seam.mark, seam.gap) >= std::pair(worst.mark, worst.gap)) worst = seam;
            sum += seam.gap;
        }
        worst.gap = sum / 3;
        return worst;
    }

private:
    Vec3 span(const Edge& edge) const { return shell_.vertices[edge.to] - shell_.vertices[edge.from]; }

    /// What two different facetings of one curve leave between them.
    double natural_gap(const Edge& edge) const {
        const Facet& facet = shell_.facets[edge.facet];
        return std::min(0.02 * norm(span(edge)), 2e-3 * facet.body_size) + 2 * facet.sagitta + 5e-4 * facet.body_size;
    }
    double widest_gap(const Edge& edge) const {
        return natural_gap(edge) + std::max(0.25 * norm(span(edge)), 2e-3 * shell_.facets[edge.facet].body_size);
    }

    std::vector<Box> boxes() const {
        std::vector<Box> result;
        result.reserve(open_.size());
        for (const Edge& edge : open_) {
            result.push_back(
                box_of(std::array{shell_.vertices[edge.from], shell_.vertices[edge.to]}).grown(widest_gap(edge)));
        }
        return result;
    }

    Seam match_at(const Edge& edge, const Vec3& point) const {
        Seam best{Mark::hole};
        tree_.near(box_around(point, widest_gap(edge)), [&](int o) {
            const Edge& other = open_[o];
            if (other.facet == edge.facet || dot(unit(span(edge)), unit(span(other))) > -0.8) return;
            const double gap = distance_to_segment(point, shell_.vertices[other.from], shell_.vertices[other.to]);
            if (gap > std::max(widest_gap(edge), widest_gap(other))) return;
            const Mark mark = gap > std::max(natural_gap(edge), natural_gap(other)) ? Mark::gap : Mark::good;
            if (std::pair(mark, gap) < std::pair(best.mark, best.gap)) {
                best = {mark, gap, shell_.facets[other.facet].body != shell_.facets[edge.facet].body};
            }
        });
        return best;
    }

    const Shell& shell_;
    const std::vector<Edge>& open_;
    BoxTree tree_;
};

struct Hole {
    Polygon rim;  ///< Both ends of each edge.
    Vec3 center;
    double area = 0;
};

/// Groups the edges that hang together, largest hole first.
std::vector<Hole> group_holes(const Shell& shell, const std::vector<Edge>& edges) {
    DisjointSets sets(shell.vertices.size());
    for (const Edge& edge : edges) sets.join(edge.from, edge.to);
    std::map<int, Hole> by_root;
    for (const Edge& edge : edges) {
        Polygon& rim = by_root[sets.find(edge.from)].rim;
        rim.insert(rim.end(), {shell.vertices[edge.from], shell.vertices[edge.to]});
    }
    std::vector<Hole> holes;
    for (auto& [root, hole] : by_root) {
        for (const Vec3& p : hole.rim) hole.center += p / static_cast<double>(hole.rim.size());
        for (std::size_t i = 0; i < hole.rim.size(); i += 2) {
            hole.area += norm(cross(hole.rim[i] - hole.center, hole.rim[i + 1] - hole.center)) / 2;
        }
        // A straight rim spans no area, but the opening beside it does.
        hole.area = std::max(hole.area, 0.05 * square(norm(box_of(hole.rim).extent())));
        holes.push_back(std::move(hole));
    }
    std::ranges::stable_sort(holes, std::greater{}, &Hole::area);
    return holes;
}

/// The likeliest remedy, judged by where the rim lies on the body.
std::string hole_remedy(const Hole& hole, const Box& body) {
    const double size = norm(body.extent());
    const Box rim = box_of(hole.rim);
    const auto spans = [&](int axis) { return rim.extent()[axis] > 0.5 * body.extent()[axis]; };
    const auto lies_in = [&](int axis, double level) {
        return std::max(std::abs(rim.low[axis] - level), std::abs(rim.high[axis] - level)) < 1e-3 * size;
    };
    if (lies_in(2, body.high.z)) {
        return fmt::format(
            "the hull is open at its top, z = {} m, so raise it to the waterline with position, or close it",
            coordinate_text(body.high.z, size));
    }
    if (lies_in(2, body.low.z) && spans(0) && spans(1)) {
        return fmt::format("the hull is open at its base, so close it, or set depth = {} if it stands on the seabed",
                           coordinate_text(-body.low.z, size));
    }
    for (int axis = 0; axis < 2; ++axis) {
        if ((lies_in(axis, body.low[axis]) || lies_in(axis, body.high[axis])) && spans(1 - axis) && spans(2)) {
            return fmt::format(
                "the hull is open in the plane {} = {} m, so close it, or set the file's symmetry flag if it "
                "is half a hull",
                axis == 0 ? 'x' : 'y', coordinate_text(rim.low[axis], size));
        }
    }
    return "close it, join parts along their edges, and give any plate a thickness";
}

/// The openings in one body, and what they are measured against.
struct Openings {
    Box bounds;
    double wetted_area = 0;
    std::vector<Edge> hole_edges;
    double gap_area = 0;
    double widest_gap = 0;
    Vec3 widest_place;
};

Fault describe_holes(const Shell& shell, int body, const Openings& openings, const std::string& name) {
    const Box& bounds = openings.bounds;
    const std::vector<Hole> holes = group_holes(shell, openings.hole_edges);
    double area = 0;
    for (const Hole& hole : holes) area += hole.area;
    const Hole& largest = holes.front();
    return {"mesh_hole",
            fmt::format("body '{}' has {} under water, {}round {}, with {} and an area of about {:.2g} m²; {}", name,
                        holes.size() == 1 ? "a hole" : counted(holes.size(), "hole"),
                        holes.size() == 1 ? "" : "the largest ", point_text(largest.center, norm(bounds.extent())),
                        counted(largest.rim.size() / 2, "open edge"), largest.area, hole_remedy(largest, bounds)),
            body, area > harmless_share * openings.wetted_area};
}

void report_gaps(int body, const Openings& openings, Findings& findings) {
    const double share = openings.gap_area / openings.wetted_area;
    const std::string gaps = fmt::format(
        "narrow gaps between panels, {:.2g} % of the wetted area and up to {:.2g} m wide near {}", 100 * share,
        openings.widest_gap, point_text(openings.widest_place, norm(openings.bounds.extent())));
    if (share <= harmless_share) return findings.repairs[body].push_back(fmt::format("Left open some {}.", gaps));
    findings.faults.push_back({"mesh_gap",
                               fmt::format("body '{}' has {} (limit {:g} %); close these holes so that the panels meet",
                                           findings.names[body], gaps, 100 * harmless_share),
                               body, share > largest_gap_share});
}

}  // namespace

std::vector<Edge> find_holes(Shell& shell, const std::vector<Edge>& open, Findings& findings) {
    std::vector<Openings> openings(findings.names.size());
    for (const Facet& facet : shell.facets) {
        openings[facet.body].bounds.add(box_of(facet.panel.corners));
        openings[facet.body].wetted_area += facet.panel.area;
    }
    const SeamMatcher matcher(shell, open);
    std::vector<Edge> shared;
    for (const Edge& edge : open) {
        const Seam seam = matcher.match(edge);
        Facet& facet = shell.facets[edge.facet];
        Openings& found = openings[facet.body];
        facet.mark = std::max(facet.mark, seam.mark);
        if (seam.other_body) shared.push_back(edge);
        if (seam.mark == Mark::hole) found.hole_edges.push_back(edge);
        if (seam.mark != Mark::gap) continue;
        const Vec3& from = shell.vertices[edge.from];
        const Vec3& to = shell.vertices[edge.to];
        found.gap_area += seam.gap * norm(to - from) / 2;  // each gap has two sides
        if (seam.gap > found.widest_gap) found.widest_place = (from + to) / 2;
        found.widest_gap = std::max(found.widest_gap, seam.gap);
    }
    for (int body = 0; body < std::ssize(openings); ++body) {
        if (!openings[body].hole_edges.empty()) {
            findings.faults.push_back(describe_holes(shell, body, openings[body], findings.names[body]));
        }
        if (openings[body].gap_area > 0) report_gaps(body, openings[body], findings);
    }
    return shared;
}

}  // namespace havelock::mesh
