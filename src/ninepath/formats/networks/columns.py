"""The columns of a network's tables, with the headers that planners give them."""

import re

from ninepath.errors import InputError
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.tables.book import TableKind
from ninepath.formats.tables.headers import Column

_MOST_WAVELENGTHS = 1000
_END_FORMS = "{0} end, end {0}, site {0}, {0} site, node {0}, {0} node, {0} side, side {0}, \
loc {0}, {0} loc, location {0}, {0} location, city {0}, {0} city, pop {0}, {0} pop, endpoint {0}, \
point {0}, {0} end site, {0} end node, station {0}"
_NAMED_FORMS = "{0}, {0} node, {0} site, node {0}, site {0}"
_DETAIL_FORMS = "{0} id, {0} node id, {0} site id, {0} code, {0} site code, {0} name, \
{0} node name, {0} site name, {0} city, {0} location, {0} pop"
_END_DETAIL_FORMS = "{0} end id, {0} end site id, site {0} id, node {0} id, {0} end code, \
{0} end name, {0} end site name, site {0} name, node {0} name, {0} end city, {0} end location"


def _each(forms: str, words: str) -> str:
    return ", ".join(forms.format(word) for word in words.split())


def _end(key: str, words: str, letters: str, vague: str) -> Column:
    aliases = f"{_each(_NAMED_FORMS, words)}, {_each(_END_FORMS, letters)}"
    # Beside "Site A", a "City A" is a detail of it.
    details = [name for name in aliases.split(",") if re.search("city|loc", name)]
    strong = ",".join(name for name in aliases.split(",") if name not in details)
    weak = _each(_DETAIL_FORMS, words), *details, _each(_END_DETAIL_FORMS, letters), vague
    return Column(key, aliases=strong, fallbacks=",".join(weak), required=True)


def _wavelengths(cell: cells.Cell, style: cells.Style) -> list[str]:
    """A list in which 1-40 stands for each of them, unless it is in quotes."""
    found: list[str] = []
    whole = cells.text(cell)
    for entry in () if gaps.is_missing(cell) else cells.names(cell, style):
        ends = re.fullmatch(r"(\d{1,6}) ?[-–] ?(\d{1,6})", entry)
        if ends and f'"{entry}"' not in whole:
            first, last = int(ends[1]), int(ends[2])
            if not 0 <= last - first < _MOST_WAVELENGTHS - len(found):
                raise InputError(f"{entry!r} is no rising range of at most {_MOST_WAVELENGTHS:,}.")
            found += map(str, range(first, last + 1))
        elif re.fullmatch(r"[\d ]+", entry) and f'"{entry}"' not in whole:
            found += entry.split()
        else:
            found.append(entry)
    return found


SOURCE = _end("source", "source from src origin", "a 1", "start node, start, a, u, von, ingress")
TARGET = _end(
    "target",
    "target to dst dest destination",
    "z b 2",
    "end node, end, z, b, v, nach, egress, sink, tgt",
)

_FIGURES = [
    Column(
        "availability",
        cells.availabilities,
        "avail, link availability, node availability, span availability, risk availability, "
        "group availability, srlg availability, site availability, duct availability",
        "uptime, verfügbarkeit, disponibilité, disponibilidad",
        cells.PERCENT,
        hints="reliability, sla, nines",
    ),
    Column(
        "unavailability",
        cells.unavailability,
        "unavail, link unavailability",
        units=cells.PERCENT,
        hints="probability, downtime, outage, unav",
    ),
    Column(
        "mttf_hours",
        cells.number,
        "mttf, mean time to failure, mean time to fail",
        "mtbf, mean time between failures",
        cells.HOURS,
        hints="fit, fits, failure rate, failures, cut rate",
    ),
    Column("mttr_hours", cells.number, "mttr, mean time to repair", "repair time", cells.HOURS),
]
_STATUS_WORDS = (
    "link circuit cable span fibre fiber service operational operating oper op admin "
    "administrative lifecycle provisioning install installation build inventory current"
)
VAGUE_STATUS_HEADERS = "state, stage, phase, site state, node state"
YES_OR_NO_HEADERS = (
    "in service, active, is active, enabled, is enabled, live, operational, planned, is planned, "
    "decommissioned, retired, disabled, out of service"
)
_GROUP_WORDS = (
    "risk, srlg, srg, risk group, shared risk, shared risk group, shared risk link group, "
    "srlg id, risk id, duct, duct id, shared duct, conduit"
)
_STATUS = Column(
    "status",
    lambda cell, style: None,
    f"{_each('{0} status, {0} state', _STATUS_WORDS)}, site status, node status, pop status, "
    f"lifecycle, statut, estado, zustand, {VAGUE_STATUS_HEADERS}, {YES_OR_NO_HEADERS}",
    repeats=True,
    deferred=True,
)
"""It is no field of an item: `in_service` reads its cells, each with its header."""
_LINE = [
    _STATUS,
    SOURCE,
    TARGET,
    *_FIGURES,
    Column(
        "length_km",
        cells.number,
        "length, link length, span length, fibre length, fiber length, route length, cable length",
        "distance, dist, len, km, route km, fibre km, fiber km, miles, route miles, "
        "länge, longueur",
        cells.KILOMETRES,
        hints="distance, mileage",
    ),
    Column(
        "risks",
        cells.members,
        f"{_GROUP_WORDS}, {_GROUP_WORDS.replace(',', 's,')}s",
        "groups, group, srlg list, risk list",
        repeats=True,
        hints="trench",
    ),
]

LINKS = TableKind(
    "link",
    [
        Column("id", fallbacks="link id, link, link name, edge id, name, circuit id, label"),
        *_LINE,
        Column("over", cells.members, "over spans, spans, span ids, runs over", repeats=True),
        Column("capacity", cells.capacity, "link capacity", "bandwidth, cap", cells.GIGABITS),
        Column("wavelengths", _wavelengths, "wavelength, free wavelengths"),
        Column("correlation"),
        Column(
            "cost",
            money.amount,
            "costs, price, mrc, link cost, link price, monthly cost, monthly price, monthly fee, "
            "monthly charge, monthly rent, monthly recurring charge, monthly recurring cost, "
            "lease cost, recurring cost, annual cost, yearly cost",
            "rent, fee, opex, kosten, preis, coût, prix, coste, precio",
            money.UNITS,
            deferred=True,
        ),
        Column(
            "latency_ms",
            cells.amount,
            "latency, delay, link latency, link delay, propagation delay, measured latency, "
            "latenz, latence, latencia",
            units=cells.MILLISECONDS,
            deferred=True,
        ),
    ],
    "edges, ip links, network links",
    "--sheet",
    never_titles="demands, orders, order book, requests, projects",
)
SPANS = TableKind(
    "span",
    [
        Column("id", fallbacks="span id, span, span name, fibre id, fiber id, fibre, fiber, name"),
        *_LINE,
    ],
    "fibres, fibers, fibre spans, fiber spans",
)
NODES = TableKind(
    "node",
    [
        Column(
            "id",
            fallbacks="node id, node, site id, site, node name, site name, name, pop, code, label, "
            "city, location",
            required=True,
        ),
        *_FIGURES,
        _STATUS,
        Column("lat", cells.coordinate, "latitude", units=cells.DEGREES),
        Column("lon", cells.coordinate, "longitude, long, lng", units=cells.DEGREES),
        Column("x", cells.coordinate),
        Column("y", cells.coordinate),
    ],
    "sites, pops, locations, cities",
)
RISKS = TableKind(
    "risk",
    [
        Column(
            "id",
            fallbacks=f"group id, {_GROUP_WORDS}, group, srlg name, risk name, group name, "
            "risks, srlgs, name",
            required=True,
        ),
        *_FIGURES,
        Column(
            "links", cells.members, "link ids, member links, members, link, link id", repeats=True
        ),
        Column("spans", cells.members, "span ids, member spans", repeats=True),
    ],
    "groups, risk groups, shared risks, shared risk groups, srlgs, srgs, ducts, conduits",
)
FIELDS = tuple(dict.fromkeys(c.key for kind in (LINKS, NODES, RISKS) for c in kind.columns))
DEFERRED_FIELDS = {c.key for c in LINKS.columns if c.deferred}
