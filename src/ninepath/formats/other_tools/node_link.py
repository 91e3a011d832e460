"""NetworkX's node-link JSON."""

from collections.abc import Iterator, Mapping
from typing import Any

from ninepath.errors import InputError
from ninepath.formats.files.syntax import Null
from ninepath.formats.networks import network_file
from ninepath.formats.networks.attribute_graphs import Edge, Graph, Vertex, draft_of
from ninepath.formats.networks.draft import Draft


def read(content: Mapping[str, object], place: str, columns: Mapping[str, str]) -> Draft:
    if ("links" in content) == ("edges" in content):
        raise InputError(f"{place}: node-link JSON needs one list, called 'links' or 'edges'.")
    vertices = [
        Vertex(_key(given, "id", where), "", given, where)
        for given, where in _entries(content, "nodes", place)
        if not _is_nan(given.get("id"))
    ]
    edges = [
        Edge(
            given.get("id"),
            _key(given, "source", where),
            _key(given, "target", where),
            given,
            where,
        )
        for given, where in _entries(content, "links" if "links" in content else "edges", place)
    ]
    directed = network_file.truth(content.get("directed", False), f"{place}: directed")
    about = content.get("graph")
    graph = Graph(vertices, _by_id(edges, vertices), place, directed=directed)
    return with_graph_attributes(graph, about if isinstance(about, dict) else {}, columns)


def with_graph_attributes(
    graph: Graph, about: Mapping[str, object], columns: Mapping[str, str]
) -> Draft:
    """The draft, with the groups, spans and options that `to_networkx` keeps on the graph."""
    draft = draft_of(graph._replace(name=str(about.get("name") or "")), columns)
    ours = {key: about[key] for key in ("risks", "spans", "defaults") if key in about}
    extra = network_file.read({"format": network_file.FORMAT, "links": [], **ours}, graph.place)
    draft.risks, draft.spans, draft.defaults = extra.risks, extra.spans, extra.defaults
    return draft


def _entries(content: Mapping[str, object], key: str, place: str) -> Iterator[tuple[Any, str]]:
    entries = content.get(key, [])
    if not isinstance(entries, list):
        raise InputError(f"{place}: '{key}' must be a list, not {entries!r:.80}.")
    for number, entry in enumerate(entries, 1):
        where = f"{place}, {key[:-1]} {number}"
        if not isinstance(entry, dict):
            raise InputError(f"{where}: expected its fields by name, not {entry!r:.80}.")
        yield entry, where


def _is_nan(value: object) -> bool:
    """The bare word, which Python writes for a gap in a data frame."""
    return isinstance(value, Null) and value == "NaN"


def _key(given: Mapping[str, object], name: str, place: str) -> str:
    value = given.get(name)
    if name != "id" and name in given and (value is None or _is_nan(value)):
        return ""
    if value is None:
        raise InputError(f"{place}: '{name}' is missing.")
    if isinstance(value, list):
        return f"({', '.join(map(str, value))})"
    if not isinstance(value, str):
        raise InputError(f"{place}: {name}: {value!r:.80} is not a name. Write it as text.")
    return value.strip()


def _by_id(edges: list[Edge], vertices: list[Vertex]) -> list[Edge]:
    """NetworkX 1 and D3 give an edge's ends by their position in the list of nodes."""
    ends = {end for edge in edges for end in (edge.source, edge.target)}
    keys = {str(position): vertex.key for position, vertex in enumerate(vertices)}
    if ends <= keys.keys() and ends.isdisjoint(keys.values()):
        return [e._replace(source=keys[e.source], target=keys[e.target]) for e in edges]
    return edges
