"""What was read of a network, for a person and for a program."""

from collections import Counter
from collections.abc import Iterator, Sequence

from msgspec import Struct, structs

from ninepath.errors import InputError, counted, listing
from ninepath.network.failures import structure
from ninepath.network.figures import Figure, Origin
from ninepath.network.index import Index
from ninepath.network.items import Item, Kind
from ninepath.network.kept import derived
from ninepath.network.model import Network, as_read, figures_of
from ninepath.numbers import percent
from ninepath.presentation.terminal import layout

_NOUNS: dict[Kind, str] = {"link": "link", "span": "span", "risk": "group", "node": "node"}
_ORIGINS: dict[Origin, str] = {
    "availability": "from availability",
    "unavailability": "from unavailability",
    "mttf and mttr": "from MTTF and MTTR",
    "length": "from length",
    "coordinates": "from coordinates",
    "median length": "from the median length",
    "option": "from an option",
    "spans": "from their spans alone",
    "none": "no figure: never down",
    "missing": "MISSING",
}
_MEASURES = {"cost": ("a cost", ""), "latency_ms": ("a latency of their own", " ms")}


class _Shape(Struct):
    parts: int
    part_sizes: list[int]
    isolated_nodes: list[str]
    bridges: list[str]
    parallel_links: list[str]
    one_way_bridges: list[str] | None
    links_with_no_way_back: list[str]


def lines(network: Network, name: str, with_items: bool) -> Iterator[str]:
    direction = "directed" if network.directed else "undirected"
    yield layout.line(f"{network.name or name}: {counts_in_words(network)}, {direction}.", "strong")
    if others := as_read(network).other_sheets:
        yield f"Beside the network: {listing(map(repr, others), 50)}."
    yield from layout.section("Structure", list(_shape_in_words(network, _shape(network))))
    yield from [*layout.heading("Figures:"), *layout.table(list(_origin_rows(network)), right=[0])]
    yield from layout.section("Cost and latency", list(_measures_in_words(network)))
    try:
        figures_of(network).require_all()
    except InputError as error:
        yield from layout.section("Needed before anything can be computed", [str(error)])
    yield from layout.section("Assumptions", network.assumptions) or ["", "Assumptions: none."]
    if network.warnings:
        yield from ["", f"{counted(len(network.warnings), 'warning')}, on standard error."]
    if with_items:
        yield from [*layout.heading("Items:"), *layout.table(list(_item_rows(network)))]


def counts(network: Network) -> dict[str, int]:
    return {key: len(getattr(network, key)) for key in ("nodes", "links", "risks", "spans")}


def counts_in_words(network: Network) -> str:
    nouns = ("node", "link", "group", "span")
    return ", ".join(map(counted, counts(network).values(), nouns))


def _figured(network: Network, kind: Kind) -> Iterator[tuple[Item, Figure]]:
    items: Sequence[Item] = getattr(network, f"{kind}s")
    return zip(items, figures_of(network).of[kind], strict=True)


def _by_origin(network: Network, kind: Kind) -> dict[Origin, list[tuple[str, float | None]]]:
    found: dict[Origin, list[tuple[str, float | None]]] = {}
    for item, figure in _figured(network, kind):
        found.setdefault(figure.origin, []).append((item.id, figure.unavailability))
    return {origin: found[origin] for origin in _ORIGINS if origin in found}


def _shape(network: Network) -> _Shape:
    index = derived(network, Index)
    lines = (*network.links, *network.spans)
    ends = {end for line in lines for end in (line.source, line.target)}
    isolated = [node.id for node in network.nodes if node.id not in ends]
    sizes = [len(part) for part in structure.Parts(index.arcs, False).find()] + [1] * len(isolated)
    pairs = [(link.source, link.target) for link in network.links]
    keys = pairs if network.directed else [(min(pair), max(pair)) for pair in pairs]
    uses = Counter(keys)
    weak = structure.one_way_bridges(index) if network.directed else []
    lone = structure.with_no_way_back(index) if network.directed else []
    return _Shape(
        parts=len(sizes),
        part_sizes=sizes,
        isolated_nodes=isolated,
        bridges=[index.link_ids[link] for link in structure.bridges(index)],
        parallel_links=[name for name, k in zip(index.link_ids, keys, strict=True) if uses[k] > 1],
        one_way_bridges=None if weak is None else [index.link_ids[link] for link in weak],
        links_with_no_way_back=[index.link_ids[link] for link in lone],
    )


def for_programs(network: Network, with_items: bool) -> dict[str, object]:
    found = {
        "name": network.name,
        "directed": network.directed,
        **counts(network),
        **structs.asdict(_shape(network)),
        "figures": {
            f"{kind}s": {origin: len(items) for origin, items in _by_origin(network, kind).items()}
            for kind in _NOUNS
        },
        "links_with": {key: len(_stated(network, key)) for key in _MEASURES},
        "assumptions": network.assumptions,
        "warnings": network.warnings,
    }
    if with_items:
        found["items"] = [
            {"kind": kind, "id": item.id, **figure._asdict()}
            for kind in _NOUNS
            for item, figure in _figured(network, kind)
        ]
    return found


def _shape_in_words(network: Network, shape: _Shape) -> Iterator[str]:
    joint = "->" if network.directed else "-"
    ends = {link.id: f"{link.id} ({link.source} {joint} {link.target})" for link in network.links}
    aside = ", direction aside" if network.directed else ""
    if shape.parts > 1:
        sizes = listing(map(str, shape.part_sizes))
        yield f"{shape.parts:,} parts, with no path between them. Their sizes in nodes: {sizes}."
    elif shape.parts:
        yield f"1 part: the nodes are all connected{aside}."
    if shape.isolated_nodes:
        names = listing(shape.isolated_nodes)
        yield f"{counted(len(shape.isolated_nodes), 'node')} with no link: {names}."
    if shape.bridges:
        names = listing(ends[name] for name in shape.bridges)
        yield f"{counted(len(shape.bridges), 'bridge')}, whose loss alone splits a part: {names}."
    elif not network.directed:
        yield "No bridges: no single link's loss splits a part."
    if network.directed:
        yield from _one_way_in_words(shape, ends)
    if shape.parallel_links:
        names = listing((ends[name] for name in shape.parallel_links), 4)
        yield f"{len(shape.parallel_links):,} links are parallel to another: {names}."


def _one_way_in_words(shape: _Shape, ends: dict[str, str]) -> Iterator[str]:
    if lone := shape.links_with_no_way_back:
        yield (
            f"{counted(len(lone), 'link')} with no way back, so some nodes do not reach others: "
            f"{listing(ends[name] for name in lone)}."
        )
    if shape.one_way_bridges is None:
        yield "For the links whose loss alone parts one node from another, run `ninepath cuts`."
    elif weak := shape.one_way_bridges:
        yield (
            f"{counted(len(weak), 'link')} whose loss alone leaves no way from its source to its "
            f"target: {listing(ends[name] for name in weak)}."
        )
    elif not lone and not shape.bridges:
        yield "No bridges: whichever link is lost, there is another way in its direction."


def _stated(network: Network, key: str) -> list[float]:
    return [amount for link in network.links if (amount := getattr(link, key)) is not None]


def _measures_in_words(network: Network) -> Iterator[str]:
    for key, (what, unit) in _MEASURES.items():
        if amounts := _stated(network, key):
            span = " to ".join(dict.fromkeys(f"{x:,.10g}" for x in (min(amounts), max(amounts))))
            lacking = [link.id for link in network.links if getattr(link, key) is None]
            rest = f" None for {listing(lacking)}." if lacking else ""
            yield f"Links with {what}: {len(amounts):,}, at {span}{unit}.{rest}"
        elif key in as_read(network).unread:
            yield f"The column for '{key}' is left unread; a warning says why."


def _origin_rows(network: Network) -> Iterator[list[str]]:
    for kind, noun in _NOUNS.items():
        for origin, items in _by_origin(network, kind).items():
            downs = [down for _, down in items if down is not None]
            if origin == "missing":
                detail = listing(name for name, _ in items)
            elif origin in ("none", "spans"):
                detail = ""
            else:
                detail = " to ".join(dict.fromkeys(map(percent, (max(downs), min(downs)))))
            yield [*counted(len(items), noun).split(" ", 1), _ORIGINS[origin], detail]


def _item_rows(network: Network) -> Iterator[list[str]]:
    for kind in _NOUNS:
        for item, (down, origin) in _figured(network, kind):
            given = structs.asdict(item)
            ends = " - ".join(given[end] for end in ("source", "target") if end in given)
            needs = ", ".join((*given.get("over", ()), *given.get("risks", ())))
            figure = "" if down is None or origin == "spans" else percent(down)
            yield [
                _NOUNS[kind],
                item.id,
                ends,
                figure,
                _ORIGINS[origin],
                needs and f"needs {needs}",
            ]
