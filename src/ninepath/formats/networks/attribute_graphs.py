"""Nodes and edges with free attributes, as GML, GraphML, LGF and NetworkX have them.

An attribute is recognised by the same names as a table's column.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.networks.columns import LINKS, NODES
from ninepath.formats.networks.draft import Draft, unique_names
from ninepath.formats.sheets import cells
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableKind
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher, folded, readings_assumed
from ninepath.network import fields
from ninepath.network.records import Record

_LINE_FIGURES = {"availability", "unavailability", "mttf_hours", "length_km"}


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


def draft_of(graph: Graph, columns: Mapping[str, str]) -> Draft:
    """`columns` maps fields to attributes. Its "id" picks the attribute that names the nodes."""
    draft = Draft(name=graph.name.strip(), directed=graph.directed)
    nodes = _Attributes(NODES, graph.vertices, columns, graph.place)
    links = _Attributes(LINKS, graph.edges, columns, graph.place)
    unused = _unused_keys(columns, [*nodes.names, *links.names])
    for key in unused:
        draft.note_unused_mapping(key, columns[key])
    names = _names(graph.vertices, None if "id" in unused else columns.get("id"))
    for vertex in graph.vertices:
        given = {"id": names[vertex.key], **_position(vertex), **nodes.fields(vertex)}
        draft.nodes.append(Record(given, vertex.place))
    ids = [str(edge.id) for edge in graph.edges if edge.id is not None]
    # Many writers number each pair's edges from 0, or fill the attribute with something else.
    has_ids = len(set(ids)) == len(ids) and all(map(str.strip, ids))
    for edge in graph.edges:
        for end in (edge.source, edge.target):
            if names and end not in names:
                raise InputError(
                    f"{edge.place}: no node has the id {end!r:.80}. Add it, or mend it."
                )
        given = {
            "id": str(edge.id) if has_ids and edge.id is not None else None,
            "source": names.get(edge.source, edge.source),
            "target": names.get(edge.target, edge.target),
        }
        draft.links.append(Record(given | links.fields(edge), edge.place))
    draft.warnings += [*nodes.warnings(), *links.warnings()]
    if "weight" in links.names and not links.keys & _LINE_FIGURES and "length_km" not in columns:
        draft.warnings.append(
            f"{graph.place}: the attribute 'weight' is not used. If it is a length in km, give "
            "--column length_km=weight."
        )
    draft.assumptions += links.assumptions()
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
        if len(pair) == 2:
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
        self._place = place
        found = (self._matcher.match(0, name) for name in self.names if isinstance(name, str))
        self._ours = {match.header for match in found if match}
        self._plans: dict[tuple[str, ...], list[Match]] = {}
        self.rate_forms: set[rate_units.Form] = set()
        self.deferred = Deferred()
        self._used: dict[str, Match] = {}
        self.keys = {match.column.key for match in self._matcher.matches(list(self._ours))}

    def fields(self, item: Vertex | Edge) -> dict[str, object]:
        names = tuple(name for name in item.attributes if name in self._ours)
        if names not in self._plans:
            self._plans[names] = self.deferred.settled(self._matcher.matches(names), item.place)
            self._used |= {match.header: match for match in self._plans[names]}
        found: dict[str, object] = {}
        for match in self._plans[names]:
            cell, place = item.attributes[match.header], f"{item.place}: {match.header}"
            parse = partial(_value, cell, match)
            try:
                is_deferred = match.column.deferred
                value = self.deferred.value(match, cell, place, parse) if is_deferred else parse()
            except InputError as error:
                raise InputError(f"{place}: {error}") from None
            if value is not None and match.column.units is cells.GIGABITS:
                self.rate_forms.add(rate_units.form(item.attributes[match.header], match.factor))
            before = found.get(match.column.key)
            if value is not None and before is not None:
                found[match.column.key] = fields.as_list(before) + fields.as_list(value)
            elif value is not None:
                found[match.column.key] = value
        return found

    def warnings(self) -> Iterator[str]:
        for name in self.names[:1000]:
            if isinstance(name, str) and name not in self._used:
                column = self._matcher.resembled(name)
                if column:
                    yield (
                        f"{self._place}: the attribute {name!r:.80} is not used, but looks like "
                        f"'{column.key}'. To use it, give --column '{column.key}={name:.80}'."
                    )

    def assumptions(self) -> Iterator[str]:
        for match in self._used.values():
            if match.column.key not in self.deferred.errors:
                yield from readings_assumed(match, "attribute")
        yield from rate_units.assumptions(self.rate_forms)


def _value(value: object, match: Match) -> object:
    column = match.column
    style = cells.Style(match.factor, column.units)
    is_list = column.repeats or column.key == "wavelengths"
    if value is None or (is_list and isinstance(value, float) and math.isnan(value)):
        return None
    if isinstance(value, str):
        return column.parse(value.strip(), style) if value.strip() else None
    if is_list or (isinstance(value, Iterable) and not column.deferred):
        # Already a list, or one name: the network checks its entries.
        return value
    # As text, so that numbers of every type are taken exactly as they print.
    return column.parse(str(value), style)
