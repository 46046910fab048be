"""CAD files, written here by gmsh's own program."""

import shutil
import subprocess

import pytest

BOX = 'SetFactory("OpenCASCADE");\nBox(1) = {0, 0, -2000, 4000, 3000, 5000};\n'
CASE = """format = 1
water.depth = inf
waves.period = [20]
[[body]]
mesh = "{mesh}"
scale = 0.001
position = [0, 0, -0.5]
panel_size = 1
"""


def write_box(folder, name):
    if not shutil.which("gmsh"):
        pytest.skip("the gmsh program is not installed")
    (folder / "box.geo").write_text(BOX)
    subprocess.run(["gmsh", "-0", "box.geo", "-o", name], cwd=folder, check=True, capture_output=True)
    (folder / "case.toml").write_text(CASE.format(mesh=name))
    return folder / name


@pytest.mark.parametrize("name", ["box.step", "box.brep"])
def test_a_solid_is_cut_at_its_waterline(havelock, name):
    write_box(havelock.folder, name)
    (body,) = havelock.solve("case.toml", "--set", "output.formats=[]")["bodies"]
    assert body["volume"] == pytest.approx(4 * 3 * 2.5)
    assert body["waterplane_area"] == pytest.approx(4 * 3)
    assert havelock("check", "case.toml", "--json").stdout.startswith("{")


def test_a_brep_file_may_have_blanks_at_the_ends_of_its_lines(havelock):
    brep = write_box(havelock.folder, "box.brep")
    brep.write_text(brep.read_text().replace("\n", "  \n"))
    assert havelock.json("check", "case.toml")["bodies"][0]["volume"] == pytest.approx(30)


def test_the_numbers_of_a_step_file_are_kept_whatever_its_unit(havelock):
    step = write_box(havelock.folder, "box.step")
    assert ".MILLI." in step.read_text()
    step.write_text(step.read_text().replace(".MILLI.", "$"))
    assert havelock.solve("case.toml", "--set", "output.formats=[]")["bodies"][0]["volume"] == pytest.approx(30)
