"""Writes cases of boxes, joints and sections from dictionaries."""

import json

import numpy as np

from verification.program.small_cases import DENSITY, as_complex, write_box

LENGTH, BEAM, DRAFT = 8.0, 4.0, 2.0
MASS = DENSITY * LENGTH * BEAM * DRAFT
RIGID = ["surge", "sway", "heave", "roll", "pitch", "yaw"]


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items() if item is not None) + "}"
    if isinstance(value, list | tuple | np.ndarray):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value) if isinstance(value, str | bool) else str(value)


def write(folder, name="case", **tables):
    """A case file, with box.gdf beside it."""
    write_box(folder / "box.gdf", LENGTH, BEAM, DRAFT)
    tables = {
        "format": 1,
        "water": {"depth": 20.0},
        "waves": {"omega": [0.6, 1.2, 1.8], "headings": [0, 35]},
        "solver": {"precision": "double", "tolerance": "none"},
        "output": {"formats": []},
        **tables,
    }
    path = folder / f"{name}.toml"
    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in tables.items()), encoding="utf-8")
    return path


def solve(havelock, **tables):
    return havelock.solve(write(havelock.folder, **tables))


def box(name="box", **keys):
    """A box that floats in balance."""
    mass = {} if "part" in keys else {"center_of_gravity": [0, 0, -0.7], "radii_of_gyration": [1.4, 2.2, 2.4]}
    return {"name": name, "mesh": "box.gdf", **mass, **keys}


def block(mass=MASS, start=-LENGTH / 2, end=LENGTH / 2):
    """A part that is spread over the box's section."""
    return {"mass": mass, "box": {"from": [start, -BEAM / 2, -DRAFT], "to": [end, BEAM / 2, 0.6]}}


def skew(r):
    return np.cross(np.eye(3), r)


def motion_at(point, reference_point):
    """From a body's six modes to the displacement and rotation at a point."""
    return np.block([[np.eye(3), -skew(np.subtract(point, reference_point))], [np.zeros((3, 3)), np.eye(3)]])


def motions_at(results, point, body=0):
    """[w][h][6], which do not depend on the body's reference point."""
    lever = motion_at(point, results["bodies"][body]["reference_point"])
    return as_complex(results["rao"])[..., 6 * body : 6 * body + 6] @ lever.T


def impedances(results):
    """[w][i][j], of the bodies without their joints."""
    omega = np.array(results["omega"])[:, None, None]
    inertia = np.add(results["mass_matrix"], results["added_mass"])
    damping = np.add(results["external_damping"], results["damping"])
    return np.add(results["hydrostatic_stiffness"], results["external_stiffness"]) - omega * (
        omega * inertia + 1j * damping
    )


def periods(results):
    return sorted(natural["period"] for natural in results["natural_periods"])


def codes(results):
    """Of the warnings, but for those about the small meshes."""
    coarse = {"mesh_error", "panel_size", "impulse_response", "energy", "haskind", "reciprocity"}
    return {warning["code"] for warning in results["warnings"]} - coarse
