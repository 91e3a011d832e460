import signal
import sys

import pytest
from hypothesis import given, settings

import ninepath
from ninepath.routing.methods.proof import Proof
from tests.routing.cases import Case
from tests.routing.methods.test_exact import grid
from tests.routing.validator import close
from tests.strategies import seeds


@pytest.mark.parametrize("kind", ["independent", "paper", "correlated"])
@settings(max_examples=15)
@given(seeds)
def test_the_inlp_agrees_with_brute_force(kind, seed):
    Case(seed, kind, backup=seed % 4 == 0).check_is_exact(method="inlp")


def test_it_tells_apart_figures_far_below_the_solvers_tolerance_and_prints_nothing(capfd):
    links = [{"source": "A", "target": "B", "unavailability": n * 1e-9} for n in (5, 2, 4, 1, 3)]
    network = ninepath.Network(links)
    best = ninepath.route(network, "A", "B", method="inlp", max_paths=3)
    assert best.status == "optimal"
    assert close(best.unavailability, 6e-27)
    missed = ninepath.route(network, "A", "B", method="inlp", unavailability=1.99999e-18)
    assert missed.status == "infeasible"
    assert capfd.readouterr() == ("", "")


def test_it_agrees_with_exact_on_a_real_network():
    network = ninepath.read("example:cities")
    exact, inlp = (
        ninepath.route(network, "Amsterdam", "Munich", method=method, time_limit=None)
        for method in ("exact", "inlp")
    )
    assert inlp.status == "optimal"
    assert close(inlp.unavailability, exact.unavailability, rel=1e-7)


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_out_of_time_it_claims_nothing(time_limit):
    result = ninepath.route(
        grid(6), "0,0", "5,5", method="inlp", max_paths=8, time_limit=time_limit
    )
    assert (result.status, result.timed_out, result.unavailability_bound) == ("unproved", True, 0)


def test_ctrl_c_stops_it_in_silence(monkeypatch, capfd):
    monkeypatch.setattr(Proof, "offer", lambda *_: signal.raise_signal(signal.SIGINT) or 1.0)
    with pytest.raises(KeyboardInterrupt):
        ninepath.route(grid(3), "0,0", "2,2", method="inlp")
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert capfd.readouterr() == ("", "")


def test_without_scip_it_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyscipopt", None)
    with pytest.raises(ninepath.InputError, match=r"\[inlp\]"):
        ninepath.route(grid(2), "0,0", "1,1", method="inlp")


@pytest.mark.parametrize(("seed", "kind"), [(30, "independent"), (58, "paper")])
def test_sets_that_miss_by_about_the_solvers_tolerance_do_not_stall_it(seed, kind):
    Case(seed, kind, backup=seed % 5 == 0, most_links=11).check_is_exact(method="inlp")
