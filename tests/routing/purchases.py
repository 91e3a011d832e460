"""Seeded requests for the cheapest paths, with every allowed set listed beside them."""

import itertools
import random

import pytest

import ninepath
from tests.routing.cases import Case

COSTS = [[0, 0, 0, 1, 5], [1, 2, 3], [0.1, 0.2, 0.3, 2.5], range(1, 100), [0]]


class Purchase(Case):
    """Costs have zeros and ties. `sets` holds (total, count, unavailability) for each set."""

    def __init__(self, seed, **options):
        self.costs = random.Random(-seed).choice(COSTS)
        super().__init__(seed, "independent", **options)
        rng = self.rng
        self.measure = rng.choice(["cost"] * 5 + ["length", "latency", "hops"])
        self.min_paths = 1 if self.disjoint == "partial" else rng.randint(1, self.max_paths)
        del self.options["model"]
        self.options |= {"disjoint": self.disjoint, "min_paths": self.min_paths}
        kept = (self.primary,) if self.primary else ()
        self.sets = [
            self.figures((*kept, *added))
            for count in range(self.min_paths, self.max_paths + 1)
            for added in itertools.combinations(self.allowed, count - len(kept))
            if self.primary not in added and self.brute.obeys((*kept, *added), self.disjoint)
        ]

    def adjust(self, spec):
        for link in spec["links"]:
            link["cost"] = self.rng.choice(self.costs)

    def figures(self, paths):
        total = self.brute.total([link for _, links in paths for link in links], self.measure)
        return round(total, 9), len(paths), float(self.brute.unavailability(paths))

    def ask(self, **more):
        if not self.primary:
            return ninepath.route(self.network, "0", "1", **self.options, **more)
        path = ninepath.Path(*self.primary, len(self.primary[1]), None, None, None)
        return ninepath.backup(self.network, path, **self.options, **more)

    def checked(self, result):
        """The figures of a result's paths, which must be an allowed set, truly scored."""
        paths = [(path.nodes, path.links) for path in result.paths]
        assert set(paths[bool(self.primary) :]) <= set(self.allowed)
        assert not self.primary or paths[0] == self.primary
        assert self.brute.obeys(paths, self.disjoint)
        assert self.min_paths <= len(set(paths)) == len(paths) <= self.max_paths
        total, count, down = self.figures(paths)
        assert result.unavailability == pytest.approx(down, rel=1e-9, abs=0)
        assert result.total is None or result.total == pytest.approx(total, abs=1e-9)
        return total, count, down

    def some_goals(self):
        downs = sorted({down for _, _, down in self.sets if down < 1})
        picked = downs[:1] + self.rng.sample(downs, min(3, len(downs)))
        return [None, *(down * factor for down in picked for factor in (1, 1 - 1e-6))]

    def meeting(self, goal):
        return [one for one in self.sets if goal is None or one[2] <= goal * (1 + 1e-9)]

    def check_is_cheapest(self):
        for goal in self.some_goals():
            result = self.ask(unavailability=goal, minimize=self.measure)
            assert not result.timed_out
            if not (meeting := self.meeting(goal)):
                assert (result.status, result.total_bound) == ("infeasible", None)
                continue
            assert result.status == ("optimal" if goal is None else "met")
            found = self.checked(result)
            assert found in meeting
            assert found[:2] == min(meeting)[:2]
            assert result.total_bound == result.total
