"""Further modes, against the rigid modes and the joints that they can stand for."""

import numpy as np
import pytest

from verification.program.small_cases import DENSITY, GRAVITY, as_complex, assert_close
from verification.structures.building import (
    BEAM,
    DRAFT,
    LENGTH,
    MASS,
    RIGID,
    block,
    box,
    codes,
    periods,
    solve,
    write,
)

LIKE_PITCH = {"name": "tilt", "shape": ["z", "0", "-x"]}
BEND = {"name": "bend", "shape": ["-z * 2 * x / 16", "0", "x^2 / 16"], "stiffness": 1e6}
BUT_PITCH = [mode for mode in RIGID if mode != "pitch"]


@pytest.mark.parametrize("formulation", ["source", "potential"])
def test_a_mode_shaped_like_pitch_is_pitch(havelock, formulation):
    parts = [block(0.8 * MASS), {"mass": 0.2 * MASS, "position": [0, 0, 1], "radii_of_gyration": [1, 2, 3]}]
    solver = {"formulation": formulation}
    rigid = solve(havelock, solver=solver, body=[box(part=parts)])
    shaped = solve(havelock, solver=solver, body=[box(part=parts, modes=BUT_PITCH, mode=[LIKE_PITCH])])
    assert shaped["dofs"] == [*RIGID, "box.tilt"]
    swap = [0, 1, 2, 3, 6, 5]
    for name in ("added_mass", "damping", "mass_matrix", "hydrostatic_stiffness"):
        ours, theirs = np.array(shaped[name])[..., swap, :][..., swap], np.array(rigid[name])
        assert_close(ours[..., 4, :], theirs[..., 4, :], 1e-5)
        assert_close(ours[..., 4], theirs[..., 4], 1e-5)
    for name in ("excitation", "rao"):
        assert_close(as_complex(shaped[name])[..., 6], as_complex(rigid[name])[..., 4], 1e-5)
    assert_close(periods(shaped), periods(rigid), 1e-5)


def test_a_mode_turns_with_its_body_and_breaks_no_symmetry(havelock):
    lopsided = {"name": "twist", "shape": ["0", "-z * x / 4", "y * x / 4 + exp(x / 4)"], "stiffness": 1e6}

    def turned(yaw, symmetry):
        return solve(
            havelock,
            waves={"omega": [0.8, 1.6], "headings": [30 + yaw]},
            solver={"symmetry": symmetry},
            body=[box(part=[block()], mode=[BEND, lopsided], yaw=yaw)],
        )

    plain, other = turned(0, "none"), turned(50, "auto")
    assert "mirror" in other["solver"]["symmetry"]
    assert_close(np.array(other["added_mass"])[:, 6:, 6:], np.array(plain["added_mass"])[:, 6:, 6:], 1e-4)
    assert_close(as_complex(other["rao"])[..., 6:], as_complex(plain["rao"])[..., 6:], 1e-3)


def test_mass_and_restoring_have_their_closed_forms(havelock):
    sag = {"name": "sag", "shape": ["0", "0", "x^2 / 16"], "stiffness": 1e6}
    results = solve(havelock, body=[box(part=[block()], mode=[sag])])
    mass, stiffness = np.array(results["mass_matrix"]), np.array(results["hydrostatic_stiffness"])
    heave = DENSITY * GRAVITY * LENGTH * BEAM
    assert_close(mass[6], MASS * np.array([0, 0, 1 / 3, 0, 0, 0, 1 / 5]), 1e-6)
    assert_close(stiffness[6], heave * np.array([0, 0, 1 / 3, 0, 0, 0, 1 / 5]), 1e-3)
    assert_close(stiffness, stiffness.T, 1e-12)


def write_two_hulls(folder):
    """The box at x = −5 and at x = 5, as one mesh."""
    write(folder)
    lines = (folder / "box.gdf").read_text().splitlines()
    corners = np.array([line.split() for line in lines[4:]], dtype=float).reshape(-1, 3)
    both = np.vstack([corners + [x, 0, 0] for x in (-5, 5)]).reshape(-1, 12)
    rows = "\n".join(" ".join(map(str, panel)) for panel in both)
    (folder / "two.gdf").write_text("\n".join([*lines[:3], str(len(both)), rows]) + "\n")


def test_a_folding_mode_is_a_hinge(havelock):
    write_two_hulls(havelock.folder)
    fold = {"name": "fold", "shape": ["x > 0 ? z - 0.5 : 0", "0", "x > 0 ? -x : 0"], "damping": 3e5}
    one = solve(havelock, body=[box(mesh="two.gdf", part=[block(MASS, -9, -1), block(MASS, 1, 9)], mode=[fold])])
    bodies = [box(name, position=[x, 0, 0], part=[block()]) for name, x in (("fore", 5), ("aft", -5))]
    hinge = {"type": "hinge", "bodies": ["fore", "aft"], "position": [0, 0, 0.5], "axis": [0, 1, 0], "damping": 3e5}
    two = solve(havelock, body=bodies, joint=[hinge])
    assert_close(as_complex(one["rao"])[..., 6], as_complex(two["joints"][0]["motion"]), 2e-4)
    assert_close(periods(one), periods(two), 1e-4)


def test_a_joint_holds_the_point_of_a_bending_hull(havelock):
    pin = {"type": "ball", "bodies": ["box"], "position": [4, 0, 0]}
    motions = as_complex(solve(havelock, body=[box(part=[block()], mode=[BEND])], joint=[pin])["rao"])
    assert np.abs(motions[..., 6]).max() > 0.01
    assert_close(motions[..., 2] + motions[..., 6], 4 * motions[..., 4], 1e-9)


@pytest.mark.parametrize(
    ("modes", "words"),
    [
        ([LIKE_PITCH], ["'tilt' repeats", "pitch", "modes ="]),
        ([{"name": "mix", "shape": ["2 - 0.1 * z", "0", "1 + 0.1 * x"]}], ["'mix' repeats"]),
        ([BEND, {**BEND, "name": "again"}], ["'again' repeats", "bend"]),
        ([{"name": "none", "shape": ["0", "0", "z > 50"]}], ["'none' moves no"]),
    ],
)
def test_a_mode_that_adds_nothing_is_refused(havelock, modes, words):
    case = write(havelock.folder, body=[box(part=[block()], mode=modes)])
    for command in ("run", "check"):
        message = havelock(command, case, status=2).stderr
        assert all(word in message for word in ["case.toml:6", *words])


def test_what_is_missing_or_inconsistent_is_said(havelock):
    massless = solve(havelock, body=[box(mode=[BEND])])
    assert "rao" not in massless
    lost_volume = LENGTH * BEAM / 3 - BEAM * DRAFT**2 / 2  # as the bottom rises and the ends lean out
    assert massless["hydrostatic_stiffness"][2][6] == pytest.approx(DENSITY * GRAVITY * lost_volume)
    assert any("'box.bend' needs a mass" in note for note in massless["notes"])
    assert codes(solve(havelock, body=[box(part=[block()], mode=[{**BEND, "mass": 100.0}])])) >= {"mode_mass"}


def test_the_total_drift_includes_further_modes(havelock):
    output = {"formats": [], "mean_drift": True}
    rigid = solve(havelock, output=output, body=[box(part=[block()])])
    shaped = solve(havelock, output=output, body=[box(part=[block()], modes=BUT_PITCH, mode=[LIKE_PITCH])])
    assert_close(shaped["mean_drift"]["total"], rigid["mean_drift"]["total"], 1e-4)
    assert "drift_further_modes" in codes(shaped)


def test_a_changed_shape_or_section_is_not_resumed_from_the_old(havelock):
    def run(mode, x, *arguments):
        tables = {"body": [box(part=[block()], mode=[mode])], "section": [{"position": [x, 0, 0], "normal": [1, 0, 0]}]}
        return havelock.solve(write(havelock.folder, **tables), *arguments)

    cubic = {**BEND, "shape": ["0", "0", "x^3 / 64"]}
    for mode, x in ((cubic, 0), (BEND, 1), (BEND, 0)):
        fresh = run(mode, x)
        run(BEND, 0)
        resumed = run(mode, x, "--resume")
        assert resumed["added_mass"] == fresh["added_mass"]
        assert resumed["sections"] == fresh["sections"]
    assert "reused from an earlier run: 5" in havelock("run", "case.toml", "-o", "out", "--resume").stdout
