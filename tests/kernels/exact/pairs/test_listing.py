import itertools
import random

import pytest

from ninepath.kernels.exact.pairs import listing
from tests.kernels.exact.pairs.cases import PairCase

pytestmark = pytest.mark.kernels


@pytest.fixture(autouse=True)
def _patient(monkeypatch):
    monkeypatch.setattr(listing, "PATIENCE", 10_000)


def share_listed(efforts):
    return sum(steps > 0 and nodes == 0 for nodes, _, _, steps in efforts) / len(efforts)


def test_the_listing_never_hides_the_optimum():
    cases = (PairCase(seed).with_groups().with_rules().with_limits() for seed in range(400))
    assert share_listed([case.check() for case in cases]) > 0.4


def routers(rng):
    return 7, rng.sample(list(itertools.combinations(range(7), 2)), 14)


def over_fibres(seed):
    """Links between the nodes of a ring of fibres, each riding one side of it."""
    case, rng = PairCase(seed, routers), random.Random(seed)
    case.weights = [weight * rng.choice([0.01, 0.3]) for weight in case.weights]
    rides = [set(range(min(ends), max(ends))) for ends in case.ends]
    rides = [ride if rng.random() < 0.7 else set(range(7)) - ride for ride in rides]
    for fibre in range(7):
        links = [link for link, ride in enumerate(rides) if fibre in ride]
        case.add(links, rng.choice([1, 1, 0.001]))
    return case


def test_a_shortcut_over_the_same_fibres_never_hides_the_optimum():
    cases = (over_fibres(seed).with_rules().with_limits() for seed in range(500))
    assert share_listed([case.check() for case in cases]) > 0.3
