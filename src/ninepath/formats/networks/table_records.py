"""The rows of one of a network's tables, as records."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from ninepath.errors import InputError, counted, listing
from ninepath.formats.networks import repeats
from ninepath.formats.networks.draft import LABELS, STATUS
from ninepath.formats.networks.in_service import InService
from ninepath.formats.sheets import cells, gaps
from ninepath.formats.tables.rows import Row, Table
from ninepath.network.records import Record, running

_NAMING = ("id", "source", "target")


class TableRecords:
    """`sites` are the names that a table of nodes has, which are names whatever they look like."""

    def __init__(self, table: Table, live: InService, sites: Collection[str] | None) -> None:
        """With None for `sites`, every name is meant: ninepath wrote the table."""
        self._table, self._live = table, live
        self._blanks = frozenset([""]) if sites is None else gaps.NO_VALUE.difference(sites)
        self._status = {m.position: m.header for m in table.matches if m.column.key == "status"}
        self._ends = [m.position for m in table.matches if m.column.key in ("source", "target")]
        self._labels = {
            at: h for at, h in table.unread.items() if self._ends and repeats.is_label(h)
        }
        self.skipped: dict[int, Row] = {}
        """The rows that lack an end, by their position among the records."""

    def __iter__(self) -> Iterator[Record]:
        ids, errors = set[str](), self._table.deferred.errors
        for at, row in enumerate(self._table):
            ends = [cells.text(row.cell(end)) for end in self._ends]
            status, faults = self._pairs(row, self._status) if self._status else [], len(errors)
            try:
                if status and self._live.why_out(status):
                    given = self._outline(row)
                elif not self._blanks.isdisjoint(ends) and self._is_stub(row, ends, ids):
                    self.skipped[at], given = row, self._outline(row)
                else:
                    given = row.fields()
            except InputError as error:
                raise InputError(f"{error}{running(self._table.noun, *ends)}") from None
            for key in list(errors)[faults:] if errors else ():
                errors[key] += running(self._table.noun, *ends)
            if ends and "id" in given:
                ids.add(name := str(given["id"]))
                given["id"] = None if name in self._blanks else name
            if status:
                given[STATUS] = status
            if self._labels:
                given[LABELS] = self._pairs(row, self._labels)
            yield Record(given, row.place)

    def _pairs(self, row: Row, headers: dict[int, str]) -> list[tuple[str, str]]:
        texts = ((header, cells.text(row.cell(at))) for at, header in headers.items())
        return [
            pair for pair in texts if pair[1] not in gaps.NO_VALUE and pair[1] not in cells.DASHES
        ]

    def _is_stub(self, row: Row, ends: list[str], ids: Collection[str]) -> bool:
        """A row with no end and no id of its own may continue the one above, and is an error."""
        row.check_width()
        has_own_id = bool(row.text("id")) and row.text("id") not in ids
        return row.filled > 1 and (has_own_id or any(ends))

    def _outline(self, row: Row) -> dict[str, object]:
        """Of a row that is left out, whose other cells may well be unfinished."""
        given: dict[str, object] = {}
        for match in self._table.matches:
            with suppress(InputError):
                if not match.column.deferred and (value := row.peek(match)) is not None:
                    given[match.column.key] = value
        return given

    def warnings(self) -> Iterator[str]:
        if self.skipped:
            named = (
                f"row {row.number} ({', '.join(filter(None, map(row.text, _NAMING)))})"
                for row in self.skipped.values()
            )
            yield (
                f"{self._table.place}: skipped {counted(len(self.skipped), 'row')} with an end "
                f"missing: {listing(named)}. A {self._table.noun} needs both."
            )
