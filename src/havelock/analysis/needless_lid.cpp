#include "havelock/analysis/needless_lid.hpp"

#include <algorithm>

#include "havelock/mesh/box_tree.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::analysis {
namespace {

constexpr double flattest_share = 0.25;  ///< The draft over the lesser of length and beam.
constexpr double safe_share = 0.6;       ///< Of the first irregular wavenumber.

}  // namespace

bool lid_is_needless(const Case& input) {
    mesh::Box box;
    for (const Body& body : input.bodies) {
        if (!(body.refinement_step > 0)) return false;
        for (const Vec3& vertex : body.mesh.vertices) {
            for (const double x : {vertex.x, body.mesh.mirror_x ? -vertex.x : vertex.x}) {
                for (const double y : {vertex.y, body.mesh.mirror_y ? -vertex.y : vertex.y})
                    box.add(to_global(body, {x, y, vertex.z}));
            }
        }
    }
    const Vec3 extent = box.extent();
    const double draft = -box.low.z;
    if (!(draft > 0 && draft < flattest_share * std::min(extent.x, extent.y))) return false;
    // No hull has a lower irregular frequency than a box round it, for which ω²/g = k coth(k T).
    const double k = pi * std::hypot(1 / extent.x, 1 / extent.y);
    return square(std::ranges::max(input.omega)) / input.water.gravity < safe_share * k / std::tanh(k * draft);
}

}  // namespace havelock::analysis
