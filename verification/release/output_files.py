"""Reads every kind of output into one form: named arrays of numbers and lists of words."""

import csv
import json
import re
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

# None stands for something that must be there, whatever it holds.
Contents = dict[str, np.ndarray | list[str] | None]

PROSE = {"message", "description", "notes", "reason", "repairs", "version", "title", "symmetry", "refined_by"}


def number(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        return np.nan


def read_table(rows: list[list[str]]) -> np.ndarray:
    table = np.full((len(rows), max(map(len, rows), default=0)), np.nan)
    for cells, row in zip(table, rows, strict=True):
        cells[: len(row)] = [number(word) for word in row]
    return table


def read_array(name: str, values: Any) -> Contents:
    array = np.asarray(values)
    if np.iscomplexobj(array):
        return {f"{name}/re": array.real, f"{name}/im": array.imag}
    if any(isinstance(item, str | bytes) for item in array.flat):
        return {name: [str(item) for item in array.flat]}
    return {name: array.astype(float)}


def read_json(name: str, value: Any) -> Contents:
    key = name.rsplit("/", 1)[-1]
    if key in PROSE or value in ([], {}):
        return {name: None}
    if isinstance(value, list) and isinstance(value[0], dict):
        # Checks and warnings are found by their codes, so that further ones may come between them.
        value = {item.get("code", str(place)): item for place, item in enumerate(value)}
    if not isinstance(value, dict):
        return read_array(name, value)
    contents: Contents = {name: list(value)} if key in ("responses", "checks") else {}
    for part, item in value.items():
        contents |= read_json(f"{name}/{part}", item)
    return contents


def read_netcdf(name: str, path: Path) -> Contents:
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        contents: Contents = {f"{name}/attributes": sorted(file.ncattrs())}
        for key, variable in file.variables.items():
            contents[f"{name}/{key}/axes"] = [" ".join(variable.dimensions), *sorted(variable.ncattrs())]
            contents |= read_array(f"{name}/{key}", variable[...])
    return contents


def read_dataset(dataset: Any) -> Contents:
    """Of `havelock.solve`."""
    contents: Contents = {"attributes": sorted(dataset.attrs)}
    for key, variable in dataset.variables.items():
        contents[f"{key}/axes"] = [" ".join(variable.dims), "coordinate" if key in dataset.coords else "data"]
        contents |= read_array(key, variable.values)
    return contents


def read_file(name: str, path: Path) -> Contents:
    if path.suffix == ".json":
        return read_json(name, json.loads(path.read_text(encoding="utf-8")))
    if path.suffix == ".csv":
        titles, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
        return {f"{name}/columns": [",".join(titles)], name: read_table(rows)}
    if path.suffix == ".nc":
        return read_netcdf(name, path)
    if path.suffix == ".vtp":
        return {name: sorted({found.decode() for found in re.findall(rb' Name="([a-z_]+)"', path.read_bytes())})}
    if re.fullmatch(r"\.(\d+[a-z]*|hst)", path.suffix):
        table = read_table([line.split() for line in path.read_text(encoding="utf-8").splitlines()])
        # The release's drift files had no rows for two different headings.
        return {name: table[table[:, 1] == table[:, 2]] if path.suffix in (".8", ".9") else table}
    return {name: None}


def read_folder(folder: Path) -> Contents:
    contents: Contents = {}
    for path in sorted(folder.rglob("*")):
        if path.is_file() and path.parent.name != "checkpoint":
            contents |= read_file(path.relative_to(folder).as_posix(), path)
    return contents
