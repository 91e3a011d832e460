import random

import networkx as nx
import pytest

from ninepath import Network
from ninepath.network.failures import losses
from ninepath.network.index import Index


def pieces(nodes, arcs, directed):
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(arcs if directed else [*arcs, *((b, a) for a, b in arcs)])
    found = nx.strongly_connected_components(graph.subgraph(nodes))
    return sorted(found, key=lambda piece: (-len(piece), min(piece)))


@pytest.mark.parametrize("seed", range(60))
def test_many_losses_at_once_cut_off_what_networkx_finds(seed, monkeypatch):
    monkeypatch.setattr(losses, "AT_ONCE", 7)
    draw, directed = random.Random(seed), bool(seed % 2)
    ends = [draw.sample(range(12), 2) for _ in range(draw.randint(4, 30))]
    network = Network([{"source": a, "target": b} for a, b in ends], directed=directed)
    arcs = Index(network).arcs
    lost = [draw.sample(range(len(arcs)), draw.randint(0, 4)) for _ in range(20)]
    parts = pieces(range(len(network.nodes)), arcs, directed)
    for down, found in zip(lost, losses.Losses(network).each_cut_off(lost), strict=True):
        left = [arc for link, arc in enumerate(arcs) if link not in down]
        lesser = [piece for part in parts for piece in pieces(part, left, directed)[1:]]
        assert found == tuple(sorted(set().union(*lesser)))
