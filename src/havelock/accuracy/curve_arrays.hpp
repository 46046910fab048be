#pragma once

#include <functional>
#include <span>
#include <vector>

#include "havelock/accuracy/extrapolate.hpp"
#include "havelock/core/array.hpp"

/// Extrapolation and error bars for all curves of a quantity, [w][a][b].
namespace havelock::accuracy {

using Bars = Array<double, 3>;

/// What interpolation in frequency must know of a quantity.
struct CurveTraits {
    bool fades = false;  ///< See `Extrapolation`.
    /// A curve [a][b] turns as exp(i k · `travel(a, b)`) with the wavenumber k, which is taken out first.
    std::function<double(int, int)> travel{};
    std::span<const double> wavenumbers{};
};

template <class T>
struct ExtrapolatedArray {
    Array<T, 3> value;
    Bars mesh_error;
    std::vector<Bars> interpolation_errors;  ///< For each mesh; empty for one that has every frequency.
    Array<double, 2> order;

    Bars error() const;
};

/// `meshes` has the quantity on each mesh of the sequence.
template <class T>
ExtrapolatedArray<T> extrapolate_array(const MeshSequence& sequence, std::span<const Array<T, 3>> meshes,
                                       const CurveTraits& traits = {});

/// The error of a mesh as it is, from its difference to another at some frequencies. `other.size` is relative to its
/// own. `lost_volume` is the fraction of a curved hull that the own mesh's facets cut off.
template <class T>
Bars errors_against(MeshKind kind, std::span<const double> omega, const Array<T, 3>& own, const SolvedMesh& other,
                    const Array<T, 3>& other_values, double lost_volume);

}  // namespace havelock::accuracy
