"""Sweeps with more and more states, until the bounds on being parted are close enough."""

import math
import sys
from typing import Literal

from ninepath.kernels.base import clock
from ninepath.kernels.base.timer import OutOfTimeError, Timer
from ninepath.outages.ceiling.corridors import Corridors
from ninepath.outages.ceiling.mesh import Mesh, any_down, backbone, neighbours
from ninepath.outages.ceiling.reductions import reduced
from ninepath.outages.ceiling.sweeps import Schedule
from ninepath.vulnerability.hazards import either

FIRST_STATES = 256
GROWTH = 4
ROUNDING = 1e-12

Gives = Literal["lower", "upper", "both"]


class Search:
    """`lower` and `upper` hold at every moment."""

    def __init__(self, mesh: Mesh, tolerance: float, deadline: float) -> None:
        self._tolerance = max(tolerance, ROUNDING)
        self._deadline, self._timer = deadline, Timer()
        self._timer.set(deadline)
        self._fatal, self._mesh = reduced(mesh)
        self.lower = either(self._fatal, _likeliest_isolation(self._mesh))
        self.upper = any_down(mesh, backbone(mesh)) if mesh.edges else 0.0
        # A figure that underflows is still no promise of 100%.
        self._floor = sys.float_info.min if self.upper else 0.0
        self.timed_out = False
        self._corridors: Corridors | None = None
        self._radius = 1
        self._has_room = True

    @property
    def is_complete(self) -> bool:
        return self.upper <= self.lower * (1 + self._tolerance)

    @property
    def _is_done(self) -> bool:
        return self.is_complete or self.upper <= self._floor

    def run(self) -> "Search":
        states = FIRST_STATES
        try:
            while self._has_room and not self._is_done:
                self._has_room = False
                self._sweep(self._fatal, self._mesh, states, "both")
                if self._mesh.pair and states > FIRST_STATES:
                    self._widen_corridor(states)
                states *= GROWTH
        except OutOfTimeError:
            self.timed_out = True
        self.lower = min(self.lower, self.upper)
        return self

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
                fatal, mesh = reduced(side)
                dropped += self._sweep(either(self._fatal, fatal), mesh, states, gives)
            if dropped > 0.5 * (self.upper - self.lower):
                return
            self._radius += 1

    def _sweep(self, fatal: float, mesh: Mesh, states: int, gives: Gives) -> float:
        """Returns the chance that was dropped."""
        schedule = Schedule(mesh, states, self._timer)
        if schedule.is_too_wide:
            return 1.0
        sweep = schedule.start()
        share = self._tolerance * (0.5 if gives == "both" else 0.25)
        hopeless = math.inf if gives == "lower" else self.upper - fatal
        try:
            is_whole = schedule.run(sweep, share * self.lower, share, hopeless / (1 - fatal or 1))
        finally:
            if gives != "upper":
                self.lower = max(self.lower, either(fatal, sweep.parted))
        if is_whole and gives != "lower":
            found = either(fatal, sweep.parted + sweep.dropped)
            self.upper = max(min(self.upper, found), self._floor)
        self._has_room |= sweep.is_capped and schedule.most_states == states
        return sweep.dropped


def _likeliest_isolation(mesh: Mesh) -> float:
    """That all the edges of one terminal fail by themselves."""
    around = neighbours(mesh.edges)
    terminals = mesh.pair or around
    return max((math.prod(edge.own for _, edge in around[n]) for n in terminals), default=0.0)
