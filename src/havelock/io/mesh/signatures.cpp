#include "havelock/io/mesh/signatures.hpp"

#include <algorithm>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// A line that is not blank.
struct SampledLine {
    std::string_view text{};
    std::string_view word{};
    std::vector<double> numbers{};  ///< That it starts with.
    std::vector<double> after_word{};
};

std::vector<double> leading_numbers(std::string_view line) {
    std::vector<double> numbers;
    try {
        scan_numbers(line, 16, numbers, {});
    } catch (const InputError&) {
        // The format's own reader will name the decimal comma.
        std::string with_points(line);
        std::ranges::replace(with_points, ',', '.');
        scan_numbers(with_points, 16, numbers, {});
    }
    return numbers;
}

std::vector<SampledLine> sample_lines(std::string_view text) {
    std::vector<SampledLine> lines;
    for (LineReader reader(text, ""); !reader.at_end();) {
        const std::string_view line = reader.line("");
        std::string_view rest = line;
        const std::string_view word = take_first_word(rest);
        lines.push_back({line, word, leading_numbers(line), leading_numbers(rest)});
    }
    return lines;
}

/// ULEN and GRAV, ISX and ISY, and a count, after a title that may be blank.
bool has_gdf_header(std::span<const SampledLine> lines) {
    for (std::size_t first = 0; first < 2 && first + 2 < lines.size(); ++first) {
        const std::vector<double>&flags = lines[first + 1].numbers, &count = lines[first + 2].numbers;
        if (lines[first].numbers.size() >= 2 && flags.size() == 2 && std::abs(flags[0]) <= 1 &&
            std::abs(flags[1]) <= 1 && (count.size() == 1 || count.size() == 2) && count[0] >= 1) {
            return true;
        }
    }
    return false;
}

std::string_view format_of_numbers(std::span<const SampledLine> lines) {
    if (has_gdf_header(lines)) return "WAMIT";
    if (lines.size() < 3) return "";
    const std::vector<double>&first = lines[0].numbers, &second = lines[1].numbers;
    if (first.size() == 1 && second.size() == 1 && lines[2].numbers.size() == 3) return "Nemoh";
    if (first.size() != 2 || second.size() != 4) return "";
    // Nemoh's "2 ISYM", or Salome's counts of nodes and elements.
    return first[0] > 2 && first[1] > 1 ? "Salome" : "Nemoh";
}

std::string_view format_of_keywords(std::string_view text, std::span<const SampledLine> lines) {
    const auto has = [&](std::string_view piece) { return text.find(piece) != std::string_view::npos; };
    const auto has_line = [&](std::string_view word, std::size_t numbers = 0) {
        return std::ranges::any_of(lines, [&](auto& l) { return l.word == word && l.after_word.size() >= numbers; });
    };
    const SampledLine& first = lines.front();
    if (first.text == "ply") return "PLY";
    if (first.text.starts_with("# vtk datafile")) return "VTK";
    if (first.text.starts_with('<') && has("<vtkfile")) return vtk_xml_format;
    if (first.text == "$meshformat") return "gmsh";
    if (first.text.starts_with("iso-10303-21")) return "STEP";
    if (has("cascade topology v")) return "BREP";
    if (first.text.ends_with("s      1") || first.text.ends_with("s0000001")) return "IGES";
    if (first.word == "solid" && has_line("facet")) return "STL";
    if (has_line("job") && has("coor")) return "AQWA";
    if (has_line("coordinates") || has_line("numpanel", 3)) return "HydroStar";
    if (has_line("v", 3)) return "OBJ";
    if (has_line("grid", 1) || has("\ngrid,") || has("\ngrid*") || has("begin bulk")) return "Nastran";
    if (has("number of panels") && has("symmetry")) return "HAMS";
    return "";
}

bool has_stl_size(std::string_view start, std::size_t size) {
    if (start.size() < 84) return false;
    std::size_t count = 0;
    for (std::size_t i = 83; i >= 80; --i) count = count << 8 | static_cast<unsigned char>(start[i]);
    return count > 0 && size == 84 + 50 * count;
}

bool is_toml_line(const SampledLine& line) {
    const std::size_t key_end = line.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.\"' \t");
    return key_end != std::string_view::npos && line.text[key_end] == (key_end == 0 ? '[' : '=');
}

}  // namespace

std::string leading_text(std::string_view bytes) {
    try {
        return lower_case(decode_text(bytes, ""));
    } catch (const InputError&) {
        return lower_case(bytes.substr(0, bytes.find('\0')));
    }
}

std::string_view format_shown(std::string_view start, std::size_t size) {
    if (has_stl_size(start, size)) return "STL";
    const std::string text = leading_text(start);
    const std::vector<SampledLine> lines = sample_lines(text);
    if (lines.empty()) return "";
    const std::string_view by_numbers = format_of_numbers(lines);
    return by_numbers.empty() ? format_of_keywords(text, lines) : by_numbers;
}

bool starts_with_number(std::string_view text) { return !leading_numbers(LineReader(text, "").peek()).empty(); }

bool could_be_toml(std::string_view start) {
    const std::string text = leading_text(start);
    const std::vector<SampledLine> lines = sample_lines(text);
    const bool only_comments = !lines.empty() && std::ranges::all_of(lines, [](auto& l) { return l.text[0] == '#'; });
    return only_comments || std::ranges::any_of(lines, is_toml_line);
}

}  // namespace havelock::io
