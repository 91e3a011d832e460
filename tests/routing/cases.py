"""Seeded requests that mix every model, rule and limit, for any method to answer."""

import itertools
import random

import ninepath
from tests.brute_force import BruteForce, PaperBruteForce, SingleFailureBruteForce
from tests.routing.validator import close, validate
from tests.strategies import random_network

MODELS = {
    "independent": ("independent", BruteForce),
    "paper": ("paper", PaperBruteForce),
    "correlated": ("paper", PaperBruteForce),
    "own function": ("paper", PaperBruteForce),
    "single-failure": ("single-failure", SingleFailureBruteForce),
}


def erratic(links):
    """An f() with no pattern at all."""
    return random.Random(" ".join(sorted(links))).randint(700, 1000) / 1000


class Case:
    def __init__(self, seed, kind, *, backup=False, restricted=True, most_paths=3, **sizes):
        rng = self.rng = random.Random(seed)
        spec = random_network(seed, **sizes)
        model, brute = MODELS[kind]
        self.max_paths = rng.choice([1, 2, 2, 2, most_paths])
        self.disjoint, limits = "partial", {}
        if restricted:
            self.disjoint = rng.choice(["partial"] * 3 + ["link", "node", "risk"])
            limits = self._limits(spec) if rng.random() < 0.4 else {}
        for link in spec["links"] if kind == "correlated" else ():
            link["correlation"] = rng.choice(["increasing", "decreasing", None])
        self.adjust(spec)
        self.network, self.brute = ninepath.Network(**spec), brute(spec)
        self.options = {"model": model, "max_paths": self.max_paths, **limits}
        if kind == "own function":
            self.brute.function = self.options["joint_availability"] = erratic
        self.allowed = list(self.brute.allowed_paths("0", "1", **limits))
        usable = [path for path in self.brute.paths("0", "1") if self._has_wavelength(path)]
        self.primary = rng.choice(usable) if backup and usable else None

    def adjust(self, spec):
        """For a subclass to add to the network."""

    def _limits(self, spec):
        rng = self.rng
        for link in spec["links"] if rng.random() < 0.4 else ():
            link["wavelengths"] = rng.sample([1, 2, 3], rng.randint(0, 2))
        for link in spec["links"]:
            if rng.random() < 0.5:
                link["latency_ms"] = rng.choice([0, 0.01, 0.02, 0.05])
        things = [f"{kind}:{item['id']}" for kind in ("link", "risk") for item in spec[kind + "s"]]
        return {
            "avoid": rng.sample([*things, "node:2"], rng.randint(0, 1)),
            "max_hops": rng.choice([None, 2, 3]),
            "max_length_km": rng.choice([None, 9, 14]),
            "max_latency_ms": rng.choice([None, None, 0.05, 0.08]),
        }

    def _has_wavelength(self, path):
        listed = [set(w) for link in path[1] if (w := self.brute.links[link].get("wavelengths"))]
        return not listed or bool(set.intersection(*listed))

    def answer(self, goal=None, **options):
        """The validated result, and the least unavailability for each number of paths."""
        options |= self.options | {"unavailability": goal, "disjoint": self.disjoint}
        if self.primary:
            first = self.primary
            path = ninepath.Path(*first, len(first[1]), None, None, None)
            result = ninepath.backup(self.network, path, **options)
        else:
            result = ninepath.route(self.network, "0", "1", **options)
        rest = self.max_paths, self.disjoint, goal, self.primary
        least = validate(result, self.brute, self.allowed, *rest)
        paths = [(path.nodes, path.links) for path in result.paths]
        for fewer in itertools.combinations(paths, len(paths) - 1) if len(paths) > 1 else ():
            if fewer[0] == (self.primary or fewer[0]):
                assert self.brute.unavailability(fewer) > self.brute.unavailability(paths)
        return result, least

    def goals(self, least):
        """Just within reach of each number of paths, and just out of it."""
        goals = {float(value) * factor for value in least.values() for factor in (1, 1 - 1e-6)}
        return sorted(goal for goal in goals if goal < 1)

    def check_is_exact(self, **options):
        result, least = self.answer(**options)
        assert result.status == ("optimal" if least else "infeasible")
        assert close(result.unavailability_bound, result.unavailability, rel=1e-7)
        for goal in self.goals(least):
            result, _ = self.answer(goal, **options)
            enough = [count for count, value in least.items() if value <= goal * (1 + 1e-9)]
            if enough:
                assert (result.status, len(result.paths)) == ("met", min(enough))
            else:
                assert result.status == "infeasible"
                assert close(result.unavailability, min(least.values()), rel=1e-7)
            assert not result.timed_out
