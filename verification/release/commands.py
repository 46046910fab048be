"""The command lines whose output is held to the release's. Each runs in a copy of inputs/, and writes into out/."""

import json
import shutil
import subprocess
from pathlib import Path

from output_files import Contents, read_folder, read_json

FOLDER = Path(__file__).resolve().parent
INPUTS = FOLDER / "inputs"
EXAMPLES = ["barge", "design_storm", "semisubmersible"]  # The last is the demo.

PLAIN = "--set output.mean_drift=false --set output.fields=false --set output.formats=json"
BOX = f"run box.toml -o out -q {PLAIN}"
FILES = "--json --csv out/table.csv --plot out/plot.svg"

COMMANDS = {
    "every_key": "run every_key.toml --output out --threads 2 --quiet",
    "period": f"{BOX} --set waves.period=[3,5] --set solver.formulation=potential --set solver.method=lu",
    "frequency": f"{BOX} --set waves.frequency=0.3 --set solver.lid=none --set solver.symmetry=auto",
    "wavenumber": f"{BOX} --set waves.wavenumber=0.4 --set solver.symmetry=declared --set solver.method=iteration",
    "wavelength": f"{BOX} --set waves.wavelength=20 --set body.0.fixed=true --set solver.method=compressed",
    "deck": f"run box.pot -o out -q {PLAIN}",
    "import": "import box.pot -o out/box.toml --force",
    "check": "check box.toml -o out/box.vtp --json",
    "converge": "converge box.toml -o out --levels 3 -q --set output.formats=json",
    "verify": "verify --json",
    "wave": f"wave --height 5 --period 11 --depth 16 --current 0.5 --at 0,-4,0 --profiles out/profiles.csv {FILES}",
    "pile": f"pile --spectrum jonswap --hs 6 --tp 11 --depth 40 --diameter 2 --duration 300 {FILES}",
    "jacket": "pile --members examples/jacket/members.toml --cd 1.05 --cm 1.2 --heading 45 --height 16 --period 12.5 "
    f"--depth 40 --current 0.8 {FILES}",
    "breakwater_shoal": "shoal --height 2 --period 11.4 --angle 30 --depth 10.1 --slope 0.01 --breakwater-angle 75 "
    f"--at 100,150 {FILES}",
    "breakwater_wall": "wall --method goda --height 8.05 --significant-height 5.8 --period 11.4 --angle 15 "
    "--depth 10.1 --slope 0.01 --berm-depth 5.6 --base-depth 7.1 --berm-width 8 --freeboard 3.4 --width 18 "
    f"--mass 410000 {FILES}",
    "sea_spectrum": f"sea --height 6 --period 10 --swell-height 2 --swell-period 16 {FILES}",
    "sea_simulate": f"sea simulate --height 6 --period 10 --spreading cos2n --seed 7 --duration 600 {FILES}",
    "sea_record": f"sea record record.csv {FILES}",
    "sea_heights": f"sea heights --height 6 --mean-period 9 --depth 20 {FILES}",
    "sea_extremes": f"sea extremes maxima.csv --return-periods 50,100 {FILES}",
}

# Runs that left their frequencies in results/checkpoint, each with how far rounding may move its numbers.
DOUBLE = f"{PLAIN} --set solver.precision=double"
RESUMED = {
    "whole": ("", 1e-4),
    "double": (DOUBLE, 1e-7),
    "deep": (f"{DOUBLE} --set water.depth=inf", 1e-7),
    "potential": (f"{DOUBLE} --set solver.formulation=potential", 1e-7),
    "compressed": (f"{PLAIN} --set solver.method=compressed", 1e-3),
}


def printed_by(program: Path, arguments: list[str], folder: Path) -> str:
    process = subprocess.run([program, *arguments], cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert process.returncode == 0, f"havelock {' '.join(arguments)}\n{process.stderr}"
    return process.stdout


def output_of(program: Path, line: str, folder: Path) -> Contents:
    """All that the command writes, and the JSON that it prints."""
    shutil.copytree(INPUTS, folder, dirs_exist_ok=True)
    (folder / "out").mkdir()
    printed = printed_by(program, line.split(), folder)
    return read_folder(folder / "out") | (read_json("stdout", json.loads(printed)) if "--json" in line else {})
