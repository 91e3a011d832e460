import random

import networkx as nx
import pytest

import ninepath
from ninepath.presentation import words
from ninepath.presentation.maps.marks import Marker
from tests.presentation.networks import network_of


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_a_group_cuts_off_all_but_the_largest_piece_of_each_part(seed, directed):
    chance = random.Random(seed)
    links = [
        {"source": a, "target": b, "risks": ["duct"] * (chance.random() < 0.4)}
        for a, b in (chance.sample("ABCDEFG", 2) for _ in range(12 if directed else 8))
    ]
    risks = [{"id": "duct", "availability": 0.99}]
    network = ninepath.Network(links, risks=risks, directed=directed, link_availability=0.99)
    marks = Marker(network).of_failure("risk", "duct")
    lost = {network.nodes[node].id for node in marks.cut_off}

    def pieces(kept):
        graph = nx.empty_graph([node.id for node in network.nodes], nx.DiGraph)
        graph.add_edges_from((link["source"], link["target"]) for link in kept)
        both_ways = graph if directed else graph.to_undirected().to_directed()
        return list(nx.strongly_connected_components(both_ways))

    after = pieces(link for link in links if not link["risks"])
    assert list(marks.links) == [at for at, link in enumerate(links) if link["risks"]]
    for part in pieces(links):
        assert part - lost in after
        assert len(part - lost) == max(len(piece) for piece in after if piece <= part)


def test_what_only_some_paths_share_is_marked_and_told_apart():
    network = network_of(["AX", "XB", "XY", "YB", "AB"])
    result = ninepath.evaluate(network, [["A", "X", "B"], ["A", "X", "Y", "B"], ["A", "B"]])
    assert Marker(network).of_paths(result).shared_links == (0,)
    assert list(words.sharing(network, result)) == [
        "Shared by some of the paths: link L1 and node X."
    ]


def test_a_shared_node_with_no_figure_is_still_pointed_out():
    network = network_of(["AX", "AX", "XB", "XB"])
    result = ninepath.route(network, "A", "B")
    assert Marker(network).of_paths(result).shared_nodes == (1,)
    assert "On every path, but taken never to fail: node X." in words.sharing(network, result)
