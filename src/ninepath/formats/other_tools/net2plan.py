"""Net2Plan's .n2p files, versions 1 to 6.

The links are those of the top layer. The links that carry them, at the bottom, are the spans.
"""

from collections.abc import Iterator
from decimal import Decimal

from ninepath.errors import InputError, counted, listing
from ninepath.formats.files.xml_text import Element
from ninepath.formats.networks import mirror_links
from ninepath.formats.networks.draft import MIRROR, Draft, unique_names, without_gaps
from ninepath.formats.networks.positions import Point, placed_nodes
from ninepath.formats.other_tools.net2plan_layers import Key, Layers, ends
from ninepath.formats.sheets import cells, gaps
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.headers import folded
from ninepath.network import fields
from ninepath.network.records import Record, running


def is_net2plan(root: Element) -> bool:
    tags = {child.tag for child in root.children}
    return root.tag == "network" and bool(tags & {"layer", "physicalTopology"})


def read(root: Element, place: str) -> Draft:
    draft = Draft(name=root.get("name", "").strip(), declares_groups=True, lists_arcs=True)
    virtual = _virtual_nodes(root, draft)
    names = _add_nodes(root, place, virtual, draft)
    layers = Layers(root, place, virtual, draft.warnings)
    lines = _Lines(layers, names, place)
    draft.risks = list(lines.groups(root, draft.warnings))
    arcs = [lines.record(key) for key in layers.fibres]
    pairs = mirror_links.mirror_pairs(arcs)
    span_of = {
        key: str(arcs[min(position, pairs.get(position, position))].fields["id"])
        for position, key in enumerate(layers.fibres)
    }
    draft.spans = mirror_links.merged(arcs, pairs, draft.warnings)
    for key in layers.top:
        given, where = lines.record(key)
        carriers = layers.carriers(key)
        over = [span_of[other] for other in carriers if other in span_of]
        between = [name for other in carriers if other not in span_of for name in lines.of(other)]
        risks = [*lines.of(key), *between]
        draft.links.append(Record({**given, "over": over, "risks": risks}, where))
    _note_capacity_unit(layers, draft)
    if any(line.fields.get("availability") for line in (*draft.links, *draft.spans)):
        draft.assumptions.append(
            "An SRG stands for the cuts of its fibres, so they get no second figure from length."
        )
    down = [e for e in (*root.all("node"), *layers.links.values()) if e.get("isUp") == "false"]
    if down:
        draft.warnings.append(
            f"{place} was saved with {len(down):,} of its nodes and links down, first on line "
            f"{down[0].line}. They are read as working."
        )
    return draft


def _virtual_nodes(root: Element, draft: Draft) -> set[str]:
    """Net2Plan's library for IP over WDM ties two nodes to every router, to model anycast."""
    virtual = {
        node.get("id", "")
        for node in root.all("node")
        if any("TAGNODE_INDICATIONVIRTUAL" in tag.get("value", "") for tag in node.all("tag"))
    }
    if virtual:
        draft.assumptions.append("Net2Plan's virtual anycast nodes and their links are left out.")
    return virtual


def _note_capacity_unit(layers: Layers, draft: Draft) -> None:
    if layers.capacity_unit and any("capacity" in link.fields for link in draft.links):
        form = rate_units.form(None, _rate_factor(layers))
        draft.capacity_forms = {form}
        draft.assumptions += rate_units.assumptions([form]) or [
            f"Capacities are in {layers.capacity_unit:.40}, as bandwidths must be."
        ]


def _rate_factor(layers: Layers) -> Decimal | None:
    return cells.GIGABITS.get(folded(layers.capacity_unit))


def _add_nodes(root: Element, place: str, virtual: set[str], draft: Draft) -> dict[str, str]:
    """Returns each node's name, by its id. Version 1 numbers them by position."""
    nodes = [*root.all("node"), *root.all("physicalTopology", "node")]
    ids = [node.get("id", str(number)) for number, node in enumerate(nodes)]
    if len(set(ids)) < len(ids):
        raise InputError(f"{place}: two nodes have the same id. Give each its own.")
    names = unique_names([node.get("name", "") for node in nodes], ids)
    points = [
        Point(name, node.get("xCoord"), node.get("yCoord"), f"{place}, line {node.line}")
        for name, node in zip(names, nodes, strict=True)
        if node.get("id") not in virtual
    ]
    draft.nodes = placed_nodes(points, "guess", draft)
    return dict(zip(ids, names, strict=True))


class _Lines:
    """The file's one-way links, with the SRGs that each is in."""

    def __init__(self, layers: Layers, names: dict[str, str], place: str) -> None:
        self._layers = layers
        self._names = names
        self._place = place
        self._of_link: dict[Key, list[str]] = {}
        self._of_node: dict[str, list[str]] = {}

    def groups(self, root: Element, warnings: list[str]) -> Iterator[Record]:
        everything = [*root.all("srg"), *root.all("srgInfo", "srg")]
        ids = [f"srg-{srg.get('id', str(number))}" for number, srg in enumerate(everything)]
        names = unique_names([srg.get("name", "") for srg in everything], ids)
        dynamic = []
        for name, srg in zip(names, everything, strict=True):
            if srg.get("isDynamic") == "true":
                dynamic.append(name)
                continue
            self._enrol(name, srg)
            mttf = srg.get("meanTimeToFailInHours", srg.get("mttf", "")) or None
            mttr = srg.get("meanTimeToRepairInHours", srg.get("mttr", "")) or None
            given = {"id": name, "mttf_hours": mttf, "mttr_hours": mttr}
            yield Record(without_gaps(given), f"{self._place}, line {srg.line}")
        if dynamic:
            warnings.append(
                f"Left out {counted(len(dynamic), 'dynamic SRG')}, whose members only Net2Plan "
                f"can work out: {listing(dynamic)}. Save them as plain SRGs."
            )

    def _enrol(self, name: str, srg: Element) -> None:
        entries = [*srg.all("node"), *srg.all("nodeEntry")]
        for node in (*srg.get("nodes", "").split(), *(entry.get("id", "") for entry in entries)):
            self._node(node, srg)
            self._of_node.setdefault(node, []).append(name)
        members = [("", link) for link in srg.get("links", "").split()]
        members += [("", entry.get("id", "")) for entry in srg.all("linkEntry")]
        members += [(link.get("layerId", ""), link.get("linkId", "")) for link in srg.all("link")]
        for layer, link in members:
            self._of_link.setdefault(self._layers.link_key(layer, link, srg), []).append(name)

    def _node(self, number: str, user: Element) -> str:
        if number not in self._names:
            raise InputError(f"{self._place}, line {user.line}: no node has the id {number!r:.40}.")
        return self._names[number]

    def of(self, key: Key) -> list[str]:
        """Its groups. One that takes a node down takes every link there with it."""
        at_ends = (
            name for end in ends(self._layers.links[key]) for name in self._of_node.get(end, ())
        )
        found = [*self._of_link.get(key, ()), *at_ends]
        self._layers.spend(len(found))
        return found

    def record(self, key: Key) -> Record:
        link = self._layers.links[key]
        place = f"{self._place}, line {link.line}"
        source, target = (self._node(end, link) for end in ends(link))
        try:
            typed = link.get("capacity", link.get("linkCapacityInErlangs", "0"))
            is_stated = not (gaps.is_endless(typed) or gaps.is_missing(typed))
            capacity = fields.number(0)(typed) if is_stated else 0
        except InputError as error:
            raise InputError(
                f"{place}: capacity: {error}{running('link', source, target)}"
            ) from None
        given: dict[str, object] = {
            "id": self._layers.name_of(key),
            "source": source,
            "target": target,
            "length_km": link.get("lengthInKm") or link.get("linkLengthInKm"),
            "risks": self.of(key),
            MIRROR: self._layers.name_of((key[0], link.get("bidirectionalPairId", ""))),
        }
        if key in self._of_link:
            given["availability"] = 1
        if capacity and self._layers.is_top(key):
            given["capacity"] = cells.number(capacity, cells.Style(_rate_factor(self._layers)))
        return Record(without_gaps(given), place)
