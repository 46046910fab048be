#include "havelock/response/quantities.hpp"

#include <algorithm>

#include "havelock/body/drag.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::response {
namespace {

using MotionTerms = std::vector<std::pair<int, double>>;

bool has_drag(const SeaCase& sea, int body) {
    const auto on_body = [body](const auto& part) { return part.body == body; };
    return std::ranges::any_of(sea.members, on_body) || std::ranges::any_of(sea.plates, on_body) ||
           std::ranges::any_of(sea.quadratic_damping, on_body);
}

void add_body_quantities(const Case& input, int b, const Array<double, 2>& moorings, std::vector<Quantity>& list) {
    constexpr std::array names{"surge", "sway", "heave", "roll", "pitch", "yaw"};
    const auto force = [&](const char* group, int i, ResponseKind kind) {
        return ResponseLabel{fmt::format("{}.{}.{}", input.bodies[b].name, group, names[i]), i < 3 ? "N" : "N m", kind};
    };
    const bool moves = !moorings.empty() && !input.bodies[b].fixed;
    for (int i = 0; moves && i < 6; ++i)
        list.push_back({{input.bodies[b].name + "." + names[i], i < 3 ? "m" : "rad", ResponseKind::motion},
                        Quantity::Source::motion,
                        0,
                        {{6 * b + i, 1}}});
    for (int i = 0; i < 6; ++i)
        list.push_back({force("excitation", i, ResponseKind::excitation), Quantity::Source::excitation, 6 * b + i});
    for (int i = 0; has_drag(input.sea, b) && i < 6; ++i)
        list.push_back({force("morison", i, ResponseKind::excitation), Quantity::Source::morison, 6 * b + i});
    bool moored = false;
    for (int i = 0; moves && i < 6; ++i)
        moored = moored || std::ranges::any_of(moorings.slice(6 * b + i), [](double k) { return k != 0; });
    for (int i = 0; moored && i < 6; ++i) {
        MotionTerms terms;
        for (int j = 0; j < moorings.extent(1); ++j)
            if (moorings(6 * b + i, j) != 0) terms.emplace_back(j, -moorings(6 * b + i, j));
        list.push_back({force("mooring", i, ResponseKind::mooring), Quantity::Source::motion, 0, terms});
    }
}

MotionTerms displacement_terms(const Case& input, const ResponsePoint& point, int axis, double factor) {
    const Body& carrier = input.bodies[point.body];
    Vec3 direction;
    direction[axis] = factor;
    const auto factors = body::lever({0, global_position(carrier, carrier.reference_point)},
                                     global_position(carrier, point.position), direction);
    MotionTerms terms;
    for (int j = 0; j < 6; ++j)
        if (std::abs(factors[j]) > 1e-9) terms.emplace_back(6 * point.body + j, factors[j]);
    return terms;
}

}  // namespace

Vec3 global_position(const Body& body, const Vec3& point) {
    return body.position + rotate_about_z(point, radians(body.yaw));
}

std::vector<ResponsePoint> air_gap_points(const Case& input) {
    std::vector<ResponsePoint> points;
    for (const ResponsePoint& point : input.sea.points)
        if (global_position(input.bodies.at(point.body), point.position).z > 0) points.push_back(point);
    return points;
}

std::vector<Quantity> list_quantities(const Case& input, const Array<double, 2>& moorings) {
    std::vector<Quantity> list{{{"elevation", "m", ResponseKind::elevation}, Quantity::Source::origin}};
    for (int b = 0; b < static_cast<int>(input.bodies.size()); ++b) add_body_quantities(input, b, moorings, list);
    for (const ResponsePoint& point : input.sea.points) {
        if (moorings.empty() || input.bodies[point.body].fixed) continue;
        for (int axis = 0; axis < 3; ++axis)
            list.push_back({{point.name + ".displacement." + "xyz"[axis], "m", ResponseKind::displacement},
                            Quantity::Source::motion,
                            0,
                            displacement_terms(input, point, axis, 1)});
        for (int axis = 0; axis < 3; ++axis)
            list.push_back({{point.name + ".acceleration." + "xyz"[axis], "m/s^2", ResponseKind::acceleration},
                            Quantity::Source::acceleration,
                            0,
                            displacement_terms(input, point, axis, 1)});
    }
    int index = 0;
    for (const ResponsePoint& point : air_gap_points(input))
        list.push_back({{point.name + ".relative_elevation", "m", ResponseKind::relative_elevation},
                        Quantity::Source::surface,
                        index++,
                        displacement_terms(input, point, 2, -1)});
    return list;
}

}  // namespace havelock::response
