#pragma once

#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/sector.hpp"

namespace havelock::meshing {

/// What a wetted surface, or a sector of one, encloses.
struct Content {
    double waterplane = 0;
    double volume = 0;
};

Content content_of(const Sector& sector, const std::vector<mesh::Face>& faces, const std::vector<Vec3>& points);

Content true_content(const Sector& sector);

}  // namespace havelock::meshing
