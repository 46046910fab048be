"""Decks of other solvers, imported and run."""

import numpy as np
import pytest
import tomllib

from verification.reference import agreement

BOX = """Box, 4 by 2 by 1 m
1 9.81
1 1
3
0 0 -1  0 1 -1  2 1 -1  2 0 -1
0 1 -1  0 1 0  2 1 0  2 1 -1
2 0 -1  2 1 -1  2 1 0  2 0 0
"""


@pytest.fixture
def box_deck(tmp_path):
    folder = tmp_path / "my deck"
    folder.mkdir()
    (folder / "Box.GDF").write_text(BOX)
    (folder / "fnames.wam").write_text("box.cfg\nbox.pot\nbox.frc\n")
    (folder / "box.cfg").write_text("IPERIN=1\nI2ND=1\n")
    (folder / "box.pot").write_text("Box\n-1\n1 1\n2\n60 8\n1\n0\n1\nbox.gdf\n0 0 0 0\n1 1 1 1 1 1\n")
    (folder / "box.frc").write_text("Box\n1 1 1 1 0 0 0 0 0\n-0.5\n1 0 0\n0 1.3 0\n0 0 1.3\n0\n0\n")
    return folder / "fnames.wam"


def test_a_deck_runs_the_same_directly_and_as_a_case(havelock, box_deck):
    assert "I2ND" in havelock("import", box_deck, "-o", "cases/box.toml").stderr
    direct = havelock.solve(box_deck, output="direct")
    assert havelock.solve("cases/box.toml")["rao"] == direct["rao"]
    assert direct["omega"] == pytest.approx([2 * np.pi / 60, 2 * np.pi / 8])
    assert direct["rao"]["re"][0][0][2] == pytest.approx(1, abs=0.01)
    assert "deck_option_unsupported" in [warning["code"] for warning in direct["warnings"]]


def test_import_prints_the_case_without_an_output_file(havelock, box_deck):
    assert tomllib.loads(havelock("import", box_deck).stdout)["body"][0]["mesh"] == "my deck/Box.GDF"


def test_import_keeps_an_edited_case_and_the_deck_itself(havelock, box_deck):
    havelock("import", box_deck, "-o", "box.toml")
    havelock("import", box_deck, "-o", "box.toml")
    (havelock.folder / "box.toml").write_text("# edited")
    assert "--force" in havelock("import", box_deck, "-o", "box.toml", status=2).stderr
    assert (havelock.folder / "box.toml").read_text() == "# edited"
    havelock("import", box_deck, "-o", "box.toml", "--force")
    assert "[water]" in (havelock.folder / "box.toml").read_text()
    havelock("import", box_deck, "-o", box_deck, "--force", status=2)
    assert box_deck.read_text().startswith("box.cfg")


@pytest.mark.parametrize("case", agreement.CASES, ids=lambda case: case.folder)
def test_a_reference_deck_gives_its_solvers_results(havelock, reference, case):
    folder = reference / case.folder
    havelock("import", folder, "-o", "case.toml")
    imported = tomllib.loads((havelock.folder / "case.toml").read_text())["waves"]
    waves = tomllib.loads((folder / "case.toml").read_text())["waves"]
    (measure,) = {"omega", "wavenumber"} & waves.keys() & imported.keys()
    values = waves[measure]
    if isinstance(values, dict):
        values = np.arange(values["from"], values["to"] + values["step"] / 2, values["step"]).tolist()

    def solve_imported(_, *arguments):
        return havelock.solve("case.toml", "--set", f"waves.{measure}={values}", *arguments)

    for quantity, error in agreement.errors(case, solve_imported, reference).items():
        assert error < case.limit(quantity), quantity


def tecplot_zones(path):
    """[zone][frequency][column]"""
    zones = path.read_text().split("Zone")[1:]
    return np.array([np.array(zone.split("\n", 1)[1].split(), dtype=float).reshape(-1, 13) for zone in zones])


def nemoh_curves(folder):
    radiation = tecplot_zones(folder / "RadiationCoefficients.tec").transpose(1, 2, 0)
    forces = tecplot_zones(folder / "ExcitationForce.tec").transpose(1, 0, 2)
    return {
        "added_mass": radiation[:, 1::2],
        "damping": radiation[:, 2::2],
        "excitation": forces[..., 1::2] * np.exp(1j * forces[..., 2::2]),
    }


def distance(quantity, ours, theirs):
    """In percent of the peak."""
    ours, theirs = (agreement.complex_values(x) if isinstance(x, dict) else np.array(x) for x in (ours, theirs))
    measure = agreement.force_error if quantity == "excitation" else agreement.matrix_error
    return measure(ours, theirs, list(range(6)))


def test_both_nemoh_decks_give_nemohs_results_within_the_error_of_its_mesh(havelock, reference):
    folder = reference / "nemoh_nonsymmetrical"
    assert tomllib.loads(havelock("import", folder / "Nemoh_v3.cal").stdout) == tomllib.loads(
        havelock("import", folder / "Nemoh.cal").stdout
    )
    ours = havelock.solve(folder / "Nemoh.cal", "--set", "output.formats=[]")
    assert len(ours["omega"]) == 41
    for quantity, theirs in nemoh_curves(folder).items():
        assert distance(quantity, ours[quantity], theirs) < 13, quantity


def write_subdivided(source, parts, target):
    """A Nemoh mesh as a .gdf file, with each panel cut into parts by parts."""
    rows = np.loadtxt(source, skiprows=1)
    end = np.flatnonzero(rows[:, 0] == 0)[0]
    a, b, c, d = rows[:end, 1:][rows[end + 1 : -1].astype(int) - 1].transpose(1, 0, 2)

    def at(i, j):
        u, v = i / parts, j / parts
        return (1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * d + u * c)

    cells = [(i, j) for i in range(parts) for j in range(parts)]
    panels = np.vstack([np.hstack([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)]) for i, j in cells])
    np.savetxt(target, panels.reshape(-1, 3), header=f"refined\n1 9.81\n0 0\n{len(panels)}", comments="")
    return target


def solve_by_nemohs_method(mesh, omega):
    capytaine = pytest.importorskip("capytaine")
    xarray = pytest.importorskip("xarray")
    rigid = capytaine.rigid_body_dofs(rotation_center=(0, 0, 0))
    body = capytaine.FloatingBody(capytaine.load_mesh(str(mesh), "gdf"), dofs=rigid)
    modes = list(body.dofs)
    problems = xarray.Dataset(coords={"omega": omega, "wave_direction": [0], "radiating_dof": modes})
    data = capytaine.BEMSolver().fill_dataset(problems, body, hydrostatics=False, progress_bar=False)
    data = data.sel(influenced_dof=modes, radiating_dof=modes)
    names = {"added_mass": "added_mass", "damping": "radiation_damping", "excitation": "excitation_force"}
    order = ("omega", "wave_direction", "influenced_dof", "radiating_dof")
    return {ours: data[theirs].transpose(*order, missing_dims="ignore").values for ours, theirs in names.items()}


def test_the_gap_to_nemohs_method_closes_as_the_mesh_is_refined(havelock, reference):
    """Capytaine collocates sources at centroids as Nemoh does, so it stands in for Nemoh on the finer mesh."""
    folder = reference / "nemoh_nonsymmetrical"
    omega = np.linspace(0.1, 2, 41)[::8].tolist()
    meshes = [write_subdivided(folder / "NonSymmetrical.dat", n, havelock.folder / f"{n}.gdf") for n in (1, 2)]
    settings = ["--set", f"waves.omega={omega}", "--set", "output.formats=[]"]
    ours = [havelock.solve(folder / "Nemoh.cal", *settings, "--set", f"body.0.mesh={mesh}") for mesh in meshes]
    peer = [solve_by_nemohs_method(mesh, omega) for mesh in meshes]
    for quantity, nemoh in nemoh_curves(folder).items():
        stand_in = distance(quantity, peer[0][quantity], nemoh[::8])
        gaps = [distance(quantity, a[quantity], b[quantity]) for a, b in zip(ours, peer, strict=True)]
        print(f"{quantity}: Capytaine to Nemoh {stand_in:.1f} %; ours to Capytaine {gaps[0]:.1f} %, {gaps[1]:.1f} %")
        assert stand_in < gaps[0] / 2
        assert gaps[1] < 0.7 * gaps[0]
