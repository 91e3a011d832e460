"""The top of the page: the findings in plain words."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.planning.exposure import Breaches, Window
from ninepath.planning.overview import Analysis
from ninepath.planning.results import Audit, AuditedService, Plan, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.maps.marks import Marker
from ninepath.presentation.report.exposure_tables import what_is_out
from ninepath.presentation.report.loads import Load, loads_of
from ninepath.presentation.report.service_tables import cost_of, has_values
from ninepath.presentation.report.table_parts import Tone
from ninepath.presentation.terminal import sla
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
    plan, audit = analysis.plan, analysis.audit
    if analysis.window:
        yield _on_window(analysis.network, analysis.window)
    if plan:
        yield _on_demands(plan, " ".join(comparison(analysis)))
    if plan and (plan.value_bound is not None or has_values(plan)):
        yield _on_value(analysis.network, plan)
    if audit:
        yield _on_circuits(audit)
    if loads := [load for load in loads_of(analysis).values() if load.share is not None]:
        yield _on_loads(loads)
    if analysis.breaches and any(
        s.breach_probability is not None for _, s in analysis.breaches.rows
    ):
        yield _on_breaches(analysis.breaches, audit)
    if not (plan and audit) and analysis.pairs.results:
        yield _on_pairs(analysis)
    yield _on_cuts(analysis)


def comparison(analysis: Analysis) -> Iterator[str]:
    """With the plan that leaves the circuits out."""
    plan, bare = analysis.plan, analysis.bare_plan
    if not (plan and bare):
        return
    worth = f", worth {words.amount(bare.value)}" * has_values(plan)
    order = " in order" * (plan.value_bound is not None)
    yield (
        "This plan is made round the sold circuits. On the same terms, “ninepath plan” leaves "
        "them out unless it is given --circuits, and then meets "
        f"{counted(bare.accepted, 'demand')}{order}{worth}."
    )
    over = sum(
        link.capacity is not None
        and link.load > 0
        and link.load + held.reserved > link.capacity * (1 + numbers.TIE)
        for link, held in zip(bare.links, plan.links, strict=True)
    )
    # A demand that is a circuit too would be counted twice.
    if over and not any(isinstance(d, PlannedDemand) and words.is_sold(d) for d in plan.demands):
        yield f"Beside the circuits, that plan would overbook {counted(over, 'link')}."


def _counts(*parts: tuple[int, str]) -> str:
    return " ".join(f"{count:,} {text}." for count, text in parts if count)


def _agreeing(count: int, one: str, many: str) -> tuple[int, str]:
    return count, one if count == 1 else many


def _bad_rows(count: int) -> tuple[int, str]:
    return _agreeing(count, "more row could not be read", "more rows could not be read")


def _on_demands(plan: Plan, remark: str) -> Finding:
    causes = Counter(words.obstacle(d) for d in plan.demands if isinstance(d, PlannedDemand))
    sold = "sold already, on paths that do not give what is asked"
    read = len(plan.demands) - plan.invalid
    aimless = sum(d.accepted and d.required_unavailability is None for d in plan.demands)
    detail = _counts(
        (plan.infeasible, "cannot be met by any routing that is allowed"),
        (causes["capacity"], "could be met, but not on the capacity that is left"),
        (causes["diversity"], "could be met alone, but not with the diversity that is asked"),
        (causes["both"], "could be met alone, but not both diverse and on the capacity left"),
        _agreeing(causes["sold"], f"is {sold}", f"are {sold}"),
        (plan.unproved, "ran out of time, and may or may not be possible"),
        (aimless, "of those met had no target, and needed only a path"),
        _bad_rows(plan.invalid),
    )
    detail = detail or ("Each has paths that reach its target." if read else "None was given.")
    detail = f"{detail} {remark}".strip()
    shares: list[tuple[Tone, int]] = [
        ("good", plan.accepted),
        ("open", plan.unproved),
        ("bad", plan.infeasible + plan.blocked),
    ]
    claim = "demand is met." if read == 1 else "demands are met."
    return Finding("Demands", f"{plan.accepted:,} of {read:,}", claim, detail, "demands", shares)


def _on_value(network: Network, plan: Plan) -> Finding:
    value, bound = plan.value, plan.value_bound
    if bound is None:
        claim = "in value, admitted in order."
        detail = "That is the sum over the met demands. Optimising (--optimize) may find more."
    else:
        claim = "in value, proved the best."
        if value < bound:
            claim = f"in value, of at most {words.amount(math.ceil(bound * 100) / 100)}."
        detail = " ".join(words.optimised(value, bound, plan.value_in_order))
    costs = [
        cost_of(network, d) for d in plan.demands if isinstance(d, PlannedDemand) and d.accepted
    ]
    if costs and None not in costs:
        total = words.amount(round(math.fsum(cost or 0 for cost in costs), 9))
        detail += f" Their routes cost {total}, with a link counted for each demand that uses it."
    return Finding("Value", words.amount(value), claim, detail, "demands")


def _on_loads(loads: Sequence[Load]) -> Finding:
    """Of the links that have a capacity, the worst first."""
    worst = [_with_ends(load) for load in loads if load.is_bottleneck][:3]
    full = sum((load.share or 0) >= 1 for load in loads)
    detail = _counts(
        _links(sum(load.is_overbooked for load in loads), "is overbooked", "are overbooked"),
        _links(sum(load.refusals > 0 for load in loads), "had no room for a blocked demand"),
        _links(sum(bool(load.link.marginal_value) for load in loads), "may add value if widened"),
    )
    top = max(loads, key=lambda load: load.share or 0)
    if not worst:
        detail = f"No link is a bottleneck. The fullest is {_with_ends(top)}."
    else:
        which = "bottleneck is" if len(worst) == 1 else "worst bottlenecks are"
        detail = f"The {which} {listing(worst)}. {detail}".strip()
    if not full:
        return Finding("Capacity", top.percent, "of the fullest link is in use.", detail, "loads")
    over = sum(load.is_overbooked for load in loads)
    claim = f"link{'s' * (len(loads) > 1)} {'is' if full == 1 else 'are'} "
    claim += "overbooked." if over == full else "full or overbooked." if over else "full."
    shares: list[tuple[Tone, int]] = [("good", len(loads) - full), ("bad", full)]
    return Finding("Capacity", f"{full:,} of {len(loads):,}", claim, detail, "loads", shares)


def _links(count: int, one: str, many: str = "") -> tuple[int, str]:
    return _agreeing(count, f"link {one}", f"links {many or one}")


def _with_ends(load: Load) -> str:
    return f"{load.link.id} ({load.link.source} to {load.link.target})"


def _on_breaches(found: Breaches, audit: Audit | None) -> Finding:
    period = sla.period_name(found.contract.period_hours)
    rows = [
        (one, s.breach_probability) for one, s in found.rows if s.breach_probability is not None
    ]
    sold = [chance for one, chance in rows if isinstance(one, AuditedService)]
    planned = [chance for one, chance in rows if isinstance(one, PlannedDemand)]
    worst, chance = rows[0]
    name = worst.id or f"{worst.source} to {worst.target}"
    detail = f"The likeliest is {name}, with a chance of {sla.chance(chance)} in a {period}."
    if len(rows) == 1:
        detail = f"That is for {name}."
    if sold and planned:
        detail = (
            f"That is about {_mean(sold)} for {counted(len(sold), 'circuit')}, "
            f"and {_mean(planned)} for {counted(len(planned), 'met demand')}. {detail}"
        )
    if found.left_out:
        detail += f" Time ran out on {found.left_out:,} more."
    if audit and audit.expected_payout is not None:
        detail += (
            f" The circuits' credits come to {audit.expected_payout:,.2f} a {period} on average, "
            f"taking each value as the fee for one {period}."
        )
    if len(rows) == 1:
        claim = f"is the chance of a breach in a {period}."
        return Finding("Breaches", sla.chance(chance), claim, detail, "breaches")
    noun = "services" if sold and planned else "circuits" if sold else "met demands"
    claim = f"a {period} on average, over {len(rows):,} {noun}."
    return Finding("Breaches", _mean([*sold, *planned]), claim, detail, "breaches")


def _mean(chances: Sequence[float]) -> str:
    """The number of breaches to expect."""
    count = math.fsum(chances)
    return "under 0.001" if count < 0.001 else sla.rounded(count)


def _on_window(network: Network, window: Window) -> Finding:
    marks, effects = derived(network, Marker).of_window(window.down), [d for _, d in window.rows]
    down = sum(during.effect == "fails" for during in effects)
    bare = sum(during.effect == "unprotected" for during in effects)
    short = sum(during.effect != "fails" and during.meets_target is False for during in effects)
    lost = [network.nodes[node].id for node in marks.cut_off]
    links = counted(len(marks.links), "link")
    detail = f"Work on {what_is_out(window)} takes down {links}, and cuts off "
    detail += f"{words.nodes(lost) if lost else 'no node'}. " + _counts(
        _agreeing(bare, "service is left unprotected", "services are left unprotected"),
        _agreeing(short, "is up, but below its target", "are up, but below their target"),
    )
    if not window.services:
        return Finding("Maintenance", links, "out during the work.", detail, "maintenance")
    claim = (
        f"service{'s' * (window.services > 1)} {'is' if down == 1 else 'are'} down in the window."
    )
    rest = window.services - down - bare
    shares: list[tuple[Tone, int]] = [("good", rest), ("open", bare), ("bad", down)]
    figure = f"{down:,} of {window.services:,}"
    return Finding("Maintenance", figure, claim, detail, "maintenance", shares)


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
