"""Solids, lines and MoorDyn files for the tests of moorings."""

import numpy as np

from verification.program.small_cases import DENSITY, GRAVITY
from verification.structures.building import write

CHAIN = {"mass_per_length": 12, "diameter": 0.045, "axial_stiffness": 5e7}
WAVES = {"omega": [0.6], "headings": [0]}


def solid(folder, text, name="solid.geo"):
    (folder / name).write_text(f'SetFactory("OpenCASCADE");\n{text}\n')
    return name


def box_solid(folder, length, beam, bottom, top):
    return solid(folder, f"Box(1) = {{{-length / 2}, {-beam / 2}, {bottom}, {length}, {beam}, {top - bottom}}};")


def floater(mesh, volume, center, **keys):
    """A body whose equilibrium is to be found, and that weighs as much as `volume` of water."""
    masses = {"mass": DENSITY * volume, "center_of_gravity": center, "radii_of_gyration": [3, 4, 5]}
    return {"name": "hull", "mesh": mesh, "equilibrium": "find", **masses, **keys}


def spread(radius=90, length=90, **keys):
    """Three chains for the box of `building`, in its 20 m of water."""
    ways = [np.array([np.cos(angle), np.sin(angle), 0]) for angle in np.radians([60, 180, 300])]
    segments = [{"length": length, **CHAIN}]
    return [
        {"fairlead": 2 * way - [0, 0, 1.5], "anchor": radius * way - [0, 0, 20], "segments": segments, **keys}
        for way in ways
    ]


def weighing(weight, **keys):
    """A segment of this weight in water."""
    return {"mass_per_length": weight / GRAVITY, "diameter": 0, **keys}


def check(havelock, **tables):
    return havelock.json("check", write(havelock.folder, **{"waves": WAVES, **tables}))


def refusal(havelock, **tables):
    return havelock("check", write(havelock.folder, **{"waves": WAVES, **tables}), status=2).stderr


def messages(results, code):
    return " ".join(warning["message"] for warning in results["warnings"] if warning["code"] == code)


def tensions(results):
    return np.array([line["tension"] for line in results["mooring"]["lines"]])
