"""Solves the reference cases, prints their errors as a Markdown table, and draws Havelock's curves over WAMIT's.

HAVELOCK_REFERENCE_DIR=DATA python -m verification.reference.tabulate docs/images/wamit.png
"""

import argparse
import json
import os
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from verification.reference.agreement import CASES, FORMULATIONS, Reference, Results, complex_values, errors

PROGRAM = Path(os.environ.get("HAVELOCK_PROGRAM", Path(__file__).resolve().parents[2] / "build" / "havelock"))
COLUMNS = {
    "added_mass": "Added mass",
    "damping": "Damping",
    "added_mass_zero": "A(0)",
    "added_mass_infinite": "A(∞)",
    "excitation": "Exciting force",
    "heave_stiffness": "Heave stiffness",
}
# The folder, the title, the highest frequency (rad/s), and the names of the translations that are drawn.
PLOTS = (
    ("volturnus", "VolturnUS-S, 200 m", 1.6, {0: "surge", 2: "heave"}),
    ("cylinder", "Cylinder, 3 m", 10.0, {0: "surge", 2: "heave"}),
    ("ellipsoid", "Ellipsoid, deep", 3.6, {0: "surge", 2: "heave"}),
    ("rm3", "RM3, deep", 2.4, {2: "float heave", 8: "spar heave"}),
)


def solve(*arguments: str | Path, formulation: str = "source") -> Results:
    with tempfile.TemporaryDirectory() as folder:
        settings = [
            "-o",
            folder,
            "--quiet",
            "--set",
            f"solver.formulation={formulation}",
            "--set=solver.tolerance=none",
        ]
        subprocess.run([PROGRAM, "run", *arguments, *settings], check=True)
        results: Results = json.loads(Path(folder, "results.json").read_text(encoding="utf-8"))
    return results


def print_table(data: Path) -> None:
    print(f"| Case | Against | Formulation | {' | '.join(COLUMNS.values())} | Limits |")
    print("|---" * (len(COLUMNS) + 4) + "|")
    for case in CASES:
        for formulation in FORMULATIONS:
            found = errors(case, partial(solve, formulation=formulation), data)
            cells = " | ".join(f"{found[quantity]:.2f}" for quantity in COLUMNS)
            limits = f"{case.radiation_limit:g}, {case.excitation_limit:g}"
            print(f"| `{case.folder}` | {case.solver} | {formulation} | {cells} | {limits} |", flush=True)


def draw(data: Path, picture: Path) -> None:
    figure, rows = plt.subplots(len(PLOTS), 3, figsize=(12.5, 10), layout="constrained")
    for row, (folder, title, highest, modes) in zip(rows, PLOTS, strict=True):
        sweep = f"waves.omega={{from={highest / 60}, to={highest}, step={highest / 60}}}"
        settings = ["--set", sweep, "--set", "waves.headings=[0]", "--set", "output.formats=[]"]
        results = solve(data / folder / "case.toml", *settings)
        reference = Reference(data / folder / "expected", results)
        omega = reference.frequencies()
        omega = omega[omega < 1.001 * highest]
        omega = omega[:: 1 + len(omega) // 36]
        curves = {
            "added mass (kg)": (np.array(results["added_mass"]), reference.added_mass(omega)),
            "damping (N·s/m)": (np.array(results["damping"]), reference.damping(omega)),
            "exciting force (N/m)": (abs(complex_values(results["excitation"])), abs(reference.excitation(omega, [0]))),
        }
        for axes, (label, (ours, theirs)) in zip(row, curves.items(), strict=True):
            for mode, name in modes.items():
                first = min(mode, ours.shape[1] - 1)  # The forces have one heading in place of the modes.
                (line,) = axes.plot(results["omega"], ours[:, first, mode], label=f"{name}, Havelock")
                axes.plot(omega, theirs[:, first, mode], "o", ms=4, mfc="none", c=line.get_color(), label="WAMIT")
            axes.set(title=title, xlabel="ω (rad/s)", ylabel=label, xlim=(0, highest))
            axes.ticklabel_format(axis="y", scilimits=(-3, 4))
            axes.grid(alpha=0.3)
        row[2].legend(fontsize="small", loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(picture, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("picture", type=Path, nargs="?", help="where to save the plot; default: no plot")
    arguments = parser.parse_args()
    if not os.environ.get("HAVELOCK_REFERENCE_DIR"):
        parser.error("set HAVELOCK_REFERENCE_DIR to the folder of reference data")
    data = Path(os.environ["HAVELOCK_REFERENCE_DIR"])
    print_table(data)
    if arguments.picture:
        draw(data, arguments.picture)


if __name__ == "__main__":
    main()
