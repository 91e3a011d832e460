"""Rows of demands or circuits, from a table or from Python, before the network checks them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from msgspec import Struct

from ninepath.errors import InputError, listing
from ninepath.formats.files import examples
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.readers import Syntax
from ninepath.formats.sheets import cells
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableKind, TableOptions
from ninepath.formats.tables.headers import Match, Matcher, settled
from ninepath.formats.tables.rows import Row, Table
from ninepath.network import fields as values
from ninepath.planning.results import BadRow

Bad = TypeVar("Bad", bound=BadRow)

_NAMING = ("id", "source", "target")
_FIGURES = ("availability", "unavailability")


class Entry(Struct, frozen=True):
    row: int
    place: str
    fields: dict[str, object]
    error: str | None = None

    def text(self, key: str) -> str | None:
        return cells.text(self.fields[key]) if key in self.fields else None

    def as_bad(self, kind: type[Bad], cause: object = None) -> Bad:
        name, source, target = map(self.text, _NAMING)
        error = self.error or f"{self.place}: {cause}"
        return kind(id=name, source=source, target=target, row=self.row, error=error)


class Entries(NamedTuple):
    """Rows to be read once, and what must be known before the first is answered."""

    rows: Iterable[Entry]
    total: int
    warnings: Callable[[], Sequence[str]] = tuple
    """Complete once the rows have been read."""
    has_bandwidth: bool = False
    path_counts: Collection[str] = ()
    """The values of max_paths, as typed."""
    rate_forms: Collection[rate_units.Form] = ()
    """How the bandwidths are written. Complete once the rows have been read."""


def source_of(path: FilePath, kind: TableKind, options: TableOptions) -> Source:
    return Source(examples.located(path, f"{kind.noun}s.csv"), options.encoding)


def listed(rows: Sequence[Entry], warnings: Sequence[str] = ()) -> Entries:
    return Entries(
        rows,
        len(rows),
        lambda: warnings,
        any("bandwidth" in entry.fields for entry in rows),
        {count for entry in rows if (count := entry.text("max_paths"))},
    )


def settle_target(table: Table) -> list[str]:
    """Leave one column for the target. Returns the headers that may have been overlooked."""
    headers = [cells.text(cell) for cell in table.header.cells]
    used = {match.position for match in table.matches}
    table.matches, remarks = _one_target(table.matches)
    if _is_our_output(headers):
        table.warnings[:] = [text for text in table.warnings if "is not used" not in text]
        return []
    table.warnings += [f"{table.place}: {remark}" for remark in remarks]
    # In circuits with no source, "target" may itself be the availability.
    is_lone = "target" in table.keys and "source" not in table.keys
    unused = [header for at, header in enumerate(headers) if header and at not in used]
    if unused and not any(key.endswith("availability") for key in table.keys) and not is_lone:
        table.warnings.append(
            f"{table.place}: no column is read as the target availability. If it is among "
            f"{listing(map(repr, unused))}, give --column availability=HEADER (columns=)."
        )
    return unused


def _is_our_output(headers: Collection[object]) -> bool:
    return "required_availability" in headers and "downtime_minutes" in headers


def _one_target(matches: list[Match]) -> tuple[list[Match], list[str]]:
    """Beside a required availability, the others are what was reached, unless one is mapped."""
    required = [match for match in matches if match.column.key == "required_availability"]
    others = [match for match in matches if match.column.key in _FIGURES]
    if not (required and others):
        return matches, []
    if any(match.rank < 0 for match in others):
        return [match for match in matches if match not in required], []
    remark = f"the target is read from {required[0].header!r}, not from {others[0].header!r}."
    return [match for match in matches if match not in others], [remark]


def table_entry(row: Row) -> Entry:
    try:
        return Entry(row.number, row.place, _with_target(row.fields()))
    except InputError as error:
        names: dict[str, object] = {key: text for key in _NAMING if (text := row.text(key))}
        return Entry(row.number, row.place, names, str(error))


def _with_target(fields: dict[str, object]) -> dict[str, object]:
    if "required_availability" in fields:
        fields["availability"] = fields.pop("required_availability")
    return fields


def items_in(source: Source, syntax: Syntax, kind: TableKind) -> list[object]:
    """The rows of a JSON or YAML file: a list, or one under "demands" or the like."""
    from ninepath.formats.files import json_text, yaml_text

    content: object = None
    if syntax in ("json", "yaml"):
        content = (json_text if syntax == "json" else yaml_text).parse(source)
    if isinstance(content, dict):
        keys = (key for key in (f"{kind.noun}s", "services", "demands") if key in content)
        content = content.get(next(keys, None))
    if not isinstance(content, list):
        raise InputError(f"{source.name}: there are no {kind.noun}s in it. Give a table of them.")
    return content


class MappingReader:
    """Reads mappings as it would a table's rows, with their keys for headers."""

    def __init__(self, kind: TableKind, options: TableOptions, origin: str = "") -> None:
        self.warnings: list[str] = []
        self.rate_forms: set[rate_units.Form] = set()
        self._noun = f"{origin}, {kind.noun}" if origin else kind.noun.capitalize()
        self._plural = f"{kind.noun}s"
        self._matcher = Matcher(kind.columns, options.columns)
        self._mark = options.decimal or "."
        self._matches: dict[tuple[object, ...], list[Match]] = {}

    def entries(self, items: Any, as_mapping: Callable[[Any], Mapping[Any, Any]]) -> list[Entry]:
        if hasattr(items, "to_dict") and hasattr(items, "columns"):
            items = items.to_dict("records")
        if isinstance(items, Mapping | bytes) or not isinstance(items, Iterable):
            raise InputError(f"The {self._plural} must be a file or a list, not {items!r:.80}.")
        found = []
        for row, item in enumerate(items, 1):
            place = f"{self._noun} {row}"
            try:
                found.append(self.entry(row, place, as_mapping(item)))
            except InputError as error:
                found.append(Entry(row, place, {}, f"{place}: {error}"))
        return found

    def entry(self, row: int, place: str, given: Mapping[Any, object]) -> Entry:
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
        return Entry(row, place, _with_target(fields), errors[0] if errors else None)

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
        for position, header in enumerate(() if _is_our_output(headers) else headers):
            column = None if position in used else self._matcher.resembled(str(header))
            if column and column.key not in keys:
                warning = f"The key {header!r:.80} is not used, but looks like '{column.key}'."
                self.warnings += [] if warning in self.warnings else [warning]
        return _one_target(matches)[0]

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
