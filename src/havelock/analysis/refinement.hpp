#pragma once

#include "havelock/analysis/ladder.hpp"

namespace havelock::analysis {

inline constexpr double default_tolerance = 0.005;

/// What kept a run from its tolerance.
enum class Obstacle { none, work, memory, mesh, irregular, rounding };

/// Adds meshes to a ladder, and frequencies to those meshes, until its values meet a tolerance.
class Refinement {
public:
    Refinement(Levels& levels, Ladder& ladder, double tolerance);

    /// May be called again once the case's own mesh has more frequencies.
    void run();
    /// Solves these of the own mesh's frequencies on every mesh, as far as the limit of work allows.
    void solve_on_all(std::vector<int> places);
    Obstacle obstacle() const { return obstacle_; }

private:
    double budget() const;
    double wanted_refinement(double mesh_error) const;
    void solve_coarser();
    bool add_finer(const Assessment& found);
    Obstacle try_finer(double refinement, const Assessment& found);
    bool fill_in(const Assessment& found);
    bool solve(Level& level, const std::vector<int>& places);

    Levels& levels_;
    Ladder& ladder_;
    double tolerance_;
    double goal_;  ///< The tolerance, or as near as rounding allows.
    std::vector<double> omega_;
    double spent_ = 0;
    double least_error_ = infinity;
    int stalls_ = 0;
    Obstacle obstacle_ = Obstacle::none;
    bool may_refine_ = true;
};

}  // namespace havelock::analysis
