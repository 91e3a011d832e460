"""The branch and bound alone, on more projects than networks could be built for."""

import math
import random

import pytest

from ninepath.design.search import Search
from ninepath.design.trials import Deadline, members


class Needs:
    """A demand that needs a project from each of its sets, and tells one when it fails."""

    def __init__(self, hidden):
        self.hidden, self.clauses = hidden, []

    def routing(self, chosen):
        return all(clause & chosen for clause in self.hidden)

    is_met = routing

    def completion(self, chosen):
        return sum({clause & -clause for clause in self.hidden if not clause & chosen})

    def may_be_met(self, chosen):
        return all(clause & chosen for clause in self.clauses)

    def explain(self, failing):
        self.clauses.append(next(clause for clause in self.hidden if not clause & failing))
        return self.clauses[-1]


@pytest.mark.parametrize("seed", range(30))
def test_the_bound_holds_throughout_and_the_choice_is_the_best(seed):
    rng, count, scale = random.Random(seed), 10, [2, 9, 10**9][seed % 3]
    prices = [rng.randint(0, scale) for _ in range(count)]
    values = [rng.randint(0, scale) for _ in range(20)]

    def clause():
        return sum(1 << project for project in rng.sample(range(count), rng.randint(1, 4)))

    demands = [Needs([clause() for _ in range(rng.randint(0, 5))]) for _ in values]

    def score(chosen):
        value = sum(v for v, demand in zip(values, demands, strict=True) if demand.is_met(chosen))
        return value, -sum(prices[project] for project in members(chosen))

    budget = sum(prices) // rng.choice([1, 2, 3, 4])
    best = max(pair for pair in map(score, range(1 << count)) if -pair[1] <= budget)
    search, seen = Search(demands, values, prices, Deadline(math.inf)), []
    search.run(budget, lambda: seen.append((search.value, search.bound)))
    assert all(value <= best[0] <= bound for value, bound in seen)
    assert (score(search.chosen), seen[-1], search.is_proved) == (best, (best[0], best[0]), True)
