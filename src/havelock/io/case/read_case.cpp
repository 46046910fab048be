#include "havelock/io/case/read_case.hpp"

#include "havelock/io/case/sections.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "havelock/io/sea/read_case.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/model/modes.hpp"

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

/// `names` are in the order of the enumeration.
template <class Enum>
void read_choice(const Toml& table, std::string_view key, const std::vector<std::string>& names, Enum& target) {
    if (const Toml* value = table.find(key)) target = static_cast<Enum>(value->choice(names));
}

SolverOptions read_solver(const Toml& table) {
    check_keys(table, "solver");
    SolverOptions solver;
    read_choice(table, "formulation", {"source", "potential"}, solver.formulation);
    read_choice(table, "lid", {"auto", "none"}, solver.lid);
    read_choice(table, "symmetry", {"auto", "declared", "none"}, solver.symmetry);
    read_choice(table, "precision", {"auto", "double"}, solver.precision);
    read_choice(table, "method", {"auto", "lu", "iteration", "compressed"}, solver.method);
    return solver;
}

Coupling read_coupling(const Toml& table, const Case& input) {
    check_keys(table, "coupling");
    const auto matrix = [&](std::string_view key) {
        const Toml* value = table.find(key);
        if (!value) return Array<double, 2>{};
        const int rigid = model::rigid_modes_per_body * static_cast<int>(input.bodies.size());
        return value->matrix(std::ssize(value->items()) == rigid ? rigid : model::mode_count(input));
    };
    return {.mass = matrix("mass"), .stiffness = matrix("stiffness"), .damping = matrix("damping")};
}

const Toml& required_table(const Toml& root, std::string_view key, std::string_view content) {
    if (const Toml* table = root.find(key)) return *table;
    throw InputError(root.where(), "the case has no [{}] table; add one, with a line such as {}", key, content);
}

Case case_from_text(std::string_view text, const std::string& label, const std::filesystem::path& folder,
                    const CaseOptions& options) {
    Toml root = Toml::parse(text, label);
    for (const std::string& assignment : options.overrides) root.assign(assignment);
    check_case_format(root);
    check_keys(root, "");

    Case input{.title = root.text("title").value_or(""), .where = root.where()};
    input.water = read_water(required_table(root, "water", "depth = 50.0"));
    read_waves(required_table(root, "waves", "period = [6, 8, 10]"), input);
    read_bodies(root, input);
    if (const Toml* solver = root.find("solver")) input.solver = read_solver(*solver);
    if (const Toml* output = root.find("output")) input.output = read_output(*output, input.water);
    input.sea = read_sea_keys(root, folder);
    read_structure(root, input);
    if (const Toml* coupling = root.find("coupling")) input.coupling = read_coupling(*coupling, input);
    load_meshes(root, folder, options, input);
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
    if (is_mesh_file(found)) {
        throw InputError({found.string()},
                         "this is a mesh, not a case. Write a case file such as\n\n"
                         "[water]\ndepth = inf\n[waves]\nperiod = [6, 8, 10]\n[[body]]\nmesh = \"{}\"",
                         found.filename().string());
    }
    return read_case_text(read_text(found), found, options);
}

}  // namespace havelock::io
