"""The sweep alone: the listing is off, and the tree gets no further than its root."""

import itertools
import math
import random

import pytest

from ninepath.kernels.base import clock, timer
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.exact import solver
from ninepath.kernels.exact.pairs import listing, sweep
from ninepath.kernels.exact.pairs.outlook import Outlook
from ninepath.kernels.paths.problem import FREE, Problem, Query
from tests.kernels.exact.pairs.cases import PairCase

pytestmark = pytest.mark.kernels


@pytest.fixture
def sweep_first(monkeypatch):
    monkeypatch.setattr(listing, "PATIENCE", 0)
    monkeypatch.setattr(solver, "FIRST_TURN", 0)
    monkeypatch.setattr(solver, "SWEEP_TURN", math.inf)
    monkeypatch.setattr(timer, "WORK_BETWEEN_LOOKS", 1)


@pytest.mark.usefixtures("sweep_first")
@pytest.mark.parametrize(("dive", "seeds"), [(0, range(400)), (8, range(400, 450))])
def test_the_sweep_never_hides_the_optimum(monkeypatch, dive, seeds):
    """A dive mostly finds the optimum by itself, which would cover for a bad proof."""
    monkeypatch.setattr(sweep, "DIVE_LABELS_A_LINK", dive)
    cases = (PairCase(seed).with_groups(commons=2 * (seed % 5 == 0)) for seed in seeds)
    efforts = [case.with_rules().with_limits().check() for case in cases]
    assert sum(labels > 0 for _, _, labels, _ in efforts) > len(seeds) / 2


@pytest.mark.usefixtures("sweep_first")
def test_the_sweeps_bound_holds_wherever_time_runs_out(monkeypatch):
    monkeypatch.setattr(sweep, "DIVE_LABELS_A_LINK", 0)
    for seed in range(100):
        ticks = itertools.count()
        monkeypatch.setattr(clock, "now", lambda ticks=ticks: next(ticks) / 10)
        case = PairCase(seed).with_groups()
        case.query.time_limit = case.rng.uniform(3, 10)
        case.check()


def both_down(one, other, shared):
    return math.expm1(-one) * math.expm1(-other) + math.exp(-one - other) * math.expm1(shared)


def test_a_label_is_dropped_only_if_every_completion_is_beaten():
    rng, outlook, traded = random.Random(0), Outlook(), 0
    for _ in range(20_000):
        scale = rng.choice([1e-3, 0.03, 0.5])
        one, other = (scale * rng.uniform(1, 2) for _ in range(2))
        shared = one * other * rng.choice([0, rng.random() / 2])
        least = one, other, shared
        more = [amount * rng.choice([0, rng.random() / 4]) for amount in (one, other, one * other)]
        whole = [sum(pair) for pair in zip(least, more, strict=True)]
        size = rng.choice([0.01, 0.3])
        taken = [amount * size * rng.uniform(-1, 1) for amount in (one, other, shared)]
        outlook.aim(both_down(*whole) * rng.choice([1, 1.2]))
        assert outlook.both_down(*least) == pytest.approx(both_down(*least), rel=1e-12)
        if outlook.gains_nothing(*taken):
            rival = [amount - less for amount, less in zip(whole, taken, strict=True)]
            assert both_down(*rival) <= both_down(*whole) * (1 + 1e-12)
            traded += min(taken) < 0
    assert traded > 2000


@pytest.mark.parametrize("rails", [2, 3])
def test_the_work_on_a_ladder_grows_with_its_length(rails):
    rng, nodes = random.Random(rails), 120 * rails
    ends = [(n, n + 1) for n in range(nodes) if (n + 1) % rails]
    ends += [(n, n + rails) for n in range(nodes - rails)]
    graph, count = Graph(nodes, *zip(*ends, strict=True), False), len(ends)
    weights = [rng.uniform(6e-5, 36e-5) for _ in ends]
    arrays = [[link] for link in range(count)], [FREE] * count, [-1] * count, [False] * count
    search = solver.Solver(Problem(graph, weights, *arrays, weights, []))
    search.solve(Query(0, nodes - 1, 2, math.inf))
    assert search.finished
    assert search.effort()[2] < 100 * nodes
