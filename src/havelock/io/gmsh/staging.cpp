#include "havelock/io/gmsh/staging.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <utility>

#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

namespace fs = std::filesystem;

bool holds(std::string_view text, std::string_view piece) { return text.find(piece) != std::string_view::npos; }

/// gmsh skips what it cannot read in a text .msh, and allocates whatever the counts say.
void check_text_msh(const std::string& text, const std::string& file) {
    LineReader reader(text, file);
    std::string section;
    bool at_counts = false;
    while (!reader.at_end()) {
        const std::string_view line = reader.line("");
        const bool was_at_counts = std::exchange(at_counts, line.starts_with('$'));
        if (at_counts) section = line;
        if (at_counts || (section != "$Nodes" && section != "$Elements")) continue;
        const std::size_t stray = line.find_first_not_of("0123456789+-.eE \t");
        if (stray != std::string_view::npos) {
            throw InputError(reader.where(), "expected plain numbers with a decimal point, but found '{}'",
                             excerpt(line));
        }
        std::vector<double> counts;
        if (was_at_counts) scan_numbers(line, 2, counts, reader.where());
        if (!counts.empty() && counts.back() > text.size()) {
            throw InputError(reader.where(), "the header announces {:.0f} items, but the file has only {} bytes",
                             counts.back(), text.size());
        }
    }
    if (!section.starts_with("$End") && !section.starts_with("$END")) {
        throw InputError(reader.where(), "the file ends inside its section {}; is it cut short?", excerpt(section));
    }
}

std::string checked_msh(std::string bytes, const std::string& file) {
    const std::string_view start = std::string_view(bytes).substr(0, 32);
    if (start.starts_with("$MeshFormat") && holds(start, " 1 8")) return bytes;  // Binary.
    const std::string text = decode_text(bytes, file);
    // gmsh would run anything else as a script.
    if (!trim(text).starts_with("$MeshFormat") && !trim(text).starts_with("$NOD")) {
        throw InputError({file, 1}, "a gmsh mesh starts with $MeshFormat; is this a .msh file of another program?");
    }
    check_text_msh(text, file);
    std::string plain;
    for (LineReader reader(text, file); !reader.at_end();) plain.append(reader.line("")).append("\n");
    return plain;
}

/// gmsh ignores a grid point's coordinate system, and cards in small letters.
std::string checked_nastran(std::string text, const std::string& file) {
    for (char& c : text) {
        if (c >= 'a' && c <= 'z') c -= 'a' - 'A';
    }
    for (LineReader reader(text, file); !reader.at_end();) {
        const std::string_view card = reader.raw_line("");
        if (card.starts_with("INCLUDE")) throw InputError(reader.where(), "INCLUDE is not supported; join the files");
        if (!card.starts_with("GRID")) continue;
        const std::size_t width = card.starts_with("GRID*") ? 16 : 8;
        std::string_view system = card.substr(std::min(card.size(), 8 + width), width);
        if (holds(card, ",")) {
            system = card.substr(card.find(',', card.find(',') + 1) + 1);
            system = system.substr(0, system.find(','));
        }
        if (parse_integer(trim(system)).value_or(0) == 0) continue;
        throw InputError(reader.where(), "this GRID is in coordinate system {}; export the mesh in the basic system",
                         trim(system));
    }
    return text + '\n';
}

/// OpenCASCADE looks for the exact line that names its format.
std::string without_trailing_blanks(std::string_view text, const std::string& file) {
    std::string plain;
    for (LineReader reader(text, file); !reader.at_end();) {
        const std::string_view line = reader.raw_line("");
        plain.append(line.substr(0, line.find_last_not_of(blanks) + 1)).append("\n");
    }
    return plain;
}

struct UnitSign {
    std::string_view sign;
    std::string_view unit;
};

std::string first_unit(std::string_view text, std::initializer_list<UnitSign> signs) {
    std::string packed = lower_case(text);
    std::erase_if(packed, [](char c) { return blanks.find(c) != std::string_view::npos; });
    for (const auto& [sign, unit] : signs) {
        if (holds(packed, sign)) return std::string(unit);
    }
    return "";
}

std::string step_unit(std::string_view text) {
    // Inches and feet are themselves defined by a metric unit, and densities bring metres along.
    return first_unit(text, {{"_unit('inch'", "INCH"},
                             {"_unit('foot'", "FT"},
                             {".milli.,.metre.", "MM"},
                             {".centi.,.metre.", "CM"},
                             {"$,.metre.", "M"}});
}

/// The global section, marked G in column 73, holds the unit's flag and its name.
std::string iges_unit(std::string_view text, const std::string& file) {
    std::string global;
    for (LineReader reader(text, file); !reader.at_end();) {
        const std::string_view line = reader.raw_line("");
        if (line.size() > 72 && line[72] == 'G') global += line.substr(0, 72);
    }
    return first_unit(
        global,
        {{",1,4hinch,", "INCH"}, {",1,2hin,", "INCH"}, {",4,2hft,", "FT"}, {",10,2hcm,", "CM"}, {",6,1hm,", "M"}});
}

}  // namespace

StagingFolder::StagingFolder() {
    std::error_code unusable;
    const fs::path parent = fs::temp_directory_path(unusable);
    std::string name = fs::absolute((unusable ? "/tmp" : parent) / "havelock-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        throw Error("cannot make the temporary folder '{}': {}; set TMPDIR", name, std::strerror(errno));
    }
    path_ = name;
}

StagingFolder::~StagingFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

void write_staged(const fs::path& path, std::string_view content) {
    std::error_code shown_below;
    fs::create_directories(path.parent_path(), shown_below);
    if (!(std::ofstream(path, std::ios::binary) << content << std::flush)) {
        throw Error("cannot write the temporary file '{}': {}", path.string(), std::strerror(errno));
    }
}

StagedFile stage_file(const fs::path& file, const fs::path& folder) {
    const std::string name = file.string();
    std::string extension = lower_case(file.extension().string());
    std::string content = extension == ".msh" ? checked_msh(read_bytes(file), name) : read_text(file);
    if (trim(content).empty()) throw InputError({name}, "the file is empty");
    if (extension == ".dat" || extension == ".nas") extension = ".bdf";
    if (extension == ".bdf") content = checked_nastran(std::move(content), name);
    if (extension == ".brep") content = without_trailing_blanks(content, name);
    StagedFile staged{folder / ("copy" + extension)};
    if (extension == ".step" || extension == ".stp") staged.unit = step_unit(content);
    if (extension == ".iges" || extension == ".igs") staged.unit = iges_unit(content, name);
    write_staged(staged.path, content);
    return staged;
}

}  // namespace havelock::io
