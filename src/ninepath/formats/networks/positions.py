"""Pairs of numbers that may be longitude and latitude, or only places in a drawing."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ninepath.errors import InputError
from ninepath.formats.networks.draft import Draft
from ninepath.formats.sheets import gaps
from ninepath.network.records import Record
from ninepath.numbers import to_decimal

Meaning = Literal["degrees", "drawing", "if in range", "guess"]


class Point(NamedTuple):
    id: str
    x: object
    y: object
    place: str


def placed_nodes(points: Sequence[Point], meaning: Meaning, draft: Draft) -> list[Record]:
    """The nodes with `lon` and `lat`, or with `x` and `y`.

    The guess is degrees if all of them can be, unless all are whole numbers, as pixels are and
    cities are not.
    """
    points = [
        point._replace(x=None, y=None) if any(map(gaps.is_missing, point[1:3])) else point
        for point in points
    ]
    on_earth = meaning == "degrees"
    if meaning in ("if in range", "guess"):
        pairs = [_numbers(point) for point in points if None not in (point.x, point.y)]
        on_earth = all(abs(x) <= 180 and abs(y) <= 90 for x, y in pairs)
        if meaning == "guess" and pairs:
            on_earth &= not all(x.is_integer() and y.is_integer() for x, y in pairs)
            taken = "longitude and latitude" if on_earth else "places in a drawing"
            draft.assumptions.append(
                f"The file does not say what its coordinates are. They are taken as {taken}."
            )
    across, up = ("lon", "lat") if on_earth else ("x", "y")
    return [Record({"id": name, across: x, up: y}, place) for name, x, y, place in points]


def _numbers(point: Point) -> tuple[float, float]:
    try:
        return float(to_decimal(point.x)), float(to_decimal(point.y))
    except InputError as error:
        raise InputError(f"{point.place}: coordinates: {error}") from None
