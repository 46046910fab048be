#pragma once

#include <map>
#include <vector>

#include "havelock/accuracy/extrapolate.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::analysis {

/// The coarser and finer meshes that a case's own can be compared with.
class MeshFamily {
public:
    /// `own` is the case's own mesh. Both must outlive this. Without `reruns_scripts`, a script that sets
    /// its own panels is treated as a file of panels, which spares the time of running it.
    MeshFamily(const Case& input, const Prepared& own, bool reruns_scripts);

    accuracy::MeshKind kind() const { return kind_; }
    /// Meshes are similar at the refinements that are whole multiples of this.
    double step() const { return step_; }
    /// Whether every mesh has the volume and waterplane of the case's own.
    bool keeps_shape() const { return keeps_shape_; }
    /// Whether some body is refined by cutting up its panels.
    bool subdivides() const { return subdivides_; }
    /// For these frequencies, and as yet without meshes.
    accuracy::MeshSequence sequence(std::vector<double> omega) const {
        return {kind_, std::move(omega), {}, is_round_};
    }

    /// The case with every panel size divided by `refinement`: a multiple of `step`, or a half. Throws `Error` if such
    /// a mesh cannot be made.
    Case refined(double refinement) const;

private:
    mesh::Mesh mesh_of(int body, double refinement) const;
    bool follows_refinement(int body);

    const Case& input_;
    const mesh::Surface& surface_;
    std::vector<int> first_alike_;  ///< For each body, the first that has the same mesh.
    std::vector<bool> remeshes_;
    std::map<int, mesh::Mesh> halves_;  ///< Of the scripts that were tried at a refinement of a half.
    accuracy::MeshKind kind_ = accuracy::MeshKind::graded;
    bool is_round_;
    double step_ = 0;
    bool keeps_shape_ = true;
    bool subdivides_ = false;
};

/// Whether two panels that meet at a vertex differ in direction by more than 60°.
bool has_sharp_edges(const mesh::Surface& surface);

}  // namespace havelock::analysis
