"""An audit, laid out for a person."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.planning.results import Audit, AuditedService, BadCircuit, Maintenance
from ninepath.presentation.terminal import breaches, parts
from ninepath.routing.result import Result

_HEADER = ("row", "id", "from", "to", "required", "status", "availability", "best", "paths")
_EFFECTS = {"fails": "fails", "unprotected": "loses its protection", "reduced": "stays protected"}


class Shown(NamedTuple):
    cells: Sequence[str]
    findings: Sequence[str] = ()
    maintenance: Sequence[str] = ()
    breach: Sequence[str] = ()


def render(services: Sequence[AuditedService | BadCircuit]) -> list[Shown]:
    return [_shown(service) for service in services]


def _shown(service: AuditedService | BadCircuit) -> Shown:
    names = str(service.row), service.id or "", service.source or "", service.target or ""
    if isinstance(service, BadCircuit):
        return Shown((*names, "", service.status, "", "", service.error))
    goal, best, count = service.required_unavailability, service.best, len(service.paths)
    kind = "unprotected" if count == 1 else "diverse" if service.diverse else "NOT diverse"
    cells = (
        *names,
        parts.required(goal),
        service.status.replace("_", " "),
        numbers.percent(service.unavailability, goal),
        numbers.percent(best.unavailability, goal) + " (timed out)" * best.timed_out
        if best.paths
        else "none",
        f"{count}, {kind}",
    )
    during = service.maintenance
    affected = list(_during(service, during)) if during and during.paths_lost else []
    return Shown(cells, list(_findings(service)), affected, breaches.cells(service))


def _findings(service: AuditedService) -> Iterator[str]:
    is_exposed = len(service.paths) > 1 and not service.diverse
    if not (service.status == "missed" or is_exposed or service.notes):
        return
    yield f"  {parts.label(service.id, service.row)}: {parts.routes(service.paths)}"
    if service.shared_risks:
        costs = (
            f"{risk.kind} {risk.id} ({numbers.minutes(risk.unavailability)})"
            for risk in service.shared_risks
        )
        yield f"    Each of these takes it down, in minutes a year: {', '.join(costs)}."
    yield from (f"    {note}" for note in service.notes)
    best, goal = service.best, service.required_unavailability
    if best.paths and not numbers.meets(service.unavailability, best.unavailability):
        yield f"    {_routing('The best routing', best, goal)}"
    else:
        yield f"    No better routing {'was found in time' if best.timed_out else 'is allowed'}."


def _routing(name: str, result: Result, goal: float | None) -> str:
    figure = numbers.percent(result.unavailability, goal)
    if goal is not None:
        figure += f", which {'meets' if numbers.meets(result.unavailability, goal) else 'misses'}"
        figure += " the target"
    found = " found in time" if result.timed_out else ""
    return f"{name}{found} gives {figure}: {parts.routes(result.paths)}"


def _during(service: AuditedService, during: Maintenance) -> Iterator[str]:
    goal = service.required_unavailability
    line = f"  {parts.label(service.id, service.row)} {_EFFECTS[during.effect]}"
    if during.effect != "fails":
        lost = f"path{'s' * (len(during.paths_lost) > 1)} {listing(map(str, during.paths_lost))}"
        line += f": without {lost} it has {numbers.percent(during.unavailability, goal)}"
        line += ", below its target" if during.meets_target is False else ""
    yield f"{line}."
    detour = during.detour
    if detour and detour.paths and not numbers.meets(during.unavailability, detour.unavailability):
        yield f"    {_routing('A detour', detour, goal)}"
    elif detour and detour.status == "infeasible":
        yield "    There is no way round."


def rows(shown: Sequence[Shown]) -> Iterator[str]:
    yield from parts.rows_table(_HEADER, [row.cells for row in shown])
    findings = [line for row in shown for line in row.findings]
    yield from ["Findings:", *findings, ""] if findings else []
    affected = [line for row in shown for line in row.maintenance]
    yield from ["During the maintenance:", *affected, ""] if affected else []
    yield from breaches.rows([row.breach for row in shown if row.breach])


def totals(audit: Audit) -> Iterator[str]:
    counts = {"met": audit.met, "missed": audit.missed, "with no target": audit.no_target}
    verdicts = listing(f"{count:,} {status}" for status, count in counts.items() if count)
    yield f"Audited {counted(sum(counts.values()), 'service')}{verdicts and f': {verdicts}'}."
    if audit.not_diverse:
        yield f"Protected, but not diverse: {counted(audit.not_diverse, 'service')}."
    if audit.invalid:
        yield f"Not answered: {counted(audit.invalid, 'bad row')}."
    if audit.down:
        yield (
            f"With {listing(name.replace(':', ' ', 1) for name in audit.down)} out: "
            f"{counted(audit.failing, 'service')} down, and {audit.unprotected:,} left unprotected."
        )
    if audit.overbooked:
        yield f"Overbooked: {listing(audit.overbooked, len(audit.overbooked))}."
    yield from breaches.totals(audit)
    yield from parts.loads(audit.links, "service")
    yield from parts.fixes(audit.fixes, audit.downtime_minutes, "service")
