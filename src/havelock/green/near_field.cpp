#include "havelock/green/near_field.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::green {
namespace {

bool is_near(const mesh::Panel& panel, const Vec3& point, double margin = 1) {
    const Vec3 offset = point - panel.centroid;
    return dot(offset, offset) < square(margin * near_radii * panel.radius);
}

Jet rankine_at_any_distance(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point) {
    if (is_near(panel, point)) return rankine_integral(panel, point);
    const Vec3 offset = point - panel.centroid;
    const Multipole<double> multipole(spread, {offset.x, offset.y, offset.z}, 1 / norm(offset));
    const Triple<double> gradient = multipole.gradient();
    return panel.area * Jet{multipole.value(), {gradient.x, gradient.y, gradient.z}};
}

Jet upside_down(Jet jet) {
    jet.gradient.z = -jet.gradient.z;
    return jet;
}

/// The parts that depend on z + ζ: all but 1/r, so `direct` has only the image in the seabed.
NearParts<Jet> image_parts(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point, double depth) {
    NearParts<Jet> parts;
    if (std::isfinite(depth)) {
        parts.direct = upside_down(rankine_at_any_distance(panel, spread, {point.x, point.y, -2 * depth - point.z}));
    }
    const Vec3 image{point.x, point.y, -point.z};
    parts.image = upside_down(rankine_at_any_distance(panel, spread, image));
    parts.image_distance = static_cast<float>(norm(image - panel.centroid) + closest_radii * panel.radius);
    if (!is_near(panel, image)) return parts;

    // The samples are taken just as `wave_term` takes them.
    const Vec3 offset{point.x - panel.centroid.x, point.y - panel.centroid.y, 0};
    const double submergence = std::max(-(point.z + panel.centroid.z), 0.0);
    const double apart = std::max(norm(offset), closest_radii * panel.radius - submergence);
    const double r = std::sqrt(square(apart) + square(submergence));
    const Jet image_sample{1 / r, (Vec3{0, 0, submergence} - offset) / (r * r * r)};
    const Jet logarithm_sample{std::log(r + submergence), offset / (r * (r + submergence)) - Vec3{0, 0, 1 / r}};
    Jet logarithm = logarithm_integral(panel, point);
    logarithm.gradient.z = -parts.image.value;
    parts.image_excess = parts.image + -panel.area * image_sample;
    parts.logarithm_excess = logarithm + -panel.area * logarithm_sample;
    return parts;
}

/// Finds the centroids near a panel in a slab across the longest direction of the mesh.
class CentroidSearch {
public:
    explicit CentroidSearch(std::span<const mesh::Panel> panels) {
        double longest = -1;
        for (int axis = 0; axis < 3; ++axis) {
            const auto [low, high] =
                std::ranges::minmax_element(panels, {}, [&](const mesh::Panel& p) { return p.centroid[axis]; });
            if (high->centroid[axis] - low->centroid[axis] <= longest) continue;
            longest = high->centroid[axis] - low->centroid[axis];
            axis_ = axis;
        }
        for (const mesh::Panel& panel : panels) sorted_.push_back({panel.centroid, static_cast<int>(sorted_.size())});
        std::ranges::sort(sorted_, {}, [&](const Entry& entry) { return entry.point[axis_]; });
    }

    std::vector<int> near(const mesh::Panel& panel) const {
        constexpr double margin = 1.0001;  // for the rounding of the single-precision kernel
        const double reach = margin * near_radii * panel.radius;
        auto entry = std::ranges::lower_bound(sorted_, panel.centroid[axis_] - reach, {},
                                              [&](const Entry& e) { return e.point[axis_]; });
        std::vector<int> found;
        for (; entry != sorted_.end() && entry->point[axis_] <= panel.centroid[axis_] + reach; ++entry) {
            if (is_near(panel, entry->point, margin)) found.push_back(entry->index);
        }
        std::ranges::sort(found);
        found.shrink_to_fit();
        return found;
    }

private:
    struct Entry {
        Vec3 point;
        int index;
    };
    int axis_ = 0;
    std::vector<Entry> sorted_;
};

}  // namespace

NearParts<Jet> near_parts(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point, double depth) {
    NearParts<Jet> parts = image_parts(panel, spread, point, depth);
    parts.direct = parts.direct + rankine_at_any_distance(panel, spread, point);
    return parts;
}

NearParts<Layers> near_layers(const mesh::Panel& panel, const Spread<double>& spread, const Vec3& point, double depth) {
    // Moving the panel is moving the point the other way, except upwards for what depends on z + ζ.
    const auto layers = [&](const Jet& jet) {
        return Layers{static_cast<float>(jet.value), static_cast<float>(-dot(panel.normal, jet.gradient))};
    };
    const NearParts<Jet> parts = image_parts(panel, spread, point, depth);
    return {layers(rankine_at_any_distance(panel, spread, point) + upside_down(parts.direct)),
            layers(upside_down(parts.image)), layers(upside_down(parts.image_excess)),
            layers(upside_down(parts.logarithm_excess)), parts.image_distance};
}

NearWeights::NearWeights(double deep_wavenumber, double image_distance) {
    if (std::isinf(deep_wavenumber)) {
        image = -1;
        return;
    }
    const double share = 1 / (1 + square(square(deep_wavenumber * image_distance / crossover)));
    image_excess = -2 * (1 - share);
    logarithm_excess = -2 * deep_wavenumber * share;
    logarithm_rise = deep_wavenumber * logarithm_excess;
}

NearTable::NearTable(std::span<const mesh::Panel> panels, std::span<const int> sources, double depth, const Work& work)
    : columns_(panels.size()) {
    const CentroidSearch search(panels);
    parallel_for(static_cast<int>(sources.size()), work, [&](int s, int) {
        const mesh::Panel& panel = panels[sources[s]];
        const Spread<double> spread = spread_of(panel);
        Column& column = columns_[sources[s]];
        column.points = search.near(panel);
        column.parts.reserve(column.points.size());
        for (const int point : column.points) {
            column.parts.push_back(near_layers(panel, spread, panels[point].centroid, depth));
        }
    });
}

const NearParts<Layers>* NearTable::find(int panel, int point) const {
    const Column& column = columns_[panel];
    if (column.points.empty()) return nullptr;
    // Bisection without a branch: the comparisons are unpredictable.
    const int* first = column.points.data();
    for (std::size_t count = column.points.size(); count > 1; count -= count / 2) {
        first += first[count / 2] <= point ? count / 2 : 0;
    }
    return *first == point ? &column.parts[first - column.points.data()] : nullptr;
}

void NearTable::prefetch(int panel) const {
    constexpr std::size_t cache_line = 64;
    const Column& column = columns_[panel];
    for (const auto bytes : {std::as_bytes(std::span(column.points)), std::as_bytes(std::span(column.parts))}) {
        for (std::size_t n = 0; n < bytes.size(); n += cache_line) __builtin_prefetch(&bytes[n]);
    }
}

std::size_t NearTable::estimate_bytes(std::span<const mesh::Panel> panels, std::span<const int> sources) {
    const std::size_t stride = sources.size() / 16 + 1;
    std::size_t pairs = 0;
    for (std::size_t s = 0; s < sources.size(); s += stride) {
        pairs += std::ranges::count_if(panels, [&](const auto& p) { return is_near(panels[sources[s]], p.centroid); });
    }
    return pairs * stride * (sizeof(int) + sizeof(NearParts<Layers>)) + panels.size() * sizeof(Column);
}

}  // namespace havelock::green
