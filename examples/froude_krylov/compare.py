"""Sets the closed-form Froude-Krylov forces on five submerged bodies beside those of the panel solver.

The solver also gives the whole wave force. Its ratio to the Froude-Krylov force is the diffraction coefficient, by
which the closed form can be scaled for a quick estimate.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import havelock
from havelock import loads

DEPTH = 30.0
PERIODS = np.array([14.0, 10.0, 8.0])
SECTORS = 96

Points = NDArray[np.float64]


def path(*corners: tuple[float, float], steps: int) -> Points:
    """Straight legs through the corners, with the points crowded towards each."""
    share = (1 - np.cos(np.linspace(0, np.pi, steps + 1)[1:, None])) / 2
    ends = np.array(corners, dtype=float)
    return np.vstack([ends[:1], *(a + share * (b - a) for a, b in zip(ends[:-1], ends[1:], strict=True))])


def surface(*grids: Points) -> havelock.Mesh:
    """The mesh of grids [row, column, axis]. Havelock joins them, and turns their normals to the water."""
    faces: list[list[int]] = []
    first = 0
    for grid in grids:
        rows, columns, _ = grid.shape
        number = first + np.arange(rows * columns).reshape(rows, columns)
        corners = [number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]]
        faces += np.stack(corners, axis=-1).reshape(-1, 4).tolist()
        first += rows * columns
    return havelock.Mesh(np.vstack([grid.reshape(-1, 3) for grid in grids]), faces)


def swept(profile: Points, place: Callable[[float, float, float], tuple[float, float, float]], turn: float) -> Points:
    """The grid of a profile of (radius, position on the axis), turned through an angle."""
    angles = np.linspace(0, turn, round(SECTORS * turn / (2 * np.pi)) + 1)
    return np.array([[place(r * np.cos(a), r * np.sin(a), s) for a in angles] for r, s in profile])


def upright(profile: Points) -> havelock.Mesh:
    return surface(swept(profile, lambda a, b, s: (a, b, s - DEPTH), 2 * np.pi))


def lying(radius: float, length: float, height: float, turn: float) -> havelock.Mesh:
    profile = path((0, length / 2), (radius, length / 2), (radius, -length / 2), (0, -length / 2), steps=10)
    return surface(swept(profile, lambda a, b, s: (a, s, height + b), turn))


def box(length: float, width: float, height: float) -> havelock.Mesh:
    x, y = length / 2, width / 2
    outline = path((x, y), (-x, y), (-x, -y), (x, -y), (x, y), steps=16)
    levels = path((0, -DEPTH), (0, height - DEPTH), steps=10)[:, 1]
    sides = np.array([[(*point, z) for point in outline] for z in levels])
    top = np.array([[(a, b, levels[-1]) for a in outline[:17, 0]] for b in outline[16:33, 1]])
    return surface(sides, top)


def dome(radius: float) -> havelock.Mesh:
    latitude = np.linspace(0, np.pi / 2, SECTORS // 4 + 1)
    return upright(radius * np.stack([np.cos(latitude), np.sin(latitude)], axis=-1))


Body = loads.Box | loads.VerticalCylinder | loads.HorizontalCylinder | loads.HalfCylinder | loads.Hemisphere

BODIES: dict[str, tuple[Body, havelock.Mesh]] = {
    "box": (loads.Box(24, 16, -DEPTH, 10 - DEPTH), box(24, 16, 10)),
    "vertical cylinder": (
        loads.VerticalCylinder(10, -DEPTH, 12 - DEPTH),
        upright(path((10, 0), (10, 12), (0, 12), steps=12)),
    ),
    "horizontal cylinder": (loads.HorizontalCylinder(5, 30, -16), lying(5, 30, -16, 2 * np.pi)),
    "half cylinder": (loads.HalfCylinder(8, 30), lying(8, 30, -DEPTH, np.pi)),
    "hemisphere": (loads.Hemisphere(10), dome(10)),
}

print(f"{'':28}{'horizontal (kN/m)':^36}{'vertical (kN/m)':^36}")
print(f"{'body':22}{'T (s)':>6}" + 2 * f"{'closed':>9}{'panels':>9}{'differ':>9}{'coeff.':>9}")
for name, (body, mesh) in BODIES.items():
    waves = {"period": PERIODS, "limits": False}
    case = {"water": {"depth": DEPTH}, "waves": waves, "body": [{"name": "body", "mesh": mesh, "fixed": True}]}
    results = havelock.solve(case, {"solver.tolerance": "none"}).sel(heading=0, dof=["surge", "heave"])
    closed = loads.froude_krylov(body, results.omega.values, depth=DEPTH)[:, [0, 2]]
    for period, *forces in zip(PERIODS, closed, results.froude_krylov.values, results.excitation.values, strict=True):
        cells = [
            f"{abs(exact) / 1e3:9.1f}{abs(panels) / 1e3:9.1f}{abs(panels / exact - 1):9.2%}{abs(whole / exact):9.2f}"
            for exact, panels, whole in zip(*forces, strict=True)
        ]
        print(f"{name:22}{period:6.0f}" + "".join(cells))
