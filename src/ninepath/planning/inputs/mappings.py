"""Rows that come as mappings: from Python, JSON, YAML or SNDlib."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from ninepath.errors import InputError
from ninepath.formats.sheets import cells, money
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableKind, TableOptions
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher
from ninepath.network import fields as values
from ninepath.network.records import Record
from ninepath.planning.inputs.entries import Entry, Reading
from ninepath.planning.inputs.tables import is_our_output, one_target, with_target


class MappingReader:
    """Reads mappings as it would a table's rows, with their keys for headers."""

    def __init__(
        self, items: Any, kind: TableKind, options: TableOptions, origin: str = ""
    ) -> None:
        self._items = items
        self.warnings: list[str] = []
        self.rate_forms: set[rate_units.Form] = set()
        self._noun = f"{origin}, {kind.noun}" if origin else kind.noun.capitalize()
        self._plural = f"{kind.noun}s"
        self._matcher = Matcher(kind.columns, options.columns)
        self._mark = options.decimal
        self._matches: dict[tuple[object, ...], list[Match]] = {}
        self._unread: dict[tuple[object, ...], list[object]] = {}
        self._deferred = Deferred()

    def reading(self) -> Reading:
        """Once the entries have been read."""
        unread = dict.fromkeys(str(key) for keys in self._unread.values() for key in keys)
        return Reading(self.warnings, self._deferred, self.rate_forms, list(unread))

    def entries(self, as_mapping: Callable[[Any], Mapping[Any, Any]]) -> list[Entry]:
        items = self._items
        if hasattr(items, "to_dict") and hasattr(items, "columns"):
            items = items.to_dict("records")
        if isinstance(items, Mapping | bytes) or not isinstance(items, Iterable):
            raise InputError(f"The {self._plural} must be a file or a list, not {items!r:.80}.")
        found = []
        for row, item in enumerate(items, 1):
            item, place = item if isinstance(item, Record) else (item, f"{self._noun} {row}")
            try:
                found.append(self._entry(row, place, as_mapping(item)))
            except InputError as error:
                found.append(Entry(row, place, {}, f"{place}: {error}"))
        return found

    def _entry(self, row: int, place: str, given: Mapping[Any, object]) -> Entry:
        fields: dict[str, object] = {}
        errors = []
        for match, value in self._filled(given):
            key = match.column.key
            if key == "bandwidth":
                self.rate_forms.add(rate_units.form(value, match.factor))
            if match.column.deferred:
                self._add_deferred(fields, match, value, f"{place}: {match.header}")
                continue
            try:
                value = self._parsed(match, value)
            except InputError as error:
                errors.append(f"{place}: {match.header}: {error}")
            else:
                earlier: Any = fields.get(key, [])
                fields[key] = [*earlier, value] if key in ("paths", "links") else value
        unread = tuple((str(key), given[key]) for key in self._unread[tuple(given)])
        return Entry(row, place, with_target(fields), errors[0] if errors else None, unread)

    def _add_deferred(
        self, fields: dict[str, object], match: Match, given: object, place: str
    ) -> None:
        def parse() -> object:
            value = self._parsed(match, given)
            if match.column.repeats and value is not None:
                earlier: Any = fields.get(match.column.key, [])
                return [*earlier, *values.names(value)] or None
            return value

        if (value := self._deferred.value(match, given, place, parse)) is not None:
            fields[match.column.key] = value

    def _filled(self, given: Mapping[Any, object]) -> Iterator[tuple[Match, object]]:
        headers, row = tuple(given), list(given.values())
        if headers not in self._matches:
            self._matches[headers] = self._matched(headers)
        for match in self._matches[headers]:
            value = row[match.position]
            value = values.trimmed(value) if isinstance(value, str) else value
            # pandas has NaN for an empty cell.
            if value is not None and not (isinstance(value, str | float) and _is_blank(value)):
                yield match, value

    def _matched(self, headers: tuple[object, ...]) -> list[Match]:
        matches = self._deferred.settled(
            self._matcher.matches(headers), f"{self._plural.capitalize()}' keys"
        )
        keys = {match.column.key for match in matches}
        used = {match.position for match in matches}
        unread = [header for at, header in enumerate(headers) if at not in used]
        self._unread[headers] = [] if is_our_output(headers) else unread
        for header in self._unread[headers]:
            column = self._matcher.resembled(str(header))
            if column and column.key not in keys:
                warning = f"The key {header!r:.80} is not used, but looks like '{column.key}'."
                self.warnings += [] if warning in self.warnings else [warning]
        return one_target(matches)[0]

    def _parsed(self, match: Match, value: object) -> object:
        column = match.column
        if isinstance(value, Real | Decimal) and not isinstance(value, int):
            # Unlike a spreadsheet's, a program's figure is meant to its last digit.
            if column.key.endswith("availability"):
                return column.parse(str(value), cells.Style(match.factor))
            value = float(value) if isinstance(value, float) else str(value)
        if isinstance(value, str | int | float):
            mark = money.evident_mark(value) if column.parse is money.amount else None
            style = cells.Style(match.factor, column.units, lambda _: self._mark or mark or ".")
            return column.parse(value, style)
        if column.repeats and isinstance(value, Iterable) and not isinstance(value, Mapping):
            return values.as_list(value)
        if column.repeats:
            return value
        raise InputError(f"{value!r:.80} is neither text nor a number.")


def _is_blank(value: str | float) -> bool:
    return value == "" or value != value
