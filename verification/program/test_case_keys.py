"""The schema and the reference of the case file, against the program that reads it."""

import json

import jsonschema
import numpy as np
import pytest
import tomllib
from small_cases import as_complex, assert_close, body, write_box, write_case

import havelock as module
from scripts import key_tables


@pytest.fixture(scope="module")
def schema(module_havelock):
    return json.loads(module_havelock("schema").stdout)


def test_the_reference_has_every_key_as_it_is_declared(schema):
    page = key_tables.PAGE.read_text(encoding="utf-8")
    assert page == key_tables.with_tables(page, schema), "run: build/havelock schema | scripts/key_tables.py"
    # A swell's keys are among those of a sea.
    assert set(key_tables.TABLE.findall(page)) == {"top", *schema["definitions"]} - {"sea.swell"}


def test_the_schema_admits_the_examples(schema, havelock):
    jsonschema.Draft7Validator.check_schema(schema)
    cases = [*havelock.root.glob("examples/*/case.toml"), havelock.root / "verification/fuzz/seeds/case/structure.toml"]
    assert len(cases) > 3
    for case in cases:
        jsonschema.validate(tomllib.loads(case.read_text(encoding="utf-8")), schema)


@pytest.mark.parametrize(
    ("more", "is_sound"),
    [
        ("yaw = 720", True),
        ("yaw = 721", False),
        ("mass = 0", False),
        ("centre_of_gravity = [0, 0, 0]", False),
        ("inertia = [1e5, 1e5, 1e5]", False),
        ("modes = 'heave'", True),
        ("modes = ['rise']", False),
        ("stiffness = [1, 2, 3]", False),
        ("mode = { name = 'bend' }", False),
        ("[output]\nfields = false\nfree_surface.points = 5", True),
        ("[output]\nfields = { omega = 1, period = 6 }", False),
        ("[output.animation]\nframes = 2.5", False),
        ("[joint]\ntype = 'hinge'\nbodies = 'box'\nposition = [0, 0, 0]\naxis = [0, 1, 0]\ndamping = 'optimal'", True),
        ("[[joint]]\ntype = 'ball'\nbodies = ['box']", False),
        ("[[sea]]\nsignificant_height = 2\npeak_period = 8\npercentiles = { from = 50, to = 90, count = 3 }", True),
    ],
)
def test_the_schema_and_the_program_agree(schema, havelock, more, is_sound):
    case = write_case(havelock.folder, body(), more=more)
    assert jsonschema.Draft7Validator(schema).is_valid(tomllib.loads(case.read_text(encoding="utf-8"))) == is_sound
    havelock("check", case, status=0 if is_sound else 2)


@pytest.mark.parametrize(
    "assignment",
    [
        "water.density=1000",
        "solver.formulation=potential",
        "solver.lid=none",
        "body.0.yaw=10",
        "body.0.mass=65000",
        "body.0.fixed=true",
        "body.0.name=hull",
    ],
)
def test_resume_solves_again_where_the_schema_says_so(schema, havelock, assignment):
    table, _, key = assignment.split("=")[0].replace(".0.", ".").rpartition(".")
    case = write_case(havelock.folder, more="[output]\nformats = []\n")
    havelock.solve(case)
    summary = havelock("run", case, "-o", "out", "--resume", "--set", assignment).stdout
    assert ("from an earlier run: 0." in summary) == schema["definitions"][table]["properties"][key]["x-solved"]


def test_a_table_gives_the_coefficients_of_its_expression(havelock):
    x, y, z = (axis.ravel() for axis in np.meshgrid(np.linspace(-4, 4, 33), [-2, 0, 2], [-2, -1, 0]))
    columns = np.stack([x, y, z, 0.6 * z * np.sin(0.6 * x), 0 * x, np.cos(0.6 * x)], axis=1)
    np.savetxt(havelock.folder / "bend.csv", columns, fmt="%.6g", delimiter=",", header="x,y,z,ux,uy,uz")
    found = [
        havelock.solve(write_case(havelock.folder, more=f"[[body.mode]]\n{shape}\n[output]\nformats = []\n"))
        for shape in ("file = 'bend.csv'", "shape = ['0.6 * z * sin(0.6 * x)', 0, 'cos(0.6 * x)']")
    ]
    for name in ("added_mass", "damping"):
        assert_close(*(np.array(results[name])[:, 6, 6] for results in found), 1e-3)
    assert_close(*(as_complex(results["excitation"])[:, :, 6] for results in found), 1e-3)


@pytest.mark.filterwarnings("ignore::havelock.HavelockWarning")
def test_a_dict_takes_the_keys_of_a_structure(tmp_path):
    write_box(tmp_path / "box.gdf", size=1)
    part = {"mass": 65600, "box": {"from": np.array([-4, -2, -2]), "to": (4, 2, 0)}}
    bend = {"name": "bend", "shape": (0, 0, "x^2 / 16"), "stiffness": 1e7}
    hull = {"mesh": tmp_path / "box.gdf", "modes": ("heave", "pitch"), "part": [part], "mode": [bend]}
    hinge = {"type": "hinge", "bodies": "body", "position": (4, 0, 0), "axis": (0, 1, 0), "damping": "optimal"}
    case = {"water": {"depth": 20}, "waves": {"omega": 1.0}, "body": [hull], "joint": [hinge]}
    rao = module.solve(case).rao.squeeze()
    heave, pitch, bending = (rao.sel(dof=name).item() for name in ("heave", "pitch", "body.bend"))
    assert heave - 4 * pitch + bending == pytest.approx(0, abs=1e-9 * abs(heave))
    with pytest.raises(module.InputError, match=r"^joint\.0\.axis has no length"):
        module.solve(case | {"joint": [hinge | {"axis": (0, 0, 0)}]})
