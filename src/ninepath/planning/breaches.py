"""What a contract adds to an audit: each service's chance of a breach, and the credits due."""

from collections.abc import Sequence

from msgspec.structs import replace

from ninepath.errors import counted
from ninepath.network.model import Network
from ninepath.network.paths import Way
from ninepath.outages.breaches.contract import Contract
from ninepath.outages.breaches.sla import settled
from ninepath.planning.results import Audit, AuditedService
from ninepath.planning.tally import Tally


def with_sla(
    service: AuditedService, network: Network, ways: Sequence[Way], contract: Contract, fee: object
) -> AuditedService:
    found = settled(network, ways, service.required_unavailability, contract)
    is_paid = contract.tiers and fee is not None
    return replace(
        service,
        sla=found,
        expected_payout=float(str(fee)) * found.expected_credit if is_paid else None,
        notes=(*service.notes, *found.notes),
    )


def count(service: AuditedService, tally: Tally) -> None:
    if service.sla:
        tally.add("breaches", service.sla.breach_probability or 0.0)
        tally.add("payout", service.expected_payout or 0.0)
        tally.counts["unvalued" if service.expected_payout is None else "valued"] += 1


def with_totals(audit: Audit, contract: Contract, tally: Tally) -> Audit:
    valued, unvalued = tally.counts["valued"], tally.counts["unvalued"]
    left_out = f"The expected payout leaves out {counted(unvalued, 'service')} with no value."
    return replace(
        audit,
        period_hours=contract.period_hours,
        expected_breaches=tally.total("breaches"),
        expected_payout=tally.total("payout") if valued else None,
        warnings=(*audit.warnings, *[left_out] * bool(valued and unvalued)),
    )
