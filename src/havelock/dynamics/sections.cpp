#include "havelock/dynamics/sections.hpp"

#include <algorithm>

#include "havelock/dynamics/still_water.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::dynamics {
namespace {

class PieceCutter {
public:
    PieceCutter(const Case& input, const Prepared& prepared, const Mechanism& mechanism, int section)
        : input_(input),
          prepared_(prepared),
          mechanism_(mechanism),
          kinematics_(mechanism.kinematics()),
          section_(section),
          body_(mechanism.modes().find_body(input.sections[section].body, input.sections[section].where)),
          given_(input.bodies[body_]),
          wetted_(wetted_panels_of(prepared.surface, body_)) {
        const Section& plane = input.sections[section];
        own_ = {to_global(given_, plane.position), mesh::unit(direction_to_global(given_, plane.normal)),
                1e-6 * kinematics_.spread(body_).size, 0.5};
        // A plane at the very end of a hull leaves the hull whole, and what is attached there lies beyond it.
        mesh::Polygon corners;
        for (const mesh::Panel& panel : wetted_)
            corners.insert(corners.end(), panel.corners.begin(), panel.corners.end());
        if (!corners.empty() && !own_.divides(corners)) own_.on_plane = own_.share(corners);
        attached_ = own_;
        attached_.on_plane = 1 - own_.on_plane;
    }

    Piece cut() const {
        Piece piece{.body = body_, .cut = attached_};
        add_wave_weights(piece);
        Load sum = still_water_load();
        for (int c = 0; c < 6; ++c) sum[c].emplace_back(mechanism_.layout().wave_load(section_, c), 1);
        sum.add(1, mass_load());
        for (const auto& [place, load] : mechanism_.attached_loads_on(body_)) sum.add(attached_.share(place), load);
        sum.add(attached_.share(support()), mechanism_.reference_load(body_));

        const PointMotion at = kinematics_.at(body_, own_.point);
        piece.load = transferred(sum, -at.arm, -1.0 * at.shift);
        const VectorTerms force = piece.load.force - cross(at.rotation, piece.load.steady.force);
        const VectorTerms moment = piece.load.moment - cross(at.rotation, piece.load.steady.moment);
        const std::array<Vec3, 3> axes = local_axes();
        for (int n = 0; n < 3; ++n) {
            piece.local.steady.force[n] = dot(axes[n], piece.load.steady.force);
            piece.local.steady.moment[n] = dot(axes[n], piece.load.steady.moment);
            piece.local[n] = dot(axes[n], force);
            piece.local[3 + n] = dot(axes[n], moment);
        }
        return piece;
    }

private:
    /// A horizontal plane takes the body's y axis as the direction across.
    std::array<Vec3, 3> local_axes() const {
        Vec3 across = cross(direction_to_global(given_, unit_vector(2)), own_.normal);
        if (norm(across) < 1e-9) across = direction_to_global(given_, unit_vector(1));
        across = mesh::unit(across);
        return {own_.normal, across, cross(own_.normal, across)};
    }

    /// Where moorings and held modes act.
    Vec3 support() const {
        const PreparedBody& hull = prepared_.bodies[body_];
        const Vec3& center = hull.hydrostatics.center_of_buoyancy;
        return hull.on_seabed ? Vec3{center.x, center.y, -input_.water.depth} : hull.reference_point;
    }

    /// A panel in the plane goes with the material behind it.
    double share_of(const mesh::Panel& panel, const mesh::Polygon& corners) const {
        if (own_.holds(corners)) return dot(panel.normal, own_.normal) < 0 ? 1 : 0;
        return own_.share(corners);
    }

    void add_wave_weights(Piece& piece) const {
        const mesh::Surface& surface = prepared_.surface;
        piece.weights.resize(model::rigid_modes_per_body);
        for (const int p : mesh::wetted(surface, body_)) {
            const mesh::Panel& panel = surface.panels[p];
            mesh::Polygon part = mesh::distinct_corners(panel.corners);
            if (own_.divides(part)) {
                part = mesh::keep_side(part, own_.point, own_.normal);
            } else if (share_of(panel, part) == 0) {
                continue;
            }
            piece.wetted_share += norm(mesh::vector_area(part)) / prepared_.bodies[body_].hydrostatics.wetted_area;
            for (int c = 0; c < model::rigid_modes_per_body; ++c) {
                const model::Mode& mode = mechanism_.modes()[model::ModeTable::first_rigid(body_) + c];
                bem::add_normal_displacement(piece.weights[c], p, panel, part,
                                             [&](const Vec3& point) { return mode.displacement(point); });
            }
        }
    }

    /// The equation of motion counts still water on dry faces too; here it is one more load that is attached.
    Load still_water_load() const {
        const auto on = [&](std::span<const mesh::Panel> panels, const Cut& cut) {
            return buoyancy_load(kinematics_, body_, panels, input_.water, cut);
        };
        std::vector<mesh::Panel> panels = wetted_;
        std::erase_if(panels, [&](const mesh::Panel& panel) {
            const mesh::Polygon corners = mesh::distinct_corners(panel.corners);
            return own_.holds(corners) && share_of(panel, corners) == 0;
        });
        Load load = on(panels, {own_.point, own_.normal, own_.tolerance, 1});
        const std::vector<mesh::Panel>& enclosure = prepared_.bodies[body_].enclosure;
        if (!enclosure.empty()) load.add(1, on(enclosure, attached_)).add(-1, on(wetted_, attached_));
        return load;
    }

    Load mass_load() const {
        const std::vector<Lump> lumps = lumps_of(given_, own_);
        if (lumps.empty()) return {};
        Load load = weight_load(kinematics_, body_, lumps, input_.water.gravity);
        const Array<double, 2> mass = lumped_mass(kinematics_, body_, lumps);
        const std::vector<int>& modes = mechanism_.modes().of_body(body_);
        for (int c = 0; c < 6; ++c) {
            for (int j = 0; j < std::ssize(modes); ++j) {
                load[c].emplace_back(mechanism_.layout().acceleration(modes[j]), -mass(c, j));
            }
        }
        return load.add(1, relief(joined(lumps)));
    }

    /// The share of `piece` in the load that stands in for any imbalance: it is spread as the inertia that would meet
    /// it.
    Load relief(Lump piece) const {
        Lump whole = joined(lumps_of(given_));
        // Parts on one line have no inertia about it.
        for (Lump* lump : {&piece, &whole}) {
            for (int axis = 0; axis < 3; ++axis) lump->inertia[axis][axis] += lump->mass * square(1e3 * own_.tolerance);
        }
        const auto& [force, moment] = mechanism_.steady().imbalance[body_];
        const Vec3& center = kinematics_.reference_point(body_);
        const Vec3 spin = times(inverse_of(whole.inertia), cross(whole.position - center, force) - moment);
        const Vec3 push = piece.mass * (cross(spin, piece.position - whole.position) - force / whole.mass);
        return mechanism_.balancing_load(body_,
                                         {push, times(piece.inertia, spin) + cross(piece.position - center, push)});
    }

    const Case& input_;
    const Prepared& prepared_;
    const Mechanism& mechanism_;
    const Kinematics& kinematics_;
    int section_;
    int body_;
    const Body& given_;
    std::vector<mesh::Panel> wetted_;
    Cut own_;  ///< For the body's hull and mass.
    Cut attached_;
};

void require_parts(const Case& input, const model::ModeTable& modes, const Section& section) {
    const int body = modes.find_body(section.body, section.where);
    const Body& given = input.bodies[body];
    const bool still = std::ranges::all_of(modes.of_body(body), [&](int i) { return modes[i].held; });
    if (!given.parts.empty() || (still && !given.center_of_gravity)) return;
    throw InputError(section.where,
                     "section '{}' needs to know how the mass of body '{}' is spread; give the body [[body.part]] "
                     "tables in place of its mass, center_of_gravity and inertia",
                     section.name, modes.body_name(body));
}

}  // namespace

std::vector<Piece> cut_pieces(const Case& input, const Prepared& prepared, const Mechanism& mechanism) {
    std::vector<Piece> pieces;
    for (int s = 0; s < std::ssize(input.sections); ++s) {
        require_parts(input, mechanism.modes(), input.sections[s]);
        if (mechanism.moves()) pieces.push_back(PieceCutter(input, prepared, mechanism, s).cut());
    }
    return pieces;
}

void add_wave_loads(const StateLayout& layout, std::span<const Complex> excitation, const body::Radiation& radiation,
                    std::vector<Complex>& state) {
    for (int n = 0; n < std::ssize(excitation); ++n) {
        Complex& load = state[layout.wave_load(0, n)] += excitation[n];
        for (int j = 0; j < layout.modes; ++j) {
            load -= radiation.added_mass[n * layout.modes + j] * state[layout.acceleration(j)] +
                    radiation.damping[n * layout.modes + j] * state[layout.velocity(j)];
        }
    }
}

}  // namespace havelock::dynamics
