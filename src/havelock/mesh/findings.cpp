#include "havelock/mesh/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace havelock::mesh {

bool Findings::fatal() const { return std::ranges::any_of(faults, &Fault::fatal); }

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string coordinate_text(double value, double scale) {
    const double step = std::pow(10.0, std::ceil(std::log10(scale)) - 5);
    return fmt::format("{:.12g}", step > 0 ? std::round(value / step) * step + 0.0 : value);
}

std::string point_text(const Vec3& point, double scale) {
    return fmt::format("({}, {}, {})", coordinate_text(point.x, scale), coordinate_text(point.y, scale),
                       coordinate_text(point.z, scale));
}

}  // namespace havelock::mesh
