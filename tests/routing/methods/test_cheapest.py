import itertools
import math

import pytest

import ninepath
from ninepath.kernels.base import clock
from ninepath.routing.methods import cheapest
from tests.routing.purchases import Purchase

pytestmark = pytest.mark.kernels
DENSE = {"most_nodes": 7, "most_links": 12, "most_paths": 3}


@pytest.fixture
def strained(monkeypatch):
    """Solvers that tune at once, keep few labels, and look at the clock at every step."""

    def new_solver(statement):
        solver = cheapest.CheapestSolver(statement.problem, work_between_looks=1)
        solver.first_budget = 0.01
        solver.most_labels = 6 + statement.problem.risk_count % 2 * 1000
        return solver

    monkeypatch.setattr(cheapest, "new_solver", new_solver)


@pytest.mark.parametrize("backup", [False, True])
def test_the_total_is_the_least_and_then_the_paths_are_the_fewest(backup):
    for seed in range(200):
        Purchase(seed, backup=backup, most_paths=4).check_is_cheapest()


@pytest.mark.parametrize("backup", [False, True])
def test_tuned_tolls_and_closed_fronts_lose_nothing(strained, backup):
    for seed in range(1000, 1120):
        Purchase(seed, backup=backup, **DENSE).check_is_cheapest()


def test_the_bound_holds_whenever_time_runs_out(strained, monkeypatch):
    ticks, cut_short = itertools.count(), 0
    monkeypatch.setattr(clock, "now", lambda: next(ticks) * 100)
    for seed in range(2000, 2060):
        case = Purchase(seed, **DENSE)
        for goal, looks in itertools.product(case.some_goals()[:4], (1, 8, 30, 100)):
            result = case.ask(unavailability=goal, minimize=case.measure, time_limit=looks * 100)
            least = min(case.meeting(goal), default=[math.inf])[0]
            if result.status == "infeasible":
                assert least == math.inf
            else:
                assert result.total_bound <= least + 1e-9
            if result.status in ("met", "optimal"):
                assert case.checked(result) in case.meeting(goal)
                assert result.timed_out or result.total == pytest.approx(least)
            cut_short += result.timed_out
    assert cut_short > 50


@pytest.mark.parametrize("backup", [False, True])
def test_min_paths_holds_without_minimize(backup):
    cases = (Purchase(seed, backup=backup) for seed in range(3000, 3300))
    for case in (case for case in cases if case.min_paths > 1):
        for goal in case.some_goals():
            result, meeting = case.ask(unavailability=goal), case.meeting(goal)
            assert (result.total, result.total_bound) == (None, None)
            if not meeting:
                assert result.status == "infeasible"
            elif goal is None:
                least = min(down for _, _, down in meeting)
                assert case.checked(result)[2] == pytest.approx(least, rel=1e-7, abs=0)
            else:
                assert case.checked(result)[1] == min(count for _, count, _ in meeting)


LINKS = [
    {"source": "A", "target": "B", "availability": 0.99, "cost": 3, "latency_ms": 9},
    {"source": "B", "target": "C", "availability": 0.99, "length_km": 100},
]


def test_too_few_paths_are_shown_with_the_reason():
    result = ninepath.route(ninepath.Network(LINKS), "A", "C", min_paths=2, disjoint="link")
    assert (result.status, len(result.paths)) == ("infeasible", 1)
    assert result.notes == (
        "There are no 2 link-disjoint paths: every path needs link L1 and link L2.",
    )


def test_a_backup_says_when_a_limit_or_the_lack_of_a_target_leaves_the_primary_alone():
    network = ninepath.Network([*LINKS, {**LINKS[0], "target": "C"}])
    asked = {"minimize": "hops", "disjoint": "link"}
    limited = ninepath.backup(network, ["A", "C"], min_paths=2, max_hops=1, **asked)
    assert limited.notes == (
        "There are no 2 link-disjoint paths within the limits that include the primary.",
    )
    assert ninepath.backup(network, ["A", "C"], **asked).notes[0].startswith("With no target")


def test_a_links_own_latency_counts_beside_that_from_length():
    network = ninepath.Network(LINKS)
    result = ninepath.route(network, "A", "C", minimize="latency")
    assert (result.total, result.paths[0].latency_ms, result.paths[0].cost) == (9.5, 9.5, None)
    assert "max_latency_ms" in result.notes[0]
    assert ninepath.route(network, "A", "B", max_latency_ms=2).status == "infeasible"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"minimize": "cost"}, "none for L2"),
        ({"minimize": "length"}, "none for L1"),
        ({"minimize": "costs"}, "Did you mean 'cost'"),
        ({"min_paths": 3, "disjoint": "link"}, "max_paths is 2"),
        ({"min_paths": 2}, "Set disjoint"),
        ({"min_paths": 0}, "min_paths"),
        ({"minimize": "hops", "method": "mma"}, "'mma' cannot minimize hops"),
        ({"minimize": "hops", "model": "paper"}, "under the model 'paper'"),
    ],
)
def test_what_cannot_be_minimised_is_refused(options, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.route(ninepath.Network(LINKS), "A", "C", **options)
