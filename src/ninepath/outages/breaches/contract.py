"""How a contract is settled: its period, and its tiers of credit."""

import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import NamedTuple

from msgspec import Struct

from ninepath.errors import InputError
from ninepath.network import fields
from ninepath.network.arguments import named
from ninepath.network.failures.correlation import check_independent
from ninepath.network.model import Network
from ninepath.numbers import HOURS_A_YEAR, complement, to_probability

PERIODS = {"month": HOURS_A_YEAR / 12, "quarter": HOURS_A_YEAR / 4, "year": float(HOURS_A_YEAR)}
DEFAULT_PERIOD_HOURS = PERIODS["month"]
DEFAULT_CONFIDENCE = 0.95
LONGEST_PERIOD_HOURS = 1000 * HOURS_A_YEAR
_UNIT_HOURS = {
    **dict.fromkeys(("s", "sec", "second"), 1 / 3600),
    **dict.fromkeys(("m", "min", "minute"), 1 / 60),
    **dict.fromkeys(("h", "hr", "hour"), 1.0),
    **dict.fromkeys(("d", "day"), 24.0),
}

Credits = Iterable[tuple[float | str, float | str] | str] | Mapping[float | str, float | str] | str


class Tier(NamedTuple):
    hours: float
    """It is missed by more downtime than this in a period."""
    share: float


class Contract(Struct, frozen=True):
    period_hours: float
    tiers: tuple[Tier, ...]
    """The least downtime first."""
    confidence: float


def checked_contract(
    network: Network, period: object, credits: object, confidence: object = DEFAULT_CONFIDENCE
) -> Contract:
    check_independent(network, "an SLA")
    hours = named("period_hours (--period)", _period, period)
    tiers = named("credits (--credits)", lambda given: _tiers(given, hours), credits)
    return Contract(hours, tiers, named("confidence (--confidence)", _confidence, confidence))


def contract_if_asked(network: Network, period: object, credits: object) -> Contract | None:
    """For the commands and functions to which a contract is an extra."""
    return None if period is None and not credits else checked_contract(network, period, credits)


def _period(value: object) -> float:
    if value is None:
        return DEFAULT_PERIOD_HOURS
    if isinstance(value, str) and value.strip().lower() in PERIODS:
        return PERIODS[value.strip().lower()]
    try:
        hours = _duration(value)
        hours = fields.positive(value if hours is None else hours)
    except InputError as error:
        raise InputError(f"{error} Give month, quarter, year or a number of hours.") from None
    return fields.number(1 / 3600, LONGEST_PERIOD_HOURS)(hours)


def _confidence(value: object) -> float:
    confidence = float(to_probability(value, bare_percent=True))
    if not 0 < confidence < 1:
        raise InputError(f"{value} is out of range: it must be above 0 and below 1.")
    return confidence


def _duration(value: object) -> float | None:
    """The hours in "4h" or "30 min"; None if it has no unit."""
    if isinstance(value, timedelta):
        return fields.number(0)(value / timedelta(hours=1))
    match = isinstance(value, str) and re.fullmatch(r"(.*[\d.])\s*([a-z]+)", value.strip().lower())
    if not match:
        return None
    unit = match[2].removesuffix("s") if len(match[2]) > 2 else match[2]
    if unit not in _UNIT_HOURS:
        raise InputError(f"{match[2]!r:.80} is no unit of time. Use s, min, h or d.")
    return fields.number(0)(match[1]) * _UNIT_HOURS[unit]


def _tiers(given: object, period_hours: float) -> tuple[Tier, ...]:
    entries = given.items() if isinstance(given, Mapping) else () if given is None else given
    tiers = []
    for entry in fields.as_list(entries):
        several = isinstance(entry, str) and entry.count("=") > 1
        for one in re.split("[,;]", str(entry)) if several else [entry]:
            try:
                tiers.append(_tier(one, period_hours))
            except InputError as error:
                raise InputError(f"the tier {one!r:.80}: {error}") from None
    return tuple(sorted(tiers))


def _tier(entry: object, period_hours: float) -> Tier:
    parts = entry.split("=") if isinstance(entry, str) else fields.as_list(entry)
    if len(parts) != 2:
        raise InputError(
            "give an availability or a downtime, and a share of the fee: 99.9%=10% or 4h=25%."
        )
    level, share = parts
    hours = _duration(level)
    if hours is None:
        hours = period_hours * complement(to_probability(level, bare_percent=True))
    return Tier(hours, float(to_probability(share)))
