import itertools
import math
import random
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ninepath
from ninepath.routing.methods import single_failure
from tests.routing.cases import MODELS, Case
from tests.routing.validator import close
from tests.strategies import seeds

pytestmark = pytest.mark.kernels


@pytest.mark.parametrize("kind", [kind for kind in MODELS if kind != "independent"])
@settings(max_examples=70)
@given(seeds)
def test_exact_agrees_with_brute_force_under_every_model(kind, seed):
    Case(seed, kind).check_is_exact()


@pytest.mark.parametrize("kind", MODELS)
@settings(max_examples=50)
@given(seeds)
def test_backup_agrees_with_brute_force_under_every_model(kind, seed):
    Case(seed, kind, backup=True).check_is_exact()


@settings(max_examples=60)
@given(seeds)
def test_the_bound_for_correlated_pairs_cuts_off_no_optimum(seed):
    sizes = {"most_nodes": 8, "most_links": 14, "shared_risks": False}
    Case(seed, "correlated", restricted=False, most_paths=2, **sizes).check_is_exact()


@settings(max_examples=150)
@given(seeds)
def test_algorithm_2_alone_solves_networks_of_failing_links_and_nodes(seed):
    case = Case(seed, "single-failure", restricted=False, most_nodes=7, most_links=12)
    if not case.network.risks and not case.network.spans:
        with pytest.MonkeyPatch.context() as patch:
            patch.delattr(single_failure, "new_solver")
            case.check_is_exact()


@pytest.mark.parametrize("kind", MODELS)
@settings(max_examples=60)
@given(seeds)
def test_evaluate_agrees_with_brute_force_under_every_model(kind, seed):
    case = Case(seed, kind, restricted=False)
    if every := list(case.brute.paths("0", "1")):
        paths = case.rng.choices(every, k=1 + seed % 4)
        named = [[f"link:{link}" for link in links] for _, links in paths]
        options = {key: value for key, value in case.options.items() if key != "max_paths"}
        found = ninepath.evaluate(case.network, named, **options)
        assert close(found.unavailability, case.brute.unavailability(paths), rel=1e-12)


@given(seeds, st.integers(2, 4))
def test_theorem_1_overlapping_paths_are_no_better_than_disjoint_ones(seed, count):
    case = Case(seed, "independent", restricted=False, shared_risks=False)
    if every := list(case.brute.paths("0", "1")):
        paths = [[f"link:{link}" for link in p[1]] for p in case.rng.choices(every, k=count)]
        disjoint = math.prod(ninepath.evaluate(case.network, [p]).unavailability for p in paths)
        assert ninepath.evaluate(case.network, paths).unavailability >= disjoint * (1 - 1e-12)


def parallel(*links):
    return ninepath.Network([{"source": "A", "target": "B", **link} for link in links])


def test_a_figure_above_one_is_clamped_and_the_result_says_so():
    network = parallel(*[{"availability": 0.99, "correlation": "decreasing"}] * 2)
    for result in (
        ninepath.evaluate(network, [["link:L1"], ["link:L2"]], model="paper"),
        ninepath.route(network, "A", "B", model="paper"),
        ninepath.route(network, "A", "B", model="paper", method="mma"),
    ):
        assert (result.availability, result.unavailability) == (1, 0)
        assert "clamped to 1" in result.notes[-1]


def test_correlated_terms_that_cancel_keep_their_digits():
    links = [{"availability": 0.999999999}] * 2
    network = parallel(*links, {"availability": 0.999999999, "correlation": "increasing"})
    result = ninepath.route(network, "A", "B", model="paper", max_paths=3)
    assert close(result.unavailability, 1e-27, rel=1e-12)


@pytest.mark.parametrize("model", ["independent", "single-failure"])
@pytest.mark.parametrize("method", ["exact", "mma"])
def test_correlation_under_another_model_is_an_error_that_names_paper(model, method):
    network = parallel({"availability": 0.99, "correlation": "increasing"})
    with pytest.raises(ninepath.InputError, match="'paper'"):
        ninepath.route(network, "A", "B", model=model, method=method)
    with pytest.raises(ninepath.InputError, match="'paper'"):
        ninepath.evaluate(network, [["A", "B"]], model=model)


@pytest.mark.parametrize("value", [1.5, -0.1, math.nan, None, "0.9", True])
@pytest.mark.parametrize("method", ["exact", "mma"])
def test_a_function_that_gives_no_probability_is_refused(value, method):
    options = {"model": "paper", "method": method, "joint_availability": lambda _: value}
    with pytest.raises(ninepath.InputError, match="for L1"):
        ninepath.route(parallel({"availability": 0.9}), "A", "B", **options)


def test_a_search_with_a_users_function_heeds_its_time_limit_and_claims_nothing():
    started = time.monotonic()
    options = {"model": "paper", "joint_availability": lambda links: 0.99 ** len(links)}
    result = ninepath.route(ninepath.read("example:usanet"), "1", "24", time_limit=0.05, **options)
    assert (result.status, result.timed_out, result.unavailability_bound) == ("unproved", True, 0)
    assert result.paths
    assert time.monotonic() - started < 10


def test_under_single_failure_a_third_path_can_dodge_groups_that_two_cannot():
    groups = [{"id": name, "availability": 0.9} for name in "xyz"]
    links = [
        {"source": "A", "target": "B", "availability": 0.99, "risks": pair}
        for pair in itertools.combinations("xyz", 2)
    ]
    network = ninepath.Network(random.Random(1).sample(links, 3), risks=groups)
    best = [ninepath.route(network, "A", "B", model="single-failure", max_paths=k) for k in (2, 3)]
    assert [(len(one.paths), one.availability) for one in best] == [(1, 0.9), (3, 1)]
