"""Frequencies that the run places, and peaks that lie between solved ones, against a dense sweep."""

import numpy as np
import pytest

from verification.program.small_cases import as_complex, body, write_case

AS_MESHED = ("--set", "solver.tolerance=none", "--set", "output={fields=false,formats='json'}")


def solve_at(havelock, case, frequencies):
    return havelock.solve(case, *AS_MESHED, "--set", f"waves.{frequencies}")


def test_a_range_without_a_step_lands_on_the_peaks_of_the_motions(havelock):
    case = write_case(havelock.folder, headings=[90])
    placed = solve_at(havelock, case, "period={from=2,to=15}")
    omega, roll = np.array(placed["omega"]), np.abs(as_complex(placed["rao"]))[:, 0, 3]
    assert (omega[0], omega[-1]) == pytest.approx((2 * np.pi / 15, np.pi))
    assert len(omega) < 120

    natural = float(omega[roll.argmax()])
    dense = solve_at(havelock, case, f"omega={{from={0.98 * natural},to={1.02 * natural},count=101}}")
    dense_roll = np.abs(as_complex(dense["rao"]))[:, 0, 3]
    assert roll.max() == pytest.approx(dense_roll.max(), rel=0.005)
    assert np.abs(np.interp(dense["omega"], omega, roll) - dense_roll).max() < 0.04 * roll.max()

    sparse = solve_at(havelock, case, f"omega={[natural * factor for factor in (0.88, 0.96, 1.04, 1.12)]}")
    peak = next(peak for peak in sparse["motion_peaks"] if peak["dof"] == "roll")
    assert np.abs(as_complex(sparse["rao"]))[:, 0, 3].max() < 0.5 * roll.max()
    assert peak["amplitude"] == pytest.approx(roll.max(), rel=0.05)
    assert peak["omega"] == pytest.approx(natural, rel=0.002)


def test_a_range_without_a_step_finds_the_resonance_in_a_gap(havelock):
    pair = body("port", position=[0, 2.25, 0], fixed="true") + body("starboard", position=[0, -2.25, 0], fixed="true")
    case = write_case(havelock.folder, pair, headings=[90])
    placed = solve_at(havelock, case, "omega={from=0.5,to=2.3}")
    omega, damping = np.array(placed["omega"]), np.array(placed["damping"])[:, 1, 1]
    natural = omega[damping.argmax()]
    dense = solve_at(havelock, case, f"omega={{from={0.98 * natural},to={1.02 * natural},count=21}}")
    assert damping.max() == pytest.approx(np.array(dense["damping"])[:, 1, 1].max(), rel=0.02)
    assert np.diff(omega)[damping.argmax()] < 0.2 * np.diff(omega).max()


def test_only_the_waves_to_solve_may_lack_a_step(havelock):
    case = write_case(havelock.folder)
    assert "needs a step" in havelock("run", case, "--set", "waves.headings={from=0,to=90}", status=2).stderr
