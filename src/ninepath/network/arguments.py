"""Checks on the arguments that every kind of request has."""

import math
from collections.abc import Callable
from numbers import Integral
from typing import Any, TypeVar

from ninepath.errors import InputError
from ninepath.network import fields

T = TypeVar("T")
DEFAULT_TIME_LIMIT = 10.0
DEFAULT_TOTAL_TIME_LIMIT = 60.0


def named(key: str, check: Callable[[Any], T], value: object) -> T:
    """`check(value)`, with the argument's name before any error."""
    try:
        return check(value)
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def checked_count(name: str, value: object, most: float = math.inf) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool) and 1 <= int(value) <= most:
        return int(value)
    allowed = "of 1 or more" if most == math.inf else f"from 1 to {most}"
    raise InputError(f"{name} must be a whole number {allowed}, not {value!r:.80}.")


def checked_time_limit(value: object) -> float:
    """Seconds; None and infinity mean no limit."""
    if isinstance(value, float) and value >= 0:
        return float(value)
    return (
        math.inf if value is None else named("time_limit (--time-limit)", fields.number(0), value)
    )
