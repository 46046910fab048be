"""Mean drift through the program, against WAMIT and a closed form."""

import numpy as np
from scipy import special


def wamit_mean_drift(path, omega, mode):
    """The diagonal of a .12d file, over density and gravity."""
    rows = np.loadtxt(path)
    diagonal = rows[(rows[:, 0] == rows[:, 1]) & (rows[:, 4] == mode)]
    return np.array([diagonal[np.isclose(2 * np.pi / diagonal[:, 0], w, rtol=1e-3), 7].item() for w in omega])


def test_moored_semisubmersible(havelock, reference):
    folder = reference / "volturnus"
    results = havelock.solve(folder / "moored.toml", "--set", "output.mean_drift=true")
    assert not [warning for warning in results["warnings"] if warning["code"] == "mean_drift"]
    omega = np.array(results["omega"])
    kept = omega > 0.59
    weight = results["water"]["density"] * results["water"]["gravity"]
    far = np.array(results["mean_drift"]["total"])[kept, 0] / weight
    near = np.array(results["mean_drift"]["bodies"])[kept, 0] / weight

    def error(values, mode):
        expected = wamit_mean_drift(folder / "expected.12d", omega[kept], mode)
        return np.max(np.abs(values - expected)) / np.max(np.abs(expected))

    assert error(far[:, 0], 1) < 0.05
    assert error(near[:, 0], 1) < 0.05
    # These two guard only sign and size; docs/verification.md has the comparison.
    assert error(near[:, 2], 3) < 0.3
    assert error(near[:, 4], 5) < 0.5


def test_cylinder_meshed_by_gmsh(havelock):
    radius, depth = 10.0, 30.0
    ka = np.array([0.4, 0.8, 1.2, 1.6, 2.0])
    case = havelock.folder / "cylinder.toml"
    case.write_text(f"""
        format = 1
        water.depth = {depth}
        waves = {{ wavenumber = {(ka / radius).tolist()}, limits = false }}
        output = {{ mean_drift = true, formats = [] }}
        [[body]]
        mesh = "{havelock.root / "meshes" / "bottom_cylinder.geo"}"
        parameters.radius = {radius}
        panel_size = 0.8
        fixed = true
    """)
    results = havelock.solve(case)

    m = np.arange(30)[:, None]
    slopes = np.abs(special.h1vp(m, ka) * special.h1vp(m + 1, ka)) ** 2
    kh = ka * depth / radius
    series = np.sum((1 - m * (m + 1) / ka**2) ** 2 / slopes, axis=0)
    weight = results["water"]["density"] * results["water"]["gravity"]
    exact = 4 * weight * radius / (np.pi**2 * ka**3) * (1 + 2 * kh / np.sinh(2 * kh)) * series
    for method in ("total", "bodies"):
        np.testing.assert_allclose(np.array(results["mean_drift"][method])[:, 0, 0], exact, rtol=0.01)
