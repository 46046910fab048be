#include "havelock/meshing/layout.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "havelock/core/error.hpp"
#include "havelock/meshing/block_fit.hpp"
#include "havelock/meshing/panelling.hpp"
#include "havelock/meshing/paving.hpp"

namespace havelock::meshing {
namespace {

constexpr int most_failures = 7;  ///< Of one region's paving.
constexpr double finer_after_failure = 1.23;
constexpr double least_spot = 25;       ///< In least scales. Finer cells would only follow the noise of the shape.
constexpr int strict_attempts = 3;      ///< After these, a fold too small to matter is let pass.
constexpr double harmless_fold = 1e-4;  ///< Of the area.
constexpr int most_waste_cuts = 6;
constexpr double most_work = 15'000;  ///< Cells, and tens of triangles paved, in failed attempts.
constexpr int most_attempts = 16;

/// How a region is to be meshed.
struct Treatment {
    std::optional<BlockFit> fit;  ///< Else it is paved.
    int rejected_fits = 0;
    int failures = 0;  ///< Of its paving.
    Caution caution;
};

class LayoutBuilder {
public:
    LayoutBuilder(const Sector& sector, const Sizing& sizing, const std::vector<Treatment>& treatments)
        : sector_(sector), sizing_(sizing), treatments_(treatments) {
        std::vector<std::set<double>> breaks(sector.paths.size(), {0, 1});
        for (const Treatment& treatment : treatments) {
            for (int s = 0; treatment.fit && s < 4; ++s) {
                for (const auto& [curve, from, to] : treatment.fit->sides[s]) breaks[curve].insert({from, to});
            }
        }
        for (int c = 0; c < std::ssize(breaks); ++c) add_curve(c, breaks[c]);
        for (int r = 0; r < std::ssize(treatments); ++r) {
            if (treatments[r].fit) {
                add_block(r, *treatments[r].fit);
            } else if (!pave_region(sector, r, rims_, sizing, treatments[r].caution, layout)) {
                failed[r];
            }
        }
    }

    Layout layout;
    Faults failed;

private:
    int add_node(const Vec3& point) {
        layout.nodes.push_back({point});
        return static_cast<int>(layout.nodes.size()) - 1;
    }

    int corner_node(int vertex) {
        const auto [entry, is_new] = corner_nodes_.try_emplace(vertex);
        if (is_new) entry->second = add_node(sector_.portion.vertices[vertex]);
        return entry->second;
    }

    void divide_for_paving(int c, const Seat& seat, std::set<double>& breaks) const {
        std::vector<int> paved = seat.regions;
        std::erase_if(paved, [&](int r) { return treatments_[r].fit.has_value(); });
        if (paved.empty()) return;
        Caution caution;
        std::size_t fewest_curves = 3;
        for (const int r : paved) {
            const Caution& own = treatments_[r].caution;
            caution.finer = std::max(caution.finer, own.finer);
            caution.spots.insert(caution.spots.end(), own.spots.begin(), own.spots.end());
            for (const Chain& loop : sector_.borders.regions[r].loops) {
                if (std::ranges::count(loop, c, &Directed::item) > 0)
                    fewest_curves = std::min(fewest_curves, loop.size());
            }
        }
        const Spacing spacing = rim_spacing(sector_, c, paved, sizing_, caution);
        const int count = std::max(whole_cells(spacing.demand()), 4 - static_cast<int>(fewest_curves));
        const bool halved = breaks.contains(0.5);
        for (int k = 1; k < count; ++k) {
            const double place = spacing.place(static_cast<double>(k) / count);
            const double room = 0.3 * (spacing.place((k + 1.0) / count) - place);
            if (!halved || std::abs(place - 0.5) > room) breaks.insert(place);
        }
    }

    void add_curve(int c, std::set<double>& breaks) {
        const Curve& curve = sector_.borders.curves[c];
        const Seat seat = sector_.seat_of(curve);
        divide_for_paving(c, seat, breaks);
        CurveEdges rim{.places = {breaks.begin(), breaks.end()}};
        int from = corner_node(curve.vertices.front());
        for (std::size_t k = 1; k < rim.places.size(); ++k) {
            const Path path = sector_.paths[c].part(rim.places[k - 1], rim.places[k]);
            const int to = k + 1 < rim.places.size() ? add_node(path.at(1)) : corner_node(curve.vertices.back());
            rim.edges.push_back(static_cast<int>(layout.edges.size()));
            layout.edges.push_back({from, to, path, seat, sizing_.spacing(path)});
            for (const int node : {from, to}) layout.nodes[node].seat.add(seat);
            from = to;
        }
        rims_.push_back(std::move(rim));
    }

    Chain edges_of(const std::vector<Stretch>& stretches) const {
        Chain chain;
        for (const auto& [curve, from, to] : stretches) {
            const CurveEdges& rim = rims_[curve];
            const auto first = std::ssize(chain);
            for (std::size_t k = 0; k < rim.edges.size(); ++k) {
                if (rim.places[k] >= std::min(from, to) && rim.places[k] < std::max(from, to))
                    chain.push_back({rim.edges[k], from < to});
            }
            if (to < from) std::reverse(chain.begin() + first, chain.end());
        }
        return chain;
    }

    int start_of(const Chain& chain) const {
        const Layout::Edge& edge = layout.edges[chain[0].item];
        return chain[0].forward ? edge.from : edge.to;
    }

    void add_block(int region, const BlockFit& fit) {
        Layout::Block block{.region = region, .ring = fit.seam.has_value(), .demands = fit.demands};
        for (int s = 0; s < 4; ++s) block.sides[s] = edges_of(fit.sides[s]);
        if (fit.seam) {
            const int end = block.sides[2].empty() ? add_node(fit.seam->at(1)) : start_of(block.sides[2]);
            layout.nodes[end].seat.add({{region}});
            const int seam = static_cast<int>(layout.edges.size());
            layout.edges.push_back({start_of(block.sides[0]), end, *fit.seam, {{region}}, fit.seam_spacing});
            block.sides[1] = {{seam, true}};
            block.sides[3] = {{seam, false}};
        }
        layout.blocks.push_back(std::move(block));
    }

    const Sector& sector_;
    const Sizing& sizing_;
    const std::vector<Treatment>& treatments_;
    std::vector<CurveEdges> rims_;
    std::map<int, int> corner_nodes_;
};

}  // namespace

Layout lay_out(const Sector& sector, const Sizing& sizing, double most_cells) {
    std::vector<Treatment> treatments(sector.sheets.size());
    for (int r = 0; r < std::ssize(treatments); ++r) treatments[r].fit = fit_block(sector, r, sizing);
    double work = 0;
    for (int attempt = 0, waste_cuts = 0;;) {
        LayoutBuilder built(sector, sizing, treatments);
        Faults& failed = built.failed;
        if (const auto region = failed.empty() ? count_cells(built.layout) : std::nullopt) failed[*region];
        if (failed.empty()) {
            if (const auto region = most_wasteful(built.layout); region && waste_cuts++ < most_waste_cuts) {
                treatments[*region].fit.reset();
                continue;
            }
            if (built.layout.cells() > most_cells) return std::move(built.layout);
            line_up_nodes(built.layout);
            failed = folded_regions(sector, built.layout, attempt < strict_attempts ? 0 : harmless_fold);
        }
        if (failed.empty()) return std::move(built.layout);
        ++attempt;
        work += built.layout.cells();
        for (std::size_t r = 0; r < treatments.size(); ++r) {
            if (!treatments[r].fit) work += 0.1 * static_cast<double>(sector.borders.regions[r].triangles.size());
        }
        for (const auto& [r, spots] : failed) {
            Treatment& treatment = treatments[r];
            if (attempt == most_attempts || work > most_work ||
                (!treatment.fit && ++treatment.failures > most_failures)) {
                const Vec3 place = sector.portion.centroid(sector.borders.regions[r].triangles[0]);
                throw Error("its face at ({:.4g}, {:.4g}, {:.4g}) m cannot be divided into blocks", place.x, place.y,
                            place.z);
            }
            if (treatment.fit) {
                treatment.fit = fit_block(sector, r, sizing, ++treatment.rejected_fits);
            } else if (spots.empty()) {
                treatment.caution.finer *= finer_after_failure;
            } else {
                for (const auto& [point, cell] : spots)
                    treatment.caution.spots.push_back({point, std::max(cell / 2, least_spot * sizing.least_scale)});
            }
        }
    }
}

}  // namespace havelock::meshing
