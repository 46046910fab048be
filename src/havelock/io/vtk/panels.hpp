#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// One value for each panel or vertex, or three for a vector.
struct VtkArray {
    std::string name{};
    std::vector<double> values{};
    int components = 1;
};

struct VtkData {
    std::vector<VtkArray> on_panels{};  ///< ParaView colours by the first.
    std::vector<VtkArray> on_vertices{};
    std::vector<std::pair<std::string, double>> constants{};
};

/// Writes a .vtp file, atomically. A face with a repeated vertex becomes a triangle. NaN and infinity throw `Error`.
void write_panels(const std::filesystem::path& path, std::span<const Vec3> vertices, std::span<const mesh::Face> faces,
                  const VtkData& data = {});

/// Likewise for lines, each of which takes the next `counts[n]` vertices. `on_panels` has a value for each line.
void write_polylines(const std::filesystem::path& path, std::span<const Vec3> vertices, std::span<const int> counts,
                     const VtkData& data);

}  // namespace havelock::io
