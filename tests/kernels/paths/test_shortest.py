import math
import random

import networkx as nx
import pytest
from hypothesis import given

from ninepath.kernels import is_compiled
from ninepath.kernels.base.buffers import floats_of
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.paths.shortest import ShortestPaths
from tests.strategies import seeds

pytestmark = pytest.mark.kernels


def test_the_interpreted_run_is_interpreted(request):
    assert not (request.config.getoption("--interpreted") and is_compiled())


@given(seeds)
def test_the_heap_sorts(seed):
    rng = random.Random(seed)
    keys = [rng.randint(0, 20) for _ in range(rng.randint(1, 40))]
    heap = Heap(len(keys))
    for item, key in enumerate(keys):
        heap.push(key, item)
    assert [keys[heap.pop()] for _ in keys] == sorted(keys)


@given(seeds)
def test_both_searches_agree_with_networkx(seed):
    rng = random.Random(seed)
    ends = [rng.sample(range(9), 2) for _ in range(18)]
    directed, cost = rng.random() < 0.5, floats_of(rng.randint(0, 9) for _ in ends)
    paths = ShortestPaths(Graph(9, *zip(*ends, strict=True), directed), cost, 1)

    def check(found):
        graph = nx.empty_graph(9, nx.MultiDiGraph if directed else nx.MultiGraph)
        graph.add_weighted_edges_from((*pair, each) for pair, each in zip(ends, cost, strict=True))
        assert found == nx.shortest_path_length(graph, 0, weight="weight").get(1, math.inf)
        assert found == math.inf or found == sum(cost[link] for link in paths.links())

    check(paths.find(0, 0, 1))
    for link in rng.sample(range(18), 4):
        cost[link] += rng.choice([3, math.inf])
    check(paths.find_again(0, 0, 1, 1e9))
