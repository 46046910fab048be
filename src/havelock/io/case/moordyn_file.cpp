#include "havelock/io/case/moordyn_file.hpp"

#include <algorithm>

#include "havelock/io/text/lines.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr int most_moordyn_rows = 10'000;

enum class MoorDynPart { other, types, bodies, rods, points, lines, loads, options };

constexpr std::pair<std::string_view, MoorDynPart> part_titles[] = {
    {"line type", MoorDynPart::types},      {"line dictionary", MoorDynPart::types},
    {"bod", MoorDynPart::bodies},           {"rod type", MoorDynPart::other},
    {"rod dictionary", MoorDynPart::other}, {"rod", MoorDynPart::rods},
    {"point", MoorDynPart::points},         {"connection", MoorDynPart::points},
    {"node", MoorDynPart::points},          {"lines", MoorDynPart::lines},
    {"line prop", MoorDynPart::lines},      {"line list", MoorDynPart::lines},
    {"external", MoorDynPart::loads},       {"option", MoorDynPart::options},
    {"solver option", MoorDynPart::options}};

using Words = std::vector<std::string>;

/// In lower case, and up to a comment. MAP++ marks a guess with #, which so ends a row early.
Words words_of(std::string_view line) {
    constexpr std::string_view gaps = " \t\v\f";
    constexpr std::size_t most_words = 16;
    Words words;
    for (line = trim(line); !line.empty() && words.size() < most_words && line.find_first_of("!#%") != 0;) {
        const std::string_view word = line.substr(0, line.find_first_of(gaps));
        line = trim(line.substr(word.size()));
        words.push_back(lower_case(word.substr(0, word.find_last_not_of(",;") + 1)));
        if (words.back().empty()) words.pop_back();
    }
    return words;
}

class MoorDynParser {
public:
    MoorDynParser(std::string_view text, const std::string& file) : reader_(text, file) {}

    MoorDynFile parse() {
        while (!reader_.at_end()) {
            const std::string_view line = reader_.line("a row");
            words_ = words_of(line);
            if (!words_.empty() && line.starts_with("---")) {
                start_part(line);
            } else if (!words_.empty()) {
                read_row();
            }
        }
        const bool is_cut_short = part_ == MoorDynPart::lines;
        start_part("");
        if (found_.lines.empty()) {
            throw InputError(
                {reader_.where().file},
                "this is no MoorDyn file, or has no lines: it needs the tables LINE TYPES, POINTS and LINES, "
                "or those of version 1, each under a row of dashes with its title");
        }
        if (is_cut_short)
            refuse("the file ends in its table of lines; is it cut short? If not, end it with a row of dashes");
        return std::move(found_);
    }

private:
    template <class... Args>
    [[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) const {
        throw InputError(reader_.where(), format, std::forward<Args>(args)...);
    }

    void leave_out(const std::string& words) {
        const auto is_same = [&](const Warning& warning) { return warning.message.ends_with(words); };
        if (std::ranges::none_of(found_.warnings, is_same))
            found_.warnings.push_back({"moordyn_left_out", located(reader_.where(), words)});
    }

    void start_part(std::string_view line) {
        if (announced_ && *announced_ != rows_)
            refuse("the table above has {} rows, but announces {}; correct its count", rows_, *announced_);
        const std::string title = lower_case(line.substr(std::min(line.size(), line.find_first_not_of("- \t"))));
        const auto* known =
            std::ranges::find_if(part_titles, [&](const auto& entry) { return title.starts_with(entry.first); });
        part_ = known == std::end(part_titles) ? MoorDynPart::other : known->second;
        length_comes_first_ = title.starts_with("line prop");
        announced_.reset();
        rows_ = 0;
    }

    void read_row() {
        if (part_ == MoorDynPart::other) return;
        if (part_ == MoorDynPart::options) return read_option();
        if (rows_ == 0 && read_heading()) return;
        if (++rows_ > most_moordyn_rows) refuse("the table has over {} rows, which is the limit", most_moordyn_rows);
        if (part_ == MoorDynPart::types) read_type();
        if (part_ == MoorDynPart::bodies) read_body();
        if (part_ == MoorDynPart::points) read_point();
        if (part_ == MoorDynPart::lines) read_line();
        if (part_ == MoorDynPart::rods) leave_out("rods are left out, with their weight and buoyancy");
        if (part_ == MoorDynPart::loads)
            leave_out("external loads are left out; give those on a body as [[body.load]]");
    }

    /// The count that version 1 has, the columns' names, or their units.
    bool read_heading() {
        constexpr std::array<std::string_view, 6> counts{"ntypes",  "nconnects", "nlines",
                                                         "npoints", "nbodies",   "nrods"};
        if (words_.size() > 1 && std::ranges::count(counts, words_[1]) > 0) {
            announced_ = whole(0, "the count");
            return true;
        }
        const auto has_digit_first = [](const std::string& word) {
            return word.find_first_of("0123456789") == word.find_first_not_of("+-.");
        };
        if (std::ranges::any_of(words_, [&](const std::string& word) { return word != "-" && has_digit_first(word); }))
            return false;
        if (part_ != MoorDynPart::lines || words_.size() < 4 || words_[0].starts_with('(')) return true;
        const auto names = [&](int column, std::string_view piece) {
            return words_[column].find(piece) != std::string::npos;
        };
        if (names(2, "len") && (names(3, "anch") || names(3, "node")))
            refuse("these are the columns of MAP++, not of MoorDyn; give the lines as [[line]] tables");
        if (names(2, "len") || names(2, "attach") || names(2, "anch") || names(2, "node"))
            length_comes_first_ = names(2, "len");
        return true;
    }

    const std::string& word(std::size_t column, std::string_view what) const {
        if (column < words_.size()) return words_[column];
        refuse("the row ends before {}, which is column {}; MoorDyn needs a value in each, set apart by blanks", what,
               column + 1);
    }

    double number(std::size_t column, std::string_view what) const {
        const std::string& text = word(column, what);
        if (const std::optional<double> value = parse_number(text); value && std::abs(*value) < 1e20) return *value;
        refuse(
            "expected a number for {}, but found '{}'{}", what, excerpt(text),
            text.find(',') == std::string::npos ? "" : "; write numbers with a decimal point, and blanks between them");
    }

    double amount(std::size_t column, std::string_view what, bool may_be_zero) const {
        const double value = number(column, what);
        if (value > 0 || (may_be_zero && value == 0)) return value;
        refuse("{} is {:g}, but must be {}", what, value, may_be_zero ? "zero or more" : "above zero");
    }

    int whole(std::size_t column, std::string_view what) const { return reader_.whole(number(column, what), what); }

    void read_type() {
        LineSegment type{.mass_per_length = amount(2, "the mass per length", true),
                         .diameter = amount(1, "the diameter", true)};
        const std::string stiffness = word(3, "EA");
        if (stiffness.find('|') != std::string::npos)
            leave_out("a dynamic EA is left out, so the line is too soft in waves; to use it, give it as the only one");
        words_[3] = stiffness.substr(0, stiffness.find('|'));
        if (std::ranges::count_if(words_[3], [](char c) { return c >= 'a' && c <= 'z'; }) > 1) {
            refuse(
                "EA is '{}', but a table of tension against strain is not supported; give the slope near the working "
                "tension, in newtons",
                excerpt(stiffness));
        }
        type.axial_stiffness = amount(3, "EA", false);
        if (!types_.try_emplace(words_[0], type).second)
            refuse("line type '{}' is given twice; rename one", excerpt(words_[0]));
    }

    Vec3 triple(std::size_t first, std::string_view what) const {
        return {number(first, what), number(first + 1, what), number(first + 2, what)};
    }

    void read_body() {
        if (whole(0, "the body's number") != rows_) refuse("the bodies must be numbered from 1, in order");
        const std::string& kind = word(1, "the attachment");
        found_.bodies.push_back({kind.starts_with("fix") || kind == "anchor" || kind == "ground",
                                 triple(2, "the body's position"), triple(5, "the body's angles")});
        if (!found_.bodies.back().is_fixed && words_.size() > 8 && parse_number(words_[8]).value_or(0) != 0)
            leave_out("the masses and volumes of its bodies are left out: those of the case count");
    }

    void read_attachment(MoorDynFile::Point& point) const {
        using enum MoorDynFile::Attachment;
        constexpr std::pair<std::string_view, MoorDynFile::Attachment> kinds[] = {
            {"fix", fixed},      {"anch", fixed},  {"free", free},   {"con", free}, {"point", free}, {"ves", vessel},
            {"coupled", vessel}, {"cpld", vessel}, {"fair", vessel}, {"b", body},   {"t", turbine}};
        const std::string& kind = word(1, "the attachment");
        const auto* known =
            std::ranges::find_if(kinds, [&](const auto& entry) { return kind.starts_with(entry.first); });
        if (known != std::end(kinds)) point.attachment = known->second;
        const bool is_numbered = point.attachment == body || point.attachment == turbine;
        if (is_numbered)
            point.owner =
                parse_integer(kind.substr(std::min(kind.size(), kind.find_first_of("0123456789")))).value_or(0);
        if (known == std::end(kinds) || (is_numbered && point.owner < 1))
            refuse(
                "the attachment is '{}'; give Fixed, Free, Connect, Vessel, Coupled, or Body or Turbine with a number",
                excerpt(kind));
        if (point.attachment == body && point.owner > std::ssize(found_.bodies))
            refuse("the point is on body {}, but the table of bodies has {}", point.owner, found_.bodies.size());
    }

    void read_point() {
        const int id = whole(0, "the point's number");
        MoorDynFile::Point point{.where = reader_.where()};
        read_attachment(point);
        point.on_seabed = words_.size() > 4 && (words_[4] == "depth" || words_[4] == "seabed" || words_[4] == "ground");
        if (point.on_seabed) words_[4] = "0";
        point.position = triple(2, "the point's position");
        point.mass = amount(5, "the point's mass", true);
        point.volume = amount(6, "the point's volume", true);
        const bool is_free = point.attachment == MoorDynFile::Attachment::free;
        constexpr std::size_t columns_with_force = 12;
        if (is_free && words_.size() >= columns_with_force && parse_number(words_[columns_with_force - 1]) &&
            triple(7, "the point's force") != Vec3{})
            refuse("a force on a free point is not supported; give a vertical one as a mass or a volume");
        if (!is_free && point.attachment != MoorDynFile::Attachment::fixed && point.mass + point.volume > 0)
            leave_out("the mass and volume of a fairlead are left out; add them to its body");
        if (!found_.points.try_emplace(id, point).second) refuse("point {} is given twice; number each anew", id);
    }

    int end_point(std::size_t column) const {
        const std::string& text = word(column, "the points at the line's ends");
        if (text.starts_with('r'))
            refuse("the line ends on the rod '{}', and rods are not supported; end it at a point", excerpt(text));
        const std::optional<int> id =
            parse_integer(std::string_view(text).substr(text.starts_with('p') || text.starts_with('c') ? 1 : 0));
        if (!id || !found_.points.contains(*id))
            refuse("the line ends at point '{}', which is not among the {} above; check the order of the columns",
                   excerpt(text), found_.points.size());
        return *id;
    }

    void read_line() {
        const int id = whole(0, "the line's number");
        const auto type = types_.find(word(1, "the line type"));
        if (type == types_.end()) refuse("there is no line type '{}' above; add it to LINE TYPES", excerpt(words_[1]));
        const std::size_t ends = length_comes_first_ ? 4 : 2;
        MoorDynFile::Line line{id, type->second, {end_point(ends), end_point(ends + 1)}, reader_.where()};
        line.segment.length = amount(6 - ends, "the unstretched length", false);
        whole(7 - ends, "the number of segments");
        if (line.points[0] == line.points[1]) refuse("both ends of the line are at point {}", line.points[0]);
        if (std::ranges::count(found_.lines, id, &MoorDynFile::Line::id) > 0)
            refuse("line {} is given twice; number each anew", id);
        found_.lines.push_back(std::move(line));
    }

    void read_option() {
        if (words_.size() < 2) return;
        const std::string& key = words_[1];
        const std::optional<double> value = parse_number(words_[0]);
        const bool is_depth = key == "wtrdpth" || key == "depth" || key == "wtrdepth";
        if (value > 0 && is_depth) found_.depth = {*value, reader_.where()};
        if (value > 0 && (key == "rho" || key == "rhow" || key == "wtrdnsty"))
            found_.density = {*value, reader_.where()};
        if (key == "seafloorfile" || (is_depth && !value))
            leave_out("the shape of the seabed is left out: it is flat, at water.depth");
    }

    LineReader reader_;
    Words words_;
    MoorDynPart part_ = MoorDynPart::other;
    int rows_ = 0;
    std::optional<int> announced_;
    bool length_comes_first_ = false;  ///< As in version 1.
    std::map<std::string, LineSegment> types_;
    MoorDynFile found_;
};

}  // namespace

MoorDynFile parse_moordyn(std::string_view text, const std::string& file) { return MoorDynParser(text, file).parse(); }

}  // namespace havelock::io
