"""A plan, laid out for a person."""

from collections.abc import Iterator, Sequence

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.planning.results import BadDemand, LinkLoad, Plan, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.terminal import layout, parts
from ninepath.presentation.terminal.screens import Detail, View, first

MOST_TO_WIDEN = 5

Row = PlannedDemand | BadDemand


def _totals(plan: Plan, detail: Detail) -> Iterator[str]:
    refused = {"infeasible": plan.infeasible, "blocked": plan.blocked, "unproved": plan.unproved}
    read = plan.accepted + sum(refused.values())
    # Rounded down, so that one refusal in thousands does not show as 100%.
    ratio = f", an acceptance ratio of {plan.accepted * 1000 // read / 10:g}%" if read else ""
    yield layout.line(
        f"Accepted {plan.accepted:,} of {counted(read, 'demand')}{ratio}.",
        "good" if plan.accepted == read and not plan.invalid else "doubtful",
    )
    if reasons := listing(f"{count:,} {status}" for status, count in refused.items() if count):
        yield f"Refused: {reasons}."
    if plan.value_bound is not None:
        yield from words.optimised(plan.value, plan.value_bound, plan.value_in_order)
    elif plan.value != plan.accepted:
        more = "; --optimize may find more" * bool(plan.blocked)
        yield f"Value {words.amount(plan.value)}, admitted in order{more}."
    if plan.invalid:
        yield layout.line(f"Not answered: {counted(plan.invalid, 'bad row')}.", "bad")
    if plan.timed_out:
        limits = "--time-limit" + " and --total-time-limit" * (plan.value_bound is not None)
        yield f"Time ran out on {counted(plan.timed_out, 'row')}; see {limits}."


def _body(plan: Plan, rows: Sequence[Row], detail: Detail) -> Iterator[str]:
    if detail.every_row:
        yield from _every_demand(rows)
        refusals = [text for row in rows if _loss(row) is not None for text in _refusal(row)]
        yield from parts.listed("Refused:", refusals, 0)
    else:
        shown = first(rows, _loss, detail.most)
        yield from _refused(shown, plan.infeasible + plan.blocked + plan.unproved - len(shown))
    yield from parts.loads(plan.links, "demand", detail.most and min(detail.most, 8))
    yield from _widening(plan.links, detail.most)
    yield from parts.fixes(plan.fixes, plan.downtime_minutes, "demand", detail.most)


def _loss(demand: Row) -> float | None:
    return None if isinstance(demand, BadDemand) or demand.accepted else -demand.value


def _every_demand(demands: Sequence[Row]) -> list[str]:
    header = (*parts.NAMING, "required", "status", "availability")
    rows = [(*parts.naming(demand), *_standing(demand)) for demand in demands]
    below = [
        [f"    {demand.error}"] if demand.error else parts.routes(demand.paths * demand.accepted, 4)
        for demand in demands
    ]
    table = layout.headed_table(header, rows, (), parts.spare_ends(demands), below)
    return parts.listed("Demands:", table, 0)


def _standing(demand: Row) -> tuple[str, str, str]:
    if isinstance(demand, BadDemand):
        return "", demand.status, ""
    status = f"{demand.status}{' (timed out)' if demand.timed_out else ''}"
    figure = _figure(demand) if demand.accepted else "-"
    return parts.required(demand.required_unavailability), status, figure


def _figure(demand: PlannedDemand) -> str:
    return numbers.percent(demand.unavailability, demand.required_unavailability)


def _refused(demands: Sequence[PlannedDemand], hidden: int) -> list[str]:
    has_values = any(demand.value != 1 for demand in demands)
    rows = [
        (
            *parts.naming(demand),
            parts.required(demand.required_unavailability),
            words.amount(demand.value) * has_values,
            demand.status,
            _obstacle(demand),
        )
        for demand in demands
    ]
    header = (*parts.NAMING, "required", "value", "status", "why")
    table = layout.headed_table(header, rows, ["value"], [["status"], *parts.spare_ends(demands)])
    return parts.listed(f"Refused{', the most valuable first' * has_values}:", table, hidden)


def _obstacle(demand: PlannedDemand) -> str:
    if words.is_sold(demand):
        return "sold already"
    if demand.status == "unproved":
        return "not proved"
    if demand.status == "blocked":
        if not demand.full_links:
            return "blocked by others"
        link, *others = demand.full_links
        return f"no room: {link}" + f" +{len(others)}" * bool(others)
    if not demand.paths:
        return "infeasible" if demand.timed_out else "no path"
    goal = demand.required_unavailability
    if goal is None or numbers.meets(demand.unavailability, goal):
        return "too few paths"
    return f"{'found' if demand.timed_out else 'at best'} {_figure(demand)}"


def _refusal(demand: Row) -> Iterator[str]:
    assert isinstance(demand, PlannedDemand)
    verdict = f"  {parts.label(demand.id, demand.row)} is {demand.status}."
    if words.is_sold(demand):
        verdict += f" Its sold paths give {_figure(demand)}:"
    elif demand.paths:
        best = "found" if demand.timed_out else "that can be had"
        best += " on the capacity left" if demand.full_links else ""
        verdict += f" The best {best} is {_figure(demand)}:"
    yield verdict
    yield from parts.routes(demand.paths, 4)
    yield from (f"    {note}" for note in demand.notes)
    if demand.risks_in_the_way:
        costs = (
            f"{words.thing(risk.kind, risk.id)} ({words.minutes(risk.saved_minutes)})"
            for risk in demand.risks_in_the_way
        )
        yield f"    In the way, in minutes a year: {', '.join(costs)}."


def _widening(links: Sequence[LinkLoad], most: int | None) -> list[str]:
    dearest = sorted(links, key=lambda link: -(link.marginal_value or 0))
    rows = [
        (link.id, link.source, link.target, words.amount(link.marginal_value))
        for link in dearest[: most and min(most, MOST_TO_WIDEN)]
        if link.marginal_value
    ]
    table = layout.headed_table(("link", *parts.ENDS, "value"), rows, ["value"], [parts.ENDS])
    title = "Worth widening, by the estimated value of one more unit of capacity:"
    return parts.listed(title, table, 0)


VIEW = View([_loss], _totals, _body)
