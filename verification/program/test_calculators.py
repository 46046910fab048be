"""The commands wave, pile, wall and shoal."""

import csv
from xml.etree import ElementTree

import numpy as np
import pytest
import raschii
from pytest import approx

STEEP = ("--height", 19.81, "--period", 13, "--depth", 36.58, "--gravity", 9.81)
MILD = ("--height", 2, "--period", 8, "--depth", 20)
SEA = ("--spectrum", "jonswap", "--hs", 4, "--tp", 10, "--depth", 40, "--duration", 200)


def columns(file):
    with file.open(encoding="utf-8") as text:
        rows = list(csv.DictReader(text))
    return {name: np.array([row[name] for row in rows], dtype=str if name == "under" else float) for name in rows[0]}


def test_wave_and_pile_give_the_case_of_liu_li_and_han(havelock):
    wave = havelock.json("wave", "--theory", "stream", *STEEP)
    assert wave["theory"] == "stream"
    assert [wave[key] for key in ("length", "celerity", "crest", "trough")] == approx(
        [233.256, 233.256 / 13, 13.701, -6.109], rel=1e-4
    )
    pile = havelock.json("pile", *STEEP, "--diameter", 1.83, "--cd", 1.05, "--cm", 1.4, "--csv", "pile.csv")
    assert [pile["max_force"], pile["max_moment"]] == approx([167.1 * 9810, 5787 * 9810], rel=5e-4)
    curves = columns(havelock.folder / "pile.csv")
    assert curves["My (N m)"].max() == approx(pile["max_moment"], rel=1e-3)
    assert curves["phase (deg)"][curves["Fx (N)"].argmax()] == approx(pile["max_force_phase"], abs=0.5)


@pytest.mark.parametrize(
    ("theory", "height", "length", "order"),
    [
        ("stream", 1.2, 10, 16),
        ("stream", 4.5, 50, 20),
        ("stream", 5.5, 120, 30),
        ("stream", 4, 300, 40),
        ("stokes5", 3, 60, 5),
        ("stokes3", 2, 40, 3),
    ],
)
def test_wave_agrees_with_raschii(havelock, theory, height, length, order):
    model = raschii.FentonWave if theory == "stream" else raschii.StokesWave
    other = model(height=height, depth=10, length=length, N=order, g=9.81)
    x, z = length / 7, -2.0
    wave = havelock.json(
        "wave",
        "--theory",
        theory,
        "--height",
        height,
        "--length",
        length,
        "--depth",
        10,
        "--gravity",
        9.81,
        "--at",
        f"{x},{z},0",
    )
    point = wave["points"][0]
    assert wave["celerity"] == approx(other.c, rel=1e-5)
    assert [wave["crest"], point["elevation"]] == approx(
        np.ravel(other.surface_elevation(np.array([0, x]))) - 10, abs=5e-4 * height
    )
    assert [point["u"], point["w"]] == approx(np.ravel(other.velocity(x, z + 10)), abs=1e-4)


@pytest.mark.parametrize("theory", ["auto", "linear", "stokes2", "stokes3", "stokes5", "stream", "cnoidal", "solitary"])
def test_every_theory_serves_both_commands(havelock, theory):
    wave = ("--theory", theory, "--height", 1.5, "--period", 12, "--depth", 10, "--current", -0.3)
    found = havelock.json("wave", *wave, "--profiles", "flow.csv")
    assert found["length"] == approx(12 * found["celerity"])
    assert found["crest"] - found["trough"] == approx(1.5, rel=1e-3)
    assert columns(havelock.folder / "flow.csv")["u (m/s)"].max() == approx(found["crest_velocity"])
    assert 5e3 < havelock.json("pile", *wave, "--diameter", 1)["max_force"] < 2e4


@pytest.mark.parametrize(
    "arguments",
    [
        ("wave", "--height", 2, "--period", 8, "--depth", "inf"),
        ("pile", *MILD, "--diameter", 1, "--heading", 30),
        ("pile", *SEA, "--diameter", 2),
        ("wall", *MILD),
        ("shoal", *MILD, "--angle", 20, "--at", "50,-80"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_each_command_prints_a_table_and_writes_its_curves(havelock, arguments):
    process = havelock(*arguments, "--csv", "out/curves.csv", "--plot", "out/plot.svg", "--strict")
    assert len(process.stdout.splitlines()) > 8
    curves = columns(havelock.folder / "out/curves.csv")
    assert all(np.isfinite(values).all() and len(values) > 50 for name, values in curves.items() if name != "under")
    paths = ElementTree.parse(havelock.folder / "out/plot.svg").iter("{http://www.w3.org/2000/svg}path")
    assert max(path.get("d").count("L") for path in paths) > 50


def test_a_warning_goes_to_standard_error_and_into_the_json(havelock):
    arguments = ("wave", "--theory", "stokes2", "--height", 2, "--period", 18, "--depth", 10)
    assert "Ursell number" in havelock(*arguments, "--strict", status=1).stderr
    assert havelock.json(*arguments)["warnings"][0]["code"] == "theory_out_of_range"


def test_members_from_flags_and_from_a_file_take_the_same_load(havelock):
    (havelock.folder / "m.toml").write_text(
        "[[pile]]\nposition = [-15, 4]\n[[member]]\nfrom = [-5, 0, -20]\nto = [0, 3, 6]\n"
        "[[pipeline]]\nfrom = [0, -5]\nto = [0, 5]\n"
    )
    assert "overwritten" in havelock("pile", *MILD, "--members", "m.toml", "--csv", "m.toml", status=2).stderr
    common = ("pile", *MILD, "--diameter", 0.9, "--current", 0.4)
    from_file = havelock.json(*common, "--members", "m.toml")
    from_flags = havelock.json(*common, "--at", "-15,4", "--member", "-5,0,-20,0,3,6", "--pipeline", 10)
    for key in ("max_force", "max_moment", "max_uplift", "kc"):
        assert from_file[key] == from_flags[key] > 0


def test_a_wide_pile_is_sent_to_the_panel_solver(havelock):
    arguments = ("pile", "--height", 1, "--period", 5, "--depth", 20, "--diameter", 12)
    assert havelock.json(*arguments)["method"] == "maccamy_fuchs"
    assert "havelock run" in havelock(*arguments).stderr


def test_a_seed_fixes_the_random_sea(havelock):
    first, again, other = (havelock.json("pile", *SEA, "--diameter", 2, "--seed", seed) for seed in (5, 5, 6))
    assert first == again
    assert first["max_force"] != other["max_force"]
    assert first["sea"]["significant_height"] == approx(4, rel=0.02)


def test_shoal_and_wall_give_their_published_examples(havelock):
    wave = havelock.json("shoal", "--height", 2, "--period", 12, "--angle", 45, "--depth", 10, "--gravity", 9.81)
    assert [wave["height"], wave["angle"]] == approx([1.816, 20.88], rel=5e-4)
    flags = "--height 8.05 --hs 5.796 --period 11.4 --angle 15 --depth 10.1 --slope 0.01 --density 1030 --gravity 9.81"
    caisson = "--berm-depth 5.6 --base-depth 7.1 --berm-width 8 --freeboard 3.4 --width 15"
    crest = havelock.json("wall", *flags.split(), *caisson.split())["crest"]
    assert [crest["still_level_pressure"], crest["top_pressure"], crest["uplift"]] == approx(
        [97645, 69674, 65739 * 7.5], rel=1e-4
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("wave --height 9 --period 10 --depth 10", "7.1"),
        ("wave --height 1 --period 10 --depth inf --current -4", "3.902 m/s"),
        ("wave --period 10 --depth 10", "--height"),
        ("wave --height nan --period 10 --depth 10", "--height"),
        ("wave --theory stoke5 --height 1 --period 10 --depth 10", "stokes5"),
        ("wave --height 1 --period 10 --depth 10 --at 0,-11,0", "seabed"),
        ("wave --height 1 --period 10 --depth 10 --at 0,1", "X,Z,T"),
        ("wave --height 1 --period 10 --depth 10 --profiles p.csv --plot wave.png", ".svg"),
        ("pile --height 1 --period 10 --depth 10", "--diameter"),
        ("pile --height 1 --period 10 --depth inf --diameter 1", "seabed"),
        ("pile --height 1 --period 10 --depth 10 --members absent.toml", "absent.toml"),
        ("pile --height 1 --spectrum jonswap --hs 2 --tp 8 --depth 10 --diameter 1", "--height"),
        ("pile --spectrum jonswap --hs 20 --tp 8 --depth 10 --diameter 1", "breaking"),
        ("wall --height 3 --period 8 --depth 10 --berm-depth 12", "berm"),
        ("wall --height 3 --period 8 --depth 10 --mass 1e5", "--width"),
        ("shoal --height 2 --period 8 --depth 5 --angle 90", "angle"),
        ("shoal --height 2 --period 8 --depth 5 --slope 50", "rise over run"),
    ],
)
def test_bad_input_is_refused_and_leaves_no_file(havelock, line, message):
    process = havelock(*line.split(), "--csv", "curves.csv", status=2)
    assert message in process.stderr
    assert not process.stdout
    assert not list(havelock.folder.iterdir())
