#pragma once

#include <array>
#include <compare>
#include <vector>

#include "havelock/io/mesh/body_form.hpp"
#include "havelock/mesh/box_tree.hpp"
#include "havelock/model/case.hpp"

namespace havelock::io {

/// Which bodies of a case are near enough to each other for the water between them to shape their meshes.
class Neighbourhood {
public:
    /// Another body, as one body sees it. Bodies that see the same can share a mesh.
    struct Neighbour {
        int form = 0;
        std::array<long long, 4> place{};  ///< Its origin and its yaw, rounded.
        int body = 0;

        bool operator==(const Neighbour& other) const { return form == other.form && place == other.place; }
    };

    /// Body b has the form `forms[form_of[b]]`.
    Neighbourhood(const std::vector<Body>& bodies, const std::vector<BodyForm>& forms, const std::vector<int>& form_of);

    /// In an order that does not depend on that of the bodies.
    std::vector<Neighbour> around(int body) const;

    /// The neighbours' shapes, in the coordinates of `body`.
    std::vector<meshing::Shape> shapes(int body, const std::vector<Neighbour>& neighbours) const;

private:
    Vec3 seen_from(int body, int other, const Vec3& point) const;

    const std::vector<Body>& bodies_;
    const std::vector<BodyForm>& forms_;
    const std::vector<int>& form_of_;
    std::vector<mesh::Box> boxes_;  ///< Round the wetted part of each form.
};

}  // namespace havelock::io
