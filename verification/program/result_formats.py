"""Finds a variable of the list in each format, by the rules of docs/results.md.

A variable is compared as its cells: {(a label or number for each axis): value}, without the gaps.
"""

import csv
import functools
import itertools
import re

import numpy as np

CAPYTAINE_NAMES = {
    "gravity": "g",
    "density": "rho",
    "depth": "water_depth",
    "axis": "space_coordinate",
    "reference_point": "rotation_center",
    "center_of_gravity": "center_of_mass",
    "mass_matrix": "inertia_matrix",
    "damping": "radiation_damping",
    "froude_krylov": "Froude_Krylov_force",
    "excitation": "excitation_force",
}
MODE_AXES = ("dof", "radiating_dof")
COMPONENT_AXES = ("axis", "rigid_dof", "rigid_radiating_dof", "drift_dof", "component", "local_component")
# The powers of length, mass and time.
BASE_UNITS = {"m": (1, 0, 0), "kg": (0, 1, 0), "s": (0, 0, 1), "N": (1, 1, -2), "Pa": (-1, 1, -2), "W": (2, 1, -3)}
BASE_UNITS |= {"J": (2, 1, -2), "year": (0, 0, 1), "years": (0, 0, 1)}
BASE_UNITS |= dict.fromkeys(("1", "rad", "deg", "degrees", "%"), (0, 0, 0))


def dimension(unit):
    """The powers of length, mass and time in a unit such as "(N m)^2 s/rad"."""
    unit = unit.replace("²", "^2").replace("³", "^3")
    total, sign = np.zeros(3, int), 1
    for slash, group, word, power in re.findall(r"(/)|(?:\((.*?)\)|([^\s/^]+))(?:\^(\d))?", unit):
        if slash:
            sign = -1
        else:
            total += sign * int(power or 1) * np.array(BASE_UNITS[word] if word else dimension(group))
    return tuple(total.tolist())


def labels(data, axis):
    return data[axis].values.tolist()


def is_gap(value):
    return value is None or value == "" or value != value


def array_cells(data, axes, array):
    cells = zip(itertools.product(*(labels(data, axis) for axis in axes)), np.ravel(array).tolist(), strict=True)
    return {place: value for place, value in cells if not is_gap(value)}


def unit_function(data, variable):
    """Gives the unit of the cell at a place."""
    units = {axis: dict(zip(labels(data, "dof"), labels(data, "dof_unit"))) for axis in MODE_AXES}
    for axis in COMPONENT_AXES[1:]:
        names = labels(data, axis)
        units[axis] = {name: "m" if k < (len(names) + 1) // 2 else "rad" for k, name in enumerate(names)}
    for axis in variable["axes"]:
        for name in {f"{axis}_unit", f"unit_of_{axis}"} & set(data.variables):
            units[axis] = dict(zip(labels(data, axis), labels(data, name)))
    varying = [(k, units[axis]) for k, axis in enumerate(variable["axes"]) if axis in units]
    pattern = variable["unit"]

    def unit(place):
        if "{" not in pattern:
            return pattern
        own = [by_label[place[k]] for k, by_label in varying][-pattern.count("{") :]
        return pattern.format(unit=own[-1], force={"m": "N", "rad": "N m"}.get(own[0]))

    return unit


def json_leaves(node, steps, items=()):
    """(the number or name of each enclosing item, what stands at the end of the key)"""
    if node is None or not steps:
        yield items, node
    elif steps[0].endswith("[]"):
        for number, item in enumerate(node.get(steps[0][:-2], [])):
            yield from json_leaves(item, steps[1:], (*items, number))
    elif steps[0].endswith("{}"):
        for name, item in node.get(steps[0][:-2], {}).items():
            yield from json_leaves(item if steps[1:] else name, steps[1:], (*items, name))
    else:
        yield from json_leaves(node.get(steps[0]), steps[1:], items)


def json_cells(results, data, variable):
    axes, cells = variable["axes"], {}
    for items, leaf in json_leaves(results, variable["key"].split(".")):
        if leaf is None:
            continue
        array = np.array(leaf["re"]) + 1j * np.array(leaf["im"]) if isinstance(leaf, dict) else np.array(leaf, object)
        outer = len(axes) - array.ndim
        start = [
            item if isinstance(item, str) else labels(data, axis)[item]
            for axis, item in zip(axes[:outer], items[len(items) - outer :], strict=True)
        ]
        inner = [
            results["seas"][items[0]]["percentiles"] if axis == "percentile" and items else labels(data, axis)[:length]
            for axis, length in zip(axes[outer:], array.shape, strict=True)
        ]
        for place, value in zip(itertools.product(*inner), array.ravel().tolist(), strict=True):
            if not is_gap(value):
                cells[(*start, *place)] = value
    return cells


def netcdf_variable(file, name):
    """(values, units)"""
    if name in file.attrs:
        return np.array(file.attrs[name]), ""
    found = file[CAPYTAINE_NAMES.get(name, name)]
    values = found.values
    return values[0] + 1j * values[1] if found.dims[:1] == ("complex",) else values, found.attrs.get("units", "")


class Tables:
    """The CSV files of a run."""

    def __init__(self, folder):
        self.folder = folder
        self.rows = functools.cache(self._rows)

    def _rows(self, table, keys):
        """{the cells under `keys`: [{title without its unit: (text, unit)}, ...]}"""
        with open(self.folder / f"{table}.csv", encoding="utf-8", newline="") as file:
            titles, *lines = csv.reader(file)
        titles = [re.fullmatch(r"(.*?)(?: \((.*)\))?", title).groups("") for title in titles]
        rows = {}
        for line in lines:
            row = {name: (text, unit) for (name, unit), text in zip(titles, line, strict=True)}
            rows.setdefault(tuple(self.parsed(row[key][0]) for key in keys), []).append(row)
        return rows

    @staticmethod
    def parsed(text):
        try:
            return float(text)
        except ValueError:
            return {"true": True, "false": False}.get(text, text)

    def cell(self, table, where, column, number=0):
        """(value, unit), from the row that has the cells `where`, or the one of that number among several."""
        row = self.rows(table, tuple(where))[tuple(where.values())][number]
        text, unit = row.get(column) or row[f"{column} amplitude"]
        value = self.parsed(text)
        if column not in row:
            value *= np.exp(1j * np.radians(float(row[f"{column} phase"][0])))
        own = row.get(f"{column} unit") or (None if re.match(UNITLESS_COLUMNS, column) else row.get("unit"))
        return value, unit or (own[0] if own and not isinstance(value, str) else "")

    def find(self, variable, place):
        name, at = variable["name"], dict(zip(variable["axes"], place))
        if found := self.laid_out_by_hand(name, at):
            return self.cell(*found)
        across = [axis for axis in at if axis in MODE_AXES + COMPONENT_AXES] if len(at) > 1 else []
        where = {axis: label for axis, label in at.items() if axis not in across}
        modes = [axis for axis in across if axis in MODE_AXES]
        for title, axis in zip(("force on", "motion of") if len(modes) == 2 else ("body",), modes):
            where[title], at[axis] = at[axis].split(".")
        column = "-".join(at[axis] for axis in across)
        if len(at) < 2 or (len(where) == len(across) == 1 and not modes):
            return self.cell(f"by_{variable['axes'][0]}" if at else "case", where, f"{name} {column}".strip())
        if name.startswith("added_mass_"):
            where["frequency"] = {"added_mass_zero": "zero", "added_mass_infinite": "high"}[name]
        table, title = RENAMED_TABLES.get(name, (name, name))
        return self.cell(table, where, column or title)

    def laid_out_by_hand(self, name, at):
        """The arguments of `cell` for the tables of seas and of the long term."""
        sea, response = f"sea_{at.get('sea')}", {"response": at.get("response")}
        if name in STATISTICS:
            return f"{sea}_statistics", response, STATISTICS[name].format(**at)
        if name in AIR_GAPS:
            return f"{sea}_air_gaps", {"point": at["point"]}, AIR_GAPS[name].format(**at)
        if name in LIMITS:
            return "long_term_operability", {"response": at["limit"]}, LIMITS[name].format(**at)
        if name in DISTRIBUTIONS:
            return "long_term_distributions", response, DISTRIBUTIONS[name], at["level"]
        if name in DRIFT_FORCES:
            return f"{sea}_drift_force", {"mode": at["dof"]}, DRIFT_FORCES[name]
        if name == "sea_spectrum":
            return f"{sea}_spectra", {"omega": at["sea_omega"]}, at["response"]
        if name == "return_value":
            return "long_term_return_values", response, f"{at['return_period']:g} years"
        if name == "rao_with_drag":
            return (
                name,
                {"wave amplitude": at["wave_amplitude"], "omega": at["omega"], "heading": at["heading"]},
                at["dof"],
            )
        if name.startswith("history_"):
            series, time = at.values()
            return f"sea_{name.removeprefix('history_')}_time_series", {"time": round(time, 9)}, series
        return None


RENAMED_TABLES = {
    "kochin_diffraction": ("kochin_diffraction", "diffraction"),
    "probe_pressure": ("probes", "pressure"),
    "probe_elevation": ("probes", "elevation"),
    "added_mass_zero": ("added_mass_limits", ""),
    "added_mass_infinite": ("added_mass_limits", ""),
}
STATISTICS = {
    f"sea_{title.replace(' ', '_').replace('-', '_')}": title
    for title in (
        "standard deviation",
        "significant amplitude",
        "mean period",
        "zero-crossing period",
        "most probable maximum",
        "expected maximum",
        "mean",
        "slow standard deviation",
        "slow period",
        "minimum with drift",
        "maximum with drift",
    )
} | {"sea_percentile_maximum": "{percentile:g} % maximum"}
AIR_GAPS = {
    "sea_air_gap_still_water": "still water",
    "sea_air_gap": "most probable minimum",
    "sea_air_gap_percentile": "{percentile:g} % minimum",
    "sea_air_gap_with_drift": "minimum with drift",
    "sea_probability_of_impact": "probability of impact",
}
LIMITS = {
    "limit_statistic": "statistic",
    "limit_value": "limit",
    "limit_unit": "unit",
    "limit_operability": "operability",
    "limit_operability_by_heading": "at {long_term_heading:g} deg",
}
DISTRIBUTIONS = {"long_term_level": "amplitude", "long_term_exceedance": "exceedance per cycle"}
DRIFT_FORCES = {"sea_mean_drift_force": "mean", "sea_slow_drift_force": "standard deviation"}
# In a table with a column "unit", that does not apply to these.
UNITLESS_COLUMNS = r"exceedance|operability|at .* deg"
