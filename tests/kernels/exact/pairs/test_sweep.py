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
def test_labels_that_remember_other_risks_are_no_rivals(monkeypatch):
    monkeypatch.setattr(sweep, "DIVE_LABELS_A_LINK", 0)
    for seed in range(150):
        PairCase(seed, scales=[[0.05]]).with_wide_groups(6, 0.5).check()


@pytest.mark.usefixtures("sweep_first")
def test_the_sweeps_bound_holds_wherever_time_runs_out(monkeypatch):
    monkeypatch.setattr(sweep, "DIVE_LABELS_A_LINK", 0)
    for seed in range(100):
        ticks = itertools.count()
        monkeypatch.setattr(clock, "now", lambda ticks=ticks: next(ticks) / 10)
        case = PairCase(seed).with_groups()
        case.query.time_limit = case.rng.uniform(3, 10)
        case.check()


@pytest.mark.usefixtures("sweep_first")
def test_counting_local_risks_never_hides_the_best_single_path():
    for seed in range(500):
        case = PairCase(seed, scales=[[0.01]]).with_groups(commons=seed % 2).with_limits()
        case.with_wide_groups(8, case.rng.choice([0.1, 0.3]))
        case.query.max_paths = 1
        case.check()


def both_down(one, other, shared):
    return math.expm1(-one) * math.expm1(-other) + math.exp(-one - other) * math.expm1(shared)


def test_a_label_is_dropped_only_if_every_completion_is_beaten():
    """The rival is given just as much more to share as still lets it win."""
    rng, outlook, tried = random.Random(0), Outlook(), 0
    for _ in range(3000):
        scale = rng.choice([1e-3, 0.03, 0.3])
        one, other = (scale * rng.uniform(1, 2) for _ in range(2))
        least = one, other, one * other * rng.uniform(0.2, 0.5)
        more = [amount * rng.choice([0, rng.random() / 4]) for amount in (one, other, one * other)]
        whole = [sum(pair) for pair in zip(least, more, strict=True)]
        outlook.aim(both_down(*whole) * rng.choice([1, 1.2]))
        assert outlook.both_down(*least) == pytest.approx(both_down(*least), rel=1e-12)
        size = rng.choice([0.01, 0.2])
        less = [amount * size * rng.uniform(-1, 1) for amount in (one, other)]
        low, high = -least[2], least[2]
        if outlook.gains_nothing(*less, high):
            for _ in range(20):
                middle = (low + high) / 2
                low, high = (
                    (low, middle) if outlook.gains_nothing(*less, middle) else (middle, high)
                )
            rival = whole[0] - less[0], whole[1] - less[1], whole[2] - high
            assert both_down(*rival) <= both_down(*whole) * (1 + 1e-12)
            tried += 1
    assert tried > 2000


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
