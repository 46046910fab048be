"""How far a results.json lies from reference files in WAMIT's format.

An error is the largest difference over the case's frequencies and headings, in percent of the peak of the reference
curve. A coupling term is measured against the geometric mean of its two modes' peaks. A mode whose peak is under a
thousandth of the largest of its kind on the same body, such as yaw of a cylinder, is left out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Values = NDArray[Any]
Results = dict[str, Any]

FORMULATIONS = ("source", "potential")
STIFFNESS_LIMIT = 0.5
LIMIT_PERIODS = {"added_mass_zero": -1.0, "added_mass_infinite": 0.0}  # as the files mark them


@dataclass(frozen=True)
class ReferenceCase:
    folder: str
    solver: str
    radiation_limit: float
    excitation_limit: float = 1.5
    modes: tuple[int, ...] | None = None  # from 0; all if None
    deep_limits: bool = False  # The file's rows for ω = 0 and ∞ are those of deep water, whatever the depth.

    def limit(self, quantity: str) -> float:
        special = {"excitation": self.excitation_limit, "heave_stiffness": STIFFNESS_LIMIT}
        return special.get(quantity, self.radiation_limit)


CASES = (
    ReferenceCase("volturnus", "WAMIT", 0.5),
    ReferenceCase("cylinder", "WAMIT", 0.5),
    ReferenceCase("ellipsoid", "WAMIT", 0.5),
    # WAMIT was given walls with no water between them, and its horizontal modes break reciprocity.
    ReferenceCase("rm3", "WAMIT", 1.5, modes=(2, 8)),
    # At the lowest frequencies its added mass in surge tends to 2.66 m³; its row for ω = 0 has deep water's 2.52 m³.
    ReferenceCase("moonpool", "HAMS", 2.0, deep_limits=True),
)


def read_table(path: Path, columns: int) -> Values:
    """The lines that start with a number, padded with zeros."""
    lines = (line.split() for line in path.read_text(encoding="latin-1").splitlines())
    rows = [words + ["0"] * (columns - len(words)) for words in lines if words and words[0][-1].isdigit()]
    return np.array(rows, dtype=float)


class Reference:
    """The files `stem`.1, .3, .4 and .hst, in the units and phase convention of `results`."""

    def __init__(self, stem: Path, results: Results) -> None:
        self.stem = stem
        self.radiation_rows = read_table(stem.with_suffix(".1"), 5)
        self.excitation_rows = read_table(stem.with_suffix(".3"), 7)
        self.modes = len(results["dofs"])
        self.density = results["water"]["density"]
        self.weight = self.density * results["water"]["gravity"]

    def frequencies(self) -> Values:
        return np.asarray(np.sort(2 * np.pi / np.unique(self.excitation_rows[:, 0])))

    def _matrix(self, period: float, column: int) -> Values:
        rows = self.radiation_rows[np.isclose(self.radiation_rows[:, 0], period, rtol=1e-4, atol=0)]
        if not rows.size:
            raise LookupError(f"the reference has no period of {period:g} s")
        matrix = np.zeros((self.modes, self.modes))
        matrix[rows[:, 1].astype(int) - 1, rows[:, 2].astype(int) - 1] = self.density * rows[:, column]
        return matrix

    def limit(self, quantity: str) -> Values:
        return self._matrix(LIMIT_PERIODS[quantity], 3)

    def added_mass(self, omega: Values) -> Values:
        return np.array([self._matrix(2 * np.pi / w, 3) for w in omega])

    def damping(self, omega: Values) -> Values:
        return np.array([w * self._matrix(2 * np.pi / w, 4) for w in omega])

    def _amplitudes(self, table: Values, omega: Values, headings: list[float]) -> Values:
        values = np.full((len(omega), len(headings), self.modes), np.nan, dtype=complex)
        for w, frequency in enumerate(omega):
            at_period = table[np.isclose(table[:, 0] * frequency, 2 * np.pi, rtol=1e-4)]
            for h, heading in enumerate(headings):
                rows = at_period[(at_period[:, 1] - heading) % 360 == 0]
                # WAMIT's time dependence is exp(+iωt).
                values[w, h, rows[:, 2].astype(int) - 1] = rows[:, 5] - 1j * rows[:, 6]
        return values

    def excitation(self, omega: Values, headings: list[float]) -> Values:
        return np.asarray(self.weight * self._amplitudes(self.excitation_rows, omega, headings))

    def motions(self, omega: Values, headings: list[float]) -> Values:
        return self._amplitudes(read_table(self.stem.with_suffix(".4"), 7), omega, headings)

    def stiffness(self) -> Values:
        rows = read_table(self.stem.with_suffix(".hst"), 3)
        matrix = np.zeros((self.modes, self.modes))
        matrix[rows[:, 0].astype(int) - 1, rows[:, 1].astype(int) - 1] = self.weight * rows[:, 2]
        return matrix


def complex_values(parts: dict[str, Any]) -> Values:
    return np.asarray(np.array(parts["re"]) + 1j * np.array(parts["im"]))


def felt_modes(peaks: Values, modes: list[int]) -> list[int]:
    return [i for i in modes if not peaks[i] <= 1e-3 * max(peaks[j] for j in modes if j // 3 == i // 3)]


def matrix_error(ours: Values, theirs: Values, modes: list[int]) -> float:
    peaks = np.abs(np.diagonal(theirs, axis1=1, axis2=2)).max(axis=0)
    kept = felt_modes(peaks, modes)
    difference = np.abs(ours - theirs).max(axis=0)[np.ix_(kept, kept)]
    return float(100 * (difference / np.sqrt(np.outer(peaks[kept], peaks[kept]))).max())


def force_error(ours: Values, theirs: Values, modes: list[int]) -> float:
    peaks = np.abs(theirs).max(axis=(0, 1))
    kept = felt_modes(peaks, modes)
    return float(100 * (np.abs(ours - theirs).max(axis=(0, 1))[kept] / peaks[kept]).max())


def errors(case: ReferenceCase, solve: Callable[..., Results], data: Path) -> dict[str, float]:
    """In percent, by quantity. A NaN anywhere gives NaN, which passes no limit.

    `solve(case_file, *arguments)` gives the results of `havelock run`.
    """
    arguments = [data / case.folder / "case.toml", "--set", "output.formats=[]"]
    results = solve(*arguments)
    limits = solve(*arguments, "--set", "water.depth=inf") if case.deep_limits else results
    reference = Reference(data / case.folder / "expected", results)
    omega = np.array(results["omega"])
    modes = list(case.modes or range(reference.modes))
    found = {
        "added_mass": matrix_error(np.array(results["added_mass"]), reference.added_mass(omega), modes),
        "damping": matrix_error(np.array(results["damping"]), reference.damping(omega), modes),
    }
    for quantity in LIMIT_PERIODS:
        # In finite depth, only surge and sway have a limit at zero frequency that all programs agree on.
        horizontal_only = quantity == "added_mass_zero" and limits["water"]["depth"] is not None
        kept = [i for i in modes if i % 6 < 2 or not horizontal_only]
        found[quantity] = matrix_error(np.array([limits[quantity]]), reference.limit(quantity)[np.newaxis], kept)
    forces = reference.excitation(omega, results["headings"])
    found["excitation"] = force_error(complex_values(results["excitation"]), forces, modes)
    stiffness = reference.stiffness().diagonal()[2::6]
    ours = np.array([body["buoyancy_stiffness"][2][2] for body in results["bodies"]])
    found["heave_stiffness"] = float(100 * np.abs(ours - stiffness).max() / stiffness.max())
    return found
