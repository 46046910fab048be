#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/vec3.hpp"

namespace havelock::mesh {

/// What is special about a panel. The numbers are written to files: add new ones at the end.
enum class Mark {
    good,
    lid,
    flipped,
    warped,
    empty,
    duplicate,
    inner,
    seabed,
    contact,
    coarse,
    thin_plate,
    gap,
    hole,
    crossing,
};

inline constexpr std::array<std::string_view, 14> mark_names{"good",       "lid",   "flipped", "warped",  "empty",
                                                             "duplicate",  "inner", "seabed",  "contact", "coarse",
                                                             "thin_plate", "gap",   "hole",    "crossing"};

struct MarkedPanel {
    std::array<Vec3, 4> corners{};
    int body = 0;
    Mark mark = Mark::good;
};

/// A fault that repair cannot settle.
struct Fault {
    std::string code{};
    std::string message{};  ///< The cause, the place and the remedy.
    int body = 0;
    bool fatal = false;  ///< No solution could be trusted.
};

/// What the stages of preparation have to tell the user.
struct Findings {
    std::vector<std::string> names{};                 ///< Of the bodies.
    std::vector<std::vector<std::string>> repairs{};  ///< For each body, a sentence for each kind of change.
    std::vector<Fault> faults{};
    std::vector<MarkedPanel> removed{};

    bool fatal() const;
};

/// "1 panel", "2 panels".
std::string counted(std::size_t count, std::string_view noun);

/// A coordinate to a hundred-thousandth of `scale`, the size of the thing that it lies on.
std::string coordinate_text(double value, double scale);

/// "(x, y, z)", rounded likewise.
std::string point_text(const Vec3& point, double scale);

}  // namespace havelock::mesh
