"""Irregular seas without a body. Each function returns what `havelock sea ... --json` prints, with numpy arrays."""

import json
import math
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from havelock._case_text import CaseText
from havelock._core import sea as _sea
from havelock.errors import InputError, warn_caller

__all__ = ["extremes", "heights", "record", "simulate", "spectrum"]

_GRAVITY = 9.80665


def spectrum(
    *, at: ArrayLike = (), depth: float = math.inf, gravity: float = _GRAVITY, **keys: object
) -> dict[str, Any]:
    """The moments of a spectrum, and its density `at` frequencies in rad/s (by default, over its whole width).

    `keys` are those of a `[[sea]]` table, such as `significant_height=6, peak_period=10`; write `lambda_` for lambda.
    """
    result = _parsed(_sea.spectrum(_sea_table(keys), depth, gravity, _numbers(at, "at")))
    warn_caller(_found(result))
    return result


def simulate(
    *, points: Sequence[Sequence[float]] = ((0, 0),), depth: float = math.inf, gravity: float = _GRAVITY, **keys: object
) -> dict[str, Any]:
    """The `elevation` [point][time] at `points` (x, y). `keys` are as for `spectrum`, and duration, time_step, seed."""
    result = _parsed(_sea.simulate(_sea_table(keys), depth, gravity, points))
    warn_caller(_found(result))
    return result


def record(
    elevation: ArrayLike | PathLike[str],
    time_step: float | None = None,
    *,
    column: str | int | None = None,
    down_crossing: bool = False,
    segment: float | None = None,
) -> dict[str, Any]:
    """Zero-crossing statistics and the spectrum of a record: a file, or elevations in which NaN marks a gap."""
    if isinstance(elevation, str | PathLike):
        elevation, time_step = _sea.read_record(elevation, None if column is None else str(column), time_step)
    if time_step is None:
        raise InputError("elevations need their time_step")
    result = _parsed(_sea.record(_numbers(elevation, "elevation"), time_step, down_crossing, segment))
    warn_caller(_found(result))
    return result


def heights(
    significant_height: float | None = None,
    *,
    mean_height: float | None = None,
    depth: float = math.inf,
    mean_period: float | None = None,
    waves: float | None = None,
    duration: float | None = None,
    bandwidth: float = 0.4,
    exceedance: ArrayLike = (0.1, 1, 2, 4, 5, 10, 13, 50),
    percentiles: ArrayLike = (50, 90, 99),
) -> dict[str, Any]:
    """Rayleigh's heights, or Glukhovsky's in a finite depth; the largest wave; and the distributions of period."""
    percentages = _numbers(exceedance, "exceedance"), _numbers(percentiles, "percentiles")
    return _parsed(
        _sea.heights(significant_height, mean_height, depth, mean_period, waves, duration, bandwidth, *percentages)
    )


def extremes(
    maxima: ArrayLike | PathLike[str] = (),
    *,
    return_periods: ArrayLike = (2, 5, 10, 25, 50, 100),
    lifetime: float = 25,
    column: str | int | None = None,
) -> dict[str, Any]:
    """Gumbel and Weibull fits to annual maxima (values or a file), return values and encounter probabilities."""
    if isinstance(maxima, str | PathLike):
        maxima, found = _sea.read_maxima(maxima, None if column is None else str(column))
        warn_caller(found)
    result = _parsed(_sea.extremes(_numbers(maxima, "maxima"), _numbers(return_periods, "return_periods"), lifetime))
    warn_caller(_found(result))
    return result


def _sea_table(keys: Mapping[str, object]) -> str:
    def renamed(value: object) -> object:
        if isinstance(value, Mapping):
            return {key.removesuffix("_"): renamed(item) for key, item in value.items()}
        return value

    return CaseText().document({"sea": renamed(keys)})


def _numbers(values: object, name: str) -> list[float]:
    array = np.atleast_1d(np.asarray(values, dtype=float))
    if array.ndim > 1:
        raise InputError(f"{name} has the shape {array.shape}; give one row of numbers")
    return [float(value) for value in array]


def _parsed(text: str) -> dict[str, Any]:
    def with_arrays(entries: dict[str, Any]) -> dict[str, Any]:
        for key, value in entries.items():
            if isinstance(value, list) and value and not isinstance(value[0], dict):
                entries[key] = np.array(value, dtype=float)
        return entries

    result: dict[str, Any] = json.loads(text, object_hook=with_arrays)
    return result


def _found(result: Mapping[str, Any]) -> list[tuple[str, str]]:
    return [(warning["code"], warning["message"]) for warning in result["warnings"]]
