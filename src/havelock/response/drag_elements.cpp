#include "havelock/response/drag_elements.hpp"

#include <algorithm>

#include "havelock/model/prepare.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::response {
namespace {

body::Carrier carrier_of(const dynamics::Kinematics& kinematics, int body) {
    return {model::ModeTable::first_rigid(body), kinematics.reference_point(body),
            [&kinematics, body](const Vec3& point, const Vec3& direction) {
                return dot(direction, kinematics.at(body, point).displacement);
            }};
}

/// The ends of a member, and between them the points where sections cross it.
std::vector<Vec3> member_nodes(const Vec3& from, const Vec3& to, int body, const dynamics::Structure& structure) {
    std::vector<Vec3> nodes{from, to};
    for (const dynamics::Piece& piece : structure.pieces) {
        const dynamics::Cut& cut = piece.cut;
        if (piece.body != body || !cut.divides({from, to})) continue;
        const Vec3 crossing = mesh::lerp(from, to, cut.distance(from) / (cut.distance(from) - cut.distance(to)));
        const auto is_there = [&](const Vec3& node) { return norm(node - crossing) <= cut.tolerance; };
        if (std::ranges::none_of(nodes, is_there)) nodes.push_back(crossing);
    }
    std::ranges::sort(nodes, {}, [&](const Vec3& node) { return norm(node - from); });
    return nodes;
}

}  // namespace

body::Drag drag_of(const Case& input, const dynamics::Structure& structure, const Results& results) {
    const double density = results.water.density;
    const double wavenumber = waves::wavenumber(results.omega.back(), results.water);
    const auto carrier = [&](int body) { return carrier_of(structure.mechanism.kinematics(), body); };
    body::Drag drag;
    for (const Member& member : input.sea.members) {
        const Body& owner = input.bodies[member.body];
        const double displaced = density * pi * square(member.diameter) / 4;
        const std::vector<Vec3> nodes =
            member_nodes(to_global(owner, member.from), to_global(owner, member.to), member.body, structure);
        for (std::size_t n = 1; n < nodes.size(); ++n) {
            drag.add_cylinder(carrier(member.body),
                              {nodes[n - 1], nodes[n], density * member.cd * member.diameter / 2,
                               displaced * member.cm.value_or(0), displaced * (member.cm.value_or(1) - 1)},
                              wavenumber);
        }
    }
    for (const Plate& plate : input.sea.plates) {
        const Body& owner = input.bodies[plate.body];
        drag.add_plate(carrier(plate.body), to_global(owner, plate.position), direction_to_global(owner, plate.normal),
                       density * plate.cd * plate.area / 2);
    }
    for (const QuadraticDamping& damping : input.sea.quadratic_damping)
        drag.add_matrix(carrier(damping.body), damping.matrix, radians(input.bodies[damping.body].yaw));
    return drag;
}

}  // namespace havelock::response
