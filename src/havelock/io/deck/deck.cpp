#include "havelock/io/deck/deck.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {

Body& Deck::add_body(const std::filesystem::path& mesh, const Location& named_at) {
    const std::filesystem::path found = find_file(mesh, named_at);
    const std::string stem = safe_file_name(found.stem().string());
    std::string unique = stem;
    for (std::size_t number = bodies.size() + 1; std::ranges::count(bodies, unique, &Body::name) > 0; ++number) {
        unique = fmt::format("{}_{}", stem, number);
    }
    return bodies.emplace_back(Body{.name = unique, .mesh = found});
}

std::vector<double> series(double first, double step, int count) {
    std::vector<double> values(count);
    for (int i = 0; i < count; ++i) {
        const double value = first + i * step;
        values[i] = i > 0 && std::abs(value) < 1e-9 * std::abs(step) ? 0 : value;
    }
    return values;
}

std::vector<std::filesystem::path> files_with_extension(const std::filesystem::path& folder,
                                                        const std::string& extension) {
    std::vector<std::filesystem::path> files;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
        if (lower_case(entry.path().extension().string()) == extension)
            files.push_back(folder / entry.path().filename());
    }
    std::ranges::sort(files);
    return files;
}

std::string folder_name(const std::filesystem::path& file) {
    return std::filesystem::absolute(file).lexically_normal().parent_path().filename().string();
}

std::filesystem::path file_named_in(std::string_view line, const std::filesystem::path& folder) {
    line = trim(line);
    std::string_view name = line.substr(0, line.find_first_of(" \t,!"));
    if (line.starts_with('\'') || line.starts_with('"')) {
        name = line.substr(1, line.find(line[0], 1) - 1);
    } else if (const std::size_t dot = line.find('.'); dot != std::string_view::npos && !match_file(folder / name)) {
        // A name with blanks runs to the end of its extension.
        const std::string_view longer = line.substr(0, line.find_first_of(" \t,!", dot));
        if (match_file(folder / longer)) name = longer;
    }
    if (match_file(folder / name)) return folder / name;
    // Decks often keep a path from the machine, or the folder, that they were made in.
    const std::filesystem::path beside = folder / name.substr(name.find_last_of("/\\") + 1);
    return match_file(beside) ? beside : folder / name;
}

}  // namespace havelock::io::deck
