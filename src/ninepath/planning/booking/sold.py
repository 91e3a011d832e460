"""The circuits that are already sold, from one table or several, and what they hold."""

import os
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ninepath.errors import InputError, counted, listing
from ninepath.formats.tables import rate_units
from ninepath.network.model import Network, as_read, derived
from ninepath.network.paths import PathBook, Way
from ninepath.planning.booking.ledger import Ledger
from ninepath.planning.inputs.circuits import ways_of
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.results import Audit, LinkLoad, Plan


class Circuit(NamedTuple):
    id: str | None
    place: str
    ways: list[Way]
    links: frozenset[int]
    bandwidth: Decimal | None

    @property
    def ends(self) -> tuple[int, int]:
        return self.ways[0].source, self.ways[0].target


class Sold(NamedTuple):
    circuits: Sequence[Circuit] = ()
    warnings: Sequence[str] = ()


def sources_in(given: object) -> list[object]:
    """One table, plan or list of circuits; or a list of files and plans."""
    whole = str, os.PathLike, Plan
    if isinstance(given, list | tuple) and given and all(isinstance(one, whole) for one in given):
        return list(given)
    return [] if given is None else [given]


def sold_in(network: Network, tables: Iterable[Entries], *, is_strict: bool = True) -> Sold:
    """Unless `is_strict`, a bandwidth that cannot be read is a warning, not an error."""
    has_capacity = any(link.capacity is not None for link in network.links)
    circuits: list[Circuit] = []
    warnings: list[str] = []
    for table in tables:
        if has_capacity and is_strict:
            table.require("bandwidth", "Holding capacity for the circuits")
        found = list(_circuits(network, table, warnings))
        circuits = _merged(circuits, found, warnings)
        warnings += table.warnings()
        if has_capacity and table.rate_forms:
            warnings += rate_units.mismatches(as_read(network).capacity_forms, table.rate_forms)
    unsized = [one.id or one.place for one in circuits if one.bandwidth is None]
    if has_capacity and unsized:
        warnings.append(
            f"No capacity is held for {counted(len(unsized), 'circuit')} with no bandwidth: "
            f"{listing(unsized)}."
        )
    ledger = ledger_beside(network, circuits)
    if over := [network.links[link].id for link, room in ledger.room.items() if room < 0]:
        warnings.append(
            f"The circuits alone overbook {counted(len(over), 'link')}, where no room is "
            f"left: {listing(over)}."
        )
    return Sold(circuits, list(dict.fromkeys(warnings)))


def ledger_beside(network: Network, circuits: Iterable[Circuit]) -> Ledger:
    ledger = Ledger(network)
    for circuit in circuits:
        ledger.take(circuit.links, circuit.bandwidth or Decimal(0))
    return ledger


def overbooked(links: Iterable[LinkLoad]) -> list[LinkLoad]:
    return [link for link in links if link.capacity is not None and link.load > link.capacity]


def _circuits(network: Network, table: Entries, warnings: list[str]) -> Iterator[Circuit]:
    book, errors = derived(network, PathBook), []
    for entry in table.rows:
        try:
            ways = ways_of(book, entry)
        except InputError as error:
            errors.append(entry.error or f"{entry.place}: {error}")
            continue
        # A fault elsewhere in the row, as in its target, does not free the capacity.
        bandwidth = entry.fields.get("bandwidth")
        links = frozenset(link for way in ways for link in way.links)
        held = bandwidth if isinstance(bandwidth, Decimal) else None
        yield Circuit(entry.text("id"), entry.place, ways, links, held)
    if errors:
        warnings.append(
            f"No capacity is held for {counted(len(errors), 'circuit')} that could not be read, "
            f"so the plan may overbook. {errors[0]}"
        )


def _merged(earlier: list[Circuit], later: list[Circuit], warnings: list[str]) -> list[Circuit]:
    """A month's plan lists again the circuits that were among its demands. They count once."""

    def identity(circuit: Circuit) -> tuple[object, ...]:
        return circuit.id, frozenset(circuit.ends), circuit.links

    places = {identity(one): at for at, one in enumerate(earlier) if one.id is not None}
    named = {key[:2] for key in places}
    merged, rerouted = list(earlier), []
    for circuit in later:
        at = places.pop(identity(circuit), None)
        if at is None:
            merged.append(circuit)
            rerouted += [circuit.id or ""] * (identity(circuit)[:2] in named)
        elif (circuit.bandwidth or 0) > (merged[at].bandwidth or 0):
            merged[at] = circuit
    if rerouted:
        warnings.append(
            f"Two tables of circuits give different paths for {listing(rerouted)}. Both hold "
            "their bandwidth; take the old one out if it was moved."
        )
    return merged
