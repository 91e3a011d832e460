import networkx as nx
from hypothesis import given

from ninepath import Network
from ninepath.network.failures.structure import Parts, bridges
from ninepath.network.index import Index
from tests.strategies import networks


@given(networks(most_nodes=9, most_links=10))
def test_parts_and_bridges_agree_with_networkx(spec):
    index = Index(Network(**spec))
    ends = list(zip(index.tails, index.heads, strict=True))
    graph = nx.MultiGraph(ends)
    assert sorted(Parts(index.arcs, False).find()) == sorted(
        map(sorted, nx.connected_components(graph))
    )
    assert {frozenset(ends[link]) for link in bridges(index)} == set(
        map(frozenset, nx.bridges(graph))
    )
