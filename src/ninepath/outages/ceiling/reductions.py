"""A smaller mesh with the same answer."""

import itertools

from ninepath.kernels.base.timer import Timer
from ninepath.outages.ceiling.mesh import Edge, Mesh
from ninepath.vulnerability.hazards import either

WORK_AN_EDGE = 50


def reduced(mesh: Mesh, timer: Timer) -> tuple[float, Mesh]:
    """The chance of what parts the terminals for certain, and the mesh if none of that happens."""
    reducer = _Reducer(mesh, timer)
    reducer.run()
    return reducer.fatal, mesh._replace(edges=list(reducer.edges.values()))


class _Reducer:
    """Takes out dead ends and fatal risks, and merges edges in series and in parallel."""

    def __init__(self, mesh: Mesh, timer: Timer) -> None:
        self.mesh, self.timer = mesh, timer
        self.fatal = 0.0
        self.edges: dict[int, Edge] = {}
        self.at: dict[int, set[int]] = {}
        self.hit: dict[int, set[int]] = {}
        self.pending: dict[int, None] = {}
        for number, edge in enumerate(mesh.edges):
            self._put(number, edge)

    def run(self) -> None:
        for risk in list(self.hit):
            self._fold(risk)
        while self.pending:
            node, _ = self.pending.popitem()
            self._merge_parallel(node)
            if self.mesh.pair is None:
                self._take_fatal_risks(node)
                self._bypass_terminal(node)
            elif node in self.mesh.pair:
                self._take_fatal_risks(node)
            elif self.mesh.directed:
                self._bypass_arcs(node)
            else:
                self._bypass(node)

    def _put(self, number: int, edge: Edge) -> None:
        self.timer.spend(WORK_AN_EDGE)
        self.edges[number] = edge
        for end in edge[:2]:
            self.at.setdefault(end, set()).add(number)
            self.pending[end] = None
        for risk in edge.risks:
            self.hit.setdefault(risk, set()).add(number)

    def _take(self, number: int) -> Edge:
        edge = self.edges.pop(number)
        for end in edge[:2]:
            self.at[end].remove(number)
            self.pending[end] = None
        for risk in edge.risks:
            self.hit[risk].remove(number)
        return edge

    def _fold(self, risk: int) -> None:
        """A risk that hits one edge is part of that edge's own chance."""
        if len(self.hit[risk]) == 1:
            (number,) = self.hit[risk]
            tail, head, own, risks = self._take(number)
            self._put(number, Edge(tail, head, either(own, self.mesh.down[risk]), risks - {risk}))

    def _replace(self, number: int, edge: Edge) -> None:
        if edge.tail != edge.head:
            self._put(number, edge)
        for risk in edge.risks:
            self._fold(risk)

    def _merge_parallel(self, node: int) -> None:
        seen: dict[object, int] = {}
        for number in sorted(self.at[node]):
            tail, head, _, risks = self.edges[number]
            key = (tail, head, risks) if self.mesh.directed else (tail + head, risks)
            if (twin := seen.setdefault(key, number)) != number:
                own = self._take(number).own * self._take(twin).own
                self._replace(twin, Edge(tail, head, own, risks))

    def _take_fatal_risks(self, terminal: int) -> None:
        if self.at[terminal]:
            shared = frozenset.intersection(*(self.edges[n].risks for n in self.at[terminal]))
            for risk in sorted(shared):
                self.fatal = either(self.fatal, self.mesh.down[risk])
                for number in sorted(self.hit[risk]):
                    edge = self._take(number)
                    self._put(number, edge._replace(risks=edge.risks - {risk}))

    def _bypass(self, node: int) -> None:
        """A node that paths need not reach."""
        numbers = sorted(self.at[node])
        if 1 <= len(numbers) <= 2:
            edges = [self._take(number) for number in numbers]
            # A dead end makes a loop, which is left out.
            self._replace(numbers[0], _in_series(edges[0], node, edges[-1]))

    def _bypass_arcs(self, node: int) -> None:
        """The same, if no arc could be followed by two, or follow two: paths never turn back."""
        if len(self.at[node]) > 4:
            return
        arcs = {number: self.edges[number] for number in sorted(self.at[node])}
        turns = [
            (one, other)
            for one, other in itertools.permutations(arcs, 2)
            if arcs[one].head == node == arcs[other].tail and arcs[one].tail != arcs[other].head
        ]
        if len({number for turn in turns for number in turn}) == 2 * len(turns):
            for number in arcs:
                self._take(number)
            # All are put in before a risk is folded, as they may share it.
            for one, other in turns:
                self._put(one, _in_series(arcs[one], node, arcs[other]))
            for risk in sorted({risk for arc in arcs.values() for risk in arc.risks}):
                self._fold(risk)

    def _bypass_terminal(self, node: int) -> None:
        """It is cut off if all its edges fail. If not, it passes traffic unless one has failed."""
        numbers = sorted(self.at[node])
        if not 1 <= len(numbers) <= 2 or any(self.edges[number].risks for number in numbers):
            return
        one = self._take(numbers[0])
        if len(numbers) == 1:
            self.fatal = either(self.fatal, one.own)
            return
        other = self._take(numbers[1])
        self.fatal = either(self.fatal, one.own * other.own)
        just_one = one.own * (1 - other.own) + other.own * (1 - one.own)
        neither = (1 - one.own) * (1 - other.own)
        own = just_one / (just_one + neither) if just_one else 0.0
        self._replace(numbers[0], _in_series(one, node, other)._replace(own=own))


def _in_series(one: Edge, node: int, other: Edge) -> Edge:
    tail, head = one.tail + one.head - node, other.tail + other.head - node
    return Edge(tail, head, either(one.own, other.own), one.risks | other.risks)
