#pragma once

#include <string>
#include <vector>

#include "havelock/accuracy/curve_arrays.hpp"
#include "havelock/model/results.hpp"

namespace havelock::accuracy {

/// The largest error of a quantity as a fraction of its curve's peak, and where it is.
struct LargestError {
    double share = 0;
    int w = 0;
    int a = 0;
    int b = 0;
};

/// What the errors of each curve [a][b] are measured against: its mode's own peak, or for a coupling the geometric mean
/// of two. The scale is infinite for a mode that the water hardly feels, as yaw of a cylinder: one under a thousandth
/// of the largest of its kind on its body, or one that is small and within its error bars of zero.
class CurveScales {
public:
    /// Of a matrix [w][i][j]. `frame` has its modes and its surface. `errors` may be empty.
    CurveScales(const Array<double, 3>& values, const Bars& errors, const Results& frame);
    /// Of loads [w][h][i], or with a `lever_power` of −1 of motions.
    CurveScales(const Array<Complex, 3>& values, const Bars& errors, const Results& frame, int lever_power = 1);

    double operator()(int a, int b) const { return is_matrix_ ? modes_[a] * modes_[b] : modes_[b]; }
    void leave_out(int mode) { modes_[mode] = infinity; }

    LargestError largest(const Bars& errors, int w) const;
    LargestError largest(const Bars& errors) const;

private:
    bool is_matrix_;
    std::vector<double> modes_;  ///< For a matrix, the roots of the peaks.
};

/// The worst curve of the added mass, damping and excitation.
struct WorstCurve {
    double share = 0;
    std::string name;  ///< "the damping in roll at ω = 0.7 rad/s"
};

/// `results` has its coefficients.
WorstCurve worst_curve(const Results& results, const Accuracy& bars);

}  // namespace havelock::accuracy
