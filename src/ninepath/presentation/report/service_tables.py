"""The tables of demands and circuits."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.planning.results import Audit, AuditedService, BadRow, Plan, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.report import table_parts
from ninepath.presentation.report.selections import Choices
from ninepath.presentation.report.table_parts import Cell, Column, Row, Table

MOST_ROWS = 10_000
_NONE = Cell("–", order=-2)
_REFUSALS = {
    "infeasible": Cell("Not met", "infeasible, proved", tone="bad"),
    "blocked": Cell("Not met", "blocked: no capacity", tone="bad"),
    "unproved": Cell("Not met", "unproved: out of time", tone="open"),
}
_VERDICTS = {
    "met": Cell("Met", tone="good"),
    "missed": Cell("Missed", tone="bad"),
    "no_target": Cell("No target"),
}

Service = TypeVar("Service")


def demands(plan: Plan, choices: Choices) -> Table:
    kept, note = _kept(plan.demands, lambda demand: demand.accepted, "plan")
    columns = (Column("Demand"), Column("Status"), *_figures("Target", "Availability", "Paths"))
    lead = f"For a demand that is not met, the figure is the best that was found.{note}"
    shown = [_bad(row) if isinstance(row, BadRow) else _demand(row, choices) for row in kept]
    return Table("demands", "Demands", lead, columns, shown)


def circuits(audit: Audit, choices: Choices) -> Table:
    kept, note = _kept(audit.services, lambda row: row.status in ("met", "no_target"), "audit")
    columns = (
        Column("Circuit"),
        Column("Status"),
        *_figures("Target", "As routed", "Best routing"),
    )
    lead = f"Services that are already sold, on the paths that they have today.{note}"
    shown = [_bad(row) if isinstance(row, BadRow) else _circuit(row, choices) for row in kept]
    return Table("circuits", "Circuits", lead, columns, shown)


def _figures(*titles: str) -> list[Column]:
    return [Column(title, is_figure=True) for title in titles]


def _kept(
    given: Sequence[Service], is_fine: Callable[[Service], bool], command: str
) -> tuple[Sequence[Service], str]:
    if len(given) <= MOST_ROWS:
        return given, ""
    return sorted(given, key=is_fine)[:MOST_ROWS], (
        f" The page holds {MOST_ROWS:,} of the {len(given):,} rows, those in trouble first. The "
        f"findings count them all, and “ninepath {command} --output” writes them all."
    )


def _name(row: PlannedDemand | AuditedService | BadRow) -> Cell:
    ends = f"{row.source or '?'} to {row.target or '?'}" if row.source or row.target else ""
    return Cell(row.id, ends) if row.id else Cell(ends or "–", f"row {row.row}")


def _target(goal: float | None) -> Cell:
    return _NONE if goal is None else Cell(numbers.target_percent(goal), order=-goal)


def _bad(row: BadRow) -> Row:
    return Row([_name(row), Cell("Bad row", "invalid", tone="open")], None, row.error)


def _demand(demand: PlannedDemand, choices: Choices) -> Row:
    goal = demand.required_unavailability
    if demand.accepted:
        under = "out of time" if demand.timed_out else ""
        status = Cell("Routed" if goal is None else "Met", under, tone="good")
    else:
        status = _REFUSALS.get(demand.status, _REFUSALS["unproved"])
    figure = table_parts.availability(demand.unavailability, goal) if demand.paths else _NONE
    cells = (_name(demand), status, _target(goal), figure, table_parts.count(len(demand.paths)))
    return Row(cells, choices.routing(demand.id, demand, goal, _obstacles(demand)))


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
    best_cell, remark = _NONE, "No other routing is allowed."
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
    cells = (_name(service), status, _target(goal), figure, best_cell)
    return Row(cells, choices.routing(service.id, service, goal, [remark]))
