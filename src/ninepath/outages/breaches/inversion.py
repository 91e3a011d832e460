"""The chance that a chain is down for more than x hours of a period, by a Laplace transform.

That happens if the uptime Y that has passed when the downtime reaches x is less than the rest of
the period. On a clock that runs only while it is down, the chain has the generator
G(s) = Q_dd + Q_du (s - Q_uu)^-1 Q_ud, discounted at s for the time spent up. So E exp(-sY) is a
matrix exponential, and its Fourier series, summed by Euler's method, gives the distribution of Y.
The work does not grow with the period.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ninepath.outages.breaches.states import Chain

Numbers = NDArray[Any]
FIRST_TERMS = 24
MOST_TERMS = 2**15
AVERAGED = 10
SHIFT = 8.0
"""The series wraps round with an error of exp(-2 SHIFT), and magnifies rounding by exp(SHIFT)."""
AGREEMENT = 3e-4
LOG_OF_NOTHING = -100.0
JUMPS_A_STRIDE = 200
MOST_PRODUCTS = 2e11
PRODUCTS_A_CALL = 1e5
CELLS_AT_ONCE = 2**18


class TooMuchWorkError(Exception):
    """The chain is too large for rates that lie so far apart."""


class Inversion:
    def __init__(self, chain: Chain, hours: float) -> None:
        down, up, roots = chain.is_down, ~chain.is_down, np.sqrt(chain.chances)
        self.hours = hours
        decay, modes = np.linalg.eigh(-chain.generator[np.ix_(up, up)])
        self._decay = np.maximum(decay, 0)[:, None]
        within = chain.generator[np.ix_(down, down)]
        self._rate = -within.diagonal().min()
        self._within = within + self._rate * np.eye(len(within))
        self._across = chain.generator[np.ix_(down, up)] @ modes
        self._down_roots, self._up_roots = roots[down][:, None], (roots[up] @ modes)[:, None]

    def exceeds(self, downtime: float) -> float:
        uptime = self.hours - downtime
        # Through the saddle point the terms are as small as the answer, which keeps its digits.
        trials = 2.0 ** np.arange(-1, 4 + math.log2(1 + self._rate * downtime)) / uptime
        chernoff = self._log_transform(trials, downtime) + trials * uptime
        scale = chernoff.min()
        if scale < LOG_OF_NOTHING:
            return 0.0
        real = trials[chernoff.argmin()] + SHIFT / uptime
        terms = np.zeros(0)
        while len(terms) < MOST_TERMS:
            numbers = np.arange(len(terms), max(FIRST_TERMS, 2 * len(terms)))
            points = real + 1j * np.pi * numbers / uptime
            logs = self._log_transform(points, downtime) + points * uptime - scale
            terms = np.append(terms, (np.exp(logs) / (points * uptime)).real)
            sums = np.cumsum(terms) - terms[0] / 2
            found, earlier = _euler(sums), _euler(sums[: 3 * len(sums) // 4])
            if abs(found - earlier) <= AGREEMENT * found:
                return min(1.0, found * math.exp(scale))
        raise TooMuchWorkError

    def _log_transform(self, points: Numbers, downtime: float) -> Numbers:
        """log E exp(-sY), for each s."""
        resolvents = 1 / (points + self._decay)
        start = self._down_roots + self._across @ (resolvents * self._up_roots)
        downs, ups = self._across.shape
        jumps = self._rate * downtime
        stepping = (1.5 * jumps + 20) * (
            2 * len(points) * downs * (downs + 2 * ups) + PRODUCTS_A_CALL
        )
        squaring = (math.log2(1 + jumps) + 14) * (4 * len(points) * downs**3 + PRODUCTS_A_CALL)
        if min(stepping, squaring) > MOST_PRODUCTS:
            raise TooMuchWorkError
        if stepping < squaring:
            ends, scales = self._stepped(resolvents, downtime)
        else:
            size = max(1, CELLS_AT_ONCE // (downs * max(downs, ups)))
            parts = [
                self._squared(resolvents[:, first : first + size], downtime)
                for first in range(0, len(points), size)
            ]
            ends, scales = (np.hstack(part) for part in zip(*parts, strict=True))
        values = (start * ends).sum(axis=0)
        is_positive = np.iscomplexobj(values) | (values.real > 0)
        # Only rounding makes a real value negative, and it must not pass for the least.
        found: Numbers = np.log(np.where(is_positive & (values != 0), values, abs(values) + 1e-300))
        return found + scales

    def _stepped(self, resolvents: Numbers, downtime: float) -> tuple[Numbers, Numbers]:
        """exp(G x) times the roots, by uniformisation; and the logarithm of a factor taken out."""
        strides = max(1, math.ceil(self._rate * downtime / JUMPS_A_STRIDE))
        time = downtime / strides
        jumps = self._rate * time
        ends = self._down_roots * np.ones_like(resolvents[0])
        scales = np.zeros(resolvents.shape[1])
        for _ in range(strides):
            term = ends
            for count in range(1, math.ceil(jumps + 7 * math.sqrt(jumps) + 8)):
                back = _product(self._across, resolvents * _product(self._across.T, term))
                term = (_product(self._within, term) + back) * (time / count)
                ends = ends + term
            sizes = abs(ends).max(axis=0)
            ends, scales = ends / sizes, scales + np.log(sizes) - jumps
        return ends, scales

    def _squared(self, resolvents: Numbers, downtime: float) -> tuple[Numbers, Numbers]:
        """The same, in a time that grows only with the logarithm of the fastest rate."""
        halvings = math.ceil(math.log2(1 + 4 * self._rate * downtime))
        time = downtime / 2**halvings
        steps = (self._within + self._across * resolvents.T[:, None, :] @ self._across.T) * time
        powers: Numbers = np.eye(len(self._within))
        for count in range(12, 0, -1):
            powers = np.eye(len(self._within)) + steps @ powers / count
        scales = np.full(len(steps), -self._rate * time)
        for _ in range(halvings):
            powers = powers @ powers
            sizes = abs(powers).max(axis=(1, 2))
            powers, scales = powers / sizes[:, None, None], 2 * scales + np.log(sizes)
        return (powers @ self._down_roots)[:, :, 0].T, scales


def _product(real: Numbers, columns: Numbers) -> Numbers:
    """Without making a complex copy of the real matrix."""
    product: Numbers = real @ columns.view(np.float64)
    return product.view(columns.dtype)


def _euler(sums: Numbers) -> float:
    weights = np.array([math.comb(AVERAGED, k) for k in range(AVERAGED + 1)])
    return float(sums[-len(weights) :] @ weights / weights.sum())
