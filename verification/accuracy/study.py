#!/usr/bin/env python3
"""Runs the columns of columns.json, and prints how far the results are from the series and how true their bars are."""

import argparse
import json
import resource
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from columns import COLUMNS, POSES, Column, compare, load_columns, write_case


def solve(program: Path, column: Column, pose: str, settings: list[str]) -> tuple[dict[str, Any], float]:
    """The results, and the seconds of one core."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        case = write_case(column, pose, folder)
        command = [str(program), "run", str(case), "-o", f"{folder}/out", "--threads", "1", "--quiet"]
        process = subprocess.run([*command, *(f"--set={one}" for one in settings)], capture_output=True, text=True)
        if process.returncode != 0:
            raise SystemExit(process.stderr)
        results = json.loads((folder / "out/results.json").read_text(encoding="utf-8"))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return results, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def bars_in_words(errors: np.ndarray, bars: np.ndarray) -> str:
    within, ratio = np.mean(errors <= bars), np.median(bars / np.maximum(errors, 1e-300))
    return f"{100 * within:5.1f} % within bars, median bar {ratio:4.1f} times the error"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path(__file__).resolve().parents[2] / "build/havelock")
    parser.add_argument("--columns", type=Path, default=COLUMNS)
    parser.add_argument("--only", type=int, nargs="+", help="the numbers of some columns, from 0")
    parser.add_argument("--pose", choices=POSES, help="default: each in turn")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="as for havelock run")
    given = parser.parse_args()

    columns = load_columns(given.columns)
    coefficients, motions = [], []
    for number in given.only or range(len(columns)):
        pose = given.pose or POSES[number % len(POSES)]
        results, seconds = solve(given.program, columns[number], pose, given.set)
        found = compare(columns[number], results)
        errors, bars = found.of_coefficients()
        coefficients.append((errors, bars))
        motions.append((found.errors["rao"], found.bars["rao"]))
        print(
            f"{number:2} {pose:8}error {errors.max():.3%}, claimed {results['accuracy']['largest']:.3%};",
            f"{bars_in_words(errors, bars)}; {seconds:4.1f} s;",
            *results["accuracy"]["panels"],
            *(warning["code"] for warning in results["warnings"]),
            flush=True,
        )
    worst = [errors.max() for errors, _ in coefficients]
    print(f"Largest error of a column: median {100 * np.median(worst):.3f} %, worst {100 * max(worst):.3f} %")
    print("Coefficients:", bars_in_words(*np.concatenate(coefficients, axis=1)))
    print("Motions:     ", bars_in_words(*np.concatenate(motions, axis=1)))


if __name__ == "__main__":
    main()
