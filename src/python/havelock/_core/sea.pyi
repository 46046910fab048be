from collections.abc import Sequence
from os import PathLike

import numpy as np
from numpy.typing import NDArray

def spectrum(text: str, depth: float, gravity: float, omega: Sequence[float], /) -> str: ...
def simulate(text: str, depth: float, gravity: float, points: Sequence[Sequence[float]], /) -> str: ...
def read_record(
    file: str | PathLike[str], column: str | None, time_step: float | None, /
) -> tuple[NDArray[np.float64], float]: ...
def record(elevation: Sequence[float], time_step: float, down_crossing: bool, segment: float | None, /) -> str: ...
def read_maxima(file: str | PathLike[str], column: str | None, /) -> tuple[list[float], list[tuple[str, str]]]: ...
def extremes(maxima: Sequence[float], return_periods: Sequence[float], lifetime: float, /) -> str: ...
def heights(
    significant_height: float | None,
    mean_height: float | None,
    depth: float,
    mean_period: float | None,
    waves: float | None,
    duration: float | None,
    bandwidth: float,
    exceedance: Sequence[float],
    percentiles: Sequence[float],
    /,
) -> str: ...
