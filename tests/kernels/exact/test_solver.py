"""The search on bare arrays, with every feature mixed, against a listing of all sets of paths."""

import itertools
import math
import random

import pytest
from hypothesis import assume, given, settings

from ninepath.kernels.base import clock, timer
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.exact import search
from ninepath.kernels.exact import solver as solver_module
from ninepath.kernels.exact.solver import Solver
from ninepath.kernels.paths.problem import ALONE, FREE, Problem, Query
from tests.strategies import seeds

pytestmark = pytest.mark.kernels
WEIGHTS = [0, 1e-9, 1e-6, 1e-4, 1e-4, 1e-3, 1e-2, 1e-2, 0.3, 2]


class Case:
    def __init__(self, seed, most_nodes=7, most_links=12, most_paths=3):
        rng = self.rng = random.Random(seed)
        self.nodes = rng.randint(3, most_nodes)
        self.ends = [rng.sample(range(self.nodes), 2) for _ in range(rng.randint(4, most_links))]
        self.directed = rng.random() < 0.2
        links = range(len(self.ends))
        self.hits = [[link] for link in links]
        self.hits += [rng.sample(links, rng.randint(1, 4)) for _ in range(rng.choice([0, 2, 6]))]
        self.weights = [rng.choice(WEIGHTS) for _ in self.hits]
        ruled, common = rng.choice([0, 0, 0.3, 1]), rng.choice([0, 0, 0.3])
        self.rules = [ALONE if rng.random() < ruled else FREE for _ in self.hits]
        self.common = [not rule and rng.random() < common for rule in self.rules]
        self.query = query = Query(0, 1, rng.randint(1, most_paths), 60.0)
        every = list(self.paths())
        self.primary = [rng.choice(every)] if every and rng.random() < 0.25 else []
        query.closed_links = rng.sample(links, rng.choice([0, 0, 1]))
        if self.primary:
            query.primary = sorted(self.risks_of(self.primary[0]))
        if not common and rng.random() < 0.15:
            query.heaviest_shared = rng.choice(WEIGHTS)
        if rng.random() < 0.2:
            query.max_hops = rng.randint(2, 4)
        self.allowed = [
            path
            for path in every
            if len(path) <= query.max_hops and not set(path) & set(query.closed_links)
        ]

    def solver(self):
        graph = Graph(self.nodes, *zip(*self.ends, strict=True), self.directed)
        sites, lengths = [-1] * len(self.hits), [1.0] * len(self.ends)
        arrays = self.weights, self.hits, self.rules, sites, self.common, lengths
        return Solver(Problem(graph, *arrays, []))

    def paths(self, nodes=(0,), links=()):
        if nodes[-1] == 1:
            yield links
            return
        for link, ends in enumerate(self.ends):
            for tail, head in [ends] if self.directed else [ends, ends[::-1]]:
                if tail == nodes[-1] and head not in nodes:
                    yield from self.paths((*nodes, head), (*links, link))

    def risks_of(self, path):
        return {risk for risk, links in enumerate(self.hits) if not set(path).isdisjoint(links)}

    def unavailability(self, added):
        """Infinity if the paths break a rule."""
        met = [self.risks_of(path) for path in [*self.primary, *added]]
        states = {frozenset(): 1.0}
        for risk in set().union(*met):
            hit = {number for number, risks in enumerate(met) if risk in risks}
            too_heavy = self.weights[risk] > self.query.heaviest_shared and len(hit) == len(met)
            if too_heavy or (self.rules[risk] == ALONE and len(hit) > 1):
                return math.inf
            hit = range(len(met)) if self.common[risk] else hit
            after = dict.fromkeys((down.union(hit) for down in states), 0.0)
            for down, chance in states.items():
                after[down.union(hit)] -= chance * math.expm1(-self.weights[risk])
                after[down] = after.get(down, 0.0) + chance * math.exp(-self.weights[risk])
            states = after
        return states.get(frozenset(range(len(met))), 0.0) if met else math.inf

    def least(self):
        return min(
            self.unavailability(added)
            for count in range(self.query.max_paths - len(self.primary) + 1)
            for added in itertools.combinations(self.allowed, count)
        )

    def check(self, solver, found, least):
        assert {tuple(path) for path in found} <= set(self.allowed)
        assert len(found) + len(self.primary) <= self.query.max_paths
        assert solver.unavailability == pytest.approx(self.unavailability(found), rel=1e-11, abs=0)
        assert solver.bound <= least * (1 + 1e-11)


def check_optimum(case):
    solver = case.solver()
    for _ in range(2):  # the second run meets whatever the first left in the workspace
        found = solver.solve(case.query)
        if case.allowed or not case.primary:
            least = case.least()
            case.check(solver, found, least)
            assert solver.finished
            assert solver.unavailability == pytest.approx(least, rel=1e-7, abs=0)
            assert solver.bound == pytest.approx(least, rel=1e-7, abs=0)


@settings(max_examples=400)
@given(seeds)
def test_the_search_finds_and_proves_the_optimum(seed):
    check_optimum(Case(seed))


@settings(max_examples=30)
@given(seeds)
def test_two_paths_are_optimal_on_larger_graphs(seed):
    check_optimum(Case(seed, most_nodes=12, most_links=19, most_paths=2))


@settings(max_examples=150)
@given(seeds)
def test_the_bound_holds_wherever_time_runs_out(seed):
    case = Case(seed)
    with pytest.MonkeyPatch.context() as patch:
        ticks = itertools.count()
        patch.setattr(clock, "now", lambda: next(ticks))
        patch.setattr(timer, "WORK_BETWEEN_LOOKS", 1)
        patch.setattr(solver_module, "QUICK", case.rng.choice([0, 30, 1e6]))
        case.query.time_limit = case.rng.choice([0, 2, 5, 10, 30, 1e9])
        case.query.goal = case.rng.choice([-1, 1e-8, 1e-4, 1e-2])
        solver = case.solver()
        found = solver.solve(case.query)
    if case.allowed:
        least = case.least()
        case.check(solver, found, least)
        if solver.finished and solver.unavailability > case.query.goal:
            assert solver.unavailability == pytest.approx(least, rel=1e-7, abs=0)
        assert solver.finished or case.query.time_limit < 1e9


def test_polishing_a_nodes_paths_keeps_to_the_rules_and_limits(monkeypatch):
    monkeypatch.setattr(search, "POLISH_EVERY", 1)
    for seed in range(150):
        case = Case(seed, most_nodes=6, most_links=10)
        case.query.max_paths = 3 + (len(case.allowed) < 12)
        if len(case.allowed) < 25:
            check_optimum(case)


def plain_case(seed, ruled):
    """Two or three paths where every risk is a link's own or, if `ruled`, a node's."""
    case = Case(seed, most_nodes=9, most_links=15)
    links = range(len(case.ends))
    case.hits = [[link] for link in links]
    case.weights = [case.rng.choice(WEIGHTS[1:]) * case.rng.uniform(0.5, 1) for _ in links]
    if ruled and seed % 2:
        case.hits += [[n for n in links if node in case.ends[n]] for node in range(2, case.nodes)]
    case.weights += [0] * (len(case.hits) - len(links))
    case.rules, case.common = [ALONE if ruled else FREE] * len(case.hits), [False] * len(case.hits)
    case.query, case.primary = Query(0, 1, 2 + (ruled and seed % 3 == 0), 60.0), []
    case.allowed = list(case.paths())
    assume(math.comb(len(case.allowed), case.query.max_paths) < 3000)
    return case


@settings(max_examples=200)
@given(seeds)
def test_the_flow_bound_for_a_pair_never_hides_the_optimum(seed):
    check_optimum(plain_case(seed, ruled=False))


@settings(max_examples=100)
@given(seeds)
def test_the_flow_bound_under_a_rule_never_hides_the_optimum(seed):
    check_optimum(plain_case(seed, ruled=True))


@settings(max_examples=150)
@given(seeds)
def test_closing_costly_common_risks_never_hides_the_optimum(seed):
    case = plain_case(seed, ruled=False)
    links = range(len(case.ends))
    for _ in range(4):
        case.hits.append(case.rng.sample(links, case.rng.randint(1, 4)))
        case.weights.append(case.rng.choice(WEIGHTS[3:]))
        case.rules.append(FREE)
        case.common.append(True)
    case.query.max_paths = 1 + seed % 2
    check_optimum(case)


def test_a_narrow_cut_is_seen_without_a_search():
    ends = [(0, 2)] * 8 + [(2, 3)] * 2 + [(3, 1)] * 8
    graph, count = Graph(4, *zip(*ends, strict=True), False), len(ends)
    hits = [[link] for link in range(count)]
    arrays = [0.01] * count, hits, [ALONE] * count, [-1] * count, [False] * count, [1.0] * count
    solver = Solver(Problem(graph, *arrays, []))
    assert len(solver.solve(Query(0, 1, 8, 60.0))) == 2
    assert solver.finished
    assert solver.effort()[0] == 0


def check_against_branching(seed):
    """Too large to list. A limit on hops that binds no path turns the bound for pairs off."""
    rng = random.Random(seed)
    nodes = rng.randint(8, 24)
    ends = [(node, node + 1) for node in range(nodes - 1)]
    ends += [(node, node + rng.randint(2, 4)) for node in rng.choices(range(nodes - 4), k=nodes)]
    graph, count = Graph(nodes, *zip(*ends, strict=True), rng.random() < 0.2), len(ends)
    scales = rng.choice([[1e-2, 1e-3, 1e-4, 1e-4], [1e-3], [0, 1e-9, 1e-5, 0.1], [0.02, 0.2]])
    weights = [rng.choice(scales) * rng.choice([1, rng.uniform(0.3, 1)]) for _ in ends]
    hits, rules = [[link] for link in range(count)], [rng.choice([FREE, FREE, ALONE])] * count
    solver = Solver(
        Problem(graph, weights, hits, rules, [-1] * count, [False] * count, weights, [])
    )
    for _ in range(5):
        query = Query(*sorted(rng.sample(range(nodes), 2)), 2, 60.0)
        solver.solve(query)
        found, bound = solver.unavailability, solver.bound
        query.max_hops = nodes
        solver.solve(query)
        assert found == pytest.approx(solver.unavailability, rel=1e-7, abs=0)
        assert bound <= solver.unavailability * (1 + 1e-11)


@settings(max_examples=100)
@given(seeds)
def test_trying_the_light_paths_agrees_with_branching(seed):
    check_against_branching(seed)
