#include "havelock/io/deck/wamit.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// A deck's files, by extension.
using WamitFiles = std::map<std::string, fs::path>;

WamitFiles read_fnames(const fs::path& path) {
    WamitFiles files;
    const std::string text = read_text(path);
    for (LineReader reader(text, path.string()); !reader.at_end();) {
        const fs::path named = file_named_in(reader.line(""), path.parent_path());
        const std::string extension = lower_case(named.extension().string());
        if (extension == ".gdf") files.emplace(extension, named);
        if (extension == ".pot" || extension == ".frc" || extension == ".cfg") {
            files.emplace(extension, find_file(named, reader.where()));
        }
    }
    return files;
}

/// The file with the same stem, or else the only one of its kind.
std::optional<fs::path> companion(const fs::path& file, const std::string& extension) {
    if (auto same_stem = match_file(fs::path(file).replace_extension(extension))) return same_stem;
    const std::vector<fs::path> all = files_with_extension(file.parent_path(), extension);
    return all.size() == 1 ? std::optional(all[0]) : std::nullopt;
}

/// What fnames.wam lists, if it is there and lists `file`.
WamitFiles listed_with(const fs::path& file, const std::string& extension) {
    const auto fnames = match_file(file.parent_path() / "fnames.wam");
    if (!fnames || lower_case(read_text(*fnames)).find(lower_case(file.filename().string())) == std::string::npos)
        return {};
    WamitFiles files = read_fnames(*fnames);
    return files.contains(extension) && files[extension].filename() == file.filename() ? files : WamitFiles{};
}

WamitFiles find_wamit_files(const fs::path& path) {
    const std::string extension = lower_case(path.extension().string());
    WamitFiles files = extension == ".wam" ? read_fnames(path) : listed_with(path, extension);
    const bool listed = !files.empty();
    files[extension] = path;
    for (const std::string kind : {".pot", ".frc", ".cfg", ".gdf"}) {
        if (files.contains(kind)) continue;
        const fs::path& like = files.contains(".pot") ? files[".pot"] : path;
        // A list that names no .cfg file means that WAMIT ran without one, unless one has the deck's own name.
        const auto found =
            listed && kind == ".cfg" ? match_file(fs::path(like).replace_extension(kind)) : companion(like, kind);
        if (found) files[kind] = *found;
    }
    if (!files.contains(".pot")) {
        throw InputError({path.string()}, "cannot tell which .pot file belongs to this deck; list it in fnames.wam");
    }
    return files;
}

/// WAMIT holds modes along the body's axes, and a case along the global ones. Nothing if no such set is the same.
std::optional<std::array<bool, 6>> along_global_axes(std::array<bool, 6> free, double yaw) {
    if (std::remainder(yaw, 180) == 0 || (free[0] == free[1] && free[3] == free[4])) return free;
    if (std::remainder(yaw, 90) != 0) return {};
    std::swap(free[0], free[1]);
    std::swap(free[3], free[4]);
    return free;
}

/// A deck that leaves modes unsolved need not give them an inertia, and then they cannot be freed.
bool lacks_inertia_for_the_rest(const Body& body, const std::array<bool, 6>& free) {
    return body.inertia && std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
               return !free[3 + axis] && (*body.inertia)[axis][axis] == 0;
           });
}

void apply_modes(const std::vector<WamitModes>& modes, Deck& deck) {
    for (std::size_t index = 0; index < modes.size(); ++index) {
        Body& body = deck.bodies[index];
        const auto free = std::ranges::count(modes[index].free, true);
        body.fixed = free == 0;
        const bool some_are_free = free > 0 && free < 6;
        if (some_are_free && (modes[index].rest_is_held || lacks_inertia_for_the_rest(body, modes[index].free)))
            body.free = along_global_axes(modes[index].free, body.yaw);
        if (some_are_free && !body.free && (body.inertia || body.radii_of_gyration)) {
            deck.unsupported(modes[index].where,
                             fmt::format("MODE frees only {} modes of '{}', but Havelock frees all six, so coupled "
                                         "motions may differ; the key 'modes' holds modes along the global axes",
                                         free, body.name));
        }
        if (modes[index].extra > 0) {
            deck.unsupported(modes[index].where, fmt::format("the {} generalised modes of '{}' (NEWMDS) are left out, "
                                                             "so the body is rigid",
                                                             modes[index].extra, body.name));
        }
        if (body.yaw != 0) {
            deck.warnings.push_back(
                {"deck_axes",
                 located(modes[index].where, fmt::format("XBODY(4) turns '{}' by {}°: WAMIT gives results "
                                                         "along the body's axes, and Havelock along the global ones",
                                                         body.name, body.yaw))});
        }
    }
}

}  // namespace

Deck read_wamit(const fs::path& path) {
    WamitFiles files = find_wamit_files(path);
    Deck deck{.program = "WAMIT", .name = files[".pot"].stem().string()};
    WamitConfig config;
    const auto general = match_file(path.parent_path() / "config.wam");
    if (general) config.read(*general);
    if (files.contains(".cfg")) config.read(files[".cfg"]);
    if (config.empty()) {
        deck.warnings.push_back({"deck_incomplete", located({path.string()},
                                                            "found no options in a .cfg file, so the waves are taken "
                                                            "as periods; if there is one, list it in fnames.wam")});
    }
    config.review(deck);
    const fs::path lone_mesh =
        files.contains(".gdf") ? files[".gdf"] : fs::path(files[".pot"]).replace_extension(".gdf");
    std::vector<WamitModes> modes = read_pot(files[".pot"], lone_mesh, config, deck);
    if (files.contains(".frc")) {
        read_frc(files[".frc"], config, modes, deck);
    } else {
        deck.warnings.push_back({"deck_incomplete", located({path.string()},
                                                            "no .frc file was found, so there are no masses; "
                                                            "if there is one, list it in fnames.wam")});
    }
    apply_modes(modes, deck);
    return deck;
}

}  // namespace havelock::io::deck
