from collections.abc import Callable
from os import PathLike
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Path: TypeAlias = str | PathLike[str]
_Warnings: TypeAlias = list[tuple[str, str]]

def solve(
    file: _Path,
    text: str | None,
    overrides: list[str],
    meshes: dict[str, tuple[NDArray[np.float64], NDArray[np.int32], bool, bool]],
    threads: int,
    output: _Path | None,
    on_progress: Callable[[str, int, int], object] | None,
    /,
) -> tuple[dict[str, Any], dict[str, Any], dict[str, Any], _Warnings]: ...
def variables() -> list[dict[str, Any]]: ...
def read_mesh(
    file: _Path, scale: float, depth: float, panel_size: float | None, parameters: dict[str, float], /
) -> tuple[NDArray[np.float64], NDArray[np.int32], bool, bool, _Warnings]: ...
