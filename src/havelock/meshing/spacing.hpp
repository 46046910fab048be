#pragma once

#include <functional>
#include <vector>

namespace havelock::meshing {

/// Where the nodes go along a path, for any number of cells.
class Spacing {
public:
    Spacing() = default;
    /// `density(place)` is the number of cells that the whole path would have if it were everywhere as at that place.
    /// It may grow without bound at the ends.
    explicit Spacing(const std::function<double(double)>& density);

    /// Nodes at these places, which rise from 0 to 1, have equal shares between them.
    Spacing(const std::vector<double>& places, double demand);

    /// How many cells the path should have.
    double demand() const { return cells_.back(); }
    /// The place on the path before which this share of the cells lies.
    double place(double share) const;

private:
    std::vector<double> stations_{0, 1};
    std::vector<double> cells_{0, 1};  ///< Before each station.
};

int whole_cells(double demand);

}  // namespace havelock::meshing
