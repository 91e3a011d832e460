"""A network as independent risks: their figures, and the links that need each."""

from collections.abc import Iterable

from ninepath.network.index import KINDS, Index
from ninepath.network.kept import derived
from ninepath.network.model import Network, figures_of
from ninepath.numbers import weight_of


class RiskTable:
    """Get it with `derived(network, RiskTable)`, which fails while any figure is missing.

    Lists are by the risk numbers of `Index`.
    """

    def __init__(self, network: Network) -> None:
        figures = figures_of(network)
        figures.require_all()
        self.index = derived(network, Index)
        self.unavailability = [
            figure.unavailability or 0.0 for kind in KINDS for figure in figures.of[kind]
        ]
        self.weight = [weight_of(down) for down in self.unavailability]
        self.failing = [
            frozenset(risk for risk in needs if self.weight[risk] > 0) for needs in self.index.needs
        ]
        """For each link, those of its risks that can fail."""
        self.links_hit: list[list[int]] = [[] for _ in self.weight]
        """For each risk, whether or not it can fail, the links that need it."""
        for link, needs in enumerate(self.index.needs):
            for risk in needs:
                self.links_hit[risk].append(link)

    def of_links(self, links: Iterable[int]) -> frozenset[int]:
        """The risks that can take down any of these links."""
        return frozenset().union(*map(self.failing.__getitem__, links))
