"""Statistics of joint loads, section loads and relative motions."""

import numpy as np
import pytest

from verification.program.small_cases import as_complex
from verification.structures.building import block, box, motions_at, solve
from verification.structures.test_power import bretschneider

WAVES = {"omega": {"from": 0.4, "to": 2.4, "step": 0.04}, "headings": [30]}
SEA = {"name": "swell", "spectrum": "pierson_moskowitz", "significant_height": 1.0, "peak_period": 7.0, "heading": 30}


def responses(results):
    return results["seas"][0]["responses"]


def test_statistics_are_those_of_the_transfer_functions(havelock):
    fore = box(
        "fore",
        position=[5, 0, 0],
        part=[block()],
        damping=[0, 0, 0, 5e4, 0, 0],
        point=[{"name": "stern", "position": [-4, 0, 1]}],
    )
    aft = box(
        "aft", position=[-5, 0, 0], modes=["surge", "heave", "pitch"], point=[{"name": "bow", "position": [4, 0, 2]}]
    )
    results = solve(
        havelock,
        waves=WAVES,
        solver={},
        body=[fore, aft],
        joint=[{"name": "pin", "type": "ball", "bodies": ["fore", "aft"], "position": [0, 0, 0], "damping": 2e5}],
        section=[{"name": "mid", "body": "fore", "position": [0, 0, 0], "normal": [1, 0, 0]}],
        relative_motion=[{"name": "gangway", "points": ["stern", "bow"]}],
        sea=[SEA],
    )
    gap = (motions_at(results, [1, 0, 1], 0) - motions_at(results, [-1, 0, 2], 1))[..., :3]
    expected = {
        "pin.force.z": as_complex(results["joints"][0]["load"])[..., 2],
        "pin.moment.y": as_complex(results["joints"][0]["load"])[..., 4],
        "aft.holding.sway": as_complex(results["holding_load"])[..., 7],
        "mid.vertical_bending": as_complex(results["sections"][0]["local_load"])[..., 4],
        "mid.torsion": as_complex(results["sections"][0]["local_load"])[..., 3],
        "gangway.z": gap[..., 2],
        "gangway.distance": gap @ [2, 0, -1] / np.sqrt(5),
    }
    omega = np.array(results["omega"])
    for name, values in expected.items():
        deviation = np.sqrt(np.trapezoid(bretschneider(omega, 1, 7) * np.abs(values[:, 0]) ** 2, omega))
        assert responses(results)[name]["standard_deviation"] == pytest.approx(deviation, rel=5e-3), name


def test_drag_is_part_of_the_balance_of_a_section(havelock):
    member = {"from": [-3, 1, -4], "to": [3.5, 0, -3], "diameter": 1.0, "cd": 1.2, "cm": 2.0}
    sections = [
        {"name": name, "position": [x, 0, 0], "normal": [side, 0, 0]}
        for name, x, side in (("end", -5, 1), ("ahead", 1, 1), ("astern", 1, -1))
    ]
    found = responses(
        solve(
            havelock, waves=WAVES, solver={}, body=[box(part=[block()], member=[member])], section=sections, sea=[SEA]
        )
    )
    for load in ("axial_force", "vertical_shear", "vertical_bending", "torsion"):
        end, ahead, astern = (found[f"{section['name']}.{load}"]["standard_deviation"] for section in sections)
        assert end < 1e-6 * ahead
        assert astern == pytest.approx(ahead, rel=1e-6)


def test_a_joint_carries_the_drift_force_as_a_mooring_does(havelock):
    def drifting(**tables):
        return solve(havelock, waves=WAVES, solver={}, output={"formats": [], "mean_drift": True}, sea=[SEA], **tables)

    moving = {"modes": ["surge", "heave"], "damping": [2e3, 0, 0, 0, 0, 0]}
    moored = drifting(body=[box(**moving, stiffness=[800, 0, 0, 0, 0, 0])])
    spring = {
        "name": "line",
        "type": "spring",
        "bodies": ["box"],
        "position": [0, 0, 0],
        "axis": [1, 0, 0],
        "stiffness": 800,
    }
    joined = drifting(body=[box(**moving)], joint=[spring])
    ours, theirs = responses(joined)["line.force.x"], responses(moored)["box.mooring.surge"]
    force = moored["seas"][0]["drift_force"]["mean"]
    for statistic in ("mean", "slow_standard_deviation", "slow_period"):
        assert ours[statistic] == pytest.approx(theirs[statistic], rel=1e-6)
    assert ours["mean"] == pytest.approx(-force[0], rel=1e-6)
    assert responses(joined)["box.holding.sway"]["mean"] == pytest.approx(-force[1], rel=1e-6)

    slider = drifting(body=[box()], joint=[{**spring, "type": "slider", "axis": [0, 0, 1]}])
    state = slider["seas"][0]
    drift = responses(slider)["line.force.x"]
    assert drift["mean"] == pytest.approx(-state["drift_force"]["mean"][0], rel=1e-6)
    assert drift["slow_standard_deviation"] == pytest.approx(state["drift_force"]["standard_deviation"][0], rel=0.03)
