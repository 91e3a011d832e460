import itertools
import math
import random

import pytest

from ninepath.kernels.base.buffers import floats_of
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.cuts.max_flow import MaxFlow, on_grid
from ninepath.kernels.cuts.sides import Sides

pytestmark = pytest.mark.kernels
NEAR, FAR, NODES, LIMIT = 1, 2, 7, 1e300


@pytest.mark.parametrize("seed", range(100))
def test_the_flow_equals_the_lightest_cut_exactly_also_when_resumed(seed):
    rng = random.Random(seed)
    directed = seed % 2 == 0
    arcs = [rng.sample(range(NODES), 2) for _ in range(16)]
    capacity = [on_grid(rng.choice([0, 0.1, 0.2, 0.3, math.pi, math.inf])) for _ in arcs]
    sides = Sides(Graph(NODES, *zip(*arcs, strict=True), False), directed, 1)
    flow = MaxFlow(sides, floats_of(capacity), math.inf)

    def lightest(labels):
        return min(
            sum(
                weight
                for (tail, head), weight in zip(arcs, capacity, strict=True)
                if (side[tail] < side[head] if directed else side[tail] != side[head])
            )
            for side in itertools.product([NEAR, FAR], repeat=NODES)
            if all(side[node] == label for node, label in labels.items())
        )

    labels = {0: NEAR, 1: FAR, 2: rng.choice([NEAR, FAR])}
    sides.load((0, 0, NODES, 0, 1), (4 * 2 + labels[2],))
    value = flow.augment(LIMIT)
    assert value == lightest(labels)
    if value < math.inf:
        assert sum(capacity[link] for link in flow.cut()) == value
    flow.keep()
    for side in (NEAR, FAR):
        sides.assign(4 * 3 + side)
        flow.rewind()
        assert flow.augment(LIMIT) == lightest(labels | {3: side})
        sides.retract()


def test_a_long_flow_heeds_the_deadline():
    count = 2000
    sides = Sides(Graph(2, [0] * count, [1] * count, False), False, 1)
    sides.load((0, 0, 2, 0, 1), ())
    with pytest.raises(TimeoutError):
        MaxFlow(sides, floats_of([1.0] * count), -math.inf).augment(LIMIT)
