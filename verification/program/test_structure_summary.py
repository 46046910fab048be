"""What `run`, `check` and `converge` say of modes, joints, sections and power."""

import csv
import json
import re

import numpy as np
import pytest
from small_cases import DENSITY, GRAVITY, as_complex, body, write_case
from structure_cases import BEND, write_flexible_box, write_hinged_pair, write_raft

NUMBER = r"([-+.e\d]+)"


def run(havelock, case):
    summary = havelock("run", case, "-o", "out", "--set", "output.formats=[]").stdout
    return summary, json.loads((havelock.folder / "out/results.json").read_text())


def figures(text, pattern):
    """The numbers at each # of a pattern, in which a blank stands for several."""
    found = re.search(pattern.replace(" ", " +").replace("#", NUMBER), text)
    assert found, text
    return [float(number) for number in found.groups()]


def longest(vectors):
    """The greatest length of complex vectors, found by stepping through a cycle."""
    return np.linalg.norm((vectors[..., None] * np.exp(1j * np.linspace(0, np.pi, 400))).real, axis=-2).max()


def test_the_summary_has_held_and_further_modes_and_sections(havelock):
    summary, results = run(havelock, write_flexible_box(havelock.folder))
    force, rao, holding = (abs(as_complex(results[k])).max(axis=(0, 1)) for k in ("excitation", "rao", "holding_load"))
    assert figures(summary, r"bend # N/m at .* # m/m") == pytest.approx([force[6], rao[6]], rel=1e-3)
    assert figures(summary, r"yaw .* held # N m/m") == pytest.approx([holding[5]], rel=1e-3)

    moments = {section["name"]: longest(as_complex(section["load"])[..., 3:]) for section in results["sections"]}
    shown = re.findall(r"Section '(\w+)'", summary)
    assert shown == sorted(sorted(moments, key=moments.get)[-3:])
    assert figures(summary, r"moment \S+ N m # N m/m") == pytest.approx([moments[shown[0]]], rel=1e-3)
    (first,) = (section for section in results["sections"] if section["name"] == shown[0])
    bending = abs(as_complex(first["local_load"])[..., 4]).max()
    assert figures(summary, "vertical bending # N m/m") == pytest.approx([bending], rel=1e-3)
    assert "all 5 sections" in summary


def test_the_summary_has_joints_and_their_power(havelock):
    summary, results = run(havelock, write_hinged_pair(havelock.folder))
    (joint,) = results["joints"]
    assert "Joint 'pto' (hinge): fore to aft" in summary
    assert figures(summary, "force 0 N # N/m") == pytest.approx([longest(as_complex(joint["load"])[..., :3])], rel=1e-3)
    angle = abs(as_complex(joint["motion"]))
    assert figures(summary, "motion # deg/m") == pytest.approx([np.degrees(angle.max())], rel=1e-3)
    power = 2e5 / 2 * (np.array(results["omega"])[:, None] * angle) ** 2
    assert figures(summary, r"mean power # kW/m\^2") == pytest.approx([power.max() / 1e3], rel=1e-3)

    in_sea, long_term = results["seas"][0]["power"]["pto"], results["long_term"]["power"]["pto"]
    expected = [in_sea["mean_power"] / 1e3, in_sea["capture_width"]]
    assert figures(summary, "'pto': # kW, capture width # m") == pytest.approx(expected, rel=5e-3)
    expected = [long_term["mean_power"] / 1e3, long_term["mean_power"] * 8766 / 1e6]
    assert figures(summary, "'pto': # kW, # MWh a year") == pytest.approx(expected, rel=2e-3)


def test_check_gives_modes_and_the_steady_load_of_a_joint(havelock):
    tether = "[[joint]]\nname = 'foot'\ntype = 'ball'\nbodies = ['box']\nposition = [0, 0, -2]\n"
    bodies = body(mass=40000, modes=["surge", "heave", "pitch"]) + BEND + "mass = 9000\n"
    case = write_case(havelock.folder, bodies, more=tether)
    pull = (40000 - 64 * DENSITY) * GRAVITY
    text = havelock("check", case).stdout
    assert re.search(r"Held modes +sway, roll, yaw\n +Further modes +bend\n", text)
    assert figures(text, r"foot ball, box to the ground.*\n steady load \(0, 0, #\) N") == pytest.approx(
        [pull], rel=1e-3
    )
    found = havelock.json("check", case)
    assert (found["dofs"][6], found["held"]) == ("box.bend", ["sway", "roll", "yaw"])
    assert found["joints"][0]["steady_load"] == pytest.approx([0, 0, pull, 0, 0, 0], abs=1)


def test_a_raft_fits_on_two_screens(havelock):
    case = write_raft(havelock.folder, 30)
    summary, _ = run(havelock, case)
    assert "all 29 joints" in summary
    assert "Mean power of all 29 take-offs" in summary
    assert len(summary.splitlines()) < 120
    assert len(havelock("check", case).stdout.splitlines()) < 100
    assert len(havelock.json("check", case)["joints"]) == 29


def test_converge_gives_a_further_mode_its_units(havelock):
    case = write_case(havelock.folder, body() + BEND + "mass = 9000\n", headings=[0])
    havelock("converge", case, "-o", "study", "--set", "waves.omega=[1.0]")
    with open(havelock.folder / "study/convergence.csv", encoding="utf-8-sig") as file:
        units = {(row["quantity"], row["mode"], row["from motion in"]): row["unit"] for row in csv.DictReader(file)}
    assert units["added_mass", "box.bend", "box.bend"] == "kg"
    assert units["added_mass", "pitch", "box.bend"] == "kg m"
    assert units["rao", "box.bend", ""] == "m/m"
