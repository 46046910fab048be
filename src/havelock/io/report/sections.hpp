#pragma once

#include <string>
#include <vector>

#include "havelock/analysis/converge.hpp"
#include "havelock/model/results.hpp"

/// Each gives the HTML of one part of the report, or nothing if the results have nothing for it.
namespace havelock::io::html {

/// Warnings, self-checks and notes.
std::string findings_section(const Warnings& warnings, const std::vector<Check>& checks,
                             const std::vector<std::string>& notes);
std::string model_section(const Results& results);
std::string hull_section(const Results& results);
std::string hydrostatics_section(const Results& results);
std::string natural_periods_section(const Results& results);
std::string mooring_section(const Results& results);
/// A table for `sea_sections`.
std::string sea_line_listing(const SeaStateResults& state);
std::string joints_section(const Results& results);
std::string sections_section(const Results& results);
/// Viscous drag, the sea states and the long term.
std::string sea_sections(const Results& results);
std::string sea_power_section(const SeaResults& sea);
std::string study_section(const Convergence& study);
std::string conventions_section();

/// The controls, and a section of plots for each variable over frequency.
std::string plot_sections(const Results& results);
std::string plot_sections(const Convergence& study);

}  // namespace havelock::io::html
