"""A table of demands or circuits, where a header alone does not tell what a column holds."""

import re
from collections.abc import Collection, Mapping
from itertools import islice

from ninepath.errors import InputError, listing
from ninepath.formats.sheets import cells
from ninepath.formats.tables.book import Book, TableKind
from ninepath.formats.tables.headers import Match, folded, unread_names, unused_mapping
from ninepath.formats.tables.rows import Header, Row, Table
from ninepath.planning.inputs.entries import NAMING, Entry, Reading, on_unread

_FIGURES = ("availability", "unavailability")
_ROWS_SAMPLED = 200
_SCHEME = re.compile(r"1 ?[+:] ?[01n]|yes|no|true|false|none|(?:un)?protected|dedicated|shared|-")


def chosen_header(book: Book, kind: TableKind) -> Header:
    header = book.choose(kind, book.options.sheet)
    promise = next(column for column in kind.columns if column.key == "required_availability")
    matches = [
        match._replace(column=promise) if _is_promise(match, header) else match
        for match in header.matches
        if not _is_label(match, header)
    ]
    return header._replace(matches=matches)


def table_at(book: Book, header: Header, kind: TableKind) -> Table:
    table = book.table_at(header, kind)
    used = {match.column.key for match in table.matches if match.rank < 0}
    wanted = {column.key for column in kind.columns} - used - set(book.options.mapped_elsewhere)
    table.warnings += [
        unused_mapping(table.place, key, name, list(map(cells.text, header.cells)))
        for key, name in book.options.columns.items()
        if key in wanted and name.strip()
    ]
    return table


def _is_promise(match: Match, header: Header) -> bool:
    """Beside "From" and "To", a "Target" is the availability to reach."""
    ends = [other for other in header.matches if other.column.key == "target"]
    is_named = match.rank >= 0 and folded(match.header) in ("target", "target%")
    return is_named and len(ends) > 1 and all(v[0].isdigit() for v in _sample(match, header))


def _is_label(match: Match, header: Header) -> bool:
    """An "SLA" of Gold beside an availability, or a "Protection" of 1+1 beside the paths."""
    name, keys = folded(match.header), [other.column.key for other in header.matches]
    if match.rank >= 0 and name == "sla" and {"availability", "unavailability"} & set(keys):
        values = _sample(match, header)
        return bool(values) and all(value[0].isalpha() for value in values)
    if match.rank >= 0 and name in ("protection", "backup") and keys.count("paths") > 1:
        values = _sample(match, header)
        return bool(values) and all(_SCHEME.fullmatch(value.lower()) for value in values)
    return False


def _sample(match: Match, header: Header) -> list[str]:
    rows = (row for number, row in header.sheet.rows() if number > header.number)
    filled = (row[match.position] for row in rows if len(row) > match.position)
    return list(islice(filter(None, map(cells.text, filled)), _ROWS_SAMPLED))


def settle_target(table: Table) -> list[str]:
    """Leave one column for the target. Returns the headers that may have been overlooked."""
    headers = [cells.text(cell) for cell in table.header.cells]
    unused = list(table.unread.values())
    table.matches, remarks = one_target(table.matches)
    if is_our_output(headers):
        table.warnings[:] = [text for text in table.warnings if text not in table.look_alikes]
        return []
    table.warnings += [f"{table.place}: {remark}" for remark in remarks]
    # In circuits with no source, "target" may itself be the availability.
    is_lone = "target" in table.keys and "source" not in table.keys
    if unused and not any(key.endswith("availability") for key in table.keys) and not is_lone:
        table.warnings.append(f"{table.place}: {no_target('column', unused)}")
    return unused


def no_target(what: str, unused: Collection[object]) -> str:
    return (
        f"no {what} is read as the target availability. If it is among "
        f"{listing((f'{name!r:.80}' for name in unused), 20)}, "
        "give --column availability=HEADER (columns=)."
    )


def reading_of(table: Table) -> Reading:
    """Its warnings are those so far."""
    unread = list(unread_columns(table).values())
    # `_is_label` has looked at these, and found a scheme such as 1+1.
    schemes = [h for h in unread if folded(h) in ("protection", "backup") and "paths" in table.keys]
    others = [header for header in unread if header not in schemes]
    said, in_passing = on_unread(table.noun, "column", others, table.warnings)
    in_passing = [*in_passing, *unread_names(table.noun, "column", schemes)]
    warnings = [*table.warnings, *table.assumptions, *said]
    assumptions = [*in_passing, *filter(None, [table.titles])]
    return Reading(warnings, table.deferred, table.rate_forms, unread, assumptions)


def is_our_output(headers: Collection[object]) -> bool:
    return "required_availability" in headers and "downtime_minutes" in headers


def one_target(matches: list[Match]) -> tuple[list[Match], list[str]]:
    """Beside a required availability, the others are what was reached, unless one is mapped."""
    required = [match for match in matches if match.column.key == "required_availability"]
    others = [match for match in matches if match.column.key in _FIGURES]
    if not (required and others):
        return matches, []
    if any(match.rank < 0 for match in others):
        return [match for match in matches if match not in required], []
    remark = f"the target is read from {required[0].header!r}, not from {others[0].header!r}."
    return [match for match in matches if match not in others], [remark]


def unread_columns(table: Table) -> dict[int, str]:
    """In our own output, only what stands after our last column is the user's."""
    headers = [cells.text(cell) for cell in table.header.cells]
    ours = headers.index("error") if is_our_output(headers) and "error" in headers else -1
    return {at: header for at, header in table.unread.items() if at > ours}


def table_entry(row: Row, unread: Mapping[int, str]) -> Entry:
    kept = tuple((h, None if row.cell(at) == "" else row.cell(at)) for at, h in unread.items())
    try:
        return Entry(row.number, row.place, with_target(row.fields()), None, kept)
    except InputError as error:
        names: dict[str, object] = {key: text for key in NAMING if (text := row.text(key))}
        return Entry(row.number, row.place, names, str(error), kept)


def with_target(fields: dict[str, object]) -> dict[str, object]:
    if "required_availability" in fields:
        fields["availability"] = fields.pop("required_availability")
    return fields
