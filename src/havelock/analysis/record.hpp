#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "havelock/bem/hull_weights.hpp"
#include "havelock/bem/solution.hpp"

namespace havelock::analysis {

/// All that a run keeps of one frequency. Only the drift forces depend on the bodies' masses and moorings.
/// Each part after `solution` carries a digest of the further input that it was made for; empty if it is absent.
struct Record {
    bem::Solution solution;

    std::string probe_key;
    Array<Complex, 2> probe_potential;  ///< [problem][probe point]

    std::string field_key;
    Array<Complex, 2> hull_potential;  ///< [modes, then the field headings][hull panel]
    Array<Complex, 2> grid_potential;  ///< [modes, then the field headings][wet grid point]

    std::string drift_key;
    std::string drift_methods;      ///< For each body: 'c' for a control surface, 'p' for pressure integration.
    Array<double, 2> drift_total;   ///< [heading][surge, sway, yaw]
    Array<double, 2> drift_bodies;  ///< [heading][mode]
    Array<Complex, 2> kochin;       ///< [problem][direction]

    std::string section_key;
    Array<Complex, 2> section_loads;  ///< [problem][6 · section + component], on the piece beyond each section
};

/// In this machine's byte order.
std::string encode(const Record& record);

/// Nothing if the bytes are cut short or of another format.
std::optional<Record> decode(std::string_view bytes);

/// Collects input, and gives a SHA-1 digest of it.
class Digest {
public:
    Digest& add(std::string_view text) { return add_bytes(text.data(), text.size()); }
    Digest& add(double value) { return add_bytes(&value, sizeof value); }
    Digest& add(const bem::HullWeights& weights) {
        return add_all(weights.panels).add_all(weights.means).add_all(weights.moments).add_all(weights.values);
    }
    /// The values must have no padding.
    template <class Range>
    Digest& add_all(const Range& values) {
        return add_bytes(values.data(), values.size() * sizeof(*values.data()));
    }

    std::string text() const;

private:
    Digest& add_bytes(const void* data, std::size_t size);

    std::string bytes_;
};

}  // namespace havelock::analysis
