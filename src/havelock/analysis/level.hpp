#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "havelock/analysis/record.hpp"
#include "havelock/dynamics/structure.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::analysis {

/// One of the meshes of a run, and what has been solved on it.
class Level {
public:
    /// Throws `InputError` if the mesh cannot be solved.
    Level(Case given, double its_refinement);

    /// The results as far as they are known before solving, but without frequencies.
    const Results& frame();
    const dynamics::Structure& structure();

    /// The solved frequencies, ascending and without the limits.
    std::vector<double> frequencies() const;
    /// The places in `omega` of those that are solved.
    std::vector<int> solved_among(std::span<const double> omega) const;
    std::vector<Record> records_at(std::span<const double> omega) const;
    /// A part of the records as [w][a][b], with zero where it was not solved. Empty if a record lacks it.
    template <class T, class Part>
    Array<T, 3> stacked(std::span<const double> omega, Part part) const;

    /// What it costs to set up and solve so many frequencies, in evaluations of the Green function. It depends on
    /// neither the machine nor the threads, so that every run of a case solves the same meshes.
    double work(std::size_t count) const;
    /// How many frequencies that much work pays for.
    int affordable(double budget) const;
    bool fits_in_memory() const;

    const Case input;
    const double refinement;
    const Prepared prepared;
    const int panels;                  ///< Wetted.
    std::map<double, Record> records;  ///< By frequency, the limits included.

private:
    Results frame_;
    std::optional<dynamics::Structure> structure_;
};

/// The work of one frequency on so many panels, with a symmetry of that order.
double frequency_work(double panels, double order);

template <class T, class Part>
Array<T, 3> Level::stacked(std::span<const double> omega, Part part) const {
    Array<T, 3> all;
    for (const int w : solved_among(omega)) {
        const Array<T, 2>& values = part(records.at(omega[w]));
        if (all.empty()) all = Array<T, 3>(omega.size(), values.extent(0), values.extent(1));
        if (values.empty() || values.size() != all.slice(w).size()) return {};
        std::ranges::copy(values, all.slice(w).begin());
    }
    return all;
}

/// For `Level::stacked`: a member of a record's solution, or of the record itself.
template <class T>
auto part(Array<T, 2> bem::Solution::*member) {
    return [member](auto& record) -> auto& { return record.solution.*member; };
}
template <class T>
auto part(Array<T, 2> Record::*member) {
    return [member](auto& record) -> auto& { return record.*member; };
}

/// Sets the frequencies of `results`, and its coefficients, from a record for each.
void add_coefficients(std::span<const Record> waves, Results& results);

}  // namespace havelock::analysis
