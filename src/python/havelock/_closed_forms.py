"""Linear loads in closed form, per metre of amplitude, for the elevation Re{exp(−iωt)} at the origin."""

from dataclasses import astuple, dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from havelock._core import loads
from havelock.waves import _DENSITY, _GRAVITY


@dataclass(frozen=True)
class Box:
    """With its length along x. `bottom` and `top` are heights z."""

    _kind: ClassVar[str] = "box"
    length: float
    width: float
    bottom: float
    top: float


@dataclass(frozen=True)
class VerticalCylinder:
    """`bottom` and `top` are heights z."""

    _kind: ClassVar[str] = "vertical_cylinder"
    radius: float
    bottom: float
    top: float


@dataclass(frozen=True)
class HorizontalCylinder:
    """Fully submerged, with its axis along y at z = `axis_height`."""

    _kind: ClassVar[str] = "horizontal_cylinder"
    radius: float
    length: float
    axis_height: float


@dataclass(frozen=True)
class HalfCylinder:
    """With its flat face on the seabed and its axis along y."""

    _kind: ClassVar[str] = "half_cylinder"
    radius: float
    length: float


@dataclass(frozen=True)
class Hemisphere:
    """With its flat face on the seabed."""

    _kind: ClassVar[str] = "hemisphere"
    radius: float


def froude_krylov(
    body: Box | VerticalCylinder | HorizontalCylinder | HalfCylinder | Hemisphere,
    omega: ArrayLike,
    *,
    depth: float,
    heading: float = 0.0,
    density: float = _DENSITY,
    gravity: float = _GRAVITY,
) -> NDArray[np.complex128]:
    """The force of the undisturbed wave on a body centred on the z axis. Its last axis is x, y and z.

    A face on the seabed or above the water takes no pressure. Only a box takes a heading.
    """
    frequencies = np.asarray(omega, dtype=float)
    water = (depth, density, gravity)
    forces = [loads.froude_krylov(body._kind, astuple(body), float(w), water, heading) for w in frequencies.flat]
    return np.array(forces, dtype=complex).reshape(*frequencies.shape, 3)


class MacCamyFuchs:
    """Diffraction by a pile at the origin that stands on the seabed and pierces the surface.

    The waves travel towards +x, so the side that faces them is at an azimuth of 180°.
    """

    def __init__(
        self, radius: float, omega: float, *, depth: float, density: float = _DENSITY, gravity: float = _GRAVITY
    ) -> None:
        self._native = loads.MacCamyFuchs(radius, omega, (depth, density, gravity))

    @property
    def force(self) -> complex:
        return self._native.force()

    @property
    def moment(self) -> complex:
        """About the seabed."""
        return self._native.moment()

    @property
    def inertia_coefficient(self) -> float:
        """The Cm that gives Morison's equation the same amplitude of force."""
        return self._native.inertia_coefficient()

    def pressure(self, azimuth: ArrayLike, z: ArrayLike) -> NDArray[np.complex128]:
        """The dynamic pressure on the wall."""
        return self._native.pressure(*np.broadcast_arrays(np.radians(azimuth), z))

    def run_up(self, azimuth: ArrayLike) -> NDArray[np.complex128]:
        """The elevation at the wall."""
        return self._native.run_up(np.radians(azimuth))

    def elevation(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.complex128]:
        """The elevation outside the pile."""
        return self._native.elevation(np.hypot(x, y), np.arctan2(y, x))
