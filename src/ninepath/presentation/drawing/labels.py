"""Names beside nodes, none on top of another. The page's script does the same as it zooms."""

import cmath
import math
import unicodedata
from collections.abc import Iterable, Sequence

from ninepath.presentation.drawing.geometry import Box, Points

SIDES = [cmath.rect(1, math.tau * eighth / 8) for eighth in range(8)]
"""Clockwise from the right."""
MOST_CHARACTERS = 28
GAP = 7.0


def short(name: str) -> str:
    return name if len(name) <= MOST_CHARACTERS else f"{name[: MOST_CHARACTERS - 1]}…"


def text_width(text: str, size: float) -> float:
    """A generous estimate, as the reader's fonts are unknown."""
    return size * sum(
        1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.7 if letter.isupper() else 0.54
        for letter in text
    )


def sides_by_room(points: Points, ends: Iterable[tuple[int, int]]) -> list[list[int]]:
    """For each node, the numbers of the SIDES, those furthest from its lines first."""
    room = [[math.pi / 2] * len(SIDES) for _ in points]
    for one, other in ends:
        for node, step in (
            (one, points[other] - points[one]),
            (other, points[one] - points[other]),
        ):
            angles = (abs(cmath.phase(step / side)) for side in SIDES)
            room[node] = list(map(min, room[node], angles))
    return [sorted(range(len(SIDES)), key=lambda side: -angles[side]) for angles in room]


def first_clear(
    point: complex, size: complex, sides: Sequence[int], taken: Sequence[Box], frame: Box
) -> Box | None:
    for side in map(SIDES.__getitem__, sides):
        half = complex(round(side.real) * size.real, round(side.imag) * size.imag) / 2
        box = Box.around([point + side * GAP + half]).grown(size.real / 2, size.imag / 2)
        inside = frame.holds(box.corner) and frame.holds(complex(box.right, box.bottom))
        if inside and not any(map(box.meets, taken)):
            return box
    return None
