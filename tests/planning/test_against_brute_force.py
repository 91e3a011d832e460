"""Limits, capacity, audits and the ranking of fixes, each against listing everything."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given, settings

import ninepath
from tests.brute_force import BruteForce
from tests.strategies import random_network, seeds

TARGETS = [None, "0.5", "0.8", "0.9", "0.97", "0.99", "0.999"]
TIE = 1 + Fraction(1, 10**9)


def random_demands(rng, spec, count):
    names = [node["id"] for node in spec["nodes"]]
    for _ in range(count):
        source, target = rng.sample(names, 2)
        yield {
            "source": source,
            "target": target,
            "availability": rng.choice(TARGETS),
            "max_paths": rng.choice([1, 2, 2, 3]),
            "disjoint": rng.choice(["partial", "partial", "link", "node", "risk"]),
            "max_hops": rng.choice([None, None, 1, 2, 3]),
            "max_length_km": rng.choice([None, None, 6, 12]),
            "max_latency_ms": rng.choice([None, None, "0.035", "0.07"]),
        }


def allowed(brute, demand):
    limits = [demand["max_length_km"], Fraction(demand["max_latency_ms"] or 0) * 200]
    longest = min(filter(None, limits), default=None)
    ends = demand["source"], demand["target"]
    return list(brute.allowed_paths(*ends, max_hops=demand["max_hops"], max_length_km=longest))


def can_accept(brute, demand, paths):
    """Whether the demand can be met on these paths, and their least unavailability by count."""
    least = brute.least_by_count(paths, demand["max_paths"], demand["disjoint"])
    goal = 1 - Fraction(demand["availability"] or 0)
    return {count: down for count, down in least.items() if down <= goal * TIE}, least


def pairs(result):
    return [(path.nodes, path.links) for path in result.paths]


def check_answer(brute, demand, result, paths):
    enough, least = can_accept(brute, demand, paths)
    assert result.accepted == bool(enough)
    assert set(pairs(result)) <= set(paths)
    assert brute.obeys(pairs(result), demand["disjoint"])
    true = float(brute.unavailability(pairs(result)))
    assert result.unavailability == pytest.approx(true, rel=1e-9, abs=0)
    if result.status == "met":
        assert len(result.paths) == min(enough)
    else:
        assert true == pytest.approx(float(min(least.values(), default=1)), rel=1e-6, abs=0)


@given(seeds)
@settings(max_examples=80)
def test_each_demand_is_solved_exactly_within_its_limits(seed):
    spec = random_network(seed)
    brute, demands = BruteForce(spec), list(random_demands(random.Random(seed), spec, 4))
    plan = ninepath.plan(ninepath.Network(**spec), demands)
    for demand, result in zip(demands, plan.demands, strict=True):
        check_answer(brute, demand, result, allowed(brute, demand))
    assert plan.acceptance_ratio == sum(result.accepted for result in plan.demands) / 4
    assert plan.blocked == plan.unproved == 0


@given(seeds)
@settings(max_examples=80)
def test_capacity_is_never_overbooked_and_blocks_only_when_it_must(seed):
    rng, spec = random.Random(seed), random_network(seed, most_nodes=5, most_links=8)
    for link in spec["links"]:
        link["capacity"] = rng.choice([None, 0, 0.3, 0.3, 0.6, 0.7])
    capacity = {
        k["id"]: Fraction(str(k["capacity"])) for k in spec["links"] if k["capacity"] is not None
    }
    demands = [
        demand | {"bandwidth": rng.choice([None, 0.1, 0.1, 0.2, 0.3])}
        for demand in random_demands(rng, spec, 10)
    ]
    plan = ninepath.plan(ninepath.Network(**spec), demands)
    brute, load, users = BruteForce(spec), Counter(), Counter()
    for demand, result in zip(demands, plan.demands, strict=True):
        needed, every = Fraction(str(demand["bandwidth"] or 0)), allowed(brute, demand)
        full = {link for link in capacity if load[link] + needed > capacity[link]}
        fitting = [path for path in every if full.isdisjoint(path[1])]
        is_possible = bool(can_accept(brute, demand, every)[0])
        assert (result.status == "infeasible") == (not is_possible)
        assert (result.status == "blocked") == (is_possible and not result.accepted)
        assert set(result.full_links) <= full
        assert result.full_links or result.status != "blocked"
        assert "avoided" not in " ".join(result.notes)
        check_answer(brute, demand, result, fitting if is_possible else every)
        for link in {link for path in result.paths if result.accepted for link in path.links}:
            load[link] += needed
            users[link] += 1
    assert [(k.id, k.load, k.demands) for k in plan.links] == [
        (name, float(load[name]), users[name]) for name in brute.links
    ]
    assert all(k.capacity is None or k.load <= k.capacity for k in plan.links)


def check_ranking(spec, connections, whole):
    """Against making each risk perfect in turn, and scoring again in exact fractions."""
    brute = BruteForce(spec)
    before = [brute.unavailability(paths) for paths in connections]
    expected = {}
    for risk, figure in list(brute.availability.items()):
        brute.availability[risk] = Fraction(1)
        gains = [old - brute.unavailability(p) for old, p in zip(before, connections, strict=True)]
        brute.availability[risk] = figure
        if any(gains):
            minutes = pytest.approx(float(sum(gains) * 525_600), rel=1e-9, abs=0)
            expected[risk] = minutes, sum(gain > 0 for gain in gains)
    assert {(f.kind, f.id): (f.saved_minutes, f.services) for f in whole.fixes} == expected
    saved = [fix.saved_minutes for fix in whole.fixes]
    assert saved == sorted(saved, reverse=True)
    assert whole.downtime_minutes == pytest.approx(float(sum(before) * 525_600), rel=1e-9, abs=0)


@given(seeds)
@settings(max_examples=60)
def test_a_plans_fixes_are_the_exact_savings_on_its_accepted_routes(seed):
    spec = random_network(seed)
    plan = ninepath.plan(ninepath.Network(**spec), random_demands(random.Random(seed), spec, 5))
    check_ranking(spec, [pairs(result) for result in plan.demands if result.accepted], plan)


def random_circuits(rng, spec):
    """Any paths at all: they may overlap, repeat, or need something that is always down."""
    brute, names = BruteForce(spec), [node["id"] for node in spec["nodes"]]
    for _ in range(4):
        source, target = rng.sample(names, 2)
        if every := list(brute.paths(source, target)):
            paths = rng.choices(every, k=rng.randint(1, 4))
            links = [[f"link:{name}" for name in links] for _, links in paths]
            yield paths, {"source": source, "paths": links, "availability": rng.choice(TARGETS)}


@given(seeds)
@settings(max_examples=80)
def test_an_audit_gives_the_true_figures_shared_risks_best_routing_and_fixes(seed):
    spec = random_network(seed)
    brute, circuits = BruteForce(spec), list(random_circuits(random.Random(seed), spec))
    audit = ninepath.audit(ninepath.Network(**spec), [row for _, row in circuits], max_paths=2)
    for (paths, row), service in zip(circuits, audit.services, strict=True):
        true, ends = brute.unavailability(paths), (service.source, service.target)
        assert pairs(service) == paths
        assert service.unavailability == pytest.approx(float(true), rel=1e-9, abs=0)
        if row["availability"]:
            assert (service.status == "met") == (true <= (1 - Fraction(row["availability"])) * TIE)
        common = frozenset.intersection(*(brute.risks_of(links) for _, links in paths))
        assert {(r.kind, r.id) for r in service.shared_risks} == {
            r for r in common if brute.up([r]) < 1
        }
        assert service.diverse == (len(paths) > 1 and common == {("node", end) for end in ends})
        best = min(brute.least_by_count(list(brute.allowed_paths(*ends)), 2).values(), default=1)
        assert service.best.unavailability == pytest.approx(float(best), rel=1e-6, abs=0)
    check_ranking(spec, [paths for paths, _ in circuits], audit)


@given(seeds)
@settings(max_examples=80)
def test_maintenance_takes_out_exactly_the_paths_that_need_what_is_down(seed):
    rng, spec = random.Random(seed), random_network(seed)
    brute, circuits = BruteForce(spec), list(random_circuits(rng, spec))
    out = rng.sample(sorted(brute.availability), rng.randint(1, 2))
    down = [":".join(risk) for risk in out]
    audit = ninepath.audit(ninepath.Network(**spec), [row for _, row in circuits], down=down)
    brute.availability |= dict.fromkeys(out, Fraction(0))
    for (paths, _), service in zip(circuits, audit.services, strict=True):
        during = service.maintenance
        lost = [n for n, (_, links) in enumerate(paths, 1) if brute.risks_of(links) & set(out)]
        assert list(during.paths_lost) == lost
        true = float(brute.unavailability(paths))
        assert during.unavailability == pytest.approx(true, rel=1e-9, abs=0)
        assert (during.effect == "unaffected") == (not lost)
        assert (during.effect == "fails") == (len(lost) == len(paths))
        assert during.effect == "unprotected" or not 0 < len(lost) == len(paths) - 1
        for path in during.detour.paths if lost else ():
            assert brute.risks_of(path.links).isdisjoint(out)
    assert audit.failing == sum(s.maintenance.effect == "fails" for s in audit.services)
