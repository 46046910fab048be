from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Water: TypeAlias = tuple[float, float, float]
_Warnings: TypeAlias = list[tuple[str, str]]

class Wave:
    def __init__(
        self,
        theory: str,
        height: float,
        period: float | None,
        length: float | None,
        water: _Water,
        current: float,
        current_definition: str,
        stretching: str,
        reflection: float,
        order: int | None,
        /,
    ) -> None: ...
    def properties(self) -> tuple[dict[str, Any], _Warnings]: ...
    def elevation(self, x: ArrayLike, t: ArrayLike, /) -> NDArray[np.float64]: ...
    def flow(self, points: NDArray[np.float64], /) -> NDArray[np.float64]: ...

def shoal(
    height: float,
    period: float,
    angle: float,
    from_depth: float,
    water: _Water,
    slope: float | None,
    structure_slope: float | None,
    surface: str,
    /,
) -> tuple[dict[str, Any], dict[str, Any], _Warnings]: ...
def diffraction_coefficient(x: ArrayLike, y: ArrayLike, heading: ArrayLike, /) -> NDArray[np.float64]: ...
