#include "havelock/bem/equations.hpp"
#include "havelock/green/influence.hpp"

namespace havelock::bem {
namespace {

// A mode's damping can be a thousandth of its added mass, and is still to be right to 1e-4 of its own peak.
constexpr double compression_tolerance = 2e-6;
// On a hull with thin plates, rounding can hold the residual just above the iteration's aim.
constexpr double acceptable_residual = 5e-5;

enum class Layer { single, dipole };

linear::CompressedMatrix compress(const mesh::Surface& surface, const green::Influence<float>& influence, Layer layer,
                                  const Work& work) {
    std::vector<linear::Site> sites;
    sites.reserve(surface.size());
    for (int i = 0; i < surface.size(); ++i) {
        sites.push_back({surface.panels[i].centroid, surface.panels[i].radius, static_cast<int>(surface.role(i).kind)});
    }
    const auto entries = [&](std::span<const int> rows, std::span<const int> columns, linear::MatrixView<float> out) {
        thread_local green::LayerValues<float> values;
        const auto entry = [&](int position, int row, int column) {
            if (layer == Layer::single) return values.single[position];
            return values.dipole[position] + (row == column ? static_cast<float>(mesh::traits(surface, row).jump) : 0);
        };
        if (rows.size() >= columns.size()) {
            for (int j = 0; j < out.cols(); ++j) {
                influence.column(columns[j], rows, values);
                for (int i = 0; i < out.rows(); ++i) out(i, j) = entry(i, rows[i], columns[j]);
            }
        } else {
            for (int i = 0; i < out.rows(); ++i) {
                influence.row(rows[i], columns, values);
                for (int j = 0; j < out.cols(); ++j) out(i, j) = entry(j, rows[i], columns[j]);
            }
        }
    };
    return {sites,
            std::span(sites).first(layer == Layer::single ? mesh::wetted_count(surface) : surface.size()),
            entries,
            {.tolerance = compression_tolerance, .threads = work.threads, .cancelled = work.cancelled}};
}

class CompressedEquations final : public Equations {
public:
    CompressedEquations(const mesh::Surface& surface, const green::Influence<float>& influence, const Work& work)
        : work_(work),
          single_layer_(compress(surface, influence, Layer::single, work)),
          double_layer_(compress(surface, influence, Layer::dipole, work)) {}

    Columns single_layer(Form form, const Columns& x) const override {
        return single_layer_.multiply(form, x.cast<std::complex<float>>(), work_.threads).cast<Complex>();
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        linear::Matrix<float> values = columns.cast<std::complex<float>>();
        linear::SolveReport report =
            double_layer_.solve(values, {.form = form, .threads = work_.threads, .cancelled = work_.cancelled});
        columns = values.cast<Complex>();
        report.converged = report.residual < acceptable_residual;
        return report;
    }

private:
    Work work_;
    linear::CompressedMatrix single_layer_;
    linear::CompressedMatrix double_layer_;
};

}  // namespace

std::unique_ptr<Equations> compressed_equations(const Discretisation& discretisation, double omega, const Work& work) {
    const mesh::Surface& surface = discretisation.surface();
    const green::Influence<float> influence(surface.panels, discretisation.near, omega, discretisation.problem.water);
    return std::make_unique<CompressedEquations>(surface, influence, work);
}

}  // namespace havelock::bem
