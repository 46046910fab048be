"""The release's command lines and examples give its files, keys, columns, variables and numbers."""

import filecmp
import re

import numpy as np
import pytest
from commands import COMMANDS, EXAMPLES, INPUTS, output_of
from names import flags_of
from output_files import read_json
from samples import faults, load


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_gives_what_it_gave(havelock, name):
    assert faults(output_of(havelock.path, COMMANDS[name], havelock.folder), load(name)) == []


def has_same_files(case, other):
    """The case file, and the meshes and tables that it names."""
    names = ["case.toml", *re.findall(r'"(\S+\.(?:geo|csv))"', case.read_text(encoding="utf-8"))]
    return filecmp.cmpfiles(case.parent, other.parent, names, shallow=False)[0] == names


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_gives_its_numbers(havelock, example_results, name):
    released, today = (folder / "examples" / name / "case.toml" for folder in (INPUTS, havelock.root))
    results = example_results(today if has_same_files(released, today) else released)
    held = {key: value for key, value in load(name).items() if key.startswith("results.json")}
    assert faults(read_json("results.json", results), held) == []


def test_every_command_has_its_flags(havelock):
    flags = flags_of(havelock.path)
    lost = {command: set(held) - set(flags.get(command, ())) for command, held in load("flags").items()}
    assert {command: names for command, names in lost.items() if names} == {}


def test_the_comparison_finds_what_is_lost_or_changed():
    held = {"a.csv/columns": ["x,y"], "a.csv": {"shape": [1, 2], "at": {"0,1": 2.0}}, "b": None}
    grown = {"a.csv/columns": ["x,y,z"], "a.csv": np.array([[1, 2.001, 3]]), "b/new": None, "c": None}
    assert faults(grown, held) == []
    for spoilt in (
        {"a.csv/columns": ["x,z,y"]},
        {"a.csv": np.array([[1, 2.01]])},
        {"a.csv": np.array([[1, np.nan]])},
        {"a.csv": np.array([[1, 2], [1, 2]])},
    ):
        assert len(faults(grown | spoilt, held)) == 1
    assert len(faults({}, held)) == 3
