"""Plain solids, as a user draws them: their default panels against closed forms."""

import math
import random

import pytest


def checked(havelock, solids, *arguments):
    (havelock.folder / "body.geo").write_text('SetFactory("OpenCASCADE");\n' + solids.replace("; ", ";\n") + "\n")
    report = havelock.json("check", "body.geo", *arguments)
    body = report["bodies"][0]
    assert not report["warnings"]
    assert not any("not graded" in repair for repair in body["repairs"])
    return body, report["symmetry"]


def ring_of(count, solid):
    turns = (f"Rotate{{{{0, 0, 1}}, {{0, 0, 0}}, {i} * 2 * Pi / {count}}}{{Volume{{{10 + i}}};}}" for i in range(count))
    return "\n".join(f"{solid.format(tag=10 + i)}\n{turn}" for i, turn in enumerate(turns))


COLUMN = "Cylinder(1) = {0, 0, -10, 0, 0, 13, 4};\n"
FILLETED = 250 * math.pi - 2 * math.pi * (5 - 0.1 * (10 - 3 * math.pi) / (12 - 3 * math.pi)) * 0.01 * (1 - math.pi / 4)
SOLIDS = {
    # The script, its volume, its waterplane, and the least order of its symmetry.
    "cone": ("Cone(1) = {2, 1, -8, 0, 0, 10, 0, 5};", math.pi * 16 * 8 / 3, math.pi * 16, 48),
    "torus": ("Torus(1) = {0, 0, 0, 10, 2};", 40 * math.pi**2, 80 * math.pi, 48),
    "fillet": ("Cylinder(1) = {0, 0, -10, 0, 0, 12, 5}; Fillet{1}{3}{0.1}", FILLETED, 25 * math.pi, 48),
    "square": ("Box(1) = {3, 5, -2, 8, 8, 4};", 128, 64, 8),
    "lying": ("Cylinder(1) = {-9, -12, 0, 18, 24, 0, 2};", 60 * math.pi, 120, 4),
    "leaning": ("Cylinder(1) = {-1.8, -2.4, -4, 3.6, 4.8, 8, 2};", 20 * math.pi, 5 * math.pi, 2),
    "ell": ("Box(1) = {0, 0, -3, 30, 6, 5}; Box(2) = {0, 0, -3, 8, 20, 5};", 3 * 292, 292, 1),
    "moonpool": (
        "Box(1) = {-20, -10, -4, 40, 20, 8}; Cylinder(2) = {5, 2, -5, 0, 0, 12, 4};\n"
        "BooleanDifference{Volume{1};Delete;}{Volume{2};Delete;}",
        3200 - 64 * math.pi,
        800 - 16 * math.pi,
        1,
    ),
    "columns": (COLUMN + ring_of(5, "Cylinder({tag}) = {{15, 0, -6, 0, 0, 9, 2}};"), 280 * math.pi, 36 * math.pi, 10),
    "pinwheel": (ring_of(4, "Box({tag}) = {{5, 2, -3, 9, 3, 5}};"), 324, 108, 4),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_solid_keeps_its_size_and_symmetry(havelock, name):
    solids, volume, waterplane, order = SOLIDS[name]
    body, symmetry = checked(havelock, solids)
    assert body["volume"] == pytest.approx(volume, rel=2e-4)
    assert body["waterplane_area"] == pytest.approx(waterplane, rel=2e-4)
    assert symmetry["order"] >= order
    assert body["panels"] < 4000


def test_small_lump_breaks_the_symmetry(havelock):
    body, symmetry = checked(havelock, COLUMN + "Box(2) = {1, 0.5, -10.2, 0.3, 0.2, 1};")
    assert symmetry["order"] == 1
    assert body["bounds"][0][2] == pytest.approx(-10.2)


def test_braces_do_not_multiply_the_panels(havelock):
    report = havelock.json("check", havelock.root / "meshes" / "oc4_braced.geo")
    assert report["symmetry"]["order"] == 6
    assert report["bodies"][0]["panels"] < 6000
    assert report["bodies"][0]["volume"] == pytest.approx(13917, rel=3e-4)  # The platform's stated displacement.


@pytest.mark.parametrize("seed", range(6))
def test_columns_on_a_pontoon(havelock, seed):
    draw = random.Random(seed).uniform
    length, beam, height, depth = draw(40, 70), draw(12, 20), draw(2, 7), draw(4, 12)
    solids = f"Box(1) = {{{-length / 2}, {-beam / 2}, {-depth - height}, {length}, {beam}, {height}}};"
    waterplane = 0
    for tag, side in enumerate((-1, 1), 2):
        radius = draw(1.5, 4.5)
        x, y = side * draw(6, length / 2 - 5), draw(-1, 1) * (beam / 2 - radius - 0.3)
        solids += f" Cylinder({tag}) = {{{x}, {y}, {-depth - 1}, 0, 0, 20, {radius}}};"
        waterplane += math.pi * radius**2
    body, _ = checked(havelock, solids)
    assert body["volume"] == pytest.approx(length * beam * height + waterplane * depth, rel=2e-4)
    assert body["waterplane_area"] == pytest.approx(waterplane, rel=2e-4)
