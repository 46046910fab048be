#pragma once

#include <memory>
#include <span>

#include "havelock/analysis/record.hpp"
#include "havelock/bem/solver.hpp"
#include "havelock/dynamics/structure.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock::analysis {

/// An output that needs the potentials, which are too large to keep for every frequency: it takes its part of each
/// record while they are at hand, and later turns those parts into results.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// Whether the record of frequency `w` lacks this part, or holds one that was made for other input.
    virtual bool lacks(int w, const Record& record) const = 0;
    /// Called once before any `sample`.
    virtual void start(const bem::Solver& /*solver*/) {}
    /// Called from several threads at a time. `record.solution` has its potentials.
    virtual void sample(const bem::Solver& solver, const bem::Work& work, Record& record) const = 0;
    /// `results` has its coefficients and motions, and there is a record for each of its frequencies.
    virtual void finish(std::span<const Record> /*records*/, Results& /*results*/) const {}
    /// Memory that its parts and its results take, for all frequencies together.
    virtual double bytes() const = 0;
};

// Each gives null if the case asks for none. `results` has its axes, surface, bodies and equation of motion.
std::unique_ptr<Sampler> field_sampler(const Case& input, const Results& results);
/// It gives the case's probes, and after them those of the air gaps.
std::unique_ptr<Sampler> probe_sampler(const Case& input, const Results& results);
/// With `motions`, [w][h][i], the bodies move by those and not as the sampled mesh would have them.
std::unique_ptr<Sampler> drift_sampler(const Case& input, const dynamics::Mechanism& mechanism, const Results& results,
                                       const Array<Complex, 3>& motions = {});
std::unique_ptr<Sampler> section_sampler(const dynamics::Structure& structure, const Results& results);

/// The numbers of the frequencies that get fields, ascending.
std::vector<int> field_frequencies(const Case& input, const Results& results);

/// What `section_sampler` took, which is needed before the motions.
dynamics::PiecePressure section_pressure(const dynamics::Structure& structure, std::span<const Record> records);

}  // namespace havelock::analysis
