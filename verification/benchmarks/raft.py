"""A raft of small floats, each hinged to its neighbours."""

from itertools import product
from pathlib import Path

from hulls import write_floater

SPACING = 11.0


def write_raft(folder: Path, rows: int, columns: int, frequencies: int, hinged: bool) -> Path:
    """Unless it is `hinged` it has no masses either, and so no motions. Each float has 32 panels."""
    mesh = write_floater(folder / "float.gdf", 8)
    lines = [
        "format = 1",
        "[water]",
        "depth = inf",
        "[waves]",
        f"omega = {{ from = 0.3, to = 1.6, count = {frequencies} }}",
    ]
    lines += ["headings = [0, 30]", "[output]", "formats = []", "[solver]", 'tolerance = "none"']
    for i, j in product(range(columns), range(rows)):
        lines += [
            "[[body]]",
            f'name = "float{i}_{j}"',
            f'mesh = "{mesh.name}"',
            f"position = [{SPACING * i}, {SPACING * j}, 0]",
        ]
        if not hinged:
            continue
        lines += ["center_of_gravity = [0, 0, -3]", "radii_of_gyration = [3, 3, 3.5]"]
        for di, dj in ((1, 0), (0, 1)):
            if i + di < columns and j + dj < rows:
                lines += ["[[joint]]", 'type = "hinge"', f'bodies = ["float{i}_{j}", "float{i + di}_{j + dj}"]']
                lines += [f"position = [{SPACING * (i + di / 2)}, {SPACING * (j + dj / 2)}, 0]"]
                lines += [f"axis = [{dj}, {di}, 0]", "damping = 1e6"]
    file = folder / "raft.toml"
    file.write_text("\n".join(lines) + "\n")
    return file
