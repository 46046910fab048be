#pragma once

namespace havelock::bem {

enum class Formulation { source, potential };

/// `automatic` works in single precision, and repeats a frequency in double if its residual is not met.
enum class Precision { automatic, double_only };

/// How the panel equations are stored and solved. `automatic` chooses by size, memory and the number of frequencies.
enum class Method { automatic, lu, iteration, compressed, reduced };

}  // namespace havelock::bem
