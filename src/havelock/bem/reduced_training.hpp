#pragma once

#include "havelock/bem/reduced_model.hpp"

namespace havelock::bem {

/// A model for the frequencies `omega`, which are ascending, positive and finite. Null if it does not reproduce the
/// frequencies that were solved in full to make it. `work.threads` are shared among `at_once` of those.
std::unique_ptr<ReducedModel> train_model(const Discretisation& discretisation, std::span<const double> omega,
                                          const Work& work, int at_once);

}  // namespace havelock::bem
