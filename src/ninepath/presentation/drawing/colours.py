"""The scale of nines, and the colours of what is chosen.

The scale runs from warm to cool with no green, which colour-blind readers can follow. Weaker
links are also wider, and each path has its own dashes, so that a grey print still reads.
"""

from typing import NamedTuple

from ninepath.numbers import meets


class Band(NamedTuple):
    label: str
    colour: str
    width: float


class Stroke(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


BANDS = (
    Band("under 99%", "#6b0f2b", 3.2),
    Band("≥ 99%", "#cf3a24", 2.6),
    Band("≥ 99.9%", "#eda02c", 2.1),
    Band("≥ 99.99%", "#62aee0", 1.8),
    Band("≥ 99.999%", "#2a6cb8", 1.5),
    Band("≥ 99.9999%", "#14295e", 1.2),
)
NO_FIGURE = Band("no figure", "#8b95a1", 1.5)
LOADS = (
    Band("idle", "#b4bcc6", 1.0),
    Band("under 50%", "#62aee0", 1.6),
    Band("≥ 50%", "#2a6cb8", 2.0),
    Band("≥ 75%", "#eda02c", 2.5),
    Band("≥ 90%", "#cf3a24", 3.0),
    Band("over 100%", "#6b0f2b", 4.0),
)
NO_LIMIT = Band("no limit", "#566170", 1.6)
BOTTLENECK = Stroke("#f5b9b0", 11.0)
FULL = Stroke("#b3122f", 4.5, (3, 3))
OUT = Stroke("#1b2430", 3.0, (3, 3))
PATHS = (
    Stroke("#0b5cad", 5.0),
    Stroke("#e2660c", 3.6, (9, 4)),
    Stroke("#1b2430", 2.8, (3, 3)),
    Stroke("#c264a4", 2.4, (12, 3, 3, 3)),
    Stroke("#009e73", 2.0, (6, 6)),
    Stroke("#56b4e9", 1.6, (2, 6)),
)
SHARED = Stroke("#ffdc52", 14.0)
DOWN = Stroke("#b3122f", 5.0)
FADED = Stroke("#b4bcc6", 1.2)
INK, MUTED, PAPER, SEA, LAND, COAST = (
    "#1b2430",
    "#566170",
    "#ffffff",
    "#e6eef4",
    "#fbfaf7",
    "#c5d0d9",
)


def whole_nines(unavailability: float, most: int) -> int:
    """Rounded down, as a target is met: 99.99% is four nines, and 99.9899% is three."""
    return sum(meets(unavailability, 10.0**-count) for count in range(1, most + 1))


def band_of(unavailability: float | None) -> Band:
    if unavailability is None:
        return NO_FIGURE
    return BANDS[max(0, whole_nines(unavailability, len(BANDS)) - 1)]


def load_band(load: float, capacity: float | None) -> Band:
    if not load:
        return LOADS[0]
    if capacity is None:
        return NO_LIMIT
    steps = sum(100 * load >= percent * capacity for percent in (50, 75, 90))
    return LOADS[1 + steps + (load > capacity)]
