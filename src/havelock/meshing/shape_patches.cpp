#include "havelock/meshing/shape_patches.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unsupported/Eigen/Splines>

#include "havelock/core/error.hpp"
#include "havelock/core/limits.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::meshing {
namespace {

struct GridFineness {
    double angle = 0;         ///< By which a cell may turn (rad).
    double chord = infinity;  ///< How far a cell may lie from the surface.
    double length = infinity;
};

/// The B-splines that are not zero at one parameter.
struct SplineBasis {
    int first = 0;
    Eigen::ArrayXd weights;
};

double turn_between(const Vec3& a, const Vec3& b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

/// Divides each span between a patch's knots evenly, as finely as its most curved line needs.
class PatchGrid {
public:
    PatchGrid(const SplinePatch& patch, const GridFineness& fineness)
        : patch_(patch), noise_(1e-5 * norm(mesh::box_of(patch.points).extent())) {
        for (const int d : {0, 1}) {
            const std::vector<double>& knots = patch.knots[d];
            std::unique_copy(knots.begin() + patch.order[d] - 1, knots.end() - patch.order[d] + 1,
                             std::back_inserter(breaks_[d]));
            probes_[d] = bases(d, divided(d, std::vector<double>(breaks_[d].size() - 1, 2)));
        }
        for (const int d : {0, 1}) {
            for (std::size_t s = 0; s + 1 < breaks_[d].size(); ++s) counts_[d].push_back(divisions(d, s, fineness));
        }
        resolve_twist(fineness.chord);
    }

    double cells() const {
        return std::reduce(counts_[0].begin(), counts_[0].end()) * std::reduce(counts_[1].begin(), counts_[1].end());
    }

    /// Adds the cells, and for each the number of its smooth piece.
    void add_to(mesh::Mesh& mesh, std::vector<int>& faces) const {
        const std::vector<SplineBasis> us = bases(0, divided(0, counts_[0])), vs = bases(1, divided(1, counts_[1]));
        const std::vector<int> columns = smooth_pieces(0), rows = smooth_pieces(1);
        const int first = static_cast<int>(mesh.vertices.size()), width = static_cast<int>(us.size());
        const int first_face = faces.empty() ? 0 : faces.back() + 1;
        for (const SplineBasis& v : vs) {
            for (const SplineBasis& u : us) mesh.vertices.push_back(point(0, u, v));
        }
        for (int j = 0; j < std::ssize(rows); ++j) {
            for (int i = 0; i < std::ssize(columns); ++i) {
                const int corner = first + j * width + i;
                mesh.faces.push_back({corner, corner + width, corner + width + 1, corner + 1});
                faces.push_back(first_face + rows[j] * (columns.back() + 1) + columns[i]);
            }
        }
    }

private:
    std::vector<double> divided(int d, const std::vector<double>& counts) const {
        std::vector<double> values;
        for (std::size_t s = 0; s < counts.size(); ++s) {
            for (int i = 0; i < counts[s]; ++i)
                values.push_back(std::lerp(breaks_[d][s], breaks_[d][s + 1], i / counts[s]));
        }
        values.push_back(breaks_[d].back());
        return values;
    }

    std::vector<SplineBasis> bases(int d, const std::vector<double>& values) const {
        using Spline = Eigen::Spline<double, 1>;
        const Spline::KnotVectorType knots =
            Eigen::Map<const Spline::KnotVectorType>(patch_.knots[d].data(), std::ssize(patch_.knots[d]));
        const int degree = patch_.order[d] - 1;
        std::vector<SplineBasis> result;
        result.reserve(values.size());
        for (const double t : values) {
            result.push_back({static_cast<int>(Spline::Span(t, degree, knots)) - degree,
                              Spline::BasisFunctions(t, degree, knots).transpose()});
        }
        return result;
    }

    /// `along` is a basis in direction d, and `across` one in the other.
    Vec3 point(int d, const SplineBasis& along, const SplineBasis& across) const {
        const SplineBasis &u = d == 0 ? along : across, &v = d == 0 ? across : along;
        const std::size_t width = patch_.knots[0].size() - patch_.order[0];
        Vec3 sum;
        for (int j = 0; j < patch_.order[1]; ++j) {
            for (int i = 0; i < patch_.order[0]; ++i)
                sum += u.weights[i] * v.weights[j] * patch_.points[(v.first + j) * width + u.first + i];
        }
        return sum;
    }

    /// The length of a line through points, and the angle by which it turns.
    std::pair<double, double> measure(int d, const std::vector<SplineBasis>& along, const SplineBasis& across) const {
        double length = 0, turn = 0;
        Vec3 here = point(d, along[0], across), last;
        for (std::size_t i = 1; i < along.size(); ++i) {
            const Vec3 step = point(d, along[i], across) - here;
            here += step;
            length += norm(step);
            if (norm(step) <= noise_) continue;
            if (last != Vec3{}) turn += turn_between(last, step);
            last = step;
        }
        return {length, turn};
    }

    double divisions(int d, std::size_t span, const GridFineness& fineness) const {
        constexpr int steps = 6;
        std::vector<double> values;
        for (int i = 0; i <= steps; ++i)
            values.push_back(std::lerp(breaks_[d][span], breaks_[d][span + 1], 1.0 * i / steps));
        const std::vector<SplineBasis> along = bases(d, values);
        double count = 1;
        for (const SplineBasis& across : probes_[1 - d]) {
            auto [length, turn] = measure(d, along, across);
            turn *= steps / (steps - 1.0);
            // A chord of length h that turns by θ lies hθ/8 from its arc.
            count = std::max({count, turn / fineness.angle, std::sqrt(length * turn / (8 * fineness.chord)),
                              length / fineness.length});
        }
        return std::ceil(count - 0.05);
    }

    /// A ruled surface can be twisted though its lines are straight. Two triangles lie a quarter of the twist from it.
    void resolve_twist(double chord) {
        for (std::size_t j = 0; j < counts_[1].size(); ++j) {
            for (std::size_t i = 0; i < counts_[0].size(); ++i) {
                const auto corner = [&](int a, int b) {
                    return point(0, probes_[0][2 * (i + a)], probes_[1][2 * (j + b)]);
                };
                const Vec3 normal = cross(corner(1, 1) - corner(0, 0), corner(0, 1) - corner(1, 0));
                if (norm(normal) <= square(noise_)) continue;
                const double twist =
                    std::abs(dot(corner(0, 0) + corner(1, 1) - corner(0, 1) - corner(1, 0), mesh::unit(normal)));
                const double needed = std::ceil(std::sqrt(twist / (4 * chord)));
                if (counts_[0][i] * counts_[1][j] >= square(needed)) continue;
                counts_[0][i] = std::max(counts_[0][i], needed);
                counts_[1][j] = std::max(counts_[1][j], needed);
            }
        }
    }

    /// For each row of cells, the number of creases before it.
    std::vector<int> smooth_pieces(int d) const {
        const std::vector<double>& t = breaks_[d];
        std::vector<int> pieces(static_cast<std::size_t>(counts_[d][0]));
        for (std::size_t s = 1; s < counts_[d].size(); ++s) {
            const std::vector<SplineBasis> about =
                bases(d, {std::lerp(t[s], t[s - 1], 0.01), t[s], std::lerp(t[s], t[s + 1], 0.01)});
            const auto bends = [&](const SplineBasis& across) { return measure(d, about, across).second > radians(3); };
            const bool crease = std::ranges::count(patch_.knots[d], t[s]) >= patch_.order[d] - 1 &&
                                std::ranges::any_of(probes_[1 - d], bends);
            pieces.insert(pieces.end(), static_cast<std::size_t>(counts_[d][s]), pieces.back() + (crease ? 1 : 0));
        }
        return pieces;
    }

    const SplinePatch& patch_;
    double noise_;
    std::array<std::vector<double>, 2> breaks_;       ///< The distinct knots.
    std::array<std::vector<SplineBasis>, 2> probes_;  ///< At the breaks, and midway between them.
    std::array<std::vector<double>, 2> counts_;       ///< Of cells in each span.
};

mesh::Mesh patch_cells(const std::vector<SplinePatch>& patches, const GridFineness& fineness, std::vector<int>& faces) {
    std::vector<PatchGrid> grids;
    double cells = 0;
    for (const SplinePatch& patch : patches) {
        cells += grids.emplace_back(patch, fineness).cells();
        if (!(2 * cells <= limits::panels)) throw Error("its patches need more than {} triangles", limits::panels);
    }
    mesh::Mesh mesh;
    for (const PatchGrid& grid : grids) grid.add_to(mesh, faces);
    return mesh;
}

}  // namespace

Shape tessellate(const std::vector<SplinePatch>& patches) {
    mesh::Box box;
    for (const SplinePatch& patch : patches) box.add(mesh::box_of(patch.points));
    std::vector<int> faces;
    const mesh::Mesh cells = patch_cells(patches, {2 * pi / 80, largest_chord_error(box)}, faces);
    Shape shape{cells.vertices};
    for (std::size_t f = 0; f < faces.size(); ++f) {
        const auto& [a, b, c, d] = cells.faces[f];
        shape.triangles.insert(shape.triangles.end(), {{a, b, c}, {a, c, d}});
        shape.faces.insert(shape.faces.end(), 2, faces[f]);
    }
    return shape;
}

mesh::Mesh even_panels(const std::vector<SplinePatch>& patches, double size, double per_circle) {
    std::vector<int> faces;
    return patch_cells(patches, {.angle = 2 * pi / per_circle, .length = size}, faces);
}

}  // namespace havelock::meshing
