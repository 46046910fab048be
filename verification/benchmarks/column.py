"""Error against time on a floating cylinder whose coefficients are known from a series."""

import math
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hulls import write_floater
from measure import Case, run_capytaine, run_havelock

RADIUS, DRAFT, DEPTH = 8.0, 10.0, 40.0
OMEGA = [0.3, 0.5, 0.7, 0.9, 1.1, 1.4]  # below the first irregular frequency, so that neither solver needs a lid
DENSITY, GRAVITY = 1025.0, 9.80665  # as in the series


@dataclass(frozen=True)
class Point:
    solver: str
    panels: int
    seconds: float
    error: float
    label: str = ""


def worst_error(results: dict[str, Any], exact: Path) -> float:
    """Of the added mass, damping and force in surge, heave and pitch, over that curve's peak. `exact` is WAMIT's."""
    curves: dict[tuple[str, int], list[tuple[float, float]]] = {}
    for suffix in (".1", ".3"):
        for line in exact.with_suffix(suffix).read_text().splitlines():
            period, first, mode, value, second, *_ = map(float, line.split())
            omega, i = round(2 * math.pi / period, 4), int(mode) - 1
            if omega not in OMEGA or (suffix == ".1" and first != mode):
                continue
            w = OMEGA.index(omega)
            if suffix == ".1":
                curves.setdefault(("A", i), []).append((results["added_mass"][w][i][i] / DENSITY, value))
                curves.setdefault(("B", i), []).append((results["damping"][w][i][i] / DENSITY, second * omega))
            else:
                force = math.hypot(*(results["excitation"][part][w][0][i] for part in ("re", "im")))
                curves.setdefault(("X", i), []).append((force / (DENSITY * GRAVITY), value))
    return max(max(abs(a - b) for a, b in curve) / max(abs(b) for _, b in curve) for curve in curves.values())


def measure_column(program: Path, folder: Path, quick: bool) -> Iterator[Point]:
    """On one thread. Capytaine's time is that of its solving alone."""
    exact = Path(os.environ.get("HAVELOCK_REFERENCE_DIR", ""), "columns", "cylinder.1").resolve()
    if not exact.is_file():
        raise SystemExit(f"There is no {exact}; set HAVELOCK_REFERENCE_DIR to the folder of reference cases.")
    for around in (16, 24) if quick else (16, 24, 40, 64, 128):
        case = Case(
            "column",
            write_floater(folder / "column.gdf", around, RADIUS, DRAFT),
            DEPTH,
            OMEGA,
            lid=False,
            sweep=False,
            gravity=GRAVITY,
        )
        runs = {"Havelock, uniform mesh, by panels": run_havelock(program, case, "auto", 1)}
        if around <= 40:
            runs["Capytaine, the same meshes"] = run_capytaine(case, OMEGA, 1)
        for solver, run in runs.items():
            yield Point(solver, around**2 // 2, run.cpu * len(OMEGA), worst_error(run.results, exact))

    solid = Case("solid", exact.with_suffix(".geo"), DEPTH, OMEGA, sweep=False, gravity=GRAVITY)
    for tolerance in (None,) if quick else (None, 0.0003):
        run = run_havelock(program, solid, "auto", 1, tolerance)
        panels, error = max(run.results["accuracy"]["panels"]), worst_error(run.results, exact)
        label = "default" if tolerance is None else f"{100 * tolerance:g} %"
        yield Point("Havelock, from the solid, by tolerance", panels, run.cpu * len(OMEGA), error, label)


def plot_column(points: list[Point], file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.6), layout="constrained")
    axes = figure.subplots()
    for solver, marker in zip(dict.fromkeys(point.solver for point in points), "osD", strict=False):
        own = [point for point in points if point.solver == solver]
        axes.loglog([p.seconds for p in own], [100 * p.error for p in own], marker=marker, label=solver)
    for point in points:
        label = point.label or f"{point.panels:,}"
        axes.annotate(label, (point.seconds, 100 * point.error), (5, 4), textcoords="offset points", fontsize=7)
    axes.margins(0.09)
    axes.set(xlabel=f"Processor time for {len(OMEGA)} frequencies, s", ylabel="Worst error, % of peak")
    axes.grid(alpha=0.3)
    axes.legend(fontsize=8)
    figure.savefig(file, dpi=110)
    print(f"\nThe plot is {file}.")
