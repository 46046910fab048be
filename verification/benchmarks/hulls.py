"""Meshes of any size for the benchmarks, as WAMIT .gdf files without a lid."""

import math
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

Point = tuple[float, float, float]


def write_rings(file: Path, rings: list[list[Point]]) -> Path:
    """Joins closed rings, anticlockwise seen from above, that lead from the waterline down to one point."""
    panels = [
        (upper[i], lower[i], lower[(i + 1) % len(lower)], upper[(i + 1) % len(upper)])
        for upper, lower in pairwise(rings)
        for i in range(len(upper))
    ]
    lines = [file.stem, "1 9.81", "0 0", str(len(panels))]
    lines += [f"{x:.7f} {y:.7f} {z:.7f}" for panel in panels for x, y, z in panel]
    file.write_text("\n".join(lines) + "\n")
    return file


def ring(count: int, point: Callable[[float], Point]) -> list[Point]:
    return [point(2 * math.pi * i / count) for i in range(count)]


def write_lopsided_hull(file: Path, panels: int) -> Path:
    """About 100 m by 40 m with a draft of 12 m, and no symmetry. It has at least `panels` panels."""
    down = round(math.sqrt(panels / 5))
    around = math.ceil(panels / down)

    def level(step: int) -> list[Point]:
        radius = math.sin(math.pi / 2 * (1 - step / down))
        depth = math.sin(math.pi / 2 * step / down)

        def point(angle: float) -> Point:
            bulge = radius * (1 + radius * (0.08 * math.sin(2 * angle + 0.5) + 0.06 * math.cos(3 * angle + 1)))
            return 50 * bulge * math.cos(angle), 20 * bulge * math.sin(angle), -12 * depth

        return ring(around, point)

    return write_rings(file, [level(step) for step in range(down + 1)])


def write_floater(file: Path, around: int) -> Path:
    """A cylinder with a radius and a draft of 5 m, in around² / 2 panels."""
    steps = around // 4
    profile = [(5.0, -5 * i / steps) for i in range(steps)] + [(5 * i / steps, -5.0) for i in range(steps, -1, -1)]

    def level(radius: float, z: float) -> list[Point]:
        return ring(around, lambda angle: (radius * math.cos(angle), radius * math.sin(angle), z))

    return write_rings(file, [level(radius, z) for radius, z in profile])
