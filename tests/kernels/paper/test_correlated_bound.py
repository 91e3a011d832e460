"""The listing under section VIII's f(), beside every pair of paths.

No heuristic starts it here, so a bound that is too high cannot hide behind a good first answer.
"""

import itertools
import math
import random

import pytest
from hypothesis import given, settings

import ninepath
from ninepath.kernels.paper.correlated_search import Listing
from ninepath.kernels.paths.problem import Query
from ninepath.routing.methods.heuristics import Heuristics
from ninepath.routing.statement import Statement
from tests.brute_force import PaperBruteForce
from tests.strategies import seeds

pytestmark = pytest.mark.kernels
FIGURES = [
    [0.99, 0.999, 0.9999, 0.9999],
    [0.7, 0.9, 0.95, 0.97, 0.99, 1],
    [1 - n / 997 for n in range(1, 20)],
]


def mesh(rng):
    """A ring with chords, and by chance a stub at each end. Nodes "0" and "1" are the ends."""
    ring = [f"n{number}" for number in range(rng.randint(4, 7))]
    ends = [*itertools.pairwise([*ring, ring[0]])]
    ends += [rng.sample(ring, 2) for _ in range(rng.randint(1, 3))]
    ends += [("0", node) for node in rng.sample(ring, rng.randint(1, 2))]
    ends += [(node, "1") for node in rng.sample(ring, rng.randint(1, 2))]
    if directed := rng.random() < 0.2:
        ends += [(head, tail) for tail, head in ends if rng.random() < 0.7]
    figures, nodes_fail = rng.choice(FIGURES), rng.random() < 0.3
    marks = [None, "increasing", "decreasing", rng.choice([None, "increasing", "decreasing"])]
    return {
        "nodes": [
            {"id": name, "availability": rng.choice([*figures, 1, 1, 1]) if nodes_fail else 1}
            for name in ["0", "1", *ring]
        ],
        "links": [
            {"id": f"L{number}", "source": tail, "target": head, "risks": []}
            | {"availability": rng.choice(figures), "correlation": rng.choice(marks)}
            for number, (tail, head) in enumerate(ends)
        ],
        "risks": [],
        "spans": [],
        "directed": directed,
    }


def listed(spec, count, ceiling, primary=()):
    statement = Statement(ninepath.Network(**spec), "partial", "paper")
    bench = Heuristics(statement).bench
    bench.prepare(Query(0, 1, count, math.inf), primary)
    listing, found = Listing(bench), set()

    def offer(paths):
        found.add(frozenset(map(tuple, paths)))
        return ceiling

    listing.prepare()
    listing.run(count, ceiling, offer, math.inf)
    return found


def check(seed, size, with_primary):
    rng = random.Random(seed)
    spec = mesh(rng)
    brute = PaperBruteForce(spec)
    paths = {tuple(int(link[1:]) for link in path[1]): path for path in brute.paths("0", "1")}
    alone = {links: brute.unavailability([path]) for links, path in paths.items()}
    primary = rng.choice(list(paths)) if with_primary else ()
    wanted = {}
    for some in itertools.combinations(paths, size):
        if not primary or primary in some:
            down = brute.unavailability([paths[links] for links in some])
            if size == 1 or all(down < alone[links] for links in ([primary] if primary else some)):
                wanted[frozenset(some)] = down
    figures = sorted(wanted.values())
    for most in {*figures[:2], *rng.sample(figures, min(3, len(figures)))}:
        found = listed(spec, size, float(most) * (1 + 1e-10), primary)
        assert {some for some, down in wanted.items() if down <= most} <= found


@pytest.mark.parametrize(("size", "with_primary"), [(1, False), (2, False), (2, True)])
@settings(max_examples=150)
@given(seeds)
def test_no_set_within_the_ceiling_is_left_out_unless_fewer_paths_do(size, with_primary, seed):
    check(seed, size, with_primary)
