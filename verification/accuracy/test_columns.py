"""Plain solids at default settings, against the series: a few of the study's columns."""

import numpy as np
from columns import POSES, compare, load_columns, write_case

# Every pose; a thin plate, a flat hull and a narrow keel gap.
QUICK = (2, 4, 9, 27, 28, 29)


def compared(havelock, number, *settings):
    column = load_columns()[number]
    results = havelock.solve(write_case(column, POSES[number % len(POSES)], havelock.folder), *settings)
    return results, compare(column, results)


def assert_true_and_tight(found):
    errors, bars = np.concatenate([each.of_coefficients() for each in found], axis=1)
    assert np.mean(errors <= bars) >= 0.95
    assert np.median(bars / errors) < 5
    assert np.mean(np.concatenate([each.errors["rao"] <= each.bars["rao"] for each in found])) >= 0.95


def test_the_default_is_within_half_a_percent_and_its_bars_are_true(havelock):
    found = []
    for number in QUICK:
        results, comparison = compared(havelock, number)
        assert comparison.of_coefficients()[0].max() < 0.005
        assert results["accuracy"]["largest"] <= 0.005
        assert results["warnings"] == []
        found.append(comparison)
    assert_true_and_tight(found)


def test_a_tolerance_of_a_thousandth_is_met(havelock):
    results, comparison = compared(havelock, 13, "--set", "solver.tolerance=0.001")
    assert comparison.of_coefficients()[0].max() < 0.001
    assert results["warnings"] == []


def test_the_bars_of_an_estimate_are_true(havelock):
    assert_true_and_tight([compared(havelock, number, "--set", "solver.tolerance=estimate")[1] for number in QUICK])
