#pragma once

#include <vector>

#include "havelock/meshing/skin.hpp"

namespace havelock::meshing {

/// Some triangles of a skin, which must outlive it, for putting points on.
class Sheet {
public:
    Sheet(const Skin& skin, std::vector<int> triangles);

    bool flat() const { return flat_; }
    Foot nearest(const Vec3& point) const;
    /// Moves a point onto the surface along the normal. Just past its border the surface goes on.
    Foot project(Vec3 point) const;
    /// How far the surface lies from `point`, along the normal.
    double height_over(const Vec3& point) const;

private:
    Foot tangent_plane(const Vec3& point) const;

    const Skin* skin_;
    std::vector<int> triangles_;
    mesh::BoxTree tree_;
    bool flat_ = true;
    Foot plane_;
    double first_reach_ = 0;
};

}  // namespace havelock::meshing
