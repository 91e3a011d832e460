"""Columns that only some calls need, such as a cost: a fault in one fails no other call.

Such a Column is `deferred`. A cell that cannot be read, or a pair of rival headers, is left unread
and said to be. The error is kept by the column's key, for whoever needs that quantity to raise.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from ninepath.errors import InputError
from ninepath.formats.sheets import money
from ninepath.formats.tables.amounts import Amounts, Beside
from ninepath.formats.tables.headers import Match, settled


class Deferred:
    """For one table, or one list of mappings."""

    def __init__(self) -> None:
        self.errors: dict[str, str] = {}
        """The first for each key, with its place and its cause."""
        self._rows: dict[str, set[str]] = {}
        self.amounts: dict[str, Amounts] = defaultdict(Amounts)
        """For each key that holds money."""

    def settled(self, matches: Sequence[Match], place: str) -> list[Match]:
        """As `headers.settled`, which raises what this keeps."""
        kept = settled([match for match in matches if not match.column.deferred], place)
        for key in dict.fromkeys(match.column.key for match in matches if match.column.deferred):
            try:
                kept += settled([match for match in matches if match.column.key == key], place)
            except InputError as error:
                self.errors.setdefault(key, str(error))
        return kept

    def value(
        self,
        match: Match,
        cell: object,
        place: str,
        parse: Callable[[], object],
        beside: Beside | None = None,
    ) -> object:
        """What `parse` makes of the cell, or None. `place` names the cell."""
        key = match.column.key
        try:
            if match.column.parse is money.amount:
                self.amounts[key].check(match, cell, place, beside or Beside())
            value = parse()
            return value / 2 if isinstance(value, Decimal) and match.is_round_trip else value
        except InputError as error:
            self.errors.setdefault(key, f"{place}: {error}")
            self._rows.setdefault(key, set()).add(place)
            return None

    def warnings(self, *, whole_columns: bool = False) -> Iterator[str]:
        """With `whole_columns`, the reader leaves out every value of a key that has an error."""
        for key, amounts in self.amounts.items():
            yield from () if key in self.errors else amounts.warnings()
        for key, error in self.errors.items():
            more = len(self._rows.get(key, ())) - 1
            if whole_columns or more < 0:
                yield f"{error} So '{key}' is left unread."
            else:
                yield f"{error} It is left unread{f', like {more:,} more' if more else ''}."
