"""Wave diffraction and radiation by offshore structures. `solve` does the main job."""

import havelock._processor  # noqa: F401  (first, since it refuses a processor that would crash on the rest)
from havelock import loads, sea, waves
from havelock._core import version as __version__
from havelock._mesh import MESHES, Mesh, read_mesh
from havelock._solve import solve
from havelock.errors import Error, HavelockWarning, InputError

__all__ = [
    "Error",
    "HavelockWarning",
    "InputError",
    "MESHES",
    "Mesh",
    "__version__",
    "loads",
    "read_mesh",
    "sea",
    "solve",
    "waves",
]
