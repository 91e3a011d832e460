"""GraphML, as the Internet Topology Zoo, NetworkX, Gephi and yEd write it."""

from collections.abc import Iterator

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.xml_text import Element
from ninepath.formats.networks.attribute_graphs import Edge, Graph, Vertex
from ninepath.formats.other_tools import yed
from ninepath.formats.other_tools.gml import unescaped


class _Keys:
    """The declared attributes, with their defaults."""

    def __init__(self, root: Element, place: str) -> None:
        self._place = place
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, object]] = {"node": {}, "edge": {}, "graph": {}}
        self._copied = 0
        for key in root.all("key"):
            name = self._names[key.get("id", "")] = key.get("attr.name") or key.get("id", "")
            if default := key.text_at("default"):
                for tag, defaults in self._defaults.items():
                    if key.get("for", "all") in (tag, "all"):
                        defaults[name] = default

    def of(self, element: Element) -> dict[str, object]:
        found = dict(self._defaults[element.tag])
        self._copied += len(found)
        if self._copied > limits.MOST_ALIASED:
            raise InputError(
                f"{self._place}: the keys' defaults stand for more than the limit of "
                f"{limits.MOST_ALIASED:,} values. Remove the keys that are not needed."
            )
        for data in element.all("data"):
            key = data.get("key", "")
            # The Zoo escapes its text twice.
            if data.text or not data.children:
                found[self._names.get(key, key)] = unescaped(data.text)
            for shape in data.children:
                found |= _drawing(shape)
        return found


def _drawing(shape: Element) -> dict[str, object]:
    """yEd keeps a node's label and position in its shape."""
    found: dict[str, object] = {}
    if label := shape.text_at("NodeLabel"):
        found["label"] = label
    for geometry in shape.all("Geometry"):
        found |= {key: geometry.get(key) for key in "xy"}
    return found


def _arrows(edge: Element) -> yed.Arrows:
    for data in edge.all("data"):
        for drawn in (arrows for shape in data.children for arrows in shape.all("Arrows")):
            return drawn.get("source", "none") != "none", drawn.get("target", "none") != "none"
    return yed.ONWARD


def read(root: Element, place: str) -> Graph:
    graphs = list(root.all("graph"))
    if len(graphs) != 1:
        raise InputError(f"{place}: it holds {len(graphs)} graphs. Keep one network a file.")
    keys = _Keys(root, place)
    default = "true" if graphs[0].get("edgedefault") == "directed" else "false"
    vertices, edges, arrows, ways = [], [], [], set()
    for element in _members(graphs[0]):
        where = f"{place}, line {element.line}"
        if element.tag == "hyperedge":
            raise InputError(f"{where}: a hyperedge is no link. Make it a node with edges.")
        given = keys.of(element)
        if element.tag == "node":
            label = given.get("label") or given.get("name") or ""
            vertices.append(Vertex(_required(element, "id", where), str(label), given, where))
            continue
        ends = _required(element, "source", where), _required(element, "target", where)
        edges.append(Edge(given.get("id") or element.get("id"), *ends, given, where))
        arrows.append(_arrows(element))
        ways.add(element.get("directed", default) in ("true", "1"))
        if len(ways) > 1:
            raise InputError(f"{where}: directed and undirected edges are mixed. Use one kind.")
    about = keys.of(graphs[0])
    name = next((about[key] for key in ("label", "name", "Network") if key in about), "")
    return yed.as_drawn(Graph(vertices, edges, place, str(name), True in ways), arrows)


def _members(graph: Element) -> Iterator[Element]:
    """The nodes and edges, with those of the graphs that are nested in nodes."""
    for element in graph.children:
        if element.tag in ("node", "edge", "hyperedge"):
            yield element
            for inner in element.all("graph"):
                yield from _members(inner)


def _required(element: Element, name: str, place: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f"{place}: the {element.tag} has no '{name}'. Add it.")
    return value
