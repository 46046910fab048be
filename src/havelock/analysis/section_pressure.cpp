#include "havelock/analysis/sampler.hpp"

namespace havelock::analysis {
namespace {

class SectionSampler final : public Sampler {
public:
    SectionSampler(const dynamics::Structure& structure, const Results& results) {
        Digest digest;
        for (const dynamics::Piece& piece : structure.pieces) {
            weights_.insert(weights_.end(), piece.weights.begin(), piece.weights.end());
        }
        for (const bem::HullWeights& weights : weights_) digest.add(weights);
        key_ = digest.text();
        values_ = 2.0 * results.omega.size() * (results.dofs.size() + 2 * results.headings.size()) * weights_.size();
    }

    bool lacks(int /*w*/, const Record& record) const override { return record.section_key != key_; }

    void sample(const bem::Solver& solver, const bem::Work& /*work*/, Record& record) const override {
        record.section_loads = solver.pressure_loads(record.solution, weights_);
        record.section_key = key_;
    }

    double bytes() const override { return sizeof(Complex) * values_; }

private:
    std::vector<bem::HullWeights> weights_;
    std::string key_;
    double values_ = 0;
};

}  // namespace

std::unique_ptr<Sampler> section_sampler(const dynamics::Structure& structure, const Results& results) {
    if (structure.pieces.empty()) return nullptr;
    return std::make_unique<SectionSampler>(structure, results);
}

dynamics::PiecePressure section_pressure(const dynamics::Structure& structure, std::span<const Record> records) {
    const int loads = records.front().section_loads.extent(1);
    const int headings = records.front().solution.excitation.extent(0);
    const int modes = structure.mechanism.modes().size();
    if (structure.pieces.empty()) return {};
    dynamics::PiecePressure pressure{Array<Complex, 3>(records.size(), headings, loads),
                                     Array<double, 3>(records.size(), loads, modes),
                                     Array<double, 3>(records.size(), loads, modes)};
    for (int w = 0; w < std::ssize(records); ++w) {
        const bem::Solution& solution = records[w].solution;
        for (int n = 0; n < loads; ++n) {
            const dynamics::Piece& piece = structure.pieces[n / 6];
            const int i = model::ModeTable::first_rigid(piece.body) + n % 6;
            for (int h = 0; h < headings; ++h) pressure.excitation(w, h, n) = records[w].section_loads(modes + h, n);
            for (int j = 0; j < modes; ++j) {
                // A unit velocity meets iωA − B. The motions obey the reported damping, and so the pieces must add up
                // to it.
                const Complex load = records[w].section_loads(j, n);
                pressure.added_mass(w, n, j) = load.imag() / solution.omega;
                pressure.damping(w, n, j) =
                    -load.real() + piece.wetted_share * (solution.damping(i, j) - solution.pressure_damping(i, j));
            }
        }
    }
    return pressure;
}

}  // namespace havelock::analysis
