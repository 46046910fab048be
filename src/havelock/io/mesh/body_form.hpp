#pragma once

#include <vector>

#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/meshing/graded_mesher.hpp"

/// `read_mesh` in two steps, between which a case can look at a body's neighbours.
namespace havelock::io {

/// What a case adds to `MeshOptions`.
struct BodyUse {
    std::string name = "body";
    Vec3 trim{};  ///< See `trimmed`.
    /// Facets are solved as they are unless there is a panel size, and a script's structured mesh is kept.
    bool keep_own_mesh = true;
};

/// What a file holds: a shape that has yet to be meshed, or else panels.
struct BodyForm {
    std::filesystem::path path{};
    MeshOptions options{};
    MeshImporter importer{};
    BodyUse use{};
    FileContent content = FileContent::panels;
    MeshFile file{};                   ///< Without faces if geometry has given a shape.
    meshing::Shape shape{};            ///< In metres, whole, sewn and facing the water.
    std::vector<std::string> notes{};  ///< What was done to make the shape.
    Warnings shape_warnings{};         ///< Of faults that its panels will no longer show.
    std::string unfit{};               ///< Why the file's facets are not to be the panels.
    bool facets_would_do = false;      ///< Only graded panels would be better.

    bool has_shape() const { return !shape.triangles.empty(); }
    /// The size that the user gave (m), as a key or as a script's parameter.
    std::optional<double> given_panel_size() const;
    meshing::Setting setting() const;
};

BodyForm read_form(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer,
                   const BodyUse& use = {});

/// The file's own panels or, for geometry, even ones. In metres.
MeshFile read_panels(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer);

/// A body's panels, and the means to make finer ones. The fields are as in `Body`.
struct BodyPanels {
    MeshFile file{};
    std::function<mesh::Mesh(double refinement)> remesh{};
    double refinement_step = 0;
    std::vector<std::string> notes{};
};

/// `neighbours` are in the body's own coordinates.
BodyPanels make_panels(const BodyForm& form, std::vector<meshing::Shape> neighbours = {});

}  // namespace havelock::io
