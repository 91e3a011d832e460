"""Whether capacities and bandwidths are in one unit.

A stated unit is turned into Gbit/s, and a bare number stays as typed, so the two may not compare.
"""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Literal

from ninepath.formats.sheets import cells

Form = Literal["bare", "gigabits", "turned"]

_IN_GIGABITS = "Capacities are in Gbit/s."
_TURNED = "Capacities are turned into Gbit/s."
_REMEDY = "Name the unit in both headers, as in 'Capacity (Mbps)' and 'Bandwidth (Mbps)'."
_UNIT = re.compile(r"[A-Za-z/]{1,8}\Z")


def form(cell: object, header_factor: Decimal | None) -> Form:
    own = _UNIT.search(cell) if isinstance(cell, str) else None
    factor = cells.GIGABITS.get(own[0].lower().replace("/", "")) if own else header_factor
    return "bare" if factor is None else "gigabits" if factor == 1 else "turned"


def assumptions(capacities: Collection[Form]) -> list[str]:
    return [_TURNED] if "turned" in capacities else [_IN_GIGABITS] * ("gigabits" in capacities)


def mismatches(capacities: Collection[str], bandwidths: Collection[Form]) -> Iterator[str]:
    if "turned" in capacities and "bare" in bandwidths:
        yield (
            "The links' capacities were turned into Gbit/s, and a bandwidth with no unit is taken "
            f"as Gbit/s too. {_REMEDY}"
        )
    elif "turned" in bandwidths and {"turned", "gigabits"}.isdisjoint(capacities):
        yield (
            "The bandwidths were turned into Gbit/s, and the links' capacities, which name no "
            f"unit, are taken as Gbit/s too. {_REMEDY}"
        )


def typed(value: object) -> object:
    """An option's text as a cell's would be read: "400 Mbps" is 0.4."""
    is_text = isinstance(value, str) and _UNIT.search(value.strip())
    return cells.number(str(value).strip(), cells.Style(units=cells.GIGABITS)) if is_text else value
