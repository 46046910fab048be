"""Walks the list of variables through every format, on a case that fills them all."""

import json
import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import xarray as xr
from result_formats import Tables, array_cells, dimension, json_cells, netcdf_variable, unit_function

import havelock

pytestmark = pytest.mark.filterwarnings("ignore::havelock.HavelockWarning")

DECLARED = havelock._core.analysis.variables()
SEA = "swell"
# Time series are declared for a sea named SEA.
VARIABLES = [json.loads(json.dumps(variable).replace("_SEA", f"_{SEA}")) for variable in DECLARED]
each_variable = pytest.mark.parametrize("variable", VARIABLES, ids=lambda variable: variable["name"])


def box(length):
    """6 by 4, from 2 below the water to 1 above, so that it has to be cut."""
    corner, (x, y, z) = np.array([-3, -2, -2]), np.diag([6, 4, 3])
    points = [
        start + u * (i + a) / 3 + v * (j + b) / 3
        for start, u, v in ((corner, y, x), (corner, x, z), (corner + y, z, x), (corner, z, y), (corner + x, y, z))
        for i, j in np.ndindex(3, 3)
        for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))
    ]
    return havelock.Mesh(length * np.array(points), np.arange(len(points)).reshape(-1, 4))


def full_case(folder, length=1.0, mass=1.0, time=1.0):
    """Two hinged boxes in two seas, with lengths, masses and times multiplied by these factors."""

    def at(*point):
        return [length * value for value in point]

    (folder / "scatter.csv").write_text(
        f"Hs,Tp,count\n{length},{5 * time},5\n{length},{7 * time},3\n{2 * length},{7 * time},1\n"
    )
    spring, damper = 1e4 * mass / time**2, 1e4 * mass / time
    fore = {
        "name": "fore",
        "mesh": box(length),
        "position": at(4, 0, 0),
        "part": [{"name": "hull", "mass": 49200 * mass, "box": {"from": at(-3, -2, -2), "to": at(3, 2, -0.5)}}],
        "mode": [{"name": "bend", "shape": ["0", "0", f"(x / {3 * length})^2"], "stiffness": 100 * spring}],
        "point": [{"name": "deck", "position": at(4, 0, 2)}],
        "plate": [{"position": at(0, 0, -2), "area": 24 * length**2, "cd": 2}],
    }
    aft = {
        "name": "aft",
        "mesh": box(length),
        "position": at(-4, 0, 0),
        "center_of_gravity": at(0, 0, -1.2),
        "radii_of_gyration": at(1.4, 1.8, 2),
        "modes": ["surge", "heave", "pitch"],
    }
    hinge = {"name": "hinge", "type": "hinge", "bodies": ["fore", "aft"], "position": at(0, 0, 0), "axis": [0, 1, 0]}
    tether = {"name": "tether", "type": "spring", "bodies": ["aft"], "position": at(-7, 0, -1), "axis": [1, 0, 0]}

    chain = {"mass_per_length": 10 * mass / length, "diameter": 0.04 * length, "axial_stiffness": 1e3 * spring * length}
    line = {"body": "aft", "fairlead": at(-3, 0, -1), "anchor": at(-50, 0, -20), "breaking_load": 9 * spring * length}

    def sea(name, height, **more):
        return {"name": name, "significant_height": height * length, "peak_period": 6 * time, **more}

    return {
        "title": "Every result",
        "water": {"depth": 20 * length, "density": 1025 * mass / length**3, "gravity": 9.81 * length / time**2},
        "waves": {"omega": np.array([0.6, 0.9, 1.2, 1.5, 1.8]) / time, "headings": [0, 30]},
        "solver": {"precision": "double"},
        "body": [fore, aft],
        "joint": [hinge | {"damping": 10 * damper * length**2}, tether | {"stiffness": spring}],
        "line": [line | {"segments": [chain | {"length": 56 * length}]}],
        "section": [{"name": "middle", "body": "fore", "position": at(0.5, 0, 0), "normal": [1, 0, 0]}],
        "sea": [
            sea(SEA, 1, duration=100 * time, time_step=0.5 * time, percentiles=[99, 50]),
            sea("storm", 2, duration=3600 * time, heading=30),
        ],
        "drag": {"wave_amplitude": at(0.5, 1)},
        "long_term": {
            "scatter": folder / "scatter.csv",
            "return_periods": [time, 50 * time],
            "limit": [
                {"response": "fore.pitch", "significant_amplitude": 12},
                {"response": "aft.heave", "standard_deviation": 0.4 * length},
            ],
        },
        "output": {
            "mean_drift": True,
            "formats": ["csv", "netcdf"],
            "fields": {"omega": [0.9 / time]},
            "free_surface": {"x": at(-10.5, 10.5), "y": at(-6, 6), "points": [9, 5]},
            "probe": [{"name": "keel", "position": at(4, 0, -3)}, {"name": "open", "position": at(0, 5, -1)}],
        },
    }


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("variables")
    data = havelock.solve(full_case(folder), output=folder / "out")
    return SimpleNamespace(
        data=data,
        json=json.loads((folder / "out/results.json").read_text(encoding="utf-8")),
        netcdf=xr.load_dataset(folder / "out/results.nc"),
        tables=Tables(folder / "out/csv"),
    )


def python_cells(data, variable):
    name = variable["name"]
    assert name in data.attrs or name in data.variables, f"the case leaves {name} empty"
    cells = array_cells(data, variable["axes"], data.attrs[name] if name in data.attrs else data[name].values)
    assert cells, f"the case leaves {name} empty"
    return cells


def assert_units(stated, data, variable, cells):
    """All units of a variable, as a format states them, against those of its cells."""
    found = set(map(dimension, stated.split(", ")))
    assert set(map(dimension, set(map(unit_function(data, variable), cells)))) <= found
    assert stated == variable["unit"] or "{" in variable["unit"]


def python_units(data, variable):
    if variable["name"] in data.attrs:
        return variable["unit"]
    return data[variable["name"]].attrs.get("units", "").replace("²", "^2").replace("³", "^3")


@each_variable
def test_python_has_it(run, variable):
    assert_units(python_units(run.data, variable), run.data, variable, python_cells(run.data, variable))
    if variable["name"] not in run.data.attrs:
        assert list(run.data[variable["name"]].dims) == variable["axes"]
        assert run.data[variable["name"]].attrs["description"] == variable["description"]


@pytest.mark.parametrize("variable", [each for each in VARIABLES if each["key"]], ids=lambda each: each["name"])
def test_json_has_it(run, variable):
    assert json_cells(run.json, run.data, variable) == python_cells(run.data, variable)
    stated = {key: variable[key] for key in ("key", "axes", "description")}
    assert run.json["variables"][variable["name"]] == stated | {"units": python_units(run.data, variable)}


@each_variable
def test_netcdf_has_it(run, variable):
    values, units = netcdf_variable(run.netcdf, variable["name"])
    expected = python_cells(run.data, variable)
    if variable["name"] == "radiating_dof":
        expected = {
            place: re.sub(r"\.(?!bend).", lambda m: m[0].upper(), dof).replace(".", "__")
            for place, dof in expected.items()
        }
    assert array_cells(run.data, variable["axes"], values) == expected
    assert units == python_units(run.data, variable)


# Coordinates name the rows and columns by which the others are found. Fields are in the VTK files.
@pytest.mark.parametrize(
    "variable",
    [each for each in VARIABLES if not each["is_coordinate"] and (each["key"] or each["name"].startswith("history"))],
    ids=lambda each: each["name"],
)
def test_csv_has_it(run, variable):
    cells = python_cells(run.data, variable)
    found, stated = zip(*(run.tables.find(variable, place) for place in cells))
    if isinstance(found[0], str):
        assert list(found) == list(cells.values())
    else:
        np.testing.assert_allclose(found, list(cells.values()), rtol=1e-14 if variable["key"] else 1e-6)
    for ours, theirs in set(zip(map(unit_function(run.data, variable), cells), stated)):
        assert dimension(ours) == dimension(theirs)
        assert ours == theirs or "{force}" in variable["unit"] or ours == "m^2/m"


def test_capytaine_reads_the_further_variables_along_its_own_dimensions(run):
    data = pytest.importorskip("capytaine").io.xarray.merge_complex_values(run.netcdf)
    assert data.holding_load.dims == ("omega", "wave_direction", "influenced_dof")
    assert data.rao_with_drag.dims == ("wave_amplitude", "omega", "wave_direction", "radiating_dof")
    assert data.joint_position.dims == ("joint", "space_coordinate")
    np.testing.assert_array_equal(data.joint_load, run.data.joint_load)


def test_each_value_scales_as_its_unit_says(run, tmp_path):
    factors = np.array([4.0, 32.0, 2.0])
    scaled = havelock.solve(full_case(tmp_path, *factors))
    scaled["annual_energy"] = scaled.annual_energy * factors[2]  # Its year is as long as before.
    wrong = {}
    for variable in VARIABLES:
        cells = python_cells(run.data, variable)
        if isinstance(next(iter(cells.values())), str):
            continue
        units = list(map(unit_function(run.data, variable), cells))
        scales = {unit: np.prod(factors ** dimension(unit)) for unit in set(units)}
        ours = np.array(list(cells.values()), complex)
        theirs = np.array(list(python_cells(scaled, variable).values())) / [scales[unit] for unit in units]
        for unit in scales:
            same = np.array(units) == unit
            if not np.abs(theirs - ours)[same].max() <= 1e-3 * np.abs(ours[same]).max() + 1e-9 * np.abs(ours).max():
                wrong[variable["name"], unit] = np.abs(theirs[same]).max(), np.abs(ours[same]).max()
    assert wrong == {}


def test_the_docs_list_every_variable():
    def row(variable):
        key = "=" if variable["key"] == variable["name"] else f"`{variable['key']}`" if variable["key"] else ""
        cells = (f"`{variable['name']}`", key, ", ".join(variable["axes"]), variable["unit"], variable["description"])
        return "| " + " | ".join(cells) + " |"

    page = (Path(__file__).resolve().parents[2] / "docs/variables.md").read_text(encoding="utf-8")
    documented = [line for line in page.splitlines() if re.fullmatch(r"\| `\w+` (\|[^|]*){4}\|", line)]
    listed = list(map(row, DECLARED))
    assert [line for line in listed if line not in documented] == [], "add these rows"
    assert [line for line in documented if line not in listed] == [], "remove these rows"
