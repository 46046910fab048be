"""Pressure on vertical and composite breakwaters."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from havelock._core import loads
from havelock.errors import warn_caller
from havelock.waves import _DENSITY, _GRAVITY

Method = Literal["auto", "sainflou", "sainflou_diagram", "miche_rundgren", "goda"]


@dataclass(frozen=True, kw_only=True)
class Wall:
    """The fields are options of `havelock wall`. By default the wall stands on the seabed and is never overtopped."""

    berm_depth: float | None = None
    base_depth: float | None = None
    berm_width: float = 0.0
    freeboard: float | None = None
    width: float | None = None
    mass: float | None = None
    friction: float = 0.6
    reflection: float = 1.0


@dataclass(frozen=True, eq=False)
class WallLoad:
    """On one metre of wall, beyond the load of still water. Uplift needs the width, and safety the mass too."""

    surface: float
    still_level_pressure: float
    base_pressure: float
    force: float
    moment: float
    uplift_pressure: float
    uplift: float | None
    uplift_moment: float | None
    sliding_safety: float | None
    overturning_safety: float | None
    z: NDArray[np.float64] = field(repr=False)
    pressure: NDArray[np.float64] = field(repr=False)


@dataclass(frozen=True, eq=False)
class WallLoads:
    """Goda's method gives its coefficients in `goda`, and no `trough`."""

    method: Method
    reason: str
    regime: Literal["standing", "breaking_standing", "far_breaking", "near_breaking", "broken"]
    length: float
    crest: WallLoad
    trough: WallLoad | None
    goda: dict[str, float] | None


def wall_loads(
    wall: Wall | None = None,
    *,
    height: float,
    period: float,
    depth: float,
    method: Method = "auto",
    significant_height: float | None = None,
    angle: float = 0.0,
    slope: float = 0.0,
    density: float = _DENSITY,
    gravity: float = _GRAVITY,
) -> WallLoads:
    """The regime at a wall, its pressures, loads and safety, as `havelock wall` gives them."""
    water = (depth, density, gravity)
    values, crest, trough, found = loads.wall_loads(
        wall or Wall(), method, height, period, water, significant_height, angle, slope
    )
    warn_caller(found)
    return WallLoads(**values, crest=WallLoad(**crest), trough=WallLoad(**trough) if trough else None)
