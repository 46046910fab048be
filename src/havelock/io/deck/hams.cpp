#include "havelock/io/deck/hams.hpp"

#include "havelock/core/numbers.hpp"
#include "havelock/io/deck/matrices.hpp"
#include "havelock/io/deck/wamit_config.hpp"
#include "havelock/io/deck/wetted_hull.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// Captioned tables; older versions lack the quadratic damping.
void read_hams_hydrostatics(const fs::path& path, Deck& deck, int index) {
    Body& body = deck.bodies[index];
    const std::string text = read_text(path);
    if (trim(text).empty()) throw InputError({path.string()}, "the file is empty; remove it to solve without motions");
    for (LineReader reader(text, path.string()); !reader.at_end();) {
        const std::string caption = lower_case(reader.line(""));
        const Location where = reader.where();
        const auto names = [&](std::string_view word) { return caption.find(word) != std::string::npos; };
        const auto table = [&](std::string_view what) {
            return turned_matrix(read_matrix(reader, 6, what), std::array{-body.yaw});
        };
        if (names("gravity")) {
            const std::vector<double> xyz = reader.numbers(3, "the centre of gravity");
            body.center_of_gravity = in_body_axes(body, {xyz[0], xyz[1], xyz[2]});
        } else if (names("mass")) {
            add_mass_matrix(deck, index, table("the mass matrix"));
        } else if (names("quadratic")) {
            if (is_zero(table("the quadratic damping")) || body.has_placeholders) continue;
            deck.unsupported(where,
                             "the quadratic damping is left out, because it depends on the wave height; give it as "
                             "quadratic_damping, with a [[sea]]");
        } else if (names("damping")) {
            add_damping_matrix(deck, index, table("the damping matrix"));
        } else if (names("hydrostatic")) {
            compare_restoring(deck, index, table("the hydrostatic matrix"), where);
        } else if (names("restoring")) {
            add_stiffness_matrix(deck, index, table("the external restoring matrix"));
        } else {
            throw InputError(where, "expected the caption of a table, such as 'Body Mass Matrix:', but found '{}'",
                             excerpt(caption));
        }
    }
}

/// HAMS-MREL takes up these files if they are there.
void review_further_files(const fs::path& folder, Deck& deck) {
    if (const auto file = match_file(folder / "DipoleMesh.pnl")) {
        throw InputError({file->string()},
                         "dipole panels are not supported; give the thin parts a thickness in the hull's mesh, or "
                         "remove this file to solve the case without them");
    }
    if (const auto file = match_file(folder / "gen_mod_1_1.txt"))
        deck.unsupported({file->string()}, "generalised modes are left out; give them as [[body.mode]]");
    if (const auto file = match_file(folder / "SecondOrder.in")) {
        WamitConfig options;  // Its lines have the same form.
        options.read(*file);
        deck.mean_drift = options.choice("mean_drift", 0, 1) == 1;
        deck.unsupported({file->string()}, "only mean_drift is read from this file");
    }
}

}  // namespace

fs::path hams_file(const fs::path& folder, std::string_view stem, std::string_view extension, int body, int count) {
    fs::path plain = folder / fmt::format("{}{}", stem, extension);
    fs::path numbered = folder / fmt::format("{}_{}{}", stem, body + 1, extension);
    if (count == 1 && (match_file(plain) || !match_file(numbered))) return plain;
    return numbered;
}

Vec3 in_body_axes(const Body& body, const Vec3& point) {
    return rotate_about_z(point - body.position, -radians(body.yaw));
}

Deck read_hams(const fs::path& path) {
    const bool is_hydrostatics = lower_case(path.filename().string()).starts_with("hydrostatic");
    Deck deck = read_hams_control(is_hydrostatics ? find_file(path.parent_path() / "ControlFile.in") : path);
    const int count = static_cast<int>(deck.bodies.size());
    for (int index = 0; index < count; ++index) {
        if (const auto file = match_file(hams_file(path.parent_path(), "Hydrostatic", ".in", index, count)))
            read_hams_hydrostatics(*file, deck, index);
    }
    review_further_files(path.parent_path(), deck);
    return deck;
}

}  // namespace havelock::io::deck
