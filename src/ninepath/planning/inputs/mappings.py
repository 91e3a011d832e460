"""Rows that come as mappings: from Python, JSON, YAML or SNDlib."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from functools import partial
from numbers import Real
from typing import Any, NamedTuple

from ninepath.errors import InputError
from ninepath.formats.files.syntax import Null
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.tables import amounts, rate_units, unit_columns
from ninepath.formats.tables.book import TableKind, TableOptions
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher, unused_mapping
from ninepath.network import fields as values
from ninepath.network.records import Record
from ninepath.planning.inputs.entries import NAMING, Entry, Reading, on_unread
from ninepath.planning.inputs.tables import is_our_output, no_target, one_target, with_target


class _Keys(NamedTuple):
    """How to read the mappings that have one set of keys."""

    matches: list[Match]
    unit_at: dict[int, int]
    qualifiers: dict[int, list[int]]
    unread: list[object]


class MappingReader:
    """Reads mappings as it would a table's rows, with their keys for headers."""

    def __init__(
        self, items: Any, kind: TableKind, options: TableOptions, origin: str = ""
    ) -> None:
        self._items, self._kind, self._options = items, kind, options
        self.warnings: list[str] = []
        self._rate_forms: set[rate_units.Form] = set()
        self._noun = f"{origin}, {kind.noun}" if origin else kind.noun.capitalize()
        self._owner = origin or f"The {kind.noun}s"
        self._matcher = Matcher(kind.columns, options.columns)
        self._keys: dict[tuple[object, ...], _Keys] = {}
        self._deferred = Deferred()
        self._given: list[Mapping[Any, object]] = []

    def reading(self) -> Reading:
        """Once the entries have been read."""
        known = self._keys.values()
        unread = list(dict.fromkeys(str(key) for keys in known for key in keys.unread))
        if not any(column.key == "required_availability" for column in self._kind.columns):
            return Reading(
                list(dict.fromkeys(self.warnings)), self._deferred, self._rate_forms, unread
            )
        # An unread key that also stands beside a target is no target itself.
        beside = {key for keys in known if _has_target(keys) for key in map(str, keys.unread)}
        if doubtful := [key for key in unread if key not in beside]:
            self.warnings.append(f"{self._owner}: {no_target('key', doubtful)}")
        used = {match.column.key for keys in known for match in keys.matches if match.rank < 0}
        wanted = {c.key for c in self._kind.columns} - used - set(self._options.mapped_elsewhere)
        self.warnings += [
            unused_mapping(f"The list of {self._kind.noun}s", key, header, unread)
            for key, header in self._options.columns.items()
            if key in wanted and header.strip() and known
        ]
        said, in_passing = on_unread(self._kind.noun, "key", unread, self.warnings)
        warnings = [*dict.fromkeys(self.warnings), *said]
        return Reading(warnings, self._deferred, self._rate_forms, unread, in_passing)

    def entries(self, as_mapping: Callable[[Any], Mapping[Any, Any]]) -> list[Entry]:
        items = self._items
        if hasattr(items, "to_dict") and hasattr(items, "columns"):
            items = items.to_dict("records")
        if isinstance(items, Mapping | bytes) or not isinstance(items, Iterable):
            raise InputError(f"The {self._kind.noun}s must be a file or a list, not {items!r:.80}.")
        items, found = list(items), []
        self._given = [item for item in items if isinstance(item, Mapping)]
        for row, item in enumerate(items, 1):
            item, place = item if isinstance(item, Record) else (item, f"{self._noun} {row}")
            try:
                found.append(self._entry(row, place, as_mapping(item)))
            except InputError as error:
                found.append(Entry(row, place, {}, f"{place}: {error}"))
        return found

    def _entry(self, row: int, place: str, given: Mapping[Any, object]) -> Entry:
        headers, given_values = tuple(given), list(given.values())
        if headers not in self._keys:
            self._keys[headers] = self._matched(headers)
        keys, errors = self._keys[headers], []
        fields: dict[str, object] = {}
        for match in keys.matches:
            value = given_values[match.position]
            value = values.trimmed(value) if type(value) is str else value
            if _is_blank(value, match):
                continue
            unit = (
                given_values[keys.unit_at[match.position]]
                if match.position in keys.unit_at
                else None
            )
            add = partial(self._add, fields, match, value, unit)
            others = keys.qualifiers.get(match.position, ())
            beside = amounts.Beside(columns=[(str(headers[at]), given_values[at]) for at in others])
            where = f"{place}: {match.header}"
            try:
                if match.column.deferred:
                    self._deferred.value(match, value, where, add, beside)
                    continue
                if match.column.parse is money.amount:
                    self._deferred.amounts[match.column.key].check(match, value, where, beside)
                add()
            except InputError as error:
                errors.append(f"{where}: {error}")
        unread = tuple((str(key), given[key]) for key in keys.unread)
        return Entry(row, place, with_target(fields), errors[0] if errors else None, unread)

    def _add(self, fields: dict[str, Any], match: Match, given: object, unit: object) -> None:
        match = unit_columns.with_unit(match, unit)
        key, value = match.column.key, self._parsed(match, given)
        if key == "bandwidth":
            self._rate_forms.add(rate_units.form(given, match.factor))
        if key in ("paths", "links"):
            value = [*fields.get(key, ()), value]
        elif key == "diverse_from" and value is not None:
            value = [*fields.get(key, ()), *values.names(value)] or None
        if value is not None:
            fields[key] = value

    def _matched(self, headers: tuple[object, ...]) -> _Keys:
        matches = self._deferred.settled(self._matcher.matches(headers), "keys")

        def column_at(at: int) -> Iterator[object]:
            return (one.get(headers[at]) for one in self._given)

        unit_at = unit_columns.paired(matches, headers, self._matcher, column_at)
        qualifiers = amounts.qualifiers(matches, headers, column_at)
        keys = {match.column.key for match in matches}
        used = {match.position for match in matches}.union(unit_at.values())
        matches, remarks = one_target(matches)
        if is_our_output(headers):
            return _Keys(matches, unit_at, qualifiers, [])
        self.warnings += [f"{self._owner}: {remark}" for remark in remarks]
        unread = [header for at, header in enumerate(headers) if at not in used]
        for header in unread:
            column = self._matcher.resembled(str(header))
            if column and column.key not in keys:
                self.warnings.append(
                    f"The key {header!r:.80} is not used, but looks like '{column.key}'."
                )
        return _Keys(matches, unit_at, qualifiers, unread)

    def _parsed(self, match: Match, value: object) -> object:
        column = match.column
        if isinstance(value, Real | Decimal) and not isinstance(value, int):
            # Unlike a spreadsheet's, a program's figure is meant to its last digit.
            if column.key.endswith("availability"):
                return column.parse(str(value), cells.Style(match.factor))
            value = float(value) if isinstance(value, float) else str(value)
        if isinstance(value, str | int | float):
            mark = money.evident_mark(value) if column.parse is money.amount else None
            mark = self._options.decimal or mark
            return column.parse(
                value, cells.Style(match.factor, column.units, lambda _: mark or ".")
            )
        if column.repeats and isinstance(value, Iterable) and not isinstance(value, Mapping):
            return values.as_list(value)
        if column.repeats:
            return value
        raise InputError(f"{value!r:.80} is neither text nor a number.")


def _has_target(keys: _Keys) -> bool:
    """In circuits with no source, "target" may itself be the availability."""
    found = {match.column.key for match in keys.matches}
    return any(key.endswith("availability") for key in found) or (
        "target" in found and "source" not in found
    )


def _is_blank(value: object, match: Match) -> bool:
    """pandas has NaN for an empty cell. As text, it may yet be a name."""
    if not isinstance(value, str):
        return value is None or gaps.is_missing(value)
    is_name = match.column.key in NAMING and not (
        isinstance(value, Null) and not match.column.required
    )
    return not value or (not is_name and (isinstance(value, Null) or gaps.is_missing(value)))
