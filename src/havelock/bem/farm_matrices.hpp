#pragma once

#include "havelock/bem/discretisation.hpp"
#include "havelock/bem/farm_skeletons.hpp"

namespace havelock::bem {

/// S and D of bodies that stand apart. Each is a block on the diagonal, which identical bodies share, and meets the
/// other bodies through its `Skeletons`.
struct FarmMatrices {
    FarmMatrices(const LayerEntries& entries, std::span<const FarmShape> layout, const Work& work);

    /// A x or Aᵀ x for a layer.
    Columns multiply(Layer layer, Form form, const Columns& x, int threads) const;

    struct Shape {
        LayerPair<linear::Matrix<float>> own;  ///< The single layer has columns only for the wetted panels.
        Skeletons skeletons;
    };

    /// A body's skeleton, and where it starts along one side of a coupling.
    struct Port {
        const linear::RealMatrix* weights = nullptr;
        linear::Index first = 0;

        linear::Index size() const { return weights->cols(); }
    };

    struct Member {
        int shape = 0;
        std::span<const int> panels;
        Port rows;
        LayerPair<Port> columns;

        /// Where a layer in that form takes its argument, and gives its result.
        const Port& inlet(Layer layer, Form form) const { return form == Form::plain ? columns[layer] : rows; }
        const Port& outlet(Layer layer, Form form) const { return inlet(layer, other(form)); }
    };

    /// Acts on bundles, from the inlets to the outlets.
    linear::Factor<float> acting(Layer layer, Form form) const {
        return linear::acting_on_bundles(linear::factor(coupling[layer]), form);
    }

    int panels;
    int wetted;
    std::vector<Shape> shapes;
    std::vector<Member> members;
    LayerPair<linear::Matrix<float>> coupling;  ///< Between the skeletons; zero within a body.
};

/// Some rows of x, and back.
linear::Bundle<float> gather_rows(const Columns& x, std::span<const int> rows);
void scatter_rows(const linear::Bundle<float>& bundle, std::span<const int> rows, Columns& x);

}  // namespace havelock::bem
