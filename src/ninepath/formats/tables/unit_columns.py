"""A column that holds the unit of the one beside it, row by row: "Length" and "Length unit"."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from ninepath.errors import InputError
from ninepath.formats.sheets import cells, gaps
from ninepath.formats.tables.headers import Match, Matcher, folded, names_round_trip, unit_names

_MEASURES = (cells.KILOMETRES, cells.HOURS, cells.GIGABITS, cells.MILLISECONDS)
_WORD = "units?(?:ofmeasure(?:ment)?)?|uom|einheit"
_HEADER = re.compile(f"(?:{_WORD})(?:of|for)?(.*)|(.*?)(?:{_WORD})")
_ABOUT_LATENCY = re.compile(
    f"(?:latency|delay|measurement)(?:{_WORD}|type|basis|mode|direction)|{_WORD}|measurement"
)
_VALUES_SAMPLED = 1000

Values = Callable[[int], Iterable[object]]
"""The cells of the column at a position."""


def paired(
    matches: Sequence[Match], headers: Sequence[object], matcher: Matcher, values: Values
) -> dict[int, int]:
    """For the position of each quantity whose header names no unit, that of its units."""
    measures = [match for match in matches if _lacks_unit(match)]
    used, pairs = {match.position for match in matches}, dict[int, int]()
    for at, header in enumerate(headers if measures else ()):
        parts = None if at in used else _HEADER.fullmatch(folded(cells.text(header)))
        if parts:
            filled = islice(
                (cell for cell in values(at) if cell not in ("", None)), _VALUES_SAMPLED
            )
            seen = {folded(str(cell)) for cell in filled}
            fitting = [m for m in measures if not seen.isdisjoint(m.column.units)]
            for match in _measured(fitting, parts[1] or parts[2] or "", at, matcher):
                pairs.setdefault(match.position, at)
    return pairs


def check_direction(
    matches: Sequence[Match], headers: Sequence[object], values: Values, place: str
) -> None:
    """Raise if another column, such as "Latency type", calls some latencies round trips."""
    latency = next((match for match in matches if match.column.key == "latency_ms"), None)
    used = {match.position for match in matches}
    for at, header in enumerate(headers if latency and not latency.is_round_trip else ()):
        if at not in used and _ABOUT_LATENCY.fullmatch(folded(cells.text(header))):
            texts = map(cells.text, islice(values(at), _VALUES_SAMPLED))
            if said := next(filter(names_round_trip, texts), None):
                raise InputError(
                    f"{place}: the column {header!r:.80} has {said!r:.40}, so the latencies may "
                    "be round trips. Head them 'RTT (ms)' if all are, or give each one way."
                )


def _lacks_unit(match: Match) -> bool:
    is_named = match.factor is not None or folded(match.header).endswith(("km", "hours", "ms"))
    return not is_named and any(match.column.units is units for units in _MEASURES)


def _measured(fitting: list[Match], subject: str, at: int, matcher: Matcher) -> list[Match]:
    """Those that the header names or, failing that, the one that it stands beside."""
    meant = matcher.match(0, subject) if subject else None
    named = [
        match
        for match in fitting
        if subject == folded(match.header)
        or (meant and meant.column.key == match.column.key)
        or (subject == "time" and match.column.units is cells.HOURS)
    ]
    if named or meant:
        return named
    if before := [match for match in fitting if match.position == at - 1]:
        return before
    return fitting if len(fitting) == 1 and not subject else []


def with_unit(match: Match, unit: object) -> Match:
    """As if this row's unit stood in the header. With none, the match stays as it is."""
    if unit is None or unit == "" or unit in cells.DASHES or gaps.is_missing(unit):
        return match
    if folded(str(unit)) not in match.column.units:
        raise InputError(
            f"the unit {unit!r:.40} is not known. Use one of: {unit_names(match.column.units)}."
        )
    return match._replace(unit=folded(str(unit)))
