"""Further modes in the files for WAMIT's readers and for WEC-Sim."""

import numpy as np
import pytest
from small_cases import DENSITY, GRAVITY, as_complex, assert_close, body, write_case
from structure_cases import BEND
from test_exports import MODES, open_dataset, rows

WEIGHT = DENSITY * GRAVITY
BY_BODY = [0, 1, 2, 3, 4, 5, 12, 6, 7, 8, 9, 10, 11]
CENTRE = [0, 0, -0.7]


def write_pair(folder, reference_point, mode=BEND):
    first = body("float", reference_point=reference_point) + mode + "mass = 9000\n"
    return write_case(folder, first + body("spar", position=[1, 9, 0]), more="[solver]\nprecision = 'double'\n")


@pytest.fixture(scope="module")
def solved(module_havelock):
    return module_havelock.solve(write_pair(module_havelock.folder, [1, 0, 0])), module_havelock.folder / "out"


def matrices(path, column, size):
    return np.array([row[column] for row in rows(path) if len(row) > column]).reshape(-1, size, size)


def test_each_bodys_further_modes_follow_its_own_six(solved):
    results, out = solved
    listed = [line.split() for line in (out / "wamit/box.modes").read_text().splitlines()]
    assert [words[2] for words in listed] == [results["dofs"][i] for i in BY_BODY]
    assert (listed[6], listed[11]) == (["7", "m", "float.bend"], ["12", "rad", "spar.pitch"])

    block = np.ix_(range(3), BY_BODY, BY_BODY)
    omega = np.array(results["omega"])[:, None, None]
    assert [row[1:3] for row in rows(out / "wamit/box.1")[:169]] == [[i + 1, j + 1] for i, j in np.ndindex(13, 13)]
    added_mass, damping = (matrices(out / "wamit/box.1", column, 13) for column in (3, 4))
    np.testing.assert_allclose(added_mass[2:] * DENSITY, np.array(results["added_mass"])[block], rtol=1e-6)
    np.testing.assert_allclose(damping * DENSITY * omega, np.array(results["damping"])[block], rtol=1e-6)
    for extension, key, scale in (("3", "excitation", WEIGHT), ("4", "rao", 1)):
        written = np.array([complex(*row[5:]) for row in rows(out / f"wamit/box.{extension}")]).reshape(3, 2, 13)
        np.testing.assert_allclose(written * scale, as_complex(results[key])[..., BY_BODY].conj(), rtol=1e-6)


def test_dot_hst_has_the_waterplane_integrals_of_a_further_mode(solved):
    (stiffness,) = matrices(solved[1] / "wamit/box.hst", 2, 13)
    # Over 8 m by 4 m, with w = x²/16 and pitch about x = 1: the integrals of w, w (1 − x) and w².
    expected = [32 / 3, 32 / 3, 6.4]
    assert stiffness[6, [2, 4, 6]] == pytest.approx(expected, rel=0.02)
    assert stiffness[[2, 4, 6], 6] == pytest.approx(expected, rel=0.02)
    assert stiffness[9, 9] == pytest.approx(32)
    assert not stiffness[:7, 7:].any()


def test_openfast_gets_a_set_with_six_modes_for_each_body(solved, havelock):
    bodies = body("float", reference_point=[1, 0, 0]) + body("spar", position=[1, 9, 0])
    havelock.solve(write_case(havelock.folder, bodies, more="[solver]\nprecision = 'double'\n"))
    assert sorted(path.name for path in (havelock.folder / "out/wamit").iterdir()) == [
        f"box.{extension}" for extension in ("1", "3", "4", "hst")
    ]
    for extension, columns in (("1", [0, 1, 2, 3]), ("3", [0, 1, 2, 5, 6]), ("hst", [0, 1, 2])):
        ours, rigid = (
            np.array([[row[column] for column in columns] for row in rows(path)])
            for path in (solved[1] / f"wamit/box_rigid.{extension}", havelock.folder / f"out/wamit/box.{extension}")
        )
        np.testing.assert_allclose(ours, rigid, rtol=1e-5, atol=1e-4)


def test_a_further_mode_without_mass_has_stiffness_but_no_drift(havelock):
    havelock.solve(write_case(havelock.folder, body() + BEND, more="[output]\nmean_drift = true\n"))
    folder = havelock.folder / "out/wamit"
    assert {row[0] for row in rows(folder / "box.hst")} == set(range(1, 8))
    assert {row[3] for row in rows(folder / "box.9")} == set(range(1, 7))
    assert {row[2] for row in rows(folder / "box.3")} == set(range(1, 8))


def test_the_files_of_further_modes_go_when_the_modes_do(havelock):
    havelock.solve(write_pair(havelock.folder, CENTRE))
    own = ["wamit/box.modes", "wamit/box_rigid.1", "wecsim/gbm.dat", "vtk/modes.vtp"]
    assert all((havelock.folder / "out" / name).exists() for name in own)
    havelock.solve(write_case(havelock.folder))
    assert not any((havelock.folder / "out" / name).exists() for name in own)


def test_beam_modes_agree_with_wamits_own_files(havelock, reference):
    folder = reference / "flexible_barge"
    text = "water = { depth = inf, density = 1000 }\nwaves = { period = [7, 8], headings = [180], limits = false }\n"
    text += f"output.formats = ['wamit']\n[[body]]\nmesh = '{folder / 'coarse.gdf'}'\n"
    for n, kappa in enumerate((2.36502, 3.92660, 5.49780, 7.06858)):
        wave = "sin" if n % 2 else "cos"
        shape = " + ".join(f"{f}({kappa} * x / 40) / {f}({kappa}) / 2" for f in (wave, wave + "h"))
        text += f"[[body.mode]]\nname = 'beam{n}'\nshape = ['0', '0', '{shape}']\nmass = 1e6\n"
    (havelock.folder / "barge.toml").write_text(text)
    havelock.solve("barge.toml")

    for extension, columns in (("1", [3]), ("1", [4]), ("3", [5, 6])):
        ours, theirs = (
            {tuple(round(number) for number in row[:3]): complex(*(row[k] for k in columns)) for row in rows(path)}
            for path in (havelock.folder / f"out/wamit/barge.{extension}", folder / f"beam_modes.{extension}")
        )
        for mode in range(7, 11):
            keys = [(period, mode if extension == "1" else 180, mode) for period in (7, 8)]
            assert_close([ours[key] for key in keys], [theirs[key] for key in keys], 0.025)


def test_wecsim_gets_further_modes_about_the_centre_of_gravity(solved, havelock):
    direct = havelock.solve(write_pair(havelock.folder, CENTRE))
    data = open_dataset(solved[1] / "wecsim/box.nc")
    assert data.influenced_dof.values.tolist()[6:] == [*(f"spar__{mode}" for mode in MODES), "float__bend"]
    first = np.ix_(BY_BODY[:7], BY_BODY[:7])
    assert_close(data.added_mass.values[1][first], np.array(direct["added_mass"][1])[first], 1e-6)
    assert_close(data.excitation_force[..., BY_BODY[:7]], as_complex(direct["excitation"])[..., BY_BODY[:7]], 1e-6)
    assert_close(data.hydrostatic_stiffness.values[first], np.array(direct["hydrostatic_stiffness"])[first], 1e-6)

    # As MATLAB's reshape(load('gbm.dat'), 13, 13, 4).
    gbm = np.loadtxt(solved[1] / "wecsim/gbm.dat").reshape((13, 13, 4), order="F")
    assert gbm[6, 6, :3] == pytest.approx([9000, 3e3, 2e5])
    assert gbm[7, 7, 0] == pytest.approx(64 * DENSITY)
    assert_close(gbm[:7, :7, 3] * WEIGHT, np.array(direct["hydrostatic_stiffness"])[first], 1e-6)


@pytest.mark.parametrize(
    ("name", "labels"),
    [("Pitching", ("float__Surge", "float__gbm1")), ("spar_end", ("body1__Surge", "body1__spar_end"))],
)
def test_wecsim_gets_no_mode_name_that_it_would_mistake(havelock, name, labels):
    havelock.solve(write_pair(havelock.folder, CENTRE, BEND.replace("bend", name)), "--set", "output.formats=wecsim")
    assert tuple(open_dataset(havelock.folder / "out/wecsim/box.nc").influenced_dof.values[[0, 12]]) == labels
