"""Every case file and shell script in examples/ runs, from a folder outside the checkout."""

import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
CASES = [file for file in sorted(EXAMPLES.glob("*/*.toml")) if "[[body]]" in file.read_text(encoding="utf-8")]
SCRIPTS = sorted(EXAMPLES.glob("*/*.sh"))


def name(file):
    return str(file.relative_to(EXAMPLES))


@pytest.mark.parametrize("case", CASES, ids=name)
def test_case_solves_and_radiates_energy(example_results, case):
    results = example_results(case)
    damping = np.einsum("wii->wi", np.array(results["damping"], dtype=float))
    assert np.isfinite(np.array(results["excitation"]["re"], dtype=float)).all()
    assert damping.max() > 0
    assert damping.min() >= -1e-6 * damping.max()


@pytest.mark.parametrize("script", SCRIPTS, ids=name)
def test_script_runs(havelock, script):
    path = f"{havelock.path.parent}{os.pathsep}{os.environ['PATH']}"
    process = subprocess.run(
        ["bash", script], cwd=havelock.folder, env={**os.environ, "PATH": path}, capture_output=True, text=True
    )
    assert process.returncode == 0, process.stderr
    assert process.stdout
