"""havelock.waves and havelock.loads, beside the commands and the panel solver."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from havelock import HavelockWarning, InputError, loads, waves


def flags(options):
    return [part for key, value in options.items() for part in (f"--{key.replace('_', '-')}", value)]


def assert_same_fields(found, printed, keys):
    for key in keys.split():
        assert getattr(found, key) == (approx(printed[key]) if isinstance(printed[key], float) else printed[key]), key


def test_a_wave_has_the_commands_values(havelock):
    options = {
        "height": 6,
        "period": 11,
        "depth": 16,
        "current": 0.5,
        "current_definition": "mass_transport",
        "density": 1000,
    }
    wave = waves.Wave(**options)
    printed = havelock.json("wave", *flags(options), "--at", "10,-3,2")
    assert_same_fields(wave, printed, " ".join(waves.Wave.__annotations__))
    assert_same_fields(wave.flow(10, -3, 2), printed["points"][0], " ".join(waves.Flow._fields))


def test_flow_is_broadcast_and_nan_above_the_surface():
    wave = waves.Wave(height=4, period=9, depth=np.inf)
    x = np.linspace(0, wave.length, 7)
    assert wave.flow(x, wave.elevation(x)).pressure == approx(0, abs=5)
    flow = wave.flow(x, [[-5], [3]])
    assert flow.u.shape == (2, 7)
    assert np.isfinite(flow.u[0]).all() and np.isnan(flow.u[1]).all()
    assert wave.flow([], 0).u.shape == (0,)


def test_pile_loads_have_the_commands_values(havelock):
    members = [
        loads.Pile(0.9, (-15, 4)),
        loads.Member(0.9, np.array([-5, 0, -20]), (0, 3, 6)),
        loads.Pipeline(0.9, (0, -5), (0, 5)),
    ]
    same = "--diameter 0.9 --at -15,4 --member -5,0,-20,0,3,6 --pipeline 10 --heading 20 --cross-current 0.3"
    regular = {"height": 3, "period": 8, "depth": 20}
    random = {"spectrum": "jonswap", "significant_height": 3, "peak_period": 8, "depth": 20, "duration": 60, "seed": 4}
    for kind, options in ((waves.Wave, regular), (loads.RandomSea, random)):
        found = loads.pile_loads(kind(**options), members, heading=20, cross_current=0.3)
        printed = havelock.json("pile", *flags(options), *same.split())
        assert_same_fields(found, printed, "max_force max_force_time max_moment min_force max_uplift")
        assert_same_fields(found.members[2], printed["members"][2], "method max_force kc reynolds diameter_over_length")
        assert (np.diff(found.time) > 0).all()
        assert np.hypot(*found.force[:, :2].T).max() == approx(found.max_force, rel=1e-3)


def test_wall_and_shoal_have_the_commands_values(havelock):
    wave = {"height": 3, "period": 8, "depth": 12}
    wall = {"berm_depth": 9, "base_depth": 10, "freeboard": 2, "width": 12, "mass": 3e5, "reflection": 0.9}
    found = loads.wall_loads(loads.Wall(**wall), **wave)
    printed = havelock.json("wall", *flags(wave | wall))
    assert_same_fields(found, printed, "method regime length goda")
    assert_same_fields(found.trough, printed["trough"], "force moment uplift sliding_safety overturning_safety")

    beach = wave | {"angle": 25, "from_depth": 40, "slope": 0.05, "structure_slope": 0.5, "surface": "rubble"}
    shoaled = waves.shoal(**beach)
    printed = havelock.json("shoal", *flags(beach), "--at", "40,90", "--breakwater-angle", 60)
    assert_same_fields(shoaled, printed, "height angle length broken reflection_coefficient")
    assert_same_fields(shoaled.breaker, printed["breaker"], "height depth angle iribarren type")
    sheltered = waves.diffraction_coefficient([40], 90, length=shoaled.length, angle=60)
    assert sheltered == approx([printed["diffraction"][0]["coefficient"]])


def test_a_slender_pile_takes_twice_its_froude_krylov_force():
    pile = loads.MacCamyFuchs(0.05, 1.0, depth=10)
    assert pile.force == approx(
        2 * loads.froude_krylov(loads.VerticalCylinder(0.05, -10, 1), 1.0, depth=10)[0], rel=1e-3
    )
    wide = loads.MacCamyFuchs(20, 1.0, depth=10)
    assert wide.elevation([-20, 0], [0, 20]) == approx(wide.run_up([180, 90]))
    assert wide.pressure(180, 0) == approx(1025 * 9.80665 * wide.run_up(180))


def test_faults_raise_and_doubts_warn():
    with pytest.raises(InputError, match="breaks"):
        waves.Wave(height=9, period=10, depth=10)
    with pytest.raises(InputError, match="stokes5"):
        waves.Wave(theory="stoke5", height=1, period=10, depth=10)
    with pytest.raises(TypeError, match="position"):
        loads.pile_loads(waves.Wave(height=1, period=10, depth=10), loads.Pile(1, (0, 0, 0)))
    with pytest.warns(HavelockWarning, match="Ursell") as caught:
        waves.Wave(theory="stokes2", height=2, period=18, depth=10)
    assert caught[0].filename == __file__


def test_closed_form_froude_krylov_forces_agree_with_the_panel_solver(havelock):
    environment = {**os.environ, "PYTHONPATH": str(Path(loads.__file__).parents[1])}
    example = havelock.root / "examples/froude_krylov/compare.py"
    table = subprocess.run(
        [sys.executable, example], env=environment, capture_output=True, text=True, check=True
    ).stdout
    differences = [float(percent) for percent in re.findall(r"(\S+)%", table)]
    assert len(differences) == 5 * 3 * 2
    assert all(difference < 0.5 for difference in differences)
    # With its mirror image in the seabed the hemisphere is a sphere, whose added mass is half its displacement.
    longest_wave = re.search(r"hemisphere +14 +\S+ +\S+ +\S+ +(\S+)", table)
    assert float(longest_wave[1]) == approx(1.5, abs=0.04)
