"""Checks on the arguments that every kind of request has."""

import math
from numbers import Integral

from ninepath.errors import InputError
from ninepath.network import fields


def checked_count(name: str, value: object, most: float = math.inf) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool) and 1 <= int(value) <= most:
        return int(value)
    allowed = "of 1 or more" if most == math.inf else f"from 1 to {most}"
    raise InputError(f"{name} must be a whole number {allowed}, not {value!r:.80}.")


def checked_time_limit(value: object) -> float:
    """Seconds; None and infinity mean no limit."""
    if isinstance(value, float) and value >= 0:
        return float(value)
    try:
        return math.inf if value is None else fields.number(0)(value)
    except InputError as error:
        raise InputError(f"time_limit (--time-limit): {error}") from None
