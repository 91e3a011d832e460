"""Mercator's projection, cut open where the fewest links cross, and the land under it."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib import resources
from itertools import accumulate

import msgspec

from ninepath.presentation.drawing.geometry import Box, clipped

FURTHEST_LATITUDE = 85.0


def projected(lat: float, lon: float) -> complex:
    """In degrees of longitude."""
    north = math.radians(max(-FURTHEST_LATITUDE, min(FURTHEST_LATITUDE, lat)))
    return complex(lon, -math.degrees(math.asinh(math.tan(north))))


def seam(longitudes: Iterable[float], lines: Iterable[tuple[float, float]]) -> float:
    """The meridian at the map's west edge. Each line goes the short way round the globe."""
    stops = sorted({lon % 360 for lon in longitudes})
    changes = [0] * len(stops)
    for one, other in lines:
        west, east = (one, other) if (other - one) % 360 <= 180 else (other, one)
        # Counts come out short by the lines that pass 0°, but all by the same number.
        changes[bisect_left(stops, west % 360)] += 1
        changes[bisect_left(stops, east % 360)] -= 1
    gaps = [east - west for west, east in zip(stops, [*stops[1:], stops[0] + 360], strict=True)]
    crossings = list(accumulate(changes))
    # A narrow gap would put a busy region on both edges.
    wide = [at for at, gap in enumerate(gaps) if gap >= max(gaps) / 3]
    best = min(wide, key=lambda at: (crossings[at], -gaps[at]))
    return stops[best] + gaps[best] / 2


def land_in(box: Box) -> Iterator[list[complex]]:
    """Projected outlines, to be filled by the even-odd rule."""
    for bounds, ring in _outlines():
        first = math.ceil((box.left - bounds.right) / 360)
        for turn in range(first, math.floor((box.right - bounds.left) / 360) + 1):
            if bounds.top < box.bottom and box.top < bounds.bottom:
                yield clipped([point + 360 * turn for point in ring], box, closed=True)


class _Coastlines(msgspec.Struct):
    steps_a_degree: int
    rings: list[list[int]]
    """Steps east and north by turns, each from the point before."""


@cache
def _outlines() -> Sequence[tuple[Box, list[complex]]]:
    text = resources.files(__package__).joinpath("coastlines.json").read_bytes()
    data = msgspec.json.decode(text, type=_Coastlines)
    outlines = []
    for steps in data.rings:
        places = zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True)
        ring = [projected(y / data.steps_a_degree, x / data.steps_a_degree) for x, y in places]
        outlines.append((Box.around(ring), ring))
    return outlines
