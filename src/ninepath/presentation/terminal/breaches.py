"""The part of an audit that a period or credits add."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ninepath.errors import counted, listing
from ninepath.network.failures.risks import RiskTable
from ninepath.network.items import NOUNS
from ninepath.network.kept import derived
from ninepath.network.model import Network, defaults_of
from ninepath.outages.breaches.connection import own_repair_hours
from ninepath.planning.results import Audit, AuditedService
from ninepath.presentation.terminal import layout, parts, sla

_HEADER = ("id", "required", "breach", "safe promise", "credit", "payout")


def exposure(service: AuditedService) -> tuple[float, float] | None:
    found = service.sla
    return None if found is None else (-(found.breach_probability or 0), -found.expected_credit)


def _cells(service: AuditedService) -> tuple[str, ...]:
    found, payout = service.sla, service.expected_payout
    assert found is not None
    return (
        parts.naming(service)[0],
        parts.required(service.required_unavailability),
        "-" if found.breach_probability is None else sla.chance(found.breach_probability),
        sla.safe_promise(found),
        sla.chance(found.expected_credit) if found.credits else "",
        "" if payout is None else f"{payout:,.2f}",
    )


def rows(services: Sequence[AuditedService], are_all: bool) -> list[str]:
    table = layout.headed_table(_HEADER, list(map(_cells, services)), ["payout"], [["credit"]])
    what = "The chance of a breach" if are_all else "The likeliest breaches"
    return parts.listed(f"{what} in a period, and the promise that 95% of periods keep:", table, 0)


def totals(audit: Audit) -> Iterator[str]:
    if audit.period_hours is None:
        return
    period = sla.period_name(audit.period_hours)
    if audit.met or audit.missed:
        count = sla.rounded(audit.expected_breaches or 0)
        yield f"Services that breach their target in a {period}, on average: {count}."
    if audit.expected_payout is not None:
        yield (
            f"Expected credits: {audit.expected_payout:,.2f} a {period}, "
            f"taking each value as the fee for one {period}."
        )


def repairs_in(network: Network) -> str:
    """Which repair times are assumed, of all that can fail."""
    table, repairs = derived(network, RiskTable), derived(network, own_repair_hours)
    risks = sorted(frozenset().union(*table.failing))
    kinds = Counter(table.index.risk_names[risk][0] for risk in risks if repairs[risk] is None)
    what = listing(counted(count, NOUNS[kind]) for kind, count in kinds.items())
    return sla.repairs(what and f"{what} with no MTTR", defaults_of(network).repair_hours)
