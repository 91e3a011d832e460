"""Networks with hundreds of paths, and their best pair by listing them all."""

import itertools
import math
import random

import pytest

from ninepath.kernels.base.graph import Graph
from ninepath.kernels.exact.solver import Solver
from ninepath.kernels.paths.problem import ALONE, FREE, Problem, Query

SCALES = [[1e-3], [1e-2], [0.05], [1e-2, 1e-3, 1e-4, 1e-4], [0.02, 0.2], [0, 1e-9, 1e-5, 0.1]]


def strip(rng):
    """Rails and rungs, with a few gaps and a few long links."""
    rails, length = rng.choice([(2, 7), (3, 4), (3, 4), (4, 3)])
    nodes = rails * length
    ends = [(n, n + 1) for n in range(nodes) if (n + 1) % rails]
    ends += [(n, n + rails) for n in range(nodes - rails)]
    ends = rng.sample(ends, len(ends) - rng.randint(0, 2))
    return nodes, ends + [tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(0, 2))]


class PairCase:
    """It starts plain. The methods that add to it return it."""

    def __init__(self, seed, shape=strip, scales=SCALES):
        rng = self.rng = random.Random(seed)
        self.nodes, self.ends = shape(rng)
        self.directed = rng.random() < 0.2
        if self.directed:
            self.ends += [ends[::-1] for ends in self.ends if rng.random() < 0.6]
        self.scales = rng.choice(scales)
        self.has_ties = rng.random() < 0.2
        self.hits, self.weights, self.rules, self.common = [], [], [], []
        self.risks_on, self.commons = {}, set()
        for link in range(len(self.ends)):
            self.add([link], 1)
        ends = (0, self.nodes - 1) if rng.random() < 0.6 else rng.sample(range(self.nodes), 2)
        self.query = Query(*ends, 2, 60.0)

    def add(self, links, scale, common=False):
        if links:
            spread = 1 if self.has_ties else self.rng.uniform(0.1, 1)
            for link in links:
                self.risks_on.setdefault(link, set()).add(len(self.hits))
            if common:
                self.commons.add(len(self.hits))
            self.hits.append(links)
            self.weights.append(scale * spread * self.rng.choice(self.scales))
            self.rules.append(FREE)
            self.common.append(common)

    def with_groups(self, commons=0):
        """Sites, ducts at a site, and groups anywhere."""
        rng, links = self.rng, range(len(self.ends))
        scale = rng.choice([0.003, 0.03, 0.3])
        for node in range(self.nodes):
            at_node = [link for link in links if node in self.ends[link]]
            self.add(at_node, scale / 3)
            if rng.random() < 0.4:
                self.add(rng.sample(at_node, min(2, len(at_node))), scale)
        for _ in range(rng.choice([0, 1, 4])):
            self.add(rng.sample(links, rng.randint(2, 4)), scale)
        for _ in range(commons):
            self.add(rng.sample(links, rng.randint(1, 3)), scale / 10, common=True)
        return self

    def with_wide_groups(self, count, scale):
        for _ in range(count):
            self.add(self.rng.sample(range(len(self.ends)), self.rng.randint(3, 6)), scale)
        return self

    def with_rules(self):
        share = self.rng.choice([0, 0, 0.1, 0.5])
        for risk, common in enumerate(self.common):
            if not common and self.rng.random() < share:
                self.rules[risk] = ALONE
        return self

    def with_limits(self):
        if self.rng.random() < 0.25:
            self.query.max_hops = self.rng.randint(3, 9)
        if self.rng.random() < 0.2:
            self.query.closed_links = [self.rng.randrange(len(self.ends))]
        return self

    def solver(self):
        graph = Graph(self.nodes, *zip(*self.ends, strict=True), self.directed)
        sites, lengths = [-1] * len(self.hits), [1.0] * len(self.ends)
        arrays = self.weights, self.hits, self.rules, sites, self.common, lengths
        return Solver(Problem(graph, *arrays, []))

    def paths(self):
        arcs = [[] for _ in range(self.nodes)]
        for link, (tail, head) in enumerate(self.ends):
            if link not in self.query.closed_links:
                arcs[tail].append((link, head))
                arcs[head] += [] if self.directed else [(link, tail)]
        waiting = [((self.query.source,), ())]
        while waiting:
            nodes, links = waiting.pop()
            if nodes[-1] == self.query.target:
                yield links
            elif len(links) < self.query.max_hops:
                onward = (arc for arc in arcs[nodes[-1]] if arc[1] not in nodes)
                waiting += [((*nodes, head), (*links, link)) for link, head in onward]

    def risks_of(self, path):
        return set().union(*map(self.risks_on.get, path))

    def down(self, risks):
        return -math.expm1(-sum(map(self.weights.__getitem__, risks)))

    def both_down(self, one, other):
        shared = one & other | (one | other) & self.commons
        if any(self.rules[risk] for risk in shared):
            return math.inf
        together = self.down(shared)
        return together + (1 - together) * self.down(one - shared) * self.down(other - shared)

    def least(self, paths):
        met = [(self.down(risks), risks) for risks in map(self.risks_of, paths)]
        met.sort(key=lambda entry: entry[0])
        least = met[0][0] if met else math.inf
        for place, (one_down, one) in enumerate(met if self.query.max_paths == 2 else ()):
            for other_down, other in itertools.islice(met, place + 1, None):
                if one_down * other_down > least:  # even if they shared nothing
                    break
                least = min(least, self.both_down(one, other))
        return least

    def check(self):
        """Solve twice, as the second run meets what the first left behind. Returns the effort."""
        paths = set(self.paths())
        least, solver = self.least(paths), self.solver()
        for _ in range(2):
            found = solver.solve(self.query)
            assert {tuple(path) for path in found} <= paths
            assert solver.bound <= least * (1 + 1e-11)
            assert solver.finished or self.query.time_limit < 60
            if solver.finished:
                assert solver.unavailability == pytest.approx(least, rel=1e-7, abs=0)
            if len(found) == 2:
                both_down = self.both_down(*map(self.risks_of, found))
                assert solver.unavailability == pytest.approx(both_down, rel=1e-11, abs=0)
        return solver.effort()
