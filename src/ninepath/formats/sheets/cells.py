"""What a cell says: a name, a list, a number or an availability.

Each parser takes a filled cell and its column's Style, and raises InputError with the cause alone.
The row adds the place.
"""

import re
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.sheets.gaps import NOT_A_NUMBER, is_endless
from ninepath.numbers import EXACT, HOURS_A_YEAR, to_decimal, to_probability

Cell = object
"""Text, already trimmed; from a workbook also a number, a truth value, a date or a duration."""
Units = Mapping[str, Decimal]


def _units(factors: Mapping[str, str | int | Decimal]) -> Units:
    return {name: Decimal(factor) for names, factor in factors.items() for name in names.split()}


NO_UNITS = _units({})
KILOMETRES = _units(
    {
        "km kms kilometre kilometres kilometer kilometers": 1,
        "mi mile miles": "1.609344",
        "m metre metres meter meters": "0.001",
        "cm centimetres centimeters": "1e-5",
        "ft foot feet": "0.0003048",
        "inch inches": "2.54e-5",
        "kft": "0.3048",
    }
)
HOURS = _units(
    {
        "h hr hrs hour hours": 1,
        "min mins minute minutes": Decimal(1 / 60),
        "s sec secs seconds": Decimal(1 / 3600),
        "d day days": 24,
        "week weeks": 168,
        "month months": HOURS_A_YEAR // 12,
        "y yr yrs year years": HOURS_A_YEAR,
    }
)
GIGABITS = _units(
    {
        "g gb gbps gbs gbit gbits ge gbe": 1,
        "m mb mbps mbs mbit mbits": "0.001",
        "t tb tbps tbs tbit tbits": 1000,
        "k kb kbps kbs kbit kbits": "1e-6",
        "bps bits": "1e-9",
    }
)
MILLISECONDS = _units(
    {
        "ms msec millisecond milliseconds oneway msoneway onewayms": 1,
        "us μs µs usec μsec µsec microsecond microseconds": "0.001",
        "s sec seconds": 1000,
    }
)
PERCENT = _units({"% percent pct percentage": "0.01", "fraction ratio 01": 1})
DEGREES = _units({"deg degrees ° n e wgs84 dd": 1})


class Style(NamedTuple):
    """How a column writes its values."""

    unit: Decimal | None = None
    """The factor of the unit in the header."""
    units: Units = NO_UNITS
    """Those that a cell may name for itself: "80 km"."""
    decimal_mark: Callable[[str], str] = lambda text: "."
    """Asked only about a number such as "1,234". It raises InputError if nothing tells."""
    known: Collection[str] = ()
    """The names that a list may hold, which then need no quotes round a separator."""


Parser = Callable[[Cell, Style], object]

_RUN = re.compile(r"\d+(?:[ –-]+\d+)+")
"""Bare, among wavelengths, this would be several."""
AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d{1,4})?")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?")
_WITH_UNIT = re.compile(r"(.*[\d.,])\s?([A-Za-zµμ°/]+)")
_LIST_ENTRY = re.compile(r'[ \t]*"((?:[^"]|"")*+)"[ \t]*(?=[;|,\r\n]|\Z)|([^;|,\r\n]+)')
_ONE_NAME = re.compile(r"\w[\w.-]*")
DASHES = ("-", "–", "—")
_NUMBERS = re.compile(r"\d+(?:\s+\d+)+")


class Fault(str):
    """A workbook cell that holds no value; the text says why."""

    __slots__ = ()


def text(cell: Cell) -> str:
    """A cell as its author saw it: a workbook's 7 is not "7.0"."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else repr(cell)
    return str(cell)


def name(cell: Cell, style: Style | None = None) -> str:
    if type(cell) is str:
        return cell
    if isinstance(cell, Fault):
        raise InputError(cell)
    if not isinstance(cell, str | int | float):
        raise InputError(
            f"the cell holds a date or time, {cell}. Format it as text, and type the value again."
        )
    return text(cell)


def names(cell: Cell, style: Style) -> list[str]:
    """Names separated by ; | , or line breaks. One that holds a separator stands in quotes."""
    whole = name(cell)
    if _ONE_NAME.fullmatch(whole):
        return [whole]
    if '"' not in whole and style.known:
        for separator in ("\0", ";", "|", ",", "\n", None, "/", "+"):
            parts = [part.strip() for part in whole.split(separator) if part.strip()]
            if parts and all(part in style.known for part in parts):
                return parts
    if whole in DASHES:
        return []
    # As Python and pandas write a list.
    if re.fullmatch(r"\[[^\[\]]*\]", whole):
        whole = re.sub(r"'([^']*)'", r'"\1"', whole[1:-1])
    entries = (quoted.replace('""', '"') or bare for quoted, bare in _LIST_ENTRY.findall(whole))
    return [entry.strip() for entry in entries if entry.strip()]


def members(cell: Cell, style: Style) -> list[str] | None:
    """As `names`, where a router's "101 102" or "[ 101 102 ]" is two, and NaN is none."""
    whole = name(cell)
    if whole in style.known:
        return [whole]
    if whole in NOT_A_NUMBER:
        return None
    if _ONE_NAME.fullmatch(whole):
        return [whole]
    if quoted := re.fullmatch(r"[\[({]\s*((?:'[^']*'[\s,]*)+)[\])}]", whole):
        return re.findall(r"'([^']*)'", quoted[1])
    if inside := re.fullmatch(r"[\[({]\s*(\d+[\s,;][\d\s,;]*)[\])}]|\[([^\[\]'\"]+)\]", whole):
        whole = (inside[1] or inside[2]).strip()
    return [
        part
        for entry in (names(whole, style) if whole else ())
        for part in (entry.split() if _is_several(entry, whole, style.known) else [entry])
    ]


def _is_several(entry: str, whole: str, known: Collection[str]) -> bool:
    if entry in known or f'"{entry}"' in whole:
        return False
    return bool(_NUMBERS.fullmatch(entry)) or all(part in known for part in entry.split())


def capacity(cell: Cell, style: Style) -> Decimal | None:
    return None if is_endless(cell) else number(cell, style)


def joined(entries: Collection[object]) -> str:
    """The cell that `names` reads back as these entries."""
    return "; ".join(
        '"{}"'.format(entry.replace('"', '""'))
        if re.search(r'[;|,"\r\n\[]|^[({]', entry)
        or entry in (*DASHES, *NOT_A_NUMBER)
        or _RUN.fullmatch(entry)
        else entry
        for entry in map(str, entries)
    )


def number(cell: Cell, style: Style) -> Decimal:
    """A number in the column's own unit, with a decimal point or comma, in groups or not."""
    if style.units is HOURS and (hours := _clock_hours(cell)) is not None:
        return hours
    typed, factor = name(cell), style.unit
    if not isinstance(cell, str):
        found = to_decimal(typed)
    else:
        if typed[-1].isalpha() or typed[-1] == "°":
            parts = _WITH_UNIT.fullmatch(typed)
            if parts and (unit := parts[2].lower().replace("/", "")) in style.units:
                typed, factor = parts[1], style.units[unit]
        found = _decimal(typed, style.decimal_mark)
    return found if factor in (None, 1) else to_decimal(f"{float(found) * float(factor or 1):.15g}")


def amount(cell: Cell, style: Style) -> Decimal:
    """A number that is 0 or more."""
    found = number(cell, style)
    if found < 0:
        raise InputError(f"{text(cell):.80} is out of range: it must be 0 or more.")
    return found


def coordinate(cell: Cell, style: Style) -> Decimal:
    """A number too small to have thousands, so that 52,374 is no puzzle."""
    return number(cell, style._replace(decimal_mark=own_mark))


def availability(cell: Cell, style: Style) -> Decimal:
    """A probability, from 0.9999, 99.99, "99,99 %" or a percent cell."""
    typed = name(cell)
    # A spreadsheet keeps 99.99% as 0.9998999999999999.
    if isinstance(cell, float) and float(f"{cell:.15g}") not in (1, 100, cell):
        typed = f"{cell:.15g}"
    return _availability(typed, style.unit == PERCENT["%"])


# A table of any length has few different figures.
@lru_cache(maxsize=1024)
def _availability(typed: str, in_percent: bool) -> Decimal:
    found = _decimal(typed.strip("%").strip(), own_mark)
    if "%" in typed or (found > 1 and in_percent):
        return to_probability(f"{found}%")
    return to_probability(found, bare_percent=True)


def availabilities(cell: Cell, style: Style) -> list[Decimal]:
    """One availability, or a list of the parts in series."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
        return [availability(cell, style)]
    separators = r"[;|,\n]" if name(cell).count(".") > 1 else r"[;|\n]|,\s"
    parts = re.split(separators, cell.strip("[]"))
    return [availability(part.strip(), style) for part in parts if part.strip()]


def unavailability(cell: Cell, style: Style) -> Decimal:
    """A probability, from 1E-4 or "0.01 %". A bare number is a percentage only if its header is."""
    typed = name(cell)
    in_percent = style.unit == PERCENT["%"]
    if in_percent and not isinstance(cell, str):
        raise InputError(
            f"{typed} may be {typed}%, or a percent cell that shows "
            f"{EXACT.multiply(to_decimal(typed), 100).normalize():f}%. "
            "Take the % out of the header, and use fractions or percent cells."
        )
    found = _decimal(typed.strip("%").strip(), own_mark)
    return to_probability(f"{found}%" if in_percent or "%" in typed else found)


def evident_mark(cell: Cell) -> str | None:
    """The decimal mark, if this cell can be read in one way only."""
    digits = re.match(r"[+-]?[\d.,]+", cell) if isinstance(cell, str) else None
    if not digits or AMBIGUOUS.fullmatch(digits[0]):
        return None
    if (grouped := _GROUPED.fullmatch(digits[0])) and not _PLAIN.fullmatch(digits[0]):
        return "," if grouped[2] == "." else "."
    return own_mark(digits[0]) if re.fullmatch(r"[+-]?\d*[.,]\d+", digits[0]) else None


def own_mark(typed: str) -> str:
    return "," if "," in typed else "."


def _decimal(typed: str, decimal_mark: Callable[[str], str]) -> Decimal:
    if typed.isdecimal() and len(typed) < 20:
        return Decimal(typed)
    typed = typed.replace("−", "-")
    if _PLAIN.fullmatch(typed):
        if AMBIGUOUS.fullmatch(typed) and decimal_mark(typed) not in typed:
            return to_decimal(re.sub("[.,]", "", typed))
        return to_decimal(typed.replace(",", "."))
    if grouped := _GROUPED.fullmatch(typed):
        return to_decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or ''}")
    raise InputError(f"{typed!r:.80} is not a number.")


def _clock_hours(cell: Cell) -> Decimal | None:
    """A repair time typed as 4:30, which a workbook keeps as a time or a duration."""
    if hasattr(cell, "total_seconds"):
        return to_decimal(cell.total_seconds() / 3600)
    clock = re.fullmatch(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d))?", str(cell))
    if clock:
        return to_decimal(int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600)
    return None
