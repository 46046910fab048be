#include <algorithm>

#include "havelock/io/case/sections.hpp"

namespace havelock::io {
namespace {

struct SectionKeys {
    std::string_view name;
    std::string_view place;
    std::vector<std::string> keys;
};

const std::vector<SectionKeys>& case_sections() {
    static const std::vector<SectionKeys> sections{
        {"water", "under [water]", {"depth", "density", "gravity"}},
        {"waves", "under [waves]", {"omega", "period", "frequency", "wavenumber", "wavelength", "headings", "limits"}},
        {"body",
         "under [[body]]",
         {"name",
          "mesh",
          "panel_size",
          "parameters",
          "scale",
          "position",
          "yaw",
          "reference_point",
          "fixed",
          "mass",
          "center_of_gravity",
          "radii_of_gyration",
          "inertia",
          "stiffness",
          "damping",
          "quadratic_damping",
          "member",
          "plate",
          "point",
          "modes",
          "part",
          "mode"}},
        {"coupling", "under [coupling]", {"mass", "stiffness", "damping"}},
        {"solver", "under [solver]", {"formulation", "lid", "symmetry", "precision", "method"}},
        {"output", "under [output]", {"mean_drift", "formats", "fields", "free_surface", "animation", "probe"}},
        {"",
         "at the top, before any table",
         {"format", "title", "water", "waves", "body", "coupling", "solver", "output", "sea", "drag", "long_term",
          "joint", "section", "relative_motion"}},
    };
    return sections;
}

}  // namespace

void check_keys(const Toml& table, std::string_view section) {
    const auto has = [](const SectionKeys& place, const Toml& entry) {
        return std::ranges::find(place.keys, entry.key()) != place.keys.end();
    };
    const SectionKeys& own = *std::ranges::find(case_sections(), section, &SectionKeys::name);
    // In TOML a key belongs to the last heading above it, so one added at the end of a file often strays.
    for (const Toml& entry : table.entries()) {
        for (const SectionKeys& other : case_sections()) {
            if (has(own, entry) || !has(other, entry)) continue;
            throw InputError(entry.where(), "unknown key '{}'; it belongs {}", entry.path(), other.place);
        }
    }
    table.allow_only(own.keys);
}

}  // namespace havelock::io
