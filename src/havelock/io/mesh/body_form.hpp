#pragma once

#include <memory>
#include <vector>

#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/meshing/shape.hpp"

/// `read_mesh` in two steps, between which a case can look at a body's neighbours.
namespace havelock::io {

/// What a file holds: a shape that has yet to be meshed, or else panels.
struct BodyForm {
    std::filesystem::path path{};
    MeshOptions options{};
    MeshImporter importer{};
    meshing::Shape shape{};  ///< In metres, whole, sewn and facing the water.
    MeshFile file{};         ///< Its warnings hold for the shape too.
    bool is_geometry = false;
    std::vector<std::string> notes{};

    bool has_shape() const { return !shape.triangles.empty(); }
    /// The size that the user gave (m), as a key or as a script's parameter.
    std::optional<double> given_panel_size() const;
};

BodyForm read_form(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer);

/// The file's own panels or, for geometry, those that gmsh makes. In metres.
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
