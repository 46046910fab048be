#include "havelock/io/deck/import_deck.hpp"

#include <algorithm>

#include "havelock/io/deck/review.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

namespace fs = std::filesystem;

using DeckReader = deck::Deck (*)(const fs::path&);

DeckReader reader_for(const fs::path& path) {
    const std::string extension = lower_case(path.extension().string());
    if (extension == ".wam" || extension == ".pot" || extension == ".frc" || extension == ".cfg")
        return deck::read_wamit;
    if (extension == ".cal") return deck::read_nemoh;
    return extension == ".in" ? deck::read_hams : nullptr;
}

fs::path deck_in_folder(const fs::path& folder) {
    std::vector<fs::path> found;
    for (const char* name : {"fnames.wam", "Nemoh.cal", "ControlFile.in", "Input/ControlFile.in"}) {
        if (const auto file = match_file(folder / name)) found.push_back(*file);
    }
    for (const char* extension : {".pot", ".cal"}) {
        if (found.empty()) found = deck::files_with_extension(folder, extension);
    }
    if (found.empty()) {
        throw InputError({}, "'{}' is a folder with no WAMIT, Nemoh or HAMS deck in it; give the name of a file",
                         folder.string());
    }
    if (found.size() > 1) {
        throw InputError({}, "there are several decks in this folder, such as '{}' and '{}'; name one of them",
                         found[0].string(), found[1].string());
    }
    return found[0];
}

bool is_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

}  // namespace

bool is_deck(const fs::path& path) { return is_folder(path) || reader_for(path) != nullptr; }

ImportedDeck import_deck(const fs::path& path, const fs::path& case_folder) {
    const fs::path file = is_folder(path) ? deck_in_folder(path) : find_file(path);
    const DeckReader read = reader_for(file);
    if (read == nullptr) {
        throw InputError(
            {file.string()},
            "this is not a deck; give fnames.wam or a .pot file (WAMIT), Nemoh.cal, or ControlFile.in (HAMS)");
    }
    deck::Deck content = read(file);
    if (content.waves.empty()) {
        throw InputError({file.string()}, "the deck lists no wave of finite frequency; add at least one");
    }
    deck::review_deck(content, {file.string()});
    return {content.name, deck::case_text(content, file, case_folder), content.warnings};
}

}  // namespace havelock::io
