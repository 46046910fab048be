"""Where bodies come to rest, against closed forms, and what is said when they do not."""

import numpy as np
import pytest
from scipy.optimize import brentq

from verification.moorings.moored_cases import (
    WAVES,
    box_solid,
    check,
    floater,
    messages,
    refusal,
    solid,
    spread,
    tensions,
    weighing,
)
from verification.program.small_cases import DENSITY, GRAVITY, as_complex, assert_close
from verification.structures.building import block, codes, solve

LENGTH, BEAM, DRAFT, HEIGHT = 30, 12, 5, 11
VOLUME, RADIUS = LENGTH * BEAM * DRAFT, BEAM**2 / (12 * DRAFT)
METACENTRE = DRAFT / 2 + RADIUS


@pytest.fixture
def barge(havelock):
    """Its origin is at the keel, so it is given high and dry."""
    mesh = box_solid(havelock.folder, LENGTH, BEAM, 0, HEIGHT)
    return lambda center, volume=VOLUME, **keys: floater(mesh, volume, center, **keys)


@pytest.mark.parametrize("shift", [0.01, 0.2, -0.9])
def test_a_box_lists_by_the_wall_sided_formula(havelock, barge, shift):
    found = check(havelock, body=[barge([0, shift, METACENTRE - 1])])
    slope = brentq(lambda t: t * (1 + RADIUS / 2 * t**2) + shift, -1, 1)
    body = found["bodies"][0]
    assert body["offset"] == pytest.approx([0, 0, -DRAFT / np.hypot(1, slope), np.arctan(slope), 0, 0], 1e-6, 1e-8)
    assert body["draft"] == pytest.approx((DRAFT + BEAM / 2 * abs(slope)) / np.hypot(1, slope), rel=1e-4)
    assert body["volume"] == pytest.approx(VOLUME, rel=1e-4)
    assert found["symmetry"]["order"] == 2
    assert codes(found) == set()


def test_an_unstable_box_finds_its_angle_of_loll(havelock, barge):
    found = check(havelock, body=[barge([0, 0, METACENTRE + 0.2])])
    body, angle = found["bodies"][0], np.arctan(np.sqrt(2 * 0.2 / RADIUS))
    assert abs(body["heel"]) == pytest.approx(angle, rel=1e-6)
    assert body["metacentric_height"][0] == pytest.approx(2 * 0.2 / np.cos(angle), rel=1e-3)
    assert "-0.2 m" in messages(found, "loll")


def test_a_weight_on_a_crane_acts_as_one_at_its_tip(havelock, barge):
    weight, tip = 40, np.array([4, 9, 20])
    center = (np.array([0, 0, 3]) * VOLUME + weight * tip) / (VOLUME + weight)
    load = {"force": [0, 0, -DENSITY * GRAVITY * weight], "position": tip}
    hung, fixed = (
        solve(havelock, waves=WAVES, body=[body])
        for body in (barge([0, 0, 3], load=[load]), barge(center, VOLUME + weight))
    )
    assert hung["bodies"][0]["offset"] == pytest.approx(fixed["bodies"][0]["offset"], abs=1e-7)
    assert_close(
        np.add(hung["hydrostatic_stiffness"], hung["external_stiffness"]), fixed["hydrostatic_stiffness"], 1e-6
    )
    assert codes(hung) == set()


def test_a_round_hull_gets_its_true_draft_and_keeps_its_symmetry_and_error_bars(havelock):
    mesh = solid(havelock.folder, "Cylinder(1) = {0, 0, 0, 0, 0, 30, 3};")
    tables = {"water": {"depth": 60}, "solver": {}, "waves": {"omega": [0.5, 1.0]}}
    found = solve(havelock, body=[floater(mesh, 9 * np.pi * 22, [0, 0, 8])], **tables)
    given = solve(
        havelock, body=[floater(mesh, 9 * np.pi * 22, [0, 0, 8], equilibrium="given", position=[0, 0, -22])], **tables
    )
    assert found["bodies"][0]["draft"] == pytest.approx(22, rel=2e-5)
    assert found["solver"]["symmetry"] == given["solver"]["symmetry"]
    assert found["accuracy"]["extrapolated"]
    assert_close(as_complex(found["rao"]), as_complex(given["rao"]), 1e-3)


def test_a_tilted_body_is_one_that_was_built_tilted(havelock, barge):
    inertia = np.diag([2e7, 1.2e8, 1.3e8])
    tables = {"waves": {"omega": [0.8], "headings": [40]}}
    found = solve(havelock, body=[barge([1, 0, 3], inertia=inertia, radii_of_gyration=None, yaw=30)], **tables)
    body = found["bodies"][0]
    c, s = np.cos(body["trim"]), np.sin(body["trim"])
    turn = np.array([[c, 0, s], [0, 1, 0], [-s, 0, c]])
    text = (
        havelock.folder / "solid.geo"
    ).read_text() + f"Rotate {{{{0, 1, 0}}, {{0, 0, 0}}, {body['trim']}}} {{ Volume{{1}}; }}\n"
    (havelock.folder / "solid.geo").write_text(text)
    built = barge(turn @ [1, 0, 3], inertia=turn @ inertia @ turn.T, radii_of_gyration=None, yaw=30)
    given = solve(havelock, body=[built | {"equilibrium": "given", "position": body["reference_point"]}], **tables)
    assert body["trim"] > 0.05
    assert codes(given) == set()
    assert_close(found["mass_matrix"], given["mass_matrix"], 1e-7)
    assert_close(as_complex(found["rao"]), as_complex(given["rao"]), 5e-3)


def test_a_tension_leg_platform_has_its_surge_period_and_set_down(havelock):
    side, draft, length, stiffness, mass = 20, 10, 90, 1e13, 0.7 * DENSITY * 4000
    mesh = box_solid(havelock.folder, side, side, -draft, 10)
    pull, heave = DENSITY * GRAVITY * 4000 - GRAVITY * mass, DENSITY * GRAVITY * side**2
    tendon = weighing(0, length=length / (1 + pull / 4 / stiffness), axial_stiffness=stiffness)
    lines = [
        {"fairlead": [x, y, -draft], "anchor": [x, y, -100], "segments": [tendon]} for x in (-9, 9) for y in (-9, 9)
    ]
    tables = {"water": {"depth": 100}, "line": lines, "waves": {"omega": [0.1, 0.15, 0.2]}}
    still = solve(havelock, body=[floater(mesh, mass / DENSITY, [0, 0, -2])], **tables)
    period = next(each["period"] for each in still["natural_periods"] if each["dof"] == "surge")
    added = np.interp(2 * np.pi / period, still["omega"], np.array(still["added_mass"])[:, 0, 0])
    assert period == pytest.approx(2 * np.pi * np.sqrt((mass + added) * length / pull), rel=1e-4)

    surge = 18
    drop = length - np.sqrt(length**2 - surge**2)
    load = {"force": [(pull + heave * drop) * surge / (length - drop), 0, 0], "position": [0, 0, -draft]}
    pushed = check(havelock, body=[floater(mesh, mass / DENSITY, [0, 0, -2], load=[load])], **tables)
    assert pushed["bodies"][0]["offset"][:3] == pytest.approx([surge, 0, -drop], rel=1e-4)
    assert tensions(pushed).sum() == pytest.approx((pull + heave * drop) * length / (length - drop), rel=1e-4)


@pytest.mark.parametrize("spring", [0, 3e6])
def test_a_flap_leans_on_its_hinge_until_the_moments_balance(havelock, spring):
    mesh, angle = box_solid(havelock.folder, 2, 10, -18, -8), np.radians(40)
    lift = DENSITY * GRAVITY * (200 - 80)
    push = (lift * 6 * np.sin(angle) + spring * angle) / (11 * np.cos(angle))
    body = floater(mesh, 80, [0, 0, -13], load=[{"force": [push, 0, 0], "position": [0, 0, -8]}])
    hinge = {"type": "hinge", "bodies": ["hull"], "position": [0, 0, -19], "axis": [0, 1, 0], "stiffness": spring}
    found = check(havelock, body=[body], joint=[hinge])
    assert found["bodies"][0]["offset"] == pytest.approx(
        [19 * np.sin(angle), 0, 19 * (np.cos(angle) - 1), 0, angle, 0], abs=1e-6
    )
    assert found["joints"][0]["steady_load"] == pytest.approx([-push, 0, -lift, 0, -spring * angle, 0], abs=1e-4 * lift)
    assert codes(found) == set()


def test_rigidly_joined_bodies_rest_as_one(havelock):
    text = "Box(1) = {-10, -8, -2, 20, 4, 6};"
    one = solid(havelock.folder, text, "one.geo")
    both = solid(havelock.folder, text + "Box(2) = {-10, 4, -2, 20, 4, 6};", "both.geo")
    bodies = [floater(one, 150, [1, -6, 0], name="a"), floater(one, 250, [1, -6, 0], name="b", position=[0, 12, 0])]
    joined = check(havelock, body=bodies, joint=[{"type": "rigid", "bodies": ["a", "b"], "position": [0, 0, 3]}])
    whole = check(havelock, body=[floater(both, 400, [1, 1.5, 0])])["bodies"][0]
    for key in ("heel", "trim"):
        assert [body[key] for body in joined["bodies"]] == pytest.approx([whole[key]] * 2, rel=1e-6)
    assert max(body["draft"] for body in joined["bodies"]) == pytest.approx(whole["draft"], rel=1e-5)
    assert codes(joined) == set()


def test_a_hawser_passes_a_pull_on_to_the_moored_body(havelock):
    mesh = box_solid(havelock.folder, 8, 4, -2, 2)
    tug = floater(
        mesh, 64, [0, 0, -1], name="tug", position=[30, 0, 0], load=[{"force": [5e3, 0, 0], "position": [-4, 0, 0]}]
    )
    hawser = {"body": "tug", "fairlead": [-4, 0, 0], "to": {"body": "hull", "fairlead": [4, 0, 0]}}
    lines = [*spread(body="hull"), hawser | {"segments": [weighing(20, length=30, axial_stiffness=1e6)]}]
    found = check(havelock, body=[floater(mesh, 64, [0, 0, -1]), tug], line=lines)
    hull, tug = (body["offset"][0] for body in found["bodies"])
    assert found["mooring"]["lines"][3]["horizontal_tension"] == pytest.approx(5e3, rel=1e-6)
    assert found["mooring"]["force"][0] == pytest.approx(0, abs=1e-3)
    assert 22 + tug - hull == pytest.approx(500 * np.arcsinh(300 / 5e3) + 0.15, abs=5e-3)


def test_a_matrix_is_at_rest_where_the_body_is_given(havelock, barge):
    body = barge(
        [0, 0, 3], position=[0, 0, -DRAFT], stiffness=[1e4, 1e4, 1e22, 0, 0, 1e6], load=[{"force": [3e4, 0, -1e6]}]
    )
    found = check(havelock, body=[body])
    assert found["bodies"][0]["offset"] == pytest.approx([3, 0, 0, 0, 0, 0], abs=1e-6)
    assert codes(found) == set()


@pytest.mark.parametrize(
    ("keys", "depth", "words"),
    [
        ({"mass": 5e6}, 20, ["sinks", "4.9033e+07 N", "3960 m³"]),
        ({"mass": 5e6}, np.inf, ["sinks", "3.9805e+07 N"]),
        ({}, 4, ["seabed", "draft of 5 m"]),
        ({"center_of_gravity": [0, 0, METACENTRE + 3]}, 20, ["capsizes", "-3 m"]),
        ({"load": [{"force": [0, 1e3, 0], "position": [0, 0, 9]}]}, 20, ["drifts away", "(0, 1000, 0) N"]),
        ({"load": [{"moment": [0, 0, 1e5]}]}, 20, ["finds no rest", "1e+05 N m"]),
        ({"mass": None}, 20, ["has no mass"]),
        ({"center_of_gravity": None}, 20, ["center_of_gravity"]),
        ({"fixed": True}, 20, ["fixed"]),
    ],
)
def test_a_body_without_a_rest_is_told_why(havelock, barge, keys, depth, words):
    message = refusal(havelock, water={"depth": depth}, body=[barge([0, 0, 3]) | keys])
    assert [word for word in ["case.toml:", *words] if word not in message] == [], message


@pytest.mark.parametrize("closed", [False, True])
def test_a_file_with_only_the_wetted_part_is_named(havelock, closed):
    mesh = box_solid(havelock.folder, 8, 4, -2, 0) if closed else "box.gdf"
    assert "only the wetted part" in refusal(havelock, body=[floater(mesh, 70, [0, 0, -1])])
    assert "only the wetted part" in refusal(havelock, body=[floater(mesh, 63, [0, 0.1, -1.5])])
    lighter = check(havelock, body=[floater(mesh, 48, [0, 0, -1])])
    assert lighter["bodies"][0]["draft"] == pytest.approx(1.5)
    assert "only the wetted part" in messages(lighter, "hull_ends_at_waterline")


def test_a_hull_without_a_deck_has_levers_until_it_floods(havelock):
    body = floater("box.gdf", 32, [0, 0, -1.5], position=[0, 0, 1])
    curve = check(havelock, body=[body])["bodies"][0]["righting_lever"]
    assert curve["floods"]
    assert np.degrees(curve["heel"][-1]) == pytest.approx(25)
    assert "would flood" in refusal(havelock, body=[body | {"center_of_gravity": [0, 1, -1.5]}])


def test_a_body_that_its_tendon_pulls_under_gets_a_warning(havelock):
    body = floater(box_solid(havelock.folder, 8, 4, -2, 2), 64, [0, 0, -1])
    line = {"fairlead": [0, 0, -2], "anchor": [0, 0, -20], "segments": [weighing(0, length=10, axial_stiffness=1e9)]}
    found = check(havelock, body=[body], line=[line])
    assert tensions(found) == pytest.approx([64 * DENSITY * GRAVITY])
    assert "5.99 m under" in messages(found, "under_water")


def test_further_modes_and_sections_tilt_with_the_body(havelock):
    """A shape that is pitch in the body's own axes radiates as that does."""
    mesh = box_solid(havelock.folder, 8, 4, -2, 2)
    parts = [block(), {"mass": 2e3, "position": [-2, 1.5, 0]}]
    body = {"mesh": mesh, "equilibrium": "find", "part": parts, "modes": ["heave", "roll"]}
    body["mode"] = [{"name": "nod", "shape": ["z", "0", "-x"]}]
    results = solve(havelock, waves=WAVES, body=[body], section=[{"position": [0, 0, 0], "normal": [0, 1, 0]}])
    heel, added = results["bodies"][0]["heel"], np.array(results["added_mass"][0])
    axis = np.array([0, np.cos(heel), np.sin(heel)])
    assert heel < -0.03
    assert results["sections"][0]["normal"] == pytest.approx(axis)
    assert added[6, 6] == pytest.approx(axis @ added[3:6, 3:6] @ axis, rel=1e-5)


def test_a_line_that_closes_the_gap_between_bodies_gets_a_warning(havelock):
    mesh = box_solid(havelock.folder, 8, 4, -2, 2)
    bodies = [floater(mesh, 64, [0, 0, -1]), floater(mesh, 64, [0, 0, -1], name="other", position=[0, 15, 0])]
    rope = [weighing(20, length=6, axial_stiffness=1e6)]
    line = {"body": "hull", "fairlead": [0, 5, 2], "to": {"body": "other", "fairlead": [0, -5, 2]}, "segments": rope}
    assert "given 5 m apart" in messages(check(havelock, body=bodies, line=[line]), "drawn_together")
