"""What a plan and an audit say about each row, each link and each risk."""

from typing import Literal

from msgspec import Struct

from ninepath.display import Answer, AnswerWithRows
from ninepath.network.items import Kind
from ninepath.outages.breaches.sla import Sla
from ninepath.routing.result import Evaluation, Result

Verdict = Literal["met", "missed", "no_target"]
Effect = Literal["unaffected", "reduced", "unprotected", "fails"]
Unread = tuple[tuple[str, object], ...]


class Fix(Struct, frozen=True):
    """What it would save if this one thing never failed, with every route left as it is."""

    kind: Kind
    id: str
    saved_minutes: float
    """Of downtime a year, summed over the services. Two fixes may save less than their sum."""
    services: int
    """How many would gain."""


class LinkLoad(Struct, frozen=True):
    id: str
    source: str
    target: str
    load: float
    capacity: float | None
    demands: int
    """The accepted demands that have a path over it; in an audit, the services."""
    reserved: float = 0.0
    """The part of a plan's `load` that sold circuits hold."""
    marginal_value: float | None = None
    """In an optimised plan: an estimate of what one more unit of capacity is worth."""


class PlannedDemand(Result, frozen=True, kw_only=True):
    """A demand's result. If it is refused, `paths` is the best that could be had."""

    id: str | None
    row: int
    """In the table; or its position, from 1, among demands that came another way."""
    required_availability: float | None
    required_unavailability: float | None
    bandwidth: float | None
    value: float = 1.0
    accepted: bool
    """Its paths are in use, and its bandwidth is reserved on them."""
    risks_in_the_way: tuple[Fix, ...]
    """For a refusal: the few that cost those paths the most downtime, shared or not."""
    full_links: tuple[str, ...]
    """Those without room for it, on the paths that it would have had in an empty network."""
    kept_from: tuple[str, ...] = ()
    """For a refusal: the services in place that it had to be diverse from."""
    sold: bool = False
    """It is one of the circuits. Its paths are then those that were sold."""
    error: None = None


class Maintenance(Struct, frozen=True):
    """A service while the things named in `down` are out."""

    effect: Effect
    paths_lost: tuple[int, ...]
    """Numbered from 1."""
    availability: float
    unavailability: float
    meets_target: bool | None
    detour: Result | None
    """For a service that loses a path: the best routing round what is out."""


class AuditedService(Evaluation, frozen=True, kw_only=True):
    """The true figures of a service's existing paths."""

    id: str | None
    row: int
    status: Verdict
    required_availability: float | None
    required_unavailability: float | None
    bandwidth: float | None = None
    diverse: bool
    """It has several paths, and nothing but its two ends lies on them all."""
    best: Result
    """The most available routing between its ends."""
    maintenance: Maintenance | None
    sla: Sla | None = None
    """With a period or credits. Like `fixes`, it is for normal times."""
    expected_payout: float | None = None
    """Its `value`, taken as one period's fee, times the expected credit."""
    error: None = None


class BadRow(Answer, frozen=True, kw_only=True, dict=True):
    """Stands in the place of a row that could not be read, with the attributes of a result."""

    source: str | None
    target: str | None
    availability: None = None
    unavailability: None = None
    downtime_minutes: None = None
    paths: tuple[()] = ()
    shared_risks: tuple[()] = ()
    notes: tuple[()] = ()
    status: Literal["invalid"] = "invalid"
    id: str | None
    row: int
    required_availability: None = None
    required_unavailability: None = None
    error: str
    """The place, the cause and the remedy."""

    def _gist(self) -> str:
        return f"row {self.row} is invalid; see its error"


class BadDemand(BadRow, frozen=True, kw_only=True):
    unavailability_bound: None = None
    timed_out: bool = False
    total: None = None
    total_bound: None = None
    bandwidth: None = None
    value: None = None
    accepted: bool = False
    risks_in_the_way: tuple[()] = ()
    full_links: tuple[()] = ()
    kept_from: tuple[()] = ()
    sold: bool = False


class BadCircuit(BadRow, frozen=True, kw_only=True):
    bandwidth: None = None
    diverse: None = None
    best: None = None
    maintenance: None = None
    sla: None = None
    expected_payout: None = None


class Plan(AnswerWithRows, frozen=True, kw_only=True):
    """A result for each demand, in the order given, and the totals."""

    demands: tuple[PlannedDemand | BadDemand, ...]
    accepted: int
    infeasible: int
    blocked: int
    unproved: int
    """Refused because time ran out. With `invalid`, these counts add up to the rows."""
    invalid: int
    timed_out: int
    """Accepted or not, the rows that another run may answer differently."""
    acceptance_ratio: float | None
    """Of the rows that could be read; None if there were none."""
    downtime_minutes: float
    """A year, summed over the accepted demands."""
    value: float = 0.0
    """Summed over the accepted demands."""
    value_bound: float | None = None
    """If it was optimised, proved: no plan is worth more."""
    value_in_order: float | None = None
    """If it was optimised: the value of admitting the demands in the order given."""
    links: tuple[LinkLoad, ...]
    fixes: tuple[Fix, ...]
    """For the accepted demands, the greatest saving first."""
    partial: bool
    """The run was interrupted, and all of this is of the first rows only."""
    warnings: tuple[str, ...]

    def _gist(self) -> str:
        part = ", partial" if self.partial else ""
        return f"{self.accepted:,} of {len(self.demands):,} demands accepted{part}"


class Audit(AnswerWithRows, frozen=True, kw_only=True):
    """A result for each service, in the order given, and the totals."""

    services: tuple[AuditedService | BadCircuit, ...]
    met: int
    missed: int
    no_target: int
    invalid: int
    not_diverse: int
    """Services with several paths that one failure between their ends takes down."""
    down: tuple[str, ...]
    """What is out for maintenance, as "risk:duct-7"."""
    failing: int
    unprotected: int
    """While that is out: the services with no path left, and those that lose their protection."""
    downtime_minutes: float
    """A year, summed over the services. Like `fixes`, it is for normal times."""
    fixes: tuple[Fix, ...]
    """The greatest saving first."""
    links: tuple[LinkLoad, ...] = ()
    overbooked: tuple[str, ...] = ()
    """The links whose load is above their capacity."""
    period_hours: float | None = None
    expected_breaches: float | None = None
    """With a period or credits: how many services miss their target in a period, on average."""
    expected_payout: float | None = None
    """With credits: a period's, summed over the services that have a `value`, if any has."""
    partial: bool
    """The run was interrupted, and all of this is of the first rows only."""
    warnings: tuple[str, ...]

    def _gist(self) -> str:
        part = ", partial" if self.partial else ""
        return f"{self.missed:,} of {len(self.services):,} services miss a target{part}"


def drawable_parts(row: PlannedDemand | AuditedService | BadRow) -> list[Evaluation]:
    if isinstance(row, AuditedService):
        detour = row.maintenance.detour if row.maintenance else None
        return [row, row.best, detour] if detour else [row, row.best]
    return [] if isinstance(row, BadRow) else [row]


def keep_unread(row: object, unread: Unread) -> None:
    """The user's other cells go with a row's result, but stay out of its JSON and its equality."""
    if unread:
        vars(row)["_unread"] = unread


def unread_of(row: object) -> Unread:
    return getattr(row, "_unread", ())
