"""Floating columns whose coefficients are known, and how far a run is from them.

columns.json has each column's sizes (m) and, for each frequency, the added mass, damping and exciting force in surge,
heave and pitch about the waterplane's centre, from matched eigenfunction series.
"""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

Column = dict[str, Any]

COLUMNS = Path(__file__).with_name("columns.json")
MODES = [0, 2, 4]
POSES = ("upright", "moved", "turned", "step")
OFFSET = (37.0, -21.0)


def solid_of(column: Column, x: float, y: float) -> str:
    radius, draft = column["radius"], column["draft"]
    text = f'SetFactory("OpenCASCADE");\nCylinder(1) = {{{x}, {y}, {-draft}, 0, 0, {draft + radius}, {radius}}};\n'
    if "base_radius" in column:
        text += f"Cylinder(2) = {{{x}, {y}, {-draft}, 0, 0, {column['base_height']}, {column['base_radius']}}};\n"
        text += "BooleanUnion{ Volume{1}; Delete; }{ Volume{2}; Delete; }\n"
    return text


def write_case(column: Column, pose: str, folder: Path) -> Path:
    """Drawn away from its file's origin, a column is `moved`; `turned` places it by the case's keys instead."""
    x, y = OFFSET if pose == "moved" else (0, 0)
    (folder / "column.geo").write_text(solid_of(column, x, y), encoding="utf-8")
    if pose == "step":
        subprocess.run(["gmsh", "column.geo", "-0", "-o", "column.step"], cwd=folder, check=True, capture_output=True)
    lines = [
        f"water.depth = {column['depth']}",
        f"waves.omega = {column['omega']}",
        "output = { fields = false, formats = 'json' }",
        "[[body]]",
        "mesh = 'column.step'" if pose == "step" else "mesh = 'column.geo'",
        f"reference_point = [{x}, {y}, 0]",
        f"center_of_gravity = [{x}, {y}, {-0.9 * column['draft']}]",
        f"radii_of_gyration = {[0.6 * column['radius']] * 3}",
        f"position = [{OFFSET[0]}, {OFFSET[1]}, 0]\nyaw = 25" if pose == "turned" else "",
    ]
    case = folder / "column.toml"
    case.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return case


@dataclass
class Comparison:
    """For each quantity its true errors and its error bars, as fractions of their curves' peaks."""

    errors: dict[str, np.ndarray]
    bars: dict[str, np.ndarray]

    def of_coefficients(self) -> tuple[np.ndarray, np.ndarray]:
        names = ("added_mass", "damping", "excitation")
        return np.concatenate([self.errors[n] for n in names]), np.concatenate([self.bars[n] for n in names])


def complex_of(parts: dict[str, Any]) -> np.ndarray:
    return np.asarray(np.array(parts["re"]) + 1j * np.array(parts["im"]))


def wavenumbers(omega: np.ndarray, depth: float, gravity: float) -> np.ndarray:
    k: np.ndarray = omega**2 / gravity + omega / np.sqrt(gravity * depth)
    for _ in range(30):
        t = np.tanh(k * depth)
        k -= (k * t - omega**2 / gravity) / (t + k * depth * (1 - t**2))
    return k


def compare(column: Column, results: dict[str, Any]) -> Comparison:
    omega = np.array(column["omega"])
    rows = [int(np.argmin(np.abs(np.array(results["omega"]) - one))) for one in omega]
    matrix, vector = np.ix_(rows, MODES, MODES), np.ix_(rows, [0], MODES)
    travel = results["bodies"][0]["reference_point"][0] * wavenumbers(
        omega, column["depth"], results["water"]["gravity"]
    )
    exact = {name: np.array(column[name]) for name in ("added_mass", "damping")}
    force = complex_of(column["excitation"]) * np.exp(1j * travel)[:, None]
    mass, stiffness = (
        np.array(results[name])[np.ix_(MODES, MODES)] for name in ("mass_matrix", "hydrostatic_stiffness")
    )
    w = omega[:, None, None]
    impedance = stiffness - w**2 * (mass + exact["added_mass"]) - 1j * w * exact["damping"]
    exact |= {"excitation": force[:, None], "rao": np.linalg.solve(impedance, force[..., None]).transpose(0, 2, 1)}

    found = Comparison({}, {})
    for name, truth in exact.items():
        if np.iscomplexobj(truth):
            values, bars = complex_of(results[name])[vector], np.array(results["accuracy"][name])[vector]
            scale, kept = np.abs(truth).max(axis=0), np.ones((1, 3), bool)
        else:
            values, bars = np.array(results[name])[matrix], np.array(results["accuracy"][name])[matrix]
            peaks = np.abs(np.diagonal(truth, axis1=1, axis2=2)).max(axis=0)
            scale, kept = np.sqrt(np.outer(peaks, peaks)), np.array([[1, 0, 1], [0, 1, 0], [1, 0, 1]], bool)
        # As in the program, a translation under a thousandth of the other is left out.
        sizes = np.diagonal(scale) if len(scale) > 1 else scale[0]
        felt = np.append(sizes[:2] > 1e-3 * sizes[:2].max(), True)
        kept = kept & felt
        found.errors[name] = (np.abs(values - truth) / scale)[:, kept].ravel()
        found.bars[name] = (bars / scale)[:, kept].ravel()
    return found


def load_columns(path: Path = COLUMNS) -> list[Column]:
    columns: list[Column] = json.loads(path.read_text(encoding="utf-8"))
    return columns
