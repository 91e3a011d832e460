"""The distribution of a connection's downtime in a period."""

import math
from contextlib import suppress
from functools import cached_property

from ninepath.outages.breaches.connection import Connection
from ninepath.outages.breaches.inversion import Inversion, NoAgreementError
from ninepath.outages.breaches.phases import phases_of, shortened
from ninepath.outages.breaches.simulation import Simulation
from ninepath.outages.breaches.states import chain_of

FINENESS = [(1e-3, 1e-10), (1e-3, 1e-6), (3e-3, 1e-3)]
"""The relative error of each simplification, and how far into the tail that holds. Best first."""
HOURS_AGREE = 1e-4
NEGLIGIBLE = 1e-9
"""A chance this far below that of any outage is not worth a long simulation."""


class Downtime:
    """For a connection that is sometimes up and sometimes down."""

    def __init__(self, connection: Connection, hours: float) -> None:
        self._connection, self._hours = connection, hours
        # No period has downtime with a greater chance than this.
        self._outage_bound = connection.unavailability + connection.outages_an_hour * hours
        self._classes = [phases_of(one) for one in connection.classes]
        self._inversion = self._finest_inversion()
        self._known: dict[float, float] = {}
        self.standard_errors: dict[float, float] = {}
        """Relative, by downtime, for the chances that were simulated."""

    def _finest_inversion(self) -> Inversion | None:
        connection, hours = self._connection, self._hours
        # The more outages a period has, the more a small shift of their mean shows.
        spread = 1 + math.sqrt(connection.outages_an_hour * hours)
        for error, depth in FINENESS:
            classes = [shortened(one, hours, error, depth) for one in self._classes]
            if chain := chain_of(classes, connection.unavailability, hours, error / spread, depth):
                return Inversion(chain, hours)
        return None

    @cached_property
    def _simulation(self) -> Simulation:
        classes = [shortened(one, self._hours, *FINENESS[0]) for one in self._classes]
        return Simulation(classes, self._connection.path_count, self._hours)

    def exceeds(self, downtime: float, enough: float = 0.0) -> float:
        """The chance of more hours of downtime than this. Below `enough`, it may be rough."""
        if downtime >= self._hours:
            return 0.0
        if self._inversion and downtime not in self._known:
            with suppress(NoAgreementError):
                self._known[downtime] = self._inversion.exceeds(downtime)
        if downtime in self._known:
            return self._known[downtime]
        enough = max(enough, NEGLIGIBLE * min(1.0, self._outage_bound))
        chance, self.standard_errors[downtime] = self._simulation.exceeds(downtime, enough)
        return chance

    def least_exceeded_with(self, chance: float) -> float:
        """The least downtime, from the mean up, that is exceeded with at most this chance."""
        low = high = self._connection.unavailability * self._hours
        if self._outage_bound <= chance:
            return low

        def excess(downtime: float) -> float:
            return math.log(max(self.exceeds(downtime, chance) / chance, 1e-30))

        above = below = excess(low)
        while below > 0:
            low, above, high = high, below, min(3 * high, self._hours)
            below = excess(high)
        # False position, with the Illinois rule.
        last = 0
        while high - low > HOURS_AGREE * high:
            middle = low + (high - low) * min(max(above / (above - below), 0.02), 0.98)
            if (found := excess(middle)) > 0:
                low, above, below, last = middle, found, below / (2 if last > 0 else 1), 1
            else:
                high, below, above, last = middle, found, above / (2 if last < 0 else 1), -1
                if found > -HOURS_AGREE:
                    break
        return high
