#pragma once

#include <complex>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "havelock/core/water.hpp"
#include "havelock/green/near_field.hpp"
#include "havelock/green/wave_tables.hpp"

namespace havelock::green {

/// The results of one call, by position in its list. The vectors may be longer than the list.
template <class Real>
struct LayerValues {
    std::vector<std::complex<Real>> single;  ///< −1/4π ∫ G dS
    std::vector<std::complex<Real>> dipole;  ///< −1/4π ∫ ∂G/∂n dS, as a principal value
};

/// −1/4π ∫ G dS and its derivatives along x, y and z at the point.
template <class Real>
using FieldValues = std::array<std::vector<std::complex<Real>>, 4>;

/// For a position in a row: a source and a point with the same influence, as symmetry gives them, whose source the
/// `NearTable` holds.
using RowTwin = std::function<std::pair<int, int>(std::size_t position)>;

/// The Green function at one frequency, integrated over panels and seen from points. Its functions are thread-safe.
template <class Real>
class Influence {
public:
    /// The points are the panels' centroids. `panels` and `near` must outlive this.
    Influence(std::span<const mesh::Panel> panels, const NearTable& near, double omega, const Water& water,
              Terms terms = Terms::all, Sampling sampling = Sampling::centroid);
    /// For any points in the water. `panels` and `points` must outlive this.
    Influence(std::span<const mesh::Panel> panels, std::span<const Vec3> points, double omega, const Water& water);
    ~Influence();

    void column(int panel, std::span<const int> points, LayerValues<Real>& out) const;
    void row(int point, std::span<const int> panels, LayerValues<Real>& out) const;
    /// The column and the row of a panel together, with one look-up in the tables for both: G(x, ξ) = G(ξ, x). The
    /// points must be the centroids.
    void both_ways(int panel, std::span<const int> others, const RowTwin& twin, LayerValues<Real>& down,
                   LayerValues<Real>& across) const;
    void field(int panel, std::span<const int> points, FieldValues<Real>& out) const;

private:
    struct Data;
    std::unique_ptr<const Data> data_;
};

}  // namespace havelock::green
