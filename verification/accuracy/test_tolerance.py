"""solver.tolerance: what each setting gives, and that all results follow from the best values."""

import json
import shutil
import subprocess

import numpy as np
import pytest
import xarray as xr

from verification.program.small_cases import as_complex, assert_close, write_box, write_case
from verification.structures.building import impedances

BUOY = """
water.depth = 30
waves = { omega = { from = 0.4, to = 2.0, step = 0.08 }, headings = [0, 50] }
[output]
mean_drift = true
formats = ["netcdf"]
fields = { omega = 1.2, headings = 50 }
free_surface = { x = [-15, 15], y = [-15, 15], points = 3 }
probe = [{ name = "beside", position = [15, 0, 0] }]
[[body]]
name = "buoy"
mesh = "buoy.geo"
part = [{ mass = 322013.25, box = { from = [-3, -3, -4], to = [3, 3, -1] } }]
damping = [0, 0, 2e4, 2e5, 2e5, 0]
[[section]]
position = [1, 0, 0]
normal = [1, 0, 0]
[[section]]
position = [1, 0, 0]
normal = [-1, 0, 0]
"""


def write_buoy(folder):
    (folder / "buoy.geo").write_text('SetFactory("OpenCASCADE");\nCylinder(1) = {0, 0, -4, 0, 0, 6, 5};\n')
    (folder / "buoy.toml").write_text(BUOY)
    return folder / "buoy.toml"


@pytest.fixture(scope="module")
def buoy(module_havelock):
    return module_havelock.solve(write_buoy(module_havelock.folder))


def test_the_motions_follow_from_the_best_coefficients(buoy):
    assert buoy["accuracy"]["extrapolated"] and buoy["warnings"] == []
    forces = as_complex(buoy["excitation"])
    assert_close(np.einsum("wij,whj->whi", impedances(buoy), as_complex(buoy["rao"])), forces, 1e-9)


def test_the_two_sides_of_a_section_load_each_other_equally(buoy):
    first, second = (as_complex(section["load"]) for section in buoy["sections"])
    assert_close(first, -second, 1e-9)


def test_the_kochin_functions_carry_the_energy_of_the_best_damping(buoy):
    kochin = as_complex(buoy["kochin"]["radiation"])[:, 2]
    omega, depth, gravity = np.array(buoy["omega"]), 30, buoy["water"]["gravity"]
    k = omega**2 / gravity
    for _ in range(200):
        k = (k + omega**2 / gravity / np.tanh(k * depth)) / 2
    group = omega / k * (0.5 + k * depth / np.sinh(2 * k * depth))
    damping = 4 * buoy["water"]["density"] * omega**2 / gravity * group / k * np.mean(np.abs(kochin) ** 2, axis=1)
    assert_close(damping, np.array(buoy["damping"])[:, 2, 2], 0.002)


def test_the_fields_agree_with_the_loads_and_the_probes(module_havelock, buoy):
    with xr.open_dataset(module_havelock.folder / "out/results.nc") as file:
        pressure, elevation = (
            file[name].values[0, 0] + 1j * file[name].values[1, 0] for name in ("pressure", "elevation")
        )
        force = -(pressure * file["panel_area"].values) @ file["panel_normal"].values
    w = buoy["omega"].index(1.2)
    radiation = 1.2**2 * np.array(buoy["added_mass"][w]) + 1.2j * np.array(buoy["damping"][w])
    assert_close(force, (as_complex(buoy["excitation"])[w, 1] + radiation @ as_complex(buoy["rao"])[w, 1])[:3], 1e-4)
    assert_close(elevation[1, 2], as_complex(buoy["probes"][0]["elevation"]["total"])[w, 1], 0.003)


def test_the_bars_of_the_motions_widen_at_a_resonance(buoy):
    share = np.array(buoy["accuracy"]["rao"])[:, 0, 2] / np.abs(as_complex(buoy["rao"]))[:, 0, 2]
    period = next(natural["period"] for natural in buoy["natural_periods"] if natural["dof"] == "heave")
    assert share[np.argmin(np.abs(np.array(buoy["omega"]) - 2 * np.pi / period))] > 2 * share[0]


def test_resuming_reuses_every_mesh(module_havelock, buoy):
    folder = module_havelock.folder / "out"
    stamps = {path: path.stat().st_mtime_ns for path in folder.glob("checkpoint/*")}
    assert module_havelock.solve("buoy.toml", "--resume") == buoy
    rewritten = [path for path in folder.glob("checkpoint/*") if path.stat().st_mtime_ns != stamps.get(path)]
    assert len(stamps) > 50
    assert len(rewritten) <= 2  # The one frequency that has a field is sampled again, on two meshes.


def test_two_ranks_refine_as_one_does(havelock, buoy):
    if not shutil.which("mpirun"):
        pytest.skip("mpirun is not installed")
    options = ["--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca", "btl", "self,vader", "-n", "2"]
    command = ["mpirun", *options, havelock.path, "run", write_buoy(havelock.folder), "-o", "out", "--quiet"]
    subprocess.run(command, cwd=havelock.folder, check=True, timeout=300)
    results = json.loads((havelock.folder / "out/results.json").read_text(encoding="utf-8"))
    assert results["accuracy"]["panels"] == buoy["accuracy"]["panels"]
    assert_close(results["damping"], buoy["damping"], 1e-4)
    assert_close(results["mean_drift"]["bodies"], buoy["mean_drift"]["bodies"], 1e-3)


def test_an_estimate_leaves_the_values_of_a_panel_file_as_they_are(havelock):
    case = write_case(havelock.folder)
    summary = havelock("run", case, "-o", "first").stdout
    estimated, plain = havelock.solve(case), havelock.solve(case, "--set", "solver.tolerance=none")
    assert "accuracy" not in plain and plain["warnings"] == []
    assert all(estimated[name] == plain[name] for name in ("added_mass", "damping", "excitation", "rao"))
    assert f"within {100 * estimated['accuracy']['largest']:.2f} %" in summary and "failed: mesh_error" in summary
    assert "solver.tolerance" in estimated["warnings"][0]["message"]


@pytest.mark.parametrize("tolerance", ["estimate", 0.01])
def test_a_cube_of_24_panels_has_true_bars(havelock, tolerance):
    """In open water a cube's added mass is 0.6384 of its displaced mass."""
    write_box(havelock.folder / "half.gdf", 2, 2, 2, size=1)
    lines = (havelock.folder / "half.gdf").read_text().splitlines()
    top = [f"{x} {y} 0 {x + 1} {y} 0 {x + 1} {y + 1} 0 {x} {y + 1} 0" for x in (-1, 0) for y in (-1, 0)]
    (havelock.folder / "cube.gdf").write_text("\n".join([*lines[:3], "24", *lines[4:], *top]) + "\n")
    (havelock.folder / "cube.toml").write_text(
        "water.depth = inf\nwaves.omega = 0.5\n[[body]]\nmesh = 'cube.gdf'\nposition = [0, 0, -80]\n"
    )
    results = havelock.solve("cube.toml", "--set", f"solver.tolerance={tolerance}")
    error, bar = abs(results["added_mass"][0][0][0] - 0.6384 * 8200), results["accuracy"]["added_mass"][0][0][0]
    assert error < bar < (5 * error if tolerance == "estimate" else tolerance * 0.6384 * 8200)
    assert tolerance == "estimate" or any("facets" in note for note in results["notes"])


@pytest.mark.parametrize(("value", "words"), [("1", "for 1 % write 0.01"), ("0", "above 0"), ("fine", '"estimate"')])
def test_a_wrong_tolerance_is_refused(havelock, value, words):
    message = havelock("run", write_case(havelock.folder), "--set", f"solver.tolerance={value}", status=2).stderr
    assert "solver.tolerance" in message and words in message


def test_a_lid_close_over_a_flat_bottom_leaves_no_trace(havelock):
    """Well below the first irregular frequency, 7 rad/s, the exact result is the same without a lid."""
    (havelock.folder / "disc.geo").write_text('SetFactory("OpenCASCADE");\nCylinder(1) = {0, 0, -0.2, 0, 0, 1, 5};\n')
    case = havelock.folder / "disc.toml"
    case.write_text('water.depth = inf\nwaves.omega = [2.0, 3.5]\n[[body]]\nmesh = "disc.geo"\n')
    quick = ["--set", "output.formats=json", "--set", "output.fields=false"]
    lidded, bare = havelock.solve(case, *quick), havelock.solve(case, *quick, "--set", "solver.lid=none")
    assert lidded["bodies"][0]["lid_panels"] > 0
    for name in ("added_mass", "damping"):
        for mode in (2, 4):
            assert_close(np.array(lidded[name])[:, mode, mode], np.array(bare[name])[:, mode, mode], 3e-4)
