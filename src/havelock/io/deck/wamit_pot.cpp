#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/deck/wamit.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// Version 7 lists the bodies last. Version 6 may do the same, with NEWMDS after each body's modes, or describe one
/// body in the first lines (IALTPOT = 1).
class PotReader {
public:
    PotReader(const fs::path& path, const WamitConfig& config, Deck& deck)
        : path_(path), text_(read_text(path)), reader_(text_, path.string()), config_(config), deck_(deck) {}

    std::vector<WamitModes> read(const fs::path& lone_mesh) {
        deck_.title = trim(reader_.raw_line("the title"));
        skip_switches();
        const std::vector<double> first = reader_.row(1, "HBOT");
        if (first[0] > 0) deck_.water.depth = first[0];
        if (first.size() >= 5 && quadrature_comes_next()) reader_.line("");
        radiation_ = reader_.whole(reader_.numbers(2, "IRAD and IDIFF")[0], "IRAD", -1, 1);
        const bool body_first = reader_.peek_numbers().size() >= 6;
        if (body_first) {
            const std::vector<double> placed =
                first.size() >= 5 ? std::vector(first.begin() + 1, first.end()) : config_.values("xbody");
            add_body(lone_mesh, placed);
            if (is_labelled("newmds")) modes_.back().extra = read_extra_modes();
        }
        skip_if_labelled("iquad");
        read_waves();
        deck_.headings = read_list("NBETA", "BETA", limits::headings);
        if (!body_first || !reader_.peek_numbers().empty()) read_bodies();
        apply_units();
        return modes_;
    }

private:
    bool is_labelled(std::string_view label) const {
        const std::string line = lower_case(reader_.peek());
        const std::size_t letter = line.find_first_not_of("0123456789+-., \t(!");
        return letter != std::string::npos && line.compare(letter, label.size(), label) == 0;
    }

    void skip_if_labelled(std::string_view label) {
        if (is_labelled(label)) reader_.line("");
    }

    /// How many numbers a later line starts with; 0 is the next.
    std::size_t numbers_ahead(int lines) const {
        LineReader ahead = reader_;
        for (; lines > 0 && !ahead.at_end(); --lines) ahead.line("");
        return ahead.peek_numbers().size();
    }

    /// Version 6 has ISOR and IRR, unless the .cfg file sets them, above the line of HBOT and XBODY.
    void skip_switches() {
        skip_if_labelled("isor");
        skip_if_labelled("irr");
        int switches = 0;
        while (switches < 2 && numbers_ahead(switches) == 1) ++switches;
        if (numbers_ahead(switches) < 5) return;
        for (; switches > 0; --switches) reader_.line("");
    }

    /// IQUAD, ILOG and IDIAG, if they stand above IRAD and IDIFF and the six of MODE.
    bool quadrature_comes_next() const {
        return numbers_ahead(1) >= 2 && numbers_ahead(1) < 6 && numbers_ahead(2) >= 6;
    }

    /// A negative count is followed by a start and a step.
    std::vector<double> read_list(std::string_view count_name, std::string_view name, int most) {
        const int count = reader_.whole(reader_.number(count_name), count_name, -most, most);
        if (count >= 0) return reader_.numbers(count, name);
        const std::vector<double> given = reader_.numbers(2, fmt::format("the start and step of {}", name));
        return series(given[0], given[1], -count);
    }

    void read_waves() {
        int groups = 1;
        if (is_labelled("npergroup")) {
            const std::string_view line = reader_.line("");
            std::vector<double> given;
            scan_numbers(line.substr(line.find('=') + 1), 1, given, reader_.where());
            groups = reader_.whole(given.empty() ? 0 : given[0], "NPERGROUP", 1, 100);
        }
        deck_.limits = false;
        for (int group = 0; group < groups; ++group) {
            for (const double value : read_list("NPER", "PER", limits::frequencies)) {
                if (value > 0)
                    deck_.waves.push_back(value);
                else
                    deck_.limits = true;
            }
        }
    }

    int read_extra_modes() { return reader_.whole(reader_.number("NEWMDS"), "NEWMDS", 0, 1000); }

    void add_body(const fs::path& mesh, std::vector<double> placed) {
        placed.resize(4);
        Body& body = deck_.add_body(mesh, reader_.where());
        body.position = {placed[0], placed[1], placed[2]};
        body.yaw = placed[3];
        body.trim = config_.hull_trim(static_cast<int>(modes_.size()), deck_);
        const std::vector<double> flags = reader_.numbers(6, "MODE(1-6)");
        WamitModes modes{.extra = config_.extra_modes(static_cast<int>(modes_.size())), .where = reader_.where()};
        // IRAD = 1 solves all modes whatever MODE says, and -1 none.
        for (int i = 0; i < 6; ++i) modes.free[i] = radiation_ == 1 || (radiation_ == 0 && flags[i] != 0);
        modes_.push_back(modes);
    }

    void read_bodies() {
        const std::size_t count = reader_.whole(reader_.number("NBODY"), "NBODY", 1, limits::bodies);
        while (deck_.bodies.size() < count) {
            const fs::path named = file_named_in(reader_.line("the name of a .gdf file"), path_.parent_path());
            const fs::path mesh = find_file(named, reader_.where());
            add_body(mesh, reader_.numbers(4, "XBODY(1-4)"));
            if (reader_.peek_numbers().size() == 1) modes_.back().extra = read_extra_modes();
        }
    }

    /// Gravity, and the length that makes wavenumbers dimensionless, stand in the first geometry file.
    void apply_units() {
        const std::string file = deck_.bodies[0].mesh.string();
        const std::string text = read_text(file);
        LineReader geometry(text, file);
        const GdfHeader header = read_gdf_header(geometry);
        if (header.unit_length <= 0 || header.gravity <= 0) {
            throw InputError({file, 2}, "ULEN and GRAV are {} and {}; both must be positive", header.unit_length,
                             header.gravity);
        }
        if (std::abs(header.gravity - 9.81) > 0.5) {
            deck_.warnings.push_back(
                {"deck_units",
                 located({file, 2}, fmt::format("GRAV is {}, so the deck is not in metres and "
                                                "seconds; results are in its own units, though labelled as SI",
                                                header.gravity))});
        }
        if (header.unit_length != 1) {
            deck_.notes.push_back(
                fmt::format("ULEN is {}; Havelock's WAMIT-format results use 1.", header.unit_length));
        }
        deck_.water.gravity = header.gravity;
        constexpr std::array measures{WaveMeasure::period, WaveMeasure::omega, WaveMeasure::deep_wavenumber,
                                      WaveMeasure::wavenumber};
        const int kind = config_.choice("iperin", 1, 4).value_or(config_.choice("iperio", 1, 4).value_or(1));
        deck_.measure = measures[kind - 1];
        if (kind < 3) return;
        for (double& wave : deck_.waves) wave /= header.unit_length;
    }

    const fs::path& path_;
    std::string text_;
    LineReader reader_;
    const WamitConfig& config_;
    Deck& deck_;
    int radiation_ = 1;
    std::vector<WamitModes> modes_;
};

}  // namespace

std::vector<WamitModes> read_pot(const fs::path& path, const fs::path& lone_mesh, const WamitConfig& config,
                                 Deck& deck) {
    return PotReader(path, config, deck).read(lone_mesh);
}

}  // namespace havelock::io::deck
