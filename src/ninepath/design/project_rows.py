"""The rows of a table of projects, or of a list of mappings."""

import os
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ninepath.errors import InputError, listing
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.networks.columns import LINKS
from ninepath.formats.sheets import money
from ninepath.formats.tables.book import Book, TableKind, TableOptions
from ninepath.formats.tables.headers import Column
from ninepath.network.items import Link
from ninepath.network.model import Network
from ninepath.network.records import Record
from ninepath.planning.inputs.mappings import MappingReader
from ninepath.planning.inputs.sources import opened

_TOTAL = re.compile(r"(?:grand |sub)?(?:totals?|sum):?", re.IGNORECASE)
_OF_A_LINK = [
    column._replace(required=False, repeats=column.repeats or column.key == "wavelengths")
    for column in LINKS.columns
    if column.key in Link.__struct_fields__ and column.key != "id"
]
PROJECTS = TableKind(
    "project",
    [
        Column(
            "id",
            fallbacks="project id, project, project name, upgrade id, upgrade, name, ref",
            required=True,
        ),
        Column("item", aliases="improves, item id", fallbacks="asset, element"),
        *_OF_A_LINK,
        # Last, so that "Price" is the project's, whatever it means in a table of links.
        Column(
            "price",
            money.amount,
            "project price, project cost, capex, investment",
            units=money.UNITS,
            required=True,
        ),
    ],
    "upgrades",
    "--project-sheet",
)


class ProjectRows(NamedTuple):
    records: list[Record]
    warnings: list[str]


def read_projects(network: Network, projects: object, options: TableOptions) -> ProjectRows:
    content = opened(projects, PROJECTS, options)
    if isinstance(content, Book):
        return _from_table(network, content)
    return _from_mappings(content)


def holds_projects(path: FilePath | None, options: TableOptions) -> bool:
    """Whether this is a workbook with a sheet of them."""
    if path is None or not os.path.isfile(path):
        return False
    source = Source(path, options.encoding)
    titles = [sheet.title for sheet in Book(source, options).sheets] if source.is_workbook else []
    return bool(titles and options.sheet) or any(map(PROJECTS.is_title, titles))


def _from_table(network: Network, book: Book) -> ProjectRows:
    table = book.table_at(book.choose(PROJECTS, book.options.sheet), PROJECTS)
    # A project's later rows need no price.
    table.matches = [m._replace(column=m.column._replace(required=False)) for m in table.matches]
    table.expect("risks", {risk.id for risk in network.risks})
    table.expect("over", {span.id for span in network.spans})
    records = []
    for row in table:
        given = row.fields()
        if _TOTAL.fullmatch(row.text("id")) and not given.keys() & {"item", "source", "target"}:
            table.warnings.append(f"{row.place}: skipped, as a row of totals.")
        else:
            records.append(Record(given, row.place))
    remarks = [*table.warnings, *table.deferred.warnings(), *table.assumptions]
    return ProjectRows(records, remarks + _unread("columns", list(table.unread.values())))


def _from_mappings(reader: MappingReader) -> ProjectRows:
    entries = reader.entries(_as_mapping)
    for entry in entries:
        if entry.error:
            raise InputError(entry.error)
    reading = reader.reading()
    remarks = [*reading.warnings, *reading.deferred.warnings()]
    records = [Record(entry.fields, entry.place) for entry in entries]
    return ProjectRows(records, remarks + _unread("keys", list(reading.unread)))


def _as_mapping(item: Any) -> Mapping[Any, object]:
    if not isinstance(item, Mapping):
        raise InputError(f"{item!r:.80} is not a mapping with an id, a price and what is built.")
    if isinstance(parts := item.get("availability"), list | tuple):
        return {**item, "availability": "; ".join(map(str, parts))}
    return item


def _unread(what: str, names: list[str]) -> list[str]:
    return [f"These {what} of the projects are not read: {listing(map(repr, names))}."] * bool(
        names
    )
