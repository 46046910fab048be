#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock::io {

/// Panels with only the vertices that they use.
struct Sheet {
    std::vector<Vec3> vertices;
    std::vector<mesh::Face> faces;
    /// For each vertex: on the hull its body, on the sea its point of the grid.
    std::vector<int> owner;
};

/// What is drawn, at rest.
struct Scene {
    Sheet hull;
    Sheet sea;  ///< The wet part of the grid.
};

Scene make_scene(const Results& results);

/// The scene's sea with no gap around the hull: cells that the waterline crosses are cut along it. A vertex on the
/// waterline takes the value of the nearest wet point, which is good enough for a picture.
Sheet sea_up_to_hull(const FieldGrid& grid, const Scene& scene);

std::vector<Complex> total_of(const WaveParts& parts);

/// The complex displacement of each vertex of the hull, three values each.
std::vector<Complex> hull_displacement(const Results& results, const Field& field, const Sheet& hull);

/// Writes the frames of one wave period, and the .pvd files that play them.
void write_animation(const Results& results, const Field& field, const Scene& scene, const Animation& options,
                     const std::filesystem::path& folder);

/// The text of view.py. `shown` is the folder of the field that it opens unless told otherwise.
std::string paraview_script(const std::string& shown);

}  // namespace havelock::io
