"""The two commands that tell how far results can be trusted."""

import csv
import json

import pytest


@pytest.fixture
def hemisphere(havelock):
    case = havelock.folder / "buoy.toml"
    case.write_text(
        "format = 1\nwater = { depth = inf, density = 1000.0 }\nwaves.wavenumber = [0.5, 1.0]\n"
        f"[[body]]\nname = 'buoy'\nmesh = '{havelock.root}/meshes/hemisphere.geo'\npanel_size = 0.3\n"
        "center_of_gravity = [0, 0, -0.3]\nradii_of_gyration = [0.5, 0.5, 0.6]\n",
        encoding="utf-8",
    )
    return case


def test_verify_prints_computed_exact_and_error(havelock):
    text = havelock("verify").stdout
    assert text.count("Passed") == 2
    assert all(word in text for word in ("MacCamy", "Hulme", "computed", "exact", "error", "0.5740"))


def test_verify_passes_with_the_potential_formulation(havelock):
    report = havelock.json("verify", "--formulation", "potential")
    assert report["passed"]
    assert [len(case["comparisons"]) for case in report["cases"]] == [12, 30]
    assert all(0 < row["error"] < case["limit"] for case in report["cases"] for row in case["comparisons"])


def test_converge_extrapolates_to_hulmes_value(havelock, hemisphere):
    assert "error bar" in havelock("converge", hemisphere).stdout
    folder = havelock.folder / "buoy-convergence"
    study = json.loads((folder / "convergence.json").read_text(encoding="utf-8"))
    exact = 0.5740 * 1000 * 2.0943951
    value, error = (study["added_mass"][key][1][0][0] for key in ("value", "error"))
    assert abs(value - exact) < error < abs(study["levels"][-1]["added_mass"][1][0][0] - exact)
    assert len(study["rao"]["value"]["re"]) == 2

    with (folder / "convergence.csv").open(encoding="utf-8-sig", newline="") as file:
        row = list(csv.DictReader(file))[1]
    assert (row["quantity"], row["mode"], row["unit"]) == ("added_mass", "surge", "kg")
    assert (float(row["real"]), float(row["error"])) == pytest.approx((value, error))
    assert "<html" in (folder / "report.html").read_text(encoding="utf-8")


def test_converge_needs_three_levels(havelock, hemisphere):
    assert "--levels" in havelock("converge", hemisphere, "--levels", 2, status=2).stderr
