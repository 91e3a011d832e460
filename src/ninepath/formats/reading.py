"""Read a network, from any of the formats."""

import gc
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ninepath.errors import InputError, suggest
from ninepath.formats import readers
from ninepath.formats.files import examples
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.files.syntax import syntax_of
from ninepath.formats.networks import network_file
from ninepath.formats.networks.draft import Draft
from ninepath.network.items import AsRead
from ninepath.network.model import Network, with_as_read

if TYPE_CHECKING:
    from pandas import DataFrame

    from ninepath.formats.networks.in_service import InService

_TableOptions = tuple[Mapping[str, str], str | None, str | None, str | None]
"""The fields of `tables.TableOptions`, whose module is loaded only for a table."""


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes many objects and no cycles; searching them takes up to half of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def read(
    source: "FilePath | DataFrame",
    *,
    risks: "FilePath | DataFrame | None" = None,
    nodes: "FilePath | DataFrame | None" = None,
    spans: "FilePath | DataFrame | None" = None,
    link_availability: float | str | None = None,
    risk_availability: float | str | None = None,
    cuts_per_1000km: float | str | None = None,
    repair_hours: float | str | None = None,
    directed: bool = False,
    merge_mirrored: bool = False,
    include_status: Iterable[str] = (),
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Network:
    """Read a network file, a link table or another tool's topology, recognised by its content.

    >>> read("example:usanet")
    <Network 'USANet (synthetic figures)': 24 nodes, 43 links>

    `risks`, `nodes` and `spans` are tables in files of their own, which add to the network or
    amend it. `link_availability` and `risk_availability` stand in where there is no figure, and
    `cuts_per_1000km` (a year) and `repair_hours` turn a length into one.

    Any table, that of links included, may be a pandas DataFrame.

    With `directed`, each link goes one way. With `merge_mirrored`, A-B and B-A are one link.
    Links and sites whose status is not live are left out, unless it is in `include_status`.

    For tables, `columns` maps a field to its header, as in `{"source": "Head end"}`; `sheet`
    names the sheet of links; and `decimal` is "." or ",". `encoding` is for any text file.
    """
    if directed and merge_mirrored:
        raise InputError("Give --directed or --merge-mirrored, not both.")
    file = _source(source, "links", encoding)
    sides = {"risks": risks, "nodes": nodes, "spans": spans}
    paths = {key: _source(path, key, encoding) for key, path in sides.items() if path is not None}
    figures = {
        "link_availability": link_availability,
        "risk_availability": risk_availability,
        "cuts_per_1000km": cuts_per_1000km,
        "repair_hours": repair_hours,
    }
    options = checked_columns(columns), sheet, encoding, decimal
    with _collector_paused():
        syntax = syntax_of(file)
        draft = None if syntax == "table" else readers.read_structured(file, syntax, options[0])
        # A network file alone means what it says, and so opens without the rest being loaded.
        is_amended = paths or include_status or directed or merge_mirrored
        if draft is None or not draft.is_explicit or is_amended:
            from ninepath.formats.networks import in_service, settling

            live = in_service.InService(include_status)
            if draft is None or paths:
                draft = _with_tables(file, draft, paths, options, live, bool(directed))
            settling.settle(draft, live, directed=bool(directed), merge=bool(merge_mirrored))
        for key in network_file.NEWER_FIELDS:
            if not options[0].get(key, key).strip():
                draft.drop_field(key)
        draft.warnings[:0] = [message for message in file.warnings if message not in draft.warnings]
        return finished(draft, figures)


def _source(given: Any, noun: str, encoding: str | None) -> Source:
    if hasattr(given, "itertuples"):
        from ninepath.formats.sheets.frames import FrameSource

        return FrameSource(given, noun)
    return Source(
        examples.located(given, *examples.NETWORKS) if noun == "links" else given, encoding
    )


def finished(draft: Draft, figures: Mapping[str, object]) -> Network:
    """The settled draft as a Network. Figure options that are given outrank the file's own."""
    given = {key: value for key, value in figures.items() if value is not None}
    options: dict[str, Any] = {**draft.defaults, **given}
    network = Network(
        draft.links,
        nodes=draft.nodes,
        risks=draft.risks,
        spans=draft.spans,
        directed=draft.directed,
        name=draft.name,
        warnings=draft.warnings,
        assumptions=dict.fromkeys(draft.assumptions),
        **options,
    )
    found = AsRead(
        frozenset(draft.capacity_forms),
        draft.unused_mappings,
        draft.unread,
        tuple(draft.other_sheets),
    )
    return with_as_read(network, found)


def checked_columns(columns: Mapping[str, str] | None) -> Mapping[str, str]:
    if columns is None or columns == {}:
        return {}
    from ninepath.formats.networks.columns import DEFERRED_FIELDS, FIELDS

    if not isinstance(columns, Mapping) or not all(isinstance(h, str) for h in columns.values()):
        raise InputError(f"columns: expected a header for each field, not {columns!r:.80}.")
    checked = {}
    for key, header in columns.items():
        # As pandas renames columns: from the header to the field.
        is_renaming = key in DEFERRED_FIELDS and header not in DEFERRED_FIELDS
        if header in FIELDS and (key not in FIELDS or is_renaming):
            key, header = header, str(key)
        if key not in FIELDS:
            hint = suggest(str(key), FIELDS) or f" The fields are: {', '.join(FIELDS)}."
            raise InputError(f"--column (columns=): unknown field {key!r:.80}.{hint}")
        checked[key] = header
    return checked


def _with_tables(
    file: Source,
    draft: Draft | None,
    paths: Mapping[str, Source],
    table_options: _TableOptions,
    live: "InService",
    directed: bool,
) -> Draft:
    from ninepath.formats.networks import network_tables
    from ninepath.formats.other_tools import gnpy_workbook
    from ninepath.formats.tables.book import Book, TableOptions

    options = TableOptions(*table_options)
    own: dict[str, Any] = {}
    sides = network_tables.side_tables(paths, options)
    if draft is None:
        book = Book(file, options)
        draft = (
            gnpy_workbook.read(book, directed) if file.is_workbook and not options.sheet else None
        )
        if draft is None:
            draft, own = network_tables.tables_in(book)
    # One pass where it can be, so that the links know the names of the groups and spans.
    network_tables.fill(draft, sides | own, live)
    network_tables.fill(draft, {key: table for key, table in sides.items() if key in own}, live)
    if own:
        network_tables.check_mapping_used(options.columns, [*own.values(), *sides.values()], draft)
    draft.declares_groups |= "risks" in own or "risks" in sides
    return draft
