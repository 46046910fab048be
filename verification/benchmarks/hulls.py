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


def write_quartered(file: Path, source: Path) -> Path:
    """The mesh of a .gdf file with a vertex to a line, with each panel cut in four."""
    lines = source.read_text().splitlines()
    count = int(lines[3].split()[0])
    vertices = [[float(word) for word in line.split()[:3]] for line in lines[4 : 4 + 4 * count]]

    def mean(*points: list[float]) -> str:
        return " ".join(f"{sum(axis) / len(points):.7f}" for axis in zip(*points, strict=True))

    cut = [*lines[:3], str(4 * count)]
    for first in range(0, len(vertices), 4):
        panel = vertices[first : first + 4]
        for i, corner in enumerate(panel):
            cut += [mean(corner), mean(corner, panel[(i + 1) % 4]), mean(*panel), mean(corner, panel[i - 1])]
    file.write_text("\n".join(cut) + "\n")
    return file


def write_floater(file: Path, around: int, radius: float = 5.0, draft: float = 5.0) -> Path:
    """A cylinder, in around² / 2 panels."""
    steps = around // 4
    profile = [(radius, -draft * i / steps) for i in range(steps)]
    profile += [(radius * i / steps, -draft) for i in range(steps, -1, -1)]

    def level(r: float, z: float) -> list[Point]:
        return ring(around, lambda angle: (r * math.cos(angle), r * math.sin(angle), z))

    return write_rings(file, [level(r, z) for r, z in profile])
