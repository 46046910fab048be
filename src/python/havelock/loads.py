"""Loads on slender members, walls and simple bodies. Units are SI, and angles are in degrees."""

from havelock._closed_forms import (
    Box,
    HalfCylinder,
    Hemisphere,
    HorizontalCylinder,
    MacCamyFuchs,
    VerticalCylinder,
    froude_krylov,
)
from havelock._piles import Member, MemberLoads, Pile, PileLoads, Pipeline, RandomSea, pile_loads
from havelock._walls import Wall, WallLoad, WallLoads, wall_loads

__all__ = [
    "Box",
    "HalfCylinder",
    "Hemisphere",
    "HorizontalCylinder",
    "MacCamyFuchs",
    "Member",
    "MemberLoads",
    "Pile",
    "PileLoads",
    "Pipeline",
    "RandomSea",
    "VerticalCylinder",
    "Wall",
    "WallLoad",
    "WallLoads",
    "froude_krylov",
    "pile_loads",
    "wall_loads",
]
