"""To and from NetworkX graphs."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import msgspec

from ninepath import extras
from ninepath.errors import InputError
from ninepath.formats import reading
from ninepath.formats.networks import settling
from ninepath.formats.networks.attribute_graphs import Edge, Graph, Vertex
from ninepath.formats.networks.in_service import InService
from ninepath.formats.other_tools import node_link
from ninepath.formats.sheets import gaps
from ninepath.network.model import Network, check_is_network, defaults_of

if TYPE_CHECKING:
    import networkx

# A graph keeps neither the order of its edges nor, if undirected, which end came first.
_ORDER = "link_sources"


def from_networkx(
    graph: "networkx.Graph[Any]",
    *,
    columns: Mapping[str, str] | None = None,
    include_status: Iterable[str] = (),
    link_availability: float | str | None = None,
    risk_availability: float | str | None = None,
    cuts_per_1000km: float | str | None = None,
    repair_hours: float | str | None = None,
) -> Network:
    """A Network from a Graph, DiGraph, MultiGraph or MultiDiGraph. Nodes are named by `str`.

    Attributes are recognised as a table's headers are, and `columns` maps others, as in
    `{"length_km": "weight"}`. The graph's own `risks` and `spans` may list those items, as the
    network file does. The other options are those of `read`.
    """
    if not all(hasattr(graph, name) for name in ("is_multigraph", "nodes", "edges", "graph")):
        raise InputError(f"{graph!r:.80} is not a NetworkX graph.")
    nodes = [(n, data) for n, data in graph.nodes(data=True) if _text(n)]
    vertices = [Vertex(str(n), "", data, f"node {n!r}") for n, data in nodes]
    found = Graph(vertices, _edges(graph), "the graph", directed=graph.is_directed())
    draft = node_link.with_graph_attributes(found, graph.graph, reading.checked_columns(columns))
    figures = {
        "link_availability": link_availability,
        "risk_availability": risk_availability,
        "cuts_per_1000km": cuts_per_1000km,
        "repair_hours": repair_hours,
    }
    settling.settle(draft, InService(include_status), seeks_mirrors=False)
    return reading.finished(draft, figures)


def _text(node: object) -> str:
    """Empty for the NaN that a data frame has in place of a missing end."""
    return "" if not isinstance(node, str) and gaps.is_missing(node) else str(node)


def _edges(graph: Any) -> list[Edge]:
    sources = graph.graph.get(_ORDER, {})
    edges = []
    view = graph.edges(data=True, keys=True) if graph.is_multigraph() else graph.edges(data=True)
    for one, other, *key, data in view:
        name = data.get("id", key[0] if key and isinstance(key[0], str) else None)
        if not graph.is_directed() and sources.get(str(name)) == other:
            one, other = other, one
        edges.append(Edge(name, _text(one), _text(other), data, f"edge {(one, other, *key)!r}"))
    order = {name: position for position, name in enumerate(sources)}
    return sorted(edges, key=lambda edge: order.get(str(edge.id), len(order)))


def to_networkx(network: Network) -> "networkx.MultiGraph[str]":
    """A MultiGraph, or a MultiDiGraph, whose edge keys are the links' ids.

    Nodes and edges have the fields of the network file as attributes. Groups, spans and figure
    options are attributes of the graph, so that `from_networkx` gives the same network back.
    """
    check_is_network(network)
    extras.require("networkx", "networkx", "to_networkx")
    import networkx

    graph: networkx.MultiGraph[str] = (
        networkx.MultiDiGraph() if network.directed else networkx.MultiGraph()
    )
    about = {
        "name": network.name,
        "risks": list(map(_fields, network.risks)),
        "spans": list(map(_fields, network.spans)),
        "defaults": _fields(defaults_of(network)),
        _ORDER: {link.id: link.source for link in network.links},
    }
    graph.graph.update((key, value) for key, value in about.items() if value)
    for node in map(_fields, network.nodes):
        graph.add_node(node.pop("id"), **node)
    for link in map(_fields, network.links):
        graph.add_edge(link.pop("source"), link.pop("target"), key=link["id"], **link)
    return graph


def _fields(item: msgspec.Struct) -> dict[str, Any]:
    given = msgspec.to_builtins(item)
    return {key: list(value) if isinstance(value, tuple) else value for key, value in given.items()}
