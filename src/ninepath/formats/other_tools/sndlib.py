"""SNDlib's native text and XML: the network, and the demands that come with it."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import normalize

from ninepath.errors import InputError
from ninepath.formats.files import xml_text
from ninepath.formats.files.source import Source
from ninepath.formats.files.syntax import Syntax
from ninepath.formats.networks import mirror_links
from ninepath.formats.networks.draft import Draft
from ninepath.formats.networks.positions import Meaning, Point, placed_nodes
from ninepath.formats.sheets import gaps
from ninepath.network.records import Record, running
from ninepath.numbers import to_decimal

_SECTION = re.compile(r"([A-Z_]+)\s*\(\s*(\))?")
_NODE = re.compile(r"([^\s()]+)(?:\s*\(\s*(?:([^\s(),]+)[\s,]+([^\s(),]+)\s*)?\))?")
_PAIR = re.compile(r"([^\s()]+)\s*\(\s*([^\s()]+)\s+([^\s()]+)\s*\)(.*)")
_MEANINGS: dict[str | None, Meaning] = {"geographical": "degrees", "pixel": "drawing"}
_FORMS = {
    "NODES": "name ( longitude latitude )",
    "LINKS": "id ( source target ) capacity ...",
    "DEMANDS": "id ( source target ) unit value length",
}


class _Line(NamedTuple):
    section: str
    parts: re.Match[str]
    place: str


def demands(source: Source, syntax: Syntax) -> Iterator[Record] | None:
    """The demands of an SNDlib file, or None if the file is in another format.

    Each has `id`, `source`, `target` and `bandwidth`, as unchecked text, and `max_hops` where the
    file limits the path's length. The text format is streamed.
    """
    if syntax == "sndlib":
        return _text_demands(source)
    if syntax == "xml" and is_sndlib(root := xml_text.parse(source.text(), source.name)):
        return _xml_demands(root, source.name)
    return None


def is_sndlib(root: xml_text.Element) -> bool:
    return any(child.tag in ("networkStructure", "demands") for child in root.children)


def read_text(source: Source) -> Draft:
    points, links = [], []
    for section, parts, place in _lines(source):
        if section == "NODES":
            points.append(Point(parts[1], parts[2], parts[3], place))
        elif section == "LINKS":
            capacity = next(iter(parts[4].partition("(")[0].split()), None)
            links.append(_link((parts[1], parts[2], parts[3]), capacity, place))
    name = re.search(r"^# network (.+)", source.opening, re.MULTILINE)
    draft = Draft(name=name[1].strip() if name else "")
    draft.nodes = placed_nodes(points, "guess", draft)
    return _with_links(draft, links, source.name)


def read_xml(root: xml_text.Element, place: str) -> Draft:
    draft, links = Draft(), []
    for nodes in root.all("networkStructure", "nodes"):
        points = [
            Point(
                node.get("id", ""),
                node.text_at("coordinates", "x"),
                node.text_at("coordinates", "y"),
                f"{place}, line {node.line}",
            )
            for node in nodes.all("node")
        ]
        draft.nodes += placed_nodes(
            points, _MEANINGS.get(nodes.get("coordinatesType"), "guess"), draft
        )
    for link in root.all("networkStructure", "links", "link"):
        names = link.get("id"), link.text_at("source"), link.text_at("target")
        capacity = link.text_at("preInstalledModule", "capacity")
        links.append(_link(names, capacity, f"{place}, line {link.line}"))
    return _with_links(draft, links, place)


def _lines(source: Source) -> Iterator[_Line]:
    section, depth = "", 0
    for number, whole in enumerate(source.lines(), 1):
        line = re.split(r"(?:^|\s)#", whole, maxsplit=1)[0].strip()
        place = f"{source.name}, line {number}"
        if not line or line.startswith("?"):
            continue
        if not section:
            start = _SECTION.fullmatch(line)
            if not start:
                raise InputError(f"{place}: expected a section, such as 'LINKS (': {line!r:.80}.")
            section, depth = "" if start[2] else start[1], 1
        elif section in _FORMS and line != ")":
            parts = (_NODE if section == "NODES" else _PAIR).fullmatch(line)
            if not parts:
                raise InputError(f"{place}: expected '{_FORMS[section]}', not {line!r:.80}.")
            yield _Line(section, parts, place)
        else:
            depth += line.count("(") - line.count(")")
            section = section if depth > 0 else ""
    if section:
        raise InputError(f"{source.name}: the section {section} never ends. Is the file cut short?")


def _link(names: tuple[str | None, ...], capacity: str | None, place: str) -> Record:
    found: dict[str, object] = dict(zip(("id", "source", "target"), names, strict=True))
    try:
        # An installed capacity of 0 means that none is stated.
        if not (gaps.is_endless(capacity) or gaps.is_missing(capacity)):
            found["capacity"] = to_decimal(capacity or 0) or None
    except InputError as error:
        raise InputError(f"{place}: capacity: {error}{running('link', *names[1:])}") from None
    return Record(found, place)


def _with_links(draft: Draft, links: list[Record], place: str) -> Draft:
    if not links:
        raise InputError(f"{place}: this SNDlib file has no links. Give the network's own file.")
    known = {normalize("NFC", str(node.fields["id"])): node.fields["id"] for node in draft.nodes}
    for given, where in links:
        ends = {end: known.get(normalize("NFC", str(given[end]))) for end in ("source", "target")}
        for end, node in ends.items():
            if node is None:
                raise InputError(
                    f"{where}: the {end} {given[end]!r:.80} is not among the nodes."
                    f"{running('link', given['source'], given['target'])}"
                )
        draft.links.append(Record({**given, **ends}, where))
    pairs = mirror_links.mirror_pairs(draft.links)
    draft.lists_arcs = bool(pairs) and not mirror_links.one_way(draft.links, pairs)
    draft.says_undirected = not pairs
    return draft


def _demand(names: tuple[str | None, ...], value: str | None, hops: str | None, at: str) -> Record:
    found = dict(zip(("id", "source", "target", "bandwidth"), (*names, value), strict=True))
    if hops and hops.upper() != "UNLIMITED":
        found["max_hops"] = hops
    return Record(found, at)


def _text_demands(source: Source) -> Iterator[Record]:
    for section, parts, place in _lines(source):
        if section == "DEMANDS":
            numbers = dict(enumerate(parts[4].split()))
            yield _demand((parts[1], parts[2], parts[3]), numbers.get(1), numbers.get(2), place)


def _xml_demands(root: xml_text.Element, place: str) -> Iterator[Record]:
    for demand in root.all("demands", "demand"):
        names = demand.get("id"), demand.text_at("source"), demand.text_at("target")
        value, hops = demand.text_at("demandValue"), demand.text_at("maxPathLength")
        yield _demand(names, value, hops, f"{place}, line {demand.line}")
