#include "havelock/mooring/network.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "havelock/mooring/line_search.hpp"

namespace havelock::mooring {
namespace {

constexpr int most_steps = 2000;

double radius_of(double volume) { return std::cbrt(0.75 * volume / pi); }

/// The volume of a node that is under water, and the area in which the surface cuts it.
std::pair<double, double> immersion(const Node& node) {
    const double radius = radius_of(node.volume);
    const double draft = std::clamp(radius - node.position.z, 0.0, 2 * radius);
    return {pi * square(draft) * (radius - draft / 3), pi * draft * (2 * radius - draft)};
}

/// The level direction from a strand's start to its end; any will do for a vertical one.
Vec3 heading_of(const Network& network, const Strand& strand) {
    const Vec3 chord = network.nodes[strand.to].position - network.nodes[strand.from].position;
    const double width = std::hypot(chord.x, chord.y);
    return width > 0 ? Vec3{chord.x / width, chord.y / width, 0} : Vec3{1, 0, 0};
}

/// The highest seabed under the strands that end at a node.
double floor_of(const Network& network, int node) {
    double floor = -infinity;
    for (const Strand& strand : network.strands) {
        if (strand.from == node || strand.to == node) floor = std::max(floor, strand.seabed);
    }
    return floor;
}

}  // namespace

/// Over x, y and z of every node.
struct Hanging::Linear {
    Eigen::MatrixXd stiffness;
    Eigen::MatrixXd gradients;  ///< Of the tension at the end of each strand.
    std::vector<int> free;      ///< The coordinates that neither a body, an anchor nor the seabed holds.

    /// A slack node has no stiffness at all.
    Eigen::MatrixXd solve(const Eigen::MatrixXd& forces, double least_stiffness) const {
        Eigen::MatrixXd own = stiffness(free, free);
        own.diagonal().array() += least_stiffness + 1e-14 * own.diagonal().maxCoeff();
        return own.ldlt().solve(forces);
    }
};

Hanging::Hanging(Network network) : network_(std::move(network)) {
    do {
        settle();
    } while (free_surfaced_buoy());
    condense();
}

Hanging Hanging::moved(std::span<const Vec3> places) const {
    Network other = network_;
    for (int n = 0; n < other.fairleads; ++n) other.nodes[n].position = places[n];
    return Hanging(std::move(other));
}

void Hanging::hang_strands() {
    catenaries_.clear();
    forces_.assign(network_.nodes.size(), {});
    for (const Strand& strand : network_.strands) {
        const Vec3 &from = network_.nodes[strand.from].position, &to = network_.nodes[strand.to].position;
        const double start = std::max(from.z, strand.seabed), end = std::max(to.z, strand.seabed);
        const Catenary& line = catenaries_.emplace_back(
            strand.pieces, Span{std::hypot(to.x - from.x, to.y - from.y), end - start, start - strand.seabed});
        const Vec3 level = line.horizontal() * heading_of(network_, strand);
        forces_[strand.from] += level + Vec3{0, 0, line.vertical_at_start()};
        forces_[strand.to] -= level + Vec3{0, 0, line.vertical_at_end()};
    }
    const Water& water = network_.water;
    for (std::size_t n = 0; n < forces_.size(); ++n)
        forces_[n].z += water.density * water.gravity * immersion(network_.nodes[n]).first - network_.nodes[n].weight;
}

Hanging::Linear Hanging::linearise() const {
    const int size = 3 * static_cast<int>(network_.nodes.size());
    Linear linear{Eigen::MatrixXd::Zero(size, size), Eigen::MatrixXd::Zero(std::ssize(catenaries_), size), {}};
    for (int s = 0; s < std::ssize(catenaries_); ++s) {
        const Strand& strand = network_.strands[s];
        const Catenary& line = catenaries_[s];
        const Vec3 along = heading_of(network_, strand);
        // How the width, the two heights and the sideways shift follow from the two ends.
        const Matrix3& own = line.stiffness();
        const std::array<std::array<double, 6>, 3> plane{
            {{-along.x, -along.y, 0, along.x, along.y, 0}, {0, 0, 1, 0, 0, 0}, {0, 0, 0, 0, 0, 1}}};
        const std::array<double, 6> across{along.y, -along.x, 0, -along.y, along.x, 0};
        const auto place = [&](int i) { return 3 * (i < 3 ? strand.from : strand.to) + i % 3; };
        const double tension = std::hypot(line.horizontal(), line.vertical_at_end());
        for (int i = 0; i < 6; ++i) {
            std::array<double, 3> change{};
            for (int n = 0; n < 9; ++n) change[n / 3] += own[n / 3][n % 3] * plane[n % 3][i];
            for (int j = 0; j < 6; ++j) {
                linear.stiffness(place(j), place(i)) += line.sideways_stiffness() * across[j] * across[i];
                for (int k = 0; k < 3; ++k) linear.stiffness(place(j), place(i)) += plane[k][j] * change[k];
            }
            if (tension > 0)
                linear.gradients(s, place(i)) +=
                    (line.horizontal() * change[0] + line.vertical_at_end() * change[2]) / tension;
        }
    }
    for (int n = 0; n < std::ssize(network_.nodes); ++n) {
        const Node& node = network_.nodes[n];
        if (!node.is_free) continue;
        linear.stiffness(3 * n + 2, 3 * n + 2) +=
            network_.water.density * network_.water.gravity * immersion(node).second;
        linear.free.insert(linear.free.end(), {3 * n, 3 * n + 1});
        if (node.position.z > floor_of(network_, n) || forces_[n].z > 0) linear.free.push_back(3 * n + 2);
    }
    return linear;
}

// The energy is convex in the free nodes, so Newton's method with a line search gets there from anywhere.
void Hanging::settle() {
    hang_strands();
    if (std::ranges::none_of(network_.nodes, &Node::is_free)) return;
    double length = 0;
    for (const Catenary& line : catenaries_) length = std::max(length, line.length());
    for (int iteration = 0; iteration < most_steps; ++iteration) {
        const Linear linear = linearise();
        Eigen::VectorXd force(linear.free.size());
        for (int k = 0; k < force.size(); ++k) force[k] = forces_[linear.free[k] / 3][linear.free[k] % 3];
        double largest = 0;
        for (const Catenary& line : catenaries_) largest = std::max(largest, line.largest_tension(0));
        if (force.norm() <= 1e-11 * largest) return;
        const Eigen::VectorXd step = linear.solve(force, force.norm() / length);

        const std::vector<Node> start = network_.nodes;
        const double fraction = step_fraction(force.dot(step), [&](double t) {
            std::vector<int> moving;
            for (int k = 0; k < step.size(); ++k) {
                const int node = linear.free[k] / 3, axis = linear.free[k] % 3;
                const double wanted = start[node].position[axis] + t * step[k];
                const double floor = axis == 2 ? floor_of(network_, node) : -infinity;
                network_.nodes[node].position[axis] = std::max(wanted, floor);
                if (wanted >= floor) moving.push_back(k);
            }
            hang_strands();
            double work = 0;
            for (const int k : moving) work += step[k] * forces_[linear.free[k] / 3][linear.free[k] % 3];
            return work;
        });
        // What is left is the rounding of a stiff line's length.
        if (fraction * step.norm() < 1e-13 * length && step.norm() < 1e-7 * length) return;
    }
    throw InputError(network_.where,
                     "the junctions and buoys of line '{}' find no place of rest; give the junctions positions nearer "
                     "to it, or check the lines' lengths and axial_stiffness",
                     network_.name);
}

/// Makes a free node of the first buoy that is not wholly under water, if there is one.
bool Hanging::free_surfaced_buoy() {
    const double specific_weight = network_.water.density * network_.water.gravity;
    for (int s = 0; s < std::ssize(network_.strands); ++s) {
        Strand& strand = network_.strands[s];
        double along = 0;
        for (int p = 1; p < std::ssize(strand.pieces); ++p) {
            const double volume = strand.buoy_volumes[p - 1];
            along += strand.pieces[p - 1].length;
            if (volume == 0 || point(s, along).z + radius_of(volume) <= 0) continue;
            Vec3 place = point(s, along);
            place.z = std::min(place.z, 0.0);
            network_.nodes.push_back(
                {place, -1, true, strand.pieces[p - 1].end_weight + specific_weight * volume, volume});
            Strand rest = strand;
            rest.first_segment += p;
            rest.from = strand.to = static_cast<int>(network_.nodes.size()) - 1;
            rest.pieces.erase(rest.pieces.begin(), rest.pieces.begin() + p);
            rest.buoy_volumes.erase(rest.buoy_volumes.begin(), rest.buoy_volumes.begin() + p);
            strand.pieces.resize(p);
            network_.strands.insert(network_.strands.begin() + s + 1, std::move(rest));
            return true;
        }
    }
    return false;
}

/// Lets the free nodes follow the fairleads.
void Hanging::condense() {
    const Linear linear = linearise();
    const int size = 3 * network_.fairleads;
    const auto fairleads = Eigen::seqN(0, size);
    Eigen::MatrixXd stiffness = linear.stiffness(fairleads, fairleads);
    Eigen::MatrixXd gradients = linear.gradients.leftCols(size);
    if (!linear.free.empty()) {
        const Eigen::MatrixXd coupling = linear.stiffness(linear.free, fairleads);
        const Eigen::MatrixXd following = linear.solve(-coupling, 0);
        stiffness += coupling.transpose() * following;
        gradients += Eigen::MatrixXd(linear.gradients(Eigen::all, linear.free)) * following;
    }
    stiffness_ = Array<double, 2>(size, size);
    gradients_ = Array<double, 2>(gradients.rows(), size);
    for (int j = 0; j < size; ++j) {
        for (int i = 0; i < size; ++i) stiffness_(i, j) = stiffness(i, j);
        for (int s = 0; s < gradients.rows(); ++s) gradients_(s, j) = gradients(s, j);
    }
}

std::vector<Vec3> Hanging::places() const {
    std::vector<Vec3> all(network_.fairleads);
    for (int n = 0; n < network_.fairleads; ++n) all[n] = network_.nodes[n].position;
    return all;
}

std::vector<int> Hanging::lines() const {
    std::vector<int> numbers;
    for (const Strand& strand : network_.strands) {
        if (strand.first_segment == 0) numbers.push_back(strand.line);
    }
    return numbers;
}

std::vector<int> Hanging::strands_of(int line) const {
    std::vector<int> numbers;
    for (int s = 0; s < std::ssize(network_.strands); ++s) {
        if (network_.strands[s].line == line) numbers.push_back(s);
    }
    return numbers;
}

double Hanging::tension(int line) const {
    const Catenary& last = catenaries_[strands_of(line).back()];
    return std::hypot(last.horizontal(), last.vertical_at_end());
}

Vec3 Hanging::point(int strand, double s) const {
    const PlanePoint place = catenaries_[strand].at(s);
    const Strand& own = network_.strands[strand];
    return network_.nodes[own.from].position + place.x * heading_of(network_, own) + Vec3{0, 0, place.z};
}

}  // namespace havelock::mooring
