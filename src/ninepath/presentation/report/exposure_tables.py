"""The tables of the chances of a breach, and of a maintenance window."""

from collections.abc import Iterator

from msgspec import structs

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.outages.breaches.sla import Sla
from ninepath.planning.exposure import Breaches, Service, Window
from ninepath.planning.results import AuditedService, Maintenance
from ninepath.presentation import words
from ninepath.presentation.report import table_parts
from ninepath.presentation.report.selections import Choices
from ninepath.presentation.report.service_tables import MOST_ROWS, name_of
from ninepath.presentation.report.table_parts import NONE, Cell, Column, Row, Table, figures
from ninepath.presentation.terminal import sla

_EFFECTS = {
    "fails": Cell("Down", tone="bad"),
    "unprotected": Cell("Unprotected", tone="open"),
    "reduced": Cell("Protected", tone="good"),
}


def breaches(found: Breaches, choices: Choices) -> Table:
    period = sla.period_name(found.contract.period_hours)
    sure = numbers.target_percent(numbers.complement(found.contract.confidence))
    lead = (
        f"The chance that one {period} has more downtime than the target allows, even if the "
        f"target is met in the long run. The safe promise is kept in at least {sure} of them."
    )
    if found.contract.tiers:
        lead += f" The credit is the share of a {period}'s fee that is paid back, on average."
    shown = [_breach(service, chances, choices) for service, chances in found.rows[:MOST_ROWS]]
    titles = figures("Target", "Breach", "Safe promise", "Credit", "Payout")
    columns = (Column("Service"), *titles)
    table = Table("breaches", "Chance of a breach", lead + _cut(len(found.rows)), columns, shown)
    return table_parts.trimmed(table, "Credit", "Payout")


def _cut(rows: int) -> str:
    return f" These are the first {MOST_ROWS:,} of {rows:,}." * (rows > MOST_ROWS)


def _service(service: Service) -> Cell:
    name, noun = name_of(service), "circuit" if isinstance(service, AuditedService) else "demand"
    return name._replace(under=f"{noun}, {name.under}")


def _breach(service: Service, found: Sla, choices: Choices) -> Row:
    goal, chance = service.required_unavailability, found.breach_probability
    target, breach, remarks = NONE, NONE, [n for n in found.notes if n not in service.notes]
    if goal is not None and chance is not None:
        allowed, period = (
            sla.duration(goal * found.period_hours),
            sla.period_name(found.period_hours),
        )
        target = table_parts.target(goal)._replace(under=f"allows {allowed}")
        odds = f"1 in {sla.rounded(1 / chance)}" if sla.LEAST_SHOWN <= chance <= 0.5 else ""
        breach = Cell(sla.chance(chance), "rough" if found.notes else odds, chance)
        remarks.insert(0, f"The chance of over {allowed} down in a {period} is {breach.text}.")
    credit = Cell(sla.chance(found.expected_credit), order=found.expected_credit)
    cells = (
        _service(service),
        target,
        breach,
        Cell(sla.safe_promise(found), order=found.safe_availability),
        credit if found.credits else NONE,
        table_parts.amount(getattr(service, "expected_payout", None)),
    )
    return Row(cells, choices.routing(service.id, service, goal, remarks))


def what_is_out(window: Window) -> str:
    return listing(map(words.named, window.down), 12)


def maintenance(window: Window, choice: int, choices: Choices) -> Table:
    """`choice` is that of the window itself."""
    lead = f"With {what_is_out(window)} out, "
    if window.rows:
        lead += "these lose a path. All other figures on the page are for normal times."
    else:
        lead += "no service loses a path." if window.services else "no service was there to check."
    shown = [_hit(service, during, choice, choices) for service, during in window.rows[:MOST_ROWS]]
    columns = (Column("Service"), Column("Status"), *figures("Target", "Meanwhile", "Detour"))
    table = Table(
        "maintenance", "Maintenance window", lead + _cut(len(window.rows)), columns, shown
    )
    if any(during.detour for _, during in window.rows):
        detours = " A circuit's detour is its best routing round the work, whatever the capacity."
        table = table._replace(lead=table.lead + detours)
    return table_parts.trimmed(table, "Detour")


def _hit(service: Service, during: Maintenance, window: int, choices: Choices) -> Row:
    goal, detour = service.required_unavailability, during.detour
    paths = tuple(p for n, p in enumerate(service.paths, 1) if n not in during.paths_lost)
    meanwhile, way_round = Cell("0%", order=-1), NONE
    if paths:
        under = "below its target" * (during.meets_target is False)
        meanwhile = table_parts.availability(during.unavailability, goal)._replace(under=under)
    if detour:
        way_round = Cell("none", order=-1)
        if detour.paths:
            way_round = table_parts.availability(detour.unavailability, goal)
        way_round = way_round._replace(under="not proved" * detour.timed_out)
    lost = f"loses {len(during.paths_lost)} of {counted(len(service.paths), 'path')}"
    status = _EFFECTS[during.effect]._replace(under=lost)
    cells = (_service(service), status, table_parts.target(goal), meanwhile, way_round)
    lines = list(_story(service, during, meanwhile.text, way_round.text))
    left = structs.replace(service, paths=paths)
    return Row(cells, choices.in_window(service.id, left, window, lines))


def _story(service: Service, during: Maintenance, meanwhile: str, best: str) -> Iterator[str]:
    if during.effect == "fails":
        yield "It is down during the work."
    else:
        yield f"During the work it has {meanwhile}, on what is left:"
    for number in during.paths_lost:
        yield f"Lost: {' › '.join(service.paths[number - 1].nodes)}."
    detour = during.detour
    if detour and detour.paths and not numbers.meets(during.unavailability, detour.unavailability):
        routes = "; ".join(" › ".join(path.nodes) for path in detour.paths)
        yield f"A detour gives {best}: {routes}."
    elif detour and detour.status == "infeasible":
        yield "There is no way round."
