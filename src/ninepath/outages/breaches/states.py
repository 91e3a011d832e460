"""The states of a connection's classes that matter, as a Markov chain."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ninepath.outages.breaches.phases import Array, Phases

FEW_STATES = 200
MOST_STATES = 1800
MOST_LISTED = 60_000


class Chain(NamedTuple):
    generator: Array
    """Made symmetric by the roots of the chances, as the chain is reversible."""
    chances: Array
    is_down: NDArray[np.bool_]


class _Listing(NamedTuple):
    codes: NDArray[np.int64]
    """A digit for each class: 0 if it is up, or else its phase from 1."""
    chances: Array
    masks: NDArray[np.int64]
    repair: Array
    """The rates of the repairs under way, added up."""
    slowest: Array


def chain_of(
    classes: Sequence[Phases], unavailability: float, hours: float, loss: float, depth: float
) -> Chain | None:
    """None if it takes too many states to leave out no more than the share `loss`."""
    sizes = [len(one.chances) + 1 for one in classes]
    if math.prod(sizes) > 2**62:
        return None
    places = [math.prod(sizes[:number]) for number in range(len(sizes))]
    states = _listed(classes, places)
    is_down = states.masks == np.bitwise_or.reduce([one.hit for one in classes])
    if states.chances[is_down].sum() < unavailability * (1 - loss):
        return None
    codes = states.codes
    if len(codes) > FEW_STATES:
        codes = codes[_that_matter(states, is_down, hours, loss, depth)]
        # With whatever their repairs lead to.
        for place, size in zip(places, sizes, strict=True):
            codes = np.union1d(codes, codes - codes // place % size * place)
    if len(codes) > MOST_STATES:
        return None
    kept = np.isin(states.codes, codes)
    generator = _generator(classes, places, states.codes[kept])
    return Chain(generator, states.chances[kept], is_down[kept])


def _listed(classes: Sequence[Phases], places: Sequence[int]) -> _Listing:
    """The likeliest states, in the order of their codes."""
    zero = np.zeros(1, np.int64)
    states = _Listing(zero, np.ones(1), zero, np.zeros(1), np.full(1, np.inf))
    for one, place in zip(classes, places, strict=True):
        digits = np.arange(len(one.chances) + 1)
        states = _Listing(
            np.add.outer(digits * place, states.codes).ravel(),
            np.outer(np.append(one.up, one.chances), states.chances).ravel(),
            np.bitwise_or.outer((digits > 0) * one.hit, states.masks).ravel(),
            np.add.outer(np.append(0, one.repair), states.repair).ravel(),
            np.minimum.outer(np.append(np.inf, one.repair), states.slowest).ravel(),
        )
        if len(states.codes) > MOST_LISTED:
            kept = np.sort(np.argsort(-states.chances, kind="stable")[:MOST_LISTED])
            states = _Listing._make(column[kept] for column in states)
    return states


def _that_matter(
    states: _Listing, is_down: NDArray[np.bool_], hours: float, loss: float, depth: float
) -> NDArray[np.bool_]:
    """Those that hold nearly all of the time, the outages, and the downtime that lasts."""
    down = np.flatnonzero(is_down)
    chances, repair = states.chances[down], states.repair[down]
    kept = _nearly_all(states.chances, loss)
    kept[down] |= _nearly_all(chances, loss) | _nearly_all(chances * repair, loss)
    # A bad period comes of one long outage, or of many while one slow repair goes on.
    for rates, lost in ((repair, loss), (states.slowest[down], 10 * loss)):
        time = min(hours, 1 / rates.max())
        while time <= hours and (left := chances * np.exp(-rates * time)).sum() > (
            depth * chances.sum()
        ):
            kept[down] |= _nearly_all(left, lost)
            time *= 2
    return kept


def _nearly_all(weights: Array, loss: float) -> NDArray[np.bool_]:
    ordered = np.sort(weights)
    sums = np.cumsum(ordered)
    kept: NDArray[np.bool_] = weights >= ordered[np.searchsorted(sums, loss * sums[-1])]
    return kept


def _generator(classes: Sequence[Phases], places: Sequence[int], codes: NDArray[np.int64]) -> Array:
    generator = np.zeros((len(codes), len(codes)))
    leaving = np.zeros(len(codes))
    for one, place in zip(classes, places, strict=True):
        digits = codes // place % (len(one.chances) + 1)
        mended = np.searchsorted(codes, codes - digits * place)
        broken = np.flatnonzero((digits > 0) & (codes[mended] == codes - digits * place))
        mended, phase = mended[broken], digits[broken] - 1
        failure, repair = one.failure[phase], one.repair[phase]
        generator[broken, mended] = generator[mended, broken] = np.sqrt(failure * repair)
        np.add.at(leaving, broken, repair)
        np.add.at(leaving, mended, failure)
    return generator - np.diag(leaving)
