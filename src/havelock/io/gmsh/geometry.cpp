#include "havelock/io/gmsh/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/core/limits.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/io/gmsh/child_process.hpp"
#include "havelock/io/gmsh/geo_script.hpp"
#include "havelock/io/gmsh/session.hpp"
#include "havelock/io/gmsh/staging.hpp"
#include "havelock/io/gmsh/surface_mesher.hpp"
#include "havelock/io/gmsh/tessellate.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/mesh/panel.hpp"

namespace havelock::io {
namespace {

// The default panel size resolves the wave and the shape, within what solves in a minute or so.
constexpr double panels_per_wavelength = 9;
constexpr double fewest_default_panels = 1'000;
constexpr double most_default_panels = 8'000;
constexpr double grading_allowance = 2.5;  ///< A graded mesh has about this many times the panels of an even one.
constexpr int default_panels_per_circle = 32;

constexpr std::string_view cad_kernel_error = "OpenCASCADE exception";

/// OpenCASCADE converts to millimetres, but the numbers are to stay as they are in the file. It takes another target
/// unit only for STEP.
void set_cad_options(const StagedFile& cad) {
    if (cad.path.extension() != ".iges" && cad.path.extension() != ".igs") {
        gmsh::set_option("Geometry.OCCTargetUnit", cad.unit);
        return;
    }
    const std::map<std::string, double> millimetres{{"", 1}, {"CM", 10}, {"INCH", 25.4}, {"FT", 304.8}, {"M", 1000}};
    gmsh::set_option("Geometry.OCCScaling", 1 / millimetres.at(cad.unit));
    gmsh::set_option("Geometry.OCCSewFaces", 1);
}

/// Lengths here are in the file's units.
class GeometryMesher {
public:
    GeometryMesher(const std::filesystem::path& path, const MeshOptions& options)
        : path_(path),
          options_(options),
          plan_{.waterline = options.keep_dry_parts ? infinity : -options.origin_height / options.scale} {
        if (options.panel_size) given_size_ = *options.panel_size / options.scale;
        if (lower_case(path.extension().string()) == ".geo")
            read_script();
        else
            cad_ = stage_file(path, cad_folder_.path());
    }

    MeshFile run() {
        if (options_.shape != nullptr && (plan_.reshape || (!options_.keep_own_mesh && !given_size_)))
            *options_.shape = tessellate();
        MeshFile file = options_.shape == nullptr || options_.shape->triangles.empty() ? mesh_evenly() : MeshFile{};
        if ((cad_.unit == "INCH" || cad_.unit == "FT" || cad_.unit == "CM") && options_.scale == 1) {
            warn(file, "cad_unit",
                 fmt::format("the file's unit is {}, but its numbers are taken as metres; set scale to metres per unit",
                             lower_case(cad_.unit)));
        }
        return file;
    }

private:
    /// Empty if the model has no shape to give.
    meshing::Shape tessellate() {
        const GeoSettings settings = plan_.reshape ? settings_ : structured_shape_settings();
        for (bool exact = true;;) {
            const StagingFolder folder;
            const auto file = script_ ? script_->write_copies(folder.path(), settings) : cad_.path;
            const auto work = [&] {
                open(file, folder.path());
                return tessellate_open_model(plan_, exact, folder.path());
            };
            try {
                return shape_in_child_process(path_, work, {available_memory()});
            } catch (const InputError&) {
                throw;
            } catch (const Cancelled&) {
                throw;
            } catch (const Error& error) {
                if (!gives_up_merging_faces(error) && !std::exchange(exact, false)) return {};
            }
        }
    }

    /// A script's structured mesh stays in force, so it is made fine enough to stand for the surface. A small panel
    /// size also undoes any widening of polygons.
    GeoSettings structured_shape_settings() const {
        GeoSettings settings = settings_;
        settings.refinement = 3;
        if (!script_->defines("panel_size")) return settings;
        settings.panel_size_factor = 0.05;
        settings.most_divisions = 20;
        return settings;
    }

    /// Whether the error is OpenCASCADE's, and the work is to be tried again without `merge_faces`.
    bool gives_up_merging_faces(const Error& error) {
        return std::string_view(error.what()).starts_with(cad_kernel_error) && std::exchange(plan_.merge_faces, false);
    }

    MeshFile mesh_evenly() {
        const mesh::Mesh rough = mesh_with_fallbacks(0);
        const double area = wetted_area(rough);
        if (!(area > 0)) return {rough};  // Repair names the cause: the body is dry, or under the seabed.
        choose_size(area);
        const double panels =
            std::max<double>(area / square(*plan_.size), rough.faces.size()) * square(options_.refinement);
        if (panels > limits::panels) {
            throw InputError(options_.named_at,
                             "panels of {:.3g} m on the {:.3g} m² of '{}' would be about {:.0f}, and the limit is {}; "
                             "give a larger panel_size, or check the scale",
                             *plan_.size * options_.scale / options_.refinement, area * square(options_.scale),
                             path_.string(), panels, limits::panels);
        }
        plan_.refinement = settings_.refinement = options_.refinement;
        MeshFile file{mesh_with_fallbacks(panels)};
        if (size_was_ignored(rough, file.mesh)) {
            warn(file, "panel_size_ignored",
                 "panel_size has no effect, because the file fixes its own divisions; let it compute them from a "
                 "parameter named panel_size");
        }
        return file;
    }

    void read_script() {
        script_.emplace(path_);
        plan_.reshape = !script_->is_structured();
        settings_.parameters = options_.parameters;
        for (const auto& [name, value] : options_.parameters) script_->check_parameter(name, value, options_.named_at);
        if (const auto size = settings_.parameters.extract("panel_size"); size && !given_size_) {
            if (size.mapped() <= 0)
                throw InputError(options_.named_at, "panel_size is {}; it must be positive", size.mapped());
            given_size_ = size.mapped();
        }
        if (!script_->defines("panel_size")) offer_parameter("panel_size", given_size_.value_or(infinity));
        offer_parameter("mesh_refinement", options_.refinement);
        offer_parameter("water_depth", (options_.depth + options_.origin_height) / options_.scale);
    }

    /// Gives the script a value from the case, if it has a use for it.
    void offer_parameter(const std::string& name, double value) {
        if (!std::isfinite(value) || !script_->mentions(name)) return;
        script_->check_parameter(name, value, options_.named_at);
        settings_.parameters.emplace(name, value);
    }

    /// Of the whole hull, so that a half gets the panels that the whole would.
    double wetted_area(const mesh::Mesh& mesh) const {
        const double seabed =
            options_.keep_dry_parts ? -infinity : plan_.waterline - 0.9999 * options_.depth / options_.scale;
        double area = 0;
        for (const mesh::Face& face : mesh.faces) {
            const auto& v = mesh.vertices;
            const mesh::Panel panel = mesh::make_panel({v[face[0]], v[face[1]], v[face[2]], v[face[3]]});
            const double margin = 1e-4 * panel.radius;
            const bool in_mirror = (options_.mirror_x && std::abs(panel.centroid.x) < margin) ||
                                   (options_.mirror_y && std::abs(panel.centroid.y) < margin);
            if (panel.centroid.z < plan_.waterline && panel.centroid.z > seabed && !in_mirror) area += panel.area;
        }
        return area * (options_.mirror_x ? 2 : 1) * (options_.mirror_y ? 2 : 1);
    }

    void choose_size(double area) {
        const bool own_sizes = script_ && (script_->sets_sizes() || script_->defines("panel_size"));
        if (given_size_) {
            plan_.size = given_size_;
            plan_.size_overrides = true;
            if (script_) offer_parameter("panel_size", *given_size_);
            return;
        }
        const double for_waves = options_.shortest_wavelength / options_.scale / panels_per_wavelength;
        const double for_shape = std::sqrt(area / (own_sizes ? 10 : fewest_default_panels));
        const double affordable = std::sqrt((own_sizes ? grading_allowance : 1) * area / most_default_panels);
        plan_.size = std::max(std::min(for_waves, for_shape), affordable);
        plan_.panels_per_circle = own_sizes ? 0 : default_panels_per_circle;
        settings_.largest_panel_size = plan_.size;
    }

    bool size_was_ignored(const mesh::Mesh& rough, const mesh::Mesh& final) const {
        return given_size_ && script_ && script_->is_structured() && !script_->mentions("panel_size") &&
               rough.faces.size() == final.faces.size();
    }

    void warn(MeshFile& file, const std::string& code, const std::string& message) const {
        file.warnings.push_back({code, located({path_.string()}, message)});
    }

    /// Recombining into quads, and cutting, each fail on some shapes that can be meshed without them.
    mesh::Mesh mesh_with_fallbacks(double panels) {
        while (true) {
            const StagingFolder folder;
            const auto file = script_ ? script_->write_copies(folder.path(), settings_) : cad_.path;
            try {
                return mesh_in_child_process(path_, [&] { return open_and_mesh(file, folder.path()); },
                                             {available_memory(), panels});
            } catch (const InputError&) {
                throw;
            } catch (const Cancelled&) {
                throw;
            } catch (const Error& error) {
                if (gives_up_merging_faces(error)) continue;
                if (!plan_.quads && !plan_.reshape) {
                    throw InputError({path_.string()},
                                     "gmsh cannot mesh this geometry: {}; open it in gmsh to see where", error.what());
                }
                if (!plan_.quads) plan_.reshape = false;
                plan_.quads = false;
            }
        }
    }

    void open(const std::filesystem::path& file, const std::filesystem::path& folder) const {
        gmsh::start();
        set_meshing_defaults(plan_);
        set_cad_options(cad_);
        const std::vector<std::string> errors = gmsh::open(file);
        if (!errors.empty() && script_ && plan_.merge_faces && errors.front().starts_with(cad_kernel_error))
            throw Error(errors.front());
        if (!errors.empty() && script_) script_->report(errors, folder);
        if (!errors.empty())
            throw InputError({path_.string()}, "gmsh cannot read this file; is it damaged or cut short?");
    }

    mesh::Mesh open_and_mesh(const std::filesystem::path& file, const std::filesystem::path& folder) const {
        open(file, folder);
        mesh::Mesh mesh = mesh_open_model(plan_);
        if (mesh.faces.empty()) throw InputError({path_.string()}, "the geometry has no surface or solid to mesh");
        return mesh;
    }

    const std::filesystem::path& path_;
    const MeshOptions& options_;
    MeshingPlan plan_;
    std::optional<double> given_size_;
    std::optional<GeoScript> script_;
    GeoSettings settings_;
    StagingFolder cad_folder_;
    StagedFile cad_{};
};

}  // namespace

MeshFile mesh_geometry(const std::filesystem::path& path, const MeshOptions& options) {
    return GeometryMesher(path, options).run();
}

}  // namespace havelock::io
