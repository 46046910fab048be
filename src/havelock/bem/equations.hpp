#pragma once

#include <array>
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
    /// Makes `reactions` (S modes)ᵀ D⁻ᵀ columns. `columns` become their solutions, of which only as many as there are
    /// modes need be kept.
    virtual linear::SolveReport solve_reactions(Columns& columns, const Columns& modes, Columns& reactions) const {
        const linear::SolveReport report = solve(Form::transposed, columns);
        if (!report.converged) return report;
        reactions =
            linear::multiply<double>(columns, Form::transposed, single_layer(Form::plain, modes), 1).transpose();
        return report;
    }
};

/// One dense block for each representation of the symmetry group. `Real` is float or double.
template <class Real>
std::unique_ptr<Equations> dense_equations(const Discretisation& discretisation, double omega, const Work& work);

/// Hierarchical matrices in single precision. The discretisation must have no symmetry.
std::unique_ptr<Equations> compressed_equations(const Discretisation& discretisation, double omega, const Work& work);

/// In single precision. The discretisation must be a farm's.
std::unique_ptr<Equations> farm_equations(const Discretisation& discretisation, double omega, const Work& work);

/// Gives (Re S)ᵀ x and (Re D)ᵀ x.
using RealLayers = std::function<LayerPair<Columns>(const Columns& x)>;

RealLayers dense_real_layers(const Discretisation& discretisation, double omega, const Work& work);
RealLayers farm_real_layers(const Discretisation& discretisation, double omega, const Work& work);
/// The wave part alone.
RealLayers compressed_real_layers(const Discretisation& discretisation, double omega, const Work& work);
RealLayers rankine_layers(const CompressedLayers<float>& rankine, const Work& work);

/// What goes with each kind of `Matrices`.
struct MatrixMethods {
    decltype(&compressed_equations) equations;
    decltype(&dense_real_layers) real_layers;
    std::string_view words;  ///< They follow the solver's name in `Solution::method`.
};

inline const MatrixMethods& methods_of(Matrices matrices) {
    static constexpr std::array methods{
        MatrixMethods{dense_equations<float>, dense_real_layers, ", single precision"},
        MatrixMethods{compressed_equations, compressed_real_layers, " on compressed matrices"},
        MatrixMethods{farm_equations, farm_real_layers, ""}};
    return methods.at(static_cast<std::size_t>(matrices));
}

}  // namespace havelock::bem
