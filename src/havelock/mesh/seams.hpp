#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "havelock/mesh/shell.hpp"

namespace havelock::mesh {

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

}  // namespace havelock::mesh
