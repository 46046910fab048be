"""Shapes that Havelock meshes itself: CAD bodies, WAMIT's patches and faceted files. The volumes are closed forms."""

import math

import mesh_writers
import numpy as np
import pytest
from small_cases import DENSITY, GRAVITY, as_complex, assert_close, write_box

OCC = 'SetFactory("OpenCASCADE");\n'
QUARTER_BOX = "4 0 -2  4 2 -2  4 2 0  4 0 0\n0 2 -2  0 2 0  4 2 0  4 2 -2\n0 0 -2  0 2 -2  4 2 -2  4 0 -2\n"
LID = "0 0 0  0 2 0  4 2 0  4 0 0\n"
QUIET = ("--set", "output.formats=json", "--set", "output.fields=false")
AS_GIVEN = ("--set", 'solver.tolerance="none"')


def write_case(havelock, bodies, depth="inf", keys=""):
    """`bodies` maps the name of each file to its text."""
    text = f"format = 1\nwater.depth = {depth}\nwaves.omega = [1.0]\nwaves.limits = false\n"
    for name, content in bodies.items():
        if content is not None:
            (havelock.folder / name).write_text(OCC + content if name.endswith(".geo") else content)
        text += f'[[body]]\nname = "{name.split(".")[0]}"\nmesh = "{name}"\n{keys}\n'
    (havelock.folder / "case.toml").write_text(text)
    return "case.toml"


def graded_bodies(havelock, *arguments):
    """The bodies that `check` reports, which must be graded and draw no warning."""
    report = havelock.json("check", *arguments)
    assert [warning["message"] for warning in report["warnings"]] == []
    assert not any("not graded" in note or "were kept" in note for body in report["bodies"] for note in body["repairs"])
    return report["bodies"]


def test_a_float_shares_its_inner_wall_with_a_spar(havelock):
    ring = "Cylinder(1) = {0, 0, -2, 0, 0, 3, 7};\nCylinder(2) = {0, 0, -3, 0, 0, 5, 2};\n"
    ring += "BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }"
    case = write_case(havelock, {"ring.geo": ring, "spar.geo": "Cylinder(1) = {0, 0, -15, 0, 0, 18, 2};"})
    ring, spar = graded_bodies(havelock, case)
    assert [ring["volume"], spar["volume"]] == pytest.approx([90 * math.pi, 60 * math.pi], rel=1e-3)
    assert [ring["wetted_area"], spar["wetted_area"]] == pytest.approx([73 * math.pi, 56 * math.pi], rel=5e-3)


@pytest.mark.parametrize("turn", [0, 0.4])
def test_a_flap_stands_on_a_base(havelock, turn):
    flap = f"Box(1) = {{-0.4, -6, -7, 0.8, 12, 9}};\nRotate {{{{0, 0, 1}}, {{1, 0, 0}}, {turn}}} {{ Volume{{1}}; }}"
    case = write_case(havelock, {"flap.geo": flap, "base.geo": "Box(1) = {-6, -10, -8, 12, 20, 1};"}, 8, "fixed = true")
    flap, base = graded_bodies(havelock, case)
    assert [flap["volume"], base["volume"]] == pytest.approx([67.2, 240])
    assert [flap["wetted_area"], base["wetted_area"]] == pytest.approx([179.2, 304 - 9.6], rel=1e-3)


def test_a_barge_floats_over_millimetres_of_water(havelock):
    report = havelock.json("check", write_case(havelock, {"barge.geo": "Box(1) = {-40, -12, -4, 80, 24, 7};"}, 4.006))
    assert (report["bodies"][0]["volume"], report["bodies"][0]["on_seabed"]) == (pytest.approx(7680), False)
    assert any(warning["code"] == "mesh_keel_gap" and "6 mm" in warning["message"] for warning in report["warnings"])


@pytest.mark.parametrize("union", ["", "BooleanUnion{ Volume{1}; Delete; }{ Volume{2}; Delete; }"])
def test_a_collar_is_joined_to_its_column(havelock, union):
    script = f"Cylinder(1) = {{0, 0, -8, 0, 0, 10, 4}};\nTorus(2) = {{0, 0, -2, 4, 0.4}};\n{union}"
    (body,) = graded_bodies(havelock, write_case(havelock, {"column.geo": script}))
    half_disc, centroid = math.pi * 0.4**2 / 2, 4 + 4 * 0.4 / (3 * math.pi)
    assert body["volume"] == pytest.approx(128 * math.pi + 2 * math.pi * centroid * half_disc, rel=1e-3)
    assert body["panels"] < 8000


@pytest.mark.parametrize("size", [None, 0.5, 2])
def test_a_shallow_flare_keeps_its_waterplane_at_any_panel_size(havelock, size):
    script = "Cylinder(1) = {0, 0, -12, 0, 0, 11.98, 2};\nCone(2) = {0, 0, -0.02, 0, 0, 0.1, 2, 3.5};"
    case = write_case(havelock, {"buoy.geo": script}, keys=f"panel_size = {size}" if size else "")
    (body,) = graded_bodies(havelock, case)
    assert body["buoyancy_stiffness"][2][2] == pytest.approx(DENSITY * GRAVITY * math.pi * 2.3**2, rel=1e-3)
    assert body["volume"] == pytest.approx(math.pi * (4 * 11.98 + 0.02 * (4 + 4.6 + 2.3**2) / 3), rel=1e-3)


def test_equal_floats_with_equal_surroundings_have_equal_meshes(havelock):
    (havelock.folder / "float.geo").write_text(OCC + "Box(1) = {-2, -2, -1, 4, 4, 2};")
    text = "format = 1\nwater.depth = inf\nwaves.omega = [1.0]\n"
    text += "".join(
        f'[[body]]\nname = "f{n}"\nmesh = "float.geo"\nposition = [{4.2 * n}, 0, 0]\n' for n in (0, 1, 2, 3, 9)
    )
    (havelock.folder / "case.toml").write_text(text)
    bodies = graded_bodies(havelock, "case.toml")
    assert [body["volume"] for body in bodies] == pytest.approx([16] * 5)
    assert bodies[1]["panels"] == bodies[2]["panels"]
    assert bodies[4]["panels"] == graded_bodies(havelock, write_case(havelock, {"float.geo": None}))[0]["panels"]


@pytest.mark.parametrize("count", ["4 0 NPATCH IGDEF", "4 0"])
def test_flat_patches_are_meshed_without_their_lid(havelock, count):
    case = write_case(havelock, {"box.gdf": f"t\n1 9.81\n1 1\n{count}\n{QUARTER_BOX}{LID}"}, keys="panel_size = 0.5")
    (body,) = graded_bodies(havelock, case)
    assert (body["volumes"], body["lid"]) == (pytest.approx([64] * 3), "generated")
    assert body["panel_area"][1] <= 0.3
    assert havelock.json("check", case, "--set", "solver.symmetry=declared")["symmetry"]["order"] == 4


def test_a_spline_hull_has_its_volume(havelock):
    """Wigley's y = (1 - (x/10)²)(1 - (z/2)²) is one biquadratic patch, with a quarter of 4/9 L B T."""
    rows = [f"{x} {bx * bz} {z}" for z, bz in ((0, 1), (-1, 1), (-2, 0)) for x, bx in ((10, 0), (5, 1), (0, 1))]
    text = "\n".join(["t\n1 9.81\n1 1\n1 1\n1 1\n3 3\n0 0 0 1 1 1\n0 0 0 1 1 1", *rows, ""])
    (body,) = graded_bodies(havelock, write_case(havelock, {"wigley.gdf": text}))
    assert body["volume"] == pytest.approx(4 / 9 * 20 * 2 * 2, rel=1e-3)
    assert body["waterplane_area"] == pytest.approx(2 / 3 * 20 * 2, rel=1e-3)


def test_a_higher_order_deck_is_trimmed_and_one_with_a_built_in_shape_is_imported(havelock):
    tall = QUARTER_BOX.replace(" 0  4 0 0", " 1  4 0 1").replace("0 2 0  4 2 0", "0 2 1  4 2 1")
    files = {
        "box.gdf": f"t\n1 9.81\n1 1\n3 0 NPATCH IGDEF\n{tall}",
        "box.pot": "t\n30\n1 1\n1\n6\n1\n30\n1\nbox.gdf\n0 0 0 0\n6*1\n",
        "box.frc": "t\n1 1 1 1 0 0 0 0 0\n-0.5\n1.5 0 0\n0 3 0\n0 0 3\n0\n0\n",
        "box.cfg": "ILOWHI=1\nITRIMWL=1\nXTRIM=0.5 3 0\n",
    }
    for name, text in files.items():
        (havelock.folder / name).write_text(text)
    (body,) = graded_bodies(havelock, "box.pot")
    assert body["volume"] == pytest.approx(32 * (2 - 0.5 / math.cos(math.radians(3))))
    assert body["center_of_gravity"][0] == pytest.approx(body["center_of_buoyancy"][0])
    (havelock.folder / "box.gdf").write_text("t\n1 9.81\n1 1\n2 -1 NPATCH IGDEF\n2\n1 0.5\n")
    assert "_low.gdf" in havelock("import", "box.pot").stdout
    assert "IGDEF = -1" in havelock("check", "box.pot", status=2).stderr


@pytest.mark.parametrize(("name", "volume"), [("volturnus", 20206.3), ("cylinder", math.pi / 2)])
def test_public_patches_have_their_volumes(havelock, reference, name, volume):
    (body,) = graded_bodies(havelock, reference / "higher_order" / f"{name}.toml", "--set", "waves.omega=[0.5]")
    assert body["volume"] == pytest.approx(volume, rel=1e-3)


def write_facets(havelock, outline):
    (havelock.folder / "hull.obj").write_bytes(mesh_writers.obj(*mesh_writers.prism(outline)))
    return write_case(havelock, {"hull.obj": None})


def test_a_few_facets_give_the_loads_of_the_box_that_they_describe(havelock):
    estimate = ("--set", 'solver.tolerance="estimate"', *QUIET)
    faceted = havelock.solve(write_facets(havelock, [(-4, -2), (4, -2), (4, 2), (-4, 2)]), *estimate)
    assert "meshed again" in faceted["bodies"][0]["repairs"][-1]
    write_box(havelock.folder / "box.gdf", size=0.125)
    fine = havelock.solve(write_case(havelock, {"box.gdf": None}), *AS_GIVEN, *QUIET)
    assert_close(faceted["added_mass"], fine["added_mass"], 0.02)
    assert_close(as_complex(faceted["excitation"]), as_complex(fine["excitation"]), 0.02)


def test_facets_are_kept_if_asked_and_follow_a_panel_size(havelock):
    corners = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    case = write_facets(havelock, np.column_stack([3 * np.cos(corners), 3 * np.sin(corners)]))
    (kept,) = havelock.json("check", case, *AS_GIVEN)["bodies"]
    assert (kept["panels"], kept["repairs"]) == (22, [])
    (sized,) = graded_bodies(havelock, case, *AS_GIVEN, "--set", "body.0.panel_size=0.4")
    assert sized["panel_area"][1] < 0.2
    assert [kept["volume"], sized["volume"]] == pytest.approx([54, 54], rel=1e-3)


def test_a_scan_of_a_hemisphere_gets_even_panels_and_hulmes_limits(havelock):
    """Rough facets with a slit. Hulme (1982): at ω = ∞, 0.2732 of the displaced mass in surge and 0.5 in heave."""
    random, rows, sectors = np.random.default_rng(5), 70, 160
    polar, round_ = np.meshgrid(np.arange(rows + 1) * 1.7 / rows, np.linspace(0, 2 * np.pi, sectors + 1), indexing="ij")
    round_[1:, -1] -= 0.007
    radius = 1 + 3e-4 * random.standard_normal(polar.shape)
    radius[0], radius[:, [0, -1]] = 1, 1
    points = radius * [np.sin(polar) * np.cos(round_), np.sin(polar) * np.sin(round_), -np.cos(polar)]
    corners = [i * (sectors + 1) + j for i in range(rows) for j in range(sectors)]
    faces = [t for c in corners for t in ([c, c + 1, c + sectors + 2], [c, c + sectors + 2, c + sectors + 1])]
    (havelock.folder / "scan.obj").write_bytes(mesh_writers.obj(points.reshape(3, -1).T.tolist(), faces))
    case = write_case(havelock, {"scan.obj": None}, keys="panel_size = 0.12")
    results = havelock.solve(case, *QUIET, *AS_GIVEN, "--set", "waves.limits=true")
    assert any("even and not graded" in note for note in results["bodies"][0]["repairs"])
    assert results["bodies"][0]["panels"] < 1200
    displaced = DENSITY * 2 / 3 * math.pi
    assert np.diag(results["added_mass_infinite"])[:3] / displaced == pytest.approx([0.2732, 0.2732, 0.5], rel=0.015)


@pytest.mark.parametrize(("box", "roll"), [("-4, -2, -3, 8, 4, 3", 180), ("-4, 0, -2, 8, 3, 4", 90)])
def test_geometry_that_is_upside_down_or_has_y_up_is_turned(havelock, box, roll):
    case = write_case(havelock, {"box.geo": f"Box(1) = {{{box}}};"}, keys=f"trim = [-1, 0, {roll}]")
    (body,) = graded_bodies(havelock, case)
    assert (body["volume"], body["waterplane_area"]) == pytest.approx((32, 32))


def test_an_extruded_arc_of_the_built_in_kernel_is_meshed_in_time(havelock):
    (havelock.folder / "quarter.geo").write_text(
        "Point(1) = {0, 0, -4}; Point(2) = {2, 0, -4}; Point(3) = {0, 2, -4};\n"
        "Circle(1) = {2, 1, 3}; Line(2) = {3, 1}; Line(3) = {1, 2};\n"
        "Curve Loop(1) = {1, 2, 3}; Plane Surface(1) = {1}; Extrude {0, 0, 4} { Curve{1}; }\n"
    )
    (body,) = graded_bodies(havelock, "quarter.geo", "--set", 'body.0.mirror=["x", "y"]')
    assert body["volume"] == pytest.approx(16 * math.pi, rel=1e-3)


def test_fit_facets_are_the_panels(havelock):
    rows, sectors = 16, 48
    angles = [(np.pi / 2 * i / rows, 2 * np.pi * j / sectors) for i in range(1, rows + 1) for j in range(sectors)]
    vertices = [(np.sin(a) * np.cos(b), np.sin(a) * np.sin(b), round(-np.cos(a), 12)) for a, b in angles]
    ring = [(j, (j + 1) % sectors) for j in range(sectors)]
    faces = [
        [i * sectors + j, i * sectors + k, (i + 1) * sectors + k, (i + 1) * sectors + j]
        for i in range(rows - 1)
        for j, k in ring
    ]
    faces += [[len(vertices), k, j] for j, k in ring]
    (havelock.folder / "ball.obj").write_bytes(
        mesh_writers.obj([*map(np.ndarray.tolist, np.array(vertices)), (0, 0, -1)], faces)
    )
    assert graded_bodies(havelock, write_case(havelock, {"ball.obj": None}))[0]["panels"] == rows * sectors


@pytest.mark.parametrize(
    ("name", "keys", "volume"),
    [
        ("FlapSingle.igs", "", 101.76),
        ("test_1_hull_exported.igs", 'mirror = ["y"]', 18619),
        ("VolturnUS15MW.STEP", "position = [0, 0, -14.4]", 20206),
        ("VolturnUS15MW.STL", "position = [0, 0, -14.94]", 19981),
    ],
)
def test_public_cad_files_are_graded(havelock, reference, name, keys, volume):
    (havelock.folder / name).symlink_to(reference / "files" / name)
    case = write_case(havelock, {name: None}, keys=keys)
    (body,) = graded_bodies(havelock, case, "--set", "waves.omega=[0.5]")
    assert body["volume"] == pytest.approx(volume, rel=2e-3)
