#include "havelock/io/gmsh/geo_script.hpp"

#include <algorithm>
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

fs::path geo_copy_path(const fs::path& folder, std::size_t file) {
    return folder / std::to_string(file) / "havelock-copy.geo";
}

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

/// Names that a script computes are relative to its own folder, so the copy's folder must look the same.
void link_neighbours(const fs::path& original, const fs::path& copy) {
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(fs::absolute(original).parent_path(), ignored)) {
        fs::create_symlink(entry.path(), copy.parent_path() / entry.path().filename(), ignored);
    }
}

}  // namespace

GeoScript::GeoScript(const fs::path& path) { load(path, {}); }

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
        sets_sizes_ = sets_sizes_ || sets_a_size(file.tokens, i);
        note_variable(file.tokens, {index, i});
        disarm_command(file.tokens, i, path);
    }
    files_[index] = std::move(file);
    return index;
}

void GeoScript::link_file(File& file, std::size_t token, const std::vector<fs::path>& including) {
    GeoToken& name = file.tokens[token];
    if (!name.is_string()) {
        file.computes_file_names = true;
        return;
    }
    const Location where{file.path.string(), name.line};
    const fs::path found = find_file(file.path.parent_path() / name.text.substr(1, name.text.size() - 2), where);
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
        for (File& copy : copies) refine_structured(copy.tokens, settings.refinement);
    }
    const auto size = variables_.find("panel_size");
    if (settings.largest_panel_size && size != variables_.end() && !size->second.assignments.empty()) {
        GeoTokens& tokens = copies[size->second.assignments[0].file].tokens;
        std::size_t end = size->second.assignments[0].token;
        while (end < tokens.size() && tokens[end].text != ";") ++end;
        tokens[end + 1].gap.insert(0, fmt::format(" panel_size = Min(panel_size, {}); ", *settings.largest_panel_size));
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
            copy.tokens[token].text = fmt::format("\"{}\"", geo_copy_path(folder, included).string());
        }
        write_staged(geo_copy_path(folder, index), copy.tokens.script());
        if (copy.computes_file_names) link_neighbours(copy.path, geo_copy_path(folder, index));
    }
    return geo_copy_path(folder, 0);
}

void GeoScript::report(const std::vector<std::string>& errors, const fs::path& folder) const {
    // The parser's errors read "'FILE', line N : message". The kernel's come just before, and have no place.
    for (const std::string& error : errors) {
        for (std::size_t index = 0; index < files_.size(); ++index) {
            const std::string prefix = fmt::format("'{}', line ", geo_copy_path(folder, index).string());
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
