"""The chance that a chain is down for more than x hours of a period, by a Laplace transform.

That happens if the uptime Y that has passed when the downtime reaches x is less than the rest of
the period. On a clock that runs only while it is down, the chain has the generator
G(s) = Q_dd + Q_du (s - Q_uu)^-1 Q_ud, discounted at s for the time spent up. So E exp(-sY) is a
matrix exponential, and its Fourier series, summed by Euler's method, gives the distribution of Y.
The work does not grow with the period.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ninepath.outages.breaches.states import Chain

Numbers = NDArray[Any]
Solver = Callable[[Numbers, Numbers], Numbers]
FIRST_TERMS = 24
MOST_TERMS = 2**13
TERMS_AT_ONCE = 96
AVERAGED = 10
SHIFT = 7.0
"""The series wraps round with an error of exp(-2 SHIFT), and magnifies others by exp(SHIFT)."""
AGREEMENT = 3e-4
LOG_OF_NOTHING = -100.0
BASES = (18, 27, 42, 63)
POLE = 8.0


class NoAgreementError(Exception):
    """Two approximations that should agree do not."""


class Inversion:
    """It works in the eigenvectors of Q_dd and of Q_uu, which makes both diagonal."""

    def __init__(self, chain: Chain, hours: float) -> None:
        down, up, roots = chain.is_down, ~chain.is_down, np.sqrt(chain.chances)
        self.hours = hours
        up_rates, up_modes = np.linalg.eigh(-chain.generator[np.ix_(up, up)])
        down_rates, down_modes = np.linalg.eigh(-chain.generator[np.ix_(down, down)])
        self._up_rates, self._down_rates = np.maximum(up_rates, 0), np.maximum(down_rates, 0)
        self._across = down_modes.T @ chain.generator[np.ix_(down, up)] @ up_modes
        self._up_roots, self._down_roots = roots[up] @ up_modes, roots[down] @ down_modes

    def exceeds(self, downtime: float) -> float:
        solve = self._solver(downtime)
        for size in BASES:
            found, rougher = self._summed(downtime, solve, size)
            if abs(found - rougher) <= AGREEMENT * found:
                return min(1.0, found)
        raise NoAgreementError

    def _summed(self, downtime: float, solve: Solver, size: int) -> tuple[float, float]:
        """With a basis of this size, and with a smaller one."""
        uptime, sizes = self.hours - downtime, (size, 2 * size // 3)
        # Through the saddle point the terms are as small as the answer, which keeps its digits.
        trials = 2.0 ** np.arange(-1, 4 + math.log2(1 + self._down_rates[-1] * downtime)) / uptime
        chernoff = self._log_transform(trials, downtime, solve, sizes[:1])[0].real + trials * uptime
        scale = chernoff.min()
        if scale < LOG_OF_NOTHING:
            # A basis that is too small errs low, and a smaller one lower still.
            best = trials[chernoff.argmin()][None]
            fine, rough = self._log_transform(best, downtime, solve, sizes).real.ravel()
            return 0.0, float(abs(fine - rough) > 1)
        real = trials[chernoff.argmin()] + SHIFT / uptime
        terms: Numbers = np.zeros((2, 0))
        while (count := terms.shape[1]) < MOST_TERMS:
            numbers = count + np.arange(min(max(count // 2, FIRST_TERMS), TERMS_AT_ONCE))
            points = real + 1j * np.pi * numbers / uptime
            logs = self._log_transform(points, downtime, solve, sizes) + points * uptime - scale
            terms = np.hstack([terms, (np.exp(logs) / (points * uptime)).real])
            fine, rough = np.cumsum(terms, axis=1) - terms[:, :1] / 2
            found, earlier = _euler(fine), _euler(fine[: 3 * len(fine) // 4])
            if abs(found - earlier) <= AGREEMENT * abs(found):
                return found * math.exp(scale), _euler(rough) * math.exp(scale)
        raise NoAgreementError

    def _solver(self, downtime: float) -> Solver:
        """Applies (pole - G(s))^-1 to a row for each s, by Woodbury's identity."""
        plain = downtime / (POLE + self._down_rates * downtime)
        rates, modes = np.linalg.eigh(
            np.diag(self._up_rates) - self._across.T * plain @ self._across
        )
        across, rates = (plain[:, None] * self._across) @ modes, np.maximum(rates, 0)

        def solve(points: Numbers, rows: Numbers) -> Numbers:
            through = _product(rows, across) / (points[:, None] + rates)
            solved: Numbers = rows * plain + _product(through, across.T)
            return solved

        return solve

    def _basis(self, points: Numbers, solve: Solver, size: int) -> Numbers:
        """For each s, orthonormal rows in whose span exp(G x) times the roots nearly lies.

        This rational Krylov space does so however far apart the rates are.
        """
        count = len(self._down_rates)
        if count <= size:
            return np.tile(np.eye(count), (len(points), 1, 1))
        basis = np.zeros((len(points), size, count), points.dtype)
        fresh = np.tile(self._down_roots, (len(points), 1))
        for number in range(size):
            # A trace of something else, for when the space is used up.
            fresh = _unit(fresh) + 1e-14 * np.sin(number * np.arange(1, count + 1) ** 2)
            for _ in range(2):
                known = basis[:, :number]
                overlaps = (known @ fresh.conj()[:, :, None]).conj()
                fresh = _unit(fresh - (overlaps.swapaxes(1, 2) @ known)[:, 0])
            basis[:, number] = fresh
            fresh = solve(points, fresh)
        return basis

    def _log_transform(
        self, points: Numbers, downtime: float, solve: Solver, sizes: Sequence[int]
    ) -> Numbers:
        """log E exp(-sY): a row for each size of basis, and a column for each s."""
        resolvents = 1 / (points[:, None] + self._up_rates)
        start = self._down_roots + _product(resolvents * self._up_roots, self._across.T)
        basis = self._basis(points, solve, sizes[0])
        across, columns = _product(basis, self._across), basis.swapaxes(1, 2)
        generators = across.conj() * resolvents[:, None, :] @ across.swapaxes(1, 2)
        generators -= basis.conj() * self._down_rates @ columns
        left, right = start[:, None, :] @ columns, basis.conj() @ self._down_roots[:, None]
        is_whole = basis.shape[1] == basis.shape[2]
        logs = []
        for size in sizes[:1] if is_whole else sizes:
            powers, scales = _exponentials(generators[:, :size, :size] * downtime)
            values = (left[:, :, :size] @ powers @ right[:, :size]).ravel()
            logs.append(np.log(values + 1e-300j) + scales)
        return np.array(logs * len(sizes) if is_whole else logs)


def _exponentials(matrices: Numbers) -> tuple[Numbers, Numbers]:
    """By scaling and squaring. Each comes with the logarithm of a factor that was taken out."""
    halvings = math.ceil(math.log2(1 + 4 * abs(matrices).sum(axis=1).max()))
    steps, one = matrices / 2**halvings, np.eye(matrices.shape[1])
    powers: Numbers = one
    for count in range(11, 0, -1):
        powers = one + steps @ powers / count
    scales = np.zeros(len(matrices))
    for _ in range(halvings):
        powers = powers @ powers
        sizes = np.linalg.norm(powers, axis=(1, 2))
        powers, scales = powers / sizes[:, None, None], 2 * scales + np.log(sizes)
    return powers, scales


def _unit(rows: Numbers) -> Numbers:
    units: Numbers = rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-150)
    return units


def _product(rows: Numbers, real: Numbers) -> Numbers:
    """Without making a complex copy of the real matrix."""
    flat = rows.reshape(-1, len(real))
    product: Numbers = np.ascontiguousarray(flat.real) @ real
    if np.iscomplexobj(rows):
        product = product + 1j * (np.ascontiguousarray(flat.imag) @ real)
    return product.reshape(*rows.shape[:-1], -1)


def _euler(sums: Numbers) -> float:
    weights = np.array([math.comb(AVERAGED, k) for k in range(AVERAGED + 1)])
    return float(sums[-len(weights) :] @ weights / weights.sum())
