"""How far two sets of results lie apart."""

import math
from collections.abc import Iterator
from typing import Any

Results = dict[str, Any]


def significant(peaks: list[float]) -> list[float]:
    """Lifts the peak of a mode that is all but absent, such as the yaw of a cylinder, to 1 % of its like."""
    largest = [max(peak for i, peak in enumerate(peaks) if i % 6 // 3 == kind) for kind in (0, 1)]
    return [max(peak, 0.01 * largest[i % 6 // 3]) for i, peak in enumerate(peaks)]


def forces(results: Results, w: int) -> list[list[complex]]:
    parts = results["excitation"]
    return [list(map(complex, re, im)) for re, im in zip(parts["re"][w], parts["im"][w], strict=True)]


def differences(sweep: Results, sample: Results) -> Iterator[float]:
    modes = range(len(sweep["added_mass"][0]))
    pairs = [(sweep["omega"].index(omega), s) for s, omega in enumerate(sample["omega"])]
    for key in ("added_mass", "damping"):
        peak = significant([max(abs(matrix[i][i]) for matrix in sweep[key]) for i in modes])
        for w, s in pairs:
            own, other = sweep[key][w], sample[key][s]
            yield from (abs(own[i][j] - other[i][j]) / math.sqrt(peak[i] * peak[j]) for i in modes for j in modes)
    rows = [row for w in range(len(sweep["omega"])) for row in forces(sweep, w)]
    peak = significant([max(abs(row[i]) for row in rows) for i in modes])
    for w, s in pairs:
        for own, other in zip(forces(sweep, w), forces(sample, s), strict=True):
            yield from (abs(own[i] - other[i]) / peak[i] for i in modes)


def largest_difference(sweep: Results, sample: Results) -> float:
    """In added mass, damping or excitation at the sample's frequencies, as a share of that mode's peak in the sweep."""
    return max(value if math.isfinite(value) else math.inf for value in differences(sweep, sample))
