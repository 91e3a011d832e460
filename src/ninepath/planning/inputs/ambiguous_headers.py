"""A table of demands or circuits, where a header alone does not tell what a column holds."""

import re
from itertools import islice

from ninepath.formats.sheets import cells
from ninepath.formats.tables.book import Book, TableKind
from ninepath.formats.tables.headers import Match, folded, unused_mapping
from ninepath.formats.tables.rows import Header, Table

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
