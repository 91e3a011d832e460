"""The nodes that the loss of some links cuts off, for one loss or for very many."""

from collections.abc import Collection, Iterator, Sequence

from ninepath.network.failures.structure import Parts, Steps, steps_over
from ninepath.network.index import Index
from ninepath.network.kept import derived
from ninepath.network.model import Network

AT_ONCE = 4096


class Losses:
    """Get it with `derived(network, Losses)`.

    A node is cut off if it can no longer talk, both ways, with the largest piece of its part.
    """

    def __init__(self, network: Network) -> None:
        self._arcs = derived(network, Index).arcs
        self._finder = Parts(self._arcs, network.directed)
        self._parts = self._finder.find()
        self._part_of = {node: n for n, part in enumerate(self._parts) for node in part}
        self._ways = [self._finder.onward]
        if network.directed:
            self._ways.append(steps_over(self._arcs, onward=False, back=True))

    def cut_off(self, down: Collection[int]) -> tuple[int, ...]:
        down, lost = set(down), set[int]()
        for part in {self._part_of[self._arcs[link][0]] for link in down}:
            lost.update(*self._finder.find(self._parts[part], down)[1:])
        return tuple(sorted(lost))

    def each_cut_off(self, losses: Sequence[Collection[int]]) -> Iterator[tuple[int, ...]]:
        """Thousands of losses share one walk from each part's hub, as the bits of an integer."""
        hubs = [max(part, key=lambda node: len(self._ways[0][node])) for part in self._parts]
        for start in range(0, len(losses), AT_ONCE):
            some = losses[start : start + AT_ONCE]
            for down, lost in zip(some, self._parted_from(hubs, some), strict=True):
                smallest = min((len(self._parts[self._part_of[n]]) for n in lost), default=1)
                # Otherwise the hub may be outside the largest piece.
                yield tuple(lost) if 2 * len(lost) < smallest else self.cut_off(down)

    def _parted_from(self, hubs: list[int], losses: Sequence[Collection[int]]) -> list[list[int]]:
        every = (1 << len(losses)) - 1
        up = [every] * len(self._arcs)
        for number, down in enumerate(losses):
            for link in down:
                up[link] &= ~(1 << number)
        reaches = [self._reach(hubs, steps, up, every) for steps in self._ways]
        lost: list[list[int]] = [[] for _ in losses]
        for node in sorted(self._part_of):
            parted = every ^ (reaches[0][node] & reaches[-1][node])
            while parted:
                number = parted.bit_length() - 1
                lost[number].append(node)
                parted ^= 1 << number
        return lost

    def _reach(self, hubs: list[int], steps: Steps, up: list[int], every: int) -> dict[int, int]:
        """For each node, the losses after which its hub still reaches it."""
        part_of = self._part_of
        reach = dict.fromkeys(part_of, 0) | dict.fromkeys(hubs, every)
        queue, waiting = list(hubs), set(hubs)
        for node in queue:
            waiting.remove(node)
            for other, link in steps[node]:
                wider = reach[other] | (reach[node] & up[link])
                if wider != reach[other] and part_of[other] == part_of[node]:
                    reach[other] = wider
                    if other not in waiting:
                        waiting.add(other)
                        queue.append(other)
        return reach
