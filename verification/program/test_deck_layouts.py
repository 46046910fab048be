"""Decks as their own programs take them: old layouts, held modes, trim, placeholders and several bodies."""

import numpy as np
import pytest
import tomllib
from small_cases import as_complex, assert_close, write_box

POT = "t\n30\n1 1\n1\n6\n1\n30\n1\nbox.gdf\n0 0 {z} {yaw}\n6*1\n"
RADII = "-0.5\n1.5 0 0\n0 3 0\n0 0 3\n0\n"
FRC = f"t\n1 1 1 1 0 0 0 0 0\n{RADII}0\n"
CONTROL = "Waterdepth 30\nInput_frequency_type 3\nNumber_of_frequencies 1\n1.0\nNumber_of_headings 1\n0\n"
PLAIN = ("--set", "output.formats=json", "--set", "output.fields=false")


def wamit_deck(folder, pot=None, frc=FRC, cfg="IPERIN=1\n"):
    write_box(folder / "box.gdf", size=1)
    for extension, text in (("pot", pot or POT.format(z=0, yaw=0)), ("frc", frc), ("cfg", cfg)):
        (folder / f"box.{extension}").write_text(text)
    return "box.pot"


def write_pnl(path):
    write_box(path, size=1)
    nodes = np.loadtxt(path, skiprows=4).reshape(-1, 3)
    rows = [f"{len(nodes) // 4} {len(nodes)} 0 0", *(f"{n + 1} {x} {y} {z}" for n, (x, y, z) in enumerate(nodes)), "#"]
    rows += [f"{p + 1} 4 {4 * p + 1} {4 * p + 2} {4 * p + 3} {4 * p + 4}" for p in range(len(nodes) // 4)]
    path.write_text("\n".join(rows) + "\n")


def hydrostatic_in(centre, mass, stiffness="36*0"):
    return f"Center of Gravity:\n{centre}\nBody Mass Matrix:\n{mass}\nExternal Restoring Matrix:\n{stiffness}\n"


def diagonal(*values):
    return "\n".join(" ".join(map(str, row)) for row in np.diag(values))


def imported(havelock, deck):
    return tomllib.loads(havelock("import", deck).stdout)


def codes(results):
    return [warning["code"] for warning in results["warnings"]]


@pytest.mark.parametrize("switches", ["", "1\n", "0\n3\n", "0 ISOR\n1 IRR\n"])
@pytest.mark.parametrize("quadrature", ["", "0 1 0\n", "0 0\n"])
def test_wamit_6_needs_no_labels(havelock, switches, quadrature):
    pot = f"t\n{switches}30. 1 2 0 0\n{quadrature}1 1\n1 1 1 1 1 1\n6\n-1 0 6 8 9 12\n2\n0 90\n"
    case = imported(havelock, wamit_deck(havelock.folder, pot))
    assert case["waves"] == {"period": [6, 8, 9, 12], "headings": [0, 90], "limits": True}
    assert (case["water"]["depth"], case["body"][0]["position"]) == (30, [1, 2, 0])


@pytest.mark.parametrize(("yaw", "free"), [(0, [0, 2, 4]), (180, [0, 2, 4]), (90, [1, 2, 3])])
def test_the_force_file_holds_modes(havelock, yaw, free):
    frc = f"t\n1 1 1 -1 0 0 0 0 0\n6\n1 0 1 0 1 0\n{RADII}0\n"
    results = havelock.solve(wamit_deck(havelock.folder, POT.format(z=0, yaw=yaw), frc), *PLAIN)
    assert np.flatnonzero(as_complex(results["rao"])[0, 0]).tolist() == free
    assert "deck_option_unsupported" not in codes(results)


@pytest.mark.parametrize("mirrored", [False, True])
def test_xtrim_turns_and_raises_the_mesh(havelock, mirrored):
    deck = wamit_deck(havelock.folder, cfg="ITRIMWL=1\nXTRIM(1)= 0.7 3 5\n")
    if mirrored:
        panels = np.loadtxt(havelock.folder / "box.gdf", skiprows=4)
        quarter = panels[(panels[:, 0::3].mean(axis=1) > 0) & (panels[:, 1::3].mean(axis=1) > 0)]
        np.savetxt(havelock.folder / "box.gdf", quarter, header=f"t\n1 9.80665\n1 1\n{len(quarter)}", comments="")
    hull = havelock.solve(deck, *PLAIN)["bodies"][0]
    # In the box's own axes, the water stands 2 + level + slope · (x, y) above its bottom.
    (cp, cr), (sp, sr) = np.cos(np.radians([3, 5])), np.sin(np.radians([3, 5]))
    turn = np.array([[1, 0, 0], [0, cr, -sr], [0, sr, cr]]) @ np.array([[cp, 0, sp], [0, 1, 0], [-sp, 0, cp]])
    draft, slope = 2 - 0.7 / turn[2, 2], -turn[2, :2] / turn[2, 2]
    level = slope * np.array([8, 4]) ** 2 / 12 / draft
    centre = turn @ [*level, -2 + (draft + slope @ level) / 2] + [0, 0, 0.7]
    assert hull["volume"] == pytest.approx(32 * draft, rel=1e-4)
    assert_close(hull["center_of_buoyancy"], centre, 1e-3)
    assert_close(hull["center_of_gravity"], [*centre[:2], -0.5], 1e-3)


def test_xtrim_needs_its_switch(havelock):
    text = havelock("import", wamit_deck(havelock.folder, cfg="XTRIM= 0.7 3 5\n")).stdout
    assert "ITRIMWL" in text
    assert "trim" not in tomllib.loads(text)["body"][0]


def test_field_points_out_of_the_water_are_left_out(havelock):
    points = "7\n0 0 0\n0 3 -1\n3 0 0\n0 0 -3\n9 0 1\n9 0 -31\n2 0.3 -1\n"
    deck = wamit_deck(havelock.folder, POT.format(z=0, yaw=90), f"t\n1 1 1 1 0 0 0 0 0\n{RADII}{points}")
    assert [probe["name"] for probe in imported(havelock, deck)["output"]["probe"]] == ["point_3", "point_4", "point_7"]
    assert "deck_dry_points" in codes(havelock.solve(deck, *PLAIN))


def test_a_density_of_one_gets_a_warning(havelock):
    frc = f"t\n1 1 1 1 0 0 0 0 0\n1.0\n0 0 0\n1\n{diagonal(64, 64, 64, 99, 400, 400)}\n0\n0\n"
    assert "deck_density" in codes(havelock.solve(wamit_deck(havelock.folder, frc=frc, cfg="IALTFRC=2\n"), *PLAIN))


@pytest.mark.parametrize(("centre", "mass"), [("0 0 0", "1 2 3 4 5 6\n" * 6), ("0 0 0", "36*1"), ("0 5e10 0", "36*0")])
def test_placeholders_give_coefficients_and_no_motions(havelock, centre, mass):
    write_pnl(havelock.folder / "HullMesh.pnl")
    (havelock.folder / "ControlFile.in").write_text(CONTROL)
    (havelock.folder / "Hydrostatic.in").write_text(hydrostatic_in(centre, mass, mass))
    results = havelock.solve("ControlFile.in", *PLAIN)
    assert "deck_placeholders" in codes(results)
    assert results["added_mass"][0][2][2] > 0
    assert not results.get("rao")


def test_hams_places_several_bodies(havelock):
    control = f"{CONTROL}Number_of_bodies 2\nLCS_1 0 0 0 0\nLCS_2 5 30 0 {np.pi / 2}\nReference_body_center_1 0 0 0\n"
    for n, centre in ((1, "0 0 0"), (2, "5 31 -1")):
        write_pnl(havelock.folder / f"HullMesh_{n}.pnl")
        text = hydrostatic_in(centre, diagonal(*[65600] * 3, 1e5, 2e5, 3e5), diagonal(7e3, 0, 0, 0, 0, 0))
        (havelock.folder / f"Hydrostatic_{n}.in").write_text(text)
    (havelock.folder / "ControlFile.in").write_text(control)
    assert "Reference_body_center_2" in havelock("import", "ControlFile.in", status=2).stderr
    (havelock.folder / "ControlFile.in").write_text(f"{control}Reference_body_center_2 5 31 -1\n")
    results = havelock.solve("ControlFile.in", *PLAIN)
    assert imported(havelock, "ControlFile.in")["body"][1]["yaw"] == pytest.approx(90)
    assert_close(results["bodies"][1]["center_of_buoyancy"], [5, 30, -1], 1e-9)
    assert_close(results["bodies"][1]["center_of_gravity"], [5, 31, -1], 1e-9)
    assert_close(np.diag(results["mass_matrix"])[9:], [1e5, 2e5, 3e5], 1e-9)
    assert_close(np.diag(results["external_stiffness"])[6:8], [7e3, 0], 1e-9)


def hams_deck(folder, control):
    write_pnl(folder / "HullMesh.pnl")
    (folder / "ControlFile.in").write_text(control)
    return "ControlFile.in"


@pytest.mark.parametrize(("kind", "measure"), [(0, "wavenumber"), (1, "omega"), (2, "period")])
def test_the_first_layout_of_hams(havelock, kind, measure):
    control = (
        f"Waterdepth 30.D0\nInput_frequency_type {kind}\nNumber_of_frequencies 3\nMinimum_frequency_Wmin 0.5D0\n"
        "Frequency_step 0.25D0\nNumber_of_headings 1\nMinimum_heading 30.D0\nHeading_step 0.D0\n"
        "Number_of_field_points 1  # where\nGlobal_coords_point_1  9.5 0 -0.5  ! X1\nGlobal_coords_point_2  7 0 0\n"
        "---End HAMS Control file---\nInput_frequency_type options: 0--wave number; 1--wave frequency\n"
    )
    process = havelock("import", hams_deck(havelock.folder, control))
    case = tomllib.loads(process.stdout)
    assert (case["waves"][measure], case["waves"]["headings"], process.stderr) == ([0.5, 0.75, 1], [30], "")
    assert [probe["position"] for probe in case["output"]["probe"]] == [[9.5, 0, -0.5]]


def test_what_hams_takes_from_further_files_is_not_lost_in_silence(havelock):
    deck = hams_deck(havelock.folder, CONTROL + "Damping_lid 1\n")
    assert "damping lid" in havelock("import", deck, status=2).stderr
    hams_deck(havelock.folder, CONTROL + "Damping_lid 0\n")
    (havelock.folder / "SecondOrder.in").write_text("! drift\nmean_drift = 1\ndrift_methods = far\n")
    (havelock.folder / "gen_mod_1_1.txt").write_text("0\n")
    assert imported(havelock, deck)["output"] == {"mean_drift": True}
    assert "generalised modes" in havelock("import", deck).stderr
    (havelock.folder / "Hydrostatic.in").write_text("")
    assert "empty" in havelock("import", deck, status=2).stderr
    (havelock.folder / "Hydrostatic.in").unlink()
    mesh = havelock.folder / "HullMesh.pnl"
    mesh.write_text(mesh.read_text().replace(" 0 0\n", " 0 0 12\n", 1))
    assert "12 dipole panels" in havelock("check", deck, status=2).stderr
    mesh.rename(mesh.with_name("DipoleMesh.pnl"))
    assert "dipole panels" in havelock("import", hams_deck(havelock.folder, CONTROL), status=2).stderr


def test_arrays_of_field_points_become_probes(havelock):
    frc = f"t\n1 1 1 1 0 1 0 0 0\n{RADII}1\n9 9 0\n1 (NFIELD_ARRAYS)\n0\n3 0 5 (NFX)\n1 0.5 0\n2 0 -1\n"
    probes = imported(havelock, wamit_deck(havelock.folder, frc=frc, cfg="IFIELD_ARRAYS=1\n"))["output"]["probe"]
    assert [probe["position"] for probe in probes] == [[9, 9, 0], *([x, 0.5, z] for x in (5, 10) for z in (0, -1))]


def test_modes_that_a_deck_neither_solves_nor_gives_an_inertia_are_held(havelock):
    pot = POT.format(z=0, yaw=0).replace("30\n1 1", "30\n0 0").replace("6*1", "1 0 1 0 1 0")
    frc = f"t\n1 1 1 1 0 0 0 0 0\n1025\n0 0 0\n1\n{diagonal(65600, 0, 65600, 0, 4e5, 0)}\n0\n0\n"
    results = havelock.solve(wamit_deck(havelock.folder, pot, frc, "IALTFRC=2\n"), *PLAIN)
    assert np.flatnonzero(as_complex(results["rao"])[0, 0]).tolist() == [0, 2, 4]
    assert not {"stability", "deck_option_unsupported"} & set(codes(results))


@pytest.mark.parametrize(
    ("deck", "volumes"),
    [("tanker/tanker.pot", [92313]), ("hams_two_bodies/ControlFile.in", [227.4, 227.4])],
)
def test_public_decks_have_their_volumes(havelock, reference, deck, volumes):
    bodies = havelock.json("check", reference / "files" / deck)["bodies"]
    assert [body["volume"] for body in bodies] == pytest.approx(volumes, rel=1e-3)
    assert np.ptp([body["center_of_buoyancy"][1] for body in bodies]) == pytest.approx(54 * (len(bodies) - 1), abs=0.01)


def test_the_wamit_6_tanker_gives_wamits_results(havelock, reference):
    folder = reference / "files" / "tanker"
    waves = tomllib.loads((folder / "case.toml").read_text())["waves"]
    chosen = f"waves.period={waves['period']}", "waves.headings={from=0,to=180,step=30}", "solver.tolerance=none"
    options = [word for key in (*chosen, "output.mean_drift=false", "output.fields=false") for word in ("--set", key)]
    havelock.solve(folder / "fnames.wam", *options)

    def worst(extension, modes, value):
        """Of the curves of these modes, over each one's peak. Rows are found by their first three numbers."""
        tables = []
        for file in (folder / f"expected{extension}", havelock.folder / f"out/wamit/tanker{extension}"):
            rows = [np.array(line.split(), float) for line in file.read_text().splitlines()]
            tables.append({tuple(row[:3].round(2)): value(row) for row in rows if row[0] > 0})
        theirs, ours = tables
        curves = [[k for k in theirs if k[2] == mode and (extension != ".1" or k[1] == mode)] for mode in modes]
        return max(max(abs(ours[k] - theirs[k]) for k in keys) / max(abs(theirs[k]) for k in keys) for keys in curves)

    assert worst(".1", range(1, 7), lambda row: row[3]) < 0.004
    assert worst(".1", range(1, 7), lambda row: row[4] / row[0]) < 0.004
    assert worst(".3", range(1, 7), lambda row: complex(*row[5:])) < 0.008
    assert worst(".4", (1, 3, 5), lambda row: complex(*row[5:])) < 0.0004


def test_wamits_tension_leg_platform_surges_with_three_modes_held(havelock, reference):
    options = ("--set", "solver.formulation=potential", "--set", "solver.lid=none", *PLAIN)
    results = havelock.solve(reference / "files" / "tlp" / "test06.wam", *options)
    assert np.abs(as_complex(results["rao"])[:, 0, 0]) == pytest.approx([0.4797, 0.04520, 0.03302], rel=3e-3)
