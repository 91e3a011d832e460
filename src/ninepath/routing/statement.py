# cython: boundscheck=True, wraparound=True
"""A network as the kernels see it."""

import math
from collections.abc import Iterable

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.paths.problem import ALONE, FREE, Problem, Query
from ninepath.kernels.paths.shortest import ShortestPaths
from ninepath.network.failures.correlation import check_correlation
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.network.paths import PathBook
from ninepath.numbers import TIE
from ninepath.routing.disjointness import covered
from ninepath.routing.request import LENGTH_SLACK, Disjoint, Model, Request


class Topology:
    """Get it with `derived(network, Topology)`."""

    def __init__(self, network: Network) -> None:
        table = derived(network, RiskTable)
        index = table.index
        self.graph = Graph(len(index.node_ids), index.tails, index.heads, network.directed)
        self.down_links = frozenset(
            link
            for risk, down in enumerate(table.unavailability)
            if down == 1
            for link in table.links_hit[risk]
        )
        """Those that need something of availability 0."""

    def connects(self, source: int, target: int, closed_links: Iterable[int]) -> bool:
        cost = floats(self.graph.link_count, 1.0)
        for link in closed_links:
            cost[link] = math.inf
        return ShortestPaths(self.graph, cost, 1).find(0, source, target) < math.inf


class Statement:
    """Every risk that counts and then, at no weight, everything that the rule covers."""

    def __init__(self, network: Network, disjoint: Disjoint, model: Model) -> None:
        check_correlation(network, model)
        table = derived(network, RiskTable)
        topology = derived(network, Topology)
        kinds: list[str] = [kind for kind, _ in table.index.risk_names]
        kinds[: len(network.links)] = [link.correlation or "link" for link in network.links]
        # A correlated link changes f() even if it never fails.
        failing = [
            risk
            for risk, weight in enumerate(table.weight)
            if weight > 0 or kinds[risk] in ("increasing", "decreasing")
        ]
        ruled = list(covered(network, disjoint))
        first_node = table.index.first_risk["node"]
        self.down_links = topology.down_links
        self.kinds = [kinds[risk] for risk in failing] + ["rule"] * len(ruled)
        self.links_hit = [table.links_hit[risk] for risk in failing] + [t.links for t in ruled]
        self.problem = Problem(
            topology.graph,
            weights=[table.weight[risk] for risk in failing] + [0.0] * len(ruled),
            links_hit=self.links_hit,
            rules=[FREE] * len(failing) + [ALONE] * len(ruled),
            sites=[risk - first_node if kinds[risk] == "node" else -1 for risk in failing]
            + [thing.node for thing in ruled],
            common=[model == "paper" and kind == "risk" for kind in self.kinds],
            lengths=derived(network, PathBook).lengths,
            carriers=carriers(network),
            latencies=derived(network, PathBook).latencies,
        )

    def risks_of(self, path: Iterable[int]) -> list[int]:
        on_path = set(path)
        return [risk for risk, links in enumerate(self.links_hit) if not on_path.isdisjoint(links)]

    def query(self, request: Request) -> Query:
        query = Query(request.source, request.target, request.max_paths, request.time_limit)
        query.min_paths = request.min_paths
        if request.primary:
            query.primary = self.risks_of(request.primary)
        if request.goal is not None:
            query.goal = request.goal * (1 + TIE)
        if self.down_links or request.closed_links:
            query.closed_links = self.down_links | request.closed_links
        if request.max_hops is not None:
            query.max_hops = min(request.max_hops, len(request.network.nodes))
        if request.max_length_km is not None:
            query.max_length = request.max_length_km * LENGTH_SLACK
        if request.max_latency_ms is not None:
            query.max_latency = request.max_latency_ms * LENGTH_SLACK
        return query


def has_wavelengths(network: Network) -> bool:
    return any(link.wavelengths for link in network.links)


def carriers(network: Network) -> list[tuple[bool, ...]]:
    """For each wavelength, which links carry it. Wavelengths on the same links count once."""
    listed = [frozenset(link.wavelengths) for link in network.links]
    wavelengths = dict.fromkeys(one for link in network.links for one in link.wavelengths)
    rows = (tuple(not some or one in some for some in listed) for one in wavelengths)
    return list(dict.fromkeys(rows))
