"""Whether the path being laid still leaves the later ones a way through, at a price that wins."""

import math

from ninepath.kernels.base.undo import UndoFloats
from ninepath.kernels.cheapest.outlook import Outlook
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf


class Passage:
    """A risk that only one path can meet is closed to the later ones once this one meets it.

    The last way found is kept. A search is needed only when that way is closed, or costs too much.
    """

    def __init__(self, outlook: Outlook) -> None:
        self.outlook = outlook
        self.laid = self.outlook.exposure.laid
        self.tolls = self.outlook.tolls
        self.price = UndoFloats(self.outlook.chains.whole.link_count)
        # With room for the whole graph, as the contracted one differs from request to request.
        self.way = ShortestPaths(self.outlook.chains.whole, self.price.at, 1)
        self.way.graph = self.outlook.chains.graph
        self.applies = False

    def open(self) -> int:
        """Before the path's first link, at the outlook's prices."""
        outlook = self.outlook
        risks = self.laid.risks
        self.applies = False
        for risk in range(risks.count if outlook.later > 0 else 0):
            self.applies |= self.tolls.most_users[risk] == 1
        if self.applies:
            self.price.undo(0)
            for link in range(risks.graph.link_count):
                self.price.at[link] = outlook.later_prices.amount[link]
            outlook.timer.spend(risks.graph.link_count)
            self.way.find(0, outlook.chains.source, outlook.chains.target)
        return 0

    def narrow(self, size: int, height: int) -> int:
        """The path has just reached `size` links, and met the trail's risks from `height` on."""
        laid = self.laid
        risks = laid.risks
        self.price.undo(size)
        for position in range(height, laid.height):
            risk = laid.trail[position]
            if self.tolls.most_users[risk] == 1:
                for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                    self.price.set(risks.links[entry], INF, size)
        return 0

    def is_left(self, most_price: float) -> bool:
        """For one later path."""
        way = self.way
        chains = self.outlook.chains
        price = 0.0
        for step in range(way.path_size):
            price += self.price.at[way.path[step]]
        if price < INF and price <= most_price:
            return True
        self.outlook.timer.spend(chains.graph.link_count)
        return way.find_again(0, chains.source, chains.target, most_price) < INF
