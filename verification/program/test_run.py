"""The program's frame and the run command: statuses, messages, streams and the results folder."""

import csv
import json
import os
import pty
import resource
import signal
import subprocess

import numpy as np
import pytest
from small_cases import as_complex, assert_close, body, write_case

LONG_SWEEP = ("--set", "waves.omega={from=0.1, to=2, count=5000}", "--threads", "1")


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and "checkpoint" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in files}


def read_table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_every_command_has_help_with_an_example(havelock):
    listing = havelock("--help").stdout.split("Subcommands:")[1].split("\n\n")[0]
    commands = [line.split()[0] for line in listing.splitlines() if line[2:3].isalpha()]
    assert {"run", "check", "verify", "converge", "import", "wave", "pile", "wall", "shoal", "sea"} <= set(commands)
    for command in commands:
        assert f"havelock {command}" in havelock(command, "--help").stdout.split("Example:")[1]
    assert havelock("--version").stdout.startswith("havelock ")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Usage"),
        (("rnu",), "did you mean 'run'"),
        (("run",), "required"),
        (("run", "box.toml", "--treads", "2"), "did you mean '--threads'"),
        (("run", "box.toml", "--threads", "0"), "from 1 to"),
        (("run", "box.toml", "--threads", "1.5"), "whole number"),
        (("wave", "--height", "nan", "--period", "8", "--depth", "20"), "--height"),
        (("run", "absent.toml"), "absent.toml"),
        (("run", "box.gdf"), "a mesh, not a case"),
        (("run", "box.toml", "-o", "box.gdf"), "not a folder"),
        (("run", "box.toml", "--set", "water.dept=5"), "did you mean 'depth'"),
        (("run", "box.toml", "--set", "body.0.mesh=hull.gdf"), "hull.gdf"),
        (("run", "box.toml", "--set", "water.depth=1"), "depth"),
    ],
)
def test_bad_input_gives_status_2_and_leaves_nothing(havelock, arguments, message):
    write_case(havelock.folder)
    process = havelock(*arguments, status=2)
    assert message in process.stderr
    assert not process.stdout
    assert sorted(path.name for path in havelock.folder.iterdir()) == ["box.gdf", "box.toml"]


def test_summary_goes_to_stdout_and_plain_progress_to_stderr(havelock):
    process = havelock("run", write_case(havelock.folder))
    assert "Natural period" in process.stdout
    assert "box-results" in process.stdout
    assert "5/5" in process.stderr
    assert "\033" not in process.stderr
    written = {path.name for path in (havelock.folder / "box-results").iterdir()}
    assert {"results.json", "results.nc", "report.html", "csv", "wamit", "wecsim", "vtk"} <= written


def test_without_mass_properties_the_run_says_why_there_are_no_motions(havelock):
    case = write_case(havelock.folder, body(center_of_gravity=None))
    assert "no motions" in havelock("run", case, "-o", "out").stdout
    assert "rao" not in json.loads((havelock.folder / "out/results.json").read_text())
    assert not (havelock.folder / "out/wamit/box.4").exists()


def test_strict_fails_on_a_warning_but_keeps_the_results(havelock):
    case = write_case(havelock.folder, body(mass=1e4))
    process = havelock("run", case, "--quiet", "--strict", status=1)
    assert "[weight_buoyancy]" in process.stderr
    assert not process.stdout
    assert (havelock.folder / "box-results/results.json").exists()
    havelock("run", case, "--quiet", status=0)


def test_a_narrower_run_removes_stale_results_and_keeps_other_files(havelock):
    case, out = write_case(havelock.folder), havelock.folder / "out"
    havelock.solve(case)
    (out / "csv/notes.txt").write_text("mine")
    havelock.solve(case, "--set", 'output.formats=["netcdf"]')
    assert set(map(str, contents(out))) == {".havelock-run.list", "results.json", "results.nc", "csv/notes.txt"}
    assert any((out / "checkpoint").iterdir())


def test_a_disk_that_fills_leaves_the_earlier_results(havelock):
    case, out = write_case(havelock.folder), havelock.folder / "out"
    havelock.solve(case, "--set", "output.fields=false")
    before = contents(out)
    limit = (out / "report.html").stat().st_size // 2
    process = subprocess.run(
        [havelock.path, "run", case, "-o", out, "--set", "output.fields=false", "--set", "water.density=1000"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        capture_output=True,
        text=True,
    )
    assert process.returncode == 1
    assert "cannot write" in process.stderr
    assert contents(out) == before


def test_a_closed_pipe_is_no_failure_but_a_full_device_is(havelock):
    command = [havelock.path, "run", write_case(havelock.folder), "-o", havelock.folder / "out"]
    reading, writing = os.pipe()
    os.close(reading)
    assert subprocess.run(command, stdout=writing, stderr=writing).returncode == 0
    os.close(writing)
    assert (havelock.folder / "out/results.json").exists()
    with open("/dev/full", "w") as full:
        process = subprocess.run([havelock.path, "--version"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert process.returncode == 1
    assert "standard output" in process.stderr


def test_a_terminal_gets_a_bar_and_ctrl_c_leaves_the_earlier_results(havelock):
    case, out = write_case(havelock.folder), havelock.folder / "out"
    havelock.solve(case)
    before = contents(out)
    screen, terminal = pty.openpty()
    command = [havelock.path, "run", case, "-o", out, *LONG_SWEEP]
    with subprocess.Popen(command, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(terminal)
        shown = b""
        while b" left" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert b"\rfrequencies [" in shown
    assert process.returncode == 1
    assert contents(out) == before


def test_tables_hold_the_numbers_of_results_json(havelock):
    probe = "[output]\nmean_drift = true\n[[output.probe]]\nname = 'keel'\nposition = [0, 0, -3]\n"
    bodies = body("a", reference_point=[1, 0, 0]) + body("b", position=[3, 9, 0])
    results = havelock.solve(write_case(havelock.folder, bodies, more=probe))

    def row(table, **cells):
        rows = read_table(havelock.folder / f"out/csv/{table}.csv")
        wanted = {"omega (rad/s)": "1", "heading (deg)": "30", **{k.replace("_", " "): v for k, v in cells.items()}}
        (found,) = [r for r in rows if all(r.get(key, value) == value for key, value in wanted.items())]
        return found

    def polar(cells, name, unit):
        angle = np.radians(float(cells[f"{name} phase (deg)"]))
        return float(cells[f"{name} amplitude ({unit})"]) * np.exp(1j * angle)

    pair = {"force_on": "b", "motion_of": "a"}
    assert float(row("added_mass", **pair)["surge-pitch (kg m)"]) == results["added_mass"][1][6][4]
    assert float(row("damping", **pair)["roll-heave (N s)"]) == results["damping"][1][9][2]
    assert float(row("mean_drift", body="b")["sway (N/m^2)"]) == results["mean_drift"]["bodies"][1][1][7]
    assert float(row("mean_drift_total")["yaw (N m/m^2)"]) == results["mean_drift"]["total"][1][1][2]
    assert_close(polar(row("rao", body="b"), "pitch", "rad/m"), as_complex(results["rao"])[1, 1, 10], 1e-12)
    assert_close(polar(row("excitation", body="a"), "sway", "N/m"), as_complex(results["excitation"])[1, 1, 1], 1e-12)
    assert_close(
        polar(row("probes"), "pressure", "Pa/m"), as_complex(results["probes"][0]["pressure"]["total"])[1, 1], 1e-12
    )
    assert row("probes")["elevation phase (deg)"] == ""

    kochin = results["kochin"]
    direction = {"direction_(deg)": f"{kochin['directions'][5]:g}"}
    assert_close(
        polar(row("kochin_radiation", body="b", **direction), "heave", "m"),
        as_complex(kochin["radiation"])[1, 8, 5],
        1e-12,
    )
    assert_close(
        polar(row("kochin_diffraction", **direction), "diffraction", "m/s"),
        as_complex(kochin["diffraction"])[1, 1, 5],
        1e-12,
    )


def test_names_stay_text_and_steer_no_path(havelock):
    names = ["../../up", '=1+1,"<b>"']
    bodies = body(names[0]) + body(names[1], position=[0, 12, 0])
    results = havelock.solve(
        write_case(havelock.folder, bodies), "--set", 'title="../\\u001b[2J</a>"', output="deep/out"
    )
    assert [each["name"] for each in results["bodies"]] == names
    assert [row["body"] for row in read_table(havelock.folder / "deep/out/csv/hydrostatics.csv")] == [
        names[0],
        "'" + names[1],
    ]
    assert sorted(path.name for path in havelock.folder.iterdir()) == ["box.gdf", "box.toml", "deep"]
    assert [path.name for path in (havelock.folder / "deep").iterdir()] == ["out"]
