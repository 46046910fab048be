"""The Python module, as the build leaves it in build/python."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import havelock as module

pytestmark = pytest.mark.filterwarnings("ignore::havelock.HavelockWarning")


def hemisphere(rings=8):
    """A unit hemisphere, with triangles at its pole."""
    sectors = 4 * rings
    down, around = np.meshgrid(np.arange(rings) * np.pi / 2 / rings, np.arange(sectors) * 2 * np.pi / sectors)
    points = np.stack([np.cos(down) * np.cos(around), np.cos(down) * np.sin(around), -np.sin(down)], axis=-1)
    faces = []
    for sector in range(sectors):
        a, b = sector * rings, (sector + 1) % sectors * rings
        faces += [[a + k, a + k + 1, b + k + 1, b + k] for k in range(rings - 1)]
        faces.append([a + rings - 1, sectors * rings, b + rings - 1])
    return module.Mesh([*points.reshape(-1, 3), [0, 0, -1]], faces)


def case_of(mesh, omega=(1.0,), **body):
    return {"water": {"depth": np.inf}, "waves": {"omega": omega}, "body": [{"name": "buoy", "mesh": mesh, **body}]}


def test_a_mesh_from_arrays_gives_hulmes_coefficients():
    # Hulme (1982), J. Fluid Mech. 121: heave at Ka = 1, over the displaced mass.
    omega = np.sqrt(9.80665)
    heave = module.solve(case_of(hemisphere(12), np.array([omega]))).sel(dof="heave", radiating_dof="heave")
    mass = 1025 * 2 * np.pi / 3
    assert heave.added_mass.item() / mass == pytest.approx(0.4284, rel=0.02)
    assert heave.damping.item() / (mass * omega) == pytest.approx(0.2484, rel=0.02)
    assert heave.period.item() == pytest.approx(2 * np.pi / omega)


def test_a_file_gives_what_the_program_gives(havelock):
    (havelock.folder / "case.toml").write_text(f"""
        water.depth = 30
        waves = {{ omega = [0.5, 0.9], headings = [0, 30] }}
        output = {{ mean_drift = true, probe = [{{ name = "ahead", position = [-30, 0, -1] }}] }}
        [[body]]
        mesh = "{module.MESHES / "barge.geo"}"
        parameters = {{ length = 30, beam = 16, draft = 5 }}
        panel_size = 4
        center_of_gravity = [1, 0, -1]
        radii_of_gyration = [5, 8, 8]
    """)
    expected = havelock.solve("case.toml", "--set", "water.depth=20")
    found = module.solve(havelock.folder / "case.toml", {"water.depth": 20}, output=havelock.folder / "written")
    assert found.depth == 20
    for axis, key in (("omega", "omega"), ("heading", "headings"), ("dof", "dofs")):
        assert list(found[axis].values) == expected[key]
    pairs = [(found[key], np.array(expected[key])) for key in ("added_mass", "damping", "added_mass_infinite")]
    for key in ("excitation", "froude_krylov", "rao"):
        pairs.append((found[key], np.array(expected[key]["re"]) + 1j * np.array(expected[key]["im"])))
    pairs.append((found.mean_drift_total, np.array(expected["mean_drift"]["total"])))
    for ours, theirs in pairs:
        assert ours.values == pytest.approx(theirs, abs=1e-5 * abs(theirs).max())
    assert found.volume.item() == pytest.approx(30 * 16 * 5)
    assert abs(found.probe_elevation.sel(probe="ahead", omega=0.5)).values == pytest.approx(1, abs=0.2)
    assert {"results.json", "report.html"} <= {file.name for file in (havelock.folder / "written").iterdir()}


def test_hull_pressure_integrates_to_the_exciting_force():
    found = module.solve(case_of(hemisphere(), [2.0], fixed=True))
    force = -(found.pressure * found.panel_normal * found.panel_area).sum("panel").squeeze().values
    assert force == pytest.approx(found.excitation.values[0, 0, :3], abs=2e-3 * abs(force).max())


def test_a_mesh_that_is_read_can_be_changed():
    mesh = module.read_mesh(module.MESHES / "barge.geo", panel_size=4, parameters={"length": 20, "beam": 8, "draft": 2})
    mesh.vertices[:, 0] *= 1.5
    assert module.solve(case_of(mesh)).volume.item() == pytest.approx(30 * 8 * 2)


def test_several_bodies_are_labelled():
    case = case_of(hemisphere(4))
    case["body"].append({"name": "Søn", "mesh": hemisphere(4), "position": (0, 5, 0), "mass": None})
    found = module.solve(case)
    assert found.added_mass.sel(dof="Søn.heave", radiating_dof="buoy.heave").item() != 0
    assert found.center_of_buoyancy.sel(body="Søn", axis="y").item() == pytest.approx(5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"water": {"depht": 10}}, "depth"),
        ({"water": {"depth": 0.5}}, "depth"),
        ({"water": {"depth": float("nan")}}, "depth"),
        ({"waves": {"omega": [1j]}}, r"waves\.omega\.0"),
        ({"body": [{"mesh": "absent.gdf"}]}, "absent.gdf"),
    ],
)
def test_a_bad_case_raises_input_error(change, message):
    with pytest.raises(module.InputError, match=message) as caught:
        module.solve(case_of(hemisphere(4)) | change)
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), ValueError)
    assert not str(caught.value).startswith("case:")


@pytest.mark.parametrize(
    ("vertices", "faces", "message"),
    [
        (np.zeros((3, 2)), [[0, 1, 2]], "shape"),
        ([[0, 0, 0], [1, 0, np.inf], [0, 1, 0]], [[0, 1, 2]], "vertex 1"),
        (np.eye(3), [[1, 2, 3]], "from 0 to 2"),
        (np.eye(3), [[0, 1, -1]], "face 0"),
        (np.eye(3), [[0, 1, 1.5]], "integers"),
        (np.eye(3), [[0, 1, 2], [0, 1]], "three or four"),
        (np.eye(3), [], "at least one"),
    ],
)
def test_bad_arrays_are_refused(vertices, faces, message):
    with pytest.raises(module.InputError, match=message):
        module.Mesh(vertices, faces)


def test_warnings_are_pythons_own_and_point_at_the_caller():
    with pytest.warns(module.HavelockWarning) as caught:
        found = module.solve(case_of(hemisphere(3), [9.0]))
    assert caught[0].filename == __file__
    assert caught[0].message.code and caught[0].message.code in found.attrs["warnings"]


def test_progress_is_reported_on_the_callers_thread():
    steps = []
    module.solve(case_of(hemisphere(4), [1, 2, 3]), progress=lambda *step: steps.append((*step, threading.get_ident())))
    assert ("frequencies", 5, 5, threading.get_ident()) in steps


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work(tmp_path):
    started = threading.Event()
    done = [0]

    def note(stage, count, total):
        if stage == "frequencies":
            done.append(count)
            started.set()

    presser = threading.Thread(target=lambda: started.wait(120) and os.kill(os.getpid(), signal.SIGINT))
    presser.start()
    # A shell starts its background jobs with SIGINT ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    case = case_of(hemisphere(12), np.linspace(1, 3, 10000)) | {"solver": {"symmetry": "none"}}
    with pytest.raises(KeyboardInterrupt):
        module.solve(case, threads=1, progress=note, output=tmp_path / "out")
    signal.signal(signal.SIGINT, previous)
    presser.join()
    assert max(done) < 10000
    assert not (tmp_path / "out" / "results.json").exists()


def test_the_sweep_example(havelock):
    environment = {**os.environ, "PYTHONPATH": str(Path(module.__file__).parents[1]), "MPLBACKEND": "agg"}
    command = [sys.executable, havelock.root / "examples" / "python_sweep" / "sweep.py"]
    printed = subprocess.check_output(command, cwd=havelock.folder, env=environment, text=True)
    periods = [float(line.split()[1]) for line in printed.splitlines() if line[0].isdigit()]
    assert len(periods) == 4
    assert periods == sorted(periods)
    assert (havelock.folder / "draft_sweep.png").stat().st_size > 10_000
