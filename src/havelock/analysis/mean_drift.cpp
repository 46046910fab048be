#include <algorithm>

#include "havelock/analysis/sampler.hpp"
#include "havelock/second_order/drift.hpp"

namespace havelock::analysis {
namespace {

constexpr int kochin_step = 5;  // degrees

class DriftSampler final : public Sampler {
public:
    DriftSampler(const dynamics::Mechanism& mechanism, const Results& results, Array<Complex, 3> motions)
        : omega_(results.omega), motions_(std::move(motions)) {
        for (int direction = 0; direction < 360; direction += kochin_step) directions_.push_back(radians(direction));
        if (mechanism.moves()) system_ = mechanism.system();
        Digest digest;
        digest.add_all(system_.mass).add_all(system_.damping).add_all(system_.stiffness).add_all(system_.free_modes);
        if (system_.basis) digest.add_all(*system_.basis);
        for (const body::TakeOff& take_off : system_.take_offs) {
            for (const auto& [mode, factor] : take_off.motion) digest.add(mode).add(factor).add(take_off.optimal);
        }
        key_ = digest.text();
        values_ = 2.0 * results.omega.size() * (results.dofs.size() + results.headings.size()) * directions_.size();
    }

    bool lacks(int w, const Record& record) const override { return record.drift_key != key(w); }

    void start(const bem::Solver& solver) override {
        calculator_ = std::make_unique<second_order::DriftCalculator>(solver);
    }

    void sample(const bem::Solver& solver, const bem::Work& work, Record& record) const override {
        const bem::Solution& solution = record.solution;
        const int w = static_cast<int>(std::ranges::find(omega_, solution.omega) - omega_.begin());
        Array<Complex, 2> rao;
        if (!motions_.empty()) {
            rao = Array<Complex, 2>(motions_.extent(1), motions_.extent(2));
            std::ranges::copy(motions_.slice(w), rao.begin());
        } else if (!system_.free_modes.empty()) {
            rao = body::solve_motions(system_, {solution.omega, solution.added_mass, solution.damping},
                                      solution.excitation)
                      .motion;
        }
        second_order::Drift drift = calculator_->compute(solution, rao, work);
        record.drift_total = std::move(drift.total);
        record.drift_bodies = std::move(drift.bodies);
        record.kochin = solver.kochin(solution, directions_);
        record.drift_methods.clear();
        for (int b = 0; b < std::ssize(solver.problem().reference_points); ++b) {
            record.drift_methods += calculator_->has_control_surface(b) ? 'c' : 'p';
        }
        record.drift_key = key(w);
    }

    void finish(std::span<const Record> records, Results& results) const override {
        const std::size_t headings = results.headings.size();
        const std::size_t modes = results.dofs.size();
        MeanDrift& drift = results.mean_drift;
        for (int direction = 0; direction < 360; direction += kochin_step) drift.kochin_directions.push_back(direction);
        drift.total = Array<double, 3>(records.size(), headings, 3);
        drift.bodies = Array<double, 3>(records.size(), headings, modes);
        drift.kochin_radiation = Array<Complex, 3>(records.size(), modes, directions_.size());
        drift.kochin_diffraction = Array<Complex, 3>(records.size(), headings, directions_.size());
        for (int w = 0; w < std::ssize(records); ++w) {
            std::ranges::copy(records[w].drift_total, drift.total.slice(w).begin());
            std::ranges::copy(records[w].drift_bodies, drift.bodies.slice(w).begin());
            const std::span<const Complex> kochin = records[w].kochin;
            std::ranges::copy(kochin.first(modes * directions_.size()), drift.kochin_radiation.slice(w).begin());
            std::ranges::copy(kochin.last(headings * directions_.size()), drift.kochin_diffraction.slice(w).begin());
        }
        if (results.rao.empty()) results.notes.emplace_back("The mean drift is that on bodies that are held fixed.");
        if (!results.further_modes.empty() && !results.rao.empty()) {
            results.warnings.push_back({"drift_further_modes",
                                        "the total mean drift includes the waves of the further modes, and so do the "
                                        "horizontal forces on a body with a control surface; but the other forces and "
                                        "the moments on each body leave out the deformation of its hull, and the drift "
                                        "in a further mode is not computed and given as zero; use the total"});
        }
        if (const std::size_t b = records.front().drift_methods.find('p'); b != std::string::npos) {
            results.notes.push_back(
                fmt::format("Body '{}' has no room for a control surface, so its mean drift comes from the pressure on "
                            "the hull, which needs fine panels at sharp edges.",
                            results.bodies[b].name));
        }
    }

    double bytes() const override { return sizeof(Complex) * values_; }

private:
    std::string key(int w) const { return motions_.empty() ? key_ : Digest().add_all(motions_.slice(w)).text(); }

    std::vector<double> omega_;
    Array<Complex, 3> motions_;
    std::vector<double> directions_;
    body::MotionSystem system_;
    std::string key_;
    double values_ = 0;
    std::unique_ptr<second_order::DriftCalculator> calculator_;
};

}  // namespace

std::unique_ptr<Sampler> drift_sampler(const Case& input, const dynamics::Mechanism& mechanism, const Results& results,
                                       const Array<Complex, 3>& motions) {
    if (!input.output.mean_drift) return nullptr;
    return std::make_unique<DriftSampler>(mechanism, results, motions);
}

}  // namespace havelock::analysis
