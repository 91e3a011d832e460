"""Everything that a report tells, as the library computes it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Literal, NamedTuple

from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.planning.audits import AuditRun
from ninepath.planning.best_pairs import Pairs, best_pairs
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
    sold: Entries | Audit | None,
    top: int,
    min_side: int,
    watch: Watch = lambda noun: nullcontext(),
) -> Analysis:
    """Find the cuts, plan and audit what has not been yet, and route the pairs."""
    network = terms.network
    found = cuts(network, top=top, min_side=min_side, time_limit=terms.time_limit)
    with watch("demands") as show:
        plan = PlanRun(terms, orders).collect(None, show) if isinstance(orders, Entries) else orders
    with watch("circuits") as show:
        audit = AuditRun(terms, sold).collect(None, show) if isinstance(sold, Entries) else sold
    demands = [d for d in plan.demands if isinstance(d, PlannedDemand)] if plan else []
    services = [s for s in audit.services if isinstance(s, AuditedService)] if audit else []
    rows: list[Evaluation] = [*demands, *services]
    wanted = (end for row in rows for end in (row.source, row.target))
    with watch("pairs") as show:
        pairs = best_pairs(network, terms, wanted, show)
    rankings = [ranking for ranking in _rankings(network, plan, audit, demands) if ranking.fixes]
    rankings = rankings or [_ranked(network, "pairs", pairs.results.values())]
    return Analysis(network, terms, plan, audit, found, min_side, pairs, rankings)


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
