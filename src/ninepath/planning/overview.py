"""Everything that a report tells, as the library computes it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Literal, NamedTuple

from ninepath.errors import InputError
from ninepath.formats.tables.book import TableOptions
from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.planning.audits import AuditRun
from ninepath.planning.best_pairs import Pairs, best_pairs
from ninepath.planning.booking.sold import Sold, joined, sold_in, tables_in
from ninepath.planning.execution.runs import Progress
from ninepath.planning.fixes import link_numbers
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.plans import PlanRun
from ninepath.planning.results import Audit, AuditedService, Fix, Plan, PlannedDemand
from ninepath.planning.tally import Tally
from ninepath.planning.terms import Terms
from ninepath.routing.result import Evaluation
from ninepath.vulnerability.cuts import cuts
from ninepath.vulnerability.result import Cuts

DEFAULT_TOP = 20


Connections = Literal["met", "unmet", "circuits", "pairs"]
Watch = Callable[[str], AbstractContextManager[Progress | None]]
"""Given what is counted, such as "demands", it shows the progress."""


class Ranking(NamedTuple):
    """What to fix first for one set of connections."""

    of: Connections
    connections: int
    downtime_minutes: float
    fixes: Sequence[Fix]


class Analysis(NamedTuple):
    network: Network
    terms: Terms
    plan: Plan | None
    audit: Audit | None
    cuts: Cuts
    min_side: int
    pairs: Pairs
    rankings: list[Ranking]


def analysed(
    terms: Terms,
    orders: Entries | Plan | None,
    circuits: Sequence[Entries] | Audit,
    top: int,
    min_side: int,
    seconds: float | None = None,
    watch: Watch = lambda noun: nullcontext(),
) -> Analysis:
    """Find the cuts, plan and audit what has not been yet, and route the pairs.

    The circuits hold their bandwidth in that plan. With `seconds`, it is optimised.
    """
    network = terms.network
    if seconds is not None and not isinstance(orders, Entries):
        raise InputError("optimize (--optimize) needs demands that are still to be planned.")
    found = cuts(network, top=top, min_side=min_side, time_limit=terms.time_limit)
    with watch("demands") as show:
        if isinstance(orders, Entries):
            orders = PlanRun(terms, orders, _sold(network, circuits), seconds).collect(None, show)
    plan, audit = orders, circuits if isinstance(circuits, Audit) else None
    with watch("circuits") as show:
        if circuits and not isinstance(circuits, Audit):
            audit = AuditRun(terms, joined(network, circuits)).collect(None, show)
    demands = [d for d in plan.demands if isinstance(d, PlannedDemand)] if plan else []
    services = [s for s in audit.services if isinstance(s, AuditedService)] if audit else []
    rows: list[Evaluation] = [*demands, *services]
    wanted = (end for row in rows for end in (row.source, row.target))
    with watch("pairs") as show:
        pairs = best_pairs(network, terms, wanted, show)
    rankings = [ranking for ranking in _rankings(network, plan, audit, demands) if ranking.fixes]
    rankings = rankings or [_ranked(network, "pairs", pairs.results.values())]
    return Analysis(network, terms, plan, audit, found, min_side, pairs, rankings)


def _sold(network: Network, circuits: Sequence[Entries] | Audit) -> Sold | None:
    if isinstance(circuits, Audit):
        services = [row for row in circuits.services if isinstance(row, AuditedService)]
        circuits = tables_in(network, services, TableOptions())
    return sold_in(network, circuits, is_strict=False) if circuits else None


def _rankings(
    network: Network, plan: Plan | None, audit: Audit | None, demands: Sequence[PlannedDemand]
) -> Iterator[Ranking]:
    """Kept apart, as one service may be both a demand and a circuit."""
    if plan:
        yield Ranking("met", plan.accepted, plan.downtime_minutes, plan.fixes)
        # A blocked demand lacks capacity, which no repair gives it.
        short = (demand for demand in demands if not demand.accepted and demand.status != "blocked")
        yield _ranked(network, "unmet", short)
    if audit:
        count = len(audit.services) - audit.invalid
        yield Ranking("circuits", count, audit.downtime_minutes, audit.fixes)


def _ranked(network: Network, of: Connections, results: Iterable[Evaluation]) -> Ranking:
    table, tally = derived(network, RiskTable), Tally()
    routed = [result for result in results if result.paths]
    for result in routed:
        tally.add_service(table, link_numbers(table, result.paths), result.unavailability)
    return Ranking(of, len(routed), tally.downtime_minutes(), tally.fixes(network))
