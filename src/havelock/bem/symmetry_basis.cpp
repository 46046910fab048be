#include "havelock/bem/symmetry_basis.hpp"

#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/linear/mix.hpp"

namespace havelock::bem {
namespace {

/// Fills the entries of all irreducible representations of a cyclic or dihedral group, and returns their dimensions.
std::vector<int> irreducible_representations(const mesh::SymmetryGroup& group, Columns& entries) {
    const int n = group.rotations;
    std::vector<int> dimensions;
    int column = 0;
    const auto add = [&](const auto& entry) {
        for (int g = 0; g < group.order(); ++g) entries(g, column) = entry(g % n, g < n ? 1.0 : -1.0);
        ++column;
    };
    for (int harmonic = 0; harmonic < n; ++harmonic) {
        const auto turn = [&](int j) { return std::polar(1.0, 2 * pi * (harmonic * j % n) / n); };
        if (!group.mirror) {
            add([&](int j, double) { return turn(j); });
            dimensions.push_back(1);
        } else if (harmonic == 0 || 2 * harmonic == n) {
            add([&](int j, double) { return turn(j).real(); });
            add([&](int j, double flip) { return flip * turn(j).real(); });
            dimensions.insert(dimensions.end(), {1, 1});
        } else if (2 * harmonic < n) {
            add([&](int j, double) { return turn(j).real(); });
            add([&](int j, double flip) { return -flip * turn(j).imag(); });
            add([&](int j, double) { return turn(j).imag(); });
            add([&](int j, double flip) { return flip * turn(j).real(); });
            dimensions.push_back(2);
        }
    }
    return dimensions;
}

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

}  // namespace

SymmetryBasis::SymmetryBasis(const mesh::SymmetryGroup& group, int panels, int hull_panels)
    : order_(group.order()), panels_(panels), hull_panels_(hull_panels), representations_(order_, order_) {
    int entry = 0;
    for (const int dimension : irreducible_representations(group, representations_)) {
        blocks_.push_back({dimension, entry, {}, 0});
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
            add_unknowns(block, orbits(), stabiliser, representations_);
            if (panel < hull_panels) block.hull_unknowns = block.size();
        }
        representatives_.push_back(panel);
        if (panel < hull_panels) hull_orbits_ = orbits();
    }
    for (int g = 0; g < order_; ++g) {
        for (const int panel : representatives_) members_.push_back(image(g, panel));
    }
}

std::vector<Columns> SymmetryBasis::split(Columns values, Form form) const {
    std::vector<Columns> parts;
    if (order_ == 1) {
        parts.push_back(std::move(values));
        return parts;
    }
    const bool hull_only = values.rows() < panels_;
    const int count = hull_only ? hull_orbits_ : orbits();
    const auto columns = static_cast<int>(values.cols());
    Columns gathered(count * columns, order_);
    for (int g = 0; g < order_; ++g) {
        for (int c = 0; c < columns; ++c) {
            for (int a = 0; a < count; ++a) gathered(c * count + a, g) = values(members_[g * orbits() + a], c);
        }
    }
    Columns spectrum;
    linear::mix_columns<double>(
        gathered, form == Form::plain ? Columns(representations_.conjugate()) : representations_, spectrum);

    for (const Block& block : blocks_) {
        const int d = block.dimension;
        const double scale = std::sqrt(static_cast<double>(d) / order_);
        Columns& part = parts.emplace_back(hull_only ? block.hull_unknowns : block.size(), d * columns);
        for (int column = 0; column < part.cols(); ++column) {
            const Complex* first = &spectrum(column % columns * count, block.first_entry + column / columns * d);
            const Complex* second = first + (d - 1) * spectrum.rows();
            for (int i = 0; i < part.rows(); ++i) {
                const auto& [orbit, weight] = block.unknowns[i];
                part(i, column) = scale * (weight[0] * first[orbit] + weight[1] * second[orbit]);
            }
        }
    }
    return parts;
}

Columns SymmetryBasis::join(std::vector<Columns> parts, Form form, bool hull_only) const {
    if (order_ == 1) return std::move(parts.front());
    const int count = hull_only ? hull_orbits_ : orbits();
    const auto columns = static_cast<int>(parts.front().cols());
    Columns spectrum = Columns::Zero(count * columns, order_);
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
        const Block& block = blocks_[b];
        const int d = block.dimension;
        const double scale = std::sqrt(static_cast<double>(d) / order_);
        for (int column = 0; column < parts[b].cols(); ++column) {
            Complex* first = &spectrum(column % columns * count, block.first_entry + column / columns * d);
            Complex* second = first + (d - 1) * spectrum.rows();
            for (int i = 0; i < parts[b].rows(); ++i) {
                const auto& [orbit, weight] = block.unknowns[i];
                first[orbit] += scale * weight[0] * parts[b](i, column);
                second[orbit] += scale * weight[1] * parts[b](i, column);
            }
        }
    }
    Columns gathered;
    linear::mix_columns<double>(
        spectrum, form == Form::plain ? Columns(representations_.transpose()) : Columns(representations_.adjoint()),
        gathered);

    Columns values = Columns::Zero(hull_only ? hull_panels_ : panels_, columns);
    for (int g = 0; g < order_; ++g) {
        for (int c = 0; c < columns; ++c) {
            for (int a = 0; a < count; ++a) values(members_[g * orbits() + a], c) += gathered(c * count + a, g);
        }
    }
    return values;
}

}  // namespace havelock::bem
