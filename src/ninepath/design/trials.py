"""Whether a demand can be met with a set of projects, and what was learnt from asking.

A set of projects is an integer, with a bit for each. A project never hurts, so a routing that
works settles every larger set, and a proof that none does settles every smaller one.
"""

import copy
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from time import monotonic

from msgspec.structs import replace

from ninepath.design.projects import Project
from ninepath.network.failures.all_down import after_class
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.kept import derived, unchecked_copy
from ninepath.network.model import Network
from ninepath.network.paths import Path, PathBook
from ninepath.numbers import meets, weight_of
from ninepath.planning.fixes import link_numbers, risk_classes
from ninepath.routing.request import Request
from ninepath.routing.route import answer

MOST_NETWORKS_KEPT = 32


def members(chosen: int) -> Iterator[int]:
    while chosen:
        yield (chosen & -chosen).bit_length() - 1
        chosen &= chosen - 1


class Works:
    """What the projects do to the widest network: the one that has all their links."""

    def __init__(self, widest: Network, projects: Sequence[Project]) -> None:
        self.widest, self.table = widest, derived(widest, RiskTable)
        index = self.table.index
        self.everything = (1 << len(projects)) - 1
        self.prices = [project.price for project in projects]
        self.dearest_first = sorted(range(len(projects)), key=lambda p: -projects[p].price)
        self.builder = {
            index.position["link"][str(link.fields["id"])]: 1 << number
            for number, project in enumerate(projects)
            for link in project.links
        }
        self.improvers: dict[int, list[tuple[float, int]]] = {}
        """For a risk: each unavailability that is on offer, the least first, and from whom."""
        for number, project in enumerate(projects):
            for item, better in project.improvements.items():
                offer = better.unavailability, 1 << number
                self.improvers.setdefault(index.risk(item), []).append(offer)
        for offers in self.improvers.values():
            offers.sort()
        self.improvable = frozenset(self.improvers)
        self.network_with = lru_cache(MOST_NETWORKS_KEPT)(self._network_with)

    def unavailability(self, risk: int, chosen: int) -> float:
        for down, project in self.improvers[risk]:
            if project & chosen:
                return down
        return self.table.unavailability[risk]

    def weight(self, risk: int, chosen: int) -> float:
        return weight_of(self.unavailability(risk, chosen))

    def _network_with(self, chosen: int) -> tuple[Network, frozenset[int]]:
        """One to search on, and its links that are not built. Only its RiskTable is amended."""
        table = copy.copy(self.table)
        table.unavailability, table.weight = table.unavailability[:], table.weight[:]
        for risk in self.improvers:
            table.unavailability[risk] = down = self.unavailability(risk, chosen)
            table.weight[risk] = weight_of(down)
        book = derived(self.widest, PathBook)
        unbuilt = frozenset(link for link, project in self.builder.items() if not project & chosen)
        return unchecked_copy(
            self.widest, {Index: table.index, PathBook: book, RiskTable: table}
        ), unbuilt


class Routing:
    """Paths that met a demand with the projects `found_with`."""

    def __init__(self, works: Works, paths: Sequence[Path], goal: float, found_with: int) -> None:
        self.paths, self._works, self._goal = paths, works, goal
        links, weight = link_numbers(works.table, paths), works.table.weight
        self._builders = 0
        for link in works.builder.keys() & set().union(*links):
            self._builders |= works.builder[link]
        self.projects = self._builders
        """Those that touch these paths."""
        self._classes: list[tuple[int, float, frozenset[int]]] = []
        """The paths that some risks hit, the weight that no project changes, and the rest."""
        for hit, risks in risk_classes(works.table, links).items():
            fixed = risks - works.improvable
            self._classes.append((hit, math.fsum(map(weight.__getitem__, fixed)), risks - fixed))
            for risk in risks - fixed:
                for _, project in works.improvers[risk]:
                    self.projects |= project
        self._holds = {found_with & self.projects: True}

    def holds(self, chosen: int) -> bool:
        if self._builders & ~chosen:
            return False
        chosen &= self.projects
        if chosen not in self._holds:
            self._holds[chosen] = meets(self.unavailability(chosen), self._goal)
        return self._holds[chosen]

    def unavailability(self, chosen: int) -> float:
        """Infinity if a path is always down, which makes it no path."""
        states, weight_with = {0: 1.0}, self._works.weight
        for hit, weight, improvable in self._classes:
            total = weight + sum([weight_with(risk, chosen) for risk in improvable])
            if total == math.inf:
                return total
            states = after_class(states, hit, total)
        return states.get((1 << len(self.paths)) - 1, 0.0)

    def needs(self, among: int, given: int) -> list[int]:
        """Projects that make it hold beside those `given`, none to spare, the dearest first."""
        kept = among & self.projects & ~given
        candidates = [project for project in self._works.dearest_first if kept >> project & 1]
        for project in candidates:
            if self.holds(given | kept & ~(1 << project)):
                kept &= ~(1 << project)
        return [project for project in candidates if kept >> project & 1]


class Deadline:
    def __init__(self, seconds: float) -> None:
        self.at = monotonic() + seconds

    def left(self) -> float:
        return max(0.0, self.at - monotonic())


class Trial:
    """One demand, as a request on the widest network."""

    def __init__(self, works: Works, request: Request, deadline: Deadline) -> None:
        self._works, self._deadline = works, deadline
        # With no target, any paths will do.
        self._goal = 1.0 if request.goal is None else request.goal
        self._request = replace(request, goal=self._goal)
        self._routings: list[Routing] = []
        self._timed_out: set[int] = set()
        self.clauses: list[int] = []
        """Proved: the demand needs a project from each of these sets."""
        self.best_with_all: Sequence[Path] = ()
        """If even all the projects do not meet it."""

    def routing(self, chosen: int) -> Routing | None:
        """One that is already known."""
        return next((one for one in self._routings if one.holds(chosen)), None)

    def may_be_met(self, chosen: int) -> bool:
        return all(clause & chosen for clause in self.clauses)

    def is_met(self, chosen: int) -> bool | None:
        """None if time ran out, which proves nothing."""
        if not self.may_be_met(chosen):
            return False
        if self.routing(chosen):
            return True
        if chosen in self._timed_out:
            return None
        network, unbuilt = self._works.network_with(chosen)
        request = self._request
        result = answer(
            replace(
                request,
                network=network,
                closed_links=request.closed_links | unbuilt,
                time_limit=min(request.time_limit, self._deadline.left()),
            )
        )
        if result.status == "met":
            self._routings.append(Routing(self._works, result.paths, self._goal, chosen))
            return True
        if result.status == "infeasible":
            clause = self._works.everything & ~chosen
            if not clause:
                self.best_with_all = result.paths
            self.clauses = [*(old for old in self.clauses if clause & ~old), clause]
            return False
        self._timed_out.add(chosen)
        return None

    def completion(self, chosen: int) -> int:
        """The cheapest further projects with which a known routing holds; none if none is known."""
        everything, prices = self._works.everything, self._works.prices
        ways = (routing.needs(everything, chosen) for routing in self._routings)
        cheapest = min(ways, key=lambda projects: sum(prices[p] for p in projects), default=[])
        return sum(1 << project for project in cheapest)

    def explain(self, failing: int) -> int:
        """Learn a short clause that `failing` lacks, and return it."""
        rest = self._works.everything
        while self.is_met(rest) and (smaller := self._beyond_known(rest, failing)) != rest:
            rest = smaller
        return min((c for c in self.clauses if not c & failing), key=int.bit_count)

    def _beyond_known(self, rest: int, kept: int) -> int:
        """A set with all of `kept`, as large as it can be, for which no known routing holds."""
        for routing in self._routings:
            while routing.holds(rest) and (needs := routing.needs(rest, kept)):
                rest &= ~(1 << needs[0])
        for project in members(self._works.everything & ~rest):
            if not self.routing(rest | 1 << project):
                rest |= 1 << project
        return rest
