#include "havelock/model/modes.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/model/placement.hpp"

namespace havelock::model {

Vec3 Mode::displacement(const Vec3& point) const {
    if (kind == ModeKind::shape) return shape(point);
    Vec3 direction;
    direction[axis] = 1;
    return kind == ModeKind::translation ? direction : cross(direction, point - center);
}

ModeTable::ModeTable(const Case& input) {
    for (const Body& body : input.bodies) {
        std::array<bool, 6> held{};
        held.fill(body.fixed || body.modes);
        if (body.modes && !body.fixed) {
            for (const RigidMode mode : *body.modes) held.at(static_cast<int>(mode)) = false;
        }
        add_body(body.name, to_global(body, body.reference_point), held);
    }
    for (int b = 0; b < bodies(); ++b) {
        const Body& body = input.bodies[b];
        const Body frame{.position = body.position, .yaw = body.yaw, .rest = body.rest};
        for (const FurtherMode& mode : body.further_modes) {
            add_further(mode.name, b, [shape = mode.shape, frame](const Vec3& point) {
                return direction_to_global(frame, shape(direction_to_body(frame, point - frame.position)));
            });
        }
    }
}

ModeTable::ModeTable(const Results& results) {
    for (const BodyResults& body : results.bodies) {
        std::array<bool, 6> held = body.held;
        if (body.fixed) held.fill(true);
        add_body(body.name, body.reference_point, held);
    }
    for (const FurtherModeResults& mode : results.further_modes) add_further(mode.name, mode.body, mode.shape);
}

void ModeTable::add_body(const std::string& name, const Vec3& reference_point, const std::array<bool, 6>& held) {
    const int body = bodies();
    body_names_.push_back(name.empty() ? fmt::format("body{}", body + 1) : name);
    std::vector<int>& own = of_body_.emplace_back();
    for (int m = 0; m < rigid_modes_per_body; ++m) {
        own.push_back(size());
        modes_.push_back({std::string(rigid_mode_names[m]), body, m < 3 ? ModeKind::translation : ModeKind::rotation,
                          m % 3, held[m], reference_point});
    }
}

void ModeTable::add_further(const std::string& name, int body, ModeShape shape) {
    of_body_.at(body).push_back(size());
    modes_.push_back({name, body, ModeKind::shape, 0, false, modes_[first_rigid(body)].center, std::move(shape)});
}

std::vector<int> ModeTable::free_modes() const {
    std::vector<int> free;
    for (int i = 0; i < size(); ++i) {
        if (!modes_[i].held) free.push_back(i);
    }
    return free;
}

int ModeTable::find_body(const std::string& name, const Location& where) const {
    const auto found = std::ranges::find(body_names_, name);
    if (found != body_names_.end()) return static_cast<int>(found - body_names_.begin());
    if (name.empty() && bodies() == 1) return 0;
    constexpr int most_shown = 12;
    throw InputError(where, "there is no body named '{}'; name one of {}{}", name,
                     fmt::join(body_names_.begin(), body_names_.begin() + std::min(bodies(), most_shown), ", "),
                     bodies() > most_shown ? " and so on" : "");
}

std::string ModeTable::full_name(int mode) const { return body_names_[modes_[mode].body] + "." + modes_[mode].name; }

std::string ModeTable::dof_name(int mode) const {
    return bodies() == 1 && modes_[mode].is_rigid() ? modes_[mode].name : full_name(mode);
}

int mode_count(const Case& input) {
    std::size_t count = 0;
    for (const Body& body : input.bodies) count += rigid_modes_per_body + body.further_modes.size();
    return static_cast<int>(count);
}

}  // namespace havelock::model
