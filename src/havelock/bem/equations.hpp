#pragma once

#include <functional>
#include <memory>

#include "havelock/bem/columns.hpp"
#include "havelock/bem/discretisation.hpp"
#include "havelock/linear/product.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {

/// The matrices of one frequency, collocated at the centroids of all N panels, hull and lid:
///
///     S = −1/4π ∫ G dS              N × (wetted panels)
///     D = J − 1/4π ∫ ∂G/∂n dS       N × N, with the jump J of each kind of panel in mesh/panel_kinds.hpp
///
/// The lid's rows and columns are those of the extended equation of Lee, Newman and Zhu (1996), Int. J. Numer. Methods
/// Fluids 23, 637–660, whose interior problem has a rigid lid and so no irregular frequency.
class Equations {
public:
    Equations() = default;
    Equations(const Equations&) = delete;
    Equations& operator=(const Equations&) = delete;
    virtual ~Equations() = default;

    /// S x or Sᵀ x.
    virtual Columns single_layer(Form form, const Columns& x) const = 0;
    /// Replaces `columns` by D⁻¹ or D⁻ᵀ times them.
    virtual linear::SolveReport solve(Form form, Columns& columns) const = 0;
    /// Replaces `columns` by D⁻¹ S times them.
    virtual linear::SolveReport solve_potentials(Columns& columns) const {
        columns = single_layer(Form::plain, columns);
        return solve(Form::plain, columns);
    }
};

/// One dense block for each representation of the symmetry group. `Real` is float or double.
template <class Real>
std::unique_ptr<Equations> dense_equations(const Discretisation& discretisation, double omega, const Work& work);

/// Hierarchical matrices in single precision. The discretisation must have no symmetry.
std::unique_ptr<Equations> compressed_equations(const Discretisation& discretisation, double omega, const Work& work);

inline std::unique_ptr<Equations> single_precision_equations(const Discretisation& discretisation, double omega,
                                                             const Work& work) {
    return (discretisation.compressed ? compressed_equations : dense_equations<float>)(discretisation, omega, work);
}

struct LayerProducts {
    Columns single;
    Columns dipole;
};

/// Gives (Re S)ᵀ x and (Re D)ᵀ x.
using RealLayers = std::function<LayerProducts(const Columns& x)>;

RealLayers dense_real_layers(const Discretisation& discretisation, double omega, const Work& work);
/// The wave part alone.
RealLayers compressed_real_layers(const Discretisation& discretisation, double omega, const Work& work);
RealLayers rankine_layers(const CompressedLayers<float>& rankine, const Work& work);

}  // namespace havelock::bem
