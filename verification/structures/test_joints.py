"""Joints and held modes, against constrained solutions that are worked out here from the free bodies' matrices."""

import numpy as np
import pytest

from verification.program.small_cases import DENSITY, GRAVITY, as_complex, assert_close
from verification.structures.building import (
    DRAFT,
    LENGTH,
    MASS,
    box,
    codes,
    impedances,
    motion_at,
    motions_at,
    periods,
    solve,
)

PAIR = [box("fore", position=[5, 0, 0]), box("aft", position=[-5, 1, 0], yaw=20)]
PLACE = np.array([0.3, 0.5, 0.4])
AXIS = np.array([0.2, 1.0, 0.1]) / np.linalg.norm([0.2, 1.0, 0.1])
# For each type: the components, along the axis and across it, that are locked, and the one that is sprung.
FREEDOMS = {
    "hinge": ([0, 1, 2, 4, 5], 3),
    "slider": ([1, 2, 3, 4, 5], 0),
    "ball": ([0, 1, 2], 3),
    "rigid": ([0, 1, 2, 3, 4, 5], None),
    "spring": ([], 0),
}


@pytest.fixture(scope="module")
def free_pair(module_havelock):
    return solve(module_havelock, body=PAIR)


def joint(kind, **keys):
    return {"name": "link", "type": kind, "bodies": ["fore", "aft"], "position": PLACE, "axis": AXIS, **keys}


def with_multipliers(free, kind, stiffness, damping):
    """Motions, the load on the first body, and the joint's own motion, by Lagrange's multipliers."""
    frame = np.linalg.qr(np.column_stack([AXIS, [1, 0, 0], [0, 0, 1]]))[0]
    frame = np.kron(np.eye(2), frame * np.sign(frame[:, 0] @ AXIS))
    first, second = (motion_at(PLACE, body["reference_point"]) for body in free["bodies"])
    gap = frame.T @ np.hstack([first, -second])
    locked, sprung = FREEDOMS[kind]
    rows, stroke = gap[locked], gap[sprung or 0] * (sprung is not None)
    motions, loads = [], []
    for omega, impedance, forces in zip(free["omega"], impedances(free), as_complex(free["excitation"])):
        spring = stiffness - 1j * omega * damping
        matrix = np.block(
            [[impedance + spring * np.outer(stroke, stroke), -rows.T], [rows, np.zeros((len(rows),) * 2)]]
        )
        solution = np.linalg.solve(matrix, np.vstack([forces.T, np.zeros((len(rows), len(forces)))])).T
        motions.append(solution[:, :12])
        loads.append(solution[:, 12:] @ frame.T[locked] - spring * np.outer(motions[-1] @ stroke, frame.T[sprung or 0]))
    return np.array(motions), np.array(loads), np.array(motions) @ stroke


@pytest.mark.parametrize("kind", FREEDOMS)
def test_a_joined_pair_agrees_with_lagrange_multipliers(havelock, free_pair, kind):
    stiffness, damping = (0, 0) if kind == "rigid" else (2e5, 3e5)
    springs = {} if kind == "rigid" else {"stiffness": stiffness, "damping": damping}
    results = solve(havelock, body=PAIR, joint=[joint(kind, **springs)])
    motions, loads, stroke = with_multipliers(free_pair, kind, stiffness, damping)
    found = results["joints"][0]
    assert codes(results) == set()
    assert_close(as_complex(results["rao"]), motions, 1e-8)
    assert_close(as_complex(found["load"]), loads, 1e-8)
    assert_close(as_complex(found["motion"]), stroke, 1e-8)

    omega = np.array(results["omega"])[:, None]
    velocity = -1j * omega[..., None] * motions
    radiated = np.einsum("wij,whj->whi", results["damping"], velocity)
    inertia = np.einsum("wij,whj->whi", results["added_mass"], -1j * omega[..., None] * velocity)
    work = ((as_complex(results["excitation"]) - radiated - inertia) * velocity.conj()).real.sum(axis=2) / 2
    assert np.abs(found["power"] - work).max() < 1e-6 * max(work.max(), 1e3)


def test_held_modes_stay_still_and_give_their_load(havelock, free_pair):
    results = solve(havelock, body=[{**PAIR[0], "modes": ["heave", "pitch"]}, {**PAIR[1], "fixed": True}])
    impedance, forces, free = impedances(free_pair), as_complex(free_pair["excitation"]), [2, 4]
    motions = np.zeros_like(forces)
    motions[..., free] = np.linalg.solve(impedance[:, free][..., free], forces[..., free].swapaxes(1, 2)).swapaxes(1, 2)
    assert_close(as_complex(results["rao"]), motions, 1e-9)
    assert_close(as_complex(results["holding_load"]), np.einsum("wij,whj->whi", impedance, motions) - forces, 1e-9)
    assert [natural["dof"] for natural in results["natural_periods"]] == ["fore.heave", "fore.pitch"]


def test_a_body_that_only_heaves_needs_no_inertia(havelock):
    whole = solve(havelock, body=[box(modes=["heave"])])
    bare = solve(havelock, body=[box(modes=["heave"], center_of_gravity=None, radii_of_gyration=None)])
    assert_close(as_complex(bare["rao"]), as_complex(whole["rao"]), 1e-12)
    assert "rao" not in solve(havelock, body=[box(modes=["pitch"], radii_of_gyration=None)])


def test_two_hinges_in_line_share_the_load_of_one(havelock):
    one = solve(havelock, body=PAIR, joint=[joint("hinge")])
    ends = [joint("hinge", name=f"end{n}", position=PLACE + side * AXIS) for n, side in enumerate((-1.5, 1.5))]
    two = solve(havelock, body=PAIR, joint=ends)
    assert_close(as_complex(two["rao"]), as_complex(one["rao"]), 1e-9)
    loads = [as_complex(found["load"]) @ motion_at(found["position"], PLACE) for found in two["joints"]]
    assert_close(sum(loads), as_complex(one["joints"][0]["load"]), 1e-9)
    assert_close(loads[0][..., :3] @ AXIS, loads[1][..., :3] @ AXIS, 1e-9)
    assert any("least norm" in note for note in two["notes"])

    ends[1]["position"] = ends[1]["position"] + [1e-5, 0, 0]
    assert codes(solve(havelock, body=PAIR, joint=ends)) == {"joint_alignment"}


def flap(havelock, reference_point=(0, 0, 0), center=-4.0, **keys):
    """A light box on an arm that is hinged at the seabed."""
    body = box(mass=0.4 * MASS, center_of_gravity=[0, 0, center], reference_point=reference_point)
    hinge = {"name": "foot", "type": "hinge", "bodies": ["box"], "position": [0, 0, -20], "axis": [0, 1, 0], **keys}
    return solve(havelock, body=[body], joint=[hinge])


def test_a_buoyant_flap_obeys_its_one_equation_about_any_reference_point(havelock):
    about_hinge = flap(havelock, (0, 0, -20), damping=2e6)
    waterplane = DENSITY * 4 * LENGTH**3 / 12
    restoring = GRAVITY * (waterplane + MASS * (20 - DRAFT / 2) - 0.4 * MASS * 16)
    omega = np.array(about_hinge["omega"])
    inertia = 0.4 * MASS * (16**2 + 2.2**2) + np.array(about_hinge["added_mass"])[:, 4, 4]
    damping = 2e6 + np.array(about_hinge["damping"])[:, 4, 4]
    angle = (
        as_complex(about_hinge["excitation"])[..., 4] / (restoring - omega * (omega * inertia + 1j * damping))[:, None]
    )

    for point in ((0, 0, -20), (0, 0, 0), (7, -3, 5)):
        results = flap(havelock, point, damping=2e6)
        found = results["joints"][0]
        assert codes(results) == set()
        assert_close(as_complex(found["motion"]), angle, 1e-4)
        assert_close(found["steady_load"], [0, 0, -0.6 * MASS * GRAVITY, 0, 0, 0], 1e-9)
        assert_close(as_complex(found["load"]), as_complex(about_hinge["joints"][0]["load"]), 1e-4)
        assert_close(periods(results), periods(about_hinge), 1e-5)


def test_a_flap_that_would_fall_or_lean_is_warned_of(havelock):
    assert codes(flap(havelock, center=50.0)) == {"joint_stability"}
    assert codes(flap(havelock, position=[1, 0, -20])) == {"joint_balance"}


@pytest.mark.parametrize("seed", range(4))
def test_no_result_changes_with_the_reference_points(havelock, seed):
    """Three bodies in a closed loop and on a tether, out of balance, with random joints."""
    random = np.random.default_rng(seed)
    places = {"a": [6, 0, 0], "b": [-6, 0, 0], "c": [0, 7, 0]}
    joints = [
        {
            "type": str(random.choice(["hinge", "slider", "ball", "spring"])),
            "bodies": list(pair),
            "position": np.mean([places[name] for name in pair], axis=0) + random.normal(size=3),
            "axis": random.normal(size=3),
            "stiffness": 1e5,
            "damping": 1e5,
        }
        for pair in ("ab", "bc", "ca")
    ]
    joints.append({"type": "spring", "bodies": ["a"], "position": [7, 0, -2], "to": [9, 3, -20], "stiffness": 1e6})
    masses = MASS * random.uniform(0.7, 1.1, 3)

    def about(points):
        bodies = [
            box(name, position=places[name], mass=m, reference_point=p) for name, m, p in zip(places, masses, points)
        ]
        return solve(havelock, body=bodies, joint=joints)

    first, second = about(np.zeros((3, 3))), about(5 * random.normal(size=(3, 3)))
    assert periods(second) == pytest.approx(periods(first), rel=1e-4)
    for body, place in enumerate(places.values()):
        assert_close(motions_at(second, place, body), motions_at(first, place, body), 2e-4)
    for ours, theirs in zip(second["joints"], first["joints"]):
        assert np.abs(np.subtract(ours["steady_load"], theirs["steady_load"])).max() < 1e-9 * MASS * GRAVITY
        assert_close(as_complex(ours["load"]), as_complex(theirs["load"]), 2e-4)


def test_a_tether_gives_the_stiffness_of_a_pendulum(havelock):
    tether = {"type": "spring", "bodies": ["box"], "position": [0, 0, -2], "to": [0, 0, -20], "stiffness": 5e7}
    results = solve(havelock, body=[box(mass=0.8 * MASS)], joint=[tether])
    tension = 0.2 * MASS * GRAVITY
    swing = motion_at([0, 0, -2], [0, 0, 0])[:2]
    expected = tension / 18 * swing.T @ swing + np.diag([0, 0, 5e7, 2 * tension, 2 * tension, 0])
    assert np.abs(results["joint_stiffness"] - expected).max() < 1e-6 * tension
    assert codes(results) == set()

    assert codes(solve(havelock, body=[box(mass=1.2 * MASS)], joint=[tether])) >= {"spring_pushes"}
    slack = solve(havelock, body=[box(mass=0.8 * MASS)], joint=[{**tether, "tension": tension / 2}])
    assert codes(slack) == {"joint_balance"}


@pytest.mark.parametrize("stiffness", [1e12, 1e16, 1e20, 1e25])
def test_stiff_springs_act_as_the_joint_that_they_stand_for(havelock, stiffness):
    pivot, deep = [0, 0, -6], {"depth": np.inf}
    lever = motion_at(pivot, [0, 0, 0])[:3]
    ball = {"type": "ball", "bodies": ["box"], "position": pivot}
    exact = solve(havelock, water=deep, body=[box()], joint=[ball])
    springs = [{**ball, "type": "spring", "axis": axis, "stiffness": stiffness} for axis in np.eye(3)]
    as_joints = solve(havelock, water=deep, body=[box()], joint=springs)
    for results in (as_joints, solve(havelock, water=deep, body=[box(stiffness=stiffness * lever.T @ lever)])):
        assert_close(as_complex(results["rao"]), as_complex(exact["rao"]), 1e-4)
        assert_close(periods(results)[-2:], periods(exact), 1e-4)
    loads = sum(as_complex(found["load"]) for found in as_joints["joints"])
    assert_close(loads, as_complex(exact["joints"][0]["load"]), 1e-4)
