"""Rows that come as mappings: from Python, JSON, YAML or SNDlib."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from ninepath.errors import InputError
from ninepath.formats.sheets import cells
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableKind, TableOptions
from ninepath.formats.tables.headers import Match, Matcher, settled
from ninepath.network import fields as values
from ninepath.network.records import Record
from ninepath.planning.inputs.entries import Entry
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
        self._mark = options.decimal or "."
        self._matches: dict[tuple[object, ...], list[Match]] = {}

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
            try:
                value = self._parsed(match, value)
            except InputError as error:
                errors.append(f"{place}: {match.header}: {error}")
            else:
                earlier: Any = fields.get(key, [])
                fields[key] = [*earlier, value] if key in ("paths", "links") else value
        return Entry(row, place, with_target(fields), errors[0] if errors else None)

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
        matches = settled(self._matcher.matches(headers), "keys")
        keys = {match.column.key for match in matches}
        used = {match.position for match in matches}
        for position, header in enumerate(() if is_our_output(headers) else headers):
            column = None if position in used else self._matcher.resembled(str(header))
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
            return column.parse(value, cells.Style(match.factor, column.units, self._decimal))
        if column.repeats and isinstance(value, Iterable) and not isinstance(value, Mapping):
            return values.as_list(value)
        if column.repeats:
            return value
        raise InputError(f"{value!r:.80} is neither text nor a number.")

    def _decimal(self, typed: str) -> str:
        return self._mark


def _is_blank(value: str | float) -> bool:
    return value == "" or value != value
