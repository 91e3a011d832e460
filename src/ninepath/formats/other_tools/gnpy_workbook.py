"""GNPy's workbook: a row of Links is one cable, both ways, and only ROADM sites are nodes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ninepath.errors import InputError, counted, listing, suggest
from ninepath.formats.networks.columns import LINKS, NODES, RISKS
from ninepath.formats.networks.draft import Draft
from ninepath.formats.networks.positions import Point
from ninepath.formats.other_tools import gnpy
from ninepath.formats.sheets import cells
from ninepath.formats.tables.book import Book, TableKind
from ninepath.formats.tables.headers import Column, folded, unread_names
from ninepath.formats.tables.rows import Header
from ninepath.network import fields
from ninepath.network.records import Record
from ninepath.numbers import EXACT, to_decimal

_STANDARD_KM = 80
_SITES = TableKind(
    "node",
    [
        Column("city", required=True),
        Column("type"),
        Column("latitude", cells.coordinate),
        Column("longitude", cells.coordinate),
    ],
)
_CABLES = TableKind(
    "link",
    [
        Column("node a", required=True),
        Column("node z", required=True),
        # East and west repeat their headers.
        Column("distance", cells.number, units=cells.KILOMETRES, repeats=True),
        Column("cable id", repeats=True),
    ],
)


class _Cable(NamedTuple):
    ends: tuple[str, str]
    km: tuple[Decimal, Decimal]
    """East, from the first end to the second, and west."""
    ids: list[object]
    place: str


def read(book: Book, directed: bool) -> Draft | None:
    """The network, or None if this is no GNPy workbook."""
    headers = [
        book.headers([sheet for sheet in book.sheets if kind.is_title(sheet.title)], kind)
        for kind in (_SITES, _CABLES)
    ]
    if not all(headers) or not _is_gnpy(book, headers[0][0], headers[1][0]):
        return None
    draft = Draft(directed=directed)
    sites: dict[str, Record] = {}
    table = book.table_at(headers[0][0], _SITES)
    draft.assumptions += unread_names("node", "column", table.unread.values())
    for row in table:
        site = Record(row.fields(), row.place)
        if sites.setdefault(city := str(site.fields["city"]), site) is not site:
            raise InputError(f"{row.place}: the city {city!r} is repeated. Keep one row.")
    cables = list(_cables(book, headers[1][0], sites, draft))
    at_site: dict[str, list[int]] = {city: [] for city in sites}
    for number, cable in enumerate(cables):
        for city in cable.ends:
            at_site[city].append(number)
    # As in GNPy, a site with other than two cables is a ROADM, whatever its type says.
    points = [
        Point(city, given.get("longitude"), given.get("latitude"), place)
        for city, (given, place) in sites.items()
        if str(given.get("type")).upper() == "ROADM" or len(at_site[city]) != 2
    ]
    draft.nodes = gnpy.roadm_nodes(points, draft, book.source.name)
    _add_links(draft, cables, at_site, [point.id for point in points])
    return draft


def _is_gnpy(book: Book, sites: Header, cables: Header) -> bool:
    """A planner's own table may have a Node A and a Node Z too, but not GNPy's other columns."""
    names = [folded(cells.text(cell)) for cell in cables.cells]
    if {"lineicatt", "conin"} & set(names) or names.count("distancekm") > 1:
        return True
    if _own_columns(book) or "type" not in sites.keys:
        return False
    return any(row.text("type").upper() in ("ILA", "FUSED") for row in book.table_at(sites, _SITES))


def _own_columns(book: Book) -> list[str]:
    """Headers for figures and groups, which GNPy does not have."""
    matches = [
        match
        for kind in (LINKS, NODES, RISKS)
        for header in book.headers([s for s in book.sheets if kind.is_title(s.title)], kind)
        for match in header.matches
    ]
    read = ("id", "source", "target", "length_km", "lat", "lon")
    return [repr(m.header) for m in matches if m.column.key not in read and not m.column.deferred]


def _cables(book: Book, header: Header, sites: dict[str, Record], draft: Draft) -> Iterator[_Cable]:
    table = book.table_at(header, _CABLES)
    unmeasured = []
    for row in table:
        given = row.fields()
        ends = str(given["node a"]), str(given["node z"])
        for city in ends:
            if city not in sites:
                hint = suggest(city, sites) or " Add it there."
                raise InputError(f"{row.place}: {city!r} is not on the Nodes sheet.{hint}")
        lengths = list(map(to_decimal, fields.as_list(given.get("distance", ()))))
        if min(lengths, default=0) < 0:
            raise InputError(f"{row.place}: the distance {min(lengths)} is below 0.")
        unmeasured += [] if lengths else ["-".join(ends)]
        lengths = lengths or [Decimal(_STANDARD_KM)]
        km = (lengths[0], lengths[-1]) if draft.directed else (max(lengths), max(lengths))
        yield _Cable(ends, km, fields.as_list(given.get("cable id", ())), row.place)
    draft.warnings += table.warnings
    draft.assumptions += unread_names("link", "column", table.unread.values())
    if not draft.directed:
        draft.assumptions.append("Where east and west differ in length, the longer counts.")
    if unmeasured:
        draft.warnings.append(
            f"Took GNPy's {_STANDARD_KM} km for {counted(len(unmeasured), 'cable')} with no "
            f"distance: {listing(unmeasured)}."
        )
    statuses = [repr(name) for name in table.unread.values() if "status" in name.lower()]
    if unread := _own_columns(book) + statuses:
        draft.warnings.append(
            f"{book.source.name} is read as GNPy's, without {listing(unread)}. To add figures or "
            "groups, convert the workbook, and add them there."
        )


def _add_links(
    draft: Draft, cables: Sequence[_Cable], at_site: dict[str, list[int]], roadms: list[str]
) -> None:
    """Follow the cables from each ROADM through the sites between, to the next."""
    unused, is_roadm = set(range(len(cables))), set(roadms)
    users: dict[object, set[int]] = {}
    for source in roadms:
        for first in at_site[source]:
            city, number, km, back_km = source, first, Decimal(0), Decimal(0)
            while number in unused:
                unused.remove(number)
                cable = cables[number]
                is_east = cable.ends[0] == city
                km = EXACT.add(km, cable.km[not is_east])
                city, back_km = cable.ends[is_east], EXACT.add(back_km, cable.km[is_east])
                for name in cable.ids:
                    users.setdefault(name, set()).add(len(draft.links))
                if city in is_roadm:
                    link = {"source": source, "target": city, "length_km": km}
                    draft.links.append(Record(link, cables[first].place))
                    if draft.directed:
                        link = {"source": city, "target": source, "length_km": back_km}
                        draft.links.append(Record(link, cables[first].place))
                else:
                    number = at_site[city][at_site[city][0] == number]
    gnpy.warn_of_stray_fibres(["-".join(cables[number].ends) for number in sorted(unused)], draft)
    if shared := [str(name) for name, links in users.items() if len(links) > 1]:
        draft.warnings.append(
            f"Several links have the same cable id ({listing(shared)}), but are read as failing "
            "apart. If they share a cable, convert the workbook and give them a group."
        )
