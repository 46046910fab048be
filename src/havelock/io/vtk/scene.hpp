#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/io/vtk/panels.hpp"
#include "havelock/model/body_sheet.hpp"

namespace havelock::io {

/// A piece of the free surface.
struct Sheet {
    std::vector<Vec3> vertices;
    std::vector<mesh::Face> faces;
    std::vector<int> owner;  ///< For each vertex, its point of the grid.
};

/// Things that have no surface of their own, drawn so that they move with their bodies.
struct Markers {
    std::string name{};  ///< The stem of their files.
    model::BodySheet sheet{};
    VtkData data{};
};

/// What is drawn, at rest.
struct Scene {
    model::ModeTable modes;
    model::BodySheet hull;
    Sheet sea;                       ///< The wet part of the grid.
    std::vector<Markers> markers{};  ///< "joints" and "sections", if there are any.
};

Scene make_scene(const Results& results);

/// The scene's sea with no gap around the hull: cells that the waterline crosses are cut along it. A vertex on the
/// waterline takes the value of the nearest wet point, which is good enough for a picture.
Sheet sea_up_to_hull(const FieldGrid& grid, const Scene& scene);

std::vector<Complex> total_of(const WaveParts& parts);

/// A spindle along the axis of each joint, and a rectangle through the hull for each section.
std::vector<Markers> make_markers(const Results& results, const model::ModeTable& modes, const model::BodySheet& hull);

/// The mooring lines of results that have some, with their tensions: at rest, or displaced by `factor` times their
/// motion in the wave of `field`.
void write_lines(const Results& results, const model::ModeTable& modes, const std::filesystem::path& path,
                 const Field& field = {}, Complex factor = 0);

/// Writes the frames of one wave period, and the .pvd files that play them.
void write_animation(const Results& results, const Field& field, const Scene& scene, const Animation& options,
                     const std::filesystem::path& folder);

/// The text of view.py. `shown` is the folder of the field that it opens unless told otherwise.
std::string paraview_script(const std::string& shown);

}  // namespace havelock::io
