"""The main job."""

import re
from collections.abc import Callable, Mapping
from os import PathLike
from typing import TYPE_CHECKING

from havelock._case_text import CaseText
from havelock._core import analysis
from havelock.errors import InputError, warn_caller

if TYPE_CHECKING:
    import xarray

# The name of a case that came as a dict. Its line numbers would mean nothing to the caller.
_DICT_NAME = "case"
_DICT_LINE = re.compile(rf"^{_DICT_NAME}(:\d+)?: ", re.MULTILINE)


def solve(
    case: str | PathLike[str] | Mapping[str, object],
    overrides: Mapping[str, object] | None = None,
    *,
    output: str | PathLike[str] | None = None,
    threads: int | None = None,
    progress: Callable[[str, int, int], object] | None = None,
) -> "xarray.Dataset":
    """Solves a case, and returns its coefficients, loads and motions per unit wave amplitude.

    Args:
        case: A case file, a WAMIT, Nemoh or HAMS deck, or a dict with the keys of a case file. In a dict, a body's
            `mesh` is a path, relative to the current folder, or a `Mesh`; and a value of None counts as absent.
        overrides: Values that replace the case's own, by dotted key: `{"body.0.parameters.draft": 8}`.
        output: A folder in which to write all that `havelock run` writes. By default nothing is written.
        threads: By default, all that the process may use.
        progress: Called on this thread with the stage, the steps done and their total.

    Raises:
        InputError: The case or a mesh is wrong. Doubts about the results are issued as `HavelockWarning`.
    """
    import xarray  # It is slow to import, and the calculators do without it.

    if threads is not None and threads < 1:
        raise InputError(f"threads is {threads}; give at least 1, or None for all")
    writer = CaseText()
    file, text = (_DICT_NAME, writer.document(case)) if isinstance(case, Mapping) else (case, None)
    settings = [f"{key}={writer.value(value, key)}" for key, value in (overrides or {}).items()]
    meshes = {name: (mesh.vertices, mesh.faces, mesh.mirror_x, mesh.mirror_y) for name, mesh in writer.meshes.items()}
    try:
        variables, coordinates, attributes, found = analysis.solve(
            file, text, settings, meshes, threads or 0, output, progress
        )
    except InputError as error:
        raise InputError(_DICT_LINE.sub("", str(error))) from None
    warn_caller((code, _DICT_LINE.sub("", message)) for code, message in found)
    return xarray.Dataset(variables, coordinates, attributes)
