import itertools
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ninepath
from tests.brute_force import BruteForce
from tests.routing.validator import close, validate
from tests.strategies import random_network, seeds

pytestmark = pytest.mark.kernels
rules = st.sampled_from(["partial", "link", "node", "risk"])


def check_exact(spec, max_paths, disjoint, **limits):
    network, brute = ninepath.Network(**spec), BruteForce(spec)
    allowed = list(brute.allowed_paths("0", "1", **limits))
    options = {"max_paths": max_paths, "disjoint": disjoint, **limits}
    result = ninepath.route(network, "0", "1", **options)
    least = validate(result, brute, allowed, max_paths, disjoint)
    assert result.status == ("optimal" if allowed else "infeasible")
    assert close(result.unavailability_bound, result.unavailability, rel=1e-7)
    assert result.notes or len(result.paths) == max_paths
    paths = [(path.nodes, path.links) for path in result.paths]
    for fewer in itertools.combinations(paths, len(paths) - 1) if paths else ():
        assert brute.unavailability(fewer) > brute.unavailability(paths)
    for goal in {float(value) * factor for value in least.values() for factor in (1, 1 - 1e-8)}:
        result = ninepath.route(network, "0", "1", unavailability=goal, **options)
        validate(result, brute, allowed, max_paths, disjoint, goal)
        enough = [count for count, value in least.items() if value <= goal * (1 + 1e-9)]
        if enough:
            assert (result.status, len(result.paths)) == ("met", min(enough))
        else:
            assert result.status == "infeasible"
            assert close(result.unavailability, min(least.values()), rel=1e-7)


@settings(max_examples=300)
@given(seeds, st.integers(1, 3), rules)
def test_exact_agrees_with_brute_force(seed, max_paths, disjoint):
    check_exact(random_network(seed), max_paths, disjoint)


@settings(max_examples=100)
@given(seeds, st.integers(1, 3), rules)
def test_plain_networks_agree_with_brute_force(seed, max_paths, disjoint):
    check_exact(random_network(seed, shared_risks=False, down=False), max_paths, disjoint)


@settings(max_examples=40)
@given(seeds, st.integers(4, 8), rules)
def test_many_paths_agree_with_brute_force(seed, max_paths, disjoint):
    check_exact(random_network(seed, most_nodes=4, most_links=6), max_paths, disjoint)


@settings(max_examples=150)
@given(seeds, st.integers(1, 3), rules)
def test_exact_stays_exact_under_avoid_limits_and_wavelengths(seed, max_paths, disjoint):
    spec, rng = random_network(seed, most_links=11), random.Random(seed)
    things = [
        f"{kind}:{item['id']}" for kind in ("link", "risk", "span") for item in spec[kind + "s"]
    ]
    if rng.random() < 0.5:
        for link in spec["links"]:
            link["wavelengths"] = rng.sample([1, 2, 3], rng.randint(0, 2))
    check_exact(
        spec,
        max_paths,
        disjoint,
        avoid=rng.sample([*things, "node:2"], rng.randint(0, 1)),
        max_hops=rng.choice([None, 2, 3]),
        max_length_km=rng.choice([None, 9, 14]),
    )


def grid(side, seed=1):
    rng = random.Random(seed)
    links = [
        {"source": f"{x},{y}", "target": f"{x + right},{y + 1 - right}"}
        | {"availability": rng.uniform(0.99, 0.9999), "risks": rng.sample(range(40), 2)}
        for x, y, right in itertools.product(range(side), range(side), (0, 1))
    ]
    return ninepath.Network(links, risks=[{"id": n, "availability": 0.999} for n in range(40)])


def test_a_search_out_of_time_returns_its_best_with_a_valid_bound():
    network = grid(7)
    best = ninepath.route(network, "1,1", "3,4", max_paths=2, time_limit=None)
    result = ninepath.route(network, "1,1", "3,4", max_paths=6, time_limit=0)
    assert (best.status, result.status, result.timed_out) == ("optimal", "unproved", True)
    assert 0 <= result.unavailability_bound < min(result.unavailability, best.unavailability)
    assert close(result.unavailability, ninepath.evaluate(network, result.paths).unavailability)
    assert "time limit" in result.notes[0]


def test_one_link_meets_a_target_equal_to_its_own_figure():
    for figure in (0.9999, 0.999999999, 0.7, 1.0):
        network = ninepath.Network([{"source": "A", "target": "B", "availability": figure}])
        assert ninepath.route(network, "A", "B", availability=figure).status == "met"


def test_a_miss_is_never_reported_as_an_availability_that_hits():
    network = ninepath.Network([{"source": "A", "target": "B", "unavailability": 1e-20}])
    result = ninepath.route(network, "A", "B", availability=1)
    assert result.status == "infeasible"
    assert result.availability < 1


def test_a_rule_that_leaves_one_path_names_what_is_in_the_way():
    network = ninepath.read("example:cities")
    result = ninepath.route(network, "Amsterdam", "Munich", disjoint="risk")
    assert len(result.paths) == 1
    assert "munich-entry-duct" in result.notes[0]


def test_a_link_of_availability_zero_is_down():
    network = ninepath.Network([{"source": "A", "target": "B", "availability": 0}])
    result = ninepath.route(network, "A", "B")
    assert (result.status, result.paths, result.availability) == ("infeasible", (), 0)
    assert "availability 0" in result.notes[0]
