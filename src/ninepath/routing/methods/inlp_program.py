"""Eq. 12 to 14 as a SCIP model: is there a set of `count` paths within a ceiling?

Each nonlinear constraint is loosened by far more than SCIP's tolerances, so that none can cut off
a true solution. What they let through too much, `inlp` finds by scoring it again.
"""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pyscipopt import Model, exp, quicksum

from ninepath.kernels.base import clock
from ninepath.kernels.base.timer import OutOfTimeError
from ninepath.network.failures.correlation import Correlations
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.routing.disjointness import covered
from ninepath.routing.request import Request
from ninepath.routing.statement import Topology, carriers

Variable = Any
Arc = tuple[int, int, int]  # link, from, to
MARGIN = 1e-6  # a term of Eq. 13
SCALED_MARGIN = 1e-4
LIGHTEST, HEAVIEST = 1e-8, 40.0  # weights in Eq. 13; e^-40 is as good as 0
SCALED_RANGE = 1e-5, 1e3


class Program:
    """`arcs[u]` are Eq. 12's P for path u, and `meets[u][risk]` says that it needs the risk."""

    def __init__(self, request: Request, count: int, ceiling: float, deadline: float) -> None:
        self.request = request
        self.deadline = deadline
        self.table = table = derived(request.network, RiskTable)
        self.correlations = derived(request.network, Correlations)
        marked = self.correlations.increasing | self.correlations.decreasing
        self.risks = sorted(marked.union(*table.failing))
        self.groups = {
            risk
            for risk in self.risks
            if request.model == "paper" and table.index.risk_names[risk][0] == "risk"
        }
        self.model = Model()
        self.model.hideOutput()
        self.arcs = [self._path(number) for number in range(count)]
        self.uses = [self._uses(arcs) for arcs in self.arcs]
        self.meets = [
            {risk: self._any(uses[link] for link in table.links_hit[risk]) for risk in self.risks}
            for uses in self.uses
        ]
        for uses in self.uses[bool(request.primary) :]:
            self._limit(uses)
        self._keep_apart()
        self._order_paths()
        if ceiling < 1:
            self._eq_13(ceiling)
            if not marked:
                self._theorem_1(max(ceiling, 1e-100))
        self._steer()

    def _any(self, terms: Iterable[Variable]) -> Variable:
        """The OR of 0/1 terms."""
        first, *others = terms
        if not others:
            return first
        result = self.model.addVar(vtype="B")
        for term in (first, *others):
            self.model.addCons(result >= term)
        self.model.addCons(result <= first + quicksum(others))
        return result

    def _all(self, terms: Iterable[Variable]) -> Variable:
        return 1 - self._any(1 - term for term in terms)

    def _check_time(self) -> None:
        if clock.now() >= self.deadline:
            raise OutOfTimeError

    def _path(self, number: int) -> dict[Arc, Variable]:
        """Eq. 12. No node is entered twice, so any cycle lies apart from the path."""
        self._check_time()
        request, index = self.request, self.table.index
        closed = derived(request.network, Topology).down_links | request.closed_links
        kept = request.primary if number == 0 else ()
        arcs: dict[Arc, Variable] = {}
        leaving: list[list[Variable]] = [[] for _ in index.node_ids]
        entering: list[list[Variable]] = [[] for _ in index.node_ids]
        for link, ends in enumerate(index.arcs):
            is_open = link in kept if kept else link not in closed
            for tail, head in [ends] if request.network.directed else [ends, ends[::-1]]:
                is_allowed = is_open and head != request.source and tail != request.target
                arcs[link, tail, head] = arc = self.model.addVar(vtype="B", ub=int(is_allowed))
                leaving[tail].append(arc)
                entering[head].append(arc)
        for node, (out, into) in enumerate(zip(leaving, entering, strict=True)):
            supply = (node == request.source) - (node == request.target)
            self.model.addCons(quicksum(out) - quicksum(into) == supply)
            self.model.addCons(quicksum(into) <= 1)
        return arcs

    def _uses(self, arcs: dict[Arc, Variable]) -> list[Variable]:
        """Both directions of a link are one link."""
        uses = []
        for _, both_ways in itertools.groupby(arcs, key=lambda arc: arc[0]):
            uses.append(self.model.addVar(vtype="B"))
            self.model.addCons(uses[-1] == quicksum(arcs[arc] for arc in both_ways))
        return uses

    def _limit(self, uses: Sequence[Variable]) -> None:
        request, model = self.request, self.model
        if request.max_hops is not None:
            model.addCons(quicksum(uses) <= min(request.max_hops, len(uses)))
        for limit in request.limits:
            shares = [min(2.0, amount / limit.most) for amount in limit.amounts]
            model.addCons(_weighted(zip(shares, uses, strict=True)) <= 1 + SCALED_MARGIN)
        if rows := carriers(request.network):
            chosen = [model.addVar(vtype="B") for _ in rows]
            model.addCons(quicksum(chosen) == 1)
            for used, carried in zip(uses, zip(*rows, strict=True), strict=True):
                model.addCons(used <= quicksum(itertools.compress(chosen, carried)))

    def _keep_apart(self) -> None:
        request = self.request
        for thing in covered(request.network, request.disjoint):
            if thing.links and thing.node not in (request.source, request.target):
                meeting = (self._any(uses[link] for link in thing.links) for uses in self.uses)
                self.model.addCons(quicksum(meeting) <= 1)

    def _order_paths(self) -> None:
        """The added paths are interchangeable, so order them by their first links."""
        first_links = [
            _weighted(enumerate(x for arc, x in arcs.items() if arc[1] == self.request.source))
            for arcs in self.arcs[bool(self.request.primary) :]
        ]
        for one, other in itertools.pairwise(first_links):
            self.model.addCons(one <= other)

    def _eq_13(self, ceiling: float) -> None:
        """A product over links is e^-(their weights); the min over paths is an OR of variables."""
        touched = [
            (self._weight(group), self._any(meets[group] for meets in self.meets))
            for group in sorted(self.groups)
        ]
        terms = []
        for size in range(1, len(self.meets) + 1):
            for subset in itertools.combinations(self.meets, size):
                self._check_time()
                met = {
                    risk: self._any(meets[risk] for meets in subset)
                    for risk in self.risks
                    if risk not in self.groups
                }
                weight = self.model.addVar(lb=0)
                self.model.addCons(weight == _weighted([*touched, *self._joint_weight(met)]))
                terms.append((-1) ** (size + 1) * exp(-weight))
        dropped = sum(w for risk in self.risks if (w := self.table.weight[risk]) < LIGHTEST)
        self.model.addCons(quicksum(terms) >= 1 - ceiling - len(terms) * (MARGIN + 2 * dropped))

    def _weight(self, risk: int) -> float:
        weight = self.table.weight[risk]
        return 0.0 if weight < LIGHTEST else min(weight, HEAVIEST)

    def _joint_weight(self, met: dict[int, Variable]) -> Iterator[tuple[float, Variable]]:
        """-log f() of section VIII, which is linear in a few more 0/1 variables."""
        increasing, decreasing = self.correlations.increasing, self.correlations.decreasing
        yield from ((self._weight(risk), met[risk]) for risk in met if risk not in increasing)
        some: Variable = 0
        for link in sorted(increasing, key=self.table.weight.__getitem__):
            before, some = some, self._any([met[link], some])
            yield self._weight(link), some - before
        for link in sorted(decreasing) if len(decreasing) > 1 else ():
            another = self._any(met[other] for other in decreasing if other != link)
            yield self._weight(link), self._all([met[link], another])

    def _theorem_1(self, ceiling: float) -> None:
        """Paths are down at least as often as if they shared only what all of them share.

        Eq. 13 implies this, and for two paths it is Eq. 14. But here no terms cancel, and the
        scale is the ceiling's, so it still binds where the ceiling is below SCIP's tolerance.
        """
        weights = self.table.weight
        shared = {
            risk: (self._any if risk in self.groups else self._all)(m[risk] for m in self.meets)
            for risk in self.risks
        }
        scale = ceiling ** (1 / len(self.meets))
        apart: Variable = 1 - ceiling if len(self.meets) > 1 else 0
        for meets in self.meets if len(self.meets) > 1 else ():
            own = [
                (_clipped(weights[risk] / scale), meets[risk] - shared[risk])
                for risk in self.risks
                if risk not in self.groups
            ]
            weight, down = self.model.addVar(lb=0), self.model.addVar(lb=0)
            self.model.addCons(weight == _weighted(own))
            self.model.addCons(down + scale * down * weight >= weight)  # w / (1 + w) <= 1 - e^-w
            apart = apart * down
        most = -math.log1p(-ceiling)
        together = _weighted((_clipped(weights[risk] / most), shared[risk]) for risk in self.risks)
        self.model.addCons(together + apart <= 1 + SCALED_MARGIN)

    def _steer(self) -> None:
        """The program needs no objective, but light paths are the likelier to do."""
        weights = [min(self.table.weight[risk], HEAVIEST) for risk in self.risks]
        scale = max(weights, default=0.0) or 1.0
        self.model.setObjective(
            _weighted(
                (_clipped(weight / scale), meets[risk])
                for meets in self.meets
                for risk, weight in zip(self.risks, weights, strict=True)
            )
        )


def _clipped(coefficient: float) -> float:
    """Never more than it was, so that a constraint only loosens."""
    least, most = SCALED_RANGE
    return 0.0 if coefficient < least else min(coefficient, most)


def _weighted(terms: Iterable[tuple[float, Variable]]) -> Variable:
    return quicksum(weight * term for weight, term in terms if weight)
