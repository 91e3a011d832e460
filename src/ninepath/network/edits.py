"""The items of a network after a change, for `Network.changed`."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

from msgspec import structs

from ninepath.errors import InputError
from ninepath.network import fields
from ninepath.network.arguments import named
from ninepath.network.figures import Figures, great_circle_km
from ninepath.network.index import KINDS, Index
from ninepath.network.items import NOUNS, Inventory, Item, Kind, Line, Link, Node, Risk, Span
from ninepath.network.records import Entry, Record, checked_items

FIGURES = ("availability", "unavailability", "mttf_hours")
"""The fields of which one gives an item its figure."""
_CLASSES: dict[Kind, type[Item]] = {"link": Link, "node": Node, "risk": Risk, "span": Span}


class Placed(NamedTuple):
    item: Any
    place: str


Items = dict[Kind, list[Placed]]


def edited(
    network: Inventory, figures: Figures, add: object, remove: object, update: object
) -> Items:
    """Names refer to the network as it is, so what is removed can be added again."""
    index = Index(network)
    before = [*network.links, *network.nodes, *network.risks, *network.spans]
    removed = {named("remove", index.risk, name) for name in _listed(remove)}
    freed = {before[risk].id for risk in removed if isinstance(before[risk], Risk)}
    changes = _changes(index, update, removed)
    after: Items = {kind: [] for kind in KINDS}
    for risk, (kind, _) in enumerate(index.risk_names):
        item, place = before[risk], f"the network's {NOUNS[kind]}"
        if isinstance(item, Line):
            place = figures.places.get((kind == "link", item.id), place)
        if isinstance(item, Line) and not freed.isdisjoint(item.risks):
            item = structs.replace(item, risks=tuple(r for r in item.risks if r not in freed))
        if risk in changes:
            item, place = updated(item, changes[risk], "update"), "update"
        if risk not in removed:
            after[kind].append(Placed(item, place))
    _drop_dependants(after, {index.risk_names[risk] for risk in removed})
    for kind, added in _added(index, add):
        after[kind].append(added)
    return after


def updated(item: Item, changes: Mapping[str, object], place: str) -> Item:
    """A figure takes the place of the old one, of whatever form. None empties a field."""
    if changes.get("id", item.id) != item.id:
        raise InputError(f"{place} ({item.id}): an id cannot change. Remove the item, and add one.")
    outdated = dict.fromkeys(FIGURES) if changes.keys() & FIGURES else {}
    record = Record({**structs.asdict(item), **outdated, **changes}, place)
    return checked_items(type(item), [record])[0][0]


def with_median(items: Items, median_km: float, old: Inventory) -> Items:
    """State the length of the lines that took the median, so that a change cannot move it."""
    nodes = {node.id: node for node, _ in items["node"]}

    def pinned(line: Line, known: set[str]) -> Line:
        ends = (nodes.get(end, Node()) for end in (line.source, line.target))
        has_length = line.length_km is not None or great_circle_km(*ends) is not None
        needs_none = line.id not in known and any(getattr(line, f) is not None for f in FIGURES)
        if has_length or needs_none or (isinstance(line, Link) and line.over):
            return line
        return structs.replace(line, length_km=median_km)

    lines: dict[Kind, set[str]] = {
        "link": {link.id for link in old.links},
        "span": {span.id for span in old.spans},
    }
    return items | {
        kind: [Placed(pinned(line, known), place) for line, place in items[kind]]
        for kind, known in lines.items()
    }


def as_arguments(items: Items) -> dict[str, Any]:
    """For the Network's constructor."""
    return {
        f"{kind}s": [Record(structs.asdict(item), place) for item, place in placed]
        for kind, placed in items.items()
    }


def _listed(given: object) -> list[Any]:
    return [] if given is None else [given] if isinstance(given, Record) else fields.as_list(given)


def _changes(index: Index, update: object, removed: set[int]) -> dict[int, dict[str, object]]:
    example = "as in {'link:7': {'availability': 0.9999}}"
    if not isinstance(update, Mapping | None):
        raise InputError(f"update: expected fields for each name, {example}, not {update!r:.80}.")
    changes: dict[int, dict[str, object]] = {}
    for name, given in (update or {}).items():
        risk = named("update", index.risk, name)
        if not isinstance(given, Mapping):
            raise InputError(f"update: expected fields for {name!r}, {example}, not {given!r:.80}.")
        if risk in removed:
            raise InputError(f"update: {name!r} is also removed. Do one or the other.")
        changes.setdefault(risk, {}).update(given)
    return changes


def _drop_dependants(items: Items, gone: set[tuple[Kind, str]]) -> None:
    """After the updates, which may have moved a link off what is removed."""
    for kind in ("span", "link"):
        for line, _ in items[kind]:
            over = (("span", name) for name in getattr(line, "over", ()))
            if not gone.isdisjoint([("node", line.source), ("node", line.target), *over]):
                gone.add((kind, line.id))
        items[kind] = [placed for placed in items[kind] if (kind, placed.item.id) not in gone]


def _added(index: Index, add: object) -> Iterator[tuple[Kind, Placed]]:
    records: dict[Kind, list[Record]] = {kind: [] for kind in KINDS}
    for number, entry in enumerate(_listed(add), 1):
        kind, place = (
            next((k for k in KINDS if isinstance(entry, _CLASSES[k])), None),
            f"add {number}",
        )
        if kind:
            records[kind].append(Record({**structs.asdict(entry), "id": entry.id or None}, place))
        elif isinstance(entry, Mapping | Record):
            records["link"].append(entry if isinstance(entry, Record) else Record(entry, place))
        else:
            raise InputError(
                f"{place}: expected a Link, Node, Risk or Span, or a link's fields by name, "
                f"not {entry!r:.80}."
            )
    for kind, some in records.items():
        entries = _with_ids(some, kind, index) if kind in ("link", "span") else some
        yield from ((kind, Placed(*pair)) for pair in checked_items(_CLASSES[kind], entries))


def _with_ids(records: list[Record], kind: Kind, index: Index) -> Iterable[Entry]:
    """Never the id of a line that was removed."""
    taken = {*index.position[kind], *(str(record.fields.get("id")) for record in records)}
    names = (f"{kind[0].upper()}{n}" for n in count(len(index.position[kind]) + 1))
    fresh = (name for name in names if name not in taken)
    return [
        Record({**given, "id": next(fresh)} if given.get("id") is None else given, place)
        for given, place in records
    ]
