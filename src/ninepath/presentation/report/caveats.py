"""What the findings rest on, and what calls for care."""

from collections.abc import Iterator, Sequence

from ninepath.errors import counted, listing
from ninepath.network.model import Network, figures_of
from ninepath.outages.breaches.contract import PERIODS, Contract
from ninepath.planning.overview import Analysis
from ninepath.planning.results import Audit, BadRow, Plan
from ninepath.presentation import words
from ninepath.presentation.terminal import sla
from ninepath.presentation.terminal.breaches import repairs_in


def cautions(analysis: Analysis) -> Iterator[str]:
    """What was not proved, not read, or looks like a slip."""
    plan, audit, found = analysis.plan, analysis.audit, analysis.cuts
    if plan:
        yield from _on_rows("demand", plan, plan.demands, analysis.remarks)
        if plan.timed_out:
            yield f"Not proved: time ran out on {counted(plan.timed_out, 'demand')}."
    if audit:
        yield from _on_rows("circuit", audit, audit.services, analysis.remarks)
        if late := sum(bool(s.best and s.best.timed_out) for s in audit.services):
            yield f"Not proved: time ran out on the best routing of {counted(late, 'circuit')}."
        if audit.overbooked and not analysis.bare_plan:
            yield f"The circuits overbook {words.few(audit.overbooked, 8)}."
    if analysis.breaches and (late := analysis.breaches.left_out):
        yield (
            f"Time ran out before the chance of a breach of {counted(late, 'service')}. Name a "
            "period (--period month) to have them all."
        )
    if not found.complete:
        yield "Not proved: the list of cuts may be missing some."
    if late := sum(result.timed_out for result in analysis.pairs.results.values()):
        yield f"Not proved: time ran out on {counted(late, 'pair')} of the heat map."
    if found.parts:
        kind = "parts that cannot all reach each other" if analysis.network.directed else "parts"
        rest = words.few([node for part in found.parts[1:] for node in part], 8)
        yield (
            f"With every link up, the network is already in {len(found.parts):,} {kind}. "
            f"Outside the largest: {rest}."
        )
    linked = {end for link in analysis.network.links for end in (link.source, link.target)}
    linked.update(end for span in analysis.network.spans for end in (span.source, span.target))
    if alone := [node.id for node in analysis.network.nodes if node.id not in linked]:
        yield f"No link reaches {counted(len(alone), 'node')}: {words.few(alone, 8)}."
    yield from analysis.network.warnings


def _on_rows(
    noun: str, whole: Plan | Audit, rows: Sequence[object], remarks: Sequence[str]
) -> Iterator[str]:
    if whole.partial:
        yield f"The run was interrupted. Only its first {counted(len(rows), noun)} are here."
    if bad := [row for row in rows if isinstance(row, BadRow)]:
        places = listing((f"{row.row}" for row in bad), 10)
        yield (
            f"Left out of the figures: {counted(len(bad), 'bad row')} of {noun}s "
            f"(row{'s' * (len(bad) > 1)} {places}). The table says what is wrong."
        )
    yield from (text for text in whole.warnings if text not in remarks)


def assumptions(analysis: Analysis) -> Iterator[str]:
    network = analysis.network
    yield (
        "Risks (links, nodes, spans and groups) fail independently of each other. Whatever links "
        "share counts only if the data names it."
    )
    yield (
        "A connection is up while any of its paths is, and switches between them at once. "
        "Minutes are long-run averages, without planned work; one year may be far worse."
    )
    yield from network.assumptions
    yield from analysis.remarks
    if perfect := sum(figure.origin == "none" for figure in figures_of(network).of["node"]):
        which = "Nodes" if perfect == len(network.nodes) else f"Of the nodes, {perfect:,}"
        verbs = ("has", "is") if perfect == 1 else ("have", "are")
        yield f"{which} {verbs[0]} no figure, and {verbs[1]} taken never to fail."
    yield _rules(analysis)
    if analysis.breaches:
        yield from _contract(network, analysis.breaches.contract)
    if analysis.plan and any(demand.bandwidth for demand in analysis.plan.demands):
        if any(link.capacity is not None for link in network.links):
            yield from _admission(analysis.plan)
        else:
            yield "No link has a capacity, so bandwidth limits nothing."


def _admission(plan: Plan) -> Iterator[str]:
    if any(link.reserved for link in plan.links):
        yield "The circuits that are sold hold their bandwidth before any demand is placed."
    if plan.value_bound is None:
        yield "Demands take capacity in the order given. Optimising may fit more of them."


def _contract(network: Network, contract: Contract) -> Iterator[str]:
    hours = contract.period_hours
    length = f", of {sla.duration(hours)}" * (hours in PERIODS.values())
    yield (
        f"A breach is judged over one {sla.period_name(hours)}{length}. Failures come at random, "
        f"at a steady rate. {repairs_in(network)}"
    )
    if contract.tiers:
        tiers = (
            f"{100 * tier.share:g}% over {sla.duration(tier.hours)}" for tier in contract.tiers
        )
        yield f"Of the fee, the largest credit that is due is paid: {listing(tiers, 12)} down."


def _rules(analysis: Analysis) -> str:
    terms = analysis.terms
    rules = [
        f"at most {counted(terms.max_paths, 'path')}",
        "which may overlap" if terms.disjoint == "partial" else f"{terms.disjoint}-disjoint",
        terms.max_hops and f"of at most {counted(terms.max_hops, 'hop')}",
        *(f"no longer than {limit}" for limit in terms.limits),
        terms.closed_links and f"avoiding {counted(len(terms.closed_links), 'link')}",
    ]
    unless = ", unless it was asked for on other terms"
    unless *= bool(analysis.plan or analysis.audit)
    text = f"A routing has {', '.join(rule for rule in rules if rule)}{unless}."
    if analysis.plan and terms.min_paths > 1:
        text += f" A demand has at least {terms.min_paths} paths."
    if analysis.plan and terms.minimize:
        least = "the fewest links" if terms.minimize == "hops" else f"the least {terms.minimize}"
        text += f" Demands seek {least} that will meet their target."
    return text
