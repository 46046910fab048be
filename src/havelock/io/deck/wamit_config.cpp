#include "havelock/io/deck/wamit_config.hpp"

#include <algorithm>

#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

/// Options that are followed, and those of WAMIT's numerics, files and printing.
constexpr std::string_view harmless_options =
    " ialtfrc ialtfrcn ialtpot iperin iperio iperout irr xbody newmds igenmds itrimwl ipltdat maxscr isor isolve iscatt"
    " ilog ilowgdf ramgbmax ncpu monitr numhdr numnam noout panel_size iquad iquadi iquado kspline ksplin idiag maxitt"
    " maxmit ipoten iforce idelfiles ipnlbpt ialtcsf vmaxopt9 tolgapwl tolfptwl userid_path license_path scratch_path"
    " inumopt5 inumopt6 inumopt7 ictrsurf ibkgnd nfield_arrays ifield_arrays rhotank ztankfs xtrim ilowhi ";

struct LackedOption {
    std::string_view name;
    std::string_view meaning;
    bool fatal = true;  ///< Without it even the coefficients would be those of another problem.
};

constexpr std::array<LackedOption, 14> lacked_options{{
    {"iwallx0", "a vertical wall"},
    {"iwally0", "a vertical wall"},
    {"channel_width", "channel walls"},
    {"nptank", "internal tanks"},
    {"itankfpt", "field points in tanks"},
    {"npdipole", "dipole panels"},
    {"npfsp", "pressure surfaces"},
    {"nmodesfsp", "pressure surfaces"},
    {"imodesfsp", "pressure surfaces"},
    {"idamper", "damping surfaces"},
    {"npdamper", "damping surfaces"},
    {"npnoforce", "panels that carry no force"},
    {"i2nd", "second-order potentials (Havelock gives mean drift, with mean_drift = true)", false},
    {"ireadrao", "motions read from a file", false},
}};

}  // namespace

void WamitConfig::read(const std::filesystem::path& path) {
    const std::string text = read_text(path);
    for (LineReader reader(text, path.string()); !reader.at_end();) {
        const std::string_view line = reader.line("");
        const std::size_t equals = line.find('=');
        if (equals == std::string_view::npos) continue;
        std::string name = lower_case(trim(line.substr(0, equals)));
        if (name.find_first_of(" \t") < name.find('(') - (name.find(" (") != std::string::npos)) continue;  // A title.
        std::erase(name, ' ');
        if (name.empty() || name[0] < 'a' || name[0] > 'z' || name.find('.') != std::string::npos) continue;
        std::string_view given = trim(line.substr(equals + 1));
        // Of a range of panels, "(8 11)" or "(8-11)", only the presence matters.
        if (given.starts_with('(')) given = given.substr(1, given.find_first_of("-)", 2) - 1);
        Setting setting{.text = excerpt(line.substr(0, line.find_first_of("(!", equals + 3))),
                        .values = {},
                        .where = reader.where()};
        scan_numbers(given, 1000, setting.values, reader.where());
        settings_[name] = std::move(setting);
    }
}

std::vector<double> WamitConfig::values(const std::string& name) const {
    const auto found = settings_.find(name);
    return found == settings_.end() ? std::vector<double>{} : found->second.values;
}

std::optional<int> WamitConfig::choice(const std::string& name, int low, int high) const {
    const auto found = settings_.find(name);
    if (found == settings_.end()) return std::nullopt;
    const Setting& setting = found->second;
    for (int value = low; value <= high && !setting.values.empty(); ++value) {
        if (setting.values[0] == value) return value;
    }
    throw InputError(setting.where, "'{}' must give a whole number from {} to {}", setting.text, low, high);
}

int WamitConfig::extra_modes(int body) const {
    constexpr int most = 1000;
    return choice(fmt::format("newmds({})", body + 1), 0, most)
        .value_or(body == 0 ? choice("newmds", 0, most).value_or(0) : 0);
}

Vec3 WamitConfig::hull_trim(int body, Deck& deck) const {
    auto found = settings_.find(fmt::format("xtrim({})", body + 1));
    if (found == settings_.end() && body == 0) found = settings_.find("xtrim");
    if (found == settings_.end()) return {};
    const auto& [text, given, where] = found->second;
    if (std::ranges::count(given, 0.0) == std::ssize(given)) return {};
    if (given.size() < 3) throw InputError(where, "'{}' must give three numbers: a rise, a pitch and a roll", text);
    if (choice("itrimwl", 0, 9).value_or(0) == 0) {
        deck.unsupported(where, fmt::format("'{}' is left out, because ITRIMWL is not 1", text));
        return {};
    }
    return {given[0], given[1], given[2]};
}

void WamitConfig::review(Deck& deck) const {
    bool removes_irregular_frequencies = false;
    for (const auto& [key, setting] : settings_) {
        const std::string name = key.substr(0, key.find('('));
        const bool on = std::ranges::any_of(setting.values, [](double value) { return value != 0; });
        removes_irregular_frequencies = removes_irregular_frequencies || (name == "irr" && on);
        if (!on || harmless_options.find(' ' + name + ' ') != std::string_view::npos) continue;
        const auto* lacked = std::ranges::find(lacked_options, name, &LackedOption::name);
        if (lacked == lacked_options.end()) {
            deck.unsupported(setting.where,
                             fmt::format("'{}' is not known to Havelock, and is left out", setting.text));
        } else if (lacked->fatal) {
            throw InputError(setting.where,
                             "'{}' asks for {}, which Havelock lacks; remove it to solve the case without",
                             setting.text, lacked->meaning);
        } else {
            deck.unsupported(setting.where,
                             fmt::format("'{}' asks for {}, and is left out", setting.text, lacked->meaning));
        }
    }
    if (!removes_irregular_frequencies) {
        deck.notes.emplace_back(
            "Havelock removes irregular frequencies whatever IRR is; [solver] lid = \"none\" keeps them.");
    }
}

}  // namespace havelock::io::deck
