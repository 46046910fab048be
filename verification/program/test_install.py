"""cmake --install, from the objects that are already built. scripts/check-packages tries the routes that compile."""

import gzip
import json
import re
import subprocess

import pytest

CASE = """
water.depth = inf
waves.omega = [1.0]
[[body]]
mesh = "{prefix}/share/havelock/meshes/hemisphere.geo"
parameters.radius = 5
panel_size = 2
"""


def output_of(*command, **options):
    process = subprocess.run(command, capture_output=True, text=True, **options)
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


def test_public_headers_need_only_each_other_and_fmt(prefix):
    headers = list((prefix / "include").rglob("*.hpp"))
    assert len(headers) > 10
    for header in headers:
        for name in re.findall(r'#include [<"](.*)[>"]', header.read_text(encoding="utf-8")):
            is_standard = "." not in name and "/" not in name
            assert is_standard or name == "fmt/core.h" or (prefix / "include" / name).exists(), f"{header}: {name}"


def test_another_project_finds_the_library_and_solves_a_case(prefix, havelock, build_against_library):
    folder = havelock.folder
    (folder / "case.toml").write_text(CASE.format(prefix=prefix))
    build_against_library(prefix / "share/havelock/examples/library", folder)
    printed = output_of(folder / "heave", "case.toml", "library", cwd=folder)
    output_of(prefix / "bin" / "havelock", "run", "case.toml", "-o", "program", cwd=folder)
    expected = json.loads((folder / "program" / "results.json").read_text())["added_mass"][0][2][2]
    assert float(printed.splitlines()[1].split(",")[1]) == pytest.approx(expected, rel=1e-4)
    assert (folder / "library" / "report.html").exists()
    # The library's exception is caught by its type in the other program.
    failed = subprocess.run([folder / "heave", "absent.toml", "out"], cwd=folder, capture_output=True, text=True)
    assert (failed.returncode, "absent.toml" in failed.stderr) == (1, True)


def test_gmsh_is_in_its_own_library_and_is_not_loaded_at_start(prefix):
    (library,) = prefix.glob("lib*/**/libhavelock.so")
    assert b"gmshInitialize" not in library.read_bytes()
    assert "libgmsh" not in output_of("ldd", prefix / "bin" / "havelock")


def test_every_command_is_in_the_man_page_and_shows_an_example(prefix, havelock):
    page = gzip.decompress((prefix / "share/man/man1/havelock.1.gz").read_bytes()).decode()
    documented = set(re.findall(r"^\.BI? (\w+)", page.split(".SH COMMANDS")[1].split(".SH")[0], re.MULTILINE))
    listing = re.split(r"ommands:\n", havelock("--help").stdout)[1].split("\n\n")[0]
    assert documented == set(re.findall(r"^  (\w+)", listing, re.MULTILINE))
    for command in documented:
        assert re.search(rf"Example.*havelock {command}", havelock(command, "--help").stdout, re.DOTALL)
