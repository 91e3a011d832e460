"""Nodes and edges with free attributes, as GML, GraphML, LGF and NetworkX have them.

An attribute is recognised by the same names as a table's column.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ninepath.errors import InputError, counted, listing
from ninepath.formats.networks import repeats
from ninepath.formats.networks.columns import LINKS, NODES
from ninepath.formats.networks.draft import LABELS, STATUS, Draft, unique_names
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.tables import amounts, rate_units, unit_columns
from ninepath.formats.tables.book import TableKind
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher, folded, readings_assumed, unread_names
from ninepath.network import fields
from ninepath.network.records import Record, running

_LINE_FIGURES = {"availability", "unavailability", "mttf_hours", "length_km"}
_STRUCTURE = ("id", "key", "source", "target", "label", "name", "pos")
_ZOO_UNITS = {"LinkSpeedRaw": "bps"}


class Vertex(NamedTuple):
    key: str
    """What the file's edges call it."""
    label: str
    """What users call it, if that is something else."""
    attributes: Mapping[str, object]
    place: str


class Edge(NamedTuple):
    id: object
    source: str
    target: str
    attributes: Mapping[str, object]
    place: str


class Graph(NamedTuple):
    vertices: Sequence[Vertex]
    edges: Sequence[Edge]
    place: str
    name: str = ""
    directed: bool = False
    assumptions: Sequence[str] = ()


def draft_of(graph: Graph, columns: Mapping[str, str]) -> Draft:
    """`columns` maps fields to attributes. Its "id" picks the attribute that names the nodes."""
    draft = Draft(name=graph.name.strip(), directed=graph.directed, has_ordered_ends=False)
    draft.says_undirected = not graph.directed
    draft.assumptions += graph.assumptions
    nodes = _Attributes(NODES, graph.vertices, columns, graph.place)
    links = _Attributes(LINKS, graph.edges, columns, graph.place)
    unused = _unused_keys(columns, [*nodes.names, *links.names])
    for key in unused:
        draft.note_unused_mapping(key, columns[key])
    names = _names(graph.vertices, None if "id" in unused else columns.get("id"))
    for vertex in graph.vertices:
        given = {"id": names[vertex.key], **_position(vertex), **nodes.fields(vertex)}
        draft.nodes.append(Record(given, vertex.place))
    _add_links(draft, graph.edges, names, links)
    draft.warnings += [*nodes.warnings(), *links.warnings()]
    if "weight" in links.names and not links.keys & _LINE_FIGURES and "length_km" not in columns:
        draft.warnings.append(
            f"{graph.place}: the attribute 'weight' is not used. If it is a length in km, give "
            "--column length_km=weight."
        )
    draft.assumptions += [*links.assumptions(), *nodes.assumptions()]
    draft.capacity_forms |= links.rate_forms
    draft.leave_unread(links.deferred)
    costs = [cost for link in draft.links if isinstance(cost := link.fields.get("cost"), Decimal)]
    if (
        costs
        and "cost" in links.names
        and "cost" not in columns
        and all(c == int(c) for c in costs)
    ):
        draft.assumptions.append(
            "The attribute 'cost' is read as a price. If it is a routing metric, leave it out with "
            "--column cost=."
        )
    return draft


def _add_links(
    draft: Draft, edges: Sequence[Edge], names: Mapping[str, str], attributes: "_Attributes"
) -> None:
    ids = [None if e.id is None or gaps.is_missing(e.id) else str(e.id) for e in edges]
    stated = [name for name in ids if name is not None]
    # Many writers number each pair's edges from 0, or fill the attribute with something else.
    has_ids = len(set(stated)) == len(stated) and all(map(str.strip, stated))
    for at, (edge, name) in enumerate(zip(edges, ids, strict=True)):
        ends = [names.get(end, end) for end in (edge.source, edge.target)]
        given: dict[str, object] = dict(zip(("source", "target"), ends, strict=True))
        if not (edge.source and edge.target) and "" not in names:
            draft.skipped.add(at)
        elif unknown := [end for end in (edge.source, edge.target) if names and end not in names]:
            raise InputError(
                f"{edge.place}: no node has the id {unknown[0]!r:.80}. Add it, or mend it."
                f"{running('link', *ends)}"
            )
        else:
            try:
                given |= attributes.fields(edge)
            except InputError as error:
                raise InputError(f"{error}{running('link', *ends)}") from None
        if name and not has_ids:
            given[LABELS] = [("id", name), *fields.as_list(given.get(LABELS, []))]
        draft.links.append(Record({"id": name if has_ids else None, **given}, edge.place))
    if draft.skipped:
        places = listing(edges[at].place for at in sorted(draft.skipped))
        draft.warnings.append(
            f"Skipped {counted(len(draft.skipped), 'edge')} with an end missing: {places}."
        )


def _unused_keys(columns: Mapping[str, str], attributes: Sequence[str]) -> list[str]:
    known = {folded(str(name)) for name in (*attributes, "")}
    return [key for key, header in columns.items() if folded(header) not in known]


def _names(vertices: Sequence[Vertex], attribute: str | None) -> dict[str, str]:
    places: dict[str, str] = {}
    for vertex in vertices:
        if vertex.key in places:
            raise InputError(
                f"{vertex.place}: the node id {vertex.key!r:.80} is already used "
                f"({places[vertex.key]}). Give each node its own."
            )
        places[vertex.key] = vertex.place
    labels = [
        str(v.attributes.get(attribute, "")) if attribute is not None else v.label for v in vertices
    ]
    return dict(zip(places, unique_names(labels, list(places)), strict=True))


def _position(vertex: Vertex) -> dict[str, object]:
    """A `pos` may come from a layout, so it is never taken for a place on the earth."""
    position = vertex.attributes.get("pos")
    if isinstance(position, Iterable) and not isinstance(position, str | Mapping):
        pair = list(position)
        if len(pair) == 2 and not any(map(gaps.is_missing, pair)):
            return {"x": pair[0], "y": pair[1]}
    return {}


class _Attributes:
    """Reads our fields from the attributes of all nodes, or of all edges."""

    def __init__(
        self,
        kind: TableKind,
        items: Sequence[Vertex] | Sequence[Edge],
        columns: Mapping[str, str],
        place: str,
    ) -> None:
        self.names = list(dict.fromkeys(name for item in items for name in item.attributes))
        wanted = [c for c in kind.columns if c.key not in ("id", "source", "target")]
        self._matcher = Matcher(wanted, columns)
        self._kind, self._place, self._items = kind, place, items
        texts = [name for name in self.names if isinstance(name, str)]
        found = [match for pair in enumerate(texts) if (match := self._matcher.match(*pair))]

        def values(at: int) -> Iterator[object]:
            return (item.attributes.get(texts[at]) for item in items)

        pairs = unit_columns.paired(found, texts, self._matcher, values)
        self._qualifiers = {
            texts[at]: [texts[other] for other in others]
            for at, others in amounts.qualifiers(found, texts, values).items()
        }
        self._units = {texts[at]: texts[unit] for at, unit in pairs.items()}
        self._ours = {match.header for match in found}
        # An edge's label is often its speed or its make.
        self._labels = [
            n for n in texts if kind is LINKS and n not in _STRUCTURE and repeats.is_label(n)
        ]
        self._plans: dict[tuple[str, ...], list[Match]] = {}
        self.rate_forms: set[rate_units.Form] = set()
        self.deferred = Deferred()
        self._used: dict[str, Match] = {}
        self._naming = {*_STRUCTURE, columns.get("id")}
        self.keys = {match.column.key for match in self._matcher.matches(list(self._ours))}

    def fields(self, item: Vertex | Edge) -> dict[str, object]:
        names = tuple(name for name in item.attributes if name in self._ours)
        if names not in self._plans:
            matches = self.deferred.settled(self._matcher.matches(names), item.place)
            self._plans[names] = [
                m._replace(unit=_ZOO_UNITS.get(m.header, m.unit)) for m in matches
            ]
            self._used |= {match.header: match for match in self._plans[names]}
        found: dict[str, object] = {}
        for match in self._plans[names]:
            key, value = match.column.key, self._value(item, match)
            if value is not None:
                found[key] = (
                    fields.as_list(found[key]) + fields.as_list(value) if key in found else value
                )
        statuses = [match.header for match in self._plans[names] if match.column.key == "status"]
        for note, headers in ((STATUS, statuses), (LABELS, self._labels)):
            given = ((header, item.attributes.get(header)) for header in headers)
            if pairs := [
                (h, str(v)) for h, v in given if v is not None and str(v) not in gaps.NO_VALUE
            ]:
                found[note] = pairs
        return found

    def _value(self, item: Vertex | Edge, match: Match) -> object:
        cell, place = item.attributes[match.header], f"{item.place}: {match.header}"

        def parse() -> object:
            unit = item.attributes.get(self._units.get(match.header, ""))
            measured = unit_columns.with_unit(match, unit)
            value = _parsed(cell, measured)
            if value is not None and match.column.units is cells.GIGABITS:
                self.rate_forms.add(rate_units.form(cell, measured.factor))
            return value

        if cell is None or gaps.is_missing(cell) or match.column.key == "status":
            return None
        if match.column.deferred:
            named = [(n, item.attributes.get(n)) for n in self._qualifiers.get(match.header, ())]
            return self.deferred.value(match, cell, place, parse, amounts.Beside(columns=named))
        try:
            return parse()
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def _unread(self) -> list[object]:
        units = {unit for name, unit in self._units.items() if name in self._used}
        return [name for name in self.names if name not in self._used and name not in units]

    def warnings(self) -> Iterator[str]:
        heeded = {name for names in self._qualifiers.values() for name in names}
        for name in self._unread()[:1000]:
            is_free = isinstance(name, str) and name not in heeded
            column = self._matcher.resembled(str(name)) if is_free else None
            if column and column.key not in self.deferred.errors:
                yield (
                    f"{self._place}: the attribute {name!r:.80} is not used, but looks like "
                    f"'{column.key}'. To use it, give --column '{column.key}={name!s:.80}'."
                )

    def assumptions(self) -> Iterator[str]:
        for name, match in self._used.items():
            if match.column.key not in self.deferred.errors:
                values = (item.attributes.get(name) for item in self._items)
                yield from readings_assumed(
                    match, "attribute", values, has_unit=name in self._units
                )
        yield from rate_units.assumptions(self.rate_forms)
        unread = (name for name in self._unread() if name not in self._naming)
        yield from unread_names(self._kind.noun, "attribute", unread)


def _parsed(value: object, match: Match) -> object:
    column = match.column
    style = cells.Style(match.factor, column.units)
    is_list = column.repeats or column.key == "wavelengths"
    if column.parse is money.amount and (mark := money.evident_mark(value)):
        style = style._replace(decimal_mark=lambda _: mark)
    if isinstance(value, str):
        return column.parse(value.strip(), style) if value.strip() else None
    if is_list or (isinstance(value, Iterable) and not column.deferred):
        # Already a list, or one name: the network checks its entries.
        return value
    # As text, so that numbers of every type are taken exactly as they print.
    return column.parse(str(value), style)
