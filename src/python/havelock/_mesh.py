"""Panels held in arrays."""

import math
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from havelock._core import analysis
from havelock.errors import InputError, warn_caller

MESHES = Path(__file__).with_name("meshes")
"""The folder of the parametric geometries that come with Havelock."""


class Mesh:
    """Panels in metres, which can stand for a body's `mesh` in a case.

    `vertices` has the shape (n, 3). Each of `faces` has three or four vertex numbers, counted from 0 and anticlockwise
    seen from the water. With `mirror_x` or `mirror_y`, the other half is the image in the plane x = 0 or y = 0.
    """

    def __init__(
        self,
        vertices: ArrayLike,
        faces: ArrayLike | Sequence[Sequence[int]],
        *,
        mirror_x: bool = False,
        mirror_y: bool = False,
    ) -> None:
        self.vertices = _checked_vertices(vertices)
        self.faces = _checked_faces(faces, len(self.vertices))
        self.mirror_x = mirror_x
        self.mirror_y = mirror_y

    def __repr__(self) -> str:
        return f"<havelock.Mesh of {len(self.faces)} faces and {len(self.vertices)} vertices>"


def read_mesh(
    path: str | PathLike[str],
    *,
    panel_size: float | None = None,
    parameters: Mapping[str, float] | None = None,
    scale: float = 1.0,
    depth: float = math.inf,
) -> Mesh:
    """The panels of a mesh or geometry file, before any repair. The options mean what they do in a case file."""
    vertices, faces, mirror_x, mirror_y, found = analysis.read_mesh(
        path, scale, depth, panel_size, dict(parameters or {})
    )
    warn_caller(found)
    return Mesh(vertices, faces, mirror_x=mirror_x, mirror_y=mirror_y)


def _checked_vertices(vertices: ArrayLike) -> NDArray[np.float64]:
    try:
        array = np.array(vertices, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"vertices must be rows of three numbers: {error}") from None
    if array.ndim != 2 or array.shape[1] != 3:
        raise InputError(f"vertices have the shape {array.shape}; it must be (n, 3)")
    if not np.isfinite(array).all():
        row = np.argwhere(~np.isfinite(array))[0, 0]
        raise InputError(f"vertex {row} is {array[row].tolist()}; its coordinates must be finite")
    return array


def _checked_faces(faces: ArrayLike | Sequence[Sequence[int]], vertex_count: int) -> NDArray[np.int32]:
    """As four columns, in which a triangle repeats its last vertex."""
    try:
        if isinstance(faces, list | tuple):
            faces = [[*face, face[-1]] if len(face) == 3 else face for face in faces]
        array = np.asarray(faces)
    except (TypeError, ValueError):
        raise InputError("each face must have three or four vertex numbers") from None
    if array.ndim != 2 or array.shape[1] not in (3, 4) or len(array) == 0:
        raise InputError(f"faces have the shape {array.shape}; it must be (m, 3) or (m, 4), with at least one face")
    if array.dtype.kind not in "iu":
        raise InputError(f"faces hold values of type {array.dtype}; vertex numbers must be integers")
    outside = (array < 0) | (array >= vertex_count)
    if outside.any():
        row = np.argwhere(outside)[0, 0]
        raise InputError(f"face {row} is {array[row].tolist()}, but vertices are numbered from 0 to {vertex_count - 1}")
    return array[:, [0, 1, 2, -1]].astype(np.int32)
