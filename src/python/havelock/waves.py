"""Regular design waves, and what the coast does to them. Units are SI, and angles are in degrees."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from havelock._core import waves as _native
from havelock.errors import InputError, warn_caller

__all__ = ["Breaker", "Flow", "ShoaledWave", "Theory", "Wave", "diffraction_coefficient", "shoal"]

Theory = Literal["auto", "linear", "stokes2", "stokes3", "stokes5", "stream", "cnoidal", "solitary"]

_DENSITY = 1025.0
_GRAVITY = 9.80665


class Flow(NamedTuple):
    """NaN above the surface. `du_dt` and `dw_dt` are local accelerations; `ax` and `az` are the water's own."""

    u: NDArray[np.float64]
    w: NDArray[np.float64]
    du_dt: NDArray[np.float64]
    dw_dt: NDArray[np.float64]
    ax: NDArray[np.float64]
    az: NDArray[np.float64]
    dynamic_pressure: NDArray[np.float64]
    pressure: NDArray[np.float64]


class Wave:
    """A wave that travels towards +x, with a crest at x = 0 when t = 0. z points up from the mean level.

    The arguments are the options of `havelock wave`, and the attributes the keys of its JSON.

    Raises:
        InputError: The wave breaks, the current blocks it, or the theory has no solution for it.
    """

    theory: Theory
    reason: str
    order: int
    height: float
    period: float
    length: float
    celerity: float
    crest: float
    trough: float
    eulerian_current: float
    mass_transport_current: float
    ursell: float
    limiting_height: float
    surface_error: float | None

    def __init__(
        self,
        *,
        height: float,
        depth: float,
        period: float | None = None,
        length: float | None = None,
        theory: Theory = "auto",
        current: float = 0.0,
        current_definition: Literal["eulerian", "mass_transport"] = "eulerian",
        stretching: Literal["wheeler", "vertical", "extrapolation", "none"] = "wheeler",
        reflection: float = 0.0,
        order: int | None = None,
        density: float = _DENSITY,
        gravity: float = _GRAVITY,
    ) -> None:
        water = (depth, density, gravity)
        self._native = _native.Wave(
            theory, height, period, length, water, current, current_definition, stretching, reflection, order
        )
        properties, found = self._native.properties()
        vars(self).update(properties)
        warn_caller(found)

    def __repr__(self) -> str:
        return f"<Wave {self.theory}: height {self.height:g} m, period {self.period:g} s, length {self.length:g} m>"

    def elevation(self, x: ArrayLike = 0.0, t: ArrayLike = 0.0) -> NDArray[np.float64]:
        """The height of the surface. The arguments are broadcast against each other."""
        return self._native.elevation(*np.broadcast_arrays(x, t))

    def flow(self, x: ArrayLike, z: ArrayLike, t: ArrayLike = 0.0) -> Flow:
        """Velocity, acceleration and pressure. The arguments are broadcast against each other."""
        points = np.stack(np.broadcast_arrays(x, z, t), axis=-1).astype(float)
        columns = self._native.flow(points.reshape(-1, 3)).T
        return Flow(*columns.reshape(len(Flow._fields), *points.shape[:-1]))


@dataclass(frozen=True)
class Breaker:
    """`iribarren` and `type` need the slope."""

    height: float
    depth: float
    angle: float
    iribarren: float | None
    type: Literal["spilling", "plunging", "surging"] | None


@dataclass(frozen=True)
class ShoaledWave:
    """`height` is that of the unbroken wave; if it is `broken`, it is at most `depth_limited_height`."""

    height: float
    angle: float
    length: float
    celerity: float
    group_velocity: float
    shoaling_coefficient: float
    refraction_coefficient: float
    broken: bool
    depth_limited_height: float | None
    reflection_coefficient: float | None
    breaker: Breaker


def shoal(
    *,
    height: float,
    period: float,
    depth: float,
    angle: float = 0.0,
    from_depth: float = math.inf,
    slope: float | None = None,
    structure_slope: float | None = None,
    surface: Literal["beach", "smooth", "rubble"] = "beach",
    gravity: float = _GRAVITY,
) -> ShoaledWave:
    """Carries a wave over straight contours from `from_depth` to `depth`, as `havelock shoal` does."""
    water = (depth, _DENSITY, gravity)
    values, breaker, found = _native.shoal(height, period, angle, from_depth, water, slope, structure_slope, surface)
    warn_caller(found)
    return ShoaledWave(**values, breaker=Breaker(**breaker))


def diffraction_coefficient(x: ArrayLike, y: ArrayLike, *, length: float, angle: float = 90.0) -> NDArray[np.float64]:
    """Local over incident height near a breakwater that runs from the origin along +x.

    Waves of the given length travel at `angle` from the breakwater, so its lee is at y > 0.
    """
    if not 0 < length < math.inf:
        raise InputError(f"the wavelength is {length} m; it must be positive and finite")
    along, across = np.broadcast_arrays(np.divide(x, length), np.divide(y, length))
    return _native.diffraction_coefficient(along, across, angle)
