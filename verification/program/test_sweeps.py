"""The fast ways through a sweep, against LU in double precision: the reduced model, interpolation and farms."""

import re
import shutil

import numpy as np
import pytest
from small_cases import as_complex, assert_close, body, write_box

PLAIN = ["solver.method=lu", "solver.precision=double"]
REDUCED = "solver.method=reduced"


def solve(havelock, case, *settings, options=(), output="out"):
    settings = ["solver.tolerance=none", "waves.limits=false", "output.formats=[]", *settings]
    return havelock.solve(case, *(word for each in settings for word in ("--set", each)), *options, output=output)


def write(havelock, bodies, omega, depth=20.0, more="", **box):
    write_box(havelock.folder / "box.gdf", **box)
    text = f"[water]\ndepth = {depth}\n[waves]\nomega = {[round(float(w), 6) for w in omega]}\nheadings = [30, 90]\n"
    (havelock.folder / "case.toml").write_text(text + bodies + more)
    return "case.toml"


def share(results, method):
    """Of the frequencies that were solved so."""
    words = results["solver"]["method"]
    found = re.search(rf"{method} \((\d+) of (\d+)\)", words)
    return int(found[1]) / int(found[2]) if found else float(words == method)


def worst_error(sweep, exact):
    """At the frequencies of `exact`, over each curve's peak in the sweep. A coupling has the mean of its two modes'."""

    def peaks(values):
        # A mode that moves no water, such as the yaw of a cylinder, has curves of rounding errors.
        triples = [values[i // 3 * 3 : i // 3 * 3 + 3].max() for i in range(len(values))]
        return np.maximum(values, 1e-4 * np.array(triples))

    places = [sweep["omega"].index(omega) for omega in exact["omega"]]
    errors = []
    for key in ("added_mass", "damping"):
        own = np.array(sweep[key])
        peak = peaks(np.abs(own).max(axis=0).diagonal())
        errors.append(np.max(np.abs(own[places] - exact[key]) / np.sqrt(np.outer(peak, peak))))
    own = as_complex(sweep["excitation"])
    errors.append(np.max(np.abs(own[places] - as_complex(exact["excitation"])) / peaks(np.abs(own).max(axis=(0, 1)))))
    return np.max(errors)


def assert_agrees(havelock, case, sweep, places, *settings):
    omega = sorted({sweep["omega"][w] for w in places})
    exact = solve(havelock, case, *settings, *PLAIN, f"waves.omega={omega}", output="exact")
    assert exact["solver"]["method"] == "lu, double precision"
    error = worst_error(sweep, exact)
    print(f"{100 * error:.4f} % of peak; {sweep['solver']['method']}")
    assert error < 1e-3
    assert np.all(np.array(sweep["damping"]).diagonal(axis1=1, axis2=2) >= 0)
    return exact


@pytest.mark.parametrize(
    ("name", "highest"), [("volturnus", 2), ("cylinder", 10), ("ellipsoid", 3), ("rm3", 2.4), ("moonpool", 4.4)]
)
def test_a_reference_sweep_agrees_with_lu(havelock, reference, name, highest):
    shutil.copytree(reference / name, havelock.folder / name)
    case = havelock.folder / name / "case.toml"
    case.write_text(re.sub(r"(?m)^(omega|wavenumber|period) = .*$", "omega = [1]", case.read_text()))
    sweep = solve(havelock, case, REDUCED, f"waves.omega={{from={highest / 40},to={highest},count=40}}")
    # Rounding on the thin plate of rm3 is near the limit of the model's check, which may then refuse it.
    assert share(sweep, "reduced") > 0.7 or name == "rm3"
    assert_agrees(havelock, case, sweep, [22, 36])


def two_boxes(gap):
    return body("left", position=[0, -2 - gap / 2, 0]) + body("right", position=[0, 2 + gap / 2, 0])


@pytest.mark.parametrize("formulation", ["source", "potential"])
def test_the_resonance_of_a_gap_survives_a_dense_sweep(havelock, formulation):
    case = write(havelock, two_boxes(0.4), np.linspace(0.02, 2.6, 400))
    setting = f"solver.formulation={formulation}"
    sweep = solve(havelock, case, REDUCED, setting)
    assert share(sweep, "reduced") > 0.1 and share(sweep, "interpolated") > 0.4
    sway = np.array(sweep["damping"])[:, 1, 1]
    peak = int(sway.argmax())
    assert sway[peak] > 10 * sway[peak - 30]
    assert_agrees(havelock, case, sweep, [*range(peak - 8, peak + 9), *range(0, 400, 23)], setting)


def test_shallow_water_and_the_small_damping_of_long_waves(havelock):
    case = write(havelock, body(), np.geomspace(0.01, 3, 30), depth=2.3)
    sweep = solve(havelock, case, REDUCED)
    assert share(sweep, "reduced") == 1
    exact = assert_agrees(havelock, case, sweep, range(30))
    found, expected = (np.array(each["damping"]).diagonal(axis1=1, axis2=2) for each in (sweep, exact))
    assert np.all(found > 0)
    assert np.abs(found / expected - 1).max() < 0.02


@pytest.mark.parametrize("formulation", ["source", "potential"])
def test_further_modes_probes_and_drift_come_from_a_reduced_model(havelock, formulation):
    bending = '[[body.mode]]\nname = "bend"\nshape = ["0", "0", "x^2 / 16"]\nmass = 2e4\nstiffness = 1e6\n'
    outputs = "[output]\nmean_drift = true\nprobe = [{position = [6, 3, 0]}, {position = [-5, 1, -1]}]\n"
    case = write(havelock, body() + bending, np.linspace(0.5, 3, 8), more=outputs)
    setting = f"solver.formulation={formulation}"
    sweep = solve(havelock, case, REDUCED, setting)
    assert share(sweep, "reduced") == 1 and len(sweep["dofs"]) == 7
    exact = assert_agrees(havelock, case, sweep, range(8), setting)
    assert_close(as_complex(sweep["rao"]), as_complex(exact["rao"]), 1e-3)
    for found, expected in zip(sweep["probes"], exact["probes"], strict=True):
        assert_close(as_complex(found["pressure"]["total"]), as_complex(expected["pressure"]["total"]), 1e-3)
    for key in ("total", "bodies"):
        assert_close(sweep["mean_drift"][key], exact["mean_drift"][key], 2e-3)


def test_a_reduced_sweep_resumes(havelock):
    omega = np.linspace(0.2, 3, 15)
    solve(havelock, write(havelock, body(), omega[::2]), REDUCED)
    case = write(havelock, body(), omega)
    stored = {path: path.stat().st_mtime_ns for path in (havelock.folder / "out" / "checkpoint").iterdir()}
    sweep = solve(havelock, case, REDUCED, options=["--resume"])
    assert len(stored) == 8 and all(path.stat().st_mtime_ns == time for path, time in stored.items())
    assert share(sweep, "reduced") == 1
    assert_agrees(havelock, case, sweep, range(15))


def test_a_hull_many_wavelengths_long_falls_back(havelock):
    case = write(havelock, body(), np.linspace(0.05, 5, 120), length=80, beam=2, draft=1)
    sweep = solve(havelock, case, "solver.symmetry=none")
    assert 0.1 < share(sweep, "reduced") < 0.8
    assert_agrees(havelock, case, sweep, range(3, 120, 12))


def test_a_farm_with_lids_is_solved_body_by_body(havelock):
    places = [(0, 0, 0), (41, 3, 20), (-7, 38, 0), (45, 52, 135), (-44, -9, 0)]
    bodies = "".join(body(f"box{n}", position=[x, y, 0], yaw=yaw) for n, (x, y, yaw) in enumerate(places))
    case = write(havelock, bodies, [0.3, 1.2, 2.9], size=2 / 3, more="[output]\nmean_drift = true\n")
    sweep = solve(havelock, case)
    assert share(sweep, "body by body") == 1
    exact = assert_agrees(havelock, case, sweep, range(3))
    assert_close(sweep["mean_drift"]["bodies"], exact["mean_drift"]["bodies"], 1e-3)
