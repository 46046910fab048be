#pragma once

#include <span>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/core/stencil.hpp"

namespace havelock::accuracy {

/// A quantity at each frequency.
using Curve = std::vector<Complex>;

/// How the meshes of one case are related, which sets the orders of their errors in the panel size h.
enum class MeshKind {
    graded,      ///< Similar, and graded to every edge: h².
    smooth,      ///< Meshed anew, with each count of panels rounded in its own way: h².
    edged,       ///< Likewise, but the flow round a right-angled edge is singular, which adds h^(4/3).
    subdivided,  ///< Similar, with both orders: subdivision turns the joints between facets into edges too.
};

struct SolvedMesh {
    double size = 1;            ///< In proportion to the size of its panels.
    std::vector<int> solved{};  ///< The numbers of the frequencies that it was solved at, ascending.
};

struct MeshSequence {
    MeshKind kind = MeshKind::graded;
    std::vector<double> omega{};
    std::vector<SolvedMesh> meshes{};  ///< Two or more, from coarse to fine. The first has every frequency.
    bool is_round = false;             ///< They are of one body of revolution, or several on one axis.
};

struct ExtrapolatedCurve {
    Curve value;
    std::vector<double> error;  ///< From the meshes.
    /// [mesh][w], the further error from the frequencies that a mesh leaves out; empty for one that has them all.
    std::vector<std::vector<double>> interpolation_errors;
    double order = 2;  ///< As observed over the whole curve, from 0 to 4.
};

/// The one order that extrapolation from two meshes takes.
double leading_order(MeshKind kind);

/// Of a curve's peak: the least that its largest error bar can be.
double rounding_floor(MeshKind kind);

/// The error that extrapolation from graded meshes of these two sizes leaves, but for a constant factor.
double remainder(double coarse_size, double fine_size);

/// Where a correction passes through zero the error does not, so each frequency also takes on the magnitudes at the
/// others, times the ratio of the two frequencies to the power `decay`.
std::vector<double> with_neighbours(std::vector<double> magnitudes, std::span<const double> omega, double decay);

/// Richardson extrapolation to zero panel size. It uses the orders that theory gives: the observed one is too
/// sensitive to how the meshes were made.
class Extrapolation {
public:
    explicit Extrapolation(MeshSequence sequence);

    /// `curves` has one for each mesh, with any value where that was not solved. With `fades`, the curve falls by
    /// orders of magnitude towards its ends, as damping does, and what is interpolated there falls with it.
    ExtrapolatedCurve operator()(std::vector<Curve> curves, bool fades = false) const;

private:
    struct Gap {
        int w = 0;
        std::vector<NodeWeight> linear;  ///< On the numbers of the frequencies.
        std::vector<NodeWeight> cubic;
    };

    std::vector<double> complete(std::vector<Curve>& curves, int mesh, bool fades) const;
    void extrapolate_two(const std::vector<Curve>& curves, ExtrapolatedCurve& result) const;
    void extrapolate_three(const std::vector<Curve>& curves, int last_mesh, ExtrapolatedCurve& result) const;
    double graded_further_order(const std::vector<Curve>& curves) const;
    double size(int mesh) const { return sequence_.meshes[mesh].size; }

    MeshSequence sequence_;
    std::vector<std::vector<Gap>> gaps_;  ///< For each mesh.
};

}  // namespace havelock::accuracy
