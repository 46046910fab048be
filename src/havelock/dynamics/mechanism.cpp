#include "havelock/dynamics/mechanism.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/model/placement.hpp"

namespace havelock::dynamics {
namespace {

void add_matrix(Array<double, 2>& sum, const Array<double, 2>& other) {
    std::ranges::transform(other, sum, sum.begin(), std::plus{});
}

/// Minus a row of a matrix, times the values of a state that start at `first`.
Terms opposing(const Array<double, 2>& matrix, int row, int first) {
    Terms terms;
    for (int j = 0; row < matrix.extent(0) && j < matrix.extent(1); ++j) {
        if (matrix(row, j) != 0) terms.emplace_back(first + j, -matrix(row, j));
    }
    return terms;
}

void add_unit_load(Load& load, const Wrench& unit_load, const Terms& amount) {
    load.force.add(unit_load.force, amount);
    load.moment.add(unit_load.moment, amount);
}

}  // namespace

Mechanism::Mechanism(const Case& input, const Results& results)
    : kinematics_(input, results.surface),
      lines_(input, kinematics_),
      pulls_(modes().bodies()),
      applied_(modes().bodies()),
      unbalanced_(modes().size()),
      linked_(modes().bodies()),
      balance_points_(modes().bodies()),
      coupled_mass_(input.coupling.mass) {
    const Array<double, 2> zero(modes().size(), modes().size());
    system_ = {zero, zero, zero, {}};
    layout_ = {.modes = modes().size(),
               .fairleads = static_cast<int>(lines_.fairleads().size()),
               .lines = lines_.size(),
               .sections = static_cast<int>(input.sections.size())};
    for (int b = 0; b < modes().bodies(); ++b) {
        const auto held = std::ranges::count_if(modes().of_body(b), [&](int i) { return modes()[i].held; });
        linked_[b] = held > 0 && held < model::rigid_modes_per_body;
    }
    for (const Joint& joint : input.joints) {
        for (const std::string& name : joint.bodies) {
            const int b = modes().find_body(name, joint.where);
            linked_[b] = true;
            balance_points_[b] = results.bodies[b].center_of_gravity;
        }
    }
    if (results.mass_matrix.empty()) {
        add_pulls(input);
        return;
    }

    const Restraints& restraints = restraints_.emplace(input, kinematics_, results);
    system_ = {results.mass_matrix, restraints.damping, results.hydrostatic_stiffness, modes().free_modes()};
    add_matrix(system_.stiffness, restraints.stiffness);
    layout_.locks = static_cast<int>(restraints.locks.size());
    if (!restraints.locks.empty()) {
        constraints_ = body::constrain(restraints.rows(), system_.free_modes, restraints.metric);
        system_.basis = constraints_.basis;
    }

    if (!restraints.links.empty()) joint_stiffness_ = joint_damping_ = zero;
    add_take_offs();
    add_pulls(input);
    add_matrix(system_.stiffness, attached_stiffness_);

    const auto was_moved = [](const Body& body) { return body.rest.has_value(); };
    if (std::ranges::count(linked_, true) == 0 && input.sections.empty() && attached_stiffness_.empty() &&
        std::ranges::none_of(input.bodies, was_moved))
        return;
    steady_ = steady_loads(kinematics_, restraints, applied_, results);
    if (restraints.links.empty()) return;

    add_joint_loads();
    add_matrix(system_.stiffness, joint_stiffness_);
    add_matrix(system_.damping, joint_damping_);
    // The joints have taken their share already.
    for (int i = 0; i < modes().rigid_count() && !attached_stiffness_.empty(); ++i) {
        const int b = modes()[i].body;
        if (!balance_points_[b] || input.bodies[b].rest) continue;
        unbalanced_[i] = modes()[i].is_horizontal() ? steady_.imbalance[b][i - model::ModeTable::first_rigid(b)] : 0;
    }
}

void Mechanism::add_pulls(const Case& input) {
    const auto has_loads = [](const Body& body) { return !body.loads.empty(); };
    if (lines_.size() == 0 && std::ranges::none_of(input.bodies, has_loads)) return;
    attached_stiffness_ = lines_.stiffness(modes());
    const auto attach = [&](int body, const Vec3& place, const PointMotion& at, const Load& load) {
        const Load& whole = pulls_[body].emplace_back(AttachedLoad{place, transferred(load, at.arm, at.shift)}).load;
        const Load level =
            transferred({{{load.steady.force.x, load.steady.force.y, 0}, load.steady.moment}}, at.arm, {});
        for (int c = 0; c < 6; ++c) {
            const int mode = model::ModeTable::first_rigid(body) + c;
            applied_[body][c] += whole.steady[c];
            if (!input.bodies[body].rest && !modes()[mode].held) unbalanced_[mode] += level.steady[c];
        }
    };
    for (int n = 0; const Fairlead& fairlead : lines_.fairleads()) {
        Load load{fairlead.load.steady};
        for (int axis = 0; axis < 3; ++axis) load[axis] = {{layout_.fairlead_force(n, axis), 1}};
        attach(fairlead.body, fairlead.place, fairlead.at, load);
        ++n;
    }
    for (int b = 0; b < modes().bodies(); ++b) {
        for (const SteadyLoad& given : input.bodies[b].loads) {
            const Vec3 place = place_of_load(input.bodies[b], given);
            const PointMotion at = kinematics_.at(b, place);
            add_load_stiffness(attached_stiffness_, modes(), at, {{given.force, given.moment}});
            attach(b, place, at, {{given.force, given.moment}});
        }
    }
}

Mechanism Mechanism::with_lines(Lines lines) const {
    Mechanism other = *this;
    Array<double, 2> change = lines.stiffness(modes());
    std::ranges::transform(change, lines_.stiffness(modes()), change.begin(), std::minus{});
    add_matrix(other.attached_stiffness_, change);
    add_matrix(other.system_.stiffness, change);
    other.lines_ = std::move(lines);
    return other;
}

Terms Mechanism::line_load(int mode) const {
    const int body = modes()[mode].body;
    const auto own = std::ranges::count(lines_.fairleads(), body, &Fairlead::body);
    Terms terms;
    for (const AttachedLoad& pull : std::span(pulls_[body]).first(own))
        body::add_terms(terms, 1, pull.load[mode - model::ModeTable::first_rigid(body)]);
    return terms;
}

void Mechanism::add_take_offs() {
    for (const Link& link : restraints().links) {
        std::vector<int>& own = take_offs_of_.emplace_back();
        const double damping = link.joint.optimal_damping ? 0 : link.joint.damping;
        for (const Freedom& freedom : link.sprung) {
            own.push_back(layout_.take_offs++);
            system_.take_offs.push_back({freedom.motion, damping, link.joint.optimal_damping});
            body::add_outer(joint_damping_, damping, freedom.motion, freedom.motion);
        }
    }
}

void Mechanism::add_joint_loads() {
    const std::vector<Link>& links = restraints().links;
    for (std::size_t l = 0; l < links.size(); ++l) {
        const Link& link = links[l];
        Load load = link.carried(steady_.joints[l]);
        for (const Freedom& freedom : link.sprung) {
            add_unit_load(load, freedom.load, body::scaled(-link.joint.stiffness, freedom.motion));
        }
        add_load_stiffness(joint_stiffness_, modes(), link.at_first, load);
        add_load_stiffness(joint_stiffness_, modes(), link.at_second, link.reaction(load));
        for (std::size_t n = 0; n < link.sprung.size(); ++n) {
            add_unit_load(load, link.sprung[n].load, {{layout_.take_off_force(take_offs_of_[l][n]), 1}});
        }
        joint_loads_.push_back(std::move(load));
    }
    for (int r = 0; r < layout_.locks; ++r) {
        const Lock& lock = restraints().locks[r];
        if (lock.link >= 0) add_unit_load(joint_loads_[lock.link], lock.load, {{layout_.multiplier(r), 1}});
    }
    for (int b = 0; b < modes().bodies(); ++b) {
        const std::optional<Vec3>& point = balance_points_[b];
        if (!point) continue;
        add_load_stiffness(joint_stiffness_, modes(), kinematics_.at(b, *point), {{-steady_.imbalance[b].force}});
    }
}

Terms Mechanism::lock_load(int mode, std::optional<Lock::Source> source) const {
    Terms terms;
    for (int r = 0; r < layout_.locks; ++r) {
        const Lock& lock = restraints().locks[r];
        const double factor = body::factor_of(lock.row, mode);
        if (factor != 0 && lock.source == source.value_or(lock.source))
            terms.emplace_back(layout_.multiplier(r), factor);
    }
    return terms;
}

Terms Mechanism::mooring_load(int mode) const {
    Terms terms = opposing(restraints().stiffness, mode, 0);
    body::add_terms(terms, 1, lock_load(mode, Lock::Source::external_spring));
    return terms;
}

Terms Mechanism::holding_load(int mode) const {
    if (!modes()[mode].held) return {};
    Terms terms{{layout_.reaction(mode), 1}};
    body::add_terms(terms, -1, lock_load(mode, std::nullopt));
    return terms;
}

std::vector<AttachedLoad> Mechanism::attached_loads_on(int body) const {
    std::vector<AttachedLoad> loads = pulls_[body];
    for (std::size_t l = 0; l < joint_loads_.size(); ++l) {
        const Link& link = restraints().links[l];
        if (link.first != body && link.second != body) continue;
        const PointMotion& at = link.first == body ? link.at_first : link.at_second;
        const Load load = link.first == body ? joint_loads_[l] : link.reaction(joint_loads_[l]);
        loads.push_back({kinematics_.reference_point(body) + at.arm, transferred(load, at.arm, at.shift)});
    }
    return loads;
}

Load Mechanism::reference_load(int body) const {
    Load load;
    for (int c = 0; c < model::rigid_modes_per_body; ++c) {
        const int mode = model::ModeTable::first_rigid(body) + c;
        load.steady[c] = steady_.moorings[body][c] + steady_.holding[body][c];
        for (const Terms& terms :
             {mooring_load(mode), holding_load(mode), lock_load(mode, Lock::Source::external_damper),
              opposing(restraints().damping, mode, layout_.velocity(0)),
              opposing(coupled_mass_, mode, layout_.acceleration(0))}) {
            body::add_terms(load[c], 1, terms);
        }
    }
    return load;
}

Load Mechanism::balancing_load(int body, const Wrench& steady) const {
    Load load{steady};
    if (const std::optional<Vec3>& point = balance_points_[body]) {
        load.moment = cross(kinematics_.at(body, *point).shift, load.steady.force);
    }
    return load;
}

std::vector<Complex> Mechanism::state(double omega, const body::Motions& motions, int row) const {
    std::vector<Complex> values(layout_.size());
    const std::span<const Complex> motion = motions.motion.slice(row);
    const std::span<const Complex> reaction = motions.reaction.slice(row);
    for (int i = 0; i < layout_.modes; ++i) {
        values[i] = motion[i];
        values[layout_.velocity(i)] = Complex(0, -omega) * motion[i];
        values[layout_.acceleration(i)] = -square(omega) * motion[i];
        values[layout_.reaction(i)] = reaction[i];
    }
    for (int k = 0; k < layout_.take_offs; ++k) {
        values[layout_.take_off_force(k)] =
            Complex(0, omega * motions.damping(row, k)) * body::value_of(system_.take_offs[k].motion, motion);
    }
    for (int r = 0; r < layout_.locks; ++r) {
        values[layout_.multiplier(r)] =
            std::inner_product(reaction.begin(), reaction.end(), constraints_.multipliers.slice(r).begin(), Complex());
    }
    for (int n = 0; n < 3 * layout_.fairleads; ++n)
        values[layout_.fairlead_force(n / 3, n % 3)] = body::value_of(lines_.fairleads()[n / 3].load[n % 3], motion);
    for (int l = 0; l < layout_.lines; ++l)
        values[layout_.tension(l)] = body::value_of(lines_.tension_change(l), motion);
    return values;
}

}  // namespace havelock::dynamics
