"""`ninepath.reliability`."""

from collections.abc import Iterator

from ninepath import display
from ninepath.errors import InputError
from ninepath.kernels.base import clock
from ninepath.network import fields
from ninepath.network.arguments import DEFAULT_TIME_LIMIT, checked_time_limit, named
from ninepath.network.failures.correlation import check_independent
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network, check_is_network
from ninepath.numbers import MINUTES_A_YEAR, percent
from ninepath.outages.ceiling.mesh import mesh_of
from ninepath.outages.ceiling.search import MOST_BYTES, Search
from ninepath.routing.outcome import LEAST_UNAVAILABILITY, availability_of
from ninepath.vulnerability.request import checked_pair

DEFAULT_TOLERANCE = 1e-6


class Reliability(display.Answer, frozen=True, kw_only=True):
    """The chance that no path at all is up, between two bounds."""

    source: str | None
    target: str | None
    availability: float
    unavailability: float
    """The true figure is no higher. `availability` and `downtime_minutes` come from this."""
    unavailability_bound: float
    """The true figure is no lower, and so no routing is down less."""
    downtime_minutes: float
    """A year."""
    complete: bool
    """The two bounds are within the tolerance."""
    notes: tuple[str, ...]

    def _gist(self) -> str:
        return f"{display.ends(self.source, self.target)}, at least {percent(self.unavailability)}"


def reliability(
    network: Network,
    source: str | None = None,
    target: str | None = None,
    *,
    tolerance: float = DEFAULT_TOLERANCE,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Reliability:
    """The chance that no path joins two nodes: the ceiling on what any routing can promise.

    With no pair, the chance that the nodes which have links are not all joined. Every risk
    counts; capacity, wavelengths and limits do not. It stops when its bounds are within the
    relative `tolerance`, or after `time_limit` seconds, and they hold either way.

    >>> import ninepath
    >>> ring = ninepath.Network(
    ...     [{"source": a, "target": b} for a, b in ("AB", "BC", "CA")], link_availability=0.99
    ... )
    >>> round(ninepath.reliability(ring, "A", "B").unavailability, 9)
    0.000199
    """
    started = clock.now()
    check_is_network(network)
    check_independent(network, "reliability")
    seconds = checked_time_limit(time_limit)
    tolerance = named("tolerance (--tolerance)", fields.number(0), tolerance)
    table = derived(network, RiskTable)
    pair = checked_pair(table.index, source, target)
    if pair is None and network.directed:
        raise InputError("The network is directed, so give a source and a target.")
    names = [table.index.node_ids[node] for node in pair or ()]
    if mesh := mesh_of(network, pair):
        search = Search(mesh, tolerance, started + seconds).run()
        lower, upper, complete = search.lower, search.upper, search.is_complete
        notes = tuple(_notes(search, seconds))
    else:
        lower, upper, complete = 1.0, 1.0, True
        what = "No path leads from {} to {}".format(*names) if pair else "The network is split"
        notes = (f"{what}, even with everything up that can be.",)
    return Reliability(
        source=names[0] if pair else None,
        target=names[1] if pair else None,
        availability=availability_of(upper, None),
        unavailability=upper,
        unavailability_bound=lower,
        downtime_minutes=upper * MINUTES_A_YEAR,
        complete=complete,
        notes=notes,
    )


def _notes(search: Search, seconds: float) -> Iterator[str]:
    if search.is_complete:
        return
    if search.upper <= LEAST_UNAVAILABILITY:
        yield "It is down too rarely to compute. The figure given is an upper bound."
    elif search.timed_out:
        yield f"The time limit of {seconds:g} s ran out. Raise it, or the tolerance."
    else:
        yield f"Closer bounds need more than {MOST_BYTES // 2**20} MB. Raise the tolerance."
