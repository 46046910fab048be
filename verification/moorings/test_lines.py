"""Lines in the equation of motion and in a sea, and what is said of faulty ones."""

import csv

import numpy as np
import pytest

from verification.moorings.moored_cases import CHAIN, box_solid, check, floater, messages, refusal, spread, tensions
from verification.program.small_cases import GRAVITY, as_complex, assert_close
from verification.structures.building import MASS, block, box, codes, impedances, solve, write

SEA = {
    "waves": {"omega": {"from": 0.4, "to": 2.4, "step": 0.2}, "headings": [0]},
    "sea": [{"significant_height": 0.6, "peak_period": 5}],
}
DAMPED = {"damping": [5e3, 5e3, 2e4, 2e4, 1e5, 2e4]}


def test_the_motions_and_tensions_are_those_of_the_stiffness(havelock):
    results = solve(havelock, body=[box(reference_point=[1, 0.5, -1], yaw=20)], line=spread(length=92))
    motions = as_complex(results["rao"])
    assert results["external_stiffness"] == results["mooring"]["stiffness"]
    assert_close(np.einsum("wij,whj->whi", impedances(results), motions), as_complex(results["excitation"]), 1e-9)

    # A fairlead moves as its anchor would the other way.
    line, turn = spread(length=92)[0], np.radians(20)
    arm = np.subtract(line["fairlead"], [1, 0.5, -1]) @ [
        [np.cos(turn), np.sin(turn), 0],
        [-np.sin(turn), np.cos(turn), 0],
        [0, 0, 1],
    ]
    shift = motions[1, 1, :3] + np.cross(motions[1, 1, 3:], arm)
    ahead, behind = (
        tensions(check(havelock, body=[box(yaw=20, position=step * shift.real)], line=[line]))[0]
        for step in (1e-3, -1e-3)
    )
    assert results["mooring"]["lines"][0]["dynamic_tension"]["re"][1][1] == pytest.approx(
        (ahead - behind) / 2e-3, rel=1e-4
    )


def test_the_restoring_curve_has_the_forces_of_a_shifted_body(havelock):
    mooring = solve(havelock, body=[box()], line=spread())["mooring"]
    offsets, force = (np.array(mooring["restoring"][key]) for key in ("offset", "force"))
    shifted = check(havelock, body=[box(position=[0, offsets[25], 0])], line=spread())
    assert force[0, 1, 25] == pytest.approx(-shifted["mooring"]["force"][1])
    assert mooring["restoring"]["tension"][0][1][25] == pytest.approx(tensions(shifted).max())
    assert force[0, 0, 19] < 0 == force[0, 0, 20] < force[0, 0, 21]


def test_a_section_at_the_end_of_a_hull_has_the_load_of_the_line_there(havelock):
    line = {"fairlead": [4, 0, -1], "anchor": [90, 0, -20], "segments": [{"length": 90, **CHAIN}]}
    body = box(part=[block()], modes=["surge", "heave"])
    results = solve(havelock, body=[body], line=[line], section=[{"position": [4, 0, -1]}])
    section, mooring = results["sections"][0], results["mooring"]
    assert section["steady_load"][:3] == pytest.approx(mooring["force"][:3], abs=1e-6)
    assert_close(
        as_complex(section["load"])[..., :3],
        -(as_complex(results["rao"]) @ np.transpose(mooring["stiffness"]))[..., :3],
        1e-6,
    )


def test_a_sea_takes_the_lines_where_its_mean_force_would_hold_the_body(havelock):
    keys = {"modes": ["surge", "heave"], **DAMPED}
    thrust = {"force": [4e3, 0, 0]}
    results = solve(havelock, body=[box(load=[thrust], **keys)], line=spread(length=95, breaking_load=2e5), **SEA)
    sea = results["seas"][0]
    drift, (surge, _, heave) = sea["drift_force"]["mean"], sea["mean_offset"][:3]
    raised = [line | {"fairlead": line["fairlead"] + [0, 0, heave]} for line in spread(length=95)]
    there = check(havelock, body=[box(position=[surge, 0, 0], **keys)], line=raised)
    assert drift[0] > 100
    assert -there["mooring"]["force"][0] == pytest.approx(4e3 + drift[0], rel=1e-6)
    assert there["mooring"]["stiffness"][0][0] > 2 * results["mooring"]["stiffness"][0][0]
    assert [line["mean"] for line in sea["lines"].values()] == pytest.approx(tensions(there), rel=1e-6)
    assert sea["responses"]["box.mooring.surge"]["mean"] == pytest.approx(-4e3 - drift[0], rel=1e-6)

    # With that stiffness as a matrix, the motions at wave frequencies are the same.
    linear = solve(havelock, body=[box(stiffness=there["mooring"]["stiffness"], **keys)], **SEA)["seas"][0]
    for mode in ("box.surge", "box.heave"):
        assert sea["responses"][mode]["standard_deviation"] == pytest.approx(
            linear["responses"][mode]["standard_deviation"], rel=2e-3
        )

    line, response = sea["lines"]["line2"], sea["responses"]["line2.tension"]
    assert line["standard_deviation"] == pytest.approx(
        np.hypot(response["standard_deviation"], response["slow_standard_deviation"])
    )
    assert line["maximum"] - line["mean"] > line["mean"] - line["minimum"] > 0
    assert line["utilisation"] == pytest.approx(line["maximum"] / 2e5)
    assert "mooring_balance" in codes(results)


def test_a_taut_line_has_the_extremes_of_a_linear_one(havelock):
    spring = [{"length": 18, "mass_per_length": 0, "diameter": 0, "axial_stiffness": 2e5}]
    line = {"fairlead": [0, 0, -1], "anchor": [0, 0, -20], "segments": spring, "breaking_load": 1.2e4}
    body = box(modes=["heave"], mass=MASS - 2e5 / 18 / GRAVITY, **DAMPED)
    results = solve(havelock, body=[body], line=[line], output={"formats": [], "mean_drift": False}, **SEA)
    sea = results["seas"][0]
    swing = 2e5 / 18 * sea["responses"]["box.heave"]["most_probable_maximum"]
    assert [sea["lines"]["line1"][key] for key in ("minimum", "mean", "maximum")] == pytest.approx(
        2e5 / 18 + swing * np.array([-1, 0, 1])
    )
    assert "line1" in messages(results, "sea_line_breaks")
    assert "weight_buoyancy" not in codes(results)


def test_a_body_that_starts_on_a_slack_line_drifts_until_that_holds(havelock):
    line = {"fairlead": [-4, 0, -1], "anchor": [-40, 0, -20], "segments": [{"length": 90, **CHAIN}]}
    sea = solve(havelock, body=[box(modes=["surge", "heave", "pitch"], **DAMPED)], line=[line], **SEA)["seas"][0]
    assert sea["mean_offset"][0] > 35
    assert sea["responses"]["box.mooring.surge"]["mean"] == pytest.approx(-sea["drift_force"]["mean"][0], rel=1e-5)


def test_lines_stay_out_of_the_hydrostatic_file_and_of_the_checkpoint(havelock):
    files = []
    for lines in ([], spread()):
        case = write(havelock.folder, body=[box()], line=lines, output={"formats": ["wamit", "vtk", "report"]})
        summary = havelock("run", case, "-o", "out", "--resume").stdout
        files.append((havelock.folder / "out/wamit/case.hst").read_text())
    assert files[0] == files[1]
    assert "from an earlier run: 5." in summary
    assert b'NumberOfLines="3"' in (havelock.folder / "out/vtk/lines.vtp").read_bytes()
    assert '"Restoring force"' in (havelock.folder / "out/report.html").read_text(encoding="utf-8")


def test_a_tension_has_a_time_series_and_a_long_term(havelock):
    (havelock.folder / "scatter.csv").write_text("Hs,Tp,count\n0.3,5,3\n0.9,5,1\n")
    tables = {**SEA, "body": [box(**DAMPED)], "line": spread(length=95)}
    tables["sea"] = [SEA["sea"][0] | {"name": "swell", "seed": 1, "duration": 3600}]
    deviation = solve(havelock, **tables)["seas"][0]["responses"]["line2.tension"]["standard_deviation"]
    with (havelock.folder / "out/csv/sea_swell_time_series.csv").open(encoding="utf-8") as file:
        series = [float(row["line2.tension (N)"]) for row in csv.DictReader(file)]
    assert np.std(series) == pytest.approx(deviation, rel=0.03)
    climate = {"scatter": "scatter.csv", "limit": [{"response": "line2.tension", "standard_deviation": deviation}]}
    assert solve(havelock, long_term=climate, **tables)["long_term"]["operability"] == pytest.approx(0.75)


def test_resume_solves_again_only_if_the_body_rests_elsewhere(havelock):
    case = write(
        havelock.folder, body=[floater(box_solid(havelock.folder, 8, 4, -2, 2), 60, [0, 0, -1])], line=spread()
    )
    havelock.solve(case)
    for change, reused in (("body.0.radii_of_gyration=[2,2,2]", 5), ("body.0.mass=60000", 0)):
        assert (
            f"from an earlier run: {reused}." in havelock("run", case, "-o", "out", "--resume", "--set", change).stdout
        )


def test_deep_water_has_a_seabed_at_the_anchors(havelock):
    deep, shallow = (check(havelock, water={"depth": depth}, body=[box()], line=spread()) for depth in (np.inf, 20))
    assert deep["mooring"] == shallow["mooring"]


def changed(segment=None, **keys):
    line = spread()[1]
    return line | {"segments": [line["segments"][0] | (segment or {})]} | keys


@pytest.mark.parametrize("equilibrium", ["given", "find"])
def test_lines_that_are_too_short_to_reach_are_refused(havelock, equilibrium):
    body = floater(box_solid(havelock.folder, 8, 4, -2, 2), 64, [0, 0, -1], equilibrium=equilibrium)
    message = refusal(havelock, body=[body], line=spread(length=60))
    assert all(word in message for word in ("too short to reach", "60 m long", "m apart")), message


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (changed(anchor=[-90, 0, -23]), ["anchor of line 'line1'", "3 m under the seabed"]),
        (changed(fairlead=[0, 0, -25]), ["fairlead at z = -25 m"]),
        (changed(body="ship"), ["no body named 'ship'"]),
        (changed(anchor=None), ["needs anchor or to"]),
        (changed(anchor=None, to={"junction": "plate"}), ["no [[junction]]"]),
        (changed(segments=[]), ["segments is empty"]),
        (changed({"clump_mass": 100}), ["would be at the fairlead"]),
        (changed({"axial_stiffness": 0}), ["axial_stiffness"]),
        (changed({"axial_stiffness": 5e3}), ["too soft"]),
    ],
)
def test_a_faulty_line_is_refused(havelock, line, words):
    message = refusal(havelock, body=[box()], line=[line])
    assert [word for word in ["case.toml:", *words] if word not in message] == [], message


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (changed({"length": 86}), "line_too_short"),
        (changed({"breaking_load": 1e3}), "line_breaks"),
        (changed({"length": 100}, anchor=[-90, 0, -15]), "anchor_above_seabed"),
        (changed({"length": 110, "mass_per_length": 1}), "line_above_water"),
    ],
)
def test_a_doubtful_line_gets_a_warning(havelock, line, code):
    assert "line1" in messages(check(havelock, body=[box()], line=[line]), code)
