"""Small meshes and cases that solve in a blink."""

import numpy as np

DENSITY, GRAVITY = 1025.0, 9.80665


def write_box(path, length=8.0, beam=4.0, draft=2.0, size=0.5):
    """A GDF file of a floating box."""
    corner = np.array([-length / 2, -beam / 2, -draft])
    x, y, z = np.diag([length, beam, draft])
    panels = []
    for start, u, v in ((corner, y, x), (corner, x, z), (corner + y, z, x), (corner, z, y), (corner + x, y, z)):
        nu, nv = (round(np.linalg.norm(side) / size) for side in (u, v))
        for i, j in np.ndindex(nu, nv):
            panels.append([start + u * (i + a) / nu + v * (j + b) / nv for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))])
    rows = "\n".join(" ".join(map(str, np.ravel(panel))) for panel in panels)
    path.write_text(f"box\n1 {GRAVITY}\n0 0\n{len(panels)}\n{rows}\n")


def body(name="box", **keys):
    """A [[body]] table for box.gdf. A key given as None is left out."""
    keys = {"center_of_gravity": [0, 0, -0.7], "radii_of_gyration": [1.4, 2.2, 2.4], **keys}
    lines = "".join(f"{key} = {value}\n" for key, value in keys.items() if value is not None)
    return f"[[body]]\nname = '{name}'\nmesh = 'box.gdf'\n{lines}"


def write_case(folder, bodies=None, headings=(0, 30), more="", name="box"):
    write_box(folder / "box.gdf")
    waves = f"[waves]\nomega = [0.6, 1.0, 1.4]\nheadings = {list(headings)}\n"
    path = folder / f"{name}.toml"
    path.write_text(f"format = 1\n[water]\ndepth = 20.0\n{waves}{bodies or body()}{more}", encoding="utf-8")
    return path


def as_complex(parts):
    return np.array(parts["re"]) + 1j * np.array(parts["im"])


def assert_close(actual, expected, tolerance):
    """Within `tolerance` of the largest expected value; NaN fails."""
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert actual.shape == expected.shape
    assert np.abs(actual - expected).max() <= tolerance * np.abs(expected).max()
