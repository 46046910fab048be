// For a given horizontal tension H, the vertical tension is V(s) = W(s) + u(s), where W is the weight up to s. The
// seabed can only push up, so u never rises: it is constant in each bight, and V = 0 on the ground. Least complementary
// energy under that order is an isotonic regression, which pooling adjacent violators solves exactly. The width that
// the line covers then rises with H. Every unknown is thus the root of a monotonic function, and none needs a guess.

#include "havelock/mooring/catenary.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/waves/numerics.hpp"

namespace havelock::mooring {
namespace {

/// Of its weight: a line that spans its ends with less horizontal tension is slack.
constexpr double slack_share = 1e-9;

/// The root of a rising function, or `floor` if it lies below that.
double rising_root(const waves::ScalarFunction& f, double guess, double step, double floor = -infinity) {
    const double direction = f(guess) < 0 ? 1 : -1;
    for (double near = guess;; step *= 3) {
        const double far = std::max(near + direction * step, floor);
        if (!(direction * f(far) < 0)) return waves::find_root(f, near, far);
        if (far == floor) return floor;
        near = far;
    }
}

}  // namespace

/// The horizontal and vertical distance between two places, and their derivatives by H and V.
struct Catenary::Reach {
    double x = 0;
    double z = 0;
    double xx = 0;
    double xz = 0;
    double zz = 0;

    // The elastic catenary, in a form that loses no digits as the weight or the sag goes to zero.
    void add(double length, const Piece& piece, double h, double v0) {
        const double weight = piece.weight * length, v1 = v0 + weight;
        const double t0 = std::sqrt(h * h + v0 * v0), t1 = std::sqrt(h * h + v1 * v1);
        const double q = v0 * v1 > 0   ? (v0 + v1) / (v1 * t0 + v0 * t1)
                         : weight == 0 ? 1 / h
                                       : (v1 * t0 - v0 * t1) / (h * h * weight);
        const double over_tension = weight == 0 ? length * q : std::asinh(weight * q) / piece.weight;  // ∫ ds/T
        const double level_part = h * h * length * q / (t0 * t1);                                      // ∫ H²/T³ ds
        const double stretch = length / piece.axial_stiffness;
        const double climb = length * (v0 + v1) / (t0 + t1);
        x += h * (over_tension + stretch);
        z += climb + stretch * (v0 + v1) / 2;
        xx += over_tension - level_part + stretch;
        xz -= h * climb / (t0 * t1);
        zz += level_part + stretch;
    }
};

Catenary::Catenary(std::vector<Piece> pieces, const Span& span) : pieces_(std::move(pieces)), span_(span) {
    pieces_.back().end_weight = 0;
    double softest = infinity;
    for (const Piece& piece : pieces_) {
        starts_.push_back(starts_.back() + piece.length);
        weights_.push_back(weights_.back() + piece.weight * piece.length + piece.end_weight);
        total_weight_ += std::abs(piece.weight) * piece.length + std::abs(piece.end_weight);
        softest = std::min(softest, piece.axial_stiffness);
    }
    if (std::isfinite(span_.clearance)) find_wells();

    const double scale = total_weight_ + 1e-9 * softest;
    const double slack = std::log(slack_share);
    const double exponent =
        rising_root([&](double t) { return lay_out(scale * std::exp(t)) - span_.width; }, 0, 1, slack);
    is_slack_ = exponent == slack;
    width_ = lay_out(scale * std::exp(exponent));
    find_stiffness();
}

void Catenary::find_wells() {
    bool is_open = false;
    const auto add = [&](double weight, double from, double to) {
        if (weight >= 0 && !is_open) wells_.push_back({from, to});
        is_open = weight >= 0;
        if (is_open) wells_.back().to = to;
    };
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
        add(pieces_[i].weight, starts_[i], starts_[i + 1]);
        if (pieces_[i].end_weight != 0) add(pieces_[i].end_weight, starts_[i + 1], starts_[i + 1]);
    }
}

Catenary::Reach Catenary::reach(double lift, double from, double to) const {
    Reach sum;
    for (std::size_t i = 0; i < pieces_.size() && starts_[i] < to; ++i) {
        const double first = std::max(from, starts_[i]), last = std::min(to, starts_[i + 1]);
        if (first < last)
            sum.add(last - first, pieces_[i], horizontal_,
                    lift + weights_[i] + pieces_[i].weight * (first - starts_[i]));
    }
    return sum;
}

double Catenary::lowest_point(int well, double lift) const {
    if (well < 0) return 0;
    if (well == std::ssize(wells_)) return length();
    const auto [from, to] = wells_[well];
    for (std::size_t i = 0; starts_[i] < to; ++i) {
        if (starts_[i] < from) continue;
        const double vertical = lift + weights_[i];
        if (vertical >= 0) return starts_[i];
        if (vertical + pieces_[i].weight * pieces_[i].length > 0) return starts_[i] - vertical / pieces_[i].weight;
    }
    return to;
}

Catenary::Bight Catenary::hang(int left, int right) const {
    const bool from_start = left < 0, to_end = right == std::ssize(wells_);
    const double end_clearance = std::max(span_.clearance + span_.rise, 0.0);
    // An end on the seabed needs no bight to get there.
    if (from_start && !to_end && span_.clearance <= 0 && wells_[right].from == 0) return {left, right, infinity, 0, 0};
    if (to_end && !from_start && end_clearance == 0 && wells_[left].to == length())
        return {left, right, -infinity, length(), length()};

    const double rise = from_start ? (to_end ? span_.rise : -span_.clearance) : (to_end ? end_clearance : 0);
    const auto excess = [&](double lift) {
        return reach(lift, lowest_point(left, lift), lowest_point(right, lift)).z - rise;
    };
    const double lift = rising_root(excess, -weights_.back() / 2, horizontal_ + total_weight_ / 2);
    return {left, right, lift, lowest_point(left, lift), lowest_point(right, lift)};
}

double Catenary::lay_out(double horizontal) {
    horizontal_ = horizontal;
    bights_.clear();
    for (int right = 0; right <= std::ssize(wells_); ++right) {
        Bight bight = hang(right - 1, right);
        for (; !bights_.empty() && bights_.back().lift < bight.lift; bights_.pop_back())
            bight = hang(bights_.back().left, right);
        bights_.push_back(bight);
    }
    std::erase_if(bights_, [](const Bight& bight) { return !(bight.from < bight.to); });
    return advance(length()).x;
}

Catenary::Reach Catenary::advance(double s) const {
    Reach sum;
    const auto add_ground = [&](double from, double to) {
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            const double lying = std::max(std::min({to, s, starts_[i + 1]}) - std::max(from, starts_[i]), 0.0);
            sum.x += lying * (1 + horizontal_ / pieces_[i].axial_stiffness);
            sum.xx += lying / pieces_[i].axial_stiffness;
        }
    };
    double reached = 0;
    for (const Bight& bight : bights_) {
        add_ground(reached, bight.from);
        const Reach free = reach(bight.lift, bight.from, std::min(bight.to, s));
        sum.x += free.x;
        sum.z += free.z;
        reached = bight.to;
    }
    add_ground(reached, length());
    return sum;
}

// A point of touchdown moves without changing the reach, since the line is level there. With the ends' heights held, a
// bight's vertical tension gives way to H by xz/zz.
void Catenary::find_stiffness() {
    double flexibility = advance(length()).xx;
    std::array<double, 3> pull{1, 0, 0};
    for (const Bight& bight : bights_) {
        const Reach free = reach(bight.lift, bight.from, bight.to);
        const std::array<double, 3> rise{0, bight.from == 0 ? -1.0 : 0.0, bight.to == length() ? 1.0 : 0.0};
        flexibility += free.xx - square(free.xz) / free.zz;
        for (int i = 0; i < 3; ++i) {
            pull[i] -= free.xz / free.zz * rise[i];
            for (int j = 0; j < 3; ++j) stiffness_[i][j] += rise[i] * rise[j] / free.zz;
        }
    }
    if (is_slack_) stiffness_[0][0] = sideways_stiffness();
    for (int n = 0; n < 9 && !is_slack_; ++n) stiffness_[n / 3][n % 3] += pull[n / 3] * pull[n % 3] / flexibility;
}

double Catenary::vertical(int piece, double s) const {
    const bool at_start = s == starts_[piece];
    for (const Bight& bight : bights_) {
        if (at_start ? bight.from <= s && s < bight.to : bight.from < s && s <= bight.to)
            return bight.lift + weights_[piece] + pieces_[piece].weight * (s - starts_[piece]);
    }
    return 0;
}

double Catenary::largest_tension(int piece) const {
    return std::hypot(horizontal(), std::max(std::abs(vertical(piece, starts_[piece])),
                                             std::abs(vertical(piece, starts_[piece + 1]))));
}

double Catenary::length_on_seabed() const {
    double lying = 0, reached = 0;
    for (const Bight& bight : bights_) lying += bight.from - std::exchange(reached, bight.to);
    return lying + length() - reached;
}

PlanePoint Catenary::at(double s) const {
    const Reach sum = advance(s);
    const auto piece = std::lower_bound(starts_.begin() + 1, starts_.end() - 1, s) - starts_.begin() - 1;
    // The spare length of a slack line lies in a heap, which is drawn as an even shortening.
    return {sum.x * span_.width / width_, sum.z, std::hypot(horizontal(), vertical(static_cast<int>(piece), s))};
}

std::vector<double> Catenary::corners() const {
    std::vector<double> places = starts_;
    for (const Bight& bight : bights_) places.insert(places.end(), {bight.from, bight.to});
    return places;
}

}  // namespace havelock::mooring
