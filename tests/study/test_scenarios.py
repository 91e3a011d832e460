from collections import Counter

import pytest

from ninepath.study.scenarios import SCENARIOS, TARGETS, Scenario, draw_demands, draw_network


def drawn(kind, seed=0, network="USANet"):
    return draw_network(Scenario(network, kind, "paper", "high"), seed)


@pytest.mark.parametrize(("name", "sizes"), [("USANet", (24, 43)), ("GEANT", (40, 61))])
def test_the_topologies_have_their_stated_sizes(name, sizes):
    network = drawn("generic", network=name)
    assert (len(network.nodes), len(network.links)) == sizes


def test_link_availabilities_come_one_to_one_to_two():
    counts = Counter(link.availability for n in range(60) for link in drawn("generic", n).links)
    shares = [counts[figure] / counts.total() for figure in (0.99, 0.999, 0.9999)]
    assert shares == pytest.approx([0.25, 0.25, 0.5], abs=0.03)


def test_a_seed_gives_every_kind_of_network_the_same_link_availabilities():
    kinds = "generic", "SRLG", "multi-layer"
    assert len({tuple(link.availability for link in drawn(kind).links) for kind in kinds}) == 1
    assert drawn("SRLG") == drawn("SRLG") != drawn("SRLG", seed=1)


def test_a_link_is_in_at_most_three_of_five_groups():
    network = drawn("SRLG")
    assert [group.unavailability for group in network.risks] == [0.001, 0.002, 0.003, 0.004, 0.005]
    assert {len(link.risks) for link in network.links} == {0, 1, 2, 3}


def test_a_third_of_the_links_are_in_each_class_of_correlation():
    counts = Counter(link.correlation for link in drawn("multi-layer").links)
    assert counts == {None: 15, "increasing": 14, "decreasing": 14}


@pytest.mark.parametrize("scenario", SCENARIOS[:4])
def test_requests_join_two_nodes_and_use_every_target(scenario):
    demands = draw_demands(scenario, 0, 100)
    assert demands[:10] == draw_demands(scenario, 0, 10)
    assert all(demand.source != demand.target for demand in demands)
    assert {demand.availability for demand in demands} == set(TARGETS[scenario.targets])
