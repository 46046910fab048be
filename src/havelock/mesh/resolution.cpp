#include "havelock/mesh/resolution.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::mesh {

double shortest_wavelength(const Panel& panel) {
    const double needed = radii_per_wavelength * panel.radius;
    return -panel.centroid.z < needed / 2 ? needed : 0;
}

Resolution resolution(const Surface& surface) {
    Resolution result;
    for (const int p : wetted(surface)) {
        const double wavelength = shortest_wavelength(surface.panels[p]);
        if (wavelength > result.wavelength) result = {wavelength, p};
    }
    return result;
}

std::vector<ThinPlate> thin_plates(const Surface& surface) {
    const std::vector<int> walls = enclosing(surface);
    std::vector<Corners> faces;
    faces.reserve(walls.size());
    for (const int p : walls) faces.push_back(surface.panels[p].corners);
    const RayCaster caster(std::move(faces));

    std::vector<ThinPlate> plates;
    for (const int p : walls) {
        const Panel& panel = surface.panels[p];
        const double across = width(panel);
        const Hit hit = caster.cast({panel.centroid, -panel.normal, 0, across}, [&](int other) {
            return dot(surface.panels[walls[other]].normal, panel.normal) < -0.9;
        });
        if (hit.face >= 0) plates.push_back({p, hit.distance, across / hit.distance});
    }
    double area = 0, too_thin = 0;
    for (const int p : walls) area += surface.panels[p].area;
    const auto is_too_thin = [](const ThinPlate& plate) { return plate.ratio > thin_plate_limit; };
    for (const ThinPlate& plate : plates) too_thin += is_too_thin(plate) ? surface.panels[plate.panel].area : 0;
    if (too_thin < knife_edge_share * area) std::erase_if(plates, is_too_thin);
    std::ranges::stable_sort(plates, std::greater{}, &ThinPlate::ratio);
    return plates;
}

}  // namespace havelock::mesh
