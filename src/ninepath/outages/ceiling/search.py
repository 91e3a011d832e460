"""Sweeps with more and more states, until the bounds on being parted are close enough."""

import math
from contextlib import suppress
from typing import Literal

from ninepath.kernels.base import clock
from ninepath.kernels.base.timer import OutOfTimeError, Timer
from ninepath.kernels.frontier.schedule import Schedule
from ninepath.kernels.frontier.states import bytes_a_state
from ninepath.kernels.frontier.sweep import Sweep, cells_a_state
from ninepath.outages.ceiling.corridors import Corridors
from ninepath.outages.ceiling.mesh import Mesh, any_down, backbone, neighbours
from ninepath.outages.ceiling.reductions import reduced
from ninepath.routing.outcome import LEAST_UNAVAILABILITY
from ninepath.vulnerability.hazards import either

FIRST_STATES = 256
GROWTH = 4
ROUNDING = 1e-12
FEW_EDGES = 120
"""Up to here, a first sweep is quicker than the reductions."""
MANY_EDGES = 1500
"""Beyond this, a pair tries corridors before any sweep of the whole mesh."""
MOST_BYTES = 512 * 2**20
MOST_SLOTS = 4096

Gives = Literal["lower", "upper", "both"]


class Search:
    """`lower` and `upper` hold at every moment."""

    def __init__(self, mesh: Mesh, tolerance: float, deadline: float) -> None:
        self._tolerance = max(tolerance, ROUNDING)
        self._deadline, self._timer = deadline, Timer()
        self._timer.set(deadline)
        self._fatal, self._mesh = 0.0, mesh
        self.lower, self.upper = 0.0, 1.0
        self.timed_out = False
        self._corridors: Corridors | None = None
        self._radius = 1
        self._has_room = True

    @property
    def is_complete(self) -> bool:
        return self.upper <= self.lower * (1 + self._tolerance)

    @property
    def _is_done(self) -> bool:
        return self.is_complete or self.upper <= LEAST_UNAVAILABILITY

    def run(self) -> "Search":
        with suppress(OutOfTimeError):
            if len(self._mesh.edges) <= FEW_EDGES:
                self._sweep(0.0, self._mesh, FIRST_STATES, "both")
        try:
            if not self.is_complete:
                self._prepare()
            states, self._has_room = FIRST_STATES, True
            while self._has_room and not self._is_done:
                self._has_room = False
                self._round(states)
                states *= GROWTH
        except OutOfTimeError:
            self.timed_out = True
        self.lower = min(self.lower, self.upper)
        return self

    def _prepare(self) -> None:
        """Reduce the mesh, and take the bounds that need no sweep."""
        mesh = self._mesh
        # A figure that underflows is no promise of 100%, so only this can make it 0.
        self.upper = min(self.upper, any_down(mesh, backbone(mesh)) if mesh.edges else 0.0)
        self.lower = max(self.lower, _likeliest_isolation(mesh))
        self._fatal, self._mesh = reduced(mesh, self._timer)
        self.lower = max(self.lower, either(self._fatal, _likeliest_isolation(self._mesh)))

    def _round(self, states: int) -> None:
        is_large = len(self._mesh.edges) > MANY_EDGES
        if self._mesh.pair and (is_large or states > FIRST_STATES):
            self._widen_corridor(states)
        if not self._is_done:
            self._sweep(self._fatal, self._mesh, states, "both")

    def _widen_corridor(self, states: int) -> None:
        """For as long as it is the corridor, and not the states, that keeps the bounds apart."""
        while not self._is_done:
            if clock.now() >= self._deadline:
                raise OutOfTimeError
            corridors = self._corridors = self._corridors or Corridors(self._mesh)
            if self._radius >= corridors.widest:
                return
            sides: list[tuple[Mesh, Gives]] = [
                (corridors.with_perfect_outside(self._radius), "lower"),
                (corridors.alone(self._radius), "upper"),
            ]
            dropped = 0.0
            for side, gives in sides:
                fatal, mesh = reduced(side, self._timer)
                dropped += self._sweep(either(self._fatal, fatal), mesh, states, gives)
            if dropped > 0.5 * (self.upper - self.lower):
                return
            self._radius += 1 + self._radius // 5

    def _sweep(self, fatal: float, mesh: Mesh, states: int, gives: Gives) -> float:
        """Returns the chance that was dropped."""
        if not mesh.edges:
            self._learn(fatal, fatal, gives)
            return 0.0
        # More states earn a better order.
        breadth = min(states // FIRST_STATES * max(1, 400 // len(mesh.edges)) or 1, 2000)
        schedule = Schedule(mesh.edges, mesh.down, mesh.pair, mesh.directed, breadth, self._timer)
        most_states = min(states, _states_that_fit(schedule, mesh.directed))
        if not most_states:
            return 1.0
        sweep = Sweep(schedule, most_states, self._timer)
        share = self._tolerance * (0.5 if gives == "both" else 0.25)
        hopeless = math.inf if gives == "lower" else (self.upper - fatal) / (1 - fatal or 1)
        is_whole = False
        try:
            is_whole = sweep.run(share * self.lower, share, hopeless)
        finally:
            upper = either(fatal, sweep.parted + sweep.dropped) if is_whole else 1.0
            self._learn(either(fatal, sweep.parted), upper, gives)
        self._has_room |= sweep.is_capped and most_states == states
        return sweep.dropped

    def _learn(self, lower: float, upper: float, gives: Gives) -> None:
        if gives != "upper":
            self.lower = max(self.lower, lower)
        if gives != "lower":
            self.upper = min(self.upper, max(upper, LEAST_UNAVAILABILITY))


def _states_that_fit(schedule: Schedule, directed: bool) -> int:
    """A power of two. There are two tables, and each has room for twice the states."""
    cells = cells_a_state(schedule.slot_count, schedule.bit_count, directed)
    fitting = MOST_BYTES // (4 * bytes_a_state(cells))
    return 0 if fitting < 64 or schedule.slot_count > MOST_SLOTS else 1 << fitting.bit_length() - 1


def _likeliest_isolation(mesh: Mesh) -> float:
    """That one terminal loses all its edges: to a risk that they share, or each by itself."""
    around, likeliest = neighbours(mesh.edges), 0.0
    for terminal in mesh.pair or around:
        edges = [edge for _, edge in around[terminal]]
        chance = math.prod(edge.own for edge in edges)
        for risk in frozenset.intersection(*(edge.risks for edge in edges)):
            chance = either(chance, mesh.down[risk])
        likeliest = max(likeliest, chance)
    return likeliest
