"""Meshes, asked for just what their best sets offer: a bound a little too bold loses one."""

import itertools
import math
import random

import pytest

import ninepath
from ninepath.kernels import is_compiled
from ninepath.kernels.cheapest import stage
from ninepath.routing.methods import cheapest
from ninepath.routing.request import checked_request
from tests.brute_force import BruteForce

pytestmark = pytest.mark.kernels


def mesh(seed, rows, columns):
    rng = random.Random(seed)
    grid = list(itertools.product(range(rows), range(columns)))
    ends = [
        (f"{row}{column}", f"{row + down}{column + right}")
        for row, column in grid
        for down, right, chance in ((0, 1, 1), (1, 0, 1), (1, 1, 0.3))
        if (row + down, column + right) in grid and rng.random() < chance
    ]
    worst = rng.choice([0.02, 0.1, 0.3])

    def figure():
        return round(1 - worst * rng.random() ** 3, 6)

    groups = [f"g{number}" for number in range(rng.choice([0, 2, 5]))]
    links = [
        {"id": f"{source}-{target}", "source": source, "target": target, "availability": figure()}
        | {"cost": rng.uniform(1, 10), "risks": [g for g in groups if rng.random() < 0.25]}
        for source, target in ends
    ]
    used = sorted({group for link in links for group in link["risks"]})
    risks = [{"id": group, "availability": figure()} for group in used]
    nodes = [{"id": f"{row}{column}"} for row, column in grid]
    return {"links": links, "risks": risks, "nodes": nodes, "spans": [], "directed": False}


def front(spec, source, target, count):
    """(total, unavailability) of the sets of up to `count` paths that none beats in both."""
    brute = BruteForce(spec)
    paths = [frozenset(links) for _, links in brute.paths(source, target)]
    up, sets = {}, []
    for size in range(1, count + 1):
        for some in itertools.combinations(paths, size):
            links = frozenset().union(*some)
            if links not in up:
                up[links] = float(brute.up(brute.risks_of(links)))
            parts = (part for n in range(1, size + 1) for part in itertools.combinations(some, n))
            down = 1 + math.fsum((-1) ** len(p) * up[frozenset().union(*p)] for p in parts)
            sets.append((math.fsum(brute.links[link]["cost"] for link in links), down))
    best = [(0, 1)]
    for total, down in sorted(sets):
        if down < best[-1][1] * (1 - 1e-4):
            best.append((total, down))
    # Inclusion and exclusion leaves few digits of a smaller figure.
    return [(total, down) for total, down in best[1:] if down > 1e-8]


def check_front(seed, rows, columns, count):
    spec, ends = mesh(seed, rows, columns), ("00", f"{rows - 1}{columns - 1}")
    network = ninepath.Network(**spec)
    costs = cheapest.costs_of(network, "cost")
    for total, down in front(spec, *ends, count):
        asked = {"unavailability": down * (1 + 1e-6), "max_paths": count}
        offer = cheapest.search(checked_request(network, *ends, asked), costs, 60, total + 1e-6)
        assert offer.paths, (seed, total, down)
        assert offer.total == pytest.approx(total, abs=1e-9)


@pytest.fixture
def eager(monkeypatch):
    """Only interpreted code can be told to look ahead at every step, and to keep no lucky find."""
    if not is_compiled():
        monkeypatch.setattr(stage, "LOOK_AHEAD", 0.0)
        monkeypatch.setattr(stage.Stage, "follow", lambda *_: 0)


@pytest.mark.parametrize(("count", "seeds"), [(2, 15), (3, 12)])
def test_each_set_on_the_front_is_found_with_nothing_to_spare(eager, count, seeds):
    for seed in range(seeds):
        check_front(seed, 3, 6 - count, count)


@pytest.mark.parametrize(("count", "seeds"), [(2, 35), (3, 3)])
def test_each_set_on_the_front_is_found_at_tuned_tolls(eager, monkeypatch, count, seeds):
    def new_solver(statement):
        solver = cheapest.CheapestSolver(statement.problem, work_between_looks=1)
        solver.first_budget = 0.02
        return solver

    monkeypatch.setattr(cheapest, "new_solver", new_solver)
    for seed in range(100, 100 + seeds):
        check_front(seed, 3, 3, count)
