#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/deck/matrices.hpp"
#include "havelock/io/deck/wamit.hpp"
#include "havelock/io/deck/wetted_hull.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// Form 1 gives radii of gyration, form 2 matrices, and form 3 the name of a file of form 1 or 2 for each body.
class FrcReader {
public:
    /// The file describes `count` bodies from `first` on.
    FrcReader(const fs::path& path, const WamitConfig& config, std::vector<WamitModes>& modes, Deck& deck, int first,
              int count)
        : path_(path),
          text_(read_text(path)),
          reader_(text_, path.string()),
          config_(config),
          modes_(modes),
          deck_(deck),
          first_(first),
          count_(count) {}

    void read_whole_deck() {
        review_options(read_options());
        const int form = config_.choice("ialtfrc", 1, 3).value_or(apparent_form());
        if (form == 1) {
            deck_.notes.emplace_back("This form of .frc file gives no density, so sea water is assumed.");
            read_radii();
        } else {
            deck_.water.density = reader_.number("RHO");
            if (deck_.water.density <= 0)
                throw InputError(reader_.where(), "RHO is {}; it must be positive", deck_.water.density);
            form == 2 ? read_matrices() : read_body_files();
        }
        read_field_points();
    }

private:
    std::vector<double> read_options() {
        reader_.raw_line("the title");
        std::vector<double> options = reader_.row(8, "IOPTN");
        if (options[3] < 0) read_free_modes();
        return options;
    }

    void review_options(const std::vector<double>& options) {
        deck_.mean_drift = options[7] != 0 || (options.size() > 8 && options[8] != 0);
        for (std::size_t i = 9; i < options.size(); ++i) {
            if (options[i] == 0) continue;
            deck_.unsupported({path_.string(), 2}, fmt::format("IOPTN({}) asks for second-order results at sum or "
                                                               "difference frequencies, and is left out",
                                                               i + 1));
        }
        if (options[6] != 0) {
            deck_.unsupported({path_.string(), 2},
                              "IOPTN(7) asks for drift from a control surface (in version 6, fluid "
                              "velocities), and is left out; mean_drift = true gives drift forces");
        }
    }

    int mode_count() const {
        int count = 0;
        for (int body = first_; body < first_ + count_; ++body) count += 6 + modes_[body].extra;
        return count;
    }

    void read_free_modes() {
        reader_.whole(reader_.number("NDFR"), "NDFR", mode_count(), mode_count());
        const std::vector<double> flags = reader_.numbers(mode_count(), "MODE(1-NDFR)");
        for (int body = first_, mode = 0; body < first_ + count_; mode += 6 + modes_[body++].extra) {
            for (int i = 0; i < 6; ++i) modes_[body].free[i] = flags[mode + i] != 0;
            modes_[body].where = reader_.where();
            modes_[body].rest_is_held = true;
        }
    }

    /// For a deck whose configuration does not say. After one number, form 1 goes on with a 3×3 table.
    int apparent_form() const {
        LineReader ahead = reader_;
        ahead.line("VCG or RHO");
        if (ahead.peek_numbers().empty()) return 3;
        std::size_t values = 0;
        while (ahead.peek_numbers().size() > 1) values += ahead.row(0, "").size();
        const bool density_first = !reader_.peek_numbers().empty() && reader_.peek_numbers()[0] > 500;
        return values == 9 && !density_first ? 1 : 2;
    }

    void read_radii() {
        for (int index = first_; index < first_ + count_; ++index) {
            const double height = reader_.number("VCG");
            set_radii(deck_.bodies[index], height, read_matrix(reader_, 3, "XPRDCT"));
        }
    }

    /// The body floats freely: it has the displaced mass, above the centre of buoyancy. Its inertia about its origin
    /// is m r |r| for each entry r of `radii`.
    void set_radii(Body& body, double height, const Matrix& radii) {
        const bool built_in = config_.choice("ilowhi", 0, 1).value_or(0) == 1 && panels_if_readable(body).empty();
        const mesh::Hydrostatics hull = built_in ? mesh::Hydrostatics{} : hydrostatics_of(body);
        // Rounding in the mesh is no reason to move the centre of gravity off the axis.
        const auto tidy = [&](double x) { return std::abs(x) > 1e-5 * std::sqrt(hull.wetted_area) ? x : 0; };
        body.center_of_gravity = {tidy(hull.center_of_buoyancy.x), tidy(hull.center_of_buoyancy.y), height};
        if (is_zero(radii)) return;
        Matrix3 squares{};
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) squares[i][j] = radii(i, j) * std::abs(radii(i, j));
        }
        squares = central_inertia(squares, 1, *body.center_of_gravity);
        if (std::min({squares[0][0], squares[1][1], squares[2][2]}) < 0) {
            deck_.unsupported(reader_.where(),
                              fmt::format("XPRDCT of '{}' is too small for its VCG, which no real body "
                                          "has; it is left out, and with it the motions",
                                          body.name));
        } else if (std::hypot(squares[0][1], squares[0][2], squares[1][2]) <= 1e-9 * squares[2][2]) {
            body.radii_of_gyration = {std::sqrt(squares[0][0]), std::sqrt(squares[1][1]), std::sqrt(squares[2][2])};
        } else if (hull.volume > 0) {
            for (auto& row : squares) {
                for (double& entry : row) entry *= deck_.water.density * hull.volume;
            }
            body.inertia = squares;
        } else {
            deck_.unsupported(reader_.where(), fmt::format("XPRDCT of '{}' is left out, because its mesh gives no "
                                                           "displaced mass; give an inertia in the case",
                                                           body.name));
        }
    }

    void read_matrices() {
        const std::vector<double> centres = reader_.numbers(3 * count_, "XCG, YCG and ZCG");
        for (int i = 0; i < count_; ++i) {
            deck_.bodies[first_ + i].center_of_gravity = {centres[3 * i], centres[3 * i + 1], centres[3 * i + 2]};
        }
        add_mass_matrix(deck_, first_, read_external("IMASS", "EXMASS"));
        add_damping_matrix(deck_, first_, read_external("IDAMP", "EXDAMP"));
        add_stiffness_matrix(deck_, first_, read_external("ISTIF", "EXSTIF"));
    }

    /// The flag is 0 for no matrix, 1 for one in place, and 2 for one in a file of its own, after a title.
    Matrix read_external(std::string_view flag_name, std::string_view name) {
        const int flag = reader_.whole(reader_.number(flag_name), flag_name, 0, 2);
        if (flag == 0) return {};
        if (flag == 1) return rigid_modes_of(read_matrix(reader_, mode_count(), name));
        const fs::path file = file_named_in(reader_.line(name), path_.parent_path());
        const std::string text = read_text(file, reader_.where());
        LineReader own(text, file.string());
        own.raw_line("the title");
        return rigid_modes_of(read_matrix(own, mode_count(), name));
    }

    Matrix rigid_modes_of(const Matrix& matrix) const {
        std::vector<int> rigid;
        for (int body = first_, mode = 0; body < first_ + count_; mode += 6 + modes_[body++].extra) {
            for (int i = 0; i < 6; ++i) rigid.push_back(mode + i);
        }
        Matrix result(rigid.size(), rigid.size());
        for (std::size_t i = 0; i < rigid.size(); ++i) {
            for (std::size_t j = 0; j < rigid.size(); ++j) result(i, j) = matrix(rigid[i], rigid[j]);
        }
        return result;
    }

    void read_body_files() {
        const std::vector<double> forms = config_.values("ialtfrcn");
        for (int body = 0; body < count_; ++body) {
            const fs::path named = file_named_in(reader_.line("the name of a body's .frc file"), path_.parent_path());
            FrcReader own(find_file(named, reader_.where()), config_, modes_, deck_, body, 1);
            own.read_options();
            if ((body < std::ssize(forms) ? forms[body] : own.apparent_form()) == 1) {
                own.read_radii();
            } else {
                own.reader_.number("RHO");
                own.read_matrices();
            }
        }
    }

    void read_field_points() {
        if (reader_.at_end()) return;
        constexpr int most = limits::headings;
        const int count = reader_.whole(reader_.number("NBETAH"), "NBETAH", -most, most);
        std::vector<double> headings = reader_.numbers(count < 0 ? 2 : count, "BETAH");
        if (count < 0) headings = series(headings[0], headings[1], -count);
        deck_.headings.insert(deck_.headings.end(), headings.begin(), headings.end());
        if (reader_.at_end()) return;
        const int points = reader_.whole(reader_.number("NFIELD"), "NFIELD", 0, limits::probes);
        const std::vector<double> xyz = reader_.numbers(3 * points, "XFIELD");
        for (std::size_t i = 0; i < xyz.size(); i += 3) deck_.probes.push_back({xyz[i], xyz[i + 1], xyz[i + 2]});
        if (config_.choice("ifield_arrays", 0, 1) != 1) return;
        const int arrays = reader_.whole(reader_.number("NFIELD_ARRAYS"), "NFIELD_ARRAYS", 0, 1000);
        for (int array = 0; array < arrays; ++array) read_field_array();
    }

    /// A count, a start and a step along each axis.
    void read_field_array() {
        reader_.whole(reader_.number("ITANKFLD"), "ITANKFLD", 0, 0);
        std::array<std::vector<double>, 3> axes;
        for (std::vector<double>& axis : axes) {
            const std::vector<double> row = reader_.numbers(3, "the count, start and step of a field array");
            axis = series(row[1], row[2], reader_.whole(row[0], "the count of a field array", 1, limits::probes));
        }
        const auto& [xs, ys, zs] = axes;
        if (deck_.probes.size() + xs.size() * ys.size() * zs.size() > limits::probes) {
            return deck_.unsupported(reader_.where(),
                                     fmt::format("this field array is left out, as the limit is {} probes; use "
                                                 "free_surface under [output]",
                                                 limits::probes));
        }
        for (const double x : xs) {
            for (const double y : ys) {
                for (const double z : zs) deck_.probes.push_back({x, y, z});
            }
        }
    }

    fs::path path_;
    std::string text_;
    LineReader reader_;
    const WamitConfig& config_;
    std::vector<WamitModes>& modes_;
    Deck& deck_;
    int first_;
    int count_;
};

}  // namespace

void read_frc(const fs::path& path, const WamitConfig& config, std::vector<WamitModes>& modes, Deck& deck) {
    FrcReader(path, config, modes, deck, 0, static_cast<int>(deck.bodies.size())).read_whole_deck();
}

}  // namespace havelock::io::deck
