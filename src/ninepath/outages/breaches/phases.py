"""A class of risks as one thing that is up, or down in one of a few phases.

A class is up for exponential times. Its process is reversible, so the time until all its risks are
up again is a mixture of exponentials. Gaussian quadrature finds a short mixture close to that one.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ninepath.outages.breaches.connection import RiskClass

Array = NDArray[np.float64]
RATE_STEP = 0.02
"""Rates within this share of each other are taken as one."""
NEGLIGIBLE = 1e-10


class Phases(NamedTuple):
    hit: int
    up: float
    chances: Array
    """Of being in each phase. With `up`, they add up to 1."""
    repair: Array
    """The rate at which each phase ends."""

    @property
    def failure(self) -> Array:
        return self.chances * self.repair / self.up


def phases_of(risks: RiskClass) -> Phases:
    up, down = max(math.exp(-risks.weight), 1e-100), -math.expm1(-risks.weight)
    if len(risks.members) == 1:
        return Phases(risks.hit, up, np.array([down]), np.array([1 / risks.members[0][1]]))
    rates, weights = _spectrum(risks)
    # In the basis of the spectrum, the state "all up" is this vector. Take it out of the generator.
    start = np.sqrt(np.append(up, weights) / (up + weights.sum()))
    others = np.eye(len(start)) - np.outer(start, start)
    generator = others * np.append(0, rates) @ others - rates[-1] * np.outer(start, start)
    repair, vectors = np.linalg.eigh(generator)
    chances = np.maximum(vectors[0, 1:] ** 2, 1e-200)
    chances *= down / chances.sum()
    return Phases(risks.hit, up, chances, np.maximum(repair[1:], 1e-15 * rates[-1]))


def _spectrum(risks: RiskClass) -> tuple[Array, Array]:
    """The chance of being up t after being up is a constant plus sum(weights * exp(-rates t))."""
    rates: Array = np.zeros(0)
    weights: Array = np.zeros(0)
    constant = 1.0
    for down, hours in risks.members:
        rate = 1 / hours / (1 - down)
        rates = np.concatenate([rates, rates + rate, [rate]])
        weights = np.concatenate([weights * (1 - down), weights * down, [constant * down]])
        constant *= 1 - down
        bins = np.unique(np.floor(np.log(rates) / RATE_STEP), return_inverse=True)[1]
        flows = np.bincount(bins, weights * rates)
        weights = np.bincount(bins, weights).astype(float)
        # Beside what is slower, so that a rare and slow repair stays.
        kept = flows > NEGLIGIBLE * np.cumsum(flows)
        rates, weights = flows[kept] / weights[kept], weights[kept]
    return rates, weights


def shortened(phases: Phases, hours: float, error: float, depth: float) -> Phases:
    """The fewest phases under which as many outages, and as much downtime, last any given time.

    That holds within the relative `error`, up to `hours`, and until a share of `depth` is left.
    """
    times = np.append(0, np.geomspace(min(hours, 0.1 / phases.repair.max()), hours, 100))

    def lasting(some: Phases) -> Array:
        left = some.chances * np.exp(-np.outer(times, some.repair))
        return np.stack([left.sum(axis=1), left @ some.repair])

    true, total = lasting(phases), phases.chances.sum()
    matters = true > depth * true[:, :1]
    logs = np.log(phases.repair)
    basis = np.sqrt(phases.chances / total)[None, :]
    while len(basis) < len(logs):
        nodes, vectors = np.linalg.eigh(basis * logs @ basis.T)
        short = phases._replace(chances=total * vectors[0] ** 2, repair=np.exp(nodes))
        if np.all(abs(lasting(short) - true)[matters] <= error * true[matters]):
            return short
        # A step of Lanczos's method. Twice, as once does not leave it orthogonal.
        fresh = basis[-1] * logs
        for _ in range(2):
            fresh = fresh - basis.T @ (basis @ fresh)
            fresh /= np.linalg.norm(fresh) or 1
        basis = np.vstack([basis, fresh])
    return phases
