#include "havelock/bem/symmetry_basis.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/parallel.hpp"

namespace havelock::bem {
namespace {

/// The mean of ρ over the elements that fix a panel is the projector on the vectors that they leave unchanged.
void add_unknowns(SymmetryBasis::Block& block, int orbit, const std::vector<int>& stabiliser, const Columns& entries) {
    const int d = block.dimension;
    std::array<std::array<double, 2>, 2> projector{};
    for (const int g : stabiliser) {
        for (int e = 0; e < d * d; ++e) {
            projector[e / d][e % d] += entries(g, block.first_entry + e).real() / stabiliser.size();
        }
    }
    if (stabiliser.size() > 1) block.all_orbits_free = false;
    const double scale = 1 / std::sqrt(stabiliser.size());
    const long rank = std::lround(projector[0][0] + projector[1][1]);
    if (rank == 2) {
        block.unknowns.push_back({orbit, {scale, 0}});
        block.unknowns.push_back({orbit, {0, scale}});
    } else if (rank == 1) {
        const auto& u = projector[projector[0][0] >= projector[1][1] ? 0 : 1];
        const double length = std::hypot(u[0], u[1]);
        block.unknowns.push_back({orbit, {scale * u[0] / length, scale * u[1] / length}});
    }
}

double factor_at(std::span<const double> factors, int n) { return factors.empty() ? 1 : factors[n]; }

/// to += weight · from
template <class Real>
void add_scaled(std::complex<Real>* to, double weight, const std::complex<Real>* from, int count) {
    using Parts = Eigen::Array<Real, Eigen::Dynamic, 1>;
    if (weight == 0) return;
    Parts::Map(reinterpret_cast<Real*>(to), 2 * count) +=
        static_cast<Real>(weight) * Parts::Map(reinterpret_cast<const Real*>(from), 2 * count);
}

/// Calls `link(unknown, partner, orbit, entry, weight)` for each term of a block's basis within a run of orbits.
template <class Link>
void for_each_term(const SymmetryBasis::Block& block, int order, int first, int end, Link link) {
    const int d = block.dimension;
    const double scale = std::sqrt(static_cast<double>(d) / order);
    for (int i = block.first_unknown[first]; i < block.first_unknown[end]; ++i) {
        const auto& [orbit, weight] = block.unknowns[i];
        for (int partner = 0; partner < d; ++partner) {
            for (int p = 0; p < d; ++p) link(i, partner, orbit, block.first_entry + partner * d + p, scale * weight[p]);
        }
    }
}

template <class Real>
struct RunRoom {
    linear::Matrix<Real> given;  ///< [orbit, column][element or entry]
    GroupTransform::Result<Real> transformed;
};

}  // namespace

SymmetryBasis::SymmetryBasis(const mesh::SymmetryGroup& group, int panels, int hull_panels)
    : order_(group.order()), panels_(panels), hull_panels_(hull_panels), transform_(group) {
    int entry = 0;
    for (const int dimension : transform_.dimensions()) {
        Block& block = blocks_.emplace_back();
        block.dimension = dimension;
        block.first_entry = entry;
        block.first_unknown.push_back(0);
        entry += dimension * dimension;
    }
    const auto image = [&](int g, int panel) { return g == 0 ? panel : group.image[g][panel]; };
    std::vector<bool> seen(panels);
    for (int panel = 0; panel < panels; ++panel) {
        if (seen[panel]) continue;
        std::vector<int> stabiliser;
        for (int g = 0; g < order_; ++g) {
            seen[image(g, panel)] = true;
            if (image(g, panel) == panel) stabiliser.push_back(g);
        }
        for (Block& block : blocks_) {
            add_unknowns(block, orbits(), stabiliser, transform_.entries());
            block.first_unknown.push_back(block.size());
            if (panel < hull_panels) block.hull_unknowns = block.size();
        }
        representatives_.push_back(panel);
        stabiliser_sizes_.push_back(static_cast<int>(stabiliser.size()));
        if (panel < hull_panels) hull_orbits_ = orbits();
    }
    for (int g = 0; g < order_; ++g) {
        for (const int panel : representatives_) members_.push_back(image(g, panel));
    }
}

template <class Real, class Task>
void SymmetryBasis::for_each_run(bool hull_only, int count, int threads, Task task) const {
    constexpr int cached_values = 4096;
    const int all = hull_only ? hull_orbits_ : orbits();
    const int step = std::max(cached_values / (order_ * std::max(count, 1)), 4);
    std::vector<RunRoom<Real>> rooms(threads);
    parallel_for((all + step - 1) / step, {threads}, [&](int run, int thread) {
        const int end = std::min(all, (run + 1) * step);
        rooms[thread].given.resize((end - run * step) * count, order_);
        task(run * step, end, rooms[thread]);
    });
}

template <class Real>
std::vector<linear::Bundle<Real>> SymmetryBasis::split(const Columns& values, Form form, const Scaling& scaling,
                                                       int threads) const {
    const bool hull_only = values.rows() < panels_;
    const auto count = static_cast<int>(values.cols());
    std::vector<linear::Bundle<Real>> parts;
    parts.reserve(blocks_.size());
    for (const Block& block : blocks_)
        parts.emplace_back(linear::padded<Real>(block.dimension * count),
                           hull_only ? block.hull_unknowns : block.size());
    if (count == 0) return parts;
    for_each_run<Real>(hull_only, count, threads, [&](int first, int end, RunRoom<Real>& room) {
        for (int c = 0; c < count; ++c) {
            const Complex* from = &values(0, c);
            const double scale = factor_at(scaling.columns, c);
            for (int g = 0; g < order_; ++g) {
                std::complex<Real>* to = &room.given(c, g);
                for (const int panel : std::span(members_).subspan(g * orbits() + first, end - first)) {
                    *to = static_cast<std::complex<Real>>(scale * factor_at(scaling.rows, panel) * from[panel]);
                    to += count;
                }
            }
        }
        transform_.forward<Real>(room.given, form, room.transformed);
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            const std::vector<int>& start = blocks_[b].first_unknown;
            parts[b].middleCols(start[first], start[end] - start[first]).setZero();
            for_each_term(blocks_[b], order_, first, end, [&](int i, int partner, int orbit, int entry, double weight) {
                add_scaled(&parts[b](partner * count, i), weight,
                           &room.transformed.values((orbit - first) * count, entry), count);
            });
        }
    });
    return parts;
}

template <class Real>
Columns SymmetryBasis::join(const std::vector<linear::Bundle<Real>>& parts, int count, Form form, bool hull_only,
                            const Scaling& scaling, int threads) const {
    Columns values(hull_only ? hull_panels_ : panels_, count);
    if (count == 0) return values;
    for_each_run<Real>(hull_only, count, threads, [&](int first, int end, RunRoom<Real>& room) {
        room.given.setZero();
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            for_each_term(blocks_[b], order_, first, end, [&](int i, int partner, int orbit, int entry, double weight) {
                add_scaled(&room.given((orbit - first) * count, entry), weight * stabiliser_sizes_[orbit],
                           &parts[b](partner * count, i), count);
            });
        }
        transform_.backward<Real>(room.given, form, room.transformed);
        for (int c = 0; c < count; ++c) {
            Complex* to = &values(0, c);
            const double scale = factor_at(scaling.columns, c);
            for (int g = 0; g < order_; ++g) {
                const std::complex<Real>* from = &room.transformed.values(c, g);
                for (const int panel : std::span(members_).subspan(g * orbits() + first, end - first)) {
                    to[panel] = scale * factor_at(scaling.rows, panel) * Complex(*from);
                    from += count;
                }
            }
        }
    });
    return values;
}

template std::vector<linear::Bundle<float>> SymmetryBasis::split(const Columns&, Form, const Scaling&, int) const;
template std::vector<linear::Bundle<double>> SymmetryBasis::split(const Columns&, Form, const Scaling&, int) const;
template Columns SymmetryBasis::join(const std::vector<linear::Bundle<float>>&, int, Form, bool, const Scaling&,
                                     int) const;
template Columns SymmetryBasis::join(const std::vector<linear::Bundle<double>>&, int, Form, bool, const Scaling&,
                                     int) const;

}  // namespace havelock::bem
