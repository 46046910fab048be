"""Makes held/ and results/ from a checkout of the release, in which `scripts/build all` has run:

PYTHONPATH=RELEASE/build/python build/venv/bin/python verification/release/record.py RELEASE
"""

import re
import shutil
import sys
import tempfile
import warnings
from pathlib import Path

from commands import COMMANDS, EXAMPLES, FOLDER, INPUTS, RESUMED, output_of, printed_by
from headers import declarations
from names import flags_of, python_names
from output_files import read_dataset
from samples import store, summarise

import havelock

# These change how a run rounds, and nothing that it means.
OTHER_ROUNDING = {"solver.precision": "double", "body.0.position": [1.1e-7, 0.7e-7, 0]}


def record_command(program: Path, name: str, line: str, most: int) -> None:
    settings = "".join(f" --set {key}={str(value).replace(' ', '')}" for key, value in OTHER_ROUNDING.items())
    with tempfile.TemporaryDirectory() as folder:
        contents = again = output_of(program, line, Path(folder, "first"))
        if line.startswith(("run", "converge", "check")):
            again = output_of(program, line + settings, Path(folder, "second"))
    store(name, summarise(contents, again, most))


def record_python() -> None:
    store("python_names", python_names(havelock))
    warnings.simplefilter("ignore", havelock.HavelockWarning)
    contents, again = (read_dataset(havelock.solve(INPUTS / "every_key.toml", more)) for more in ({}, OTHER_ROUNDING))
    store("python_dataset", summarise(contents, again, most=4))


def record_headers(release: Path) -> None:
    listed = re.findall(r"public_headers\s([^)]+)\)", (release / "cmake/Install.cmake").read_text(encoding="utf-8"))
    headers = [f"havelock/{name}.hpp" for name in " ".join(listed).split()]
    store("headers", {header: declarations(release / "src" / header) for header in headers})


def record_results_folder(program: Path) -> None:
    shutil.rmtree(FOLDER / "results", ignore_errors=True)
    for settings, _ in RESUMED.values():
        printed_by(program, f"run box.toml -o ../results -q {settings}".split(), INPUTS)


def main(release: Path) -> None:
    if not Path(havelock.__file__).absolute().is_relative_to(release):
        sys.exit(f"The package is {havelock.__file__}, not the release's.\n{__doc__}")
    program = release / "build" / "havelock"
    store("flags", flags_of(program))
    record_python()
    record_headers(release)
    record_results_folder(program)
    for name, line in COMMANDS.items():
        record_command(program, name, line, most=6)
    for name in EXAMPLES:
        record_command(program, name, f"run examples/{name}/case.toml -o out --set output.formats=json", most=24)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
