#include "havelock/meshing/shape_fit.hpp"

#include <algorithm>
#include <tuple>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/shape_net.hpp"

namespace havelock::meshing {
namespace {

// Of the wanted size.
constexpr double longest_side = 1.45;
constexpr double shortest_side = 0.72;

constexpr double poor_triangle = 0.3;
constexpr int most_fitting_rounds = 20;

class TriangleFitter {
public:
    TriangleFitter(const Portion& surface, const FitTargets& targets) : targets_(targets), net_(surface, targets) {}

    FittedTriangles run() {
        // Slivers go first, as splitting would multiply them.
        for (int pass = 0; pass < 8 && 20 * collapse_short_sides() > std::ssize(net_.vertices); ++pass) flip_sides();
        for (int round = 0, calm = 0; round < most_fitting_rounds && calm < 2; ++round) {
            const int changes = split_long_sides() + collapse_short_sides();
            flip_sides();
            for (int v = 0; v < std::ssize(net_.vertices); ++v) relax(v);
            if (100 * changes <= std::ssize(sides())) ++calm;
        }
        flip_sides();
        return net_.finish();
    }

private:
    using Change = SampledNet::Change;

    double length(int a, int b) const { return norm(net_.point(a) - net_.point(b)); }
    double in_sizes(int a, int b) const { return length(a, b) / targets_.size_at((net_.point(a) + net_.point(b)) / 2); }
    bool is_rim(int a, int b) const { return net_.triangles_on(a, b).size() != 2; }
    bool share_plane(int a, int b) const { return (net_.vertices[a].planes & net_.vertices[b].planes) != 0; }

    /// Shortest first.
    std::vector<std::tuple<double, int, int>> sides() const {
        std::vector<std::tuple<double, int, int>> all;
        for (int a = 0; a < std::ssize(net_.vertices); ++a) {
            for (const int b : net_.neighbours(a)) {
                if (a < b) all.emplace_back(in_sizes(a, b), a, b);
            }
        }
        std::ranges::sort(all);
        return all;
    }

    double worst_of(const std::vector<int>& triangles) const {
        double worst = 1;
        for (const int t : triangles) worst = std::min(worst, net_.quality(net_.triangle(t)));
        return worst;
    }

    double worst_of(const std::vector<Triangle>& triangles) const {
        double worst = 1;
        for (const Triangle& triangle : triangles) worst = std::min(worst, net_.quality(triangle));
        return worst;
    }

    /// Too narrow for its normal to be that of the surface.
    bool is_speck(const Triangle& t) const {
        const double longest = std::max({length(t[0], t[1]), length(t[1], t[2]), length(t[2], t[0])});
        return norm(net_.span(t)) < 0.02 * targets_.tolerance * longest;
    }

    static bool face_alike(const Vec3& a, const Vec3& b, double cosine) {
        return dot(a, b) > cosine * norm(a) * norm(b);
    }

    Vec3 span_of(const std::vector<int>& triangles) const {
        Vec3 sum;
        for (const int t : triangles) sum += net_.span(net_.triangle(t));
        return sum;
    }

    /// Whether the net keeps its connections, and its rims their course, when `from` goes into `into`.
    bool may_collapse(int from, int into) const {
        if ((net_.vertices[from].planes & ~net_.vertices[into].planes) != 0) return false;
        const std::vector<int> theirs = net_.neighbours(into);
        std::size_t shared = 0;
        for (const int other : net_.neighbours(from)) {
            if (other == into) continue;
            if (is_rim(from, other)) {
                const double drift = mesh::distance_to_segment(net_.point(from), net_.point(other), net_.point(into));
                if (!is_rim(from, into) || drift > targets_.tolerance) return false;
            }
            if (std::ranges::count(theirs, other) > 0) {
                ++shared;
                // The last triangles of a closed piece would lie on each other.
                if (!is_rim(from, other) && !is_rim(into, other) && net_.triangles_at(other).size() == 3 &&
                    net_.triangles_at(from).size() == 3)
                    return false;
            } else if ((share_plane(into, other) && !is_rim(from, other)) ||
                       in_sizes(into, other) > std::max(longest_side, 1.02 * in_sizes(from, other))) {
                return false;
            }
        }
        return shared == net_.triangles_on(from, into).size();
    }

    /// The change and its cost; infinite if it is not allowed.
    std::pair<double, Change> collapse(int from, int into, bool must_improve) const {
        if (!may_collapse(from, into)) return {infinity, {}};
        Change change{net_.triangles_at(from)};
        for (const int t : change.old) {
            const Triangle& old = net_.triangle(t);
            if (std::ranges::count(old, into) > 0) continue;
            Triangle& fresh = change.fresh.emplace_back(old);
            std::ranges::replace(fresh, from, into);
            const Vec3 before = is_speck(old) ? span_of(change.old) : net_.span(old);
            if (!is_speck(fresh) && !face_alike(net_.span(fresh), before, 0.3)) return {infinity, {}};
        }
        const double before = worst_of(change.old), after = worst_of(change.fresh);
        const bool tiny = length(from, into) < targets_.tolerance;
        if (change.fresh.empty() || (!tiny && after <= (must_improve ? before : std::min(poor_triangle, before / 2))))
            return {infinity, {}};
        const std::optional<double> error = net_.error_of(change);
        return {error ? *error / targets_.tolerance - 0.2 * after : infinity, std::move(change)};
    }

    int collapse_short_sides() {
        int count = 0;
        for (const auto& [size, a, b] : sides()) {
            const std::vector<int> beside = net_.triangles_on(a, b);
            const bool is_long = size > shortest_side;
            if (beside.empty() || (is_long && (size > longest_side || worst_of(beside) > poor_triangle))) continue;
            const auto one = collapse(a, b, is_long), other = collapse(b, a, is_long);
            const auto& [cost, change] = one.first <= other.first ? one : other;
            if (std::isinf(cost)) continue;
            net_.apply(change);
            ++count;
        }
        return count;
    }

    int split_long_sides() {
        int count = 0;
        const auto all = sides();
        for (auto side = all.rbegin(); side != all.rend() && std::get<0>(*side) > longest_side; ++side, ++count) {
            const auto [size, a, b] = *side;
            const unsigned planes = is_rim(a, b) ? net_.vertices[a].planes & net_.vertices[b].planes : 0;
            const int middle = net_.add_vertex({(net_.point(a) + net_.point(b)) / 2, planes});
            Change change{net_.triangles_on(a, b)};
            for (const int t : change.old) {
                for (const int end : {a, b})
                    std::ranges::replace(change.fresh.emplace_back(net_.triangle(t)), end, middle);
            }
            net_.apply(change);
        }
        return count;
    }

    void flip(int a, int b) {
        Change change{net_.triangles_on(a, b)};
        if (change.old.size() != 2) return;
        Triangle left = net_.triangle(change.old[0]), right = net_.triangle(change.old[1]);
        std::rotate(left.begin(), std::ranges::find(left, a), left.end());
        std::rotate(right.begin(), std::ranges::find(right, a), right.end());
        if (left[1] != b) std::swap(left, right);
        const int c = left[2], d = right[1];
        if (left[1] != b || right[2] != b || c == d || share_plane(c, d) || !net_.triangles_on(c, d).empty()) return;
        change.fresh = {{a, d, c}, {b, c, d}};
        if (worst_of(change.fresh) <= 1.05 * worst_of(change.old)) return;
        const Vec3 before = span_of(change.old);
        if (std::ranges::all_of(change.fresh,
                                [&](const Triangle& t) { return face_alike(net_.span(t), before, 0.9); }) &&
            (face_alike(net_.span(left), net_.span(right), 0.8) || is_speck(left) || is_speck(right)) &&
            net_.error_of(change))
            net_.apply(change);
    }

    void flip_sides() {
        const auto all = sides();
        for (auto side = all.rbegin(); side != all.rend(); ++side) flip(std::get<1>(*side), std::get<2>(*side));
    }

    /// Towards the middle of its neighbours, where the surface is smooth.
    void relax(int v) {
        Change change{net_.triangles_at(v)};
        const std::vector<int> others = net_.neighbours(v);
        if (others.empty() || net_.vertices[v].planes != 0 || others.size() != change.old.size()) return;
        const Vec3 normal = mesh::unit(span_of(change.old));
        const auto is_smooth = [&] {
            return std::ranges::all_of(change.old,
                                       [&](int t) { return face_alike(net_.span(net_.triangle(t)), normal, 0.95); });
        };
        if (!is_smooth()) return;
        const Vec3 start = net_.point(v);
        Vec3 step;
        for (const int other : others) step += (net_.point(other) - start) / static_cast<double>(others.size());
        const double before = worst_of(change.old);
        for (const int t : change.old) change.fresh.push_back(net_.triangle(t));
        net_.vertices[v].point += 0.7 * (step - dot(step, normal) * normal);
        if (is_smooth() && worst_of(change.old) > before && net_.error_of(change)) {
            net_.apply(change);
        } else {
            net_.vertices[v].point = start;
        }
    }

    const FitTargets& targets_;
    SampledNet net_;
};

}  // namespace

FittedTriangles fit_triangles(const Portion& surface, const FitTargets& targets) {
    return TriangleFitter(surface, targets).run();
}

}  // namespace havelock::meshing
