"""The reference cases with further modes and hinges: how each is set up, and its errors in percent of a curve's peak.

HAVELOCK_REFERENCE_DIR=DATA python -m verification.reference.structures
"""

import os
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.polynomial import Polynomial

from verification.reference.agreement import (
    FORMULATIONS,
    Reference,
    Results,
    Values,
    complex_values,
    force_error,
    matrix_error,
    read_table,
)
from verification.reference.tabulate import solve as run_program

Solve = Callable[..., Results]
# For each comparison, the error and its limit.
Errors = dict[str, tuple[float, float]]
QUIET = ("--set", "output.formats=[]")


def extended(folder: Path, scratch: Path, more: str) -> Path:
    """The folder's case, whose last table is a body, with `more` after it."""
    text = (folder / "case.toml").read_text(encoding="utf-8").replace('mesh = "', f'mesh = "{folder}/')
    (scratch / "case.toml").write_text(f"{text}\n{more}", encoding="utf-8")
    return scratch / "case.toml"


def vertical_mode(scratch: Path, number: int, x: Values, w: Values, more: str = "") -> str:
    rows = "".join(f"{a},0,0,0,0,{b}\n" for a, b in zip(x, w, strict=True))
    (scratch / f"mode{number}.csv").write_text(f"x,y,z,ux,uy,uz\n{rows}", encoding="utf-8")
    return f'[[body.mode]]\nname = "mode{number}"\nfile = "mode{number}.csv"\n{more}'


def compare(results: Results, stem: Path, modes: list[int], limits: tuple[float, float]) -> Errors:
    reference = Reference(stem, results)
    omega, headings = np.array(results["omega"]), results["headings"]
    errors = {
        "added mass": (matrix_error(np.array(results["added_mass"]), reference.added_mass(omega), modes), limits[0]),
        "damping": (matrix_error(np.array(results["damping"]), reference.damping(omega), modes), limits[0]),
        "excitation": (
            force_error(complex_values(results["excitation"]), reference.excitation(omega, headings), modes),
            limits[1],
        ),
    }
    if stem.with_suffix(".4").exists():
        errors["motions"] = (
            force_error(complex_values(results["rao"]), reference.motions(omega, headings), modes),
            limits[1],
        )
    return errors


def flexible_barge(solve: Solve, data: Path, scratch: Path) -> Errors:
    folder = data / "flexible_barge"
    rows = [line.split() for line in (folder / "barge.frc").read_text(encoding="utf-8").splitlines()]
    mass, stiffness = (
        np.array([row for row in rows if len(row) == 10], dtype=float).reshape(2, 10, 10).diagonal(0, 1, 2)
    )
    table = np.loadtxt(folder / "modes.txt")
    more = f"mass = {mass[0]}\ncenter_of_gravity = [0, 0, 0]\ninertia = {np.diag(mass[3:6]).tolist()}\n"
    for i in range(6, 10):
        structure = f"mass = {mass[i]}\nstiffness = {stiffness[i]}\n"
        more += vertical_mode(scratch, i + 1, 80 * (table[:, 0] - 0.5), table[:, i - 5], structure)
    results = solve(extended(folder, scratch, more), *QUIET)
    errors = compare(results, folder / "expected", [0, 1, 2, 4, 5, 6, 7, 8, 9], (1, 1))
    reference, omega = Reference(folder / "expected", results), np.array(results["omega"])
    errors["roll"] = (
        max(
            matrix_error(np.array(results["added_mass"]), reference.added_mass(omega), [1, 3]),
            matrix_error(np.array(results["damping"]), reference.damping(omega), [1, 3]),
        ),
        2,
    )
    errors["restoring"] = (
        matrix_error(
            np.array([results["hydrostatic_stiffness"]]), reference.stiffness()[np.newaxis], [2, 3, 4, 6, 7, 8, 9]
        ),
        1,
    )
    return errors


def beam_modes(solve: Solve, data: Path, scratch: Path) -> Errors:
    folder = data / "flexible_barge"
    more = ""
    for n, root in enumerate((2.36502, 3.92660, 5.49780, 7.06858, 8.63938, 10.21018, 11.78097, 13.35177)):
        wave = "sin" if n % 2 else "cos"
        shape = " + ".join(f"{function}({root} * x / 40) / {function}({root}) / 2" for function in (wave, wave + "h"))
        more += f'[[body.mode]]\nname = "beam{n}"\nshape = ["0", "0", "{shape}"]\n'
    settings = ["--set", "waves.period=[7, 8]", "--set", "waves.headings=[180]", "--set", "water.gravity=9.80665"]
    results = solve(extended(folder, scratch, more), *QUIET, *settings)
    errors = compare(results, folder / "beam_modes", [6, 7, 8, 9], (1.5, 1.5))
    errors["added mass"] = compare(results, folder / "beam_modes", list(range(6, 14)), (1.5, 1.5))["added mass"]
    return errors


def bending_column(solve: Solve, data: Path, scratch: Path) -> Errors:
    folder = data / "bending_column"
    shapes = [Polynomial([0, 0, *rest]) for rest in ([1], [-5, 6], [15, -42, 28], [-35, 168, -252, 120])]
    mass, stiffness = np.zeros((2, 10, 10))
    for i, j in np.ndindex(4, 4):
        mass[6 + i, 6 + j] = 62_832e3 * (1 + (shapes[i] * shapes[j]).integ()(1) / 2)
        stiffness[6 + i, 6 + j] = 25_761e3 * (shapes[i].deriv(2) * shapes[j].deriv(2)).integ()(1)
    periods = np.unique(read_table(folder / "exact.3", 7)[:, 0]).tolist()
    text = f"format = 1\n[water]\ndepth = 200.0\ndensity = 1000.0\n[waves]\nperiod = {periods}\nlimits = false\n"
    text += f"[coupling]\nmass = {mass.tolist()}\nstiffness = {stiffness.tolist()}\n"
    text += f'[[body]]\nmesh = "{folder / "column.gdf"}"\nfixed = true\n'
    for n, shape in enumerate(shapes):
        terms = " + ".join(f"({factor}) * (1 + z / 200)^{power}" for power, factor in enumerate(shape.coef))
        text += f'[[body.mode]]\nname = "bend{n}"\nshape = ["{terms}", "0", "0"]\n'
    (scratch / "case.toml").write_text(text, encoding="utf-8")
    return compare(solve(scratch / "case.toml", *QUIET), folder / "exact", [6, 7, 8, 9], (1, 1))


def hinged_vessel(solve: Solve, data: Path, scratch: Path) -> Errors:
    folder = data / "hinged_vessel"
    more = "mass = 29321.5\ncenter_of_gravity = [0, 0, 0]\ninertia = [[1e4, 0, 0], [0, 733e3, 0], [0, 0, 733e3]]\n"
    hinges = np.linspace(-10, 10, 6)
    for n, w in enumerate(([0, 0, 1, 1, 0, 0], [0, 0, -1, 1, 0, 0], [0, 1, 0, 0, 1, 0], [0, -1, 0, 0, 1, 0])):
        more += vertical_mode(scratch, 7 + n, hinges, np.array(w))
    mass = np.diag([0, 0, 0, 0, 0, 0, 10e3, 6e3, 8e3, 8e3])
    for (i, j), value in {(3, 7): 12e3, (3, 9): 12e3, (5, 8): 24e3, (5, 10): 72e3, (7, 9): 2e3, (8, 10): 2e3}.items():
        mass[i - 1, j - 1] = mass[j - 1, i - 1] = value
    results = solve(extended(folder, scratch, f"{more}[coupling]\nmass = {mass.tolist()}\n"), *QUIET)
    return compare(results, folder / "expected", [0, 2, 4, 6, 7, 8, 9], (1, 1.5))


def hinged_barges(solve: Solve, data: Path, scratch: Path) -> Errors:
    folder = data / "hinged_barges"
    table = np.genfromtxt(folder / "motions.csv", delimiter=",", names=True)
    motions, power = [], []
    for damper in np.unique(table["damper"]):
        hinge = '[[joint]]\ntype = "hinge"\nbodies = ["front", "rear"]\nposition = [0, 0, 0]\naxis = [0, 1, 0]\n'
        results = solve(extended(folder, scratch, f"{hinge}damping = {damper}\n"), *QUIET, "--resume")
        rows = np.sort(table[table["damper"] == damper], order="period")[::-1]
        rao = complex_values(results["rao"])[:, 0]
        ours = {"surge": rao[:, 0], "heave": rao[:, 2] - 25 * rao[:, 4], "pitch1": rao[:, 4], "pitch2": rao[:, 10]}
        for name, values in ours.items():
            theirs = rows[f"{name}_re"] + 1j * rows[f"{name}_im"]
            motions.append(np.abs(values - theirs).max() / np.abs(theirs).max())
        if damper > 0:
            taken = np.array(results["joints"][0]["power"])[:, 0]
            power.append(np.abs(taken - rows["power"]).max() / rows["power"].max())
    return {"motions": (100 * float(np.max(motions)), 2.5), "power": (100 * float(np.max(power)), 2.5)}


CASES = (flexible_barge, beam_modes, bending_column, hinged_vessel, hinged_barges)


def main() -> None:
    data = Path(os.environ["HAVELOCK_REFERENCE_DIR"]).resolve()
    for case in CASES:
        for formulation in FORMULATIONS:
            with tempfile.TemporaryDirectory() as scratch:
                errors = case(partial(run_program, formulation=formulation), data, Path(scratch))
            figures = ", ".join(f"{name} {error:.2f} ({limit:g})" for name, (error, limit) in errors.items())
            print(f"{case.__name__}, {formulation}: {figures}", flush=True)


if __name__ == "__main__":
    main()
