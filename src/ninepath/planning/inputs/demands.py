"""Where demands come from: a table, an SNDlib file, Python, or every pair of nodes."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, permutations
from typing import Any

from ninepath.errors import InputError, listing
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.files.syntax import syntax_of
from ninepath.formats.other_tools import sndlib
from ninepath.formats.sheets.delimited import Sheet, spaced_sheets
from ninepath.formats.tables.book import Book, TableOptions, titled
from ninepath.formats.tables.headers import Matcher
from ninepath.formats.tables.rows import Header, Table
from ninepath.network.index import Index
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.planning.inputs import entries, matrices, tables
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.inputs.sources import opened, titled_book


def read_demands(network: Network, demands: object, options: TableOptions) -> Entries:
    if (frame := matrices.of_frame(demands)) and (found := _from_matrix(network, [frame], options)):
        return found
    content = opened(demands, DEMANDS, options)
    if isinstance(content, Book):
        return _from_book(network, content)
    return entries.listed(content.entries(_as_mapping), content.reading())


def demands_beside(network: Network, path: FilePath, options: TableOptions) -> Entries:
    """Those in a network's own file: SNDlib's, or a sheet of demands."""
    way_out = "Give a table of demands after it, or --all-pairs."
    if book := titled_book(path, options):
        if options.sheet is not None or has_demands(book):
            return _from_book(network, book)
        if len(book.sheets) > 1:
            titles = listing((sheet.label for sheet in book.sheets), 10)
            way_out += f" Or pick one of its sheets with --demand-sheet: {titles}."
    elif os.path.isfile(path):
        source = Source(path, options.encoding)
        if (syntax := syntax_of(source)) != "table" and any(sndlib.demands(source, syntax) or ()):
            return read_demands(network, source, options)
    raise InputError(f"{path} is read as the network, and holds no demands beside it. {way_out}")


def has_demands(book: Book) -> bool:
    return any(_holds_demands(book, sheet) for sheet in book.sheets)


def _holds_demands(book: Book, sheet: Sheet) -> bool:
    """Services that have paths are circuits."""
    title = sheet.title
    is_likely = DEMANDS.ends_title(title) or titled(DEMANDS.vague_titles).is_title(title)
    return DEMANDS.is_title(title) or bool(
        is_likely and book.headers([sheet], DEMANDS) and not book.headers([sheet], CIRCUITS)
    )


def _from_book(network: Network, book: Book) -> Entries:
    sheets = book.candidates(DEMANDS, book.options.sheet)
    if not book.has_titles:
        sheets = [*sheets, *spaced_sheets(book.source)]
    # A matrix of distances looks the same, so beside other sheets it needs the right title.
    elif sum(any(sheet.rows()) for sheet in book.sheets) > 1 and book.options.sheet is None:
        sheets = [s for s in sheets if DEMANDS.is_title(s.title) or DEMANDS.ends_title(s.title)]
        sheets = [] if book.headers(sheets, DEMANDS) else sheets
    others = [sheet.title for sheet in book.sheets] if book.has_titles else []
    if matrix := _from_matrix(network, sheets, book.options):
        return matrix._replace(other_sheets=others)
    header = tables.chosen_header(book, DEMANDS)
    found = _from_table(network, tables.table_at(book, header, DEMANDS))
    return found._replace(sheet=header.sheet.title, other_sheets=others)


def _from_matrix(
    network: Network, sheets: Sequence[Sheet], options: TableOptions
) -> Entries | None:
    nodes = derived(network, Index).position["node"]
    for sheet in sheets:
        with suppress(InputError):
            if grid := matrices.as_table(sheet, nodes):
                break
    else:
        return None
    matcher, (number, row) = Matcher(DEMANDS.columns, {}), next(grid.rows())
    table = Table(
        Header(grid, number, row, matcher.matches(row)), matcher, options.decimal, "demand"
    )
    if not network.directed and matrices.is_symmetric(grid):
        table.warnings.append(
            f"{table.place}: the matrix is symmetric, and each cell is a demand, so each pair "
            "takes its bandwidth twice. If one two-way service is meant, empty half of the matrix."
        )
    return _from_table(network, table)


def every_pair(network: Network) -> Entries:
    """Both ways round if links are directed. A node that only spans touch is no end of a path."""
    linked = {end for link in network.links for end in (link.source, link.target)}
    passed = {end for span in network.spans for end in (span.source, span.target)} - linked
    nodes = [node.id for node in network.nodes if node.id not in passed]
    pairs = (permutations if network.directed else combinations)(nodes, 2)
    rows = (
        Entry(row, f"Pair {row}", {"source": source, "target": target})
        for row, (source, target) in enumerate(pairs, 1)
    )
    return Entries(rows, len(nodes) * (len(nodes) - 1) // (1 if network.directed else 2))


def _from_table(network: Network, table: Table) -> Entries:
    """A first pass counts the rows, and finds a broken file before any work is done."""
    tables.settle_target(table)
    items = (*network.nodes, *network.links, *network.risks, *network.spans)
    table.expect("avoid", {item.id for item in items})
    total, has_bandwidth, path_counts = 0, False, set()
    seeks_bandwidth, seeks_counts = "bandwidth" in table.keys, "max_paths" in table.keys
    deferred, filled = [match for match in table.matches if match.column.deferred], set()
    for row in table:
        total += 1
        filled.update([match.column.key for match in deferred if row.value(match) is not None])
        if seeks_bandwidth and not has_bandwidth:
            has_bandwidth = bool(row.text("bandwidth"))
        if seeks_counts:
            path_counts.add(row.text("max_paths"))
    unread = tables.unread_columns(table)
    return Entries(
        (tables.table_entry(row, unread) for row in table),
        total,
        lambda: (*tables.reading_of(table).warnings, *table.deferred.warnings()),
        has_bandwidth,
        path_counts - {""},
        table.rate_forms,
        table.deferred.errors,
        filled,
        list(unread.values()),
        tables.reading_of(table).assumptions,
    )


def _as_mapping(item: Any) -> Mapping[Any, object]:
    if isinstance(item, Mapping):
        return item
    if {"source", "target"} <= set(getattr(item, "_fields", ())):
        return dict(item._asdict())
    is_row = isinstance(item, Iterable) and not isinstance(item, str | bytes | set | frozenset)
    if is_row and len(row := list(item)) in (2, 3):
        return dict(zip(("source", "target", "availability"), row, strict=False))
    raise InputError(
        f"{item!r:.80} is neither a mapping with the columns' names, "
        "nor (source, target) or (source, target, availability)."
    )
