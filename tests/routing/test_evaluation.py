import random

import pytest
from hypothesis import given

import ninepath
from tests.brute_force import BruteForce
from tests.routing.validator import close
from tests.strategies import random_network, seeds


@given(seeds)
def test_evaluate_agrees_with_every_up_down_state(seed):
    spec = random_network(seed, most_nodes=4, most_links=6)
    brute = BruteForce(spec)
    every = list(brute.paths("0", "1"))
    paths = random.Random(seed).choices(every, k=1 + seed % 4) if every else []
    if paths:
        named = [[f"link:{link}" for link in links] for _, links in paths]
        found = ninepath.evaluate(ninepath.Network(**spec), named)
        assert close(found.unavailability, brute.unavailability_by_states(paths), rel=1e-12)
        assert brute.unavailability(paths) == brute.unavailability_by_states(paths)


def parallel(count, availability):
    link = {"source": "A", "target": "B", "availability": availability}
    return ninepath.Network([link] * count), [[f"link:L{n + 1}"] for n in range(count)]


def test_an_unavailability_of_1e_15_keeps_its_digits():
    assert close(ninepath.evaluate(*parallel(3, 0.99999)).unavailability, 1e-15, rel=1e-13)


def test_a_hundred_paths_are_scored():
    assert close(ninepath.evaluate(*parallel(100, 0.5)).unavailability, 0.5**100, rel=1e-12)


def test_a_list_of_nodes_over_parallel_links_is_an_error_that_lists_them():
    with pytest.raises(ninepath.InputError, match="link:L1 and link:L2"):
        ninepath.evaluate(parallel(2, 0.9)[0], [["A", "B"]])


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ([], "at least one path"),
        (["Paris", "Zurich"], "not a list of nodes"),
        ([["Paris"]], "two nodes"),
        ([["Paris", "Munich"]], "no link runs from 'Paris' to 'Munich'"),
        ([["Paris", "Zurih"]], "Did you mean 'Zurich'"),
        ([["Paris", "Zurich", "Paris"]], "twice"),
        ([["Paris", "link:PAR-ZRH"]], "mixes"),
        ([["link:PAR-ZRH", "link:AMS-HAM"]], "in order"),
        ([["Paris", "Zurich"], ["Paris", "Brussels"]], "same ends"),
    ],
)
def test_a_broken_path_is_refused(paths, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.evaluate(ninepath.read("example:cities"), paths)
