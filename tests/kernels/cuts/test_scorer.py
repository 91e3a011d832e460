import math
import random

import pytest

from ninepath.kernels.cuts.scorer import TooEntangledError
from ninepath.network.failures.all_down import all_down
from ninepath.numbers import weight_of
from ninepath.vulnerability.hazards import Hazards

pytestmark = pytest.mark.kernels


def random_hazards(rng, count):
    figures = [0, 1e-6, 1e-4, 0.01, 0.3, 0.9, 1]
    own = [rng.choice(figures) for _ in range(count)]
    sets = {
        tuple(sorted(rng.sample(range(count), rng.randint(1, count)))): rng.choice(figures)
        for _ in range(rng.randint(0, 7))
    }
    return own, sets


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_the_plain_scorer_and_is_never_above_the_product_bound(seed):
    rng = random.Random(seed)
    count = rng.choice([3, 6, 9, 70])
    own, sets = random_hazards(rng, count)
    hazards = Hazards(own, sets)
    scorer = hazards.scorer(math.inf)
    weights = [weight_of(down) for down in (*own, *sets.values())]
    for _ in range(4):
        links = rng.sample(range(count), rng.randint(1, count))
        needs = [{n, *(count + r for r, hit in enumerate(sets) if n in hit)} for n in links]
        weight = scorer.weight(links)
        assert scorer.probability == pytest.approx(all_down(needs, weights), rel=1e-11, abs=0)
        assert math.exp(-weight) == pytest.approx(scorer.probability, rel=1e-11, abs=0)
        assert sum(hazards.least_weights[link] for link in links) <= weight + 1e-11


def test_a_wide_cut_between_failing_nodes_is_scored():
    """Two hubs, each with a link to the same 100 leaves. Only the nodes fail."""
    hubs = {tuple(range(100)): 0.5, tuple(range(100, 200)): 0.5}
    leaves = {(n, n + 100): 0.99 for n in range(100)}
    scorer = Hazards([0.0] * 200, hubs | leaves).scorer(math.inf)
    scorer.weight(list(range(200)))
    assert scorer.probability == pytest.approx(0.25 + 0.75 * 0.99**100)


def test_a_weight_survives_where_the_probability_underflows():
    scorer = Hazards([1e-9] * 50, {}).scorer(math.inf)
    assert scorer.weight(list(range(50))) == pytest.approx(450 * math.log(10))


def test_links_too_entangled_are_refused_before_memory_runs_out():
    sets = {(m, n): 0.1 for n in range(400) for m in range(n)}
    with pytest.raises(TooEntangledError):
        Hazards([0.1] * 400, sets).scorer(math.inf).weight(list(range(400)))
