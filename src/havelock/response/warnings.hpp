#pragma once

#include <string>

#include "havelock/response/energy.hpp"
#include "havelock/response/sea_model.hpp"

namespace havelock::response {

struct SeaFinding {
    Warning warning;
    int sea = 0;          ///< Which of the seas it is about.
    double severity = 0;  ///< Among those of its code.
};
using SeaFindings = std::vector<SeaFinding>;

/// Adds one warning for each code: the worst, with how many there were.
void add_worst(const SeaFindings& findings, Warnings& warnings);

/// Warns where what was solved does not suffice for a sea.
class SeaWarner {
public:
    /// `subject` opens each message.
    SeaWarner(const SeaModel& model, std::string subject, SeaFindings& findings)
        : model_(model), subject_(std::move(subject)), findings_(findings) {}

    void check_frequencies(const sea::SeaState& sea) const;
    void check_headings(const SeaEnergy& energy) const;
    void check_resonances(const SeaStateResults& result) const;
    void check_convergence(bool converged) const;
    void check_drift(const sea::SeaState& sea, const Linearised& state, const SeaStateResults& result) const;
    void warn(const char* code, double severity, const std::string& message) const;

private:
    void check_drift_resonance(const sea::SeaState& sea, const Linearised& state) const;
    void check_drift_tail(const sea::SeaState& sea, const SeaStateResults& result) const;

    const SeaModel& model_;
    std::string subject_;
    SeaFindings& findings_;
};

/// The greatest share of the wave variance that may lie outside the solved frequencies without a warning.
inline constexpr double tolerated_missing_variance = 0.05;

}  // namespace havelock::response
