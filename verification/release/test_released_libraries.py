"""Python scripts and C++ programs that were written for the release still work."""

import json
import re
import subprocess

import pytest
from commands import FOLDER, INPUTS
from headers import uses_of
from names import python_names, takes_released_calls
from output_files import read_dataset
from samples import faults, load

import havelock as package


def test_python_has_its_names_and_takes_its_calls():
    names, held = python_names(package), load("python_names")
    assert set(held) - set(names) == set()
    assert {name: names[name] for name in held if not takes_released_calls(names[name], held[name])} == {}


@pytest.mark.filterwarnings("ignore::havelock.HavelockWarning")
def test_the_dataset_has_its_variables():
    assert faults(read_dataset(package.solve(INPUTS / "every_key.toml")), load("python_dataset")) == []


def test_a_program_that_uses_every_released_declaration_builds_and_solves(havelock, build_against_library):
    folder = havelock.folder
    (folder / "uses.hpp").write_text(uses_of(load("headers")), encoding="utf-8")
    build_against_library(FOLDER / "program", folder)
    process = subprocess.run(["./released", INPUTS / "box.gdf", "library"], cwd=folder, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr

    results = json.loads((folder / "library/results.json").read_text(encoding="utf-8"))
    expected = havelock.solve(INPUTS / "box.toml")
    assert results["rao"]["re"][1][0] == pytest.approx(expected["rao"]["re"][1][0], rel=1e-4)
    hull = next(folder.glob("library/vtk/*/hull.vtp")).read_bytes()
    assert int(re.search(rb'NumberOfPolys="(\d+)"', hull)[1]) == expected["bodies"][0]["panels"]
