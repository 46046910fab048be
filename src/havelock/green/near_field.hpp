#pragma once

#include <span>
#include <vector>

#include "havelock/core/parallel.hpp"
#include "havelock/green/multipole.hpp"
#include "havelock/green/panel_integrals.hpp"

/// What sampling at the centroid misses when a point is near a panel. None of it depends on frequency.
namespace havelock::green {

/// The wave term is sampled no nearer to its singularity than this many panel radii; `NearParts` makes up the rest.
inline constexpr double closest_radii = 0.25;

template <class T>
struct NearParts {
    T direct;            ///< ∫ (1/r + 1/r₂) dS
    T image;             ///< ∫ 1/r₁ dS
    T image_excess;      ///< ∫ 1/r₁ dS, less its sample at the centroid
    T logarithm_excess;  ///< Likewise for log(r₁ − z − ζ)
    float image_distance = 0;
};

NearParts<Jet> near_parts(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point, double depth);

/// How the parts add up at one frequency. The wave term behaves like −2K log(r₁ − z − ζ) where K r₁ is small, and like
/// −2/r₁ where it is large, so its sample is corrected by a blend of the two.
struct NearWeights {
    NearWeights(double deep_wavenumber, double image_distance);

    double image = 1;
    double image_excess = 0;
    double logarithm_excess = 0;
    double logarithm_rise = 0;  ///< Of the logarithm's value in the vertical derivative, from ∂G/∂z = K G + …
};

/// An integral of the Green function over a panel, and that of its derivative along the panel's normal.
struct Layers {
    float single = 0;
    float dipole = 0;
};

NearParts<Layers> near_layers(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point, double depth);

/// The `near_layers` between the panels and each other's centroids.
class NearTable {
public:
    /// Only the panels in `sources` get entries.
    NearTable(std::span<const mesh::Panel> panels, std::span<const int> sources, double depth, const Work& work);

    /// Null if the pair is not held.
    const NearParts<Layers>* find(int panel, int point) const;

    /// Starts to fetch the entries of a panel from memory.
    void prefetch(int panel) const;

    /// About what a table of these panels takes.
    static std::size_t estimate_bytes(std::span<const mesh::Panel> panels, std::span<const int> sources);

private:
    struct Column {
        std::vector<int> points;  ///< Ascending.
        std::vector<NearParts<Layers>> parts;
    };
    std::vector<Column> columns_;
};

}  // namespace havelock::green
