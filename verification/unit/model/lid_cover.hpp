#pragma once

#include <algorithm>
#include <catch2/catch.hpp>

#include "havelock/model/prepare.hpp"

namespace havelock {

/// The lids lie in the surface, face down, and cover the waterplane but for a narrow strip along the waterline.
inline void require_covering_lid(const Prepared& prepared) {
    const mesh::Surface& surface = prepared.surface;
    double uncovered = 0;
    for (const PreparedBody& body : prepared.bodies) uncovered += body.hydrostatics.waterplane_area;
    double strip = 0;
    bool level = true;
    for (int p = 0; p < surface.size(); ++p) {
        const mesh::Panel& panel = surface.panels[p];
        for (int i = 0; i < 4; ++i) {
            const Vec3& a = surface.vertices[surface.faces[p][i]];
            const Vec3& b = surface.vertices[surface.faces[p][(i + 1) % 4]];
            if (p < surface.hull_count && a.z == 0 && b.z == 0) strip += 0.45 * panel.radius * norm(b - a);
            if (p >= surface.hull_count) level = level && panel.corners[i].z == 0 && panel.normal.z < -0.999999;
        }
        if (p >= surface.hull_count) uncovered -= panel.area;
    }
    CHECK(level);
    CHECK(uncovered >= -1e-9);
    CHECK(uncovered <= strip + 1e-9);
    for (const Warning& warning : prepared.warnings) FAIL(warning.message);
}

}  // namespace havelock
