"""The reference cases against the published results of WAMIT and HAMS."""

import pytest

from verification.reference import agreement


@pytest.mark.parametrize("formulation", agreement.FORMULATIONS)
@pytest.mark.parametrize("case", agreement.CASES, ids=lambda case: case.folder)
def test_agreement(havelock, reference, case, formulation):
    settings = ["--set", f"solver.formulation={formulation}", "--set", "output.formats=[]"]
    results = havelock.solve(reference / case.folder / "case.toml", *settings)
    errors = agreement.errors(case, results, reference)
    assert {quantity: error for quantity, error in errors.items() if not error <= case.limit(quantity)} == {}
    assert results["warnings"] == []


def test_the_comparison_sees_a_wrong_value(havelock, reference):
    case = agreement.CASES[1]
    results = havelock.solve(reference / case.folder / "case.toml", "--set", "output.formats=[]")
    results["added_mass"][3][0][4] *= -1
    results["damping"][5][2][2] = float("nan")
    results["excitation"]["im"] = [[[-part for part in row] for row in rows] for rows in results["excitation"]["im"]]
    errors = agreement.errors(case, results, reference)
    assert not any(errors[quantity] <= 10 for quantity in ("added_mass", "damping", "excitation"))
