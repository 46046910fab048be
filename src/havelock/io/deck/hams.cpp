#include <algorithm>

#include "havelock/core/limits.hpp"
#include "havelock/io/deck/matrices.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// A line of ControlFile.in is a label and its values. Versions differ in the lines they have and in their order.
class HamsControl {
public:
    explicit HamsControl(const fs::path& path) : path_(path), text_(read_text(path)), reader_(text_, path.string()) {}

    Deck read() {
        deck_.name = folder_name(path_);
        if (lower_case(deck_.name) == "input")
            deck_.name = folder_name(fs::absolute(path_).lexically_normal().parent_path());
        while (!reader_.at_end() && lower_case(reader_.peek()).find("end hams") == std::string::npos) {
            const std::string_view line = reader_.line("");
            if (line.starts_with('#') || line.starts_with("--") || line.starts_with('!')) continue;
            split(line);
            apply(line);
        }
        for (const auto& [present, label] :
             {std::pair{has_depth_, "Waterdepth"}, {has_measure_, "Input_frequency_type"}}) {
            if (!present)
                throw InputError({path_.string()}, "there is no line '{}'; is this a HAMS control file?", label);
        }
        deck_.add_body(path_.parent_path() / "HullMesh.pnl", {path_.string()}).reference_point = centre_;
        deck_.bodies[0].name = "hull";
        return deck_;
    }

private:
    /// The label runs to the first word that starts as a number does; "0_inf_frequency_limits" is a label itself.
    void split(std::string_view line) {
        std::size_t end = line.find_first_of(blanks);
        const auto at_number = [&] {
            const std::string_view rest = trim(line.substr(end));
            return rest.find_first_of("0123456789+-.") == 0;
        };
        while (end != std::string_view::npos && !at_number())
            end = line.find_first_of(blanks, line.find_first_not_of(blanks, end));
        label_ = lower_case(trim(line.substr(0, end)));
        std::ranges::replace_if(
            label_, [](char c) { return c == ' ' || c == '-'; }, '_');
        values_.clear();
        if (end != std::string_view::npos) scan_numbers(line.substr(end), 4, values_, reader_.where());
    }

    double value(std::size_t index = 0) const {
        if (index < values_.size()) return values_[index];
        throw InputError(reader_.where(), "'{}' lacks a number", excerpt(label_));
    }

    int whole(int low, int high) const { return reader_.whole(value(), excerpt(label_), low, high); }

    /// A negative count is followed by labelled lines with a start and a step.
    std::vector<double> read_list(int most, std::string_view what) {
        const int count = whole(-most, most);
        if (count >= 0) return reader_.numbers(count, what);
        split(reader_.line(fmt::format("the first of {}", what)));
        const double first = value();
        split(reader_.line(fmt::format("the step of {}", what)));
        return series(first, value(), -count);
    }

    void read_waves() {
        deck_.waves = read_list(limits::frequencies, "the frequencies");
        if (std::ranges::any_of(deck_.waves, [](double wave) { return wave <= 0; })) {
            throw InputError(reader_.where(),
                             "the frequencies must be positive; 0_inf_frequency_limits gives the limits");
        }
    }

    void read_field_points() {
        const int count = whole(0, limits::probes);
        for (int point = 0; point < count; ++point) {
            const std::vector<double> xyz = reader_.numbers(3, "a field point");
            deck_.probes.push_back({xyz[0], xyz[1], xyz[2]});
        }
        while (reader_.peek_numbers().size() >= 3) reader_.line("");  // HAMS ignores points beyond the count.
    }

    void apply(std::string_view line) {
        constexpr std::array measures{WaveMeasure::deep_wavenumber, WaveMeasure::wavenumber, WaveMeasure::omega,
                                      WaveMeasure::period, WaveMeasure::wavelength};
        constexpr std::array<std::string_view, 4> harmless{"output_frequency_type", "reference_body_length",
                                                           "wave_diffrac_solution", "number_of_threads"};
        if (label_ == "waterdepth") {
            has_depth_ = true;
            if (value() > 0) deck_.water.depth = value();
        } else if (label_ == "0_inf_frequency_limits") {
            deck_.limits = whole(0, 1) == 1;
        } else if (label_ == "input_frequency_type") {
            has_measure_ = true;
            deck_.measure = measures[whole(1, 5) - 1];
        } else if (label_ == "number_of_frequencies") {
            read_waves();
        } else if (label_ == "number_of_headings") {
            deck_.headings = read_list(limits::headings, "the headings");
        } else if (label_ == "reference_body_center") {
            centre_ = {value(0), value(1), value(2)};
        } else if (label_ == "number_of_field_points") {
            read_field_points();
        } else if (label_ == "if_remove_irr_freq") {
            deck_.notes.emplace_back(value() != 0 ? "Havelock makes its own lid in place of WaterplaneMesh.pnl."
                                                  : "If_remove_irr_freq is 0, but Havelock removes irregular "
                                                    "frequencies; [solver] lid = \"none\" keeps them.");
        } else if (label_ == "number_of_bodies" && value() > 1) {
            throw InputError(
                reader_.where(),
                "decks with several bodies cannot be imported; write a case with a [[body]] for each .pnl file");
        } else if (label_ != "number_of_bodies" && std::ranges::count(harmless, label_) == 0) {
            deck_.unsupported(reader_.where(),
                              fmt::format("'{}' is not known to Havelock, and is left out", excerpt(line)));
        }
    }

    fs::path path_;
    std::string text_;
    LineReader reader_;
    std::string label_;
    std::vector<double> values_;
    Deck deck_{.program = "HAMS"};
    Vec3 centre_{};
    bool has_depth_ = false;
    bool has_measure_ = false;
};

/// Captioned tables; older versions lack the quadratic damping.
void read_hams_hydrostatics(const fs::path& path, Deck& deck) {
    const std::string text = read_text(path);
    for (LineReader reader(text, path.string()); !reader.at_end();) {
        const std::string caption = lower_case(reader.line(""));
        const Location where = reader.where();
        const auto names = [&](std::string_view word) { return caption.find(word) != std::string::npos; };
        if (names("gravity")) {
            const std::vector<double> xyz = reader.numbers(3, "the centre of gravity");
            deck.bodies[0].center_of_gravity = {xyz[0], xyz[1], xyz[2]};
        } else if (names("mass")) {
            add_mass_matrix(deck, 0, read_matrix(reader, 6, "the mass matrix"));
        } else if (names("quadratic")) {
            if (is_zero(read_matrix(reader, 6, "the quadratic damping"))) continue;
            deck.unsupported(where,
                             "the quadratic damping is left out, because it depends on the wave height; give it as "
                             "quadratic_damping, with a [[sea]]");
        } else if (names("damping")) {
            add_damping_matrix(deck, 0, read_matrix(reader, 6, "the damping matrix"));
        } else if (names("hydrostatic")) {
            compare_restoring(deck, 0, read_matrix(reader, 6, "the hydrostatic matrix"), where);
        } else if (names("restoring")) {
            add_stiffness_matrix(deck, 0, read_matrix(reader, 6, "the external restoring matrix"));
        } else {
            throw InputError(where, "expected the caption of a table, such as 'Body Mass Matrix:', but found '{}'",
                             excerpt(caption));
        }
    }
}

}  // namespace

Deck read_hams(const fs::path& path) {
    const bool is_hydrostatics = lower_case(path.filename().string()) == "hydrostatic.in";
    Deck deck = HamsControl(is_hydrostatics ? find_file(path.parent_path() / "ControlFile.in") : path).read();
    if (const auto file = match_file(path.parent_path() / "Hydrostatic.in")) read_hams_hydrostatics(*file, deck);
    return deck;
}

}  // namespace havelock::io::deck
