"""Link prices for each path alone, such that they never add up to more than the paths cost."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.cheapest.exposure import Exposure
from ninepath.kernels.cheapest.trees import Tree


class Tolls:
    """Lagrange multipliers on what ties a path to the later ones. Any from 0 up are valid.

    Each risk has a `toll`, which is refunded once; a link's own risk also bears its cost. Of two
    paths, the second may instead ride with the first. It then pays the first a `fare`, and pays
    `rent` for the part that the risk takes of the allowance. Of three or more, each pays an equal
    part of cost and toll, as if as many met the risk as can.
    """

    def __init__(self, exposure: Exposure) -> None:
        self.exposure = exposure
        self.laid = self.exposure.laid
        self.risks = self.exposure.risks
        room = self.risks.room
        self.paths = 0
        self.rent = 0.0
        self.refund = 0.0
        self.toll = floats(room)
        self.fare = floats(room)
        self.part = floats(room)
        self.most_users = ints(room)

    def reset(self, paths: int, each_down: float, allowance: float) -> None:
        risks = self.risks
        self.paths = paths
        self.rent = 0.0
        most_shared = -math.log1p(-allowance) if allowance < 1 else 0.0
        for risk in range(risks.count):
            self.toll[risk] = self.fare[risk] = self.part[risk] = 0.0
            most = self.exposure.most_users(risk, paths, each_down, allowance)
            self.most_users[risk] = max(most, 1)
            if most_shared > 0 and self.laid.met_by[risk] == self.exposure.classes - 1:
                self.part[risk] = risks.weight[risk] / most_shared
        for link in range(risks.graph.link_count):
            part = 0.0
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                part += self.part[risk]
                self.most_users[link] = min(self.most_users[link], self.most_users[risk])
            if part > 1 + 1e-9:
                self.most_users[link] = min(self.most_users[link], paths - 1)

    def charge(self, risk: int) -> float:
        """What the first path to meet the risk pays."""
        is_link = risk < self.risks.graph.link_count
        return self.toll[risk] + (self.laid.price_of(risk) if is_link else 0.0)

    def may_ride(self, risk: int) -> bool:
        return self.paths == 2 and self.most_users[risk] == 2

    def ride(self, risk: int) -> float:
        return self.fare[risk] + self.rent * self.part[risk]

    def price_links(self, first: Tree, later: Tree) -> None:
        risks = self.risks
        for link in range(risks.graph.link_count):
            first.amount[link] = later.amount[link] = 0.0
        self.refund = self.rent
        for risk in range(risks.count):
            charge = self.charge(risk)
            if charge == 0:
                continue
            self.refund += self.toll[risk]
            if self.may_ride(risk):
                to_first = charge - self.fare[risk]
                to_later = min(charge, self.ride(risk))
            else:
                to_first = to_later = charge / self.most_users[risk]
            for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                first.amount[risks.links[entry]] += to_first / risks.most_uses[risk]
                later.amount[risks.links[entry]] += to_later / risks.most_uses[risk]
