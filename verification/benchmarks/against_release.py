"""Today's build against release 0.1.0, as whole processes."""

from dataclasses import dataclass, replace
from pathlib import Path

from agreement import largest_difference
from measure import Case, run_havelock


@dataclass(frozen=True)
class Race:
    title: str
    case: Case
    symmetry: str = "auto"
    samples: int = 0  # of the frequencies, for the release; 0: all
    tolerance: str | None = "none"  # of today's build; None: its default


def run_race(race: Race, program: Path, release: Path, threads: int) -> list[str]:
    """The cells of a row. Two runs of the release differ by the sample alone, which gives its cost per frequency."""
    omega = race.case.omega
    own = run_havelock(program, race.case, race.symmetry, threads, race.tolerance)

    def time_release(frequencies: list[float]) -> tuple[float, float, float, float]:
        old = run_havelock(release, replace(race.case, omega=sorted(frequencies)), race.symmetry, threads, None)
        count = len(frequencies)
        return old.seconds * count, old.cpu * count, old.megabytes, largest_difference(own.results, old.results)

    if 0 < race.samples < len(omega) // 3:
        sample = [omega[(2 * i + 1) * len(omega) // (2 * race.samples)] for i in range(race.samples)]
        rest = [value for value in omega if value not in sample]
        base = [rest[tenths * len(rest) // 10] for tenths in (2, 3, 4)]
        first, second = time_release(base), time_release(base + sample)
        scale = (len(omega) - len(base)) / race.samples
        wall, cpu = (first[i] + scale * (second[i] - first[i]) for i in (0, 1))
        megabytes, difference = second[2:]
    else:
        wall, cpu, megabytes, difference = time_release(omega)
    own_wall, own_cpu = own.seconds * len(omega), own.cpu * len(omega)
    return [
        race.title,
        f"{wall:.3g}",
        f"{own_wall:.3g}",
        f"{wall / own_wall:.1f}",
        f"{cpu / own_cpu:.1f}",
        f"{megabytes:.0f}",
        f"{own.megabytes:.0f}",
        f"{100 * difference:.3f}",
    ]
