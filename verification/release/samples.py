"""What is kept of the release's output, and how today's is compared with it."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np
from output_files import Contents

HELD = Path(__file__).resolve().parent / "held"

# Of each sample. Drag is iterated to 0.1 %, so another processor may stop one step away.
TOLERANCE = 2e-3
# A number is sampled only if a run with other rounding gives it this closely.
STEADY = 1e-4
# These follow the machine, a grid that is refined around resonances or a list that may grow, or are small differences.
ONLY_PRESENT = re.compile(
    r"memory|threads|seconds|iterations|^check(_\w+)?$|solver/method|checks/\w+/value|error"
    r"|seas/\d+/omega|/spectrum$|_spectra\.csv$|^sea_(omega|spectrum)$"
)


def steady_places(values: np.ndarray, again: np.ndarray) -> np.ndarray:
    """Leaves out what is zero but for rounding, and where a curve along the first axis is near a zero of its own."""
    size, change = np.nan_to_num(np.abs(values), posinf=0), np.nan_to_num(np.abs(again - values))
    peak = size.max(axis=0) if size.ndim else size
    steady = (change <= STEADY * size) & ((change.max(axis=0) if size.ndim else change) <= STEADY * peak)
    return np.argwhere(steady & (size > 0.02 * peak) & (size > 1e-7 * size.max()) & (size > 1e-9))


def sample(values: np.ndarray, again: np.ndarray, most: int) -> dict[str, Any]:
    with np.errstate(invalid="ignore"):
        places = steady_places(values, again) if values.size else np.empty(0)
    chosen = sorted(np.random.default_rng(1).permutation(len(places))[: most if values.ndim > 1 else 2])
    at = {",".join(map(str, places[n])): float(f"{values[tuple(places[n])]:.6g}") for n in chosen}
    return {"shape": list(values.shape), "at": at}


def summarise(contents: Contents, again: Contents, most: int) -> dict[str, Any]:
    """`again` is the same output with other rounding; what the two do not share is not kept."""
    held: dict[str, Any] = {}
    for name, value in contents.items():
        if name not in again:
            continue
        other = again[name]
        held[name] = None
        if ONLY_PRESENT.search(name):
            continue
        if isinstance(value, np.ndarray) and isinstance(other, np.ndarray) and value.shape == other.shape:
            held[name] = sample(value, other, most)
        elif isinstance(value, list) and value == other:
            held[name] = value
    return with_few_alike(held)


def with_few_alike(held: dict[str, Any]) -> dict[str, Any]:
    """The items of a long list have the same keys, so each key is kept for three of them."""
    families: dict[str, list[str]] = {}
    for name in held:
        families.setdefault(re.sub(r"(responses|checks|comparisons|members)/[^/]+/", r"\1/", name), []).append(name)
    random = np.random.default_rng(1)
    return {name: held[name] for names in families.values() for name in sorted(random.permutation(names)[:3])}


def store(name: str, held: dict[str, Any]) -> None:
    lines = [json.dumps({key: held[key]}, ensure_ascii=False, separators=(",", ":"))[1:-1] for key in held]
    (HELD / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def load(name: str) -> dict[str, Any]:
    held: dict[str, Any] = json.loads((HELD / f"{name}.json").read_text(encoding="utf-8"))
    return held


def word_faults(name: str, words: list[str], held: list[str]) -> list[str]:
    if name.endswith(".csv/columns"):
        return [] if f"{words[0]},".startswith(f"{held[0]},") else [f"{name} are {words[0]}, not {held[0]}"]
    rest = iter(words)
    return [] if all(word in rest for word in held) else [f"{name} is {words}, not {held}"]


def number_faults(name: str, values: np.ndarray, held: dict[str, Any]) -> list[str]:
    if name.endswith(".csv"):
        values = values[:, : held["shape"][1]]
    if list(values.shape) != held["shape"]:
        return [f"{name} has the shape {list(values.shape)}, not {held['shape']}"]
    found = {place: values[tuple(int(n) for n in place.split(",") if n)] for place in held["at"]}
    return [
        f"{name}[{place}] is {found[place]:.6g}, not {expected}"
        for place, expected in held["at"].items()
        if not abs(found[place] - expected) <= TOLERANCE * abs(expected)
    ]


def faults(contents: Contents, held: dict[str, Any]) -> list[str]:
    """Where `contents` departs from the release. Further files, keys, variables and last columns are no fault."""
    found = []
    for name, expected in held.items():
        value = contents.get(name)
        if expected is None:
            if not any(f"{key}/".startswith(f"{name}/") for key in contents):
                found.append(f"{name} is missing")
        elif isinstance(expected, list) and isinstance(value, list):
            found += word_faults(name, value, expected)
        elif isinstance(expected, dict) and isinstance(value, np.ndarray):
            found += number_faults(name, value, expected)
        else:
            found.append(f"{name} is missing, or of another type")
    return found
