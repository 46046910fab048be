"""Interrupting and resuming a run, threads, MPI ranks, and the methods for large meshes."""

import json
import math
import os
import resource
import shutil
import signal
import subprocess
import time

import numpy as np
import pytest

CASE = """
[water]
depth = 30.0
[waves]
omega = { from = 0.4, to = 1.5, step = 0.1 }
headings = [20]
[[body]]
name = "bowl"
mesh = "bowl.gdf"
center_of_gravity = [0, 0, -2]
radii_of_gyration = [3, 4, 4]
[output]
formats = ["csv"]
[solver]
tolerance = "none"
"""
# Enough work that a signal arrives before the end.
LONG = ["--set", "waves.omega={from=0.4,to=1.5,step=0.02}", "--threads", "1"]
LONG_COUNT = 56 + 2


def write_case(folder, around=28, draft=5.0):
    """A bowl without symmetry, of around² / 4 panels."""
    down = around // 4

    def vertex(i, j):
        angle, radius = 2 * math.pi * (i % around) / around, math.sin(math.pi / 2 * (1 - j / down))
        radius *= 1 + 0.1 * radius * (math.sin(2 * angle + 0.5) + math.cos(3 * angle))
        z = -draft * math.sin(math.pi / 2 * j / down)
        return f"{9 * radius * math.cos(angle):.6f} {6 * radius * math.sin(angle):.6f} {z:.6f}"

    corners = [(0, 0), (0, 1), (1, 1), (1, 0)]
    vertices = [vertex(i + a, j + b) for i in range(around) for j in range(down) for a, b in corners]
    (folder / "bowl.gdf").write_text("\n".join(["bowl", "1 9.81", "0 0", str(around * down), *vertices]) + "\n")
    (folder / "case.toml").write_text(CASE)


@pytest.fixture(autouse=True)
def case(tmp_path):
    write_case(tmp_path)


@pytest.fixture(scope="module")
def uninterrupted(module_havelock):
    write_case(module_havelock.folder)
    return module_havelock.solve("case.toml", *LONG)


def assert_same(found, expected, tolerance=1e-9):
    """Within `tolerance` of the peak of each mode."""
    assert found["omega"] == expected["omega"]
    for key in ("added_mass", "damping"):
        a, b = np.array(found[key]), np.array(expected[key])
        peak = np.abs(b).max(axis=0).diagonal()
        assert np.all(np.abs(a - b) <= tolerance * np.sqrt(np.outer(peak, peak))), key
    for key in ("excitation", "rao"):
        a, b = (np.array(each[key]["re"]) + 1j * np.array(each[key]["im"]) for each in (found, expected))
        assert np.all(np.abs(a - b) <= tolerance * np.abs(b).max(axis=(0, 1))), key


def results(havelock):
    return json.loads((havelock.folder / "out" / "results.json").read_text())


def records(havelock):
    return sorted((havelock.folder / "out" / "checkpoint").glob("*.record"))


def reused(havelock, *arguments):
    """Resumes, and gives the number of frequencies that were not solved again."""
    text = havelock("run", "case.toml", "-o", "out", "--resume", *arguments).stdout
    return int(text.split("reused from an earlier run:")[1].split(".")[0])


def start(havelock, *arguments, launcher=(), **options):
    command = [*launcher, havelock.path, "run", "case.toml", "-o", "out", *arguments]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=havelock.folder, encoding="utf-8", errors="replace", **pipes, **options)


def finish(process):
    """The exit status, standard output and standard error."""
    try:
        output, errors = process.communicate(timeout=300)
    finally:
        process.terminate()
    return process.returncode, output, errors


def wait_for_records(havelock, process):
    while len(records(havelock)) < 3:
        assert process.poll() is None, finish(process)
        time.sleep(0.001)


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_stopped_run_resumes_to_the_same_results(havelock, uninterrupted, stop):
    process = start(havelock, *LONG)
    wait_for_records(havelock, process)
    process.send_signal(stop)
    status, _, errors = finish(process)
    assert status == -stop if stop == signal.SIGKILL else status == 1 and "--resume" in errors
    assert not (havelock.folder / "out" / "results.json").exists()
    saved = len(records(havelock))
    assert 3 <= saved < LONG_COUNT
    assert reused(havelock, *LONG) == saved
    assert_same(results(havelock), uninterrupted)


@pytest.mark.parametrize("largest_file", [500, 100_000], ids=["while solving", "while writing results"])
def test_a_run_resumes_after_the_disk_was_full(havelock, uninterrupted, largest_file):
    process = start(havelock, *LONG, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file,) * 2))
    status, _, errors = finish(process)
    assert status == 1 and "cannot write" in errors
    saved = len(records(havelock))
    assert reused(havelock, *LONG) == saved
    assert_same(results(havelock), uninterrupted)


def test_damaged_records_are_solved_again(havelock):
    expected = havelock.solve("case.toml")
    cut, changed, *_ = records(havelock)
    cut.write_bytes(cut.read_bytes()[:200])
    content = bytearray(changed.read_bytes())
    content[300] ^= 1
    changed.write_bytes(content)
    assert reused(havelock) == 12
    assert_same(results(havelock), expected, 1e-5)


@pytest.mark.parametrize(
    ("setting", "count"),
    [
        ("body.0.radii_of_gyration=[2,3,3]", 14),
        ("body.0.stiffness=[1e5,1e5,0,0,0,1e6]", 14),
        ('sea=[{spectrum="jonswap",significant_height=2,peak_period=8}]', 14),
        ("waves.omega=[0.4,0.45,0.5]", 4),
        ("water.depth=31", 0),
        ("water.density=1000", 0),
        ("water.gravity=9.81", 0),
        ("waves.headings=[21]", 0),
        ("body.0.reference_point=[0,0,-1]", 0),
        ("body.0.position=[1,0,0]", 0),
        ("body.0.yaw=5", 0),
        ("solver.formulation=potential", 0),
        ("solver.lid=none", 0),
        ("solver.precision=double", 0),
    ],
)
def test_only_what_still_holds_is_reused(havelock, setting, count):
    havelock.solve("case.toml")
    assert reused(havelock, "--set", setting) == count
    assert_same(results(havelock), havelock.solve("case.toml", "--set", setting, output="fresh"), 1e-5)


def test_nothing_is_reused_once_the_mesh_file_has_changed(havelock):
    havelock.solve("case.toml")
    write_case(havelock.folder, draft=5.001)
    assert reused(havelock) == 0


def test_results_do_not_depend_on_the_threads(havelock, uninterrupted):
    assert_same(havelock.solve("case.toml", *LONG[:2], "--threads", "3"), uninterrupted, 1e-5)


@pytest.mark.parametrize("formulation", ["source", "potential"])
def test_each_fast_method_agrees_with_lu_in_double_precision(havelock, formulation):
    write_case(havelock.folder, around=60)
    common = ["--set", "waves.omega=[1.3]", "--set", "waves.limits=false"]
    common += ["--set", f"solver.formulation={formulation}"]
    exact = havelock.solve("case.toml", *common, "--set", "solver.method=lu", "--set", "solver.precision=double")
    for method in ("lu", "iteration", "compressed"):
        # More threads than frequencies, so that they also share the work of one.
        found = havelock.solve("case.toml", *common, "--set", f"solver.method={method}", "--threads", "2")
        assert_same(found, exact, 1e-4)


@pytest.fixture
def mpirun():
    if not shutil.which("mpirun"):
        pytest.skip("mpirun is not installed")
    options = ["--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca", "btl", "self,vader"]
    return ["mpirun", *options, "-n", "2"]


def test_two_ranks_give_one_set_of_the_same_results(havelock, uninterrupted, mpirun):
    status, output, errors = finish(start(havelock, *LONG, launcher=mpirun))
    assert status == 0, errors
    assert output.count("Results are in") == 1
    assert_same(results(havelock), uninterrupted)
    assert reused(havelock, *LONG) == LONG_COUNT


@pytest.mark.parametrize("count", [24, 410], ids=["reduced", "interpolated"])
def test_each_rank_makes_a_reduced_model_of_its_own(havelock, mpirun, count):
    sweep = ["--set", f"waves.omega={{from=0.4,to=1.5,count={count}}}"]
    status, _, errors = finish(start(havelock, *sweep, "--set", "solver.method=reduced", launcher=mpirun))
    assert status == 0, errors
    found = results(havelock)
    assert "reduced" in found["solver"]["method"]
    assert ("interpolated" in found["solver"]["method"]) == (count > 400)
    assert_same(found, havelock.solve("case.toml", *sweep, "--set", "solver.method=lu", output="plain"), 1e-3)


def test_more_ranks_than_frequencies(havelock, mpirun):
    one = ["--set", "waves.omega=[1]", "--set", "waves.limits=false"]
    status, _, errors = finish(start(havelock, *one, launcher=mpirun))
    assert status == 0, errors
    assert_same(results(havelock), havelock.solve("case.toml", *one, output="plain"), 1e-5)


def test_a_failing_rank_ends_the_job_which_can_be_resumed(havelock, uninterrupted, mpirun):
    # Once MPI has started, rank 1 finds no room for its records.
    process = start(
        havelock, *LONG, launcher=[*mpirun, "sh", "-c", 'echo $$ >pid$OMPI_COMM_WORLD_RANK; exec "$@"', "-"]
    )
    wait_for_records(havelock, process)
    resource.prlimit(int((havelock.folder / "pid1").read_text()), resource.RLIMIT_FSIZE, (500, 500))
    status, _, errors = finish(process)
    assert status == 1 and "rank 1 of 2" in errors and "--resume" in errors
    assert 3 <= len(records(havelock)) < LONG_COUNT
    status, _, errors = finish(start(havelock, *LONG, "--resume", launcher=mpirun))
    assert status == 0, errors
    assert_same(results(havelock), uninterrupted)


def test_bad_input_under_mpi_is_reported_with_its_status(havelock, mpirun):
    status, _, errors = finish(start(havelock, "--set", "water.dept=3", launcher=mpirun))
    assert status == 2 and "depth" in errors


def test_mpi_can_be_switched_off_under_a_launcher(havelock):
    environment = os.environ | {"OMPI_COMM_WORLD_SIZE": "2", "HAVELOCK_MPI": "0"}
    status, _, errors = finish(start(havelock, env=environment))
    assert status == 0, errors
    assert len(results(havelock)["omega"]) == 12
