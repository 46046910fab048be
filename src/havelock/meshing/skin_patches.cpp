// How a skin finds its patches.

#include <algorithm>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/meshing/path.hpp"
#include "havelock/meshing/skin.hpp"

namespace havelock::meshing {
namespace {

constexpr double crease_within_patch = radians(75);
constexpr double tangent_faces = radians(10);
// Of the whole area. Coarse facets break a stem or a keel into patches that the body does not have.
constexpr double speck_of_faces = 3e-6;
constexpr double speck_of_facets = 6e-5;
constexpr int most_gentle_corners = 16;
constexpr double coplanar = 1e-4;

}  // namespace

/// From the normals at the ends and at the middle of the triangle's height over the side.
double Skin::curvature_across(int side) const {
    const auto p = corners(side / 3);
    const auto& n = corner_normals_[side / 3];
    const int a = side % 3;
    const int b = (a + 1) % 3;
    const int c = (a + 2) % 3;
    const double t = dot(p[c] - p[a], p[b] - p[a]) / dot(p[b] - p[a], p[b] - p[a]);
    const Vec3 height = p[c] - mesh::lerp(p[a], p[b], t);
    return dot(n[c] - mesh::lerp(n[a], n[b], t), height) / dot(height, height);
}

void Skin::join_like_faces(const std::vector<int>& opposite) {
    struct Seam {
        std::vector<double> kinks;
        std::array<std::vector<double>, 2> curvatures;
    };
    const int faces = *std::ranges::max_element(patches_) + 1;
    std::vector<double> most_curved(faces);
    std::map<std::pair<int, int>, Seam> seams;
    for (int side = 0; side < std::ssize(opposite); ++side) {
        const int t = side / 3;
        most_curved[patches_[t]] =
            std::max(most_curved[patches_[t]], angle_between(normals_[t], corner_normals_[t][side % 3]));
        const int back = opposite[side];
        if (back < 0 || patches_[t] >= patches_[back / 3]) continue;
        Seam& seam = seams[{patches_[t], patches_[back / 3]}];
        seam.kinks.push_back(angle_between(normals_[t], normals_[back / 3]));
        seam.curvatures[0].push_back(curvature_across(side));
        seam.curvatures[1].push_back(curvature_across(back));
    }
    mesh::DisjointSets sets(faces);
    for (const auto& [pair, seam] : seams) {
        const double kink = std::ranges::max(seam.kinks);
        const int flat = (most_curved[pair.first] < coplanar) + (most_curved[pair.second] < coplanar);
        const double a = median(seam.curvatures[0]);
        const double b = median(seam.curvatures[1]);
        const bool alike = a * b > 0 && std::abs(a - b) < 0.4 * std::max(std::abs(a), std::abs(b));
        if (flat == 2 ? kink < coplanar : flat == 0 && kink < tangent_faces && alike)
            sets.join(pair.first, pair.second);
    }
    for (int& patch : patches_) patch = sets.find(patch);
}

/// Facets that meet gently are one patch, but for a flat that is far wider than the facets beside it. One that
/// fades into them, as a ship's bottom does, has a jagged border that is no line of the shape.
void Skin::group_facets(const std::vector<int>& opposite) {
    const int count = static_cast<int>(normals_.size());
    const auto kink = [&](int side) {
        return opposite[side] < 0 ? pi : angle_between(normals_[side / 3], normals_[opposite[side] / 3]);
    };
    mesh::DisjointSets flats(count);
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) < 10 * coplanar) flats.join(side / 3, opposite[side] / 3);
    }
    const auto is_border = [&](int side) {
        return opposite[side] < 0 || flats.find(opposite[side] / 3) != flats.find(side / 3);
    };
    std::vector<double> area(count);
    std::vector<double> perimeter(count);
    for (int side = 0; side < 3 * count; ++side) {
        const auto p = corners(side / 3);
        const int flat = flats.find(side / 3);
        area[flat] += norm(cross(p[1] - p[0], p[2] - p[0])) / 6;
        if (is_border(side)) perimeter[flat] += norm(p[(side + 1) % 3] - p[side % 3]);
    }
    std::vector<double> widest_beside(count);
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) >= facet_crease) continue;
        const int flat = flats.find(side / 3);
        const int other = flats.find(opposite[side] / 3);
        if (other != flat) widest_beside[flat] = std::max(widest_beside[flat], area[other] / perimeter[other]);
    }
    const auto along = [&](int side) { return corners(side / 3)[(side + 1) % 3] - corners(side / 3)[side % 3]; };
    std::vector<int> gentle_corners(count);
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) >= facet_crease || !is_border(side)) continue;
        int following = next_side(side);
        while (!is_border(following)) following = next_side(opposite[following]);
        gentle_corners[flats.find(side / 3)] += angle_between(along(side), along(following)) > facet_crease;
    }
    const auto stands_alone = [&](int t) {
        const int flat = flats.find(t);
        return area[flat] > 4 * widest_beside[flat] * perimeter[flat] && gentle_corners[flat] <= most_gentle_corners;
    };
    mesh::DisjointSets sets = flats;
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) < facet_crease && !stands_alone(side / 3) && !stands_alone(opposite[side] / 3))
            sets.join(side / 3, opposite[side] / 3);
    }
    for (int t = 0; t < count; ++t) patches_.push_back(sets.find(t));
}

/// Such as the trailing edge of a foil that is one face. Pleats, which are short, do not count.
void Skin::find_creases(const std::vector<int>& opposite) {
    const auto end = [&](int side, int ahead) { return shape_.triangles[side / 3][(side + ahead) % 3]; };
    std::vector<int> kinks(normals_.size());
    std::vector<int> sides;
    for (int side = 0; side < std::ssize(opposite); ++side) {
        const int other = opposite[side] / 3;
        if (opposite[side] < 0 || patches_[other] != patches_[side / 3]) continue;
        const double kink = angle_between(normals_[side / 3], normals_[other]);
        kinks[side / 3] += kink > crease_within_patch / 2;
        if (kink > crease_within_patch && side < opposite[side]) sides.push_back(side);
    }
    std::erase_if(sides, [&](int side) { return kinks[side / 3] > 1 && kinks[opposite[side] / 3] > 1; });
    mesh::DisjointSets lines(shape_.vertices.size());
    for (const int side : sides) lines.join(end(side, 0), end(side, 1));
    std::map<int, mesh::Box> boxes;
    for (const int side : sides) {
        for (const int ahead : {0, 1}) boxes[lines.find(end(side, 0))].add(shape_.vertices[end(side, ahead)]);
    }
    const double least = 0.03 * norm(mesh::box_of(shape_.vertices).extent());
    for (const int side : sides) {
        if (norm(boxes[lines.find(end(side, 0))].extent()) > least)
            creases_.insert(std::minmax(side / 3, opposite[side] / 3));
    }
}

/// Patches too small for the flow to notice, as sewing leaves them, join the largest beside them.
void Skin::absorb_specks(const std::vector<int>& opposite) {
    mesh::DisjointSets pieces(patches_.size());
    for (int side = 0; side < std::ssize(opposite); ++side) {
        if (opposite[side] >= 0 && patches_[side / 3] == patches_[opposite[side] / 3])
            pieces.join(side / 3, opposite[side] / 3);
    }
    for (int t = 0; t < std::ssize(patches_); ++t) patches_[t] = pieces.find(t);
    std::map<int, double> areas;
    double total = 0;
    for (int t = 0; t < std::ssize(patches_); ++t) {
        const auto p = corners(t);
        const double area = norm(cross(p[1] - p[0], p[2] - p[0])) / 2;
        areas[patches_[t]] += area;
        total += area;
    }
    const double speck = faceted() ? speck_of_facets : speck_of_faces;
    for (int pass = 0; pass < 3; ++pass) {
        std::map<int, int> hosts;
        for (int side = 0; side < std::ssize(opposite); ++side) {
            const int patch = patches_[side / 3];
            if (opposite[side] < 0 || areas[patch] > speck * total) continue;
            int& host = hosts.try_emplace(patch, patch).first->second;
            const int other = patches_[opposite[side] / 3];
            if (areas[other] > std::max(areas[host], speck * total)) host = other;
        }
        for (int t = 0; t < std::ssize(patches_); ++t) {
            const auto host = hosts.find(patches_[t]);
            if (host != hosts.end()) patches_[t] = host->second;
        }
    }
}

}  // namespace havelock::meshing
