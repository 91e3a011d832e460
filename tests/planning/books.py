"""Small seeded order books, with every routing of every demand listed beside them."""

import itertools
import random
from collections import Counter
from fractions import Fraction

import ninepath
from tests.brute_force import BruteForce
from tests.strategies import random_network


class SmallBook:
    def __init__(self, seed):
        rng = random.Random(seed)
        spec = random_network(seed, most_nodes=5, most_links=7, down=False)
        for link in spec["links"]:
            link["capacity"] = rng.choice([0.3, 0.3, 0.5, 0.7, None])
            link["cost"] = rng.randint(0, 9)
        self.network, self.brute = ninepath.Network(**spec), BruteForce(spec)
        nodes = [node["id"] for node in spec["nodes"]]
        some = list(self.brute.paths(*rng.sample(nodes, 2)))
        self.sold = {"C": [rng.choice(some)]} if some and rng.random() < 0.5 else {}
        self.held = rng.choice([0.1, 0.4])
        self.demands = [self._demand(rng, f"D{n}", nodes) for n in range(rng.randint(2, 5))]
        for demand in self.demands:
            others = [d["id"] for d in self.demands if d is not demand] + list(self.sold)
            if rng.random() < 0.15:
                demand["diverse_from"] = rng.choice(others)
        self.options = {d["id"]: self._routings(d) for d in self.demands}
        # A routing with more links than another can only be more in the way.
        self.lean = {
            name: [a for a in some if not any(links_of(b) < links_of(a) for b in some)]
            for name, some in self.options.items()
        }

    def _demand(self, rng, name, nodes):
        source, target = rng.sample(nodes, 2)
        demand = {"id": name, "source": source, "target": target}
        demand["unavailability"] = rng.choice([None, 0.6, 0.3, 0.1, 0.03])
        demand["bandwidth"] = rng.choice([0, 0.1, 0.1, 0.2, 0.3])
        demand["value"] = rng.choice([0, 1, 2, 3.5, 7])
        demand["max_hops"] = rng.choice([None, None, 2])
        demand["minimize"] = rng.choice([None, None, "hops"])
        if rng.random() < 0.2:
            demand |= {"disjoint": "link", "min_paths": rng.randint(1, 2)}
        return demand

    def _routings(self, demand):
        brute, goal = self.brute, demand["unavailability"] or 1
        ends = demand["source"], demand["target"]
        paths = list(brute.allowed_paths(*ends, max_hops=demand["max_hops"]))
        return [
            frozenset(some)
            for count in range(demand.get("min_paths", 1), 3)
            for some in itertools.combinations(paths, count)
            if brute.obeys(some, demand.get("disjoint", "partial"))
            and brute.unavailability(some) <= goal * (1 + 1e-9)
        ]

    def plan(self, **options):
        circuits = [
            {"id": name, "links": [list(paths[0][1])], "source": paths[0][0][0]}
            | {"bandwidth": self.held}
            for name, paths in self.sold.items()
        ]
        return ninepath.plan(self.network, self.demands, circuits=circuits, **options)

    def loads(self, routes):
        held = {d["id"]: d["bandwidth"] for d in self.demands} | {"C": self.held}
        loads = Counter()
        for name, paths in (self.sold | routes).items():
            loads.update(dict.fromkeys(links_of(paths), Fraction(str(held[name]))))
        return loads

    def fits(self, demand, paths, routes):
        """Beside the circuit and the other demands' routes."""
        others = {name: some for name, some in routes.items() if name != demand["id"]}
        loads, needed = self.loads(others), Fraction(str(demand["bandwidth"]))
        capacities = {link: self.brute.links[link]["capacity"] for link in links_of(paths)}
        if needed and any(
            c and loads[k] + needed > Fraction(str(c)) for k, c in capacities.items()
        ):
            return False
        partners = [d["id"] for d in self.demands if d.get("diverse_from") == demand["id"]]
        placed = self.sold | others
        named = [name for name in (*partners, demand.get("diverse_from")) if name in placed]
        return all(self._are_diverse(paths, placed[name]) for name in named)

    def _are_diverse(self, one, other):
        ends = [{("node", nodes[0]), ("node", nodes[-1])} for nodes, _ in (min(one), min(other))]
        shared = self.brute.risks_of(links_of(one)) & self.brute.risks_of(links_of(other))
        return shared <= ends[0] & ends[1]

    def most_value(self, at=0, routes=None):
        if at == len(self.demands):
            return 0
        demand, routes = self.demands[at], routes or {}
        taken = (
            demand["value"] + self.most_value(at + 1, routes | {demand["id"]: paths})
            for paths in self.lean[demand["id"]]
            if self.fits(demand, paths, routes)
        )
        best, ceiling = 0, sum(d["value"] for d in self.demands[at:] if self.options[d["id"]])
        for value in taken:
            if (best := max(best, value)) == ceiling:
                return best
        return max(best, self.most_value(at + 1, routes))

    def checked(self, plan):
        """The plan's routes, which must be allowed, fit together and add up."""
        routes = {
            row.id: frozenset((path.nodes, path.links) for path in row.paths)
            for row in plan.demands
            if row.accepted
        }
        for demand, row in zip(self.demands, plan.demands, strict=True):
            options = self.options[demand["id"]]
            if row.accepted:
                assert routes[row.id] in options
                assert self.fits(demand, routes[row.id], routes)
            elif row.status == "blocked":
                assert options
                assert not any(self.fits(demand, paths, routes) for paths in options)
            elif row.status == "infeasible":
                assert not options
            else:
                assert (row.status, row.timed_out) == ("unproved", True)
        loads = self.loads(routes)
        assert [link.load for link in plan.links] == [float(loads[link.id]) for link in plan.links]
        assert plan.value == sum(d["value"] for d in self.demands if d["id"] in routes)
        return routes


def links_of(paths):
    return {link for _, links in paths for link in links}
