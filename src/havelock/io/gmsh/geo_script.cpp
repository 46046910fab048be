#include "havelock/io/gmsh/geo_script.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "havelock/io/gmsh/staging.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/suggest.hpp"

namespace havelock::io {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_geo_files = 1000;

/// Words by which a script reaches files that no Include or Merge names.
bool looks_for_files(std::string_view word) {
    constexpr std::array<std::string_view, 9> words{"FileExists",      "ListFromFile", "FixRelativePath",
                                                    "AbsolutePath",    "CurrentDir",   "CurrentDirectory",
                                                    "CurrentFileName", "FileName",     "DirName"};
    return std::ranges::find(words, word) != words.end();
}

fs::path real_folder_of(const fs::path& file) { return fs::weakly_canonical(fs::absolute(file).parent_path()); }

/// A size option, a size field, or a point with a fourth coordinate.
bool sets_a_size(const GeoTokens& tokens, std::size_t i) {
    const std::string& word = tokens[i].text;
    if (word.starts_with("MeshSize") || word.starts_with("Characteristic") || word == "Background") return true;
    if (word != "Point" || tokens[i + 1].text != "(") return false;
    std::size_t comma = tokens.find(i, {"{"});
    for (int count = 0; count < 3; ++count) {
        comma = tokens.find(comma + 1, {","});
        if (tokens[comma].text != ",") return false;
    }
    return true;
}

/// Scripts that were written for gmsh alone often end by saving the mesh and leaving.
void disarm_command(GeoTokens& tokens, std::size_t i, const fs::path& path) {
    const std::string& word = tokens[i].text;
    if (word == "System" || word == "SystemCall" || word == "NonBlockingSystemCall" || word == "OnelabRun") {
        throw InputError({path.string(), tokens[i].line}, "{} would run another program; remove it", word);
    }
    const bool saves = (word == "Save" || word == "Print") && tokens[i + 1].text != ".";
    if (saves || word == "Exit") tokens.replace(i, tokens.find(i) + 1, "");
}

/// Names are relative to the script that holds them, so the copy's folder and those above it must look the same.
void link_neighbours(const fs::path& original, const fs::path& copy) {
    std::error_code ignored;
    fs::path staged = copy.parent_path();
    for (fs::path real = real_folder_of(original);; real = real.parent_path(), staged = staged.parent_path()) {
        for (const auto& entry : fs::directory_iterator(real, ignored))
            fs::create_symlink(entry.path(), staged / entry.path().filename(), ignored);
        if (!real.has_relative_path()) return;
    }
}

/// gmsh passes over a file that it cannot find. This makes that an error in the parser's own form, if it is reached.
void require_file(GeoTokens& tokens, std::size_t command, const fs::path& copy) {
    std::string name;
    for (std::size_t i = command + 1, end = tokens.find(i); i < end; ++i)
        name.append(tokens[i].gap.empty() ? "" : " ").append(tokens[i].text);
    tokens[command].gap += fmt::format(
        R"( If (!FileExists({0})) Error(StrCat("'{1}', line {2} : cannot find the file '", {0}, "'; check its name and folder")); EndIf )",
        name, copy.string(), tokens[command].line);
}

}  // namespace

GeoScript::GeoScript(const fs::path& path) { load(path, {}); }

/// A copy lies as deep in its own folder as the original does in the file system.
fs::path GeoScript::copy_path(const fs::path& folder, std::size_t file) const {
    fs::path path = folder / std::to_string(file);
    for (fs::path real = real_folder_of(files_[file].path); real.has_relative_path(); real = real.parent_path())
        path /= ".havelock";
    return path / "havelock-copy.geo";
}

std::size_t GeoScript::load(const fs::path& path, std::vector<fs::path> including) {
    including.push_back(fs::weakly_canonical(path));
    const std::size_t index = files_.size();
    files_.push_back({path, GeoTokens("")});
    File file{path, GeoTokens(read_text(path))};
    for (std::size_t i = 0; i < file.tokens.size(); ++i) {
        if (!file.tokens[i].is_word()) continue;
        const std::string& word = file.tokens[i].text;
        if (word == "Include" || word == "Merge") link_file(file, i + 1, including);
        if (word == "ShapeFromFile") link_file(file, i + 2, including);
        file.looks_at_neighbours = file.looks_at_neighbours || looks_for_files(word);
        sets_sizes_ = sets_sizes_ || sets_a_size(file.tokens, i);
        note_variable(file.tokens, {index, i});
        disarm_command(file.tokens, i, path);
    }
    files_[index] = std::move(file);
    return index;
}

void GeoScript::link_file(File& file, std::size_t token, const std::vector<fs::path>& including) {
    GeoToken& name = file.tokens[token];
    const Location where{file.path.string(), name.line};
    const fs::path named = name.is_string() ? file.path.parent_path() / name.text.substr(1, name.text.size() - 2) : "";
    if (!name.is_string() || !match_file(named, where)) {
        file.looks_at_neighbours = true;
        if (file.tokens[token - 1].is_word()) file.unread.push_back(token - 1);
        return;
    }
    const fs::path found = find_file(named, where);
    if (file.tokens[token - 1].text != "Include" && lower_case(found.extension().string()) != ".geo") {
        name.text = fmt::format("\"{}\"", fs::absolute(found).string());
    } else if (std::ranges::count(including, fs::weakly_canonical(found)) > 0 || files_.size() > most_geo_files) {
        throw InputError(where, "including '{}' never ends; a file cannot include itself", found.string());
    } else {
        file.includes[token] = load(found, including);
    }
}

void GeoScript::note_variable(const GeoTokens& tokens, Place place) {
    const GeoToken& word = tokens[place.token];
    if (word.text == "Exists") variables_[tokens[place.token + 2].text].has_default = true;
    if (tokens[place.token + 1].text != "=" || tokens[place.token - 1].text == "." || word.text == "Field") return;
    Variable& variable = variables_[word.text];
    variable.assignments.push_back(place);
    if (word.depth > 0) variable.has_default = true;  // Only DefineConstant assigns inside brackets.
}

bool GeoScript::mentions(const std::string& name) const {
    for (const File& file : files_) {
        for (std::size_t i = 0; i < file.tokens.size(); ++i) {
            if (file.tokens[i].is_word() && file.tokens[i].text == name) return true;
        }
    }
    return false;
}

void GeoScript::check_parameter(const std::string& name, double value, const Location& named_at) const {
    if (!std::isfinite(value)) throw InputError(named_at, "parameter '{}' is {}; give a finite number", name, value);
    const auto found = variables_.find(name);
    if (found != variables_.end() && !found->second.has_default && found->second.assignments.size() > 1) {
        const Place again = found->second.assignments[1];
        throw InputError({files_[again.file].path.string(), files_[again.file].tokens[again.token].line},
                         "'{}' is assigned more than once, so it cannot be a parameter; declare it with DefineConstant",
                         name);
    }
    if (mentions(name)) return;
    const bool declares_some = std::ranges::any_of(variables_, [](const auto& v) { return v.second.has_default; });
    std::vector<std::string> known;
    for (const auto& [candidate, variable] : variables_) {
        if (variable.has_default || !declares_some) known.push_back(candidate);
    }
    throw InputError(named_at, "'{}' has no parameter '{}'; {}", files_[0].path.string(), excerpt(name),
                     known.empty() ? "declare it there with DefineConstant" : suggestion(name, known));
}

fs::path GeoScript::write_copies(const fs::path& folder, const GeoSettings& settings) const {
    std::vector<File> copies = files_;
    if (settings.refinement != 1) {
        for (File& copy : copies) refine_structured(copy.tokens, settings.refinement, settings.most_divisions);
    }
    const auto size = variables_.find("panel_size");
    if ((settings.largest_panel_size || settings.panel_size_factor != 1) && size != variables_.end() &&
        !size->second.assignments.empty()) {
        GeoTokens& tokens = copies[size->second.assignments[0].file].tokens;
        std::size_t end = size->second.assignments[0].token;
        while (end < tokens.size() && tokens[end].text != ";") ++end;
        tokens[end + 1].gap.insert(0,
                                   fmt::format(" panel_size = Min({} * panel_size, {}); ", settings.panel_size_factor,
                                               settings.largest_panel_size.value_or(1e22)));
    }
    for (const auto& [name, value] : settings.parameters) {
        copies[0].tokens[0].gap.insert(0, fmt::format("{} = {}; ", name, value));
        const auto variable = variables_.find(name);
        if (variable == variables_.end() || variable->second.has_default) continue;
        const auto [file, token] = variable->second.assignments[0];
        copies[file].tokens.replace(token + 2, copies[file].tokens.find(token), name);
    }
    for (std::size_t index = 0; index < copies.size(); ++index) {
        File& copy = copies[index];
        for (const auto& [token, included] : copy.includes) {
            copy.tokens[token].text = fmt::format("\"{}\"", copy_path(folder, included).string());
        }
        for (const std::size_t command : copy.unread) require_file(copy.tokens, command, copy_path(folder, index));
        write_staged(copy_path(folder, index), copy.tokens.script());
        if (copy.looks_at_neighbours) link_neighbours(copy.path, copy_path(folder, index));
    }
    return copy_path(folder, 0);
}

void GeoScript::report(const std::vector<std::string>& errors, const fs::path& folder) const {
    // The parser's errors read "'FILE', line N : message". The kernel's come just before, and have no place.
    for (const std::string& error : errors) {
        for (std::size_t index = 0; index < files_.size(); ++index) {
            const std::string prefix = fmt::format("'{}', line ", copy_path(folder, index).string());
            const std::size_t colon = error.find(": ", prefix.size());
            if (!error.starts_with(prefix) || colon == std::string::npos) continue;
            const int line = static_cast<int>(std::strtol(error.c_str() + prefix.size(), nullptr, 10));
            const std::string cause = &error == errors.data() ? "" : fmt::format(" ({})", errors.front());
            throw InputError({files_[index].path.string(), line}, "{}{}", error.substr(colon + 2), cause);
        }
    }
    throw InputError({files_[0].path.string()}, "{}", errors.front());
}

}  // namespace havelock::io
