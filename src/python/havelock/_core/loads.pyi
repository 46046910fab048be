from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Water: TypeAlias = tuple[float, float, float]
_Warnings: TypeAlias = list[tuple[str, str]]

class MacCamyFuchs:
    def __init__(self, radius: float, omega: float, water: _Water, /) -> None: ...
    def force(self) -> complex: ...
    def moment(self) -> complex: ...
    def inertia_coefficient(self) -> float: ...
    def pressure(self, azimuth: ArrayLike, z: ArrayLike, /) -> NDArray[np.complex128]: ...
    def run_up(self, azimuth: ArrayLike, /) -> NDArray[np.complex128]: ...
    def elevation(self, distance: ArrayLike, azimuth: ArrayLike, /) -> NDArray[np.complex128]: ...

def pile_loads(
    waves: object,
    members: Sequence[tuple[str, object]],
    heading: float,
    cross_current: float,
    total_acceleration: bool,
    viscosity: float,
    /,
) -> tuple[dict[str, Any], list[dict[str, Any]], _Warnings]: ...
def wall_loads(
    wall: object,
    method: str,
    height: float,
    period: float,
    water: _Water,
    significant_height: float | None,
    angle: float,
    slope: float,
    /,
) -> tuple[dict[str, Any], dict[str, Any], dict[str, Any] | None, _Warnings]: ...
def froude_krylov(
    kind: str, sizes: Sequence[float], omega: float, water: _Water, heading: float, /
) -> list[complex]: ...
