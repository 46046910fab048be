"""What a run says of moorings, resonances and seas that its numbers alone would hide."""

import re

import numpy as np
import pytest

from verification.program.small_cases import GRAVITY, as_complex
from verification.structures.building import MASS, box, codes, solve, write


def heave_spring(stiffness, tilt=0.0):
    return [0, 0, stiffness, tilt, tilt, 0]


@pytest.mark.parametrize(
    ("share", "stretch", "carried"),
    [(0.7, 0.1, True), (0.9, 15, True), (0.7, 25, False), (2.0, 0.5, True), (1.1, 15, False)],
)
def test_moorings_carry_only_what_they_can_be_stretched_to(havelock, share, stretch, carried):
    load = abs(share - 1) * MASS * GRAVITY
    results = solve(
        havelock, body=[box(mass=share * MASS, center_of_gravity=[0, 0, -1.5], stiffness=heave_spring(load / stretch))]
    )
    assert codes(results) == (set() if carried else {"weight_buoyancy"})
    said = " ".join(results["notes"] if carried else [warning["message"] for warning in results["warnings"]])
    assert f"{load:.4g} N" in said
    assert f"{stretch:g} m" in said


@pytest.mark.parametrize(("tilt", "expected"), [(0, {"trim"}), (1e9, set())])
def test_moorings_hide_a_list_only_if_they_can_hold_it(havelock, tilt, expected):
    body = box(mass=0.7 * MASS, center_of_gravity=[1, 0, -1], stiffness=heave_spring(1e7, tilt))
    assert codes(solve(havelock, body=[body])) == expected


def test_a_missed_peak_is_found_as_a_fine_sweep_finds_it(havelock):
    def sweep(omega):
        return solve(havelock, waves={"omega": omega, "headings": [0, 90]}, solver={}, body=[box()])

    coarse = sweep([1.2, 1.35, 1.5, 1.65, 1.8])
    found = re.search(r"roll reaches about (\S+) deg/m at (\S+) s and 90 deg", " ".join(coarse["notes"]))
    omega = 2 * np.pi / float(found[2]) * np.linspace(0.99, 1.01, 21)
    fine = sweep(omega)
    roll = np.degrees(np.abs(as_complex(fine["rao"])[:, 1, 3]))
    assert 0 < roll.argmax() < 20
    assert float(found[1]) == pytest.approx(roll.max(), rel=0.1)
    assert not any("step over" in note for note in fine["notes"])


def test_natural_periods_say_whose_they_are_and_how_sure(havelock):
    twins = [box(name, position=[0, y, 0], modes=["heave"]) for name, y in (("north", 5), ("south", -5))]
    case = write(havelock.folder, waves={"omega": {"from": 1.2, "to": 2.0, "step": 0.1}}, body=twins)
    results = havelock.solve(case)
    assert [natural["estimate"] for natural in results["natural_periods"]] == [False, False]
    assert np.array(results["resonance_share"])[:, [2, 8]] == pytest.approx(0.5, abs=1e-6)
    both = "{:.4g}, {:.4g} s".format(*sorted((n["period"] for n in results["natural_periods"]), reverse=True))
    assert havelock("run", case, "-o", "out").stdout.count(both) == 2

    summary = havelock("run", case, "-o", "out", "--set", "waves.omega=[0.5]").stdout
    assert "~ An estimate" in summary
    assert re.search(r"heave .* ~\d", summary)


def test_many_seas_give_one_warning_for_each_cause(havelock):
    seas = [{"name": f"tp{period}", "significant_height": 1, "peak_period": period} for period in (9, 14, 11)]
    warnings = solve(havelock, body=[box()], sea=seas)["warnings"]
    assert len({warning["code"] for warning in warnings}) == len(warnings)
    message = next(warning["message"] for warning in warnings if warning["code"] == "sea_frequency_range")
    assert message.startswith("sea 'tp14'")
    assert message.endswith("(the worst of 3 seas)")
