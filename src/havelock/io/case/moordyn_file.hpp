#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/warning.hpp"
#include "havelock/model/lines.hpp"

namespace havelock::io {

/// What a MoorDyn file of version 1 or 2 says about its lines at rest.
struct MoorDynFile {
    enum class Attachment { fixed, free, vessel, body, turbine };

    struct Body {
        bool is_fixed = false;
        Vec3 position{};
        Vec3 angles{};  ///< About x, y and z, in that order (degrees).
    };
    struct Point {
        Attachment attachment = Attachment::fixed;
        int owner = 0;  ///< The number of its body or turbine, from 1.
        Vec3 position{};
        bool on_seabed = false;  ///< Its z is given as a word.
        double mass = 0;
        double volume = 0;
        Location where{};
    };
    struct Line {
        int id = 0;
        LineSegment segment{};
        std::array<int, 2> points{};  ///< At its anchor and at its fairlead.
        Location where{};
    };
    struct Option {
        double value = 0;
        Location where{};
    };

    std::vector<Body> bodies{};
    std::map<int, Point> points{};
    std::vector<Line> lines{};
    std::optional<Option> depth{};
    std::optional<Option> density{};
    Warnings warnings{};  ///< Of what is left out.
};

/// `text` is decoded. Every point that a line names is there.
MoorDynFile parse_moordyn(std::string_view text, const std::string& file);

}  // namespace havelock::io
