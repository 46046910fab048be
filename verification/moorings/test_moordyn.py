"""MoorDyn files against the same lines in our own keys."""

from pathlib import Path

import pytest

from verification.moorings.moored_cases import CHAIN, check, messages, refusal
from verification.program.small_cases import assert_close
from verification.structures.building import box

SEEDS = Path(__file__).resolve().parents[1] / "fuzz/seeds/moordyn"
ROPE = {"length": 30, "mass_per_length": 1.5, "diameter": 0.04, "axial_stiffness": 4e6}
BUOYED = {"length": 61, "clump_mass": 20, "buoy_volume": 0.1, **CHAIN}
LINES = [
    {"name": "line2", "fairlead": [2, 0.5, -1.5], "anchor": [90, 0, -20], "segments": [BUOYED, ROPE]},
    {"name": "line3", "fairlead": [-2, 0, -1.5], "anchor": [-90, 0, -20], "segments": [{"length": 91, **CHAIN}]},
]


def tables(havelock, version, old="", new="", bodies=None, **keys):
    text = (SEEDS / f"version{version}").read_text()
    assert old in text
    (havelock.folder / "lines.dat").write_text(text.replace(old, new) if old else text)
    return {"body": bodies or [box()], "mooring": {"file": "lines.dat", **keys}}


@pytest.mark.parametrize(
    ("version", "old", "new"),
    [
        (1, "", ""),
        (2, "", ""),
        (1, "\n", "\r\n\r\n"),
        (1, "  ", "\t"),
        (1, "5.0E7", "5.0D+07"),
        (2, "chain     1", "CHAIN P1"),
    ],
)
def test_a_file_gives_what_our_keys_do(havelock, version, old, new):
    found = check(havelock, **tables(havelock, version, old, new, breaking_load=1e5))
    expected = check(havelock, body=[box()], line=[line | {"breaking_load": 1e5} for line in LINES])
    assert [line["name"] for line in found["mooring"]["lines"]] == ["line2", "line3"]
    assert_close(found["mooring"]["stiffness"], expected["mooring"]["stiffness"], 1e-9)
    assert_close(*([line["utilisation"] for line in each["mooring"]["lines"]] for each in (found, expected)), 1e-9)
    assert messages(found, "moordyn_left_out") + messages(found, "moordyn_water") == ""


def test_the_vessel_is_the_body_that_is_named(havelock):
    case = tables(havelock, 1, bodies=[box("tender", position=[0, 30, 0]), box()])
    assert 'bodies = ["tender"]' in refusal(havelock, **case)
    case["mooring"]["bodies"] = ["box"]
    found = check(havelock, line=[LINES[1] | {"body": "box"}], **case)["mooring"]
    assert found["force"][:6] == [0] * 6
    assert [line["name"] for line in found["lines"]] == ["line3", "line2", "moordyn_line3"]


@pytest.mark.parametrize(
    ("version", "old", "new", "words"),
    [
        (1, "3        NLines", "4        NLines", "has 3 rows, but announces 4"),
        (1, "20   0.1  0   0   0", "20   0.1  0   0   5", "lines.dat:15: a force on a free point"),
        (1, "UnstrLen  NumSegs  NodeAnch", "UnstrLen  NodeAnch", "MAP++"),
        (2, "61.0", "61,5", "lines.dat:23: expected a number for the unstretched length, but found '61,5'"),
        (2, "61.0      4        -", "61", "lines.dat:23: the row ends before"),
        (2, "2    rope ", "2    wire ", "no line type 'wire'"),
        (2, "5        4        91.0", "5        7        91.0", "point '7'"),
        (2, "5        4        91.0", "5        R1A      91.0", "rods are not supported"),
        (2, "4.0e6", "curve.txt", "table of tension against strain"),
        (2, "4    Body1", "4    Body2", "table of bodies has 1"),
        (2, "Free ", "Loose", "the attachment is 'loose'"),
        (2, "0.0   -20.0", "0.0   -25.0", "lines.dat:24: the anchor of line 'line2'"),
        (2, "- LINES -", "- ROPES -", "no MoorDyn file"),
    ],
)
def test_a_faulty_file_is_refused(havelock, version, old, new, words):
    assert words in refusal(havelock, **tables(havelock, version, old, new))


def test_a_file_that_is_cut_short_is_refused(havelock):
    text = (SEEDS / "version2").read_text()
    assert "cut short" in refusal(havelock, **tables(havelock, 2, text[text.index("3    chain") :], ""))


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [("20     WtrDpth", "25 WtrDpth", "moordyn_water"), ("4.0e6", "4.0e6|9e6", "moordyn_left_out")],
)
def test_what_is_not_used_gets_a_warning(havelock, old, new, code):
    assert "lines.dat:" in messages(check(havelock, **tables(havelock, 2, old, new)), code)
