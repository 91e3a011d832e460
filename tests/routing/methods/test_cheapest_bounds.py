"""Meshes, asked for just what their best sets offer: a bound a little too bold loses one."""

import itertools
import math
import random

import pytest

import ninepath
from ninepath.kernels import is_compiled
from ninepath.kernels.cheapest import redundancy, stage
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


def beads(seed, paths=3):
    """Parallel links in a row, where the flows' bounds are nearly exact."""
    rng = random.Random(seed)
    scale, links = rng.choice([0.01, 0.05]), []
    for place in range(6 - paths):
        weight, cost = scale * rng.choice([0.03, 0.3, 1]), rng.uniform(1, 10)
        links += [
            {"id": f"{place}{letter}", "source": f"0{place}", "target": f"0{place + 1}"}
            | {"availability": round(1 - weight * rng.uniform(0.9, 1), 8)}
            | {"cost": cost * rng.uniform(0.9, 1), "risks": ["duct"] * (letter == "a")}
            for letter in "abcd"[: paths - rng.choice([0, 0, 1])]
        ]
    duct = {"id": "duct", "availability": 1 - scale * rng.choice([0, 0.1, 1])}
    return {"links": links, "risks": [duct]}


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


def check_front(spec, count):
    ends = "00", spec["links"][-1]["target"]
    network = ninepath.Network(**spec)
    costs = cheapest.costs_of(network, "cost")
    for total, down in front(spec, *ends, count):
        asked = {"unavailability": down * (1 + 1e-6), "max_paths": count}
        request = checked_request(network, *ends, asked)
        offer = cheapest.search(request, costs, 60, total + 1e-6)
        assert offer.paths, (spec, total, down)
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
        check_front(mesh(seed, 3, 6 - count), count)


@pytest.mark.parametrize(("count", "seeds"), [(2, 35), (3, 3)])
def test_each_set_on_the_front_is_found_at_tuned_tolls(eager, monkeypatch, count, seeds):
    def new_solver(statement):
        solver = cheapest.CheapestSolver(statement.problem, work_between_looks=1)
        solver.first_budget = 0.02
        return solver

    monkeypatch.setattr(cheapest, "new_solver", new_solver)
    for seed in range(100, 100 + seeds):
        check_front(mesh(seed, 3, 3), count)


@pytest.mark.parametrize(("count", "seeds"), [(3, 8), (4, 3)])
def test_each_set_on_the_front_is_found_where_the_flows_are_tight(eager, count, seeds):
    for seed in range(seeds):
        check_front(beads(seed, count), count)


def test_the_flows_bound_holds_for_a_search_that_is_cut_short(monkeypatch):
    def new_solver(statement):
        return cheapest.CheapestSolver(statement.problem, work_between_looks=1)

    monkeypatch.setattr(cheapest, "new_solver", new_solver)
    nearness = []
    for spec in map(beads, range(30)):
        network, pairs = ninepath.Network(**spec), front(spec, "00", "03", 2)
        costs = cheapest.costs_of(network, "cost")
        for total, down in front(spec, "00", "03", 3):
            if down < pairs[-1][1] * 0.999:
                asked = {"unavailability": down * (1 + 1e-6), "max_paths": 3}
                request = checked_request(network, "00", "03", asked)
                offer = cheapest.search(request, costs, 60, fewest=3, most_passes=1e-9)
                nearness.append(offer.bound / total)
    assert 0.97 < max(nearness) <= 1


def test_the_parts_of_the_allowance_never_add_up_to_more_than_all():
    rng, sums = random.Random(0), []
    for _ in range(3000):
        weight = rng.choice([1e-4, 0.01, 0.5])
        twos = [weight / 2 * rng.choice([0, rng.random() ** 3]) for _ in range(3)]
        by_all = weight * weight * rng.choice([0, rng.random() / 10])
        classes = {0b011: twos[0], 0b101: twos[1], 0b110: twos[2], 0b111: by_all}
        for path in (1, 2, 4):
            classes[path] = weight + by_all - sum(w for hit, w in classes.items() if hit & path)
        chance = {0: 1.0}
        for hit, amount in classes.items():
            after = dict.fromkeys(range(8), 0.0)
            for down, before in chance.items():
                after[down] += before * math.exp(-amount)
                after[down | hit] -= before * math.expm1(-amount)
            chance = after
        part = redundancy.part_for_two(chance[7], weight + by_all)
        sums.append(part * sum(twos) + by_all / -math.log1p(-chance[7]))
    assert max(sums) <= 1 + 1e-12
    assert sum(total > 0.9 for total in sums) > 500
