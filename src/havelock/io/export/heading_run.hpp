#pragma once

#include <vector>

namespace havelock::io {

struct WrittenHeading {
    double degrees = 0;
    int index = 0;  ///< In the results.
};

/// The headings as one ascending run that starts from −180° to 180°. HydroDyn interpolates within the run and refuses
/// what lies outside it, so a sector leaves out its widest gap, and a whole circle ends with its first heading again.
std::vector<WrittenHeading> heading_run(const std::vector<double>& headings);

}  // namespace havelock::io
