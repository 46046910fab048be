"""The mesh formats of other programs, and `havelock mesh`."""

import itertools
import math
import random
from functools import partial

import mesh_writers as write
import pytest

BOX = write.prism([(-3, -1), (5, -1), (5, 3), (-3, 3)])
# A U of 8 x 4 less 2 x 3, with a corner in the middle of one side.
NOTCHED = write.prism([(-3, -1), (1, -1), (5, -1), (5, 3), (2, 3), (2, 0), (0, 0), (0, 3), (-3, 3)])

POLYGON_FORMATS = {
    "a.obj": write.obj,
    "text.ply": write.ply,
    "little.ply": partial(write.ply, order="<"),
    "big.ply": partial(write.ply, order=">"),
    **{
        f"{version}-{binary}-{grid}.vtk": partial(write.legacy_vtk, version=version, binary=binary, grid=grid)
        for version, binary, grid in itertools.product((4, 5), (False, True), (False, True))
    },
    **{
        f"{form}-{bits}.vt{'u' if grid else 'p'}": partial(
            write.vtk_xml, form=form, compressed=compressed, bits=bits, grid=grid
        )
        for form in ("ascii", "binary", "raw", "base64")
        for compressed, bits, grid in [(False, 32, False), (True, 64, False), (True, 32, True)]
    },
}
PANEL_FORMATS = {
    "0.hst": write.hydrostar,
    "1.hst": partial(write.hydrostar, kind=1),
    "salome.dat": write.salome,
    "nemoh.dat": write.nemoh,
    "aqwa.dat": lambda *hull: write.aqwa(hull),
}
FORMATS = POLYGON_FORMATS | PANEL_FORMATS
AS_GIVEN = "--set", "solver.tolerance=none"


def report(havelock, name, content):
    (havelock.folder / name).write_bytes(content)
    return havelock.json("check", name, *AS_GIVEN)


def volume(havelock, name, content):
    """By each of the three integrals, which agree only if the hull is closed."""
    volumes = report(havelock, name, content)["bodies"][0]["volumes"]
    assert volumes == pytest.approx([volumes[0]] * 3)
    return volumes[0]


def refusal(havelock, name, content):
    (havelock.folder / name).write_bytes(content)
    message = havelock("check", name, status=2).stderr
    assert name in message
    return message


@pytest.mark.parametrize("name", FORMATS)
def test_a_format_is_read_by_its_extension_or_content_but_not_when_cut_short(havelock, name):
    hull, expected = (NOTCHED, 52) if name in POLYGON_FORMATS else (BOX, 64)
    content = FORMATS[name](*hull)
    assert volume(havelock, name, content) == pytest.approx(expected)
    assert volume(havelock, "hull.txt", content) == pytest.approx(expected)
    if name != "a.obj":  # It has neither counts nor an end mark.
        refusal(havelock, name, content[:-20])


@pytest.mark.parametrize("name", ["a.obj", "text.ply", "5-False-True.vtk", "binary-32.vtu", *PANEL_FORMATS])
def test_text_from_windows_is_read(havelock, name):
    content = FORMATS[name](*BOX).decode().replace("\n", "\r\n").encode("utf-16")
    assert volume(havelock, "hull", content) == pytest.approx(64)


@pytest.mark.parametrize("seed", range(6))
def test_concave_polygons_keep_their_area(havelock, seed):
    generator, corners = random.Random(seed), 4 if seed == 0 else 8 * seed
    radii = [-1, 4, 6, 4] if seed == 0 else [generator.uniform(3, 9) for _ in range(corners)]
    step = 2 * math.pi / corners
    outline = [(r * math.cos(i * step), r * math.sin(i * step)) for i, r in enumerate(radii)]
    area = sum(radii[i - 1] * radii[i] for i in range(corners)) * math.sin(step) / 2
    assert volume(havelock, "star.obj", write.obj(*write.prism(outline))) == pytest.approx(2 * area)


def test_strips_pixels_and_quadratic_cells_give_their_corners(havelock):
    cells = [[0, 1, 4, 5], [1, 2, 5, 6], [2, 3, 7, 6, 0, 0, 0, 0], [3, 0, 4, 1, 1, 1], [3, 4, 7], [3, 2, 1, 0]]
    listed = write.flat([len(cell), *cell] for cell in cells)
    content = write.text(
        ["# vtk DataFile Version 2.0", "box", "ASCII", "DATASET UNSTRUCTURED_GRID", "POINTS 8 double"],
        map(write.row, BOX[0]),
        [f"CELLS 6 {len(listed)}", write.row(listed), "CELL_TYPES 6", "6 8 23 22 5 9", "POINT_DATA 8"],
    )
    assert volume(havelock, "box.vtk", content) == pytest.approx(64)


def test_halves_and_quarters_are_mirrored_in_the_right_planes(havelock):
    vertices, faces = write.prism([(-3, 0), (5, 0), (5, 2), (-3, 2)])
    half = vertices, faces[1:]
    across = [(y, x, z) for x, y, z in vertices], [face[::-1] for face in faces[1:]]
    vertices, faces = write.prism([(0, 0), (4, 0), (4, 2), (0, 2)])
    quarter = vertices, [faces[1], faces[2], faces[4]]
    for content in (
        write.nemoh(*half, symmetry=1),
        write.hydrostar(*half, ["SYMMETRY_BODY 1 1"]),
        write.hydrostar(*quarter, ["SYMMETRY 2"]),
        write.aqwa(half, cards=["SYMX"]),
        write.aqwa(across, cards=["SYMY"]),
    ):
        assert volume(havelock, "part.dat", content) == pytest.approx(64)


def test_aqwa_structures_have_their_own_nodes_and_a_waterline(havelock):
    other = write.prism([(10, 0), (12, 0), (12, 3), (10, 3)])
    assert volume(havelock, "two.dat", write.aqwa(BOX, other)) == pytest.approx(76)
    assert volume(havelock, "light.dat", write.aqwa(BOX, cards=["ZLWL          (      -0.5)"])) == pytest.approx(48)
    by_gravity = report(havelock, "old.dat", write.aqwa(BOX) + b"          WFS1\n END07ZCGE               -1.0\n")
    assert "mesh_draft_ignored" in [warning["code"] for warning in by_gravity["warnings"]]


def test_panels_that_belong_to_no_hull_are_left_out_with_a_warning(havelock):
    with_plate = BOX[0], [*BOX[1], [0, 2, 6]]
    for content in (
        write.hydrostar(*with_plate, ["NUMPANEL 1 1 5"]),
        write.aqwa(with_plate).replace(b"TPPL DIFF", b"TPPL     "),
    ):
        found = report(havelock, "plate.dat", content)
        assert found["bodies"][0]["panels"] == 5
        assert "mesh_left_out" in [warning["code"] for warning in found["warnings"]]


def test_a_nemoh_mesh_without_its_last_row_must_have_every_panel(havelock):
    vertices, faces = BOX
    for lost in range(5):
        assert "cut short" in refusal(havelock, "a.dat", write.nemoh(vertices, faces[:lost] + faces[lost + 1 :]))
    halved_bottom = [*vertices, (1, -1, -2), (1, 3, -2)], [*faces[:4], [0, 3, 9, 8], [8, 9, 2, 1]]
    assert volume(havelock, "a.dat", write.nemoh(*halved_bottom)) == pytest.approx(64)


BEYOND = BOX[0], [*BOX[1][:4], [3, 2, 1, 8]]
CROSSED = write.prism([(0, 0), (6, 0), (6, 4), (2, -2), (0, 4)])
REFUSED = {
    "points.xyz": (write.text(map(write.row, BOX[0])), "HydroStar (.hst)"),
    "picture.png": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "HydroStar (.hst)"),
    "hull.3dm": (b"3D Geometry File Format\0", "Rhino file, which cannot be read; export the hull as STEP"),
    "step.txt": (b"ISO-10303-21;\nHEADER;\n", "rename it to end in .step"),
    "case.txt": (b"[water]\ndepth = = 3\n", "TOML"),
    "words.dat": (b"Offsets of the hull\n1 2 3\n", "AQWA (.dat)"),
    "empty.obj": (b"", "is empty"),
    "wamit.hst": (b"1 1 0.0\n1 2 0.0\n1 3 0.0\n", "stiffness"),
    "points.obj": (b"v 0 0 0\n", "no faces"),
    "nurbs.obj": (b"v 0 0 0\nsurf 0 1 0 1 1 1\n", "nurbs.obj:2: this is a NURBS"),
    "comma.obj": (b"v 0,5 1,5 2,5\n", "decimal comma"),
    "beyond.obj": (b"v 0 0 0\nf 1 2 3\n", "the corner '2'"),
    "crossed.obj": (write.obj(*CROSSED), "crosses itself"),
    "beyond.ply": (write.ply(*BEYOND), "vertex 8"),
    "beyond.vtp": (write.vtk_xml(*BEYOND), "vertex 8"),
    "more.ply": (write.ply(*BOX).replace(b"face 5", b"face 4"), "more data follows"),
    "huge.ply": (write.ply(*BOX).replace(b"face 5", b"face 4000000000"), "cut short"),
    "count.vtk": (write.legacy_vtk(*BOX).replace(b"POLYGONS 5", b"POLYGONS 4"), "do not match"),
    "short.vtp": (write.vtk_xml(*BOX).replace(b'Points="8"', b'Points="9"'), "damaged"),
    "huge.vtp": (write.vtk_xml(*BOX).replace(b'Points="8"', b'Points="2000000000"'), "damaged"),
    "offsets.vtp": (write.vtk_xml(*BOX).replace(b"4 8 12 16", b"4 900000 12 16"), "damaged"),
    "zlib.vtp": (write.vtk_xml(*BOX, "raw", True).replace(b"x\x9c", b"xx"), "damaged"),
    "image.vtp": (b'<VTKFile type="ImageData"><ImageData/></VTKFile>', "Extract Surface"),
    "generated.dat": (write.aqwa(BOX).replace(b"(1)(", b"(3)("), "generates '3' panels"),
    "moved.dat": (write.aqwa(BOX, cards=["MSTR (1) (0,0,1)"]), "moves a structure"),
    "bodies.hst": (write.hydrostar(*BOX, ["NBBODY 2", "SYMMETRY_BODY 1 1"]), "differ in symmetry"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_gives_the_cause(havelock, name):
    content, cause = REFUSED[name]
    assert cause in refusal(havelock, name, content)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("float.obj", 728.38), ("non_symmetrical.vtp", 500), ("box.vtp", 1), ("aqwa_cylinder.dat", 0.241731)],
)
def test_public_meshes_have_their_volumes(havelock, reference, name, expected):
    assert havelock.json("check", reference / "files" / name, *AS_GIVEN)["bodies"][0]["volumes"][2] == pytest.approx(
        expected, 1e-3
    )


@pytest.mark.parametrize("extension", ["gdf", "dat", "MAR", "pnl", "stl", "vtk", "vtp"])
def test_written_panels_are_placed_repaired_and_cut_and_read_back(havelock, extension):
    vertices, faces = NOTCHED
    (havelock.folder / "in.obj").write_bytes(write.obj(vertices, [faces[0][::-1], *faces[1:]]))
    raised = "--set", "body.0.position=[10, 0, 0.5]", *AS_GIVEN
    before = havelock.json("check", "in.obj", *raised)["bodies"][0]
    output = havelock.folder / f"out.{extension}"
    assert f"Wrote {before['panels']} panels" in havelock("mesh", "in.obj", "-o", output, *raised).stdout
    for name in (output.name, "out.unknown"):
        after = report(havelock, name, output.read_bytes())["bodies"][0]
        assert after["volumes"] == pytest.approx([39] * 3)
        assert after["center_of_buoyancy"] == pytest.approx([11, (32 - 6 * 1.5) / 26, -0.75])
        assert (after["repairs"], after["lid"]) == ([], "generated")
        assert after["panels"] == before["panels"] + (9 if extension == "stl" else 0)


def test_the_panels_of_a_case_with_geometry_are_written(havelock):
    barge = havelock.root / "meshes/barge.geo"
    body = f"[[body]]\nmesh = '{barge}'\npanel_size = 4\nparameters = {{ length = 20, beam = 8, draft = 2 }}\n"
    case = f"[water]\ndepth = 30\ngravity = 9.7\n[waves]\nomega = [0.3]\n{body}name = 'a'\n{body}name = 'b'\n"
    (havelock.folder / "two.toml").write_text(case + "position = [0, 20, 0]\n")
    havelock("mesh", "two.toml", "-o", "two.gdf")
    content = (havelock.folder / "two.gdf").read_bytes()
    assert content.splitlines()[1].split()[:2] == [b"1", b"9.7"]
    assert volume(havelock, "two.gdf", content) == pytest.approx(640)


def test_no_output_replaces_its_mesh_or_has_an_unknown_format(havelock):
    content = write.vtk_xml(*BOX)
    (havelock.folder / "box.vtp").write_bytes(content)
    for command in ("mesh", "check"):
        assert "would be lost" in havelock(command, "box.vtp", "-o", "./box.vtp", status=2).stderr
    assert ".pnl (HAMS)" in havelock("mesh", "box.vtp", "-o", "box.step", status=2).stderr
    assert (havelock.folder / "box.vtp").read_bytes() == content
