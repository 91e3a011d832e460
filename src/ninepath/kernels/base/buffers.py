"""Arrays of the types that the .pxd files declare, such as `int[::1]` and `double[::1]`."""

from array import array
from collections.abc import Iterable
from typing import TypeAlias

Ints: TypeAlias = "array[int]"
Floats: TypeAlias = "array[float]"


def ints(size: int, fill: int = 0) -> Ints:
    return array("i", [fill]) * size


def floats(size: int, fill: float = 0.0) -> Floats:
    return array("d", [fill]) * size


def shorts(size: int) -> Ints:
    """Unsigned, of 16 bits."""
    return array("H", [0]) * size


def ints_of(values: Iterable[int]) -> Ints:
    return array("i", values)


def floats_of(values: Iterable[float]) -> Floats:
    return array("d", values)


def doubled_ints(old: Ints) -> Ints:
    """A copy with twice the room. Typed memoryviews cannot grow in place."""
    return array("i", bytes(old)) * 2


def doubled_floats(old: Floats) -> Floats:
    return array("d", bytes(old)) * 2
