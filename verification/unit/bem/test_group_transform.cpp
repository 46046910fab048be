#include <catch2/catch.hpp>

#include "havelock/bem/group_transform.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::bem {

TEMPLATE_TEST_CASE("The fast transform of a group is the product with its representations", "", float, double) {
    using Real = TestType;
    const int rotations = GENERATE(1, 2, 3, 7, 8, 9, 10, 12, 25, 48, 97, 126, 160);
    const GroupTransform transform({.rotations = rotations, .mirror = GENERATE(false, true)});
    const Columns& entries = transform.entries();
    const Columns given = Columns::Random(GENERATE(1, 5, 19), entries.rows());
    const auto miss = [&](const GroupTransform::Result<Real>& found, const Columns& square) {
        const Columns exact = linear::multiply<double>(given, Form::plain, square, 1);
        return (found.values.template cast<Complex>() - exact).norm() / exact.norm();
    };
    CAPTURE(rotations, entries.rows(), given.rows());
    const double limit = 40 * std::numeric_limits<Real>::epsilon();
    const linear::Matrix<Real> values = given.cast<std::complex<Real>>();
    GroupTransform::Result<Real> found;
    transform.forward<Real>(values, Form::plain, found);
    CHECK(miss(found, entries.conjugate()) < limit);
    transform.backward<Real>(values, Form::plain, found);
    CHECK(miss(found, entries.transpose()) < limit);
}

}  // namespace havelock::bem
