#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/deck/matrices.hpp"
#include "havelock/io/deck/wetted_hull.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// A degree of freedom or a force: along an axis, or about it through a point.
struct NemohMode {
    int index = -1;  ///< 0 to 5 for surge to yaw; -1 for any other.
    Vec3 point{};
    Location where{};
};

class NemohReader {
public:
    explicit NemohReader(const fs::path& path) : path_(path), text_(read_text(path)), reader_(text_, path.string()) {}

    Deck read() {
        deck_.name = folder_name(path_);
        read_environment();
        skip_headings();
        const int count =
            reader_.whole(reader_.number("the number of bodies"), "the number of bodies", 1, limits::bodies);
        for (int body = 0; body < count; ++body) read_body();
        read_waves();
        read_post_processing();
        read_mechanics();
        return deck_;
    }

private:
    void skip_headings() {
        while (reader_.peek().starts_with("--") || reader_.peek().starts_with('!')) reader_.line("");
    }

    void read_environment() {
        while (!reader_.at_end() && reader_.peek_numbers().empty()) reader_.line("");
        deck_.water.density = read_positive("RHO");
        deck_.water.gravity = read_positive("G");
        if (const double depth = reader_.number("DEPTH"); depth > 0) deck_.water.depth = depth;
        const std::vector<double> point = reader_.numbers(2, "XEFF and YEFF");
        origin_ = {-point[0], -point[1], 0};
        if (origin_ != Vec3{})
            deck_.notes.emplace_back(
                "The bodies are moved so that XEFF, YEFF, the origin of the wave's phase, is at 0, 0.");
    }

    double read_positive(std::string_view name) {
        const double value = reader_.number(name);
        if (value <= 0) throw InputError(reader_.where(), "{} is {}; it must be positive", name, value);
        return value;
    }

    std::vector<NemohMode> read_modes(std::string_view what) {
        const std::string count_name = fmt::format("the number of {}", what);
        std::vector<NemohMode> modes(reader_.whole(reader_.number(count_name), count_name, 0, 1000));
        for (NemohMode& mode : modes) {
            const std::vector<double> row = reader_.numbers(7, fmt::format("one of the {}", what));
            mode = {-1, {row[4], row[5], row[6]}, reader_.where()};
            for (int axis = 0; axis < 3 && (row[0] == 1 || row[0] == 2); ++axis) {
                const bool along = row[1 + axis] == 1 && row[1 + (axis + 1) % 3] == 0 && row[1 + (axis + 2) % 3] == 0;
                if (along) mode.index = row[0] == 1 ? axis : 3 + axis;
            }
            if (mode.index >= 0) continue;
            deck_.unsupported(mode.where,
                              "this mode is not a unit motion along or about +x, +y or +z; Havelock gives "
                              "the six usual modes in its place");
        }
        return modes;
    }

    /// A rotation fixes two coordinates of the centre; it does not depend on the one along its axis.
    Vec3 rotation_centre(const std::vector<NemohMode>& modes) {
        Vec3 centre;
        std::array<bool, 3> known{};
        for (const NemohMode& mode : modes) {
            bool agrees = true;
            for (int axis = 0; axis < 3 && mode.index >= 3; ++axis) {
                if (!known[axis]) centre[axis] = mode.point[axis];
                if (axis == mode.index - 3) continue;
                known[axis] = true;
                agrees = agrees && std::abs(centre[axis] - mode.point[axis]) < 1e-6;
            }
            if (!agrees)
                deck_.unsupported(mode.where,
                                  "this rotation has a centre of its own, but Havelock takes all of a body's rotations "
                                  "and moments about its reference_point");
        }
        return centre;
    }

    void read_body() {
        skip_headings();
        const fs::path mesh = file_named_in(reader_.line("the name of a mesh file"), path_.parent_path());
        Body& body = deck_.add_body(mesh, reader_.where());
        body.position = origin_;
        reader_.numbers(2, "the numbers of points and panels");
        std::vector<NemohMode> modes = read_modes("degrees of freedom");
        body.fixed = modes.empty();
        all_six_modes_ =
            all_six_modes_ && std::ranges::equal(modes, std::array{0, 1, 2, 3, 4, 5}, {}, &NemohMode::index);
        std::ranges::copy(read_modes("forces"), std::back_inserter(modes));
        body.reference_point = rotation_centre(modes);
        const int remarks = reader_.integer("the number of additional lines");
        for (int line = 0; line < remarks; ++line) reader_.raw_line("the additional lines");
    }

    std::vector<double> spread(double count, double first, double last, std::string_view what, int most) const {
        const int values = reader_.whole(count, what, 0, most);
        return series(first, values > 1 ? (last - first) / (values - 1) : 0, values);
    }

    void read_waves() {
        skip_headings();
        std::vector<double> row = reader_.row(3, "the number and range of frequencies");
        if (row.size() > 3) {  // Version 3 starts with the unit.
            constexpr std::array measures{WaveMeasure::omega, WaveMeasure::frequency, WaveMeasure::period};
            deck_.measure = measures[reader_.whole(row[0], "the type of frequency", 1, 3) - 1];
            row.erase(row.begin());
        }
        if (std::min(row[1], row[2]) < 0)
            throw InputError(reader_.where(), "the range {} to {} is negative", row[1], row[2]);
        deck_.waves = spread(row[0], row[1], row[2], "the number of frequencies", limits::frequencies);
        std::erase(deck_.waves, 0);  // The limits are always solved.
        row = reader_.numbers(3, "the number and range of directions");
        deck_.headings = spread(row[0], row[1], row[2], "the number of directions", limits::headings);
    }

    /// The next row of the optional last part; zeros at the end of the file.
    std::vector<double> optional_row(std::size_t count, std::string_view what) {
        skip_headings();
        std::vector<double> row = reader_.peek_numbers().empty() ? std::vector<double>{} : reader_.row(1, what);
        row.resize(count);
        return row;
    }

    void read_post_processing() {
        optional_row(1, "the impulse response");
        optional_row(1, "the pressure flag");
        if (optional_row(1, "the Kochin function")[0] > 0) {
            deck_.unsupported(reader_.where(),
                              "Kochin functions are not written; for drift forces set mean_drift = true");
        }
        if (const std::vector<double> grid = optional_row(4, "the free surface"); grid[0] > 0 && grid[1] > 0) {
            if (std::min(grid[0], grid[1]) < 2 || std::max(grid[0], grid[1]) > limits::grid_points ||
                std::min(grid[2], grid[3]) <= 0) {
                deck_.unsupported(
                    reader_.where(),
                    fmt::format(
                        "the free-surface grid needs an area, and 2 to {} points a side; the default grid is used",
                        limits::grid_points));
            } else {
                const Vec3 half{grid[2] / 2, grid[3] / 2, 0};
                deck_.surface_corners = {origin_ - half, origin_ + half};
                deck_.surface_points = {static_cast<int>(grid[0]), static_cast<int>(grid[1])};
            }
        }
        optional_row(1, "the RAO flag");
        optional_row(1, "the type of output frequency");
        if (optional_row(1, "the QTF flag")[0] != 0) {
            deck_.unsupported(reader_.where(), "full QTFs are not computed; the case asks for mean drift instead");
            deck_.mean_drift = true;
        }
    }

    template <class Use>
    void use_matrix(const char* name, Use use) {
        const auto file = match_file(path_.parent_path() / "Mechanics" / name);
        if (!file) return;
        if (!all_six_modes_) {
            deck_.unsupported({file->string()},
                              "this matrix is left out, because the modes are not the six usual ones");
            return;
        }
        const std::string text = read_text(*file);
        LineReader reader(text, file->string());
        use(read_matrix(reader, 6 * static_cast<int>(deck_.bodies.size()), "the matrix"), Location{file->string()});
    }

    /// Version 3 takes what its motions need from the folder Mechanics.
    void read_mechanics() {
        use_matrix("Inertia.dat", [&](const Matrix& matrix, const Location&) { add_mass_matrix(deck_, 0, matrix); });
        use_matrix("Km.dat", [&](const Matrix& matrix, const Location&) { add_stiffness_matrix(deck_, 0, matrix); });
        use_matrix("Badd.dat", [&](const Matrix& matrix, const Location&) { add_damping_matrix(deck_, 0, matrix); });
        use_matrix("Kh.dat", [&](const Matrix& matrix, const Location& where) {
            for (int body = 0; body < std::ssize(deck_.bodies); ++body) compare_restoring(deck_, body, matrix, where);
        });
        if (!all_six_modes_)
            deck_.notes.emplace_back("Havelock gives all six modes of each body, whichever the deck lists.");
    }

    fs::path path_;
    std::string text_;
    LineReader reader_;
    Deck deck_{.program = "Nemoh"};
    Vec3 origin_{};  ///< Where Nemoh's origin goes.
    bool all_six_modes_ = true;
};

}  // namespace

Deck read_nemoh(const fs::path& path) { return NemohReader(path).read(); }

}  // namespace havelock::io::deck
