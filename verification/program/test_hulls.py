"""Scripts that reach other files, and hulls of which a file holds only a part."""

import math
from pathlib import Path
from typing import Any

import pytest
from small_cases import write_box

OCC = 'SetFactory("OpenCASCADE");\n'
BLOCK = "Box(1) = {0, 0, -2, length, 3, 5};\n"
COARSE = ("--set", "body.0.panel_size=2")


def write(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)


def checked_body(havelock: Any, *arguments: object) -> dict[str, Any]:
    body: dict[str, Any] = havelock.json("check", *arguments)["bodies"][0]
    return body


@pytest.mark.parametrize(
    "line",
    ['Include StrCat("call", ".geo");', 'Merge "call.txt";', 'name = "later.txt"; Merge Str(name);'],
)
def test_no_script_runs_a_program(havelock: Any, line: str) -> None:
    command = f'"touch {havelock.folder / "ran"}";\n'
    files = {"call.geo": f"SystemCall {command}", "call.txt": f"System {command}"}
    files |= {"later.txt": f"NonBlockingSystemCall {command}", "hull.geo": f"{OCC}length = 4;\n{line}\n{BLOCK}"}
    write(havelock.folder, files)
    message = havelock("check", "hull.geo", status=2).stderr
    assert "hull.geo" in message and "would run another program" in message
    assert not (havelock.folder / "ran").exists()


def test_a_script_that_never_ends_is_stopped(havelock: Any) -> None:
    write(havelock.folder, {"hull.geo": "For i In {1:1e12}\nEndFor\n"})
    message = havelock("check", "hull.geo", status=2, env={"HAVELOCK_MESHING_SECONDS": "1"}, timeout=60).stderr
    assert "hull.geo" in message and "after 1 s" in message and "HAVELOCK_MESHING_SECONDS" in message
    assert "whole number" in havelock("check", "hull.geo", status=2, env={"HAVELOCK_MESHING_SECONDS": "soon"}).stderr


@pytest.mark.parametrize(
    ("line", "length"),
    [
        ('If (FileExists("site.geo"))\nInclude "site.geo";\nEndIf', 5),
        ('If (FileExists("absent.geo"))\nInclude "absent.geo";\nEndIf', 4),
        ('If (FileExists("../above.geo"))\nInclude StrCat("../above", ".geo");\nEndIf', 6),
        ('sizes() = ListFromFile("sizes.txt"); length = sizes(1);', 7),
    ],
)
def test_a_script_sees_its_neighbours(havelock: Any, line: str, length: float) -> None:
    files = {"ship/site.geo": "length = 5;\n", "above.geo": "length = 6;\n", "ship/sizes.txt": "1 7\n"}
    write(havelock.folder, files | {"ship/hull.geo": f"{OCC}length = 4;\n{line}\n{BLOCK}"})
    assert checked_body(havelock, "ship/hull.geo", *COARSE)["volume"] == pytest.approx(6 * length)


@pytest.mark.parametrize("line", ['Include "absent.geo";', 'Include StrCat("absent",\n".geo");', 'Merge "absent.geo";'])
def test_a_missing_file_that_is_reached_is_an_error(havelock: Any, line: str) -> None:
    write(havelock.folder, {"hull.geo": f"{OCC}length = 4;\n{line}\n{BLOCK}"})
    assert "hull.geo:3: cannot find the file 'absent.geo'" in havelock("check", "hull.geo", status=2).stderr


def test_a_submerged_spheroid_is_not_lost(havelock: Any) -> None:
    spheroid = "Sphere(1) = {0, 0, -9, 1};\nDilate {{0, 0, -9}, {10, 2, 2}} { Volume{1}; }\n"
    write(havelock.folder, {"hull.geo": f"{OCC}{spheroid}Box(2) = {{0, 5, -2, 4, 3, 5}};\n"})
    assert checked_body(havelock, "hull.geo", *COARSE)["volume"] == pytest.approx(160 * math.pi / 3 + 24, rel=2e-3)


@pytest.mark.parametrize(
    ("box", "mirror", "volume"),
    [("-2, 0", '["y"]', 48), ("-2, -3", '"y"', 48), ("-4, -1", '["x"]', 48), ("0, -3", '["x", "y"]', 96)],
)
def test_part_of_a_solid_is_mirrored(havelock: Any, box: str, mirror: str, volume: float) -> None:
    write(havelock.folder, {"hull.geo": f"{OCC}Box(1) = {{{box}, -2, 4, 3, 5}};\n"})
    body = checked_body(havelock, "hull.geo", "--set", f"body.0.mirror={mirror}")
    assert body["volumes"] == pytest.approx([volume] * 3)
    assert body["wetted_area"] == pytest.approx(volume / 2 + {'["x"]': 44, '["x", "y"]': 56}.get(mirror, 40))


def test_mirror_takes_only_x_and_y_and_leaves_a_whole_hull_alone(havelock: Any) -> None:
    write_box(havelock.folder / "box.gdf")
    assert "body.0.mirror" in havelock("check", "box.gdf", "--set", 'body.0.mirror=["z"]', status=2).stderr
    assert checked_body(havelock, "box.gdf", "--set", 'body.0.mirror=["y"]')["volume"] == pytest.approx(64)
