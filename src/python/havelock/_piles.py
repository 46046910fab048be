"""Morison loads."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import ClassVar, Literal

import numpy as np
from numpy.typing import NDArray

from havelock._core import loads
from havelock.errors import warn_caller
from havelock.waves import _DENSITY, _GRAVITY, Wave


@dataclass(frozen=True)
class Pile:
    """Stands on the seabed at (x, y), and reaches above any crest."""

    _kind: ClassVar[str] = "pile"
    diameter: float
    position: Sequence[float] = (0.0, 0.0)
    _: KW_ONLY
    cd: float = 1.0
    cm: float = 2.0
    name: str = ""


@dataclass(frozen=True)
class Member:
    """A straight cylinder between two points (x, y, z)."""

    _kind: ClassVar[str] = "member"
    diameter: float
    start: Sequence[float]
    end: Sequence[float]
    _: KW_ONLY
    cd: float = 1.0
    cm: float = 2.0
    cl: float = 0.0
    name: str = ""


@dataclass(frozen=True)
class Pipeline:
    """Lies on the seabed between two points (x, y)."""

    _kind: ClassVar[str] = "pipeline"
    diameter: float
    start: Sequence[float]
    end: Sequence[float]
    _: KW_ONLY
    cd: float = 0.7
    cm: float = 3.29
    cl: float = 0.9
    name: str = ""


@dataclass(frozen=True, kw_only=True)
class RandomSea:
    """Long-crested linear waves with Wheeler stretching. `peakedness` is Ochi and Hubble's λ."""

    depth: float
    significant_height: float
    peak_period: float | None = None
    zero_crossing_period: float | None = None
    spectrum: str = "jonswap"
    gamma: float | None = None
    peakedness: float | None = None
    current: float = 0.0
    duration: float = 10800.0
    time_step: float | None = None
    seed: int = 1
    density: float = _DENSITY
    gravity: float = _GRAVITY


@dataclass(frozen=True)
class MemberLoads:
    name: str
    method: Literal["morison", "maccamy_fuchs"]
    max_force: float
    max_force_time: float
    kc: float
    reynolds: float
    diameter_over_length: float


@dataclass(frozen=True, eq=False)
class PileLoads:
    """The peaks are those of `havelock pile`. `force`, its part `drag` and `moment` are [time, axis].

    Moments are about the seabed under the origin, where `elevation` is taken too.
    """

    max_force: float
    max_force_time: float
    max_moment: float
    max_moment_time: float
    min_force: float
    min_force_time: float
    max_uplift: float
    max_uplift_time: float
    members: tuple[MemberLoads, ...]
    time: NDArray[np.float64] = field(repr=False)
    elevation: NDArray[np.float64] = field(repr=False)
    force: NDArray[np.float64] = field(repr=False)
    drag: NDArray[np.float64] = field(repr=False)
    moment: NDArray[np.float64] = field(repr=False)


def pile_loads(
    waves: Wave | RandomSea,
    members: Pile | Member | Pipeline | Iterable[Pile | Member | Pipeline],
    *,
    heading: float = 0.0,
    cross_current: float = 0.0,
    total_acceleration: bool = False,
    viscosity: float = 1.19e-6,
) -> PileLoads:
    """Morison's loads up to the instantaneous surface, or MacCamy and Fuchs's on a pile with D/L above 0.2."""
    listed = members if isinstance(members, Iterable) else [members]
    source = waves._native if isinstance(waves, Wave) else waves
    values, rows, found = loads.pile_loads(
        source, [(member._kind, member) for member in listed], heading, cross_current, total_acceleration, viscosity
    )
    warn_caller(found)
    return PileLoads(**values, members=tuple(MemberLoads(**row) for row in rows))
