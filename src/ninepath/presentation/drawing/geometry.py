"""Boxes, clipping and curves."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

Points = Sequence[complex]
CURVE_STEPS = 16


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        listed = list(points) or [0j]
        xs, ys = [point.real for point in listed], [point.imag for point in listed]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corner(self) -> complex:
        return complex(self.left, self.top)

    def grown(self, across: float, down: float) -> "Box":
        return Box(self.left - across, self.top - down, self.right + across, self.bottom + down)

    def at_least(self, width: float, height: float) -> "Box":
        return self.grown(max(0, width - self.width) / 2, max(0, height - self.height) / 2)

    def holds(self, point: complex) -> bool:
        return self.left <= point.real <= self.right and self.top <= point.imag <= self.bottom

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def depths(self) -> list[Callable[[complex], float]]:
        """For each side, how far inside it a point lies."""
        left, top, right, bottom = self
        return [
            lambda point: point.real - left,
            lambda point: right - point.real,
            lambda point: point.imag - top,
            lambda point: bottom - point.imag,
        ]


def clipped(points: Points, box: Box, *, closed: bool) -> list[complex]:
    """What lies in the box, of a polygon or of a line that enters it only once."""
    kept = list(points)
    for depth in box.depths():
        if not kept:
            break
        given = [kept[-1], *kept] if closed else [kept[0], *kept]
        kept = []
        for (last, was), (point, now) in pairwise(zip(given, map(depth, given), strict=True)):
            if (was < 0) != (now < 0):
                kept.append(last + (point - last) * was / (was - now))
            if now >= 0:
                kept.append(point)
    return kept


def thinned(points: Points, step: float) -> list[complex]:
    kept = list(points[:1])
    for point in points:
        if abs(point - kept[-1]) >= step:
            kept.append(point)
    return kept


def bowed(start: complex, end: complex, bow: float) -> list[complex]:
    """A parabola whose middle lies `bow` to one side of the straight line."""
    if not bow or start == end:
        return [start, end]
    aside = (end - start) / abs(end - start) * 1j * bow
    shares = (step / CURVE_STEPS for step in range(CURVE_STEPS + 1))
    return [start + (end - start) * t + aside * 4 * t * (1 - t) for t in shares]


def along(points: Points, share: float) -> tuple[complex, complex]:
    """The point that far along a line, and the line's direction there."""
    whole, part = divmod(share * (len(points) - 1), 1)
    start, step = points[int(whole)], points[int(whole) + 1] - points[int(whole)]
    return start + step * part, step / abs(step) if step else 1


def arrowhead(middle: complex, step: complex) -> list[complex]:
    """A triangle whose tip lies `step` ahead."""
    return [middle + step * corner for corner in (1, -1 + 0.8j, -1 - 0.8j)]


def svg_path(pieces: Iterable[Points], closed: bool = False, digits: int = 2) -> str:
    return "".join(
        "M"
        + " ".join(f"{round(p.real, digits):g},{round(p.imag, digits):g}" for p in piece)
        + "Z" * closed
        for piece in pieces
    )
