"""A header that takes two rows, as "A-End" over "Site" and "Port"."""

from collections.abc import Sequence
from itertools import zip_longest

from ninepath.formats.sheets import cells
from ninepath.formats.tables.headers import Match, Matcher, essential, folded

_ENDS = ("source", "target")


def with_lower_row(
    matcher: Matcher, upper: Sequence[cells.Cell], lower: Sequence[cells.Cell]
) -> list[str] | None:
    """The two rows as one header, or None if `lower` may be data.

    Only a row that names no ends can be taken, so that no link or demand is ever lost to it.
    """
    before = essential(matcher.matches(upper))
    ends = [match for match in before if match.column.key in _ENDS and match.column.required]
    if len(ends) != len(_ENDS):
        return None
    joined = _joined(matcher, upper, lower, {match.position for match in ends})
    after = essential(matcher.matches(joined))
    refined = [end for end in ends if any(_refines(match, end) for match in after)]
    if any(_under(end, lower) not in ("", end.header) for end in ends if end not in refined):
        return None
    if any(_under(match, lower)[:1].isdigit() and not match.column.repeats for match in after):
        return None
    return joined if refined or len(after) > len(before) else None


def _joined(
    matcher: Matcher, upper: Sequence[cells.Cell], lower: Sequence[cells.Cell], ends: set[int]
) -> list[str]:
    joined, group = [], ""
    pairs = zip_longest(map(cells.text, upper), map(cells.text, lower), fillvalue="")
    for position, (above, below) in enumerate(pairs):
        # A heading over several columns stands in the first of them.
        group = above or group
        if below in ("", above):
            joined.append(above)
            continue
        both = f"{group} {below}"
        known = (text for text in (both, below) if _is_plain(matcher.match(0, text)))
        # Under a cost or a latency, "per km" or "ns" must not be lost.
        upper_match = matcher.match(0, above)
        is_unit = upper_match and upper_match.column.deferred and upper_match.column.units
        other = f"{above} ({below})" if is_unit and below not in cells.DASHES else above or below
        joined.append(both if position in ends else next(known, other))
    return joined


def _under(match: Match, row: Sequence[cells.Cell]) -> str:
    return cells.text(row[match.position]) if match.position < len(row) else ""


def _is_plain(match: Match | None) -> bool:
    """Brackets let any text follow a name, so they could make a header of "Site (old)"."""
    return bool(match and (not match.unit or match.unit.isdigit() or match.factor is not None))


def _refines(new: Match, old: Match) -> bool:
    is_longer = new.header.startswith(old.header) and folded(new.header) != folded(old.header)
    return new.column is old.column and is_longer and not new.unit
