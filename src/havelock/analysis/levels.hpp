#pragma once

#include <map>
#include <memory>
#include <vector>

#include "havelock/analysis/level.hpp"
#include "havelock/analysis/mesh_family.hpp"
#include "havelock/analysis/solve.hpp"

namespace havelock::analysis {

/// One sweep over one mesh.
struct Order {
    double refinement = 1;
    std::vector<double> omega{};  ///< Ascending.
    bool limits = false;
    bool probes = false;  ///< And sections.
    bool drift = false;
    double fields_of = 0;         ///< The refinement of the mesh whose grid the fields are on; zero for no fields.
    Array<Complex, 3> motions{};  ///< For the drift, [w][h][i]. Empty: those that this mesh gives.
};

/// The meshes of one run, by their refinement. With several ranks, the first decides what is solved, and the others
/// follow its orders.
class Levels {
public:
    /// `options` must outlive this.
    Levels(const Case& input, const RunOptions& options, bool reruns_scripts);

    Level& own() { return own_; }
    const MeshFamily& family() const { return family_; }
    /// Null if that mesh cannot be made.
    Level* find(double refinement);

    /// The sweep that every rank knows of. Returns whether this rank leads.
    bool start(const Order& order);
    /// On the other ranks: follows orders until `dismiss`.
    void serve();
    void dismiss();

    /// The order's records, with any limits last.
    std::vector<Record> sweep(const Order& order);
    /// Solves those of the order's frequencies that its level lacks, and adds them to it.
    void solve(Order order);
    /// Likewise, but returns false if the solver fails on a mesh that the run can do without.
    bool try_to_solve(const Order& order);

    /// Of each mesh that has been solved, from coarse to fine.
    std::vector<int> panel_counts() const;
    /// Frequencies of the case's own mesh that came from an earlier run.
    int reused() const { return reused_; }

private:
    struct WatchedStore;

    Level& level(double refinement);
    bool is_shared() const;
    std::vector<Record> carry_out(const Order& order);
    void keep(double refinement, std::vector<Record> records);

    const RunOptions& options_;
    std::shared_ptr<WatchedStore> store_;
    Level own_;
    MeshFamily family_;
    std::map<double, std::optional<Level>> others_;
    int reused_ = 0;
};

}  // namespace havelock::analysis
