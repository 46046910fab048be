"""The loads that the real HydroDyn makes of our files."""

import os
import shutil

import numpy as np
import pytest
from hydrodyn import wave_loads
from small_cases import as_complex, assert_close, body, write_case

OUTPUT = '[output]\nmean_drift = true\nfields = false\nformats = ["wamit"]\n'


@pytest.fixture
def driver(havelock):
    folders = [str(havelock.path.parent / "openfast" / "bin"), os.environ["PATH"]]
    return shutil.which("hydrodyn_driver", path=os.pathsep.join(folders)) or pytest.skip(
        "there is no hydrodyn_driver; HAVELOCK_TEST_HYDRODYN=1 scripts/test installs it"
    )


def solve(havelock, bodies, headings):
    return havelock.solve(write_case(havelock.folder, bodies, headings, OUTPUT))


def assert_loads_match(driver, havelock, results, heading, drift):
    first_order, mean = wave_loads(driver, results, havelock.folder / "out", (heading + 180) % 360 - 180, drift)
    h = results["headings"].index(heading)
    assert_close(first_order, as_complex(results["excitation"])[1, h], 1e-3)
    if drift == 8:
        assert_close(mean[[0, 1, 5]], results["mean_drift"]["total"][1][h], 1e-3)
    else:
        forces = np.reshape(results["mean_drift"]["bodies"][1][h], (-1, 6))[:, :3]
        assert_close(mean.reshape(-1, 6)[:, :3], forces, 1e-3)


@pytest.mark.parametrize("drift", [8, 9])
def test_a_full_circle(driver, havelock, drift):
    results = solve(havelock, body(yaw=20), range(0, 361, 45))
    for heading in (0, 135, 225):
        assert_loads_match(driver, havelock, results, heading, drift)
    wave_loads(driver, results, havelock.folder / "out", -165, drift)


def test_a_sector_across_180_degrees_and_no_heading_outside_it(driver, havelock):
    results = solve(havelock, body(yaw=20), range(90, 271, 45))
    for heading in (135, 225):
        assert_loads_match(driver, havelock, results, heading, 8)
    with pytest.raises(RuntimeError, match="(?i)direction|heading"):
        wave_loads(driver, results, havelock.folder / "out", 0)


def test_two_bodies_of_which_one_is_turned(driver, havelock):
    results = solve(havelock, body("a") + body("b", position=[6, 11, 0], yaw=30), (0, 30, 60))
    assert_loads_match(driver, havelock, results, 30, 9)
