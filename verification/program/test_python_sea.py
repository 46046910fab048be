"""The seas of the Python package."""

import json

import numpy as np
import pytest

import havelock as package
from havelock import sea


def test_calculators_give_what_the_program_prints(havelock):
    result = sea.spectrum(spectrum="ochi-hubble", significant_height=4, peak_period=9, lambda_=2, at=[0.6, 0.8])
    printed = havelock.json(
        "sea", "--spectrum", "ochi-hubble", "--hs", 4, "--tp", 9, "--lambda", 2, "--omega", "0.6,0.8"
    )
    assert list(result["density"]) == printed["density"]
    assert (
        sea.heights(4, mean_period=7)["largest"]["expected"]
        == havelock.json("sea", "heights", "--hs", 4, "--period", 7)["largest"]["expected"]
    )
    assert (
        list(sea.heights(4)["exceedance"]["heights"])
        == havelock.json("sea", "heights", "--hs", 4)["exceedance"]["heights"]
    )
    assert list(sea.extremes()["encounter_probability"]) == havelock.json("sea", "extremes")["encounter_probability"]


def test_a_simulation_is_analysed_as_a_record(tmp_path):
    waves = sea.simulate(
        significant_height=3, peak_period=8, swell={"significant_height": 4, "peak_period": 15}, seed=5
    )
    elevation = waves["elevation"][0]
    assert sea.record(elevation, waves["time_step"])["spectrum"]["significant_height"] == pytest.approx(5, rel=0.03)
    elevation[100:150] = np.nan
    np.savetxt(tmp_path / "record.txt", np.column_stack([waves["time"], elevation]))
    with pytest.warns(package.HavelockWarning, match="50 of"):
        assert sea.record(tmp_path / "record.txt")["missing"] == 50


def test_mistakes_are_input_errors():
    with pytest.raises(package.InputError, match="peak_period"):
        sea.spectrum(significant_height=3, peak_perod=8)
    with pytest.raises(package.InputError, match="time_step"):
        sea.record([0.0, 1.0])
    with pytest.raises(package.InputError, match="at least 5"):
        sea.extremes([3, 4])


@pytest.mark.filterwarnings("ignore::havelock.HavelockWarning")
def test_the_dataset_holds_what_results_json_does(havelock):
    case = havelock.root / "examples" / "design_storm" / "case.toml"
    overrides = {"body.0.panel_size": 6, "waves.omega.step": 0.155, "sea.0.duration": 600, "output.formats": []}
    data = package.solve(case, overrides | {"solver.tolerance": "none"}, output=havelock.folder)
    results = json.loads((havelock.folder / "results.json").read_text(encoding="utf-8"))
    storm = data.sel(sea="storm", response="platform.pitch")
    pitch = results["seas"][0]["responses"]["platform.pitch"]
    for key in ("standard_deviation", "most_probable_maximum", "mean", "slow_period", "maximum_with_drift"):
        assert storm[f"sea_{key}"] == pitch[key]
    assert list(storm.sea_percentile_maximum) == pitch["percentile_maxima"]
    assert list(storm.return_value) == results["long_term"]["responses"]["platform.pitch"]["return_values"]
    assert storm.sea_air_gap.sel(point="walkway") == results["seas"][0]["air_gaps"]["walkway"]["most_probable_minimum"]
    assert data.history_storm.sel(series_storm="elevation").std() == pytest.approx(10.5 / 4, rel=0.01)
    np.testing.assert_array_equal(data.rao_with_drag.sel(wave_amplitude=5).real, results["drag"][1]["rao"]["re"])
