"""Runs clang-tidy on each folder as one unit, so that its headers are parsed and searched once, not once a file."""

import argparse
import json
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
# A folder that the build leaves out is read with the flags of this one, which sees every library.
FALLBACK = ROOT / "src" / "cli"
ENTRY_POINT = re.compile(r'^(int main\(|extern "C" int LLVMFuzzerTestOneInput|#define CATCH_CONFIG_MAIN)', re.MULTILINE)


def parsing_flags(command: str) -> list[str]:
    """Those flags of a compiler command that decide how the source reads."""
    words = shlex.split(command)
    flags = []
    for word, following in zip(words, [*words[1:], ""], strict=True):
        if word == "-isystem":
            flags.append(word + following)
        elif word.startswith(("-I", "-D", "-std=", "-march=", "-fopenmp")):
            flags.append(word)
    return flags


def flags_by_folder() -> dict[Path, list[str]]:
    flags: dict[Path, list[str]] = defaultdict(list)
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if source.parent.name == "Unity":
            source = Path(re.findall(r'#include "(.*)"', source.read_text())[0])
        known = flags[source.resolve().parent]
        known += [flag for flag in parsing_flags(entry["command"]) if flag not in known]
    return flags


def units(files: list[Path]) -> dict[Path, list[Path]]:
    """The files of each folder together, headers too; but a program's entry point stands alone if it has a rival."""
    folders: dict[Path, list[Path]] = defaultdict(list)
    for file in sorted(files, key=lambda file: (file.suffix, file.name)):
        folders[file.parent].append(file)
    result = {}
    for folder, members in folders.items():
        programs = [file for file in members if ENTRY_POINT.search(file.read_text())]
        alone = programs if len(programs) > 1 else []
        result.update({file: [file] for file in alone})
        if together := [file for file in members if file not in alone]:
            result[folder] = together
    return result


def tidy(name: Path, members: list[Path], flags: list[str]) -> bool:
    label = name.relative_to(ROOT)
    unit = BUILD / "lint" / ("-".join(label.parts) + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    unit.write_text("".join(f'#include "{file}"\n' for file in members))
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--", *flags]
    process = subprocess.run([*command, f"-I{ROOT / 'verification'}"], capture_output=True, text=True, check=False)
    if process.returncode != 0:
        print(f"-- {label}\n{process.stdout or process.stderr}", flush=True)
    return process.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    flags = flags_by_folder()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        runs = [
            pool.submit(tidy, name, members, flags.get(members[0].parent) or flags[FALLBACK])
            for name, members in units([file.resolve() for file in arguments.files]).items()
        ]
    return 0 if all(run.result() for run in runs) else 1


if __name__ == "__main__":
    sys.exit(main())
