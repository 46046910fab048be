#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"

/// What the decks of all solvers have in common, in the terms of a case file.
namespace havelock::io::deck {

using Matrix = Array<double, 2>;

struct Body {
    std::string name{};
    std::filesystem::path mesh{};
    Vec3 position{};
    double yaw = 0;
    Vec3 reference_point{};
    bool fixed = false;
    std::optional<double> mass{};
    std::optional<Vec3> center_of_gravity{};
    std::optional<Vec3> radii_of_gyration{};
    std::optional<Matrix3> inertia{};
    Matrix stiffness{};  ///< 6×6, or empty.
    Matrix damping{};
    Vec3 trim{};                                ///< Rise, pitch and roll of the mesh.
    std::optional<std::array<bool, 6>> free{};  ///< Along the global axes, if some modes are held.
    bool has_placeholders = false;              ///< Its mass is none that a body can have.
};

enum class WaveMeasure { omega, period, frequency, wavenumber, wavelength, deep_wavenumber };

struct Deck {
    std::string program{};
    std::string name{};
    std::string title{};
    Water water{};
    WaveMeasure measure = WaveMeasure::omega;
    std::vector<double> waves{};
    std::vector<double> headings{};
    bool limits = true;
    std::vector<Body> bodies{};
    Matrix coupling_mass{};  ///< Over all modes, along the global axes; or empty.
    Matrix coupling_stiffness{};
    Matrix coupling_damping{};
    bool mean_drift = false;
    std::vector<Vec3> probes{};
    std::set<std::size_t> dry_probes{};  ///< Those that are left out; the others keep their numbers.
    std::optional<std::array<Vec3, 2>> surface_corners{};
    std::array<int, 2> surface_points{};
    std::vector<std::string> notes{};  ///< Differences that do no harm; they become comments.
    Warnings warnings{};

    /// Names an option that the case does not follow.
    void unsupported(const Location& where, const std::string& message) {
        warnings.push_back({"deck_option_unsupported", located(where, message)});
    }
    /// Adds a body that is named after its mesh, which must exist.
    Body& add_body(const std::filesystem::path& mesh, const Location& named_at);
};

/// From fnames.wam, or any one of the .pot, .frc and .cfg files.
Deck read_wamit(const std::filesystem::path& path);
Deck read_nemoh(const std::filesystem::path& path);
Deck read_hams(const std::filesystem::path& path);

/// `source` is the deck's file, and meshes are named relative to `case_folder`.
std::string case_text(const Deck& deck, const std::filesystem::path& source, const std::filesystem::path& case_folder);

/// first, first + step, ..., free of the rounding that would turn an intended 0 into 5e-17.
std::vector<double> series(double first, double step, int count);

/// The files in `folder` with this extension in any letter case, sorted.
std::vector<std::filesystem::path> files_with_extension(const std::filesystem::path& folder,
                                                        const std::string& extension);

/// The name of the folder that holds `file`.
std::string folder_name(const std::filesystem::path& file);

/// The file name that a line starts with: quoted, or followed by a remark.
std::filesystem::path file_named_in(std::string_view line, const std::filesystem::path& folder);

}  // namespace havelock::io::deck
