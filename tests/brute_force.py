"""Answers by listing everything, from the keywords of `Network`. It uses nothing of ninepath."""

import itertools
import math
from fractions import Fraction


class BruteForce:
    """A path is a pair of tuples: its nodes and its links."""

    def __init__(self, spec):
        self.directed = spec.get("directed", False)
        self.links = {link["id"]: link for link in spec["links"]}
        self.spans = {span["id"]: span for span in spec.get("spans", [])}
        self.availability = {
            (kind, item["id"]): Fraction(str(item.get("availability", 1)))
            for kind in ("node", "link", "risk", "span")
            for item in spec.get(kind + "s", [])
        }
        self.needs = {name: self._needs("link", link) for name, link in self.links.items()}

    def _needs(self, kind, line):
        found = {(kind, line["id"]), ("node", line["source"]), ("node", line["target"])}
        found |= {("risk", name) for name in line.get("risks", [])}
        for name in line.get("over", []):
            found |= self._needs("span", self.spans[name])
        return frozenset(found)

    def risks_of(self, links):
        return frozenset().union(*(self.needs[link] for link in links))

    def up(self, risks):
        return math.prod(self.availability.get(risk, 1) for risk in risks)

    def paths(self, source, target, nodes=(), links=()):
        """Every simple path, down or not."""
        nodes = (*nodes, source)
        if source == target:
            yield nodes, links
            return
        for name, link in self.links.items():
            ends = link["source"], link["target"]
            for tail, head in [ends] if self.directed else [ends, ends[::-1]]:
                if tail == source and head not in nodes:
                    yield from self.paths(head, target, nodes, (*links, name))

    def unavailability(self, paths):
        """By inclusion and exclusion, in exact fractions."""
        risks = [self.risks_of(links) for _, links in paths]
        return sum(
            (-1) ** size * self.up(frozenset().union(*some))
            for size in range(len(risks) + 1)
            for some in itertools.combinations(risks, size)
        )

    def unavailability_by_states(self, paths):
        """By going through every up/down state of the risks."""
        risks = [self.risks_of(links) for _, links in paths]
        failing = sorted(risk for risk in frozenset().union(*risks) if self.up([risk]) < 1)
        states = [(frozenset(), Fraction(1))]
        for risk in failing:
            up = self.up([risk])
            states = [(down, chance * up) for down, chance in states] + [
                (down | {risk}, chance * (1 - up)) for down, chance in states
            ]
        return sum(chance for down, chance in states if all(down & path for path in risks))

    def obeys(self, paths, disjoint):
        def covered(nodes, links):
            things = {("link", link) for link in links}
            if disjoint == "node":
                things |= {("node", node) for node in nodes}
            if disjoint == "risk":
                things |= self.risks_of(links)
            return things - {("node", nodes[0]), ("node", nodes[-1])}

        pairs = itertools.combinations(paths, 2)
        return disjoint == "partial" or not any(covered(*a) & covered(*b) for a, b in pairs)

    def allowed_paths(
        self, source, target, avoid=(), max_hops=None, max_length_km=None, max_latency_ms=None
    ):
        """`avoid` holds names such as "node:3"."""
        avoided = {tuple(name.split(":")) for name in avoid}
        for nodes, links in self.paths(source, target):
            listed = [set(w) for name in links if (w := self.links[name].get("wavelengths"))]
            length = sum(self.links[name].get("length_km", 0) for name in links)
            if (
                self.up(self.risks_of(links)) > 0
                and not avoided & self.risks_of(links)
                and len(links) <= (max_hops or math.inf)
                and length <= (max_length_km or math.inf)
                and self.total(links, "latency") <= (max_latency_ms or math.inf) + 1e-9
                and (not listed or set.intersection(*listed))
            ):
                yield nodes, links

    def total(self, links, measure):
        """Each link once."""

        def amount(link):
            km = link.get("length_km", 0)
            known = {"length": km, "latency": link.get("latency_ms", km / 200), "hops": 1}
            return link["cost"] if measure == "cost" else known[measure]

        return sum(amount(self.links[name]) for name in set(links))

    def least_by_count(self, paths, max_paths, disjoint="partial"):
        """The least unavailability for each number of paths that can be had."""
        least = {}
        for count in range(1, max_paths + 1):
            for some in itertools.combinations(paths, count):
                if self.obeys(some, disjoint):
                    least[count] = min(least.get(count, 1), self.unavailability(some))
        return least

    def least_beside(self, primary, paths, max_paths, disjoint="partial"):
        """The same, for sets that hold `primary`."""
        least = {}
        for count in range(1, max_paths + 1):
            for added in itertools.combinations(paths, count - 1):
                if self.obeys((primary, *added), disjoint):
                    least[count] = min(least.get(count, 1), self.unavailability((primary, *added)))
        return least


class PaperBruteForce(BruteForce):
    """Eq. 5 with f() for the product, times every group touched. `function` may replace f()."""

    def __init__(self, spec, function=None):
        super().__init__(spec)
        self.function = function

    def joint(self, links):
        if self.function:
            return Fraction(str(self.function(links)))
        by_mark = {"increasing": [], "decreasing": [], None: []}
        for name in links:
            by_mark[self.links[name].get("correlation")].append(self.up([("link", name)]))
        falling = math.prod(by_mark["decreasing"]) ** (1 + (len(by_mark["decreasing"]) > 1))
        return max(by_mark["increasing"], default=1) * falling * math.prod(by_mark[None])

    def unavailability(self, paths):
        total = 0
        for size in range(1, len(paths) + 1):
            for some in itertools.combinations(paths, size):
                links = frozenset(link for _, links in some for link in links)
                others = [risk for risk in self.risks_of(links) if risk[0] in ("node", "span")]
                total += (-1) ** (size + 1) * self.joint(links) * self.up(others)
        touched = self.risks_of(link for _, links in paths for link in links)
        return 1 - min(1, max(0, total)) * self.up(risk for risk in touched if risk[0] == "risk")


class SingleFailureBruteForce(BruteForce):
    def unavailability(self, paths):
        if not paths:
            return 1
        shared = frozenset.intersection(*(self.risks_of(links) for _, links in paths))
        return max(1 - self.up([risk]) for risk in shared)
