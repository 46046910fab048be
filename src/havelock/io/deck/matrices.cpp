#include "havelock/io/deck/matrices.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/core/numbers.hpp"

namespace havelock::io::deck {
namespace {

/// Decks print three or four digits, so a matrix departs this far from a rigid body's by rounding alone.
constexpr double printed_precision = 2e-3;

/// Turns the three values that `at` gives from a body's axes to the global ones.
template <class Access>
void turn_triple(Access at, double yaw) {
    const Vec3 turned = rotate_about_z({at(0), at(1), at(2)}, radians(yaw));
    for (int axis = 0; axis < 3; ++axis) at(axis) = turned[axis];
}

void add_coupling(const Deck& deck, int first_body, Matrix matrix, Matrix& coupling) {
    if (is_zero(matrix)) return;
    const int size = matrix.extent(0);
    std::vector<double> yaw(size / 6);
    for (int body = 0; body < size / 6; ++body) yaw[body] = deck.bodies[first_body + body].yaw;
    matrix = turned_matrix(std::move(matrix), yaw);
    if (coupling.empty()) coupling = Matrix(6 * deck.bodies.size(), 6 * deck.bodies.size());
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) coupling(6 * first_body + i, 6 * first_body + j) += matrix(i, j);
    }
}

/// Moves each body's own block into its `member`.
void take_own_blocks(Deck& deck, int first_body, Matrix& matrix, Matrix Body::*member) {
    for (int first = 0; first < matrix.extent(0); first += 6) {
        Matrix& own = deck.bodies[first_body + first / 6].*member;
        own = Matrix(6, 6);
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j) own(i, j) = std::exchange(matrix(first + i, first + j), 0);
        }
    }
}

/// Whether a symmetric tensor is negative about some axis: then a coefficient of its characteristic polynomial is.
bool has_negative_moment(const Matrix3& inertia) {
    const auto row = [&](int i) { return Vec3{inertia[i][0], inertia[i][1], inertia[i][2]}; };
    const double trace = inertia[0][0] + inertia[1][1] + inertia[2][2];
    double minors = 0;
    for (int i = 0; i < 3; ++i) minors += cross(row((i + 1) % 3), row((i + 2) % 3))[i];
    return trace < 0 || minors < -3e-12 * square(trace) ||
           dot(row(0), cross(row(1), row(2))) < -1e-12 * trace * square(trace);
}

/// Moves what a rigid body can have from the block at `first` into `body`.
void take_rigid_mass(Body& body, Matrix& matrix, int first) {
    const auto at = [&](int i, int j) -> double& { return matrix(first + i, first + j); };
    const double mass = at(2, 2);
    if (mass <= 0) return;
    const Vec3 implied = Vec3{at(1, 5) - at(2, 4), at(2, 3) - at(0, 5), at(0, 4) - at(1, 3)} / (2 * mass);
    const Vec3 offset = body.center_of_gravity ? *body.center_of_gravity - body.reference_point : implied;
    Matrix6 rigid{};
    Matrix3 inertia{};
    for (int i = 0; i < 3; ++i) {
        Vec3 axis;
        axis[i] = 1;
        rigid[i][i] = mass;
        for (int j = 0; j < 3; ++j) {
            rigid[j][3 + i] = rigid[3 + i][j] = mass * cross(axis, offset)[j];
            rigid[3 + i][3 + j] = inertia[i][j] = (at(3 + i, 3 + j) + at(3 + j, 3 + i)) / 2;
        }
    }
    body.mass = mass;
    body.center_of_gravity = body.reference_point + offset;
    const Matrix3 central = central_inertia(inertia, mass, offset);
    body.inertia = central;
    // Rows that are all alike couple surge to heave as strongly as to itself.
    body.has_placeholders = has_negative_moment(central) || (at(0, 2) == mass && at(2, 0) == at(0, 0));
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) {
            at(i, j) -= rigid[i][j];
            if (std::abs(at(i, j)) <= printed_precision * std::sqrt(std::abs(rigid[i][i] * rigid[j][j]))) at(i, j) = 0;
        }
    }
}

}  // namespace

Matrix read_matrix(LineReader& reader, int size, std::string_view what) {
    const std::vector<double> values = reader.numbers(static_cast<std::size_t>(size) * size, what);
    Matrix matrix(size, size);
    std::ranges::copy(values, matrix.begin());
    return matrix;
}

bool is_zero(const Matrix& matrix) {
    return std::ranges::all_of(matrix, [](double value) { return value == 0; });
}

void add_mass_matrix(Deck& deck, int first_body, Matrix matrix) {
    for (int first = 0; first < matrix.extent(0); first += 6)
        take_rigid_mass(deck.bodies[first_body + first / 6], matrix, first);
    add_coupling(deck, first_body, std::move(matrix), deck.coupling_mass);
}

void add_stiffness_matrix(Deck& deck, int first_body, Matrix matrix) {
    take_own_blocks(deck, first_body, matrix, &Body::stiffness);
    add_coupling(deck, first_body, std::move(matrix), deck.coupling_stiffness);
}

void add_damping_matrix(Deck& deck, int first_body, Matrix matrix) {
    take_own_blocks(deck, first_body, matrix, &Body::damping);
    add_coupling(deck, first_body, std::move(matrix), deck.coupling_damping);
}

Matrix3 central_inertia(Matrix3 inertia, double mass, const Vec3& offset) {
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j)
            inertia[i][j] -= mass * ((i == j ? dot(offset, offset) : 0) - offset[i] * offset[j]);
    }
    return inertia;
}

Matrix turned_matrix(Matrix matrix, std::span<const double> yaw) {
    const int size = matrix.extent(0);
    for (int triple = 0; triple < size; triple += 3) {
        const double angle = yaw[triple / 6];
        for (int j = 0; j < size; ++j) turn_triple([&](int k) -> double& { return matrix(triple + k, j); }, angle);
        for (int i = 0; i < size; ++i) turn_triple([&](int k) -> double& { return matrix(i, triple + k); }, angle);
    }
    return matrix;
}

}  // namespace havelock::io::deck
