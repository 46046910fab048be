"""The VTK files: their numbers, and the script in real ParaView."""

import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread
from small_cases import DENSITY, GRAVITY, as_complex, assert_close, body, write_case
from structure_cases import STATIONS, write_flexible_box, write_hinged_pair

FIELD = "vtk/omega_1.4_heading_30"
OUTPUT = """[output]
fields = { omega = 1.4, headings = 30 }
free_surface = { x = [-14, 16], y = [-11, 13], points = [41, 33] }
animation = { frames = 8, amplitude = 0.25 }
probe = [{ position = [10, -5, 0] }]
"""


def read_vtp(path):
    """The arrays of a file with raw appended data, by name."""
    head, _, raw = path.read_bytes().partition(b'<AppendedData encoding="raw">')
    raw = raw[raw.index(b"_") + 1 :]
    arrays = {}
    for array in ElementTree.fromstring(head + b"</VTKFile>").iter("DataArray"):
        start = int(array.get("offset")) + 4
        size = int.from_bytes(raw[start - 4 : start], "little")
        values = np.frombuffer(raw[start : start + size], array.get("type").lower())
        arrays[array.get("Name")] = values.reshape(-1, 3) if array.get("NumberOfComponents") == "3" else values
    return arrays


def part(arrays, name):
    return arrays[f"{name}_real"] + 1j * arrays[f"{name}_imag"]


@pytest.fixture(scope="module")
def solved(module_havelock):
    folder = module_havelock.folder
    case = write_case(folder, body(position=[2, 1, 0], reference_point=[1, 0, -0.5]), more=OUTPUT)
    return module_havelock.solve(case), folder / "out"


def test_hull_pressures_integrate_to_the_forces(solved):
    results, out = solved
    hull = read_vtp(out / FIELD / "hull.vtp")
    corners = hull["Points"][hull["connectivity"].reshape(-1, 4)]
    areas = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    incident, diffracted, radiated = (part(hull, f"{name}_pressure") for name in ("incident", "diffracted", "radiated"))
    impedance = 1.4**2 * np.array(results["added_mass"][2]) + 1.4j * np.array(results["damping"][2])

    assert_close(-incident @ areas, as_complex(results["froude_krylov"])[2, 1, :3], 0.01)
    assert_close(-(incident + diffracted) @ areas, as_complex(results["excitation"])[2, 1, :3], 0.01)
    assert_close(-radiated @ areas, (impedance @ as_complex(results["rao"])[2, 1])[:3], 0.02)
    assert_close(part(hull, "pressure"), incident + diffracted + radiated, 1e-6)
    assert_close(
        hull["pressure_amplitude"] * np.exp(1j * np.radians(hull["pressure_phase"])), part(hull, "pressure"), 1e-5
    )


def test_the_free_surface_leaves_out_the_hull_and_meets_the_probe(solved):
    results, out = solved
    sea = read_vtp(out / FIELD / "free_surface.vtp")
    x, y, _ = sea["Points"].T
    assert not np.any((abs(x - 2) < 4) & (abs(y - 1) < 2))
    k = 1.4**2 / GRAVITY
    for _ in range(20):
        k = 1.4**2 / (GRAVITY * np.tanh(20 * k))
    assert_close(part(sea, "incident_elevation"), np.exp(1j * k * (x * np.sqrt(0.75) + y / 2)), 1e-5)

    probe = results["probes"][0]
    (at_probe,) = part(sea, "elevation")[np.hypot(x - 10, y + 5) < 1e-3]
    assert_close(at_probe, as_complex(probe["elevation"]["total"])[2, 1], 1e-4)
    assert_close(at_probe * DENSITY * GRAVITY, as_complex(probe["pressure"]["total"])[2, 1], 1e-4)


def test_the_animation_plays_one_period_with_the_hull_moving(solved):
    results, out = solved
    frames = list(ElementTree.parse(out / FIELD / "wave.pvd").iter("DataSet"))
    assert_close([float(frame.get("timestep")) for frame in frames[::2]], np.arange(8) / 8 * 2 * np.pi / 1.4, 1e-8)

    factor = 0.25 * np.exp(-2j * np.pi * 3 / 8)
    hull, sea = (read_vtp(out / FIELD / frame.get("file")) for frame in frames[6:8])
    still_hull, still_sea = (read_vtp(out / FIELD / name) for name in ("hull.vtp", "free_surface.vtp"))
    motion = (factor * as_complex(results["rao"])[2, 1]).real
    arms = still_hull["Points"] - [3, 1, -0.5]
    assert_close(hull["Points"] - still_hull["Points"], motion[:3] + np.cross(motion[3:], arms), 1e-4)
    assert_close(hull["pressure"], (factor * part(still_hull, "pressure")).real, 1e-5)
    on_grid, on_waterline = np.split(sea["Points"], [len(still_sea["Points"])])
    assert_close(on_grid[:, 2], (factor * part(still_sea, "elevation")).real, 1e-5)
    assert_close(np.abs((on_waterline[:, :2] - [2, 1]) / [4, 2]).max(axis=1), np.ones(len(on_waterline)), 1e-5)


def shifts(out, name, still):
    """How far the points of a part have moved in frame 3, and the factor of that frame."""
    moved = read_vtp(out / FIELD / f"frames/{name}_003.vtp")["Points"]
    return moved - still["Points"], 0.25 * np.exp(-2j * np.pi * 3 / 8)


def test_a_flexible_hull_bends_and_carries_its_sections(havelock):
    results, out = havelock.solve(write_flexible_box(havelock.folder)), havelock.folder / "out"
    shapes, sections = (read_vtp(out / f"vtk/{name}.vtp") for name in ("modes", "sections"))
    assert_close(shapes["bend"], np.outer(shapes["Points"][:, 0] ** 2 / 16, [0, 0, 1]), 1e-5)
    corners = sections["Points"].reshape(-1, 4, 3)
    assert_close(corners[..., 0], np.outer(STATIONS, np.ones(4)), 1e-6)
    assert np.all(np.ptp(corners, axis=1)[:, 1:] > [4, 2])
    assert sections["section"].tolist() == list(range(len(STATIONS)))

    for name, still in (("hull", shapes), ("sections", sections)):
        moved, factor = shifts(out, name, still)
        motion = (factor * as_complex(results["rao"])[2, 1]).real
        assert motion[1] == motion[5] == 0
        bent = np.outer(motion[6] * still["Points"][:, 0] ** 2 / 16, [0, 0, 1])
        assert np.abs(bent).max() > 0.003 * np.abs(moved).max()
        assert_close(moved, motion[:3] + np.cross(motion[3:6], still["Points"]) + bent, 1e-4)


def test_a_hinged_pair_folds_about_its_joint(havelock):
    results, out = havelock.solve(write_hinged_pair(havelock.folder)), havelock.folder / "out"
    hull, joint = read_vtp(out / FIELD / "hull.vtp"), read_vtp(out / "vtk/joints.vtp")
    assert np.abs(joint["Points"].mean(axis=0)).max() < 1e-6
    assert np.argmax(np.ptp(joint["Points"], axis=0)) == 1
    assert joint["axis"].tolist() == 8 * [[0, 1, 0]]

    # Each hull's heave is a plane; both planes pass through the joint, at the joint's angle to each other.
    moved, factor = shifts(out, "hull", hull)
    basis = np.column_stack([np.ones(len(moved)), hull["Points"][:, :2]])
    fore, aft = (np.linalg.lstsq(basis[on], moved[on, 2], rcond=None)[0] for on in (basis[:, 1] > 0, basis[:, 1] < 0))
    assert_close([fore[0], aft[0]], 2 * [shifts(out, "joints", joint)[0][:, 2].mean()], 1e-3)
    assert_close(aft[1] - fore[1], (factor * as_complex(results["joints"][0]["motion"])[2, 1]).real, 1e-3)
    assert "frames/joints_003.vtp" in (out / FIELD / "wave.pvd").read_text()


@pytest.fixture
def paraview(havelock):
    """Runs a script in ParaView's Python. Debian's cannot be installed beside VTK's headers, but can be unpacked."""
    root = Path(os.environ.get("HAVELOCK_PARAVIEW_ROOT", havelock.root / "build/paraview"))
    packages = root / "usr/lib/python3/dist-packages"
    python = "/usr/bin/python3" if packages.is_dir() else shutil.which("pvpython")
    if not python or not shutil.which("xvfb-run"):
        pytest.skip("needs xvfb-run, and pvpython or python3-paraview unpacked in build/paraview")

    def run(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(packages)}
        command = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24 -noreset", python, *arguments]
        return subprocess.run(
            command, cwd=havelock.folder, env=environment, capture_output=True, text=True, timeout=600
        )

    return run


@pytest.mark.parametrize("animated", [True, False])
def test_the_script_draws_hull_and_sea_in_paraview(solved, paraview, tmp_path, animated):
    shutil.copytree(solved[1] / "vtk", tmp_path / "moved", ignore=None if animated else shutil.ignore_patterns("*.pvd"))
    script = tmp_path / "moved/view.py"
    # ParaView's window runs a script as a string, with no __file__.
    as_the_window_does = ("-c", f"exec(open({str(script)!r}).read())", f"--script={script}")
    process = paraview(*(as_the_window_does if animated else (script,)), "picture.png")
    assert process.returncode == 0, process.stderr
    assert "ERR" not in process.stderr

    red, _, blue = imread(tmp_path / "picture.png")[100:750, :, :3].reshape(-1, 3).T
    assert np.mean(blue > red + 0.1) > 0.3, "the sea"
    assert np.mean(red > blue + 0.05) > 0.005, "the hull"


def test_the_script_draws_joints_and_sections_in_paraview(havelock, paraview):
    for write, channel in ((write_hinged_pair, 0), (write_flexible_box, 1)):
        havelock.solve(write(havelock.folder), "--set", "output.formats=vtk")
        pictures = []
        for _ in range(2):
            process = paraview("out/vtk/view.py", "picture.png")
            assert process.returncode == 0, process.stderr
            assert "ERR" not in process.stderr
            pictures.append(imread(havelock.folder / "picture.png")[..., :3])
            for marker in (*havelock.folder.rglob("joints.*"), *havelock.folder.rglob("sections.*")):
                marker.unlink()
        change = pictures[0] - pictures[1]
        assert np.mean(change[..., channel] - change[..., 2] > 0.1) > 5e-4, "yellow joints, or green sections"
