"""What a report says of services, sold or planned: their chance of a breach, and planned work."""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import structs

from ninepath.formats.tables.book import TableOptions
from ninepath.network.kept import derived
from ninepath.network.paths import PathBook
from ninepath.outages.breaches.contract import Contract, checked_contract
from ninepath.outages.breaches.sla import Sla, settled
from ninepath.planning.audits import AuditRun
from ninepath.planning.best_pairs import TIME_LIMITS_IN_ALL
from ninepath.planning.execution.runs import Progress
from ninepath.planning.inputs.circuits import read_circuits
from ninepath.planning.results import AuditedService, Maintenance, PlannedDemand
from ninepath.planning.terms import Terms

Service = AuditedService | PlannedDemand


class Breaches(NamedTuple):
    contract: Contract
    rows: list[tuple[Service, Sla]]
    """The likeliest breach first."""
    left_out: int
    """For want of time."""


class Window(NamedTuple):
    down: Sequence[str]
    """As "risk:duct-7"."""
    rows: list[tuple[Service, Maintenance]]
    """Those that lose a path, the worst hit first."""
    services: int
    """All that were looked at."""


def breaches(
    terms: Terms, services: Sequence[Service], asked: Contract | None, progress: Progress | None
) -> Breaches | None:
    """If no contract is asked for: by the month, and in as much time as the pairs have."""
    network, contract = terms.network, asked or checked_contract(terms.network, None, ())
    wanted = [one for one in services if contract.tiers or one.required_unavailability is not None]
    rows, deadline = [], math.inf
    for service in wanted:
        found = service.sla if isinstance(service, AuditedService) else None
        if found is None and time.monotonic() <= deadline:
            ways = derived(network, PathBook).connection(service.paths)
            found = settled(network, ways, service.required_unavailability, contract)
        if found:
            rows.append((service, found))
        # Only from here, as the first one has to import the numerical libraries.
        if not asked:
            deadline = min(deadline, time.monotonic() + TIME_LIMITS_IN_ALL * terms.time_limit)
        if progress and found:
            progress(len(rows), len(wanted))
    rows.sort(key=lambda row: (-(row[1].breach_probability or 0), -row[1].expected_credit))
    return Breaches(contract, rows, len(wanted) - len(rows)) if rows else None


def window(terms: Terms, services: Sequence[Service], down: Sequence[str]) -> Window:
    circuits = [one for one in services if isinstance(one, AuditedService)]
    demands = [one for one in services if isinstance(one, PlannedDemand)]
    effects = [*(one.maintenance for one in circuits), *_effects(terms, demands, down)]
    ordered: list[Service] = [*circuits, *demands]
    rows = [
        (service, during)
        for service, during in zip(ordered, effects, strict=True)
        if during and during.paths_lost
    ]
    rows.sort(key=lambda row: (row[1].effect != "fails", row[1].meets_target is not False))
    return Window(down, rows, len(services))


def _effects(
    terms: Terms, demands: Sequence[PlannedDemand], down: Sequence[str]
) -> list[Maintenance | None]:
    """With no detours, which would heed neither a demand's own limits nor the capacity."""
    if not demands:
        return []
    entries = read_circuits(terms.network, demands, TableOptions())
    run = AuditRun(Terms(terms.network, time_limit=0.0), entries, down)
    found: list[AuditedService] = []
    run.stream(None, [list], lambda batch: found.extend(batch.rendered[0]), None)
    return [one.maintenance and structs.replace(one.maintenance, detour=None) for one in found]
