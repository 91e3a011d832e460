"""A plan, laid out for a person."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.planning.results import BadDemand, LinkLoad, Plan, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.terminal import layout, parts

MOST_TO_WIDEN = 5
_HEADER = ("row", "id", "from", "to", "required", "status", "availability", "paths")


class Shown(NamedTuple):
    cells: Sequence[str]
    refusal: Sequence[str] = ()


def render(demands: Sequence[PlannedDemand | BadDemand]) -> list[Shown]:
    return [_shown(demand) for demand in demands]


def _shown(demand: PlannedDemand | BadDemand) -> Shown:
    names = str(demand.row), demand.id or "", demand.source or "", demand.target or ""
    if isinstance(demand, BadDemand):
        return Shown((*names, "", demand.status, "", demand.error))
    goal = demand.required_unavailability
    status = f"{demand.status}{' (timed out)' if demand.timed_out else ''}"
    figure = numbers.percent(demand.unavailability, goal) if demand.paths else "-"
    if demand.accepted:
        return Shown((*names, parts.required(goal), status, figure, parts.routes(demand.paths)))
    figure = f"({figure})" if demand.paths else figure
    return Shown((*names, parts.required(goal), status, figure, "-"), list(_refusal(demand)))


def _refusal(demand: PlannedDemand) -> Iterator[str]:
    verdict = f"  {parts.label(demand.id, demand.row)} is {demand.status}."
    if demand.paths:
        best = "found" if demand.timed_out else "that can be had"
        best += " on the capacity left" if demand.full_links else ""
        figure = numbers.percent(demand.unavailability, demand.required_unavailability)
        yield f"{verdict} The best {best} is {figure}:"
        yield f"    {parts.routes(demand.paths)}"
    else:
        yield verdict
    yield from (f"    {note}" for note in demand.notes)
    if demand.risks_in_the_way:
        costs = (
            f"{risk.kind} {risk.id} ({words.minutes(risk.saved_minutes)})"
            for risk in demand.risks_in_the_way
        )
        yield f"    In the way, in minutes a year: {', '.join(costs)}."


def rows(shown: Sequence[Shown]) -> Iterator[str]:
    yield from parts.rows_table(_HEADER, [row.cells for row in shown])
    refusals = [line for row in shown for line in row.refusal]
    yield from ["Refused:", *refusals, ""] if refusals else []


def totals(plan: Plan) -> Iterator[str]:
    refused = {"infeasible": plan.infeasible, "blocked": plan.blocked, "unproved": plan.unproved}
    read = plan.accepted + sum(refused.values())
    # Rounded down, so that one refusal in thousands does not show as 100%.
    ratio = f", an acceptance ratio of {plan.accepted * 1000 // read / 10:g}%" if read else ""
    reasons = listing(f"{count:,} {status}" for status, count in refused.items() if count)
    yield f"Accepted {plan.accepted:,} of {counted(read, 'demand')}{ratio}." + (
        f" Refused: {reasons}." if reasons else ""
    )
    if plan.value_bound is not None:
        yield from words.optimised(plan.value, plan.value_bound, plan.value_in_order)
    elif plan.value != plan.accepted:
        yield f"Value {words.amount(plan.value)}, admitted in order; --optimize may find more."
    if plan.invalid:
        yield f"Not answered: {counted(plan.invalid, 'bad row')}."
    if plan.timed_out:
        yield f"The time limit cut short {counted(plan.timed_out, 'row')}; see --time-limit."
    yield from parts.loads(plan.links, "demand")
    yield from _widening(plan.links)
    yield from parts.fixes(plan.fixes, plan.downtime_minutes, "demand")


def _widening(links: Sequence[LinkLoad]) -> list[str]:
    dearest = sorted(links, key=lambda link: -(link.marginal_value or 0))[:MOST_TO_WIDEN]
    table = [
        (link.id, f"{link.source} - {link.target}", words.amount(link.marginal_value))
        for link in dearest
        if link.marginal_value
    ]
    title = "Worth widening, by the estimated value of one more unit of capacity:"
    return ["", title, *layout.table(table, [2])] if table else []
