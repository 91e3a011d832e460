"""Checks on single values. Each returns the value in its stored form, or raises InputError."""

import math
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import lru_cache, reduce
from numbers import Integral

from ninepath.errors import InputError
from ninepath.numbers import EXACT, to_decimal, to_probability

_UNSEEN = "\ufeff\u200b\u200e\u200f\u2060"
_BLANKS = _UNSEEN + "".join(filter(str.isspace, map(chr, (*range(161), *range(0x2000, 0x2060)))))


def trimmed(text: str) -> str:
    """Without the spaces, and the marks of no width, that pasting leaves round a value."""
    return text.strip() if text.isascii() else text.strip(f"{_BLANKS}\u1680\u3000")


def name(value: object) -> str:
    if type(value) is str and value.isascii() and (text := value.strip()):
        return text
    if isinstance(value, Integral | Decimal) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        raise InputError(f"{value!r:.80} is not a name. Write it as text.")
    if not trimmed(value):
        raise InputError("the name is empty.")
    if not value.isascii() and any("\ud800" <= letter <= "\udfff" for letter in value):
        raise InputError(f"{value!r:.80} is not valid Unicode.")
    return trimmed(value)


def as_list(value: object) -> list[object]:
    """A list's entries, or a lone value as a list of one."""
    if isinstance(value, list):
        return list(value)
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return list(value)
    return [value]


def names(value: object) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(name, as_list(value))))


def wavelengths(value: object) -> tuple[str | int, ...]:
    """1, "1" and 1.0 are one wavelength, so that a table and a JSON file read alike."""
    wholes = {text: text.removesuffix(".0") for text in names(value)}
    found = (int(whole) if _is_plain_integer(whole) else text for text, whole in wholes.items())
    return tuple(dict.fromkeys(found))


def _is_plain_integer(text: str) -> bool:
    digits = text.removeprefix("-")
    return digits.isdecimal() and len(digits) < 16 and str(int(text)) == text


def number(least: float = -math.inf, most: float = math.inf) -> Callable[[object], float]:
    def check(value: object) -> float:
        found = float(to_decimal(value))
        if not least <= found <= most:
            allowed = f"{least:g} or more" if most == math.inf else f"from {least:g} to {most:g}"
            raise InputError(f"{value!s:.80} is out of range: it must be {allowed}.")
        return found

    return check


def positive(value: object) -> float:
    found = float(to_decimal(value))
    if found <= 0:
        raise InputError(f"{value!s:.80} is out of range: it must be above 0.")
    return found


def probability(value: object) -> float:
    return float(to_probability(value))


def availability(value: object) -> dict[str, float | tuple[float, ...]]:
    """The field to store. Nines beyond a float's digits are kept, as an unavailability."""
    parts = tuple(map(to_probability, as_list(value)))
    if not parts:
        raise InputError("the list of parts is empty.")
    return dict(_stored(parts))


@lru_cache(maxsize=1024)
def _stored(parts: tuple[Decimal, ...]) -> dict[str, float | tuple[float, ...]]:
    if any(Decimal(repr(float(part))) != part for part in parts):
        return {"unavailability": float(EXACT.subtract(1, reduce(EXACT.multiply, parts)))}
    return {"availability": float(parts[0]) if len(parts) == 1 else tuple(map(float, parts))}


def unavailability_of(value: object) -> float:
    """The complement of an availability, or of a list of them in series."""
    return float(
        EXACT.subtract(1, reduce(EXACT.multiply, map(to_probability, as_list(value)), Decimal(1)))
    )


def correlation(value: object) -> str:
    word = name(value).lower()
    if word not in ("increasing", "decreasing"):
        raise InputError(f"{value!r:.80} is neither 'increasing' nor 'decreasing'.")
    return word
