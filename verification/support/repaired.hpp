#pragma once

#include <catch2/catch.hpp>

#include "havelock/mesh/repair.hpp"

/// Repairing meshes, and reading what came of it.
namespace havelock::mesh {

inline Hulls repaired(const std::vector<Mesh>& meshes, double depth = infinity) {
    std::vector<Placement> bodies;
    bodies.reserve(meshes.size());
    for (const Mesh& mesh : meshes) bodies.push_back({&mesh, std::string(1, static_cast<char>('a' + bodies.size()))});
    return repair(bodies, depth);
}

inline std::string repairs_of(const Hulls& hulls, int body = 0) {
    std::string text;
    for (const std::string& sentence : hulls.findings.repairs[body]) text += sentence + " ";
    return text;
}

inline std::string faults_of(const Hulls& hulls) {
    std::string text;
    for (const Fault& fault : hulls.findings.faults)
        text += (fault.fatal ? "fatal " : "") + fault.code + ": " + fault.message + "\n";
    return text;
}

/// A sound hull has no fault, and all three integrals give its volume.
inline void require_sound(const Hulls& hulls, double volume, double tolerance = 1e-10, int body = 0) {
    INFO(repairs_of(hulls, body) + faults_of(hulls));
    REQUIRE(faults_of(hulls).empty());
    for (const double integral : hulls.bodies[body].hydrostatics.volumes)
        REQUIRE(integral == Approx(volume).epsilon(tolerance));
}

inline double wetted_area_of(const Hulls& hulls, int body = 0) { return hulls.bodies[body].hydrostatics.wetted_area; }

inline double polygon_area(double radius, int sides) { return sides * square(radius) * std::sin(2 * pi / sides) / 2; }

}  // namespace havelock::mesh
