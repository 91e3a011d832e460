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

    def of(self, match: Match, typed: str) -> tuple[str, bool]:
        """The mark, and whether it is sure enough to go unsaid."""
        is_semicolon, own = self._separator == ";", "," if "," in typed else "."
        in_column = self._evident.get(match.position, set())
        if own == "," and match.column.parse is money.amount and not (in_column or is_semicolon):
            return ".", True
        others = (self._evident[other.position] for other in essential(self._numeric))
        marks = in_column or set().union(*others)
        if own in marks and (len(marks) == 1 or own == "."):
            return own, True
        if not marks and own == "." and not is_semicolon:
            return own, True
        if len(marks) > 1 or (not marks and not is_semicolon):
            raise InputError(
                f"{typed!r} may be {typed.replace(own, '')} or {typed.replace(own, '.')}. "
                "Name the decimal mark with --decimal . or --decimal , (decimal=)."
            )
        return next(iter(marks), own), False
