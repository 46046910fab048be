#include "havelock/bem/columns.hpp"

#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::bem {

Eigen::VectorXd area_scale(const mesh::Surface& surface, Form form) {
    Eigen::VectorXd scale(surface.size());
    for (int p = 0; p < surface.size(); ++p) scale[p] = std::sqrt(surface.panels[p].area);
    return form == Form::plain ? scale : scale.cwiseInverse();
}

Eigen::VectorXd scaled_norms(const Eigen::VectorXd& scale, const Columns& columns) {
    Eigen::VectorXd squares(2 * columns.rows());
    for (int i = 0; i < columns.rows(); ++i) squares[2 * i] = squares[2 * i + 1] = square(scale[i]);
    Eigen::VectorXd norms(columns.cols());
    for (int c = 0; c < norms.size(); ++c) {
        const auto parts = Eigen::VectorXd::Map(reinterpret_cast<const double*>(columns.col(c).data()), squares.size());
        norms[c] = std::max(std::sqrt(squares.dot(parts.cwiseAbs2())), least_norm);
    }
    return norms;
}

}  // namespace havelock::bem
