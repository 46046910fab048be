#include <algorithm>
#include <map>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/deck/matrices.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// With several bodies, each has files of its own, such as HullMesh_2.pnl. A lone body's may be numbered too.
fs::path hams_file(const fs::path& folder, std::string_view stem, std::string_view extension, int body, int count) {
    fs::path plain = folder / fmt::format("{}{}", stem, extension);
    fs::path numbered = folder / fmt::format("{}_{}{}", stem, body + 1, extension);
    if (count == 1 && (match_file(plain) || !match_file(numbered))) return plain;
    return numbered;
}

/// Meshes are in body axes, but centres are global.
Vec3 in_body_axes(const Body& body, const Vec3& point) {
    return rotate_about_z(point - body.position, -radians(body.yaw));
}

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
        for (int index = 0; index < body_count_; ++index) add_body(index);
        return deck_;
    }

private:
    void add_body(int index) {
        const int number = index + 1;
        const Location file{path_.string()};
        Body& body = deck_.add_body(hams_file(path_.parent_path(), "HullMesh", ".pnl", index, body_count_), file);
        body.name = body_count_ == 1 ? "hull" : fmt::format("hull_{}", number);
        if (body_count_ > 1) {
            if (!places_.contains(number) || !centres_.contains(number)) {
                throw InputError(
                    file, "there are {0} bodies, but no line 'LCS_{1}' or no 'Reference_body_center_{1}'; add it",
                    body_count_, number);
            }
            std::tie(body.position, body.yaw) = places_[number];
        }
        body.reference_point = in_body_axes(body, centres_[number]);
    }

    /// The number of the body, if the label is `stem` and such a number.
    std::optional<int> body_after(std::string_view stem) const {
        return label_.starts_with(stem) ? parse_integer(std::string_view(label_).substr(stem.size())) : std::nullopt;
    }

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
            centres_[1] = {value(0), value(1), value(2)};
        } else if (const std::optional<int> centred = body_after("reference_body_center_")) {
            centres_[*centred] = {value(0), value(1), value(2)};
        } else if (const std::optional<int> placed = body_after("lcs_")) {
            places_[*placed] = {{value(0), value(1), value(2)}, degrees(value(3))};
        } else if (label_ == "number_of_field_points") {
            read_field_points();
        } else if (label_ == "if_remove_irr_freq") {
            deck_.notes.emplace_back(value() != 0 ? "Havelock makes its own lid in place of WaterplaneMesh.pnl."
                                                  : "If_remove_irr_freq is 0, but Havelock removes irregular "
                                                    "frequencies; [solver] lid = \"none\" keeps them.");
        } else if (label_ == "number_of_bodies") {
            body_count_ = std::max(1, whole(0, limits::bodies));
        } else if (std::ranges::count(harmless, label_) == 0) {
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
    int body_count_ = 1;
    std::map<int, Vec3> centres_;                    // by the body's number
    std::map<int, std::pair<Vec3, double>> places_;  // position and yaw
    bool has_depth_ = false;
    bool has_measure_ = false;
};

/// Captioned tables; older versions lack the quadratic damping.
void read_hams_hydrostatics(const fs::path& path, Deck& deck, int index) {
    Body& body = deck.bodies[index];
    const std::string text = read_text(path);
    for (LineReader reader(text, path.string()); !reader.at_end();) {
        const std::string caption = lower_case(reader.line(""));
        const Location where = reader.where();
        const auto names = [&](std::string_view word) { return caption.find(word) != std::string::npos; };
        const auto table = [&](std::string_view what) {
            return turned_matrix(read_matrix(reader, 6, what), std::array{-body.yaw});
        };
        if (names("gravity")) {
            const std::vector<double> xyz = reader.numbers(3, "the centre of gravity");
            body.center_of_gravity = in_body_axes(body, {xyz[0], xyz[1], xyz[2]});
        } else if (names("mass")) {
            add_mass_matrix(deck, index, table("the mass matrix"));
        } else if (names("quadratic")) {
            if (is_zero(table("the quadratic damping")) || body.has_placeholders) continue;
            deck.unsupported(where,
                             "the quadratic damping is left out, because it depends on the wave height; give it as "
                             "quadratic_damping, with a [[sea]]");
        } else if (names("damping")) {
            add_damping_matrix(deck, index, table("the damping matrix"));
        } else if (names("hydrostatic")) {
            compare_restoring(deck, index, table("the hydrostatic matrix"), where);
        } else if (names("restoring")) {
            add_stiffness_matrix(deck, index, table("the external restoring matrix"));
        } else {
            throw InputError(where, "expected the caption of a table, such as 'Body Mass Matrix:', but found '{}'",
                             excerpt(caption));
        }
    }
}

}  // namespace

Deck read_hams(const fs::path& path) {
    const bool is_hydrostatics = lower_case(path.filename().string()).starts_with("hydrostatic");
    Deck deck = HamsControl(is_hydrostatics ? find_file(path.parent_path() / "ControlFile.in") : path).read();
    const int count = static_cast<int>(deck.bodies.size());
    for (int index = 0; index < count; ++index) {
        if (const auto file = match_file(hams_file(path.parent_path(), "Hydrostatic", ".in", index, count)))
            read_hams_hydrostatics(*file, deck, index);
    }
    return deck;
}

}  // namespace havelock::io::deck
