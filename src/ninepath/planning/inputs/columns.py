"""The columns of the tables of demands and circuits, with the headers that planners give them."""

from ninepath.errors import InputError
from ninepath.formats.networks.columns import SOURCE, TARGET
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.tables.book import TableKind
from ninepath.formats.tables.headers import Column, folded

_RULES = {
    **dict.fromkeys(("partial", "partially", "none", "no"), "partial"),
    **dict.fromkeys(("link", "links", "edge"), "link"),
    **dict.fromkeys(("node", "nodes", "site"), "node"),
    **dict.fromkeys(("risk", "risks", "srlg", "srg", "duct"), "risk"),
}
_MEASURES = {
    **dict.fromkeys(("cost", "costs", "price", "cheapest"), "cost"),
    **dict.fromkeys(("length", "lengthkm", "distance", "km", "shortest"), "length"),
    **dict.fromkeys(("latency", "latencyms", "delay"), "latency"),
    **dict.fromkeys(("hops", "hop", "hopcount"), "hops"),
}
_ROLES = "working, primary, main, protection, protect, protecting, backup, secondary, standby"
_ID_FORMS = "{0} id, {0} ref, {0} number, {0} no, {0}, {0} name"


def _rule(cell: cells.Cell, style: cells.Style) -> str | None:
    """Also from "Node-disjoint" and "SRLG diverse"."""
    typed = cells.name(cell)
    if gaps.is_missing(typed):
        return None
    return _RULES.get(folded(typed).removesuffix("disjoint").removesuffix("diverse"), typed)


def _end(cell: cells.Cell, style: cells.Style) -> str | None:
    """A circuit's, which its paths give anyway."""
    return None if (name := cells.name(cell)) in gaps.NO_VALUE else name


def _measure(cell: cells.Cell, style: cells.Style) -> str | None:
    word = folded(cells.name(cell))
    if word not in _MEASURES and word not in ("", "none", "na"):
        raise InputError(f"{cell!r:.80} is not one of cost, length, latency and hops.")
    return _MEASURES.get(word)


def _path_count(cell: cells.Cell, style: cells.Style) -> int | None:
    if cells.text(cell) in cells.DASHES:
        return None
    count = cells.number(cell, style)
    if count < 1 or count != int(count):
        raise InputError(f"{cells.text(cell):.80} is not a whole number of 1 or more.")
    return int(count)


def _services(cell: cells.Cell, style: cells.Style) -> list[str] | None:
    return cells.members(cell, style) or None


def _bandwidth(cell: cells.Cell, style: cells.Style) -> object:
    """Unlike a demand's, a circuit's "n/a" is no empty cell: it holds something unknown."""
    return cells.amount(cell, style)


def _id(*nouns: str) -> Column:
    forms = ", ".join(_ID_FORMS.format(noun) for noun in nouns)
    return Column("id", fallbacks=f"{forms}, name, ref, reference, label, customer")


def _by_role(*forms: str) -> str:
    return ", ".join(form.format(role) for form in forms for role in _ROLES.split(", "))


_TERMS = [
    Column("availability", cells.availability, "avail", "uptime, verfügbarkeit", cells.PERCENT),
    Column("unavailability", cells.unavailability, "unavail", "", cells.PERCENT),
    # Beside this one, a plain "availability" is what was reached, as in a plan's own output.
    Column(
        "required_availability",
        cells.availability,
        "target availability, availability target, min availability, minimum availability, "
        "requested availability, promised availability, sla availability, availability sla, "
        "availability required, sla target",
        "sla, promise, promised, guarantee",
        cells.PERCENT,
    ),
    Column("max_paths", cells.number, "maximum paths, most paths, max routes", "k"),
    Column("disjoint", _rule, "disjointness, disjoint rule", "diversity"),
    Column("avoid", cells.members, "exclude, must avoid", repeats=True),
    Column("max_hops", cells.number, "maximum hops, hop limit, max hop count"),
    Column(
        "max_length_km",
        cells.number,
        "max length, maximum length, length limit, max distance, maximum distance",
        "max km",
        cells.KILOMETRES,
    ),
]
_LATENCY = Column(
    "max_latency_ms",
    cells.number,
    "max latency, maximum latency, latency limit, latency target, max delay, maximum delay",
    units=cells.MILLISECONDS,
)
_BANDWIDTH = Column(
    "bandwidth",
    cells.number,
    "bw, required bandwidth",
    "rate, bit rate, speed, capacity, traffic, volume, gbps, bandbreite",
    cells.GIGABITS,
)
_VALUE = Column(
    "value",
    money.amount,
    "revenue, mrc, mrr, price, monthly value, monthly revenue, monthly price, monthly fee, "
    "monthly charge, monthly recurring charge, monthly recurring revenue, order value, "
    "contract value, annual value, annual revenue",
    "worth, fee, wert, umsatz",
    money.UNITS,
    deferred=True,
)

DEMANDS = TableKind(
    "demand",
    [
        _id("demand", "order", "service", "request", "circuit"),
        SOURCE,
        TARGET,
        *(c._replace(hints="protection") if c.key == "disjoint" else c for c in _TERMS),
        _LATENCY._replace(fallbacks="latency, delay"),
        _BANDWIDTH,
        _VALUE,
        Column(
            "minimize", _measure, "minimise", "objective, optimize for, optimise for", deferred=True
        ),
        Column("min_paths", _path_count, "minimum paths, min routes, fewest paths", deferred=True),
        Column(
            "diverse_from",
            _services,
            "diverse to, diverse with, diverse of, disjoint from, disjoint with, diversity from",
            repeats=True,
            deferred=True,
        ),
    ],
    "orders, order book, requests, traffic, traffic matrix, demand matrix",
    "--demand-sheet",
    vague_titles="services",
    never_titles="edges, spans, fibres, fibers, projects",
)
_CIRCUIT = [
    _id("service", "circuit", "demand", "order"),
    SOURCE._replace(required=False, parse=_end),
    TARGET._replace(required=False, parse=_end),
    *_TERMS,
    _LATENCY,
    Column("accepted"),
    _BANDWIDTH._replace(parse=_bandwidth, deferred=True),
    _VALUE,
]
_PATHS = Column(
    "paths",
    aliases="path, route, routes, path a, path b, path c, route a, route b, route c, "
    + _by_role("{}", "{} path", "{} route", "{} nodes"),
    required=True,
    repeats=True,
)
_LINKS = Column("links", aliases=_by_role("{} links"), repeats=True)
CIRCUITS = TableKind("circuit", [*_CIRCUIT, _PATHS, _LINKS], "services", "--circuit-sheet")
CIRCUITS_BY_LINKS = CIRCUITS._replace(columns=[*_CIRCUIT, _LINKS._replace(required=True)])


def keys_of(kind: TableKind) -> list[str]:
    return [column.key for column in kind.columns]
