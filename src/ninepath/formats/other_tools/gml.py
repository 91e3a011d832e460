"""GML, as the Internet Topology Zoo, NetworkX, igraph and yEd write it."""

import html
import re
from collections.abc import Iterator

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.networks.attribute_graphs import Edge, Graph, Vertex
from ninepath.formats.other_tools import yed

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{2,8});")
# How NetworkX tells a list of one from a lone value.
_LIST_MARK = "_networkx_list_start"


class _Block(list[tuple[str, "str | _Block"]]):
    __slots__ = ("line",)
    line: int

    def blocks(self, key: str) -> Iterator["_Block"]:
        return (value for name, value in self if isinstance(value, _Block) and name.lower() == key)

    def values(self) -> dict[str, object]:
        """The plain values. A repeated key makes a list."""
        lists: dict[str, list[str]] = {}
        for key, value in self:
            if isinstance(value, str) and value not in ("[]", "()"):
                lists.setdefault(key, []).append(value)
        return {
            key: values[0] if len(values) == 1 else [v for v in values if v != _LIST_MARK]
            for key, values in lists.items()
            if values != [_LIST_MARK]
        }


def unescaped(text: str) -> str:
    """With whole entities replaced, and the & of "AT&T" left alone."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def read(source: Source) -> Graph:
    whole = _parse(source.text(), source.name)
    graphs = list(whole.blocks("graph"))
    if len(graphs) != 1:
        raise InputError(f"{source.name}: it holds {len(graphs)} graphs. Keep one network a file.")
    vertices, edges = [], []
    for block in graphs[0].blocks("node"):
        place = f"{source.name}, line {block.line}"
        drawn = next(block.blocks("graphics"), _Block()).values()
        given = {key: drawn[key] for key in "xy" if key in drawn} | block.values()
        label = given.get("label", given.get("name", ""))
        vertices.append(Vertex(_required(given, "id", place), str(label), given, place))
    for block in graphs[0].blocks("edge"):
        place, given = f"{source.name}, line {block.line}", block.values()
        ends = _required(given, "source", place), _required(given, "target", place)
        edges.append(Edge(given.get("id"), *ends, given, place))
    about = graphs[0].values()
    name = next((about[key] for key in ("label", "name", "Network") if key in about), "")
    graph = Graph(vertices, edges, source.name, str(name), about.get("directed") in ("1", "true"))
    if "yFiles" not in str(whole.values().get("Creator")):
        return graph
    return yed.as_drawn(graph, list(map(_arrows, graphs[0].blocks("edge"))))


def _arrows(edge: _Block) -> yed.Arrows:
    drawn = next(edge.blocks("graphics"), None)
    if drawn is None:
        return yed.ONWARD
    style = drawn.values()
    return (
        style.get("sourceArrow", "none") != "none" or style.get("arrow") in ("first", "both"),
        style.get("targetArrow", "none") != "none" or style.get("arrow") in ("last", "both"),
    )


def _required(given: dict[str, object], key: str, place: str) -> str:
    value = given.get(key)
    if not isinstance(value, str):
        raise InputError(f"{place}: '{key}' is {'repeated' if value else 'missing'}. Give it once.")
    return value


def _parse(text: str, place: str) -> _Block:
    opened = [_Block()]
    key = None
    line, counted_to = 1, 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(opened) > 1:
            opened.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token
        elif key is None or token in ("]", '"'):
            line += text.count("\n", counted_to, match.start())
            expected = f"a value for {key!r:.40}" if key else "a key"
            raise InputError(
                f"{place}, line {line}: not valid GML: expected {expected}, not {token!r:.40}. "
                "Check the quotes and brackets."
            )
        elif token == "[":
            line += text.count("\n", counted_to, match.start())
            counted_to, block = match.start(), _Block()
            block.line = line
            opened[-1].append((key, block))
            opened.append(block)
            key = None
            if len(opened) > limits.MOST_DEPTH:
                raise limits.too_deep(place)
        else:
            opened[-1].append((key, unescaped(token[1:-1]) if token[0] == '"' else token))
            key = None
    if len(opened) > 1:
        raise InputError(
            f"{place}, line {opened[-1].line}: this '[' is never closed. Is the file cut short?"
        )
    return opened[0]
