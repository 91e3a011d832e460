# cython: boundscheck=True, wraparound=True
"""Paths: from link numbers to names, and from what a user wrote back to numbers."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec import Struct

from ninepath.errors import InputError, listing
from ninepath.kernels.base.buffers import ints_of
from ninepath.network import fields
from ninepath.network.index import Index
from ninepath.network.kept import derived
from ninepath.network.model import Network, figures_of

KM_A_MILLISECOND = 200.0
"""Light in fibre: two thirds of its speed in a vacuum, or 5 microseconds a kilometre."""


class Path(Struct, frozen=True, gc=False):
    """A simple path. Its length, one-way latency and cost are None if a link's is unknown."""

    nodes: tuple[str, ...]
    links: tuple[str, ...]
    hops: int
    length_km: float | None
    latency_ms: float | None
    wavelength: str | int | None
    """The one that it keeps from end to end; None if none of its links lists any."""
    cost: float | None = None


PathLike = Path | Sequence[str]


class Way(NamedTuple):
    """A path by number."""

    source: int
    target: int
    links: list[int]


class PathBook:
    """Get it with `derived(network, PathBook)`. Needs no figures."""

    def __init__(self, network: Network) -> None:
        self.index = index = derived(network, Index)
        self.directed = network.directed
        self.lengths = [
            math.nan if km is None else km for km in figures_of(network).length_km["link"]
        ]
        self.latencies = [
            km / KM_A_MILLISECOND if link.latency_ms is None else link.latency_ms
            for link, km in zip(network.links, self.lengths, strict=True)
        ]
        self.costs = [math.nan if link.cost is None else link.cost for link in network.links]
        self._has_latencies = any(link.latency_ms is not None for link in network.links)
        self._has_costs = any(link.cost is not None for link in network.links)
        self.wavelengths = [link.wavelengths for link in network.links]
        self._has_wavelengths = any(self.wavelengths)
        self.node_ids, self._link_ids = index.node_ids, index.link_ids
        self._end_sums = ints_of(map(sum, index.arcs))
        self._between: dict[tuple[int, int], list[int]] = {}
        for link, (tail, head) in enumerate(index.arcs):
            self._between.setdefault((tail, head), []).append(link)
            if not network.directed:
                self._between.setdefault((head, tail), []).append(link)

    def path(self, source: int, links: Sequence[int]) -> Path:
        """The path that takes these links, in order, from `source`."""
        node, km = source, 0.0
        nodes = [self.node_ids[source]]
        names = []
        for link in links:
            node = self._end_sums[link] - node
            nodes.append(self.node_ids[node])
            names.append(self._link_ids[link])
            length = self.lengths[link]
            km += length
        usable = self.common_wavelengths(links) if self._has_wavelengths else None
        ms = self._sum(self.latencies, links) if self._has_latencies else km / KM_A_MILLISECOND
        cost = self._sum(self.costs, links) if self._has_costs else -1.0
        return Path(
            tuple(nodes),
            tuple(names),
            len(names),
            km if km >= 0 else None,
            ms if ms >= 0 else None,
            usable[0] if usable else None,
            cost if cost >= 0 else None,
        )

    def _sum(self, amounts: list[float], links: Sequence[int]) -> float:
        total = 0.0
        for link in links:
            amount = amounts[link]
            total += amount
        return total

    def common_wavelengths(self, links: Iterable[int]) -> list[str | int] | None:
        """Those that all the links carry; None if no link lists any."""
        listed = [self.wavelengths[link] for link in links if self.wavelengths[link]]
        if not listed:
            return None
        return [one for one in listed[0] if all(one in others for others in listed)]

    def connection(self, paths: Iterable[PathLike]) -> list[Way]:
        """Paths with the same ends, all turned the way that the first one runs."""
        if isinstance(paths, (str, Path)) or not isinstance(paths, Iterable):
            raise InputError("Give a list of paths, such as [['A', 'X', 'B'], ['A', 'Y', 'B']].")
        ways: list[Way] = []
        for number, path in enumerate(paths, 1):
            way = self.way(path, f"Path {number}")
            if ways and not self.directed and way.source == ways[0].target:
                way = Way(way.target, way.source, way.links[::-1])
            if ways and way[:2] != ways[0][:2]:
                raise InputError(
                    f"Path {number} runs {self._ends(way)}, but path 1 {self._ends(ways[0])}. "
                    "The paths of a connection have the same ends."
                )
            ways.append(way)
        if not ways:
            raise InputError("Give at least one path.")
        return ways

    def way(self, path: PathLike, place: str) -> Way:
        """A list of nodes, a list of `link:` names, or a path from a result."""
        try:
            way = self._way(path)
            self._check(way)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        return way

    def _way(self, path: PathLike) -> Way:
        index = self.index
        if isinstance(path, Path):
            links = [index.find("link", name) for name in path.links]
            return self._along(links, index.node(path.nodes[0]))
        if isinstance(path, (str, set, frozenset)) or not isinstance(path, Iterable):
            raise InputError(f"{path!r:.80} is not a list of nodes, or of 'link:' names.")
        names = [fields.name(name) for name in path]
        are_links = [name[:5] == "link:" and name not in index.position["node"] for name in names]
        if names and all(are_links):
            return self._along([index.find("link", name[5:]) for name in names], None)
        if any(are_links):
            raise InputError("it mixes nodes and links. List only nodes, or only 'link:' names.")
        nodes = [index.node(name) for name in names]
        if len(nodes) < 2:
            raise InputError("a path needs at least two nodes.")
        return Way(nodes[0], nodes[-1], list(map(self._only_link, nodes, nodes[1:])))

    def _only_link(self, tail: int, head: int) -> int:
        links = self._between.get((tail, head), [])
        ends = self._ends(Way(tail, head, links))
        if not links:
            raise InputError(f"no link runs {ends}.")
        if len(links) > 1:
            names = listing((f"link:{self.index.link_ids[link]}" for link in links), most=50)
            raise InputError(f"parallel links run {ends}: {names}. Give the path as its links.")
        return links[0]

    def _along(self, links: list[int], source: int | None) -> Way:
        tails, heads = self.index.tails, self.index.heads
        if source is None:
            source = tails[links[0]]
            if (
                not self.directed
                and len(links) > 1
                and source in (tails[links[1]], heads[links[1]])
            ):
                source = heads[links[0]]
        node = source
        for link in links:
            if node != tails[link] and (self.directed or node != heads[link]):
                raise InputError(
                    f"link {self.index.link_ids[link]!r} does not leave "
                    f"{self.index.node_ids[node]!r}. List the links in order."
                )
            node = self._end_sums[link] - node
        return Way(source, node, links)

    def _check(self, way: Way) -> None:
        seen: set[str] = set()
        for node in self.path(way.source, way.links).nodes:
            if node in seen:
                raise InputError(f"it visits {node!r} twice.")
            seen.add(node)
        if self.common_wavelengths(way.links) == []:
            raise InputError("its links have no wavelength in common.")

    def _ends(self, way: Way) -> str:
        return f"from {self.index.node_ids[way.source]!r} to {self.index.node_ids[way.target]!r}"
