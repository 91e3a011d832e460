"""Whether 1,234 is a thousand or one: by its column, the table, and then the separator."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from ninepath.errors import InputError
from ninepath.formats.sheets import cells, money
from ninepath.formats.tables.headers import Match, essential

_OF_ANY_SIZE = (cells.number, cells.amount, cells.capacity, money.amount)
_SMALL = (cells.coordinate, cells.availability, cells.availabilities, cells.unavailability)
NUMERIC = (*_OF_ANY_SIZE, *_SMALL)


class DecimalMarks:
    def __init__(
        self,
        matches: Sequence[Match],
        rows: Callable[[], Iterable[Sequence[cells.Cell]]],
        separator: str,
    ) -> None:
        self._numeric = [match for match in matches if match.column.parse in NUMERIC]
        self._rows = rows
        self._separator = separator

    @cached_property
    def _evident(self) -> dict[int, set[str]]:
        """The decimal marks that each numeric column shows beyond doubt. It costs one more pass."""
        marks: dict[int, set[str]] = {match.position: set() for match in self._numeric}
        for row in self._rows():
            for match in self._numeric:
                cell = row[match.position]
                # 99,999 is no puzzle as an availability, and so tells about the other columns.
                if match.column.parse in _SMALL and isinstance(cell, str):
                    cell = f"0{cell.lstrip('+-')}"
                reader = money if match.column.parse is money.amount else cells
                if mark := reader.evident_mark(cell):
                    marks[match.position].add(mark)
        return marks

    def of(self, match: Match, typed: str, currency: str = "") -> tuple[str, bool]:
        """The mark, and whether it is sure enough to go unsaid. `currency` is an amount's."""
        if match.column.parse is money.amount:
            return self._of_amount(match, typed, currency)
        return self._by_marks(self._evident.get(match.position) or self._in_table, typed)

    @cached_property
    def _in_table(self) -> set[str]:
        return set().union(*(self._evident[match.position] for match in essential(self._numeric)))

    def _by_marks(self, marks: set[str], typed: str) -> tuple[str, bool]:
        is_semicolon, own = self._separator == ";", cells.own_mark(typed)
        if own in marks and (len(marks) == 1 or own == "."):
            return own, True
        if not marks and own == "." and not is_semicolon:
            return own, True
        if len(marks) > 1 or (not marks and not is_semicolon):
            raise _undecided(typed)
        return next(iter(marks), own), False

    def _of_amount(self, match: Match, typed: str, currency: str) -> tuple[str, bool]:
        """Money seldom has three decimals, and is often pasted from elsewhere in another style."""
        own, in_column = cells.own_mark(typed), self._evident[match.position]
        if len(in_column) > 1:
            raise _undecided(typed)
        if in_column:
            (mark,) = in_column
            return mark, mark in (own, money.evident_mark(typed))
        is_whole = money.lacks_third_decimal(currency)
        may_have_three = bool(currency) and not is_whole
        if own == "," and self._separator != ";":
            return ".", self._in_table == {"."} or not (self._in_table or may_have_three)
        if own in self._in_table:
            mark, _ = self._by_marks(self._in_table, typed)
            return mark, may_have_three or (own == "." and not is_whole)
        if is_whole or self._in_table:
            return ("." if own == "," else ","), False
        return own, False


def readings(typed: str, mark: str) -> tuple[str, str]:
    """What this decimal mark makes of "1,200", and what the other does: "1.2" and "1200"."""
    figure = next(cells.AMBIGUOUS.finditer(typed.replace("−", "-")))[0]
    own = cells.own_mark(figure)
    small, large = figure.replace(own, ".").rstrip("0").rstrip("."), figure.replace(own, "")
    return (small, large) if mark == own else (large, small)


def _undecided(typed: str) -> InputError:
    small, large = readings(typed, cells.own_mark(typed))
    return InputError(
        f"{typed!r} may be {large} or {small}. "
        "Name the decimal mark with --decimal . or --decimal , (decimal=)."
    )
