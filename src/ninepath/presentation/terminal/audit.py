"""An audit, laid out for a person."""

from collections.abc import Iterator, Sequence

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.planning.results import Audit, AuditedService, BadCircuit
from ninepath.presentation import words
from ninepath.presentation.terminal import breaches, layout, parts
from ninepath.presentation.terminal.screens import Detail, View, first
from ninepath.routing.result import Result

_EFFECTS = {"fails": "fails", "unprotected": "loses its protection", "reduced": "stays protected"}

Row = AuditedService | BadCircuit


def _totals(audit: Audit, detail: Detail) -> Iterator[str]:
    counts = {"met": audit.met, "missed": audit.missed, "with no target": audit.no_target}
    verdicts = listing(f"{count:,} {status}" for status, count in counts.items() if count)
    yield layout.verdict(
        f"Audited {counted(sum(counts.values()), 'service')}{verdicts and f': {verdicts}'}.",
        not (audit.missed or audit.invalid),
    )
    if audit.not_diverse:
        yield f"Protected, but not diverse: {counted(audit.not_diverse, 'service')}."
    most = len(audit.links) + len(audit.down) if detail.most is None else 2 * detail.most + 1
    if audit.down:
        yield layout.verdict(
            f"With {words.few(list(map(words.named, audit.down)), most)} out: "
            f"{counted(audit.failing, 'service')} down, "
            f"and {audit.unprotected:,} left unprotected.",
            not audit.failing,
        )
    if audit.overbooked:
        yield layout.line(f"Overbooked: {words.few(audit.overbooked, most)}.", "bad")
    if audit.invalid:
        yield layout.line(f"Not answered: {counted(audit.invalid, 'bad row')}.", "bad")
    yield from breaches.totals(audit)


def _body(audit: Audit, rows: Sequence[Row], detail: Detail) -> Iterator[str]:
    most = None if detail.every_row else detail.most
    if detail.every_row:
        services = [row for row in rows if isinstance(row, AuditedService)]
        during = [text for service in first(rows, _harm, None) for text in _during(service)]
        yield from _every_service(rows)
        yield from parts.listed("During the maintenance:", during, 0)
        yield from parts.listed("Findings:", [t for one in services for t in _findings(one)], 0)
    else:
        hit = first(rows, _harm, most)
        yield from _maintenance(hit, audit.failing + audit.unprotected - len(hit))
        yield from _attention(first(rows, _urgency, most), audit)
    yield from breaches.rows(first(rows, breaches.exposure, most), most is None)
    yield from parts.loads(audit.links, "service", detail.most and min(detail.most, 5))
    yield from parts.fixes(audit.fixes, audit.downtime_minutes, "service", detail.most)


def _is_exposed(service: AuditedService) -> bool:
    return len(service.paths) > 1 and not service.diverse


def _urgency(service: AuditedService) -> tuple[int, float] | None:
    """Misses first, by how many times the downtime allowed they have."""
    goal = service.required_unavailability
    if service.status == "missed":
        return 0, -service.unavailability / goal if goal else -float("inf")
    if _is_exposed(service) or service.notes:
        return 1 if _is_exposed(service) else 2, -service.unavailability
    return None


def _harm(service: AuditedService) -> int | None:
    during = service.maintenance
    return list(_EFFECTS).index(during.effect) if during and during.paths_lost else None


def _every_service(services: Sequence[Row]) -> list[str]:
    header = (*parts.NAMING, "required", "status", "availability", "best", "paths")
    rows = [(*parts.naming(service), *_standing(service)) for service in services]
    below = [[f"    {service.error}"] if service.error else [] for service in services]
    spare = [*parts.spare_ends(services), ["best"], ["paths"]]
    return parts.listed("Services:", layout.headed_table(header, rows, (), spare, below), 0)


def _standing(service: Row) -> tuple[str, ...]:
    if isinstance(service, BadCircuit):
        return "", service.status, "", "", ""
    goal, count = service.required_unavailability, len(service.paths)
    kind = "unprotected" if count == 1 else "diverse" if service.diverse else "NOT diverse"
    return (
        parts.required(goal),
        service.status.replace("_", " "),
        numbers.percent(service.unavailability, goal),
        _figure(service.best, goal),
        f"{count}, {kind}",
    )


def _figure(routing: Result | None, goal: float | None) -> str:
    if routing is None:
        return ""
    figure = numbers.percent(routing.unavailability, goal) if routing.paths else "none"
    return figure + " (timed out)" * routing.timed_out


def _attention(services: Sequence[AuditedService], audit: Audit) -> list[str]:
    header = (*parts.NAMING, "required", "status", "actual", "best", "why")
    rows = [(*parts.naming(one), *_standing(one)[:-1], _weakness(one)) for one in services]
    table = layout.headed_table(header, rows, (), [*parts.spare_ends(services), ["best"]])
    if table and (hidden := audit.missed - len(services)) > 0:
        table.append(f"  and {hidden:,} more that missed")
    return parts.listed("Needs attention, worst first:", table, 0)


def _weakness(service: AuditedService) -> str:
    if len(service.paths) == 1 and service.status == "missed":
        return "unprotected"
    if _is_exposed(service):
        ends = {("node", service.source), ("node", service.target)}
        inner = [risk for risk in service.shared_risks if (risk.kind, risk.id) not in ends]
        return f"shares {words.thing(inner[0].kind, inner[0].id)}" if inner else "not diverse"
    return service.notes[0] if service.notes else "diverse, but too weak"


def _maintenance(services: Sequence[AuditedService], hidden: int) -> list[str]:
    rows = [
        (
            *parts.naming(service),
            parts.required(goal := service.required_unavailability),
            _EFFECTS[during.effect],
            "-" if during.effect == "fails" else numbers.percent(during.unavailability, goal),
            _figure(during.detour, goal),
        )
        for service in services
        if (during := service.maintenance)
    ]
    header = (*parts.NAMING, "required", "effect", "left with", "detour")
    table = layout.headed_table(header, rows, (), [*parts.spare_ends(services), ["required"]])
    if table and hidden > 0:
        table.append(f"  and {hidden:,} more that fail or lose their protection")
    return parts.listed("During the maintenance:", table, 0)


def _findings(service: AuditedService) -> Iterator[str]:
    if _urgency(service) is None:
        return
    yield f"  {parts.label(service.id, service.row)}:"
    yield from parts.routes(service.paths, 6)
    if service.shared_risks:
        costs = (
            f"{words.thing(risk.kind, risk.id)} ({numbers.minutes(risk.unavailability)})"
            for risk in service.shared_risks
        )
        yield f"    Each of these takes it down, in minutes a year: {', '.join(costs)}."
    yield from (f"    {note}" for note in service.notes)
    best, goal = service.best, service.required_unavailability
    if best.paths and not numbers.meets(service.unavailability, best.unavailability):
        yield from _routing("The best routing", best, goal)
    else:
        yield f"    No better routing {'was found in time' if best.timed_out else 'is allowed'}."


def _routing(name: str, result: Result, goal: float | None) -> list[str]:
    figure = numbers.percent(result.unavailability, goal)
    if goal is not None:
        figure += f", which {'meets' if numbers.meets(result.unavailability, goal) else 'misses'}"
        figure += " the target"
    found = " found in time" if result.timed_out else ""
    return [f"    {name}{found} gives {figure}:", *parts.routes(result.paths, 6)]


def _during(service: AuditedService) -> Iterator[str]:
    goal, during = service.required_unavailability, service.maintenance
    assert during is not None
    text = f"  {parts.label(service.id, service.row)} {_EFFECTS[during.effect]}"
    if during.effect != "fails":
        lost = f"path{'s' * (len(during.paths_lost) > 1)} {listing(map(str, during.paths_lost))}"
        text += f": without {lost} it has {numbers.percent(during.unavailability, goal)}"
        text += ", below its target" if during.meets_target is False else ""
    yield f"{text}."
    detour = during.detour
    if detour and detour.paths and not numbers.meets(during.unavailability, detour.unavailability):
        yield from _routing("A detour", detour, goal)
    elif detour and detour.status == "infeasible":
        yield "    There is no way round."


VIEW = View([_urgency, _harm, breaches.exposure], _totals, _body)
