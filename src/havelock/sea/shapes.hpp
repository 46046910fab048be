#pragma once

#include "havelock/sea/curve.hpp"

namespace havelock::sea {

/// Throws `InputError` unless `parameters` hold what their shape needs, in range, and nothing that it would ignore.
void validate(const SpectrumParameters& parameters, const Water& water);

/// The density that valid `parameters` describe.
Curve spectral_curve(const SpectrumParameters& parameters, const Water& water);

/// The number of the periods that are given.
int periods_given(const SpectrumParameters& parameters);

}  // namespace havelock::sea
