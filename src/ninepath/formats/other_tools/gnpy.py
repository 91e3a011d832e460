"""GNPy's JSON topology: a link is a one-way chain of fibres and amplifiers between ROADMs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ninepath.errors import InputError, counted, listing
from ninepath.formats.networks.draft import Draft
from ninepath.formats.networks.positions import Point, placed_nodes
from ninepath.formats.sheets import cells
from ninepath.network import fields
from ninepath.network.records import Record
from ninepath.numbers import EXACT, to_decimal

_Element = dict[str, Any]


def read(content: Mapping[str, object], place: str) -> Draft:
    elements = _elements(content, place)
    onward = _connections(content, elements, place)
    names = _roadm_names([e for e in elements.values() if _type(e) == "roadm"])
    draft = Draft(name=str(content.get("network_name") or ""), lists_arcs=True)
    points = []
    for uid, name in names.items():
        where = _location(elements[uid])
        points.append(Point(name, where.get("longitude"), where.get("latitude"), f"{place}, {uid}"))
    draft.nodes = roadm_nodes(points, draft, place)
    passed: set[str] = set()
    for uid, name in names.items():
        for first in onward.get(uid, ()):
            chain = _chain(first, elements, onward, passed, place)
            if chain[-1] in names:
                passed.update(chain[:-1])
                km = _length([elements[part] for part in chain], place)
                link = {"source": name, "target": names[chain[-1]], "length_km": km}
                draft.links.append(Record(link, f"{place}, element {first!r:.80}"))
    unused = [uid for uid, e in elements.items() if _is_fibre(e) and uid not in passed]
    warn_of_stray_fibres(unused, draft)
    return draft


def roadm_nodes(points: Sequence[Point], draft: Draft, place: str) -> list[Record]:
    if not points:
        raise InputError(
            f"{place}: this GNPy topology has no ROADM, so it is a line with no nodes to route "
            "between. Give a mesh topology."
        )
    draft.assumptions.append(
        "The nodes are the ROADMs. Amplifier and splice sites are part of a link, and add no risk."
    )
    return placed_nodes(points, "if in range", draft)


def warn_of_stray_fibres(names: Sequence[str], draft: Draft) -> None:
    if names:
        draft.warnings.append(
            f"Left out {counted(len(names), 'fibre')} on no chain from one ROADM to another: "
            f"{listing(names)}."
        )


def _listed(content: Mapping[str, object], key: str, place: str) -> list[_Element]:
    entries = content.get(key)
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"{place}: in a GNPy topology, '{key}' must be a list of objects.")
    return entries


def _name(entry: _Element, key: str, place: str) -> str:
    try:
        return fields.name(entry.get(key))
    except InputError as error:
        raise InputError(f"{place}: {key}: {error}") from None


def _elements(content: Mapping[str, object], place: str) -> dict[str, _Element]:
    elements = {}
    for number, element in enumerate(_listed(content, "elements", place), 1):
        where = f"{place}, element {number}"
        uid = _name(element, "uid", where)
        if uid in elements:
            raise InputError(f"{where}: the uid {uid!r:.80} is already used. Give each its own.")
        elements[uid] = {**element, "uid": uid, "type": _name(element, "type", where)}
    return elements


def _connections(
    content: Mapping[str, object], elements: Mapping[str, _Element], place: str
) -> dict[str, dict[str, None]]:
    onward: dict[str, dict[str, None]] = {}
    for number, connection in enumerate(_listed(content, "connections", place), 1):
        where = f"{place}, connection {number}"
        tail, head = _name(connection, "from_node", where), _name(connection, "to_node", where)
        for uid in (tail, head):
            if uid not in elements:
                raise InputError(
                    f"{where}: no element has the uid {uid!r:.80}. Add it, or mend it."
                )
        onward.setdefault(tail, {})[head] = None
    return onward


def _type(element: _Element) -> str:
    return str(element["type"]).rpartition(":")[2].lower()


def _is_fibre(element: _Element) -> bool:
    return _type(element).endswith("fiber")


def _inner(element: _Element, key: str) -> _Element:
    inner = element.get(key)
    return inner if isinstance(inner, dict) else {}


def _location(element: _Element) -> _Element:
    return _inner(_inner(element, "metadata"), "location")


def _roadm_names(roadms: Sequence[_Element]) -> dict[str, str]:
    """Each ROADM's city or, where it has none to itself, its uid."""
    cities = {roadm["uid"]: str(_location(roadm).get("city") or "").strip() for roadm in roadms}
    uses = Counter(cities.values())
    return {uid: city if city and uses[city] == 1 else uid for uid, city in cities.items()}


def _chain(
    uid: str,
    elements: Mapping[str, _Element],
    onward: Mapping[str, Mapping[str, None]],
    passed: set[str],
    place: str,
) -> list[str]:
    """The elements from this one on, up to a ROADM, a transceiver or a dead end."""
    chain = {uid: None}
    while _type(elements[uid]) not in ("roadm", "transceiver") and uid in onward:
        following = next(iter(onward[uid]))
        if len(onward[uid]) > 1 or uid in passed or following in chain:
            raise InputError(
                f"{place}, element {uid!r:.80}: the line branches, joins another or loops here, "
                "which only a ROADM may do. Mend the connections."
            )
        uid = following
        chain[uid] = None
    return list(chain)


def _length(chain: Sequence[_Element], place: str) -> Decimal:
    total = Decimal(0)
    for fibre in filter(_is_fibre, chain):
        params = _inner(fibre, "params")
        try:
            unit = str(params.get("length_units", "km")).rpartition(":")[2].lower()
            if unit not in cells.KILOMETRES:
                raise InputError(f"the unit {unit!r:.40} is not known. Use km or m.")
            fields.number(0)(params.get("length"))
        except InputError as error:
            raise InputError(f"{place}, element {fibre['uid']!r:.80}: length: {error}") from None
        total = EXACT.fma(to_decimal(params["length"]), cells.KILOMETRES[unit], total)
    return total
