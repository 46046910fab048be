"""Draws docs/images/design-waves.svg from Havelock's own results.

PYTHONPATH=build/python python scripts/design_wave_chart.py
"""

import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

import havelock
from havelock.loads import Pile, pile_loads
from havelock.waves import Theory, Wave

PERIOD = 10.0
UNIT = 9.80665 * PERIOD**2
TOLERANCE = 0.02
# From the least to the most preferred, since each is painted over those before it.
COLOURS: dict[Theory, str] = {
    "cnoidal": "#f6d7a7",
    "stokes5": "#9ecae1",
    "stokes3": "#b9dbed",
    "stokes2": "#d6e9f5",
    "linear": "#f2f8fc",
}


def measures(theory: Theory, height: float, depth: float) -> NDArray[np.float64]:
    """Length, crest height, and velocity at the crest."""
    try:
        wave = Wave(theory=theory, height=height, period=PERIOD, depth=depth)
    except havelock.InputError:
        return np.zeros(3)
    return np.array([wave.length, wave.crest, wave.flow(0, wave.crest).u])


def limiting_height(depth: float) -> float:
    return Wave(theory="linear", height=1e-3, period=PERIOD, depth=depth).limiting_height


def draw_theories(axes: Axes) -> None:
    depths = UNIT * np.geomspace(5e-4, 0.2, 64)
    limits = np.array([limiting_height(depth) for depth in depths])
    heights = np.outer(limits, np.geomspace(1e-3, 0.95, 72))
    x, y = np.broadcast_arrays(depths[:, None] / UNIT, heights / UNIT)

    def survey(theory: Theory) -> NDArray[np.float64]:
        return np.array([[measures(theory, h, d) for h in row] for row, d in zip(heights, depths, strict=True)])

    exact = survey("stream")
    axes.fill_between(x[:, 0], 1e-6, limits / UNIT, color="#c7e3c0", linewidth=0)
    for theory, colour in COLOURS.items():
        error = np.log(abs(survey(theory) / exact - 1).max(axis=-1) + 1e-12)
        # A theory counts only up to the first height at which it fails.
        error = np.maximum.accumulate(error, axis=1)
        axes.contourf(x, y, error, [-99, np.log(TOLERANCE)], colors=[colour])
    ursell = heights * exact[..., 0] ** 2 / depths[:, None] ** 3
    axes.contour(x, y, ursell, [26], colors="0.35", linestyles="dashed", linewidths=0.9)
    axes.plot(x[:, 0], limits / UNIT, color="black", linewidth=1.4)
    labels = {
        "linear": (0.05, 1.2e-4),
        "Stokes 2": (0.08, 2.2e-3),
        "Stokes 3": (0.1, 0.0098),
        "Stokes 5": (0.1, 0.0168),
        "cnoidal": (1.6e-3, 2.2e-4),
        "stream function": (0.0075, 0.0042),
        "breaking": (2e-3, 0.008),
        "Ursell number 26": (0.0026, 8e-5),
    }
    for text, place in labels.items():
        axes.text(
            *place,
            text,
            ha="center",
            va="center",
            rotation={"stream function": 38, "Ursell number 26": 58}.get(text, 0),
        )
    axes.set(xlim=(5e-4, 0.2), ylim=(3e-5, 0.05), xlabel="depth, d / gT²", ylabel="height, H / gT²")
    axes.set_title(f"The simplest theory within {TOLERANCE:.0%} of the stream function".replace("%", " %"), fontsize=11)


def drag_over_inertia(height: float, diameter: float, depth: float) -> float:
    wave = Wave(theory="linear", stretching="none", height=height, period=PERIOD, depth=depth)
    found = pile_loads(wave, Pile(diameter))
    return float(found.drag[:, 0].max() / (found.force - found.drag)[:, 0].max())


def draw_load_methods(axes: Axes) -> None:
    length = Wave(theory="linear", height=1e-3, period=PERIOD, depth=UNIT).length
    widths = np.geomspace(2e-4, 1, 7)
    # The ratio grows in proportion to H/D, whatever the size of the pile.
    slope = drag_over_inertia(1.0, 1.0, UNIT)
    breaking = limiting_height(UNIT) / (widths * length)
    for top, colour in ((1e3, "#f6d7a7"), (4 / slope, "#c7e3c0"), (0.25 / slope, "#d6e9f5")):
        axes.fill_between([2e-4, 0.2], 1e-3, top, color=colour, linewidth=0)
    axes.fill_between([0.2, 1], 1e-3, 1e3, color="#9ecae1", linewidth=0)
    axes.fill_between(widths, breaking, 1e3, color="white", linewidth=0)
    axes.plot(widths, breaking, color="black", linewidth=1.4)
    labels = {
        "Morison:\ndrag over\n4 × inertia": (2.2e-4, 105),
        "Morison: drag and inertia": (3e-4, 10),
        "Morison: drag under ¼ of inertia": (6e-4, 0.3),
        "MacCamy-\nFuchs, or\nhavelock run": (0.21, 0.06),
        "breaking": (0.06, 12),
    }
    for text, place in labels.items():
        axes.text(*place, text, va="center", fontsize=9)
    axes.set(xlim=(2e-4, 1), ylim=(0.02, 1e3), xlabel="diameter, D / L", ylabel="height, H / D")
    axes.set_title("The load on a pile in deep water, with Cd = 1 and Cm = 2", fontsize=11)


def main() -> None:
    warnings.simplefilter("ignore", havelock.HavelockWarning)
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "havelock", "font.size": 10})
    figure, (left, right) = plt.subplots(1, 2, figsize=(11, 5), layout="constrained")
    for axes in (left, right):
        axes.set(xscale="log", yscale="log")
    draw_theories(left)
    draw_load_methods(right)
    figure.savefig(
        Path(__file__).resolve().parents[1] / "docs/images/design-waves.svg", metadata={"Date": None, "Creator": None}
    )


if __name__ == "__main__":
    main()
