"""OC3, OC4 and VolturnUS against MoorPy and the closed form, to 0.1 %: from our keys and from their MoorDyn files."""

import csv

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from verification.moorings.moored_cases import box_solid, check, floater, tensions, weighing
from verification.structures.building import box

DEPTHS = {"oc3": 320, "oc4": 200, "volturnus": 200}
LIMIT = 1e-3
each_system = pytest.mark.parametrize("system", DEPTHS)
each_source = pytest.mark.parametrize("source", ["keys", "file"])


def rows(reference, name, system=None):
    with (reference / "moorings" / name).open() as file:
        return [row for row in csv.DictReader(file) if row.get("system") == system]


def numbers(row, *names):
    return np.array([float(row[name]) for name in names])


def mooring(reference, system, source, folder, turn=(0, 0, 0)):
    """The tables of a case, with the fairleads turned as the body would turn them."""
    text = (reference / "moorings" / f"{system}.dat").read_text()
    table = [line.split() for line in text.splitlines()]
    for row in table:
        if row[1:2] == ["Vessel"]:
            row[2:5] = map(str, Rotation.from_euler("xyz", turn, degrees=True).apply(np.array(row[2:5], float)))
    tables = {"water": {"depth": DEPTHS[system]}}
    if source == "file":
        (folder / "lines.dat").write_text("\n".join(map(" ".join, table)) if any(turn) else text)
        return tables | {"mooring": {"file": "lines.dat"}}
    points = {row[0]: np.array(row[2:5], float) for row in table if row[1:2] in (["Vessel"], ["Fixed"])}
    kind = next(row for row in table if row[:1] == ["main"])
    segment = dict(zip(("diameter", "mass_per_length", "axial_stiffness"), map(float, kind[1:4])))
    return tables | {
        "line": [
            {"anchor": points[row[2]], "fairlead": points[row[3]], "segments": [segment | {"length": float(row[4])}]}
            for row in table
            if row[1:2] == ["main"]
        ]
    }


@each_system
@each_source
def test_stiffness(havelock, reference, system, source):
    found = check(havelock, body=[box()], **mooring(reference, system, source, havelock.folder))
    expected = np.array(
        [numbers(row, *(f"K{j}" for j in range(1, 7))) for row in rows(reference, "stiffness.csv", system)]
    )
    error = np.abs(found["mooring"]["stiffness"] - expected) / np.sqrt(np.outer(*[np.diag(expected)] * 2))
    print(f"stiffness {error.max():.1e}")
    assert error.max() < LIMIT


@each_system
@each_source
def test_forces_at_offsets(havelock, reference, system, source):
    errors = []
    for row in rows(reference, "offsets.csv", system):
        tables = mooring(reference, system, source, havelock.folder, numbers(row, "roll_deg", "pitch_deg", "yaw_deg"))
        # The small box stands for the hull, and must stay in the water.
        shift = numbers(row, "surge", "sway", "heave")
        body = box(position=[*shift[:2], 0], reference_point=[0, 0, shift[2]])
        for line in tables.get("line", []):
            line["fairlead"] = line["fairlead"] + [0, 0, shift[2]]
        tables.get("mooring", {})["origin"] = [0, 0, shift[2]]
        found = check(havelock, body=[body], **tables)
        expected = numbers(row, "T1", "T2", "T3")
        load = np.subtract(found["mooring"]["force"], numbers(row, "Fx", "Fy", "Fz", "Mx", "My", "Mz"))
        errors.append(np.abs([*(tensions(found) - expected), *load[:3], *load[3:] / 40]).max() / expected.max())
    print(f"forces {np.max(errors):.1e}")
    assert len(errors) == 14
    assert np.max(errors) < LIMIT


@each_system
@each_source
def test_offsets_under_steady_loads(havelock, reference, system, source):
    hull = box_solid(havelock.folder, 40, 40, -10, 10)
    errors = []
    for row in rows(reference, "equilibrium.csv", system):
        load = {"force": [*numbers(row, "Fx", "Fy"), 0], "moment": [0, 0, float(row["Mz"])]}
        body = floater(hull, 16000, [0, 0, -5], modes=["surge", "sway", "yaw"], load=[load])
        found = check(havelock, body=[body], **mooring(reference, system, source, havelock.folder))
        offset, shift, pull = (
            found["bodies"][0]["offset"],
            numbers(row, "surge", "sway"),
            numbers(row, "T1", "T2", "T3"),
        )
        assert offset[2:5] == [0, 0, 0]
        assert np.degrees(offset[5]) == pytest.approx(float(row["yaw_deg"]), rel=LIMIT, abs=1e-4)
        errors += [
            np.abs(offset[:2] - shift).max() / np.hypot(*shift),
            np.abs(tensions(found) - pull).max() / pull.max(),
        ]
    print(f"offsets {np.max(errors):.1e}")
    assert len(errors) == 8
    assert np.max(errors) < LIMIT


def one_line(havelock, span, height, segments):
    line = {"fairlead": [0, 0, -1], "anchor": [span, 0, -1 - height], "segments": segments}
    return check(havelock, water={"depth": height + 1}, body=[box()], line=[line])["mooring"]


def test_single_lines(havelock, reference):
    for row in rows(reference, "single_lines.csv"):
        span, height, length, weight, stiffness = numbers(row, "span", "height", "length", "weight", "EA")
        found = one_line(havelock, span, height, [weighing(weight, length=length, axial_stiffness=stiffness)])
        ours = [found["force"][0], -found["force"][2], found["lines"][0]["anchor_uplift"]]
        assert ours == pytest.approx(numbers(row, "H", "V_fairlead", "V_anchor"), rel=1e-5)
        assert found["lines"][0]["length_on_seabed"] == pytest.approx(float(row["on_seabed"]), abs=1e-3)


@pytest.mark.parametrize(("span", "horizontal", "vertical"), [(780, 933.9e3, 753.4e3), (790, 1629.2e3, 1044.0e3)])
def test_chain_rope_clump_and_chain(havelock, span, horizontal, vertical):
    segments = [
        weighing(3000, length=300, axial_stiffness=1.5e9),
        weighing(60, length=500, axial_stiffness=2e8, clump_mass=1e5 / 9.80665),
        weighing(3000, length=50, axial_stiffness=1.5e9),
    ]
    force = one_line(havelock, span, 300, segments)["force"]
    assert (force[0], -force[2]) == pytest.approx((horizontal, vertical), rel=1e-4)
