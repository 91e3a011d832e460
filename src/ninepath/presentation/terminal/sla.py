"""The chance of a breach, laid out for a person."""

from collections.abc import Iterator

from ninepath import numbers
from ninepath.errors import counted
from ninepath.outages.breaches.contract import PERIODS
from ninepath.outages.breaches.sla import Sla
from ninepath.presentation import words
from ninepath.presentation.terminal import layout

LEAST_SHOWN = 1e-8


def lines(found: Sla) -> Iterator[str]:
    yield layout.line(f"From {found.source} to {found.target}: {_verdict(found)}", "strong")
    yield f"In the long run: {words.figure(found.unavailability, found.required_unavailability)}"
    yield from _details(found)


def below_a_route(found: Sla) -> Iterator[str]:
    yield from layout.heading(f"SLA: {_verdict(found)}")
    yield from _details(found)


def _verdict(found: Sla) -> str:
    period, goal = period_name(found.period_hours), found.required_unavailability
    if goal is None or found.breach_probability is None:
        return _safe(found)
    breach = found.breach_probability
    odds = f", about 1 in {rounded(1 / breach)}" if LEAST_SHOWN <= breach <= 0.5 else ""
    return f"{chance(breach)} of {_plural(period)} miss {numbers.target_percent(goal)}{odds}."


def _safe(found: Sla) -> str:
    sure = numbers.target_percent(numbers.complement(found.confidence))
    periods = _plural(period_name(found.period_hours))
    return f"at least {sure} of {periods} keep {safe_promise(found)}."


def _plural(period: str) -> str:
    noun, space, length = period.partition(" ")
    return f"{noun}s{space}{length}"


def _details(found: Sla) -> Iterator[str]:
    period, goal = period_name(found.period_hours), found.required_unavailability
    rows = []
    if goal is not None:
        rows.append(("Allowed", f"{duration(goal * found.period_hours)} of downtime a {period}"))
        rows.append(("Safe promise", _safe(found).removesuffix(".")))
    if found.outages_per_year and found.mean_outage_hours:
        rows.append(
            ("Outages", f"{_how_often(found)}, {duration(found.mean_outage_hours)} on average")
        )
    if found.credits:
        rows.append(("Expected credit", f"{chance(found.expected_credit)} of a {period}'s fee"))
    yield from layout.table(rows)
    if found.credits:
        tiers = [
            (duration(tier.downtime_hours), f"{100 * tier.credit:g}%", chance(tier.probability))
            for tier in found.credits
        ]
        yield ""
        yield from layout.table([("down over", "credit", "chance"), *tiers], right=[0, 1, 2])
    yield ""
    names = [words.named(name) for name in found.assumed_repairs]
    what = f"{counted(len(names), 'risk')} with no MTTR: {words.few(names)}" if names else ""
    yield " ".join([*found.notes, repairs(what, found.repair_hours)])


def repairs(assumed_for: str, hours: float) -> str:
    if not assumed_for:
        return "Repair times are taken as exponential, each with its own MTTR."
    return (
        f"Repair times are taken as exponential. A mean of {duration(hours)} (--repair-hours) "
        f"is assumed for {assumed_for}."
    )


def safe_promise(found: Sla) -> str:
    unavailability = numbers.complement(found.safe_availability)
    return numbers.percent(max(unavailability, found.unavailability))


def period_name(hours: float) -> str:
    names = {length: name for name, length in PERIODS.items()}
    return names.get(hours, f"period of {duration(hours)}")


def chance(probability: float) -> str:
    """Two digits, as it is right to 3%."""
    if probability < LEAST_SHOWN:
        return f"under {100 * LEAST_SHOWN:f}%"
    return "over 99%" if 0.99 < probability < 1 else f"{rounded(100 * probability)}%"


def duration(hours: float) -> str:
    for unit, size in (("hour", 1), ("minute", 1 / 60), ("second", 1 / 3600)):
        if hours >= size or unit == "second":
            break
    count = rounded(hours / size, max(3, len(f"{hours:.0f}")))
    return f"{count} {unit}{'s' * (count != '1')}"


def _how_often(found: Sla) -> str:
    rate = found.outages_per_year
    return f"{rounded(rate, 3)} a year" if rate >= 0.5 else f"one in {rounded(1 / rate, 3)} years"


def rounded(number: float, digits: int = 2) -> str:
    short = numbers.to_decimal(f"{number:.{digits}g}")
    return f"{short:,f}" if 1e-9 < number < 1e12 else f"{short:g}"
