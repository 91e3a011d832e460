"""Where circuits come from: a table, a plan or its output, or Python."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from msgspec import Struct, structs

from ninepath.errors import InputError, counted, listing
from ninepath.formats.files.source import FilePath
from ninepath.formats.sheets import cells, gaps
from ninepath.formats.tables.book import Book, TableOptions
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, folded
from ninepath.formats.tables.rows import Table
from ninepath.network import fields
from ninepath.network.kept import derived
from ninepath.network.model import Network, as_read
from ninepath.network.paths import Path, PathBook, PathLike, Way
from ninepath.planning.inputs import entries, tables
from ninepath.planning.inputs.columns import CIRCUITS, CIRCUITS_BY_LINKS
from ninepath.planning.inputs.entries import Entries, Entry, Reading
from ninepath.planning.inputs.path_cells import paths_in
from ninepath.planning.inputs.sources import opened, titled_book
from ninepath.planning.results import Plan
from ninepath.routing.result import Evaluation

MOST_PATHS_AUDITED = 12
_NO = ("false", "no", "0", "falsch", "faux")
_NO_PATH = ("", "-", "–", "—", "n/a", "none", "null", "nan", "<na>", "unprotected")
_NO_ID = (*cells.DASHES, "?", "n/a", "tbd", "tbc", "unknown")
_ROUTES = ("paths", "links")
_OF_A_RESULT = ("id", "source", "target", "paths", "accepted", "bandwidth", "value")


def read_circuits(network: Network, circuits: object, options: TableOptions) -> Entries:
    content = opened(
        circuits.demands if isinstance(circuits, Plan) else circuits, CIRCUITS, options
    )
    if isinstance(content, Book):
        return _from_table(network, _table_in(content))
    rows = content.entries(_as_mapping)
    sold = [row for row in rows if (row.text("accepted") or "").lower() not in _NO]
    return _listed(network, sold, len(rows) - len(sold), content.reading())


def circuits_beside(network: Network, path: FilePath, options: TableOptions) -> Entries:
    """Those on a sheet of the network's own workbook."""
    book, way_out = titled_book(path, options), "Give a table of circuits after it."
    if book and (options.sheet is not None or has_circuits(network, book)):
        return _from_table(network, _table_in(book))
    if book and len(book.sheets) > 1:
        titles = listing((sheet.label for sheet in book.sheets), 10)
        way_out += f" Or pick one of its sheets with --circuit-sheet: {titles}."
    raise InputError(f"{path} is read as the network, and holds no circuits beside it. {way_out}")


def has_circuits(network: Network, book: Book) -> bool:
    """A sheet of links may be called Circuits, and services with no paths are demands."""
    others = [sheet for sheet in book.sheets if sheet.title in as_read(network).other_sheets]
    likely = [s for s in others if CIRCUITS.is_title(s.title) or CIRCUITS.ends_title(s.title)]
    return any(book.headers(likely, kind) for kind in (CIRCUITS, CIRCUITS_BY_LINKS))


def _table_in(book: Book) -> Table:
    kind = CIRCUITS
    if not book.headers(book.sheets, kind) and book.headers(book.sheets, CIRCUITS_BY_LINKS):
        kind = CIRCUITS_BY_LINKS
    header = tables.chosen_header(book, kind)
    # Only the first path must be there.
    ordered = sorted(header.matches, key=_place_among_paths)
    first = next(match for match in ordered if match.column.required)
    matches = [
        match if match is first else match._replace(column=match.column._replace(required=False))
        for match in ordered
    ]
    return tables.table_at(book, header._replace(matches=matches), kind)


def _place_among_paths(match: Match) -> tuple[bool, int]:
    """The working path is path 1, wherever its column stands."""
    is_spare = bool(re.search("protect|back|second|stand", match.header, re.IGNORECASE))
    return is_spare, int(match.unit) if match.unit.isdecimal() else 0


def _from_table(network: Network, table: Table) -> Entries:
    table.warnings += [
        f"{table.place}: the column {header!r:.80} is not used. If it holds paths, call it path_2 "
        "or the like."
        for header in tables.settle_target(table)
        if re.search("path|rout|protect", header, re.IGNORECASE) and folded(header) != "protection"
    ]
    rows, unread = list(table), tables.unread_columns(table)
    sold = [
        tables.table_entry(row, unread) for row in rows if row.text("accepted").lower() not in _NO
    ]
    unsold = len(rows) - len(sold)
    # A customer's two circuits do not protect each other.
    by_customer = any(m.rank > 0 and folded(m.header) == "customer" for m in table.matches)
    if sum(match.column.key in _ROUTES for match in table.matches) == 1 and not by_customer:
        sold = _joined_by_id(sold, table.deferred)
    return _listed(network, sold, unsold, tables.reading_of(table))


def _listed(network: Network, rows: list[Entry], unsold: int, reading: Reading) -> Entries:
    if unsold:
        left_out = f"Left out {counted(unsold, 'demand')} that the plan refused."
        reading = reading._replace(warnings=[*reading.warnings, left_out])
    nodes = derived(network, PathBook).index.position["node"]
    for row in rows:
        # With no source beside it, "target" may well be the promised availability.
        lone = row.fields.keys().isdisjoint(("source", "availability", "unavailability"))
        target = row.text("target")
        if lone and target and target not in nodes and target[0].isdigit():
            row.fields["availability"] = str(row.fields.pop("target")).replace(",", ".")
    return entries.listed(rows, reading)


def _joined_by_id(rows: Sequence[Entry], deferred: Deferred) -> list[Entry]:
    """In a table with one column for paths, rows with the same id are one service's paths."""
    services: dict[object, Entry] = {}
    for row in rows:
        name = row.text("id") or ""
        key = row.row if name in gaps.NO_VALUE or name.lower() in _NO_ID else name
        services[key] = _joined(services[key], row, deferred) if key in services else row
    return list(services.values())


def _joined(first: Entry, later: Entry, deferred: Deferred) -> Entry:
    given, error = {**later.fields, **first.fields}, first.error or later.error
    for key, value in later.fields.items():
        if key in _ROUTES:
            given[key] = [*fields.as_list(first.fields.get(key, ())), value]
        elif given[key] != value:
            clash = (
                f"{later.place}: {key} is {value}, but {given[key]} in row {first.row}, which has "
                "the same id. Make them agree, or give each service its own id."
            )
            if key in entries.DEFERRED:
                deferred.errors.setdefault(key, clash)
                del given[key]
            else:
                error = error or clash
    return Entry(first.row, first.place, given, error, first.unread)


def _as_mapping(item: Any) -> Mapping[Any, object]:
    if type(item) in (tuple, list) and len(item) in (2, 3) and isinstance(item[0], str | int):
        return dict(zip(("id", "paths", "availability"), item, strict=False))
    if isinstance(item, Struct) and hasattr(item, "paths"):
        item = structs.asdict(item)
    if not isinstance(item, Mapping):
        raise InputError(
            f"{item!r:.80} is neither a mapping with the columns' names, a result, "
            "nor (id, paths) or (id, paths, availability)."
        )
    if "downtime_minutes" not in item or "shared_risks" not in item or "path_1" in item:
        return item
    # A result's availability is what it reached, not what was promised.
    kept = {key: item.get(key) for key in _OF_A_RESULT}
    return {**kept, "unavailability": item.get("required_unavailability")}


def ways_of(book: PathBook, entry: Entry) -> list[Way]:
    """The circuit's paths, all running from its source."""
    by_nodes, by_links = (
        [
            path
            for value in fields.as_list(entry.fields.get(key, ()))
            for path in _paths_from(book, value, of_links=key == "links")
        ]
        for key in _ROUTES
    )
    if not by_nodes and not by_links:
        raise InputError("it has no path. Give one as its nodes, such as A > X > B.")
    ways = book.connection(by_links or by_nodes)
    if len(ways) > MOST_PATHS_AUDITED:
        raise InputError(f"it has {len(ways)} paths, and at most {MOST_PATHS_AUDITED} are scored.")
    if by_nodes and by_links:
        _check_agreement(book, ways, by_nodes)
    return _from_source(book, ways, entry)


def _paths_from(book: PathBook, value: Any, *, of_links: bool) -> Sequence[PathLike]:
    if isinstance(value, str):
        return [] if value.lower() in _NO_PATH else paths_in(book, value, of_links=of_links)
    if isinstance(value, Evaluation):
        return value.paths
    if isinstance(value, Mapping):
        nodes, links = (fields.names(value.get(key) or ()) for key in ("nodes", "links"))
        if nodes and links:
            return [Path(nodes, links, len(links), None, None, None)]
        return [nodes or [f"link:{name}" for name in links]]
    if not isinstance(value, list | tuple):
        return [value]
    if value and all(isinstance(part, str | int) for part in value):
        names = [cells.text(part) for part in value]
        if of_links:
            return [[f"link:{name.removeprefix('link:')}" for name in names]]
        if not all(">" in name or "," in name for name in names) or names[0] in book.index.node_ids:
            return [names]
    return [path for part in value for path in _paths_from(book, part, of_links=of_links)]


def _check_agreement(book: PathBook, ways: Sequence[Way], by_nodes: Sequence[Any]) -> None:
    """A plan's output has both, to tell parallel links apart, and one may have been edited."""
    routes = [list(book.path(way.source, way.links).nodes) for way in ways]
    if len(routes) != len(by_nodes) or any(
        nodes not in (route, route[::-1]) for nodes, route in zip(by_nodes, routes, strict=True)
    ):
        raise InputError("its paths and its links differ. Mend the links, or empty them.")


def _from_source(book: PathBook, ways: list[Way], entry: Entry) -> list[Way]:
    stated = [entry.fields.get("source"), entry.fields.get("target")]
    wanted = [None if name is None else book.index.node(name) for name in stated]
    turned = [Way(way.target, way.source, way.links[::-1]) for way in ways]
    for choice in [ways] if book.directed else [ways, turned]:
        if wanted[0] in (None, choice[0].source) and wanted[1] in (None, choice[0].target):
            return choice
    source, target = (book.index.node_ids[end] for end in ways[0][:2])
    raise InputError(
        f"its paths run from {source!r} to {target!r}, which are not its source and target."
    )


def most_paths(network: Network, circuits: Entries) -> int:
    """Of any one service. A table's header needs it."""
    book, most = derived(network, PathBook), 1
    for entry in circuits.rows:
        with suppress(InputError):
            most = max(most, len(ways_of(book, entry)))
    return most
