#pragma once

#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::mooring {

/// A uniform length of line. Weights are those in water, and may be zero or negative.
struct Piece {
    double length = 0;           ///< Unstretched (m).
    double weight = 0;           ///< N/m
    double axial_stiffness = 0;  ///< N
    double end_weight = 0;       ///< Of a clump or a buoy between it and the next piece (N).
};

/// Where a line's two ends are, in its vertical plane.
struct Span {
    double width = 0;             ///< Horizontal distance (m).
    double rise = 0;              ///< Of the end above the start.
    double clearance = infinity;  ///< Of the start above the seabed.
};

/// A place on a line, seen from its start.
struct PlanePoint {
    double x = 0;
    double z = 0;
    double tension = 0;
};

/// An elastic line at rest over a flat seabed without friction. It may touch down any number of times.
class Catenary {
public:
    Catenary(std::vector<Piece> pieces, const Span& span);

    /// The horizontal part of the tension, which is the same all along. Zero if the line is slack or vertical.
    double horizontal() const { return is_slack_ ? 0 : horizontal_; }
    /// The vertical part: positive where the line rises from its start towards its end.
    double vertical_at_start() const { return vertical(0, 0); }
    double vertical_at_end() const { return vertical(static_cast<int>(pieces_.size()) - 1, length()); }
    double largest_tension(int piece) const;
    double length() const { return starts_.back(); }
    double length_on_seabed() const;

    /// The change of (horizontal, −vertical_at_start, vertical_at_end) with the width and the heights of the two ends.
    const Matrix3& stiffness() const { return stiffness_; }
    /// Against a shift of one end across the plane.
    double sideways_stiffness() const { return horizontal_ / width_; }

    /// At the unstretched distance `s` from the start.
    PlanePoint at(double s) const;
    /// The distances at which its shape has a corner, or leaves the seabed.
    std::vector<double> corners() const;

private:
    /// A stretch in which no part is lighter than water, so that it has one lowest point.
    struct Well {
        double from = 0;
        double to = 0;
    };
    /// A stretch that hangs free. Its vertical tension is `lift` plus the weight from the line's start.
    struct Bight {
        int left = 0;  ///< The wells that it hangs between, with −1 and their count for the line's ends.
        int right = 0;
        double lift = 0;
        double from = 0;
        double to = 0;
    };
    struct Reach;

    void find_wells();
    Reach reach(double lift, double from, double to) const;
    double lowest_point(int well, double lift) const;
    Bight hang(int left, int right) const;
    /// Finds the bights for a horizontal tension, and returns the width that the line then covers.
    double lay_out(double horizontal);
    /// How far the line gets up to `s`. Its flexibilities are those of the parts on the seabed alone.
    Reach advance(double s) const;
    void find_stiffness();
    double vertical(int piece, double s) const;

    std::vector<Piece> pieces_;
    Span span_;
    std::vector<double> starts_{0};   ///< Of each piece, and then the whole length.
    std::vector<double> weights_{0};  ///< Of all that lies before each piece.
    double total_weight_ = 0;         ///< Without regard to sign.
    std::vector<Well> wells_;
    std::vector<Bight> bights_;
    double horizontal_ = 0;
    double width_ = 0;  ///< More than the span's if the line is slack.
    bool is_slack_ = false;
    Matrix3 stiffness_{};
};

}  // namespace havelock::mooring
