"""Everything that a report tells, as the library computes it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ninepath.errors import counted
from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.planning.audits import Audit
from ninepath.planning.best_pairs import Pairs, best_pairs
from ninepath.planning.execution.runs import Progress
from ninepath.planning.fixes import link_numbers
from ninepath.planning.plans import Plan
from ninepath.planning.results import AuditedService, Fix, PlannedDemand
from ninepath.planning.tally import Tally
from ninepath.planning.terms import Terms
from ninepath.routing.result import Evaluation
from ninepath.vulnerability.result import Cuts

DEFAULT_TOP = 20


class Ranking(NamedTuple):
    """What to fix first for one set of connections."""

    noun: str
    """Such as "met demand"."""
    connections: int
    downtime_minutes: float
    fixes: Sequence[Fix]

    @property
    def scope(self) -> str:
        where = " of the heat map" * (self.noun == "pair")
        return f"{counted(self.connections, self.noun)}{where}"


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
    network: Network,
    terms: Terms,
    plan: Plan | None,
    audit: Audit | None,
    cuts: Cuts,
    min_side: int,
    progress: Progress | None = None,
) -> Analysis:
    demands = [d for d in plan.demands if isinstance(d, PlannedDemand)] if plan else []
    services = [s for s in audit.services if isinstance(s, AuditedService)] if audit else []
    rows: list[Evaluation] = [*demands, *services]
    wanted = (end for row in rows for end in (row.source, row.target))
    pairs = best_pairs(network, terms, wanted, progress)
    rankings = [ranking for ranking in _rankings(network, plan, audit, demands) if ranking.fixes]
    rankings = rankings or [_ranked(network, "pair", pairs.results.values())]
    return Analysis(network, terms, plan, audit, cuts, min_side, pairs, rankings)


def _rankings(
    network: Network, plan: Plan | None, audit: Audit | None, demands: Sequence[PlannedDemand]
) -> Iterator[Ranking]:
    """Kept apart, as one service may be both a demand and a circuit."""
    if plan:
        yield Ranking("met demand", plan.accepted, plan.downtime_minutes, plan.fixes)
        # A blocked demand lacks capacity, which no repair gives it.
        short = (demand for demand in demands if not demand.accepted and demand.status != "blocked")
        yield _ranked(network, "unmet demand", short)
    if audit:
        count = len(audit.services) - audit.invalid
        yield Ranking("circuit", count, audit.downtime_minutes, audit.fixes)


def _ranked(network: Network, noun: str, results: Iterable[Evaluation]) -> Ranking:
    table, tally = derived(network, RiskTable), Tally()
    routed = [result for result in results if result.paths]
    for result in routed:
        tally.add_service(table, link_numbers(table, result.paths), result.unavailability)
    return Ranking(noun, len(routed), tally.downtime_minutes(), tally.fixes(network))
