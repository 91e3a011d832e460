import collections
import itertools
import math
import signal

import pytest

import ninepath
from ninepath.outages.ceiling import search
from tests.brute_force import BruteForce
from tests.strategies import random_network


def by_listing(spec, pair):
    """Every set of links that may be down together, with its chance, and then a search."""
    force = BruteForce(spec)
    chances = {frozenset(): 1.0}
    for risk, up in force.availability.items():
        hit = {link for link, needs in force.needs.items() if risk in needs}
        before, chances = chances, collections.defaultdict(float)
        for down, chance in before.items():
            chances[down] += chance * float(up)
            chances[down | hit] += chance * float(1 - up)
    ends = {link[end] for link in spec["links"] for end in ("source", "target")}
    parted = []
    for down, chance in chances.items():
        arcs = [(k["source"], k["target"]) for k in spec["links"] if k["id"] not in down]
        arcs += [] if force.directed else [arc[::-1] for arc in arcs]
        reached = {pair[0] if pair else min(ends)}
        while more := {head for tail, head in arcs if tail in reached} - reached:
            reached |= more
        if not reached >= set(pair or ends):
            parted.append(chance)
    return math.fsum(parted)


def grid(width, height, down, **more):
    links = [
        {"source": f"{x},{y}", "target": f"{x + dx},{y + dy}", "unavailability": down}
        for x, y, (dx, dy) in itertools.product(range(width), range(height), [(0, 1), (1, 0)])
        if x + dx < width and y + dy < height
    ]
    return ninepath.Network(links, **more)


def holds(found, true):
    return found.unavailability_bound <= true * (1 + 1e-11) and (
        true <= found.unavailability * (1 + 1e-11)
    )


@pytest.mark.kernels
@pytest.mark.parametrize("seed", range(100))
def test_it_agrees_with_a_listing_of_all_states(seed, monkeypatch):
    spec = random_network(seed, most_links=10)
    network = ninepath.Network(**spec)
    for pair in [("0", "1")] + [()] * (not spec["directed"]):
        true = by_listing(spec, pair)
        found = ninepath.reliability(network, *pair, tolerance=0)
        assert found.complete
        assert found.unavailability == pytest.approx(true, rel=1e-11, abs=0)
        # With one state to start from, it drops states and tries corridors.
        with monkeypatch.context() as patch:
            patch.setattr(search, "FIRST_STATES", 1)
            patch.setattr(search, "GROWTH", 2)
            patch.setattr(search, "FEW_EDGES", 0)
            for tolerance in (1e9, 1, 0):
                assert holds(ninepath.reliability(network, *pair, tolerance=tolerance), true)


@pytest.mark.parametrize("seed", range(30))
def test_corridors_and_dropped_states_leave_true_bounds(seed, monkeypatch):
    spec = random_network(seed, most_nodes=18, most_links=40)
    network = ninepath.Network(**spec)
    true = ninepath.reliability(network, "0", "1", tolerance=0, time_limit=None).unavailability
    monkeypatch.setattr(search, "FIRST_STATES", 1)
    monkeypatch.setattr(search, "GROWTH", 2)
    for tolerance in (10, 0.1, 1e-4):
        found = ninepath.reliability(network, "0", "1", tolerance=tolerance, time_limit=None)
        assert found.complete
        assert holds(found, true)


@pytest.mark.kernels
def test_arcs_each_way_are_as_one_link_even_when_they_are_swept_as_arcs():
    plain = grid(4, 4, 0.1)
    arcs = [
        {"source": source, "target": target, "unavailability": 0.1}
        for link in plain.links
        for source, target in itertools.permutations((link.source, link.target))
    ]
    useless = {"source": "3,3", "target": "0,0", "unavailability": 0.5}
    true = ninepath.reliability(plain, "0,0", "3,3", tolerance=0).unavailability
    for links in (arcs, [*arcs, useless]):
        network = ninepath.Network(links, directed=True)
        found = ninepath.reliability(network, "0,0", "3,3", tolerance=0, time_limit=None)
        assert found.unavailability == pytest.approx(true, rel=1e-11)


@pytest.mark.kernels
@pytest.mark.parametrize("directed", [False, True])
def test_a_frontier_and_a_risk_may_be_wider_than_one_cell(directed):
    """Twenty nodes, each joined to every other: the likeliest cuts are at the ends."""
    links = [
        {"source": one, "target": other, "unavailability": 1e-9 * (1 + one % 2), "risks": ["all"]}
        for one, other in itertools.combinations(range(20), 2)
    ]
    links[18] |= {"risks": [], "unavailability": 0.25}  # from 0 to 19
    network = ninepath.Network(links, risks=[{"id": "all", "availability": 0.9}], directed=directed)
    found = ninepath.reliability(network, "0", "19", time_limit=None)
    assert found.unavailability == pytest.approx(0.025, rel=1e-6)


def test_it_keeps_its_digits_far_below_a_floats_grain():
    links = [
        {"source": one, "target": other, "unavailability": 1e-7}
        for one, other in itertools.combinations("ABCD", 2)
    ]
    network = ninepath.Network(links)
    assert ninepath.reliability(network, "A", "B").unavailability == pytest.approx(2e-21, abs=1e-27)
    found = ninepath.reliability(network)
    assert found.unavailability == pytest.approx(4e-21, abs=1e-26)
    assert found.availability < 1


def test_a_figure_that_underflows_is_no_promise_of_100_percent():
    link = {"source": "A", "target": "B", "unavailability": 1e-200}
    found = ninepath.reliability(ninepath.Network([link, link]), "A", "B")
    assert found.unavailability > 0 == found.unavailability_bound
    assert "too rarely" in found.notes[0]


def test_no_time_still_gives_true_bounds():
    network = grid(9, 9, 0.01)
    true = ninepath.reliability(network, "1,1", "7,7").unavailability
    found = ninepath.reliability(network, "1,1", "7,7", time_limit=0)
    assert not found.complete
    assert 0 < found.unavailability_bound <= true <= found.unavailability < 1
    assert "time limit" in found.notes[0]


def test_it_stops_at_its_limit_on_memory(monkeypatch):
    network = grid(9, 9, 0.2)
    true = ninepath.reliability(network, tolerance=1e-3)
    monkeypatch.setattr(search, "MOST_BYTES", 2**16)
    found = ninepath.reliability(network, time_limit=None)
    assert not found.complete
    assert found.unavailability_bound < true.unavailability_bound
    assert true.unavailability < found.unavailability
    assert "MB" in found.notes[0]


def test_a_pair_in_a_wide_mesh_is_settled_in_a_corridor():
    found = ninepath.reliability(grid(30, 30, 1e-3), "10,15", "20,15", tolerance=0.01)
    assert found.complete
    assert found.unavailability == pytest.approx(2e-12, rel=0.01, abs=0)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer that signals")
def test_ctrl_c_stops_it():
    network = grid(20, 20, 0.3)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        with pytest.raises(KeyboardInterrupt):
            ninepath.reliability(network, time_limit=60)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def test_a_node_with_no_links_is_no_part_of_the_whole():
    network = grid(2, 1, 0.25, nodes=[{"id": "far", "availability": 0.5}])
    assert ninepath.reliability(network).unavailability == 0.25
    found = ninepath.reliability(network, "far", "0,0")
    assert (found.availability, found.unavailability_bound, found.complete) == (0, 1, True)
    assert ninepath.reliability(ninepath.Network([], nodes=["A"])).availability == 1


@pytest.mark.parametrize(
    ("ends", "options", "message"),
    [
        ((), {}, "directed"),
        (("0,0",), {}, "both a source and a target"),
        (("0,0", "0,0"), {}, "two different nodes"),
        (("0,0", "1,1"), {"tolerance": -1}, "tolerance"),
        (("0,0", "1,1"), {"time_limit": "soon"}, "time_limit"),
    ],
)
def test_a_bad_request_is_refused(ends, options, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.reliability(grid(2, 2, 0.1, directed=True), *ends, **options)
