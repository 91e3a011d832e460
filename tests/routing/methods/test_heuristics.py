import itertools
import math

import pytest
from hypothesis import given, settings

import ninepath
from tests.routing.cases import Case
from tests.routing.methods.test_exact import grid
from tests.routing.validator import close
from tests.strategies import seeds

pytestmark = pytest.mark.kernels
KINDS = ["independent", "paper", "correlated", "own function"]


def check_heuristic(case, method):
    result, least = case.answer(method=method)
    assert bool(result.paths) == bool(least)
    assert method == "mma" or len(result.paths) <= 2
    for goal in case.goals(least):
        result, _ = case.answer(goal, method=method)
        assert result.status == (
            "met" if result.unavailability <= goal * (1 + 1e-9) else "unproved"
        )


@pytest.mark.parametrize("method", ["mma", "tra"])
@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=60)
@given(seeds)
def test_mma_and_tra_keep_every_rule_and_report_true_figures(method, kind, seed):
    check_heuristic(Case(seed, kind, backup=seed % 3 == 0, most_paths=4), method)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(seeds)
def test_mra_keeps_every_rule_and_reports_true_figures(kind, seed):
    case = Case(seed, kind, restricted=False)
    case.disjoint = case.rng.choice(["partial", "link", "node"])
    check_heuristic(case, "mra")


@settings(max_examples=150)
@given(seeds)
def test_mra_finds_the_disjoint_pair_of_least_total_weight(seed):
    sizes = {"most_nodes": 8, "most_links": 14, "shared_risks": False}
    case = Case(seed, "independent", restricted=False, **sizes)
    rule, brute = case.rng.choice(["link", "node"]), case.brute
    # By this f, any pair beats any one path, so the pair is what is returned.
    options = {"model": "paper", "joint_availability": lambda links: 0.5 ** len(links)}
    result = ninepath.route(case.network, "0", "1", method="mra", disjoint=rule, **options)
    products = [
        brute.up(brute.risks_of(one[1] + other[1]))
        for one, other in itertools.combinations(case.allowed, 2)
        if brute.obeys([one, other], rule)
    ]
    assert (len(result.paths) == 2) == bool(products)
    if products:
        found = brute.up(brute.risks_of(result.paths[0].links + result.paths[1].links))
        assert close(float(found), max(products), rel=1e-12)


@settings(max_examples=60)
@given(seeds)
def test_mma_is_never_behind_tra(seed):
    case = Case(seed, "independent", most_nodes=7, most_links=11)
    mma, tra = (case.answer(method=method)[0].unavailability for method in ("mma", "tra"))
    assert mma <= tra * (1 + 1e-8)


def network_of(text, **options):
    rows = (row.split() for row in text.split(","))
    links = [{"source": a, "target": b, "availability": float(up)} for a, b, up in rows]
    return ninepath.Network(links, **options)


@pytest.mark.parametrize("directed", [False, True])
def test_a_trap_stops_tra_but_not_mra_or_mma(directed):
    trap = network_of("s a .999, a b .999, b t .999, s b .99, a t .99", directed=directed)
    status = {
        method: ninepath.route(trap, "s", "t", availability=0.9998, method=method).status
        for method in ("tra", "mra", "mma")
    }
    assert (status["tra"], status["mra"]) == ("unproved", "met")
    if not directed:  # one way, no detour leads out of the trap
        assert status["mma"] == "met"


def test_only_mma_shares_a_link_that_cannot_be_avoided():
    network = network_of("s a .9999, a t .99, a b .99, b t .99")
    for method, status in [("mma", "met"), ("tra", "unproved"), ("mra", "unproved")]:
        assert ninepath.route(network, "s", "t", availability=0.999, method=method).status == status


def test_mma_adds_fully_disjoint_paths_up_to_k_and_no_further():
    network = network_of(", ".join(["s t .9"] * 6))
    for most in range(1, 6):
        result = ninepath.route(network, "s", "t", method="mma", max_paths=most)
        assert len(result.paths) == most
        assert close(result.unavailability, 0.1**most)


@pytest.mark.parametrize("method", ["mma", "tra"])
def test_step_12_makes_the_first_paths_groups_free_to_the_second(method):
    links = [(0.999, ["duct"]), (0.998, ["duct"]), (0.98, [])]
    network = ninepath.Network(
        [{"source": "s", "target": "t", "availability": up, "risks": g} for up, g in links],
        risks=[{"id": "duct", "availability": 0.981}],
    )
    result = ninepath.route(network, "s", "t", method=method, model="paper", availability=0.9809)
    assert [path.links for path in result.paths] == [("L1",), ("L2",)]


def test_a_seed_fixes_the_answer_and_other_seeds_explore_elsewhere():
    def paths(network, seed):
        return ninepath.route(network, "0,0", "4,5", method="mma", seed=seed, max_paths=3).paths

    network = grid(6)
    answers = [paths(network, seed) for seed in (*range(6), -1, 10**30)]
    assert answers[:3] == [paths(grid(6), seed) for seed in range(3)]
    assert len(set(answers)) > 1


def test_more_iterations_do_no_worse_and_heed_the_time_limit():
    network = grid(5)
    options = [{"iterations": 1}, {"iterations": 30}, {"iterations": 10**9, "time_limit": 0.05}]
    few, many, endless = (ninepath.route(network, "0,0", "4,4", method="mma", **o) for o in options)
    assert many.unavailability < few.unavailability < math.inf
    assert (endless.status, endless.timed_out, len(endless.paths)) == ("unproved", True, 2)
