"""--resume on a results folder of the release. Its records also show whether the solver's numbers have changed."""

import re
import shutil

import numpy as np
import pytest
from commands import FOLDER, INPUTS, RESUMED
from output_files import read_folder

CHANGED = "The solver's numbers differ from those in checkpoints of the same `numbers_version`: raise that"
# Differences of rounding noise, and the phases of such noise.
NOISY = re.compile(r"/checks/|^(csv|wamit|wecsim)/")


@pytest.mark.parametrize("name", RESUMED)
def test_stored_frequencies_are_reused_and_give_all_that_a_fresh_run_gives(havelock, name):
    settings, tolerance = RESUMED[name]
    shutil.copytree(FOLDER / "results", havelock.folder / "resumed")
    summary = havelock("run", INPUTS / "box.toml", "-o", "resumed", "--resume", *settings.split()).stdout
    assert "Frequencies reused from an earlier run: 4." in summary
    havelock("run", INPUTS / "box.toml", "-o", "fresh", *settings.split())

    resumed, fresh = (read_folder(havelock.folder / folder) for folder in ("resumed", "fresh"))
    assert list(resumed) == list(fresh)
    for key, expected in fresh.items():
        if not isinstance(expected, np.ndarray):
            assert resumed[key] == expected
            continue
        assert resumed[key].shape == expected.shape
        if not NOISY.search(key):
            peak = np.abs(expected[np.isfinite(expected)]).max(initial=1e-3)
            np.testing.assert_allclose(resumed[key], expected, 0, tolerance * peak, err_msg=f"{CHANGED} ({key})")
