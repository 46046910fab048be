// The input is a deck's files, joined by '~'. Its first character says which program's: W, N or H, or M
// for HAMS with several bodies.
#include <map>
#include <vector>

#include "fuzz/harness.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "havelock/io/text/toml.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    static const std::map<char, std::vector<std::string>> file_names{
        {'W', {"fnames.wam", "a.cfg", "a.pot", "a.frc", "b.frc", "a.gdf"}},
        {'N', {"Nemoh.cal", "Mechanics/Inertia.dat", "Mechanics/Kh.dat", "a.dat"}},
        {'H', {"ControlFile.in", "Hydrostatic.in", "HullMesh.pnl"}},
        {'M', {"ControlFile.in", "Hydrostatic_2.in", "HullMesh_1.pnl", "HullMesh_2.pnl"}}};
    if (bytes.empty() || !file_names.contains(bytes[0])) return;
    const std::vector<std::string>& names = file_names.at(bytes[0]);
    bytes.remove_prefix(1);
    for (const std::string& name : names) {
        const std::string_view content = bytes.substr(0, bytes.find('~'));
        files().write(name, without_folders(content));
        bytes.remove_prefix(std::min(bytes.size(), content.size() + 1));
    }
    const std::string text = io::import_deck(files().folder() / names[0], files().folder()).case_text;
    try {
        io::Toml::parse(text, "imported");
    } catch (const InputError&) {
        require(false);  // Whatever is imported must be valid TOML.
    }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
