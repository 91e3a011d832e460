"""The probability that several things, which share risks, are all down at once."""

import math
from collections.abc import Collection, Iterable, Sequence

from ninepath.errors import InputError

MOST_STATES = 2_000_000


def all_down(things: Iterable[Collection[int]], weight: Sequence[float]) -> float:
    """The probability that each thing (a path, a link), given as its risks, has a risk down.

    Risks that hit the same things form a class. The distribution of "which things are down" is
    carried through the classes, and a thing leaves the state once its last class has passed, so
    the cost follows how entangled the things are, not how many. Every term is positive.
    """
    risk_sets = without_implied(things)
    classes = _classes(risk_sets, weight)
    pending = {
        1 << number: {hit for hit in classes if hit >> number & 1}
        for number in range(len(risk_sets))
    }
    states = {0: 1.0}
    while pending and states:
        thing = min(pending, key=lambda bit: len(pending[bit]))
        hits = pending.pop(thing)
        for hit in sorted(hits):
            states = after_class(states, hit, classes[hit])
        for others in pending.values():
            others -= hits
        states = {down ^ thing: chance for down, chance in states.items() if down & thing}
    return min(1.0, states.get(0, 0.0))


def without_implied(things: Iterable[Collection[int]]) -> list[frozenset[int]]:
    """A thing with all of another's risks is down whenever that one is."""
    kept: list[frozenset[int]] = []
    for risks in sorted(map(frozenset, things), key=len):
        if not any(smaller <= risks for smaller in kept):
            kept.append(risks)
    return kept


def _classes(risk_sets: Sequence[frozenset[int]], weight: Sequence[float]) -> dict[int, float]:
    hits: dict[int, int] = {}
    for number, risks in enumerate(risk_sets):
        for risk in risks:
            hits[risk] = hits.get(risk, 0) | 1 << number
    members: dict[int, list[float]] = {}
    for risk, hit in hits.items():
        members.setdefault(hit, []).append(weight[risk])
    return {hit: math.fsum(weights) for hit, weights in members.items()}


def after_class(states: dict[int, float], hit: int, weight: float) -> dict[int, float]:
    up, down = math.exp(-weight), -math.expm1(-weight)
    after: dict[int, float] = {}
    for state, chance in states.items():
        after[state] = after.get(state, 0.0) + chance * up
        after[state | hit] = after.get(state | hit, 0.0) + chance * down
    if len(after) > MOST_STATES:
        raise InputError("These overlap in too many ways to be scored exactly. Score fewer.")
    return after
