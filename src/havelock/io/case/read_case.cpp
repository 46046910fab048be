#include "havelock/io/case/read_case.hpp"

#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/case/mode_shapes.hpp"
#include "havelock/io/case/read_keys.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/model/validate.hpp"

namespace havelock::io {
namespace {

constexpr int case_format = 1;

/// Comes before all else, since a newer format may have keys that are unknown here.
void check_case_format(const Toml& root) {
    const Toml* format = root.find("format");
    if (!format) return;
    if (format->number() > case_format) {
        format->refuse(fmt::format("is {}, but this version of Havelock reads format {}; install a newer version",
                                   format->number(), case_format));
    }
    if (format->number() != case_format) {
        format->refuse(fmt::format("is {}; write format = {}", format->number(), case_format));
    }
}

Case case_from_text(std::string_view text, const std::string& label, const std::filesystem::path& folder,
                    const CaseOptions& options) {
    Toml root = Toml::parse(text, label);
    for (const std::string& assignment : options.overrides) root.assign(assignment);
    check_case_format(root);

    Case input;
    read_keys(root, input);
    if (input.bodies.size() == 1 && !root.tables("body")[0]->find("name")) input.bodies[0].name = "body";
    drop_repeated_waves(root.at("waves"), input);
    finish_seas(root, folder, input);
    const std::vector<TabulatedMode> tabulated = read_mode_shapes(root, folder, input);
    model::validate(input, [&](std::string_view path) { return locate_key(root, path); });
    finish_moorings(root, folder, input);
    load_meshes(root, folder, options, input);
    for (const TabulatedMode& mode : tabulated) check_coverage(mode, input);
    return input;
}

Case case_from_deck(const std::filesystem::path& path, const CaseOptions& options) {
    const ImportedDeck deck = import_deck(path, std::filesystem::current_path());
    Case input = case_from_text(deck.case_text, path.string() + " (as 'havelock import' writes it)", {}, options);
    input.name = deck.name;
    input.warnings.insert(input.warnings.begin(), deck.warnings.begin(), deck.warnings.end());
    return input;
}

}  // namespace

Case read_case_text(std::string_view text, const std::filesystem::path& path, const CaseOptions& options) {
    Case input = case_from_text(text, path.string(), path.parent_path(), options);
    input.name = path.stem().string();
    return input;
}

Case read_case(const std::filesystem::path& path, const CaseOptions& options) {
    if (is_deck(path)) return case_from_deck(path, options);
    const std::filesystem::path found = find_file(path);
    if (holds_mesh(found)) {
        throw InputError({found.string()},
                         "this is a mesh, not a case. Write a case file such as\n\n"
                         "[water]\ndepth = inf\n[waves]\nperiod = [6, 8, 10]\n[[body]]\nmesh = \"{}\"",
                         found.filename().string());
    }
    refuse_unknown_file(found);
    return read_case_text(read_text(found), found, options);
}

}  // namespace havelock::io
