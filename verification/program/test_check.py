"""`havelock check`, and runs whose results must not depend on how a mesh is written."""

import json
import math
import random

import pytest


def box_panels(length=8.0, beam=4.0, draft=2.0, size=1.0):
    """The wetted sides of a box, each panel as four corners."""
    low = (-length / 2, -beam / 2, -draft)
    x, y, z = (length, 0, 0), (0, beam, 0), (0, 0, draft)
    panels = []
    for shift, u, v in [((0, 0, 0), y, x), ((0, 0, 0), x, z), (y, z, x), ((0, 0, 0), z, y), (x, y, z)]:
        nu, nv = round(max(u) / size), round(max(v) / size)
        for i in range(nu):
            for j in range(nv):
                steps = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
                panels.append([[low[k] + shift[k] + a * u[k] / nu + b * v[k] / nv for k in range(3)] for a, b in steps])
    return panels


def write_gdf(path, panels):
    rows = [" ".join(repr(float(c)) for corner in panel for c in corner) for panel in panels]
    path.write_text("\n".join(["box", "1 9.80665", "0 0", str(len(panels)), *rows]) + "\n")
    return path


def write_case(folder, panels, body="", omega="[0.5, 2.0]"):
    write_gdf(folder / "box.gdf", panels)
    case = folder / "box.toml"
    case.write_text(
        f'[water]\ndepth = 20\n[waves]\nomega = {omega}\nheadings = [30]\n[[body]]\nmesh = "box.gdf"\n{body}'
    )
    return case


def codes(entries):
    return [entry["code"] for entry in entries]


def test_a_bare_mesh_gets_its_hydrostatics_range_memory_and_picture(havelock):
    report = havelock.json("check", write_gdf(havelock.folder / "a 'box'.gdf", box_panels()))
    body = report["bodies"][0]
    assert (body["panels"], body["lid"], body["repairs"]) == (80, "generated", [])
    assert body["volumes"] == pytest.approx([64] * 3)
    assert body["metacenter"] == pytest.approx([-1 + 4**2 / 24, -1 + 8**2 / 24])
    assert report["symmetry"]["order"] == 4
    assert report["resolved"]["highest_omega"] == pytest.approx(math.sqrt(9.80665 * 2 * math.pi / (8 * math.sqrt(0.5))))
    assert 0 < report["memory"]["least"] < 1e9
    assert report["warnings"] == report["errors"] == []
    assert b'Name="mark"' in (havelock.folder / report["vtk_file"]).read_bytes()


def test_stability_is_about_the_bodys_own_axes(havelock):
    case = write_case(havelock.folder, box_panels(), "center_of_gravity = [0, 0, -0.5]\nyaw = 40\nposition = [9, 5, 0]")
    assert havelock.json("check", case)["bodies"][0]["metacentric_height"] == pytest.approx([1 / 6, 13 / 6])
    assert "No faults and no warnings" in havelock("check", case, "--strict").stdout
    top_heavy = havelock("check", case, "--set", "body.0.center_of_gravity=[0,0,1]", "--strict", status=1)
    assert "unstable" in top_heavy.stderr


def test_panels_too_large_for_the_waves_are_marked(havelock):
    report = havelock.json("check", write_case(havelock.folder, box_panels(), omega="[5.0]"))
    assert codes(report["warnings"]) == ["panel_size"]
    assert report["marks"]["coarse"] == 80


def test_a_hole_is_shown_by_check_and_refused_by_run(havelock):
    case = write_case(havelock.folder, box_panels()[:10] + box_panels()[11:])
    checked = havelock("check", case, "--json", "-o", "hole.vtp", status=2)
    report = json.loads(checked.stdout)
    assert codes(report["errors"]) == ["mesh_hole"]
    assert report["marks"]["hole"] == 4
    assert (havelock.folder / "hole.vtp").exists()
    for process in (checked, havelock("run", case, status=2)):
        assert "box.gdf" in process.stderr and "(-1.5, -0.5, -2)" in process.stderr


def test_millimetres_are_named_and_scale_cures_them(havelock):
    mesh = write_gdf(havelock.folder / "mm.gdf", box_panels(8000, 4000, 2000, 1000))
    assert "scale = 0.001" in havelock("check", mesh, status=2).stderr
    assert havelock.json("check", mesh, "--set", "body.0.scale=0.001")["bodies"][0]["volume"] == pytest.approx(64)


def test_bad_arguments_are_refused(havelock):
    mesh = write_gdf(havelock.folder / "box.gdf", box_panels())
    assert "missing.gdf" in havelock("check", "missing.gdf", status=2).stderr
    assert ".vtp" in havelock("check", mesh, "-o", mesh, status=2).stderr
    assert mesh.read_text().startswith("box")


@pytest.mark.parametrize("seed", [1, 2])
def test_reordered_flipped_and_repeated_panels_give_the_same_results(havelock, seed):
    expected = havelock.solve(write_case(havelock.folder, box_panels()), "--threads", 1)
    generator = random.Random(seed)
    panels = box_panels() + generator.sample(box_panels(), 15)
    for panel in panels:
        start = generator.randrange(4)
        panel[:] = (panel[start:] + panel[:start])[:: generator.choice([1, -1])]
    generator.shuffle(panels)
    results = havelock.solve(write_case(havelock.folder, panels), "--threads", 1)
    for key in ("added_mass", "damping", "excitation"):
        assert results[key] == expected[key]
    assert "Removed 15 duplicate panels." in results["bodies"][0]["repairs"]


@pytest.mark.parametrize(
    ("name", "order", "waterplanes"),
    [
        ("volturnus", 6, [443.0486]),
        ("cylinder", 96, [0.38375]),
        ("ellipsoid", 8, [63.575]),
        ("rm3", 144, [285.5230, 28.23846]),
        ("moonpool", 1, [2.3523]),
    ],
)
def test_reference_cases_are_sound_and_their_symmetry_is_found(havelock, reference, name, order, waterplanes):
    report = havelock.json("check", reference / name / "case.toml")
    assert report["warnings"] == []
    assert report["symmetry"]["order"] == order
    assert [body["waterplane_area"] for body in report["bodies"]] == pytest.approx(waterplanes, rel=1e-4)


@pytest.mark.parametrize("name", ["barge.med", "boat_200.mar", "cylinder2.msh", "cylinder4.msh", "viking_ship.stl"])
def test_other_programs_meshes_run(havelock, reference, name):
    case = havelock.folder / "case.toml"
    mesh = json.dumps(str(reference / "meshes" / name))
    case.write_text(f"[water]\ndepth = inf\n[waves]\nomega = [1.0]\n[[body]]\nmesh = {mesh}\n")
    results = havelock.solve(case)
    assert results["added_mass"][0][2][2] > 0
    assert ("mesh_barely_wet" in codes(results["warnings"])) == (name == "viking_ship.stl")


def test_a_generated_lid_leaves_no_spike_in_the_resolved_range(havelock):
    skewed = [[[x + 0.05 * y * y + 0.2 * y, y, z] for x, y, z in panel] for panel in box_panels(12, 6, 2)]
    case = write_case(havelock.folder, skewed, "[output]\nformats = []\nfields = false")
    highest = havelock.json("check", case)["resolved"]["highest_omega"]
    sweep = f"waves.omega={[highest * (0.6 + 0.005 * i) for i in range(81)]}"

    def roughness(lid):
        results = havelock.solve(case, "--threads", 1, "--set", sweep, "--set", f"solver.lid={lid}")
        curve = [matrix[2][2] for matrix in results["damping"]]
        return max(abs(a - 2 * b + c) for a, b, c in zip(curve, curve[1:], curve[2:])) / curve[0]

    assert roughness("auto") < 0.002
    assert roughness("none") > 0.05
