"""Power take-offs, in regular waves, in seas and in the long term."""

import numpy as np
import pytest

from verification.program.small_cases import DENSITY, GRAVITY, as_complex, assert_close
from verification.structures.building import box, solve

SLIDER = {"name": "pto", "type": "slider", "bodies": ["box"], "position": [0, 0, 0], "axis": [0, 0, 1]}
DEEP = {"depth": float("inf")}


def test_a_tuned_heaving_buoy_captures_a_width_of_one_over_k(havelock):
    """Budal and Falnes (1975), Evans (1976) and Newman (1976), for any body of revolution."""
    omega = 1.1
    buoy = box(mesh=str(havelock.root / "meshes" / "hemisphere.geo"), parameters={"radius": 5.0})
    tables = {"water": DEEP, "waves": {"omega": [omega]}, "body": [buoy]}
    free = solve(havelock, **tables)
    spring = omega**2 * (free["mass_matrix"][2][2] + free["added_mass"][0][2][2]) - free["hydrostatic_stiffness"][2][2]
    found = solve(havelock, **tables, joint=[{**SLIDER, "stiffness": spring, "damping": "optimal"}])["joints"][0]
    assert found["capture_width"][0][0] == pytest.approx(GRAVITY / omega**2, rel=0.005)
    assert found["power"][0][0] == pytest.approx(DENSITY * GRAVITY**3 / (4 * omega**3), rel=0.005)
    assert found["optimal_damping"][0][0] == pytest.approx(free["damping"][0][2][2], rel=1e-6)


def test_no_fixed_damping_beats_the_optimal_ones(havelock):
    bodies = [box(name, position=[x, 0, 0]) for name, x in (("a", -9), ("b", 0), ("c", 9))]

    def hinged(*dampings):
        joints = [
            {"type": "hinge", "bodies": list(pair), "position": [x, 0, 0], "axis": [0, 1, 0], "damping": damping}
            for pair, x, damping in zip(("ab", "bc"), (-4.5, 4.5), dampings)
        ]
        return solve(havelock, waves={"omega": [1.5]}, body=bodies, joint=joints)["joints"]

    def power(joints):
        return sum(joint["power"][0][0] for joint in joints)

    tuned = hinged("optimal", "optimal")
    best = np.array([joint["optimal_damping"][0][0] for joint in tuned])
    assert power(hinged(*best)) == pytest.approx(power(tuned), rel=1e-9)
    for factors in ((1.1, 1), (0.9, 1), (1, 1.1), (1, 0.9)):
        assert power(hinged(*best * factors)) < power(tuned)


def bretschneider(omega, height, peak_period):
    ratio = 2 * np.pi / peak_period / omega
    return 5 / 16 * height**2 * ratio**4 / omega * np.exp(-1.25 * ratio**4)


@pytest.mark.parametrize("damping", [8e4, "optimal"])
def test_a_sea_and_a_climate_sum_the_regular_waves(havelock, damping):
    cells = [(1.0, 6.0, 3), (2.0, 6.0, 1), (2.0, 8.0, 4)]
    (havelock.folder / "scatter.csv").write_text("hs,tp,count\n" + "".join(f"{h},{t},{n}\n" for h, t, n in cells))
    results = solve(
        havelock,
        water=DEEP,
        waves={"omega": {"from": 0.3, "to": 3.0, "step": 0.03}},
        solver={},
        body=[box()],
        joint=[{**SLIDER, "damping": damping}],
        sea=[{"name": "swell", "spectrum": "pierson_moskowitz", "significant_height": 2.0, "peak_period": 8.0}],
        long_term={"scatter": "scatter.csv", "spectrum": "pierson_moskowitz"},
    )
    omega, joint = np.array(results["omega"]), results["joints"][0]

    def integral(values, height=2.0, period=8.0):
        return np.trapezoid(bretschneider(omega, height, period) * values, omega)

    def mean_power(height, period):
        return integral(2 * np.array(joint["power"])[:, 0], height, period)

    state = results["seas"][0]
    assert state["power"]["pto"]["mean_power"] == pytest.approx(mean_power(2, 8), rel=2e-3)
    energy_period = 0.8572 * 8
    assert state["wave_power"] == pytest.approx(DENSITY * GRAVITY**2 * 2**2 * energy_period / (64 * np.pi), rel=1e-3)
    deviations = {name: response["standard_deviation"] for name, response in state["responses"].items()}
    for name, values in (("motion", as_complex(joint["motion"])), ("force.x", as_complex(joint["load"])[..., 0])):
        assert deviations[f"pto.{name}"] == pytest.approx(np.sqrt(integral(np.abs(values[:, 0]) ** 2)), rel=2e-3)

    power = results["long_term"]["power"]["pto"]
    assert_close(power["matrix"], [[mean_power(h, t) for t in (6, 8)] for h in (1, 2)], 2e-3)
    mean = sum(n * mean_power(h, t) for h, t, n in cells) / 8
    assert power["annual_energy"] == pytest.approx(mean * 365.25 * 86400, rel=2e-3)
