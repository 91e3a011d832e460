"""How a network hangs together. Needs no figures."""

from collections.abc import Collection, Iterable

from ninepath.network.index import Index

Steps = dict[int, list[tuple[int, int]]]
"""For each node, the nodes that are one link away, each with that link."""


def steps_over(arcs: Iterable[tuple[int, int]], *, onward: bool, back: bool) -> Steps:
    """Along the arcs, against them, or both. An arc's position is its link."""
    listed = list(arcs)
    steps: Steps = {end: [] for arc in listed for end in arc}
    for link, (tail, head) in enumerate(listed if onward else ()):
        steps[tail].append((head, link))
    for link, (tail, head) in enumerate(listed if back else ()):
        steps[head].append((tail, link))
    return steps


def reached(start: int, steps: Steps, unseen: set[int], down: Collection[int] = ()) -> list[int]:
    """The nodes that `start` reaches within `unseen`, nearest first. They are removed from it."""
    unseen.remove(start)
    found = [start]
    for node in found:
        for other, link in steps[node]:
            if other in unseen and link not in down:
                unseen.remove(other)
                found.append(other)
    return found


class Parts:
    """Finds the sets of nodes that all reach each other."""

    def __init__(self, arcs: Iterable[tuple[int, int]], directed: bool) -> None:
        listed, self._directed = list(arcs), directed
        self.onward = steps_over(listed, onward=True, back=not directed)
        self._back = steps_over(listed, onward=False, back=True) if directed else self.onward

    def find(
        self, among: Iterable[int] | None = None, down: Collection[int] = ()
    ) -> list[list[int]]:
        """The largest first, and then by their least node. Nodes with no link are left out."""
        starts = list(self.onward if among is None else among)
        unseen = set(starts)
        if self._directed:
            starts = self._last_finished_first(starts, down)
        found = [reached(start, self._back, unseen, down) for start in starts if start in unseen]
        return sorted(map(sorted, found), key=lambda part: (-len(part), part[0]))

    def _last_finished_first(self, starts: list[int], down: Collection[int]) -> list[int]:
        """The first of Kosaraju's two passes."""
        unseen, finished = set(starts), []
        for start in starts:
            stack = [(start, iter(self.onward[start]))] if start in unseen else []
            unseen.discard(start)
            while stack:
                node = next(
                    (n for n, link in stack[-1][1] if n in unseen and link not in down), None
                )
                if node is None:
                    finished.append(stack.pop()[0])
                else:
                    unseen.remove(node)
                    stack.append((node, iter(self.onward[node])))
        return finished[::-1]


def bridges(index: Index) -> list[int]:
    """The links whose loss alone splits a part, by Tarjan's low points. Direction aside."""
    near = steps_over(index.arcs, onward=True, back=True)
    order: dict[int, int] = {}
    low: dict[int, int] = {}
    found = []
    for root in near:
        if root in order:
            continue
        order[root] = low[root] = len(order)
        stack = [(root, -1, iter(near[root]))]
        while stack:
            node, entry, onward = stack[-1]
            for other, link in onward:
                if other not in order:
                    order[other] = low[other] = len(order)
                    stack.append((other, link, iter(near[other])))
                    break
                if link != entry:
                    low[node] = min(low[node], order[other])
            else:
                stack.pop()
                if stack:
                    parent = stack[-1][0]
                    low[parent] = min(low[parent], low[node])
                    if low[node] > order[parent]:
                        found.append(entry)
    return sorted(found)


def one_way_bridges(index: Index, most_steps: int = 3_000_000) -> list[int] | None:
    """The arcs whose loss alone splits a strongly connected part; None if that takes too long."""
    finder = Parts(index.arcs, True)
    part_of, found = _part_numbers(finder), []
    for link, (tail, head) in enumerate(index.arcs):
        if part_of[tail] != part_of[head]:
            continue
        # In a mesh the way round is short, so the search ends early.
        seen, queue = {tail}, [tail]
        for node in queue:
            most_steps -= len(finder.onward[node])
            fresh = {
                n for n, arc in finder.onward[node] if arc != link and part_of[n] == part_of[tail]
            }
            if head in fresh:
                break
            queue += fresh - seen
            seen |= fresh
        else:
            found.append(link)
        if most_steps < 0:
            return None
    return found


def with_no_way_back(index: Index) -> list[int]:
    """The arcs between strongly connected parts."""
    part_of = _part_numbers(Parts(index.arcs, True))
    return [link for link, (tail, head) in enumerate(index.arcs) if part_of[tail] != part_of[head]]


def _part_numbers(finder: Parts) -> dict[int, int]:
    return {node: number for number, part in enumerate(finder.find()) for node in part}
