#include <algorithm>
#include <map>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/deck/hams.hpp"
#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/numbers.hpp"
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

    /// A negative count is followed by labelled lines with a start and a step. In the first release, any count is.
    std::vector<double> read_list(int most, std::string_view what) {
        const int count = whole(-most, most);
        if (count >= 0 && !lower_case(reader_.peek()).starts_with("minimum")) return reader_.numbers(count, what);
        split(reader_.line(fmt::format("the first of {}", what)));
        const double first = value();
        split(reader_.line(fmt::format("the step of {}", what)));
        return series(first, value(), std::abs(count));
    }

    void read_waves() {
        deck_.waves = read_list(limits::frequencies, "the frequencies");
        if (std::ranges::any_of(deck_.waves, [](double wave) { return wave <= 0; })) {
            throw InputError(reader_.where(),
                             "the frequencies must be positive; 0_inf_frequency_limits gives the limits");
        }
    }

    /// Early releases put a point's label before its numbers.
    bool is_labelled_point() const { return lower_case(reader_.peek()).starts_with("global_coords"); }

    /// The first release counted from 0, and says so in the notes at the end of its files.
    WaveMeasure read_measure() const {
        using enum WaveMeasure;
        if (value() == 0 || lower_case(text_).find("0--wave number") != std::string::npos)
            return std::array{wavenumber, omega, period}[whole(0, 2)];
        return std::array{deep_wavenumber, wavenumber, omega, period, wavelength}[whole(1, 5) - 1];
    }

    void read_field_points() {
        const int count = whole(0, limits::probes);
        for (int point = 0; point < count; ++point) {
            if (is_labelled_point()) {
                split(reader_.line(""));
            } else {
                values_ = reader_.numbers(3, "a field point");
            }
            deck_.probes.push_back({value(0), value(1), value(2)});
        }
        // HAMS ignores points beyond the count.
        while (is_labelled_point() || reader_.peek_numbers().size() >= 3) reader_.line("");
    }

    void apply(std::string_view line) {
        constexpr std::array<std::string_view, 4> harmless{"output_frequency_type", "reference_body_length",
                                                           "wave_diffrac_solution", "number_of_threads"};
        if (label_ == "waterdepth") {
            has_depth_ = true;
            if (value() > 0) deck_.water.depth = value();
        } else if (label_ == "0_inf_frequency_limits") {
            deck_.limits = whole(0, 1) == 1;
        } else if (label_ == "input_frequency_type") {
            has_measure_ = true;
            deck_.measure = read_measure();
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
        } else if (label_ == "damping_lid") {
            if (value() == 0) return;
            throw InputError(reader_.where(),
                             "'{}' asks for a damping lid, which Havelock lacks; set it to 0 to solve the case without",
                             excerpt(line));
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

}  // namespace

Deck read_hams_control(const fs::path& path) { return HamsControl(path).read(); }

}  // namespace havelock::io::deck
