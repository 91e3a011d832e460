"""The tables of demands and circuits."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.measures import Measures
from ninepath.network.model import Network
from ninepath.planning.fixes import link_numbers
from ninepath.planning.results import Audit, AuditedService, BadRow, Plan, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.report import table_parts
from ninepath.presentation.report.loads import bandwidth
from ninepath.presentation.report.selections import Choices
from ninepath.presentation.report.table_parts import (
    NONE,
    Cell,
    Column,
    Row,
    Table,
    figures,
    target,
    trimmed,
)
from ninepath.routing.result import Evaluation

MOST_ROWS = 10_000
_REFUSALS = {
    "infeasible": Cell("Not met", "infeasible, proved", tone="bad"),
    "capacity": Cell("Not met", "blocked: no capacity", tone="bad"),
    "diversity": Cell("Not met", "blocked: diversity", tone="bad"),
    "both": Cell("Not met", "blocked: capacity, diversity", tone="bad"),
    "sold": Cell("Not met", "blocked: sold already", tone="bad"),
    "unproved": Cell("Not met", "unproved: out of time", tone="open"),
}
_COST = " A cost is that of the links on its paths, each counted once."
_VERDICTS = {
    "met": Cell("Met", tone="good"),
    "missed": Cell("Missed", tone="bad"),
    "no_target": Cell("No target"),
}

Service = TypeVar("Service")


def demands(plan: Plan, choices: Choices) -> Table:
    kept, note = _kept(plan.demands, lambda demand: demand.accepted, "plan")
    titles = ("Target", "Availability", "Paths", "Size", "Value", "Cost")
    columns = (Column("Demand"), Column("Status"), *figures(*titles))
    lead = "For a demand that is not met, the figure is the best that was found"
    is_any_sold = any(isinstance(row, PlannedDemand) and words.is_sold(row) for row in kept)
    lead += "; for one that is sold already, it is that of its sold paths." if is_any_sold else "."
    is_valued = has_values(plan)
    shown = [
        _bad(row) if isinstance(row, BadRow) else _demand(row, is_valued, choices) for row in kept
    ]
    table = trimmed(Table("demands", "Demands", lead, columns, shown), "Size", "Value", "Cost")
    return _with_note(table, note)


def circuits(audit: Audit, choices: Choices) -> Table:
    kept, note = _kept(audit.services, lambda row: row.status in ("met", "no_target"), "audit")
    titles = ("Target", "As routed", "Best routing", "Size", "Cost")
    columns = (Column("Circuit"), Column("Status"), *figures(*titles))
    lead = "Services that are already sold, on the paths that they have today."
    shown = [_bad(row) if isinstance(row, BadRow) else _circuit(row, choices) for row in kept]
    table = trimmed(Table("circuits", "Circuits", lead, columns, shown), "Size", "Cost")
    return _with_note(table, note)


def _with_note(table: Table, note: str) -> Table:
    titles = {column.title for column in table.columns}
    size = " Size is bandwidth." * ("Size" in titles)
    return table._replace(lead=table.lead + size + _COST * ("Cost" in titles) + note)


def has_values(plan: Plan) -> bool:
    """A demand that states none is worth 1."""
    return any(demand.value not in (None, 1) for demand in plan.demands)


def cost_of(network: Network, service: Evaluation) -> float | None:
    if not service.paths or any(path.cost is None for path in service.paths):
        return None
    links = link_numbers(derived(network, RiskTable), service.paths)
    return derived(network, Measures).total("cost", links)


def _size(amount: float | None) -> Cell:
    return NONE if amount is None else Cell(bandwidth(amount), order=amount)


def _kept(
    given: Sequence[Service], is_fine: Callable[[Service], bool], command: str
) -> tuple[Sequence[Service], str]:
    if len(given) <= MOST_ROWS:
        return given, ""
    return sorted(given, key=is_fine)[:MOST_ROWS], (
        f" The page holds {MOST_ROWS:,} of the {len(given):,} rows, those in trouble first. The "
        f"findings count them all, and “ninepath {command} --output” writes them all."
    )


def name_of(row: PlannedDemand | AuditedService | BadRow) -> Cell:
    ends = f"{row.source or '?'} to {row.target or '?'}" if row.source or row.target else ""
    return Cell(row.id, ends) if row.id else Cell(ends or "–", f"row {row.row}")


def _bad(row: BadRow) -> Row:
    return Row([name_of(row), Cell("Bad row", "invalid", tone="open")], None, row.error)


def _demand(demand: PlannedDemand, is_valued: bool, choices: Choices) -> Row:
    goal, remarks = demand.required_unavailability, list(_obstacles(demand))
    if demand.accepted:
        under = "out of time" if demand.timed_out else "sold already" * words.is_sold(demand)
        status = Cell("Routed" if goal is None else "Met", under, tone="good")
    else:
        status = _REFUSALS.get(words.obstacle(demand) or demand.status, _REFUSALS["unproved"])
    cost = cost_of(choices.network, demand) if demand.accepted else None
    if cost is not None:
        remarks.append(f"It costs {words.amount(round(cost, 9))}, each link counted once.")
    cells = (
        name_of(demand),
        status,
        target(goal),
        table_parts.availability(demand.unavailability, goal) if demand.paths else NONE,
        table_parts.count(len(demand.paths)),
        _size(demand.bandwidth),
        table_parts.amount(demand.value if is_valued else None),
        table_parts.amount(cost),
    )
    return Row(cells, choices.routing(demand.id, demand, goal, remarks))


def _obstacles(demand: PlannedDemand) -> Iterator[str]:
    if demand.risks_in_the_way and demand.status != "blocked":
        costs = (
            f"{words.thing(risk.kind, risk.id)} ({words.minutes(risk.saved_minutes)})"
            for risk in demand.risks_in_the_way
        )
        yield f"Most in the way, in minutes a year: {listing(costs)}."


def _circuit(service: AuditedService, choices: Choices) -> Row:
    goal, best = service.required_unavailability, service.best
    protection = "diverse" if service.diverse else "not diverse"
    status = _VERDICTS[service.status]._replace(
        under=protection if len(service.paths) > 1 else "unprotected"
    )
    best_cell, remark = NONE, "No other routing is allowed."
    if best.paths:
        best_cell = table_parts.availability(best.unavailability, goal)
        routes = "; ".join(" > ".join(path.nodes) for path in best.paths)
        remark = f"The best routing gives {best_cell.text}, on {counted(len(best.paths), 'path')}: "
        remark += f"{routes}."
        if numbers.meets(service.unavailability, best.unavailability):
            remark = "No routing that is allowed does better."
    if best.timed_out:
        best_cell = best_cell._replace(under="not proved")
        remark = "Time ran out in the search for a better routing."
    figure = table_parts.availability(service.unavailability, goal)
    cost = table_parts.amount(cost_of(choices.network, service))
    cells = (
        name_of(service),
        status,
        target(goal),
        figure,
        best_cell,
        _size(service.bandwidth),
        cost,
    )
    return Row(cells, choices.routing(service.id, service, goal, [remark]))
