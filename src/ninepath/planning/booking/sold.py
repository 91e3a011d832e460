"""The circuits that are already sold, from one table or several, and what they hold."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ninepath.errors import InputError, counted, listing
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import Book, TableOptions, titled
from ninepath.formats.tables.headers import folded
from ninepath.network.kept import derived
from ninepath.network.model import Network, as_read
from ninepath.network.paths import PathBook, Way
from ninepath.planning.booking.ledger import Ledger
from ninepath.planning.inputs.circuits import read_circuits, ways_of
from ninepath.planning.inputs.columns import CIRCUITS
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.inputs.sources import opened
from ninepath.planning.results import Audit, AuditedService, LinkLoad, Plan


class Circuit(NamedTuple):
    entry: Entry
    ways: list[Way]
    links: frozenset[int]
    bandwidth: Decimal | None

    @property
    def id(self) -> str | None:
        return self.entry.text("id")

    @property
    def name(self) -> str:
        return self.id or self.entry.place

    @property
    def ends(self) -> tuple[int, int]:
        return self.ways[0].source, self.ways[0].target


class Sold(NamedTuple):
    circuits: Sequence[Circuit] = ()
    warnings: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    """What a command says in passing. Any that is also among the warnings need not be one."""


def left_out(network: Network, demands: Entries) -> list[str]:
    """The warning for a plan that was given no circuits, although its workbook has some."""
    titles = dict.fromkeys([*demands.other_sheets, *as_read(network).other_sheets])
    kind = titled("circuits")
    return [
        f"The circuits on the sheet {title!r} hold no capacity in this plan, so it may overbook "
        "their links. Give the workbook as --circuits (circuits=) too."
        for title in titles
        if title != demands.sheet and (kind.is_title(title) or kind.ends_title(title))
    ][:1]


def joined(network: Network, tables: Sequence[Entries]) -> Entries:
    """The circuits of several tables as one, each once."""
    if len(tables) == 1:
        return tables[0]
    seen: set[object] = set()
    rows: list[Entry] = []
    for table in tables:
        known = {one.entry.row: _identity(one) for one in _circuits(network, table, []) if one.id}
        rows += [entry for entry in table.rows if known.get(entry.row) not in seen]
        seen.update(known.values())
    return Entries(
        rows,
        len(rows),
        lambda: [text for table in tables for text in table.warnings()],
        deferred={key: text for table in tables for key, text in table.deferred.items()},
        assumptions=[text for table in tables for text in table.assumptions],
    )


def tables_in(network: Network, given: object, options: TableOptions) -> list[Entries]:
    """From one table, plan, audit or list of circuits; or from several of those.

    The sheet in `options` is for those of the files that have it.
    """
    parts = _parts(given)
    lacks = [bool(options.sheet) and not _has_sheet(one, options) for one in parts]
    plain = options if all(lacks) else options._replace(sheet=None)
    return [
        read_circuits(network, one, plain if is_lacking else options)
        for one, is_lacking in zip(parts, lacks, strict=True)
    ]


def _parts(given: object) -> list[object]:
    """Each table apart. Single circuits among them make one more."""
    if isinstance(given, Audit):
        return [[row for row in given.services if isinstance(row, AuditedService)]]
    if _is_table(given) or isinstance(given, Mapping | bytes) or not isinstance(given, Iterable):
        return [given]
    tables: list[object] = []
    single: list[object] = []
    for item in given:
        is_rows = isinstance(item, list | tuple) and all(
            isinstance(row, Mapping | Struct | list | tuple) for row in item
        )
        if _is_table(item) or is_rows:
            tables += _parts(item)
        else:
            single.append(item)
    return [*tables, single] if single or not tables else tables


def _is_table(given: object) -> bool:
    is_frame = hasattr(given, "to_dict") and hasattr(given, "columns")
    return is_frame or isinstance(given, str | os.PathLike | Plan | Audit)


def _has_sheet(given: object, options: TableOptions) -> bool:
    content = opened(given, CIRCUITS, options) if isinstance(given, str | os.PathLike) else None
    titles = [folded(sheet.title) for sheet in content.sheets] if isinstance(content, Book) else []
    return folded(options.sheet or "") in titles


def sold_in(network: Network, tables: Iterable[Entries], *, is_strict: bool = True) -> Sold:
    """Unless `is_strict`, a bandwidth or a path that cannot be read is a warning, not an error."""
    has_capacity = any(link.capacity is not None for link in network.links)
    circuits: list[Circuit] = []
    warnings: list[str] = []
    assumptions: list[str] = []
    for table in tables:
        if has_capacity and is_strict:
            table.require("bandwidth", "Holding capacity for the circuits")
        errors: list[str] = []
        found = list(_circuits(network, table, errors))
        if errors:
            unread = f"{counted(len(errors), 'circuit')} could not be read"
            if has_capacity and is_strict:
                raise InputError(f"{unread}, and a plan without them may overbook. {errors[0]}")
            warnings.append(f"{unread}. No capacity is held for them. {errors[0]}")
        circuits = _merged(circuits, found, warnings)
        warnings += table.warnings()
        assumptions += table.assumptions
        if has_capacity and table.rate_forms:
            warnings += rate_units.mismatches(as_read(network).capacity_forms, table.rate_forms)
    unsized = [one.name for one in circuits if one.bandwidth is None]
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
    return Sold(circuits, list(dict.fromkeys(warnings)), list(dict.fromkeys(assumptions)))


def ledger_beside(network: Network, circuits: Iterable[Circuit]) -> Ledger:
    ledger = Ledger(network)
    for circuit in circuits:
        ledger.take(circuit.links, circuit.bandwidth or Decimal(0))
    return ledger


def overbooked(links: Iterable[LinkLoad]) -> list[LinkLoad]:
    return [link for link in links if link.capacity is not None and link.load > link.capacity]


def _circuits(network: Network, table: Entries, errors: list[str]) -> Iterator[Circuit]:
    book = derived(network, PathBook)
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
        yield Circuit(entry, ways, links, held)


def _merged(earlier: list[Circuit], later: list[Circuit], warnings: list[str]) -> list[Circuit]:
    """A month's plan lists again the circuits that were among its demands. They count once."""
    places = {_identity(one): at for at, one in enumerate(earlier) if one.id is not None}
    named = {key[:2] for key in places}
    merged, rerouted = list(earlier), []
    for circuit in later:
        at = places.pop(_identity(circuit), None)
        if at is None:
            merged.append(circuit)
            rerouted += [circuit.id or ""] * (_identity(circuit)[:2] in named)
        elif (circuit.bandwidth or 0) > (merged[at].bandwidth or 0):
            merged[at] = circuit
    if rerouted:
        warnings.append(
            f"Two tables of circuits give different paths for {listing(rerouted)}. Both hold "
            "their bandwidth; take the old one out if it was moved."
        )
    return merged


def _identity(circuit: Circuit) -> tuple[object, ...]:
    return circuit.id, frozenset(circuit.ends), circuit.links
