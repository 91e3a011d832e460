"""`ninepath.sla`."""

import math
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct

from ninepath import display
from ninepath.errors import InputError
from ninepath.network.kept import derived
from ninepath.network.model import Network, check_is_network, defaults_of
from ninepath.network.paths import PathBook, PathLike, Way
from ninepath.numbers import HOURS_A_YEAR, complement
from ninepath.outages.breaches.connection import Connection
from ninepath.outages.breaches.contract import (
    DEFAULT_CONFIDENCE,
    DEFAULT_PERIOD_HOURS,
    Contract,
    Credits,
    checked_contract,
)
from ninepath.routing.outcome import LEAST_UNAVAILABILITY, availability_of, can_underflow
from ninepath.routing.request import checked_goal
from ninepath.routing.result import Evaluation

MOST_STANDARD_ERROR = 0.01
RAREST = 1e-100
"""Below this unavailability, every chance is given as 0."""


class CreditTier(Struct, frozen=True):
    downtime_hours: float
    """The tier is missed by more than this in a period."""
    credit: float
    """A share of the period's fee."""
    probability: float
    """That a period misses it."""


class Sla(display.Answer, frozen=True, kw_only=True):
    """How a connection fares when its promise is settled period by period."""

    source: str
    target: str
    availability: float
    unavailability: float
    """Both in the long run."""
    required_availability: float | None
    required_unavailability: float | None
    period_hours: float
    breach_probability: float | None
    """That a period has more downtime than was promised; None without a promise."""
    outages_per_year: float
    mean_outage_hours: float | None
    """None if it is always down."""
    expected_credit: float
    """A share of the period's fee."""
    credits: tuple[CreditTier, ...]
    safe_availability: float
    """The highest promise, up to `availability`, that a period keeps with the `confidence`."""
    confidence: float
    repair_hours: float
    assumed_repairs: tuple[str, ...]
    """The risks that have no repair time of their own, and so take `repair_hours`."""
    notes: tuple[str, ...]

    def _gist(self) -> str:
        breach, ends = self.breach_probability, display.ends(self.source, self.target)
        if breach is None:
            return f"{ends}, {self.outages_per_year:.3g} outages a year"
        return f"{ends}, breach probability {breach:.2g}"


def sla(
    network: Network,
    paths: Iterable[PathLike] | Evaluation,
    *,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    period_hours: float | str = DEFAULT_PERIOD_HOURS,
    credits: Credits = (),
    confidence: float | str = DEFAULT_CONFIDENCE,
) -> Sla:
    """The chance that these paths break a promised availability in one period, and the cost.

    >>> import ninepath
    >>> line = ninepath.Network([{"source": "A", "target": "B", "length_km": 850}])
    >>> month = ninepath.sla(line, [["A", "B"]], availability="99.7%", credits=[("4h", "25%")])
    >>> round(month.breach_probability, 2), round(month.expected_credit, 3)
    (0.12, 0.026)

    `paths` are as in `evaluate`, or a result. `period_hours` may also be "month", "quarter" or
    "year". Each of `credits` is an availability or a downtime, with the share of the fee that is
    paid if it is missed; of those missed, the largest is paid. Times to fail and to repair are
    taken as exponential.
    """
    check_is_network(network)
    goal = checked_goal(availability, unavailability)
    contract = checked_contract(network, period_hours, credits, confidence)
    if isinstance(paths, Evaluation):
        if not paths.paths:
            raise InputError(f"The result has no path from {paths.source} to {paths.target}.")
        if goal is None:
            goal = getattr(paths, "required_unavailability", None)
        paths = paths.paths
    return settled(network, derived(network, PathBook).connection(paths), goal, contract)


def settled(network: Network, ways: Sequence[Way], goal: float | None, contract: Contract) -> Sla:
    links = [way.links for way in ways]
    connection, hours = Connection(network, links), contract.period_hours
    down, rate = connection.unavailability, connection.outages_an_hour
    if down < LEAST_UNAVAILABILITY and can_underflow(network, links, "independent", None):
        down = LEAST_UNAVAILABILITY
    limits = [tier.hours for tier in contract.tiers] + ([] if goal is None else [goal * hours])
    chances, safe, notes = _distribution(connection, limits, contract)
    tiers = tuple(CreditTier(*tier, chances[tier.hours]) for tier in contract.tiers)
    names = derived(network, PathBook).node_ids
    return Sla(
        source=names[ways[0].source],
        target=names[ways[0].target],
        availability=availability_of(down),
        unavailability=down,
        required_availability=None if goal is None else complement(goal),
        required_unavailability=goal,
        period_hours=hours,
        breach_probability=None if goal is None else chances[goal * hours],
        outages_per_year=rate * HOURS_A_YEAR,
        mean_outage_hours=down / rate if rate else None if down == 1 else 0.0,
        expected_credit=math.fsum(_credits(tiers)),
        credits=tiers,
        safe_availability=_no_more_than_leaves(max(down, safe)),
        confidence=contract.confidence,
        repair_hours=defaults_of(network).repair_hours,
        assumed_repairs=tuple(map(":".join, connection.assumed)),
        notes=notes,
    )


def _distribution(
    connection: Connection, limits: Sequence[float], contract: Contract
) -> tuple[dict[float, float], float, tuple[str, ...]]:
    """The chance of passing each limit, the safe unavailability, and notes on their accuracy."""
    down, hours = connection.unavailability, contract.period_hours
    if down < RAREST or down == 1:
        return {limit: float(down == 1 and limit < hours) for limit in limits}, down, ()
    from ninepath.outages.breaches.downtime import Downtime

    downtime = Downtime(connection, hours)
    # Six digits are more than are right, and leave out what differs between processors.
    chances = {limit: float(f"{downtime.exceeds(limit):.6g}") for limit in limits}
    errors = {limit: downtime.standard_errors.get(limit, 0) for limit in limits}
    notes = tuple(
        f"The chance of more than {limit:.3g} hours of downtime is rough: a simulation "
        + ("met no such period." if math.isinf(error) else f"left a standard error of {error:.0%}.")
        for limit, error in errors.items()
        if error > MOST_STANDARD_ERROR
    )
    return chances, downtime.least_exceeded_with(1 - contract.confidence) / hours, notes


def _credits(tiers: Sequence[CreditTier]) -> Iterator[float]:
    """A period that misses a tier misses all before it, so each adds what it pays beyond them."""
    paid = 0.0
    for tier in tiers:
        yield max(0.0, tier.credit - paid) * tier.probability
        paid = max(paid, tier.credit)


def _no_more_than_leaves(unavailability: float) -> float:
    availability = 1 - unavailability
    is_over = complement(availability) < unavailability * (1 - 1e-12)
    return math.nextafter(availability, 0) if is_over else availability
