#pragma once

#include "havelock/io/deck/deck.hpp"

namespace havelock::io::deck {

/// Water, waves, bodies and field points, from ControlFile.in.
Deck read_hams_control(const std::filesystem::path& path);

/// With several bodies, each has files of its own, such as HullMesh_2.pnl. A lone body's may be numbered too.
std::filesystem::path hams_file(const std::filesystem::path& folder, std::string_view stem, std::string_view extension,
                                int body, int count);

/// Meshes are in body axes, but centres are global.
Vec3 in_body_axes(const Body& body, const Vec3& point);

}  // namespace havelock::io::deck
