"""Projects, checked against a network, and the network with some of them built."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import count
from typing import Any, NamedTuple

from ninepath.errors import InputError, InputWarning, listing, suggest
from ninepath.network.arguments import named
from ninepath.network.edits import FIGURES, updated
from ninepath.network.fields import names
from ninepath.network.index import Index
from ninepath.network.items import NOUNS, Item, Risk
from ninepath.network.kept import derived
from ninepath.network.model import Network, defaults_of, figures_of
from ninepath.network.records import Record
from ninepath.numbers import meets, percent, to_decimal

_OF_A_FIGURE = {*FIGURES, "mttr_hours"}


class Improvement(NamedTuple):
    unavailability: float
    fields: Mapping[str, object]


class Project(NamedTuple):
    id: str
    price: Decimal
    links: list[Record]
    improvements: dict[str, Improvement]
    """By the item's full name, as "risk:duct-7"."""


def checked_projects(network: Network, records: Sequence[Record]) -> list[Project]:
    rows_of: dict[str, list[Record]] = {}
    for record in records:
        if "id" not in record.fields:
            raise InputError(f"{record.place}: the project has no id. Give it one.")
        rows_of.setdefault(str(record.fields["id"]), []).append(record)
    link_ids = derived(network, Index).position["link"]
    projects = []
    for name, rows in rows_of.items():
        project = Project(name, _price(name, rows), [], {})
        later = (f"{name}-{n}" for n in count(2))
        for given, place in rows:
            fields = {k: v for k, v in given.items() if k not in ("id", "price", "item")}
            if "item" in given:
                item, better = _improvement(network, given["item"], fields, f"{place} ({name})")
                _keep_better(project.improvements, item, better)
                continue
            _check_link(fields, f"{place} ({name})")
            free = (other for other in later if other not in link_ids and other not in rows_of)
            project.links.append(
                Record({**fields, "id": next(free) if project.links else name}, place)
            )
        projects.append(project)
    return projects


def built(network: Network, projects: Iterable[Project], *, links_only: bool = False) -> Network:
    """Where two projects improve one item, the better figure holds."""
    links: list[Record] = []
    best: dict[str, Improvement] = {}
    for project in projects:
        links += project.links
        for item, improvement in () if links_only else project.improvements.items():
            _keep_better(best, item, improvement)
    groups = [Risk(id=name) for name in _new_groups(network, links)]
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return network.changed(
            add=[*groups, *links], update={item: one.fields for item, one in best.items()}
        )


def check_new_links(network: Network, widest: Network, projects: Sequence[Project]) -> list[str]:
    """`widest` has every project's links. Returns the warnings on them."""
    records = [record for project in projects for record in project.links]
    first, old_median = len(network.links), figures_of(network).median_km
    for (given, place), figure in zip(records, figures_of(widest).of["link"][first:], strict=True):
        if figure.origin == "missing" or (figure.origin == "median length" and not old_median):
            raise InputError(
                f"{place} ({given['id']}): the link has no figure. Give it an availability, "
                "MTTF and MTTR, or a length."
            )
    return list(_doubts(network, widest, records))


def _doubts(network: Network, widest: Network, records: Sequence[Record]) -> Iterator[str]:
    new_links, known = widest.links[len(network.links) :], derived(network, Index).position
    for node in widest.nodes[len(network.nodes) :]:
        place = next(p for given, p in records if node.id in (given["source"], given["target"]))
        yield (
            f"{place}: the network has no node {node.id!r}, so it is added, and taken never to "
            f"fail.{suggest(node.id, known['node'])}"
        )
    for name, place in _new_groups(network, records).items():
        yield (
            f"{place}: the network has no group {name!r}, so it is added, with the figure for "
            f"groups that have none.{suggest(name, known['risk'])}"
        )
    for field in ("cost", "capacity"):
        lacking = [link.id for link in new_links if getattr(link, field) is None]
        if lacking and any(getattr(link, field) is not None for link in network.links):
            yield f"These new links have no {field}, unlike the network's: {listing(lacking)}."


def _new_groups(network: Network, links: Iterable[Record]) -> dict[str, str]:
    """Each beside its place. Without a figure for them, they are left to be refused."""
    if defaults_of(network).risk_availability is None:
        return {}
    known = derived(network, Index).position["risk"]
    named_at = ((name, place) for given, place in links for name in names(given.get("risks", ())))
    return {name: place for name, place in named_at if name not in known}


def _price(name: str, rows: Sequence[Record]) -> Decimal:
    prices = [(to_decimal(given["price"]), place) for given, place in rows if "price" in given]
    if not prices:
        raise InputError(f"{rows[0].place} ({name}): the price is missing. If it is free, give 0.")
    for price, place in prices:
        if price != prices[0][0]:
            raise InputError(
                f"{place} ({name}): the price is {price}, but {prices[0][0]} in {prices[0][1]}. "
                "Rows with one id are one project: give its whole price, once."
            )
    return prices[0][0]


def _check_link(given: Mapping[str, object], place: str) -> None:
    if not given.keys() & {"source", "target"}:
        raise InputError(f"{place}: give an item to improve, or the source and target of a link.")
    if given.get("source") == given.get("target"):
        raise InputError(f"{place}: the source and the target are both {given['source']!r}.")
    if "correlation" in given:
        raise InputError(f"{place}: upgrades take risks to be independent. Leave out correlation.")


def _improvement(
    network: Network, name: object, given: dict[str, Any], place: str
) -> tuple[str, Improvement]:
    if others := sorted(given.keys() - _OF_A_FIGURE):
        raise InputError(
            f"{place}: a row with an item only gives it a better figure, and this one also has "
            f"{listing(others)}. Give a new link a row of its own."
        )
    index, figures = derived(network, Index), figures_of(network)
    kind, item_id = index.risk_names[named(place, index.risk, name)]
    position, thing = index.position[kind][item_id], f"{NOUNS[kind]} {item_id!r}"
    item: Item = getattr(network, f"{kind}s")[position]
    old = figures.of[kind][position]
    new = figures.of_item(updated(item, given, place)) if given else None
    repairs = ("mttf and mttr", "length", "coordinates", "median length")
    if new is None or not (given.keys() & FIGURES or new.origin in repairs):
        raise InputError(f"{place}: give {thing} an availability, or MTTF and MTTR.")
    before, after = old.unavailability or 0.0, new.unavailability or 0.0
    if not meets(after, before):
        why = " It has none of its own; improve its spans." if old.origin == "spans" else ""
        raise InputError(
            f"{place}: {percent(after, before)} is worse than the {percent(before)} that {thing} "
            f"has. A project must give a better figure.{why}"
        )
    return f"{kind}:{item_id}", Improvement(after, given) if after < before else Improvement(
        before, {}
    )


def _keep_better(best: dict[str, Improvement], item: str, new: Improvement) -> None:
    if item not in best or new.unavailability < best[item].unavailability:
        best[item] = new
