"""The files for OpenFAST, Capytaine and WEC-Sim, read as those programs read them."""

import itertools

import netCDF4
import numpy as np
import pytest
import xarray as xr
from small_cases import DENSITY, GRAVITY, as_complex, assert_close, body, write_box, write_case

WEIGHT = DENSITY * GRAVITY
MODES = ["Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"]
MOORED = {"stiffness": [4e3, 5e3, 0, 0, 0, 6e4], "damping": [0, 0, 0, 9e3, 0, 0]}
OFF_CENTRE = {"position": [5, -3, 0], "yaw": 20, "reference_point": [1, 0.5, -0.3]}


def rows(path):
    """Fails on a header or a blank line."""
    table = [[float(word) for word in line.split()] for line in path.read_text().splitlines()]
    assert all(table)
    return table


def open_dataset(path):
    dataset = xr.load_dataset(path)
    for name, values in list(dataset.items()):
        if "complex" in values.dims:
            dataset[name] = values.sel(complex="re", drop=True) + 1j * values.sel(complex="im", drop=True)
    return dataset


@pytest.fixture(scope="module")
def solved(module_havelock):
    """A body without symmetry about its reference point, at headings out of order and beyond 180 degrees."""
    folder = module_havelock.folder
    case = write_case(folder, body(**OFF_CENTRE, **MOORED), (270, 0, 30, 360), "[output]\nmean_drift = true\n")
    return module_havelock.solve(case), folder / "out"


def by_wave(path, heading_columns, modes):
    """The complex values [period][heading][mode] of a file for `solved`, after checking the order of its rows."""
    table = np.array(rows(path))
    table = table[table[:, 1] == table[:, heading_columns]]
    order = itertools.product(2 * np.pi / np.array([0.6, 1.0, 1.4]), (-90, 0, 30), modes)
    expected = [[period, *[heading] * heading_columns, mode] for period, heading, mode in order]
    np.testing.assert_allclose(table[:, :-4], expected, rtol=1e-6)
    modulus, phase, real, imaginary = table[:, -4:].T
    np.testing.assert_allclose(modulus * np.exp(1j * np.radians(phase)), real + 1j * imaginary, rtol=1e-5)
    return (real + 1j * imaginary).reshape(3, 3, -1)


def test_dot_1_opens_with_both_limits_and_holds_both_triangles(solved):
    results, out = solved
    table = rows(out / "wamit/box.1")
    limits, waves = np.array(table[:72]), np.array(table[72:])
    pairs = list(itertools.product(range(1, 7), repeat=2))
    assert limits[:, :3].tolist() == [[period, i, j] for period in (-1, 0) for i, j in pairs]
    assert waves[:, 1:3].tolist() == 3 * [list(pair) for pair in pairs]
    assert waves[::36, 0].tolist() == [row[0] for row in rows(out / "wamit/box.3")[::18]]

    omega = np.array(results["omega"])[:, None, None]
    both = [results["added_mass_zero"], results["added_mass_infinite"]]
    np.testing.assert_allclose(limits[:, 3:].reshape(2, 6, 6) * DENSITY, both, rtol=1e-6)
    np.testing.assert_allclose(waves[:, 3].reshape(3, 6, 6) * DENSITY, results["added_mass"], rtol=1e-6)
    np.testing.assert_allclose(waves[:, 4].reshape(3, 6, 6) * DENSITY * omega, results["damping"], rtol=1e-6)


def test_dot_3_and_dot_4_are_conjugated_and_run_over_sorted_headings(solved):
    results, out = solved
    for extension, key, scale in (("3", "excitation", WEIGHT), ("4", "rao", 1)):
        written = by_wave(out / f"wamit/box.{extension}", 1, range(1, 7))
        np.testing.assert_allclose(written * scale, as_complex(results[key])[:, :3].conj(), rtol=1e-6)


def test_dot_8_and_dot_9_hold_the_mean_drift(solved):
    results, out = solved
    far, near = by_wave(out / "wamit/box.8", 2, (1, 2, 6)), by_wave(out / "wamit/box.9", 2, range(1, 7))
    forces = np.array(results["mean_drift"]["bodies"])[:, :3, :3]
    np.testing.assert_allclose(near[..., :3] * WEIGHT, forces, rtol=1e-6)
    np.testing.assert_allclose(far[..., :2] * WEIGHT, np.array(results["mean_drift"]["total"])[:, :3, :2], rtol=1e-6)


def test_dot_8_gives_yaw_about_the_reference_point_as_dot_9_does(havelock):
    case = write_case(havelock.folder, body(**OFF_CENTRE, fixed="true"), (270, 0, 30), "[output]\nmean_drift = true\n")
    havelock.solve(case, "--set", "output.formats=wamit")
    far = by_wave(havelock.folder / "out/wamit/box.8", 2, (1, 2, 6))
    near = by_wave(havelock.folder / "out/wamit/box.9", 2, range(1, 7))
    assert_close(far[..., 2], near[..., 5], 0.05)


def test_dot_9_gives_moments_about_the_point_at_rest(solved):
    """By Newton's law the water's force is what accelerates the body and stretches its moorings."""
    results, out = solved
    motion = as_complex(results["rao"])[:, :3]
    omega = np.array(results["omega"])[:, None, None]
    matrices = np.array(results["external_stiffness"]) - omega**2 * np.array(results["mass_matrix"])
    force = np.einsum("wij,whj->whi", matrices, motion)[..., :3]
    shift = np.cross(motion[..., :3], force.conj()).real / 2
    moving = np.array(results["mean_drift"]["bodies"])[:, :3, 3:]
    assert_close(by_wave(out / "wamit/box.9", 2, range(1, 7))[..., 3:] * WEIGHT - moving, shift, 1e-3)


def test_drift_files_have_every_pair_of_headings(solved):
    for extension, modes in (("8", 3), ("9", 6)):
        table = np.array(rows(solved[1] / f"wamit/box.{extension}")).reshape(3, 3, 3, modes, 8)
        assert table[0, :, :, 0, 1:3].reshape(-1, 2).tolist() == [[a, b] for a in (-90, 0, 30) for b in (-90, 0, 30)]
        own = np.einsum("whhi->whi", table[..., 6])
        assert_close(table[..., 6], (own[:, :, None] + own[:, None]) / 2, 1e-6)


@pytest.mark.parametrize(
    ("given", "written"),
    [
        ((0, 90, 180, 270), (-180, -90, 0, 90, 180)),
        ((0, 100, 180, 270, 360), (-180, -90, 0, 100, 180)),
        ((45, 135, 225, 315), (-135, -45, 45, 135, 225)),
        ((90, 135, 180, 225, 270), (90, 135, 180, 225, 270)),
        ((-135, 180, 135), (135, 180, 225)),
        ((0, 180), (0, 180)),
        ((270, 90), (90, 270)),
        ((180, 200), (-180, -160)),
        ((180,), (180,)),
    ],
)
def test_headings_are_one_run_for_hydrodyn_and_ascend_for_wecsim(havelock, given, written):
    case = write_case(havelock.folder, headings=given, more="[output]\nformats = ['wamit', 'wecsim']\n")
    write_box(havelock.folder / "box.gdf", size=2)
    results = havelock.solve(case)
    surge = as_complex(results["excitation"])[0, :, 0]
    table = np.array(rows(havelock.folder / "out/wamit/box.3")).reshape(3, -1, 6, 7)[0, :, 0]
    assert table[:, 1].tolist() == list(written)
    places = [[heading % 360 for heading in results["headings"]].index(heading % 360) for heading in written]
    np.testing.assert_allclose((table[:, 5] - 1j * table[:, 6]) * WEIGHT, surge[places], rtol=1e-5, atol=1)
    data = open_dataset(havelock.folder / "out/wecsim/box.nc")
    assert_close(np.degrees(data.wave_direction), sorted(given), 1e-12)
    np.testing.assert_allclose(data.excitation_force[0, :, 0], surge[np.argsort(results["headings"])])


def test_dot_hst_holds_buoyancy_alone(havelock):
    havelock.solve(write_case(havelock.folder, body(reference_point=[1, 0.5, 0])), "--set", "output.formats=wamit")
    table = np.array(rows(havelock.folder / "out/wamit/box.hst"))
    assert table[:, :2].tolist() == [list(pair) for pair in itertools.product(range(1, 7), repeat=2)]
    area, volume, x, y, z = 32, 64, -1, -0.5, -1  # The centre of buoyancy, seen from the reference point.
    expected = np.zeros((6, 6))
    expected[2, 2:] = area, area * y, -area * x, 0
    expected[3, 2:] = area * y, area * (4**2 / 12 + y * y) + volume * z, -area * x * y, -volume * x
    expected[4, 2:] = -area * x, -area * x * y, area * (8**2 / 12 + x * x) + volume * z, -volume * y
    assert_close(table[:, 2].reshape(6, 6), expected, 1e-6)


def test_volturnus_files_agree_with_wamits_own(havelock, reference):
    havelock.solve(reference / "volturnus/case.toml", "--set", "output.formats=wamit")

    def compared(extension, key_length):
        """Our rows and WAMIT's for the same keys; it leaves out terms that symmetry makes zero."""

        def key(row):
            return tuple(float(f"{number:.4g}") for number in row[:key_length])

        theirs = {key(row): row for row in rows(reference / f"volturnus/expected.{extension}")}
        ours = rows(havelock.folder / f"out/wamit/case.{extension}")
        return [(row, theirs.get(key(row), row[:key_length] + [0, 0, 0, 0])) for row in ours]

    def matrix_error(pairs, column):
        ours, theirs = (np.array([pair[side][column] for pair in pairs]).reshape(-1, 6, 6) for side in (0, 1))
        weight = np.array([2 * np.pi / row[0] for row, _ in pairs[::36]])[:, None, None] if column == 4 else 1
        peaks = np.abs(np.einsum("wii->wi", theirs * weight)).max(axis=0)
        return np.abs(ours - theirs) * weight / np.sqrt(np.outer(peaks, peaks))

    radiation = compared("1", 3)
    errors = {
        "zero limit": matrix_error(radiation[:36], 3)[0, :2, :2].max(),  # Vertical modes have none in finite depth.
        "infinite limit": matrix_error(radiation[36:72], 3).max(),
        "added mass": matrix_error(radiation[72:], 3).max(),
        "damping": matrix_error(radiation[72:], 4).max(),
    }
    assert all(error < 0.005 for error in errors.values()), errors

    forces = np.array([[complex(*row[5:7]) for row in pair] for pair in compared("3", 3)]).reshape(-1, 6, 2)
    errors["excitation"] = (np.abs(forces[..., 0] - forces[..., 1]) / np.abs(forces[..., 1]).max(axis=0)).max()
    assert errors["excitation"] < 0.015

    ours, theirs = np.array([[row[2] for row in pair] for pair in compared("hst", 2)]).T
    errors["stiffness"] = np.abs(ours[[14, 21, 28]] / theirs[[14, 21, 28]] - 1).max()
    assert errors["stiffness"] < 0.005
    assert_close(ours, theirs, 0.005)
    print({name: f"{100 * error:.2f} %" for name, error in errors.items()})


def test_xarray_opens_the_netcdf_file(solved):
    results, out = solved
    data = open_dataset(out / "results.nc")
    assert data.influenced_dof.values.tolist() == data.radiating_dof.values.tolist() == MODES
    assert (data.rho, data.g, data.water_depth) == (DENSITY, GRAVITY, 20)
    assert_close(data.wave_direction, np.radians(results["headings"]), 1e-15)
    assert data.added_mass.sel(omega=1, influenced_dof="Surge", radiating_dof="Yaw") == results["added_mass"][1][0][5]
    assert_close(data.radiation_damping, results["damping"], 0)
    assert_close(data.Froude_Krylov_force, as_complex(results["froude_krylov"]), 0)
    assert_close(data.Froude_Krylov_force + data.diffraction_force, as_complex(results["excitation"]), 1e-14)


def test_capytaine_gives_our_raos_from_the_netcdf_file(solved):
    capytaine = pytest.importorskip("capytaine")
    results, out = solved
    data = capytaine.io.xarray.merge_complex_values(xr.load_dataset(out / "results.nc"))
    rao = capytaine.post_pro.rao(data, dissipation=data.external_damping, stiffness=data.external_stiffness)
    assert_close(rao.transpose("omega", "wave_direction", "radiating_dof"), as_complex(results["rao"]), 1e-9)


def test_capytaine_exports_our_hydrostatics(solved):
    legacy = pytest.importorskip("capytaine.io.legacy")
    out = solved[1]
    legacy.export_hydrostatics_from_dataset(out / "nemoh", xr.load_dataset(out / "results.nc").squeeze("body"))
    assert float((out / "nemoh/Hydrostatics.dat").read_text().split()[-1]) == pytest.approx(64)


def test_the_wecsim_folder_is_what_a_run_about_the_centres_of_gravity_gives(havelock):
    # Out of equilibrium on purpose: only then does the stiffness need more than a change of point.
    centres = ([0.4, -0.2, -0.7], [0, 0.1, 0.3])

    def run(points, output):
        bodies = body("float", **{**OFF_CENTRE, "reference_point": points[0]}, center_of_gravity=centres[0], mass=5e4)
        bodies += body("spar", position=[0, 9, 0], reference_point=points[1], center_of_gravity=centres[1])
        case = write_case(havelock.folder, bodies, more="[output]\nformats = ['wecsim']\n")
        return havelock.solve(case, "--set", "solver.precision=double", output=output)

    run(([1, 0.5, -0.3], [0, 0, 0]), "out")
    direct = run(centres, "direct")
    folder = havelock.folder / "out/wecsim"
    data = open_dataset(folder / "box.nc")
    assert data.body_name == "float+spar"
    assert data.influenced_dof.values.tolist() == [f"{name}__{mode}" for name in ("float", "spar") for mode in MODES]
    assert data.omega.values.tolist() == [0.6, 1.0, 1.4]
    assert_close(data.added_mass, direct["added_mass"], 1e-6)
    assert_close(data.radiation_damping, direct["damping"], 1e-5)
    assert_close(data.excitation_force, as_complex(direct["excitation"]), 1e-6)
    assert_close(data.Froude_Krylov_force, as_complex(direct["froude_krylov"]), 1e-9)
    assert_close(data.inertia_matrix, direct["mass_matrix"], 1e-12)

    for b, each in enumerate(direct["bodies"]):
        own = slice(6 * b, 6 * b + 6)
        assert_close(data.hydrostatic_stiffness[own, own], each["stiffness"], 1e-12)
        assert_close(np.loadtxt(folder / f"KH_{b}.dat"), each["stiffness"], 1e-6)
        lines = [line.split() for line in (folder / f"Hydrostatics_{b}.dat").read_text().splitlines()]
        for name, key, word in (
            ("center_of_buoyancy", "center_of_buoyancy", 2),
            ("center_of_mass", "center_of_gravity", 6),
        ):
            assert_close(data[name][b], each[key], 1e-12)
            assert_close([float(line[word]) for line in lines[:3]], each[key], 1e-6)
        assert (float(lines[3][2]), float(data.volume[b])) == pytest.approx((64, 64))

    with netCDF4.Dataset(folder / "box.nc") as file:
        assert file.file_format.startswith("NETCDF3")
        assert {file[name].dtype for name in ("body_name", "complex", "radiating_dof")} == {np.dtype("S1")}


def test_wecsim_gets_no_name_that_is_part_of_another(havelock):
    havelock.solve(
        write_case(havelock.folder, body("Buoy") + body("buoy2", position=[0, 9, 0])), "--set", "output.formats=wecsim"
    )
    assert xr.load_dataset(havelock.folder / "out/wecsim/box.nc").body_name == "body1+body2"
