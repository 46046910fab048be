#pragma once

#include <string>

namespace havelock {
struct Convergence;
struct Results;
}  // namespace havelock

namespace havelock::io {

/// The text of report.html: one page that needs no other file and no network.
std::string report_html(const Results& results);

/// The same for a convergence study: the extrapolated values with error bars, beside those of each mesh.
std::string report_html(const Convergence& study);

}  // namespace havelock::io
