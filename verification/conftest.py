"""Fixtures for the tests that drive the program as a user does."""

import functools
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


class Program:
    """Runs havelock in a test's own temporary folder."""

    root = ROOT
    path = Path(os.environ.get("HAVELOCK_PROGRAM", ROOT / "build" / "havelock")).resolve()

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *arguments, status=0, cwd=None, env=None, timeout=900):
        """The finished process, with its output as text. Fails on another exit status, unless `status` is None."""
        process = subprocess.run(
            [self.path, *map(str, arguments)],
            cwd=cwd or self.folder,
            env={**os.environ, **(env or {})},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
            check=False,
        )
        assert status in (None, process.returncode), f"exit status {process.returncode}\n{process.stderr}"
        return process

    def json(self, *arguments):
        """What a command prints with --json."""
        return json.loads(self(*arguments, "--json").stdout)

    def solve(self, case, *arguments, output="out"):
        """The results.json of `havelock run`, whose files are left in `folder / output`."""
        self("run", case, "-o", self.folder / output, "--quiet", *arguments)
        return json.loads((self.folder / output / "results.json").read_text(encoding="utf-8"))


@pytest.fixture
def havelock(tmp_path):
    return Program(tmp_path)


@pytest.fixture(scope="module")
def module_havelock(tmp_path_factory):
    """For a run that several tests of one file share."""
    return Program(tmp_path_factory.mktemp("module"))


@pytest.fixture(scope="session")
def example_results(tmp_path_factory):
    """The results.json of a case file, which is solved once for all tests."""
    return functools.cache(lambda case: Program(tmp_path_factory.mktemp("example")).solve(case))


def cmake(*arguments):
    process = subprocess.run(["cmake", *arguments], capture_output=True, text=True)
    assert process.returncode == 0, process.stdout + process.stderr


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """Where the build is installed, once for all tests."""
    folder = tmp_path_factory.mktemp("prefix")
    cmake("--install", Program.path.parent, "--prefix", folder)
    return folder


@pytest.fixture
def build_against_library(prefix):
    """Builds the CMake project in `source` into `folder`."""

    def build(source, folder):
        cmake("-S", source, "-B", folder, f"-DCMAKE_PREFIX_PATH={prefix}")
        cmake("--build", folder)

    return build


@pytest.fixture(scope="session")
def reference():
    """The folder of reference data, which is not part of the repository."""
    folder = os.environ.get("HAVELOCK_REFERENCE_DIR")
    if not folder:
        pytest.skip("HAVELOCK_REFERENCE_DIR is not set")
    assert Path(folder).is_dir(), f"HAVELOCK_REFERENCE_DIR names {folder}, which is not a folder"
    return Path(folder).resolve()
