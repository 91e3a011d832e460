"""The top of the page: the findings in plain words, and what they rest on."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.network.model import figures_of
from ninepath.planning.overview import Analysis
from ninepath.planning.results import Audit, BadRow, Plan
from ninepath.presentation import words
from ninepath.presentation.report.table_parts import Tone
from ninepath.vulnerability.causes import is_own_failure

FIVE_NINES = 1e-5


class Finding(NamedTuple):
    topic: str
    figure: str
    """Set large. With `claim` after it, it makes a sentence."""
    claim: str
    detail: str
    section: str
    shares: Sequence[tuple[Tone, int]] = ()


def findings(analysis: Analysis) -> Iterator[Finding]:
    if analysis.plan:
        yield _on_demands(analysis.plan)
    if analysis.audit:
        yield _on_circuits(analysis.audit)
    if not (analysis.plan and analysis.audit) and analysis.pairs.results:
        yield _on_pairs(analysis)
    yield _on_cuts(analysis)


def _counts(*parts: tuple[int, str]) -> str:
    return " ".join(f"{count:,} {text}." for count, text in parts if count)


def _agreeing(count: int, one: str, many: str) -> tuple[int, str]:
    return count, one if count == 1 else many


def _bad_rows(count: int) -> tuple[int, str]:
    return _agreeing(count, "more row could not be read", "more rows could not be read")


def _on_demands(plan: Plan) -> Finding:
    read = len(plan.demands) - plan.invalid
    aimless = sum(d.accepted and d.required_unavailability is None for d in plan.demands)
    detail = _counts(
        (plan.infeasible, "cannot be met by any routing that is allowed"),
        (plan.blocked, "could be met, but not on the capacity that is left"),
        (plan.unproved, "ran out of time, and may or may not be possible"),
        (aimless, "of those met had no target, and needed only a path"),
        _bad_rows(plan.invalid),
    )
    detail = detail or ("Each has paths that reach its target." if read else "None was given.")
    shares: list[tuple[Tone, int]] = [
        ("good", plan.accepted),
        ("open", plan.unproved),
        ("bad", plan.infeasible + plan.blocked),
    ]
    claim = "demand is met." if read == 1 else "demands are met."
    return Finding("Demands", f"{plan.accepted:,} of {read:,}", claim, detail, "demands", shares)


def _on_circuits(audit: Audit) -> Finding:
    promised = audit.met + audit.missed
    figure = f"{audit.met:,} of {promised:,}"
    claim = "circuit meets its target." if promised == 1 else "circuits meet their target."
    if not promised:
        figure, claim = counted(audit.no_target, "circuit"), "checked, with no target to meet."
    exposed = "several paths, but one failure on the way takes down all of them"
    detail = _counts(
        _agreeing(audit.missed, "falls short of its promise", "fall short of their promise"),
        _agreeing(audit.not_diverse, f"has {exposed}", f"have {exposed}"),
        _agreeing(promised and audit.no_target, "more has no target", "more have no target"),
        _bad_rows(audit.invalid),
    )
    shares: list[tuple[Tone, int]] = [("good", audit.met), ("bad", audit.missed)]
    return Finding("Circuits", figure, claim, detail, "circuits", shares)


def _on_pairs(analysis: Analysis) -> Finding:
    pairs, results = analysis.pairs, list(analysis.pairs.results.values())
    goal = FIVE_NINES if analysis.terms.goal is None else analysis.terms.goal
    short = [result for result in results if not numbers.meets(result.unavailability, goal)]
    open_ = sum(r.timed_out and numbers.meets(r.unavailability_bound, goal) for r in short)
    detail = _counts(
        _agreeing(
            sum(not (r.paths or r.timed_out) for r in results), "has no path", "have no path"
        ),
        (open_, "more may reach it: time ran out"),
    )
    worst = max((r for r in results if r.paths), key=lambda r: r.unavailability, default=None)
    if worst:
        detail += (
            f" With at most {counted(analysis.terms.max_paths, 'path')}, "
            f"the weakest {'connected ' * (not all(r.paths for r in results))}pair is "
            f"{worst.source} to {worst.target}, at {numbers.percent(worst.unavailability, goal)}"
            f"{' or more' if worst.timed_out else ' at best'}."
        )
    if pairs.subset:
        detail = f"This looks only at {pairs.subset}. {detail.strip()}"
    met = len(results) - len(short)
    which = "in a subset" if pairs.subset else "of nodes"
    claim = f"pair{'s' * (len(results) > 1)} {which} can have {numbers.target_percent(goal)}."
    shares: list[tuple[Tone, int]] = [("good", met), ("open", open_), ("bad", len(short) - open_)]
    figure = f"{met:,} of {len(results):,}"
    return Finding("What can be promised", figure, claim, detail.strip(), "pairs", shares)


def _on_cuts(analysis: Analysis) -> Finding:
    found = analysis.cuts
    topic = "The likeliest cut" + " found" * (found.status == "unproved")
    if analysis.min_side > 1:
        topic += f", of {analysis.min_side:,} or more nodes"
    if not found.cuts:
        claim = "can split the network." if found.complete else "was found in time."
        return Finding(topic, "No cut", claim, " ".join(found.notes), "cuts")
    cut = found.cuts[0]
    ends = {link.id: f"{link.source} to {link.target}" for link in analysis.network.links}
    links = words.few([f"{link} ({ends[link]})" for link in cut.links], 4)
    lost = f"link {links} is down" if len(cut.links) == 1 else f"links {links} are down together"
    detail = f"That is {_at_length(cut.downtime_minutes)}while {lost}."
    if not is_own_failure(analysis.network, cut):
        detail += f" The likeliest cause is {cut.cause}."
    if len(found.cuts) > 1 and numbers.meets(cut.probability, found.cuts[1].probability):
        detail += " At least one other cut is as likely."
    nodes = f"{words.nodes(cut.cut_off)} {'is' if len(cut.cut_off) == 1 else 'are'}"
    figure = words.downtime(cut.probability).removesuffix(" a year")
    return Finding(topic, figure, f"a year, {nodes} cut off.", detail, "cuts")


def _at_length(minutes: float) -> str:
    for unit, each in (("days", 24 * 60), ("hours", 60)):
        if minutes >= 2 * each:
            return f"about {math.ceil(10 * minutes / each) / 10:g} {unit}, "
    return ""


def cautions(analysis: Analysis) -> Iterator[str]:
    """What was not proved, not read, or looks like a slip."""
    plan, audit, found = analysis.plan, analysis.audit, analysis.cuts
    if plan:
        yield from _on_rows("demand", plan, plan.demands)
        if plan.timed_out:
            yield f"Not proved: time ran out on {counted(plan.timed_out, 'demand')}."
    if audit:
        yield from _on_rows("circuit", audit, audit.services)
        if late := sum(bool(s.best and s.best.timed_out) for s in audit.services):
            yield f"Not proved: time ran out on the best routing of {counted(late, 'circuit')}."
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


def _on_rows(noun: str, whole: Plan | Audit, rows: Sequence[object]) -> Iterator[str]:
    if whole.partial:
        yield f"The run was interrupted. Only its first {counted(len(rows), noun)} are here."
    if bad := [row for row in rows if isinstance(row, BadRow)]:
        places = listing((f"{row.row}" for row in bad), 10)
        yield (
            f"Left out of the figures: {counted(len(bad), 'bad row')} of {noun}s "
            f"(row{'s' * (len(bad) > 1)} {places}). The table says what is wrong."
        )
    yield from whole.warnings


def assumptions(analysis: Analysis) -> Iterator[str]:
    network = analysis.network
    yield (
        "Links, nodes, spans and groups fail independently of each other. Whatever links share "
        "counts only if the data names it."
    )
    yield (
        "A connection is up while any of its paths is, and switches between them at once. "
        "Minutes are long-run averages, without planned work; one year may be far worse."
    )
    yield from network.assumptions
    if perfect := sum(figure.origin == "none" for figure in figures_of(network).of["node"]):
        which = "Nodes" if perfect == len(network.nodes) else f"Of the nodes, {perfect:,}"
        verbs = ("has", "is") if perfect == 1 else ("have", "are")
        yield f"{which} {verbs[0]} no figure, and {verbs[1]} taken never to fail."
    yield _rules(analysis)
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
    else:
        yield from words.optimised(plan.value, plan.value_bound, plan.value_in_order)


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
    return f"A routing has {', '.join(rule for rule in rules if rule)}{unless}."
