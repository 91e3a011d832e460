"""LEMON's graph format, with the `@srlgs` section of the regional-failure data sets."""

import re
from collections.abc import Iterator, Mapping

from ninepath.errors import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.networks.attribute_graphs import Edge, Graph, Vertex, draft_of
from ninepath.formats.networks.draft import Draft
from ninepath.network import fields
from ninepath.network.records import Record

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\([^()]*\)|\S+)')
_PAIR = re.compile(r"\(\s*([^\s,]+)\s*,\s*([^\s,]+)\s*\)")

_Lines = list[tuple[list[str], str]]
"""Each line's words, and its place."""


def read(source: Source, columns: Mapping[str, str]) -> Draft:
    sections = _sections(source)
    if ("edges" in sections) == ("arcs" in sections):
        raise InputError(f"{source.name}: an LGF file needs one section of @edges or of @arcs.")
    vertices = list(_vertices(sections.get("nodes", [])))
    edges = list(_edges(sections.get("edges", sections.get("arcs", []))))
    draft = draft_of(Graph(vertices, edges, source.name, directed="arcs" in sections), columns)
    _add_groups(draft, sections.get("srlgs", []))
    return draft


def _sections(source: Source) -> dict[str, _Lines]:
    sections: dict[str, _Lines] = {}
    lines: _Lines = []
    for number, line in enumerate(map(str.strip, source.text().split("\n")), 1):
        place = f"{source.name}, line {number}"
        if line.startswith("@"):
            name = line.split()[0][1:].lower()
            if name in sections and name in ("nodes", "edges", "arcs", "srlgs"):
                raise InputError(f"{place}: a second @{name} section. Keep one network a file.")
            lines = sections[name] = []
        elif line and not line.startswith("#"):
            words = [bare or re.sub(r"\\(.)", r"\1", text) for text, bare in _TOKEN.findall(line)]
            lines.append((words, place))
    return sections


def _values(header: list[str], words: list[str], place: str) -> dict[str, object]:
    if len(words) != len(header):
        raise InputError(
            f"{place}: expected a value for each of {' '.join(header)!r:.80}, but found "
            f"{len(words)}. Put quotes round a value that holds a space."
        )
    return dict(zip(header, words, strict=True))


def _vertices(lines: _Lines) -> Iterator[Vertex]:
    if lines and "label" not in lines[0][0]:
        raise InputError(
            f"{lines[0][1]}: the @nodes section must begin with a header with 'label'."
        )
    for words, place in lines[1:]:
        given = _values(lines[0][0], words, place)
        for key in ("coords", "coordinates", "coord"):
            if pair := _PAIR.fullmatch(str(given.pop(key, ""))):
                given["pos"] = pair.groups()
        yield Vertex(str(given["label"]), "", given, place)


def _edges(lines: _Lines) -> Iterator[Edge]:
    header = [name for name in lines[0][0] if name != "-"] if lines else []
    for words, place in lines[1:]:
        given = _values(["<source>", "<target>", *header], words, place)
        ends = str(given.pop("<source>")), str(given.pop("<target>"))
        yield Edge(given.get("label"), *ends, given, place)


def _add_groups(draft: Draft, lines: _Lines) -> None:
    groups: dict[object, list[object]] = {
        link.fields["id"]: fields.as_list(link.fields.get("risks", ())) for link in draft.links
    }
    for number, (labels, place) in enumerate(lines, 1):
        for label in labels:
            if label not in groups:
                raise InputError(
                    f"{place}: {label!r:.80} is not the label of one edge. A line of @srlgs lists "
                    "labels, and nothing else."
                )
            groups[label].append(f"srlg-{number}")
        draft.risks.append(Record({"id": f"srlg-{number}"}, place))
    if lines:
        draft.links = [
            Record({**given, "risks": groups[given["id"]]}, place) for given, place in draft.links
        ]
