"""Where demands come from: a table, an SNDlib file, Python, or every pair of nodes."""

import os
from collections.abc import Iterable, Mapping
from itertools import combinations, permutations
from typing import Any

from ninepath.errors import InputError
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.files.syntax import syntax_of
from ninepath.formats.other_tools import sndlib
from ninepath.formats.tables.book import Book, TableOptions
from ninepath.formats.tables.rows import Table
from ninepath.network.model import Network
from ninepath.planning.inputs import entries, tables
from ninepath.planning.inputs.columns import DEMANDS
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.inputs.sources import opened


def read_demands(network: Network, demands: object, options: TableOptions) -> Entries:
    content = opened(demands, DEMANDS, options)
    if isinstance(content, Book):
        header = tables.chosen_header(content, DEMANDS)
        return _from_table(network, tables.table_at(content, header, DEMANDS))
    return entries.listed(content.entries(_as_mapping), content.reading())


def demands_beside(network: Network, path: FilePath, options: TableOptions) -> Entries | None:
    """Those in a network's own file: SNDlib's, or a workbook's sheet of demands."""
    if not os.path.isfile(path):
        return None
    source = Source(path, options.encoding)
    if source.is_workbook:
        titles = (sheet.title for sheet in Book(source, options).sheets)
        has_demands = options.sheet is not None or any(map(DEMANDS.is_title, titles))
    else:
        has_demands = any(sndlib.demands(source, syntax_of(source)) or ())
    return read_demands(network, source, options) if has_demands else None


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
        lambda: (*table.warnings, *table.deferred.warnings(), *table.assumptions),
        has_bandwidth,
        path_counts - {""},
        table.rate_forms,
        table.deferred.errors,
        filled,
        list(unread.values()),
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
