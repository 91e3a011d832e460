"""Positions for nodes that have no coordinates.

Distances on the page are fitted to hop counts by stochastic gradient descent: Zheng, Pawar and
Goodman, "Graph drawing by stochastic gradient descent", 2018.
"""

import cmath
import math
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, islice

from ninepath.presentation.drawing.geometry import Box

Neighbours = Sequence[Sequence[int]]
Term = tuple[int, int, int, float, bool]
"""Two nodes, their hops apart, a weight, and whether the second moves too."""

ROUNDS = 30
MOST_NODES_IN_FULL = 150
PIVOTS = 30
NEAREST = 20


def arranged(near: Neighbours, nodes: Iterable[int]) -> dict[int, complex]:
    """These nodes' parts, side by side in rows. A link is about 1 long."""
    parts: list[dict[int, complex]] = []
    seen: set[int] = set()
    for node in nodes:
        if node not in seen:
            parts.append(_levelled(_fitted(near, [other for other, _ in _outward(near, [node])])))
            seen.update(parts[-1])
    parts.sort(key=len, reverse=True)
    boxes = [Box.around(part.values()).grown(0.6, 0.4) for part in parts]
    row_width = math.sqrt(2 * sum(box.width * box.height for box in boxes))
    placed: dict[int, complex] = {}
    x = y = bottom = 0.0
    for part, box in zip(parts, boxes, strict=True):
        if x and x + box.width > max(row_width, boxes[0].width):
            x, y = 0.0, bottom
        placed.update({node: point - box.corner + complex(x, y) for node, point in part.items()})
        x, bottom = x + box.width, max(bottom, y + box.height)
    return placed


def completed(near: Neighbours, fixed: Mapping[int, complex], room: float) -> dict[int, complex]:
    """The other nodes go among their neighbours, `room` apart, or else under the rest."""
    placed = dict(fixed)
    free = [node for node, hops in _outward(near, list(fixed)) if hops]
    for _ in range(ROUNDS):
        for node in free:
            known = [placed[other] for other in near[node] if other in placed]
            placed[node] = sum(known) / len(known)
    taken = {_cell(point, room) for point in fixed.values()}
    for node in free:
        placed[node] = next(_clear_spots(placed[node], room, taken))
        taken.add(_cell(placed[node], room))
    box = Box.around(placed.values())
    apart = arranged(near, (node for node in range(len(near)) if node not in placed))
    below = complex(box.left, box.bottom + 2 * room)
    return placed | {node: below + point * 3 * room for node, point in apart.items()}


def _cell(point: complex, size: float) -> complex:
    return complex(point.real // size, point.imag // size)


def _clear_spots(centre: complex, room: float, taken: set[complex]) -> Iterator[complex]:
    """Outward along a sunflower's spiral, whose turns keep links from lying on each other."""
    for step in count():
        spot = centre + cmath.rect(room * math.sqrt(step) / 2, step * 2.39996)
        cell = _cell(spot, room)
        if not any(cell + across + down in taken for across in (-1, 0, 1) for down in (-1j, 0, 1j)):
            yield spot


def _outward(near: Neighbours, starts: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Each node that can be reached, with its hops, nearest first."""
    seen, queue = set(starts), [(node, 0) for node in starts]
    for node, hops in queue:
        yield node, hops
        for other in near[node]:
            if other not in seen:
                seen.add(other)
                queue.append((other, hops + 1))


def _fitted(near: Neighbours, part: list[int]) -> dict[int, complex]:
    if len(part) == 1:
        return {part[0]: 0j}
    terms = _terms(near, part)
    # A small part is cheap to try again, and may have settled with a twist in it.
    tries = [_descended(part, terms, seed) for seed in range(4 if len(part) <= 60 else 1)]
    return min(
        tries, key=lambda at: sum(w * (abs(at[a] - at[b]) - d) ** 2 for a, b, d, w, _ in terms)
    )


def _terms(near: Neighbours, part: list[int]) -> list[Term]:
    """In a large part, a few far-flung pivots stand in for all the distant nodes."""
    in_full = len(part) <= MOST_NODES_IN_FULL
    terms = [
        (node, other, hops, hops**-2.0, True)
        for node in part
        for other, hops in islice(_outward(near, [node]), 1, None if in_full else NEAREST)
        if node < other or not in_full
    ]
    if not in_full:
        to_pivot = Counter(dict.fromkeys(part, len(part)))
        for _ in range(PIVOTS):
            pivot = to_pivot.most_common(1)[0][0]
            for node, hops in _outward(near, [pivot]):
                to_pivot[node] = min(to_pivot[node], hops)
                if hops:
                    terms.append((node, pivot, hops, len(part) / PIVOTS / hops**2, False))
    return terms


def _descended(part: list[int], terms: list[Term], seed: int) -> dict[int, complex]:
    chance = random.Random(seed)
    at = {node: complex(chance.random(), chance.random()) for node in part}
    first, last = 1 / min(term[3] for term in terms), 0.05
    for number in range(ROUNDS):
        rate = first * (last / first) ** (number / (ROUNDS - 1))
        chance.shuffle(terms)
        for one, other, hops, weight, both in terms:
            gap = at[one] - at[other] or 1e-9
            move = gap * (1 - hops / abs(gap)) * min(weight * rate, 1) / 2
            at[one] -= move
            if both:
                at[other] += move
    return at


def _levelled(at: dict[int, complex]) -> dict[int, complex]:
    """Turned so that it is wider than high."""
    centre = sum(at.values()) / len(at)
    turn = cmath.rect(1, -cmath.phase(sum((point - centre) ** 2 for point in at.values())) / 2)
    return {node: (point - centre) * turn for node, point in at.items()}
