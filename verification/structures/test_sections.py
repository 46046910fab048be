"""Section loads, against beam theory, the balance of a whole hull, and the load in a rigid joint."""

import numpy as np
import pytest

from verification.program.small_cases import DENSITY, GRAVITY, as_complex, assert_close
from verification.structures.building import BEAM, DRAFT, MASS, block, box, solve, write
from verification.structures.test_further_modes import BEND, write_two_hulls

CARGO = [block(0.7 * MASS), {"mass": 0.3 * MASS, "position": [0.2, 0.1, 0.8], "radii_of_gyration": [0.5, 1, 1]}]
TETHER = {
    "type": "spring",
    "bodies": ["box"],
    "position": [3, 1, -2],
    "to": [9, 3, -20],
    "stiffness": 1e5,
    "tension": 2e4,
}
HINGE = {"type": "hinge", "bodies": ["box"], "position": [-3, 0, 1], "axis": [0.1, 1, 0], "damping": "optimal"}
VARIANTS = {
    "free": {"body": [box(part=CARGO)]},
    "moored": {"body": [box(part=CARGO, stiffness=[1e4] * 6, damping=[2e4] * 6, reference_point=[1, 0.5, -1], yaw=25)]},
    "held": {"body": [box(part=CARGO, modes=["heave", "roll"])]},
    "fixed": {"body": [box(part=CARGO, fixed=True)]},
    "joined": {"body": [box(part=CARGO)], "joint": [TETHER, HINGE]},
    "flexible": {"body": [box(part=CARGO, mode=[BEND])], "joint": [TETHER, HINGE]},
    "on the seabed": {"water": {"depth": DRAFT}, "body": [box(part=CARGO, modes=[], mode=[BEND])]},
}


def plane(x, normal=(1, 0, 0), **keys):
    return {"position": [x, 0, 0], "normal": normal, **keys}


@pytest.mark.parametrize("variant", VARIANTS)
def test_loads_vanish_beyond_the_ends_and_are_the_same_from_both_sides(havelock, variant):
    random = np.random.default_rng(5)
    cuts = [{"position": random.uniform(-1, 1, 3), "normal": random.normal(size=3)} for _ in range(3)] + [plane(0)]
    reversed_cuts = [{**cut, "normal": np.negative(cut["normal"])} for cut in cuts]
    ends = [plane(x) for x in (-4.5, -4, 4, 4.5)]
    sections = solve(havelock, **VARIANTS[variant], section=ends + cuts + reversed_cuts)["sections"]
    # A cut through a bending panel changes how finely its shape is followed.
    tolerance = 1e-3 if variant in ("flexible", "on the seabed") else 1e-7
    for values in (np.array([s["steady_load"] for s in sections]), np.array([as_complex(s["load"]) for s in sections])):
        assert np.abs(values[4:]).max() > 0.05 * MASS * GRAVITY
        assert np.abs(values[:4]).max() < 1e-7 * np.abs(values[4:]).max()
        assert_close(values[4:8], -values[8:], tolerance)


def test_a_barge_bends_as_a_beam(havelock):
    """The piece beyond x = 1 has its pressure from two further modes that move it alone; the rest is closed form."""
    parts = [block(0.6 * MASS), block(0.4 * MASS, -1, 1)]
    results = solve(havelock, body=[box(part=parts)], section=[plane(1)])
    lift = {"name": "lift", "shape": ["0", "0", "x > 1"]}
    turn = {"name": "turn", "shape": ["x > 1 ? z : 0", "0", "x > 1 ? 1 - x : 0"]}
    piece = solve(havelock, body=[box(mode=[lift, turn])])

    length, weight, center, height = 3.0, DENSITY * GRAVITY, -0.7, 2.6
    mass, displaced = 0.6 * MASS * length / 8, DENSITY * length * BEAM * DRAFT
    excess, push = GRAVITY * (displaced - mass), -weight * BEAM * DRAFT**2 / 2
    section = results["sections"][0]
    assert_close(section["steady_load"], [push, 0, excess, 0, -excess * length / 2 - push * 2 * DRAFT / 3, 0], 1e-9)

    omega = np.array(results["omega"])[:, None]
    motions = as_complex(results["rao"])
    surge, heave, pitch = (motions[..., i] for i in (0, 2, 4))
    radiation = omega[..., None] * (omega[..., None] * piece["added_mass"] + 1j * np.array(piece["damping"]))
    pressure = as_complex(piece["excitation"])[..., 6:] + np.einsum("wij,whj->whi", radiation[:, 6:, :6], motions)
    # In the body's axes, gravity leans by the pitch, and the water rises by the opposite of heave − x · pitch.
    rise = heave - 2.5 * pitch
    shear = pressure[..., 0] + (omega**2 * mass - weight * BEAM * length) * rise
    bottom = weight * BEAM * (length**2 / 2 * rise - length**3 / 12 * pitch)
    end = -weight * BEAM * DRAFT**2 / 2 * (heave - 4 * pitch)
    inertia = mass * (center * (surge + center * pitch) - 1.5 * rise + (length**2 + height**2) / 12 * pitch)
    bending = pressure[..., 1] + bottom + end + omega**2 * inertia + mass * GRAVITY * center * pitch
    local = as_complex(section["local_load"])
    assert_close(local[..., 2], shear, 1e-4)
    assert_close(local[..., 4], bending, 1e-4)


def test_between_two_hulls_a_section_carries_the_load_of_a_rigid_joint(havelock):
    write_two_hulls(havelock.folder)
    point = [0.3, 0.4, 0.5]
    # The hulls are loaded unevenly, so that the link carries a steady load too.
    fore, aft = [block(0.9 * MASS)], [block(0.9 * MASS), {"mass": 0.2 * MASS, "position": [3.5, 0, 1]}]
    fore[0]["box"]["from"][0] = -4 + 2 * 0.2 * 1.5 / 0.9
    bodies = [box("fore", position=[5, 0, 0], part=fore), box("aft", position=[-5, 0, 0], part=aft)]
    joint = solve(havelock, body=bodies, joint=[{"type": "rigid", "bodies": ["aft", "fore"], "position": point}])
    parts = [
        block(0.9 * MASS, 5 + fore[0]["box"]["from"][0], 9),
        block(0.9 * MASS, -9, -1),
        {**aft[1], "position": [-1.5, 0, 1]},
    ]
    whole = solve(havelock, body=[box(mesh="two.gdf", part=parts)], section=[{"position": point, "normal": [1, 0, 0]}])
    section, joint = whole["sections"][0], joint["joints"][0]
    assert np.abs(joint["steady_load"]).max() > 0.05 * MASS * GRAVITY
    assert_close(section["steady_load"], joint["steady_load"], 1e-8)
    assert_close(as_complex(section["load"]), as_complex(joint["load"]), 2e-4)


def test_no_section_load_changes_with_the_reference_point(havelock):
    def about(point):
        tables = {"body": [box(part=CARGO, mode=[BEND], reference_point=point)], "joint": [TETHER, HINGE]}
        return solve(havelock, **tables, section=[plane(1, (1, 0.2, 0.1))])["sections"][0]

    first, second = about([0, 0, 0]), about([6, -3, 4])
    assert_close(second["steady_load"], first["steady_load"], 1e-9)
    assert_close(as_complex(second["load"]), as_complex(first["load"]), 2e-4)


def test_a_section_needs_parts(havelock):
    message = havelock("run", write(havelock.folder, body=[box()], section=[plane(0)]), status=2).stderr
    assert "case.toml:7" in message
    assert "[[body.part]]" in message
