#include "havelock/bem/equations.hpp"

namespace havelock::bem {
namespace {

// On a hull with thin plates, rounding can hold the residual just above the iteration's aim.
constexpr double acceptable_residual = 5e-5;

template <class Scalar>
CompressedLayers<Scalar> wave_layers(const Discretisation& discretisation, double omega, const Work& work) {
    return compress_layers<Scalar>(discretisation.entries(omega, green::Terms::wave), work);
}

class CompressedEquations final : public Equations {
public:
    CompressedEquations(const Discretisation& discretisation, double omega, const Work& work)
        : work_(work),
          rankine_(discretisation.rankine(work)),
          wave_(wave_layers<std::complex<float>>(discretisation, omega, work)) {}

    Columns single_layer(Form form, const Columns& x) const override {
        const linear::Matrix<float> values = x.cast<std::complex<float>>();
        return (rankine_.single.multiply(form, values, work_.threads) +
                wave_.single.multiply(form, values, work_.threads))
            .cast<Complex>();
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        linear::Matrix<float> values = columns.cast<std::complex<float>>();
        const linear::SolveOptions options{.form = form, .threads = work_.threads, .cancelled = work_.cancelled};
        linear::SolveReport report = rankine_.dipole.solve(values, options, &wave_.dipole);
        columns = values.cast<Complex>();
        report.converged = report.residual < acceptable_residual;
        return report;
    }

private:
    Work work_;
    const CompressedLayers<float>& rankine_;
    CompressedLayers<std::complex<float>> wave_;
};

LayerPair<Columns> products(const CompressedLayers<float>& layers, const Columns& x, int threads) {
    const linear::Matrix<float> values = x.cast<std::complex<float>>();
    return {layers.single.multiply(Form::transposed, values, threads).cast<Complex>(),
            layers.dipole.multiply(Form::transposed, values, threads).cast<Complex>()};
}

}  // namespace

std::unique_ptr<Equations> compressed_equations(const Discretisation& discretisation, double omega, const Work& work) {
    return std::make_unique<CompressedEquations>(discretisation, omega, work);
}

RealLayers compressed_real_layers(const Discretisation& discretisation, double omega, const Work& work) {
    return [layers = std::make_shared<CompressedLayers<float>>(wave_layers<float>(discretisation, omega, work)),
            threads = work.threads](const Columns& x) { return products(*layers, x, threads); };
}

RealLayers rankine_layers(const CompressedLayers<float>& rankine, const Work& work) {
    return [&rankine, threads = work.threads](const Columns& x) { return products(rankine, x, threads); };
}

}  // namespace havelock::bem
