"""Everything that a report tells, as the library computes it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Literal, NamedTuple

from msgspec import structs

from ninepath.errors import InputError
from ninepath.formats.tables.book import TableOptions
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.outages.breaches.contract import Contract, Tier
from ninepath.planning import exposure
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
from ninepath.routing.request import named_risks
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


class Questions(NamedTuple):
    top: int
    min_side: int
    seconds: float | None
    """To optimise the plan for; None to make it in order."""
    down: Iterable[str]
    contract: Contract | None


class Analysis(NamedTuple):
    network: Network
    terms: Terms
    plan: Plan | None
    audit: Audit | None
    cuts: Cuts
    min_side: int
    pairs: Pairs
    rankings: list[Ranking]
    bare_plan: Plan | None
    """The totals of the plan in order that leaves the circuits out, if they bear on it."""
    breaches: exposure.Breaches | None
    window: exposure.Window | None
    remarks: Sequence[str]
    """What the tables' readers say in passing. It need not be a warning as well."""


def analysed(
    terms: Terms,
    orders: Entries | Plan | None,
    circuits: Sequence[Entries] | Audit,
    asked: Questions,
    watch: Watch = lambda noun: nullcontext(),
) -> Analysis:
    """Find the cuts, plan and audit what has not been yet, and route the pairs.

    The circuits hold their bandwidth in that plan.
    """
    network = terms.network
    if asked.seconds is not None and not isinstance(orders, Entries):
        raise InputError(
            "optimize (--optimize) needs a table of demands, not none or a finished plan."
        )
    # Pairs and circuits are held against the most available routing, not the cheapest.
    best = structs.replace(terms, minimize=None, min_paths=1)
    down, contract = _conditions(network, circuits, asked)
    found = cuts(network, top=asked.top, min_side=asked.min_side, time_limit=terms.time_limit)
    audit = circuits if isinstance(circuits, Audit) else None
    with watch("circuits") as show:
        if circuits and not isinstance(circuits, Audit):
            audit = AuditRun(best, joined(network, circuits), down, contract).collect(None, show)
    plan, bare = _plans(terms, orders, circuits, asked.seconds, watch)
    demands = [d for d in plan.demands if isinstance(d, PlannedDemand)] if plan else []
    sold = [s for s in audit.services if isinstance(s, AuditedService)] if audit else []
    rows: list[Evaluation] = [*demands, *sold]
    with watch("pairs") as show:
        pairs = best_pairs(network, best, (e for r in rows for e in (r.source, r.target)), show)
    rankings = [ranking for ranking in _rankings(network, plan, audit, demands) if ranking.fixes]
    rankings = rankings or [_ranked(network, "pairs", pairs.results.values())]
    met = (d for d in demands if d.accepted and not (sold and d.sold))
    services: list[exposure.Service] = [*sold, *met]
    with watch("chances of a breach") as show:
        breaches = exposure.breaches(terms, services, contract, show)
    window = exposure.window(terms, services, down) if down else None
    tables = [orders, *(() if isinstance(circuits, Audit) else circuits)]
    remarks = [text for table in tables if isinstance(table, Entries) for text in table.assumptions]
    return Analysis(
        *(network, terms, plan, audit, found, asked.min_side, pairs, rankings),
        *(bare, breaches, window, remarks),
    )


def _conditions(
    network: Network, circuits: Sequence[Entries] | Audit, asked: Questions
) -> tuple[Sequence[str], Contract | None]:
    """What is down, and the contract. An audit that is already made brings its own."""
    names = derived(network, RiskTable).index.risk_names
    down = [":".join(names[risk]) for risk in named_risks(network, "down", asked.down)]
    if not isinstance(circuits, Audit):
        return down, asked.contract
    if down or asked.contract:
        raise InputError(
            "The audit is already made: give down, period_hours and credits to `audit`, or give "
            "the circuits themselves here."
        )
    own = next((service.sla for service in circuits.services if service.sla), None)
    if own is None:
        return circuits.down, None
    tiers = tuple(Tier(tier.downtime_hours, tier.credit) for tier in own.credits)
    return circuits.down, Contract(own.period_hours, tiers, own.confidence)


def _plans(
    terms: Terms,
    orders: Entries | Plan | None,
    circuits: Sequence[Entries] | Audit,
    seconds: float | None,
    watch: Watch,
) -> tuple[Plan | None, Plan | None]:
    """The plan, and the one without the circuits."""
    if not isinstance(orders, Entries):
        return orders, None
    sold = _sold(terms.network, circuits)
    orders = orders._replace(rows=list(orders.rows)) if sold else orders
    with watch("demands") as show:
        plan = PlanRun(terms, orders, sold, seconds).collect(None, show)
    is_held = any(link.reserved and link.capacity is not None for link in plan.links)
    if not (is_held or any(isinstance(d, PlannedDemand) and d.sold for d in plan.demands)):
        return plan, None
    with watch("demands, without the circuits") as show:
        bare = PlanRun(terms, orders)
        bare.stream(None, [], lambda batch: None, show)
    return plan, bare.whole(())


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
        # Other services stop a blocked demand, which no repair changes.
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
