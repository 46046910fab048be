"""The reference cases against the published results of WAMIT and HAMS."""

import pytest

from verification.reference import agreement, structures

AS_MESHED = ("--set", "solver.tolerance=none")


@pytest.mark.parametrize("formulation", agreement.FORMULATIONS)
@pytest.mark.parametrize("case", agreement.CASES, ids=lambda case: case.folder)
def test_agreement(havelock, reference, case, formulation):
    def solve(*arguments):
        results = havelock.solve(*arguments, "--set", f"solver.formulation={formulation}", *AS_MESHED)
        assert results["warnings"] == []
        return results

    errors = agreement.errors(case, solve, reference)
    assert {quantity: error for quantity, error in errors.items() if not error <= case.limit(quantity)} == {}


@pytest.mark.parametrize("case", structures.CASES, ids=lambda case: case.__name__)
def test_further_modes_and_hinges(havelock, reference, case):
    errors = case(havelock.solve, reference, havelock.folder)
    assert {quantity: error for quantity, (error, limit) in errors.items() if not error <= limit} == {}


def test_the_comparison_sees_a_wrong_value(havelock, reference):
    def solve_wrongly(*arguments):
        results = havelock.solve(*arguments, *AS_MESHED)
        results["added_mass"][3][0][4] *= -1
        results["damping"][5][2][2] = float("nan")
        results["excitation"]["im"] = results["excitation"]["re"]
        return results

    errors = agreement.errors(agreement.CASES[1], solve_wrongly, reference)
    assert not any(errors[quantity] <= 10 for quantity in ("added_mass", "damping", "excitation"))
