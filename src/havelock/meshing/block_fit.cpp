// The likeliest choices of corners are tried in turn, on a trial grid that must cover the region without a fold.

#include "havelock/meshing/block_fit.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/grid.hpp"

namespace havelock::meshing {
namespace {

constexpr double gentlest_corner = radians(25);
constexpr std::size_t most_corners = 7;
/// Each curve has a cell or more, which would run on through the block and its neighbours.
constexpr std::size_t most_curves = 40;
constexpr std::size_t most_trials = 5;
/// The mean sine of the angle between the lines of a grid.
constexpr double least_squareness = 0.8;

Path path_along(const Sector& sector, const std::vector<Stretch>& stretches) {
    std::vector<Vec3> points;
    for (const auto& [curve, from, to] : stretches) {
        const Path part = sector.paths[curve].part(std::min(from, to), std::max(from, to));
        const Path directed = from < to ? part : part.reversed();
        points.insert(points.end(), directed.points().begin(), directed.points().end());
    }
    return Path(points);
}

/// A region's loop, in stretches that each start at a possible corner.
struct Rim {
    Rim(const Sector& sector, int region, const Chain& loop) {
        for (const auto& [curve, forward] : loop) {
            const double from = forward ? 0 : 1;
            // The middle of a cut may be the centre of a disc.
            const Seat seat = sector.seat_of(sector.borders.curves[curve]);
            if (!seat.planes.empty() && seat.planes.back() > 0) {
                stretches.insert(stretches.end(), {{curve, from, 0.5}, {curve, 0.5, 1 - from}});
            } else {
                stretches.push_back({curve, from, 1 - from});
            }
        }
        const auto direction = [&](const Stretch& stretch, double place) {
            return (stretch.from < stretch.to ? 1 : -1) * sector.paths[stretch.curve].tangent(place);
        };
        for (int i = 0; i < size(); ++i) {
            const Stretch& before = stretches[(i + size() - 1) % size()];
            const Vec3 in = direction(before, before.to);
            const Vec3 out = direction(stretches[i], stretches[i].from);
            starts.push_back(sector.sheets[region].project(sector.paths[stretches[i].curve].at(stretches[i].from)));
            const double turn = std::atan2(dot(cross(in, out), starts.back().normal), dot(in, out));
            turns.push_back(turn < radians(-170) ? pi : turn);
        }
    }

    int size() const { return static_cast<int>(stretches.size()); }

    /// All the way round if both are the same.
    std::vector<Stretch> between(int from, int to) const {
        std::vector<Stretch> part;
        for (int i = from; part.empty() || i != to; i = (i + 1) % size()) {
            const Stretch& next = stretches[i];
            if (!part.empty() && next.from == 0.5) {
                part.back().to = next.to;
            } else {
                part.push_back(next);
            }
        }
        return part;
    }

    std::vector<Stretch> stretches;
    std::vector<Foot> starts;
    std::vector<double> turns;  ///< At each start; positive at a convex corner.
};

struct Candidate {
    double misfit = 0;
    BlockFit fit;
};

std::vector<int> convex_corners(const Rim& rim) {
    std::vector<int> corners(rim.size());
    std::iota(corners.begin(), corners.end(), 0);
    std::erase_if(corners, [&](int i) { return rim.turns[i] < gentlest_corner; });
    std::ranges::stable_sort(corners, {}, [&](int i) { return -rim.turns[i]; });
    corners.resize(std::min(corners.size(), most_corners));
    std::ranges::sort(corners);
    return corners;
}

void add_cornered(const Rim& rim, std::vector<Candidate>& candidates) {
    const std::vector<int> corners = convex_corners(rim);
    double all_turns = 0;
    for (const double turn : rim.turns) all_turns += std::abs(turn);
    const auto as_corner = [&](int i) { return std::abs(rim.turns[i] - pi / 2) - rim.turns[i]; };
    const auto as_tip = [&](int i) { return 0.3 + 0.1 * (pi - rim.turns[i]) - std::abs(rim.turns[i]); };
    for (std::size_t i = 0; i < corners.size(); ++i) {
        for (std::size_t j = 0; j < corners.size(); ++j) {
            const int a = corners[i];
            const int b = corners[j];
            if (a == b) continue;
            const double base = all_turns + as_corner(a) + as_corner(b);
            for (int tip = (b + 1) % rim.size(); tip != a; tip = (tip + 1) % rim.size())
                candidates.push_back(
                    {base + as_tip(tip), {{rim.between(a, b), rim.between(b, tip), {}, rim.between(tip, a)}}});
            if (j < i) continue;
            for (std::size_t k = j + 1; k < corners.size(); ++k) {
                for (std::size_t l = k + 1; l < corners.size(); ++l) {
                    const int c = corners[k];
                    const int d = corners[l];
                    candidates.push_back(
                        {base + as_corner(c) + as_corner(d),
                         {{rim.between(a, b), rim.between(b, c), rim.between(c, d), rim.between(d, a)}}});
                }
            }
        }
    }
}

Candidate as_disc(const Sector& sector, int region, const Rim& rim) {
    const Portion own = selection(sector.portion, sector.borders.regions[region].triangles);
    Vec3 outward;
    for (int t = 0; t < std::ssize(own.triangles); ++t)
        outward += own.area(t) * sector.skin->normal(own.sources[t].triangle);
    // The middle of a dome lies over its centroid.
    Vec3 centre = own.centroid();
    if (norm(outward) > 0 && !sector.sheets[region].flat()) {
        const Vec3 axis = mesh::unit(outward);
        centre = std::ranges::min(own.vertices, {}, [&](const Vec3& p) { return norm(cross(p - centre, axis)); });
    }
    Candidate candidate{
        1, {{rim.between(0, 0)}, sector.way(region, rim.starts[0].point, sector.sheets[region].project(centre).point)}};
    for (const double turn : rim.turns) candidate.misfit += std::abs(turn) / 2;
    return candidate;
}

Candidate as_band(const Sector& sector, int region, const Rim& outer, const Rim& inner) {
    std::pair<int, int> best{0, 0};
    const auto apart = [&](const std::pair<int, int>& pair) {
        const Foot& a = outer.starts[pair.first];
        const Foot& b = inner.starts[pair.second];
        return angle_between(a.normal, b.normal) + 0.3 * std::log(norm(a.point - b.point));
    };
    for (int i = 0; i < outer.size(); ++i) {
        for (int j = 0; j < inner.size(); ++j) {
            if (apart({i, j}) < apart(best)) best = {i, j};
        }
    }
    const auto [i, j] = best;
    return {0,
            {{outer.between(i, i), {}, inner.between(j, j)},
             sector.way(region, outer.starts[i].point, inner.starts[j].point)}};
}

class TrialGrid {
public:
    TrialGrid(const Sector& sector, int region, const BlockFit& fit)
        : sector_(sector), region_(region), grid_(sides_of(fit), fit.seam.has_value(), sector, region, points_) {}

    bool covers() const {
        double area = 0;
        double squareness = 0;
        for (int i = 0; i < grid_.columns(); ++i) {
            for (int j = 0; j < grid_.rows(); ++j) {
                const Vec3 along = point(i + 1, j) + point(i + 1, j + 1) - point(i, j) - point(i, j + 1);
                const Vec3 across = point(i, j + 1) + point(i + 1, j + 1) - point(i, j) - point(i + 1, j);
                const Vec3 normal = sector_.sheets[region_].project(point(i, j) + (along + across) / 4).normal;
                const double sine = dot(cross(along, across), normal) / (norm(along) * norm(across));
                if (!(sine > 0.15)) return false;
                area += norm(cross(along, across)) / 4;
                squareness += sine * norm(cross(along, across)) / 4;
            }
        }
        return squareness > least_squareness * area && std::abs(area / sector_.areas[region_] - 1) < 0.04;
    }

    Path line(int direction, double share) const {
        std::vector<Vec3> points;
        const int fixed = static_cast<int>(share * (direction == 0 ? grid_.rows() : grid_.columns()));
        for (int k = 0; k <= (direction == 0 ? grid_.columns() : grid_.rows()); ++k)
            points.push_back(direction == 0 ? point(k, fixed) : point(fixed, k));
        return Path(points);
    }

private:
    const Vec3& point(int i, int j) const { return points_[grid_(i, j)]; }

    std::array<std::vector<int>, 4> sides_of(const BlockFit& fit) {
        std::array<std::vector<int>, 4> sides;
        for (int s = 0; s < 4; ++s) {
            const bool seam = fit.seam && s % 2 == 1;
            if (!seam && fit.sides[s].empty()) {
                sides[s] = {sides[s - 1].back()};
                continue;
            }
            const Path path = !seam ? path_along(sector_, fit.sides[s]) : s == 1 ? *fit.seam : fit.seam->reversed();
            const int steps = fit.seam && !seam ? 32 : 16;
            for (int k = 0; k <= steps; ++k) {
                sides[s].push_back(static_cast<int>(points_.size()));
                points_.push_back(sector_.sheets[region_].project(path.at(static_cast<double>(k) / steps)).point);
            }
        }
        return sides;
    }

    const Sector& sector_;
    int region_;
    std::vector<Vec3> points_;
    Grid grid_;
};

}  // namespace

std::optional<BlockFit> fit_block(const Sector& sector, int region, const Sizing& sizing, int rejected) {
    const std::vector<Chain>& loops = sector.borders.regions[region].loops;
    if (loops.empty() || loops.size() > 2 || loops[0].size() > most_curves) return std::nullopt;
    const Rim rim(sector, region, loops[0]);
    std::vector<Candidate> candidates;
    if (loops.size() == 2) {
        candidates.push_back(as_band(sector, region, rim, Rim(sector, region, loops[1])));
    } else {
        add_cornered(rim, candidates);
        candidates.push_back(as_disc(sector, region, rim));
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::misfit);
    for (std::size_t n = 0; n < std::min(candidates.size(), most_trials); ++n) {
        BlockFit& fit = candidates[n].fit;
        const TrialGrid trial(sector, region, fit);
        if (!trial.covers() || rejected-- > 0) continue;
        for (const int direction : {0, 1}) {
            for (const double share : {0.25, 0.5, 0.75})
                fit.demands[direction] =
                    std::max(fit.demands[direction], sizing.spacing(trial.line(direction, share)).demand());
        }
        if (fit.seam) {
            const std::vector<Path> rays{*fit.seam, trial.line(1, 0.3), trial.line(1, 0.5), trial.line(1, 0.8)};
            fit.seam_spacing = sizing.spacing(rays);
        }
        return std::move(fit);
    }
    return std::nullopt;
}

}  // namespace havelock::meshing
