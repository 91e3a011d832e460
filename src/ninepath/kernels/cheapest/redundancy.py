"""What three or more paths must cost, given how little of their way they can share."""

import math

from ninepath.kernels.base.buffers import Ints, floats, ints
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.cheapest.bargain import Bargain
from ninepath.kernels.cheapest.laid import Laid
from ninepath.kernels.paths import problem as rules
from ninepath.kernels.paths.flow import Flow

INF = math.inf
ALONE = rules.ALONE
MOST_PATHS = rules.MOST_PATHS
# The two flows.
RING = 0
REST = 1
BISECTIONS = 12
RENT_STEP = 1.5
MOST_RENT_STEPS = 16
WORK_A_LINK = 5
# A flow is slow, so it is tried less where it seldom rules anything out. Each failure costs 1.
MOST_TRUST = 30.0
REWARD = 8.0
TRUST_REGAINED = 0.05


class Redundancy:
    """Two bounds, each a flow. The `RING` is two units, which lie somewhere on the paths' links and
    go together only where all the paths do. The `REST` is a unit for each unfinished path.

    What is shared takes a part of the allowance, for which it pays rent, and one whole rent is
    refunded. Node n is entered at vertex 2n and left at 2n + 1.
    """

    def __init__(self, laid: Laid, best: Bargain, timer: Timer, nodes: int, links: int) -> None:
        self.laid = laid
        self.risks = self.laid.risks
        self.best = best
        self.timer = timer
        # A link's price falls into at most three steps, each way.
        self.flow = Flow(2 * nodes, 2 * nodes + 12 * links)
        self.paths = 0
        self.part = floats(MOST_PATHS + 1)  # for each unit of weight, by how many paths meet it
        self.price = floats(MOST_PATHS + 1)  # of one link, by how many units take it
        self.rent = floats(2)
        self.trust = floats(2 * MOST_PATHS)  # by path and flow
        self.most_users = ints(0)
        self.site = ints(nodes)  # a risk that every path through the node meets, or -1

    def applies(self) -> bool:
        """A primary's links need not be in the graph."""
        return self.laid.paths.count >= 3 and not self.risks.has_primary

    def begin(self, most_users: Ints, least_weight: float) -> float:
        """Before any link is laid, with each risk's `most_users`. Returns a bound on the total."""
        self.paths = self.laid.paths.count
        self.most_users = most_users
        for cell in range(2 * self.paths):
            self.trust[cell] = MOST_TRUST
        for node in range(self.risks.graph.node_count):
            self.site[node] = self._site_of(node)
        self._share_out(least_weight)
        return max(self._at_best_rent(RING), self._at_best_rent(REST))

    def rules_out(self, path: int, node: int, least_weight: float, spare: float) -> bool:
        """Whether the links still to be paid for cost more than `spare`.

        Path number `path` has come to `node`, and no path weighs less than `least_weight`.
        """
        for kind in range(2):
            cell = 2 * path + kind
            self.trust[cell] = min(self.trust[cell] + TRUST_REGAINED, MOST_TRUST)
            if self.trust[cell] >= 0:
                self._share_out(least_weight)
                self.timer.spend(WORK_A_LINK * self.risks.graph.link_count)
                least = self._least(kind, path, node)
                if least == INF or least > spare:
                    self.trust[cell] += REWARD
                    return True
                self.trust[cell] -= 1
        return False

    def _site_of(self, node: int) -> int:
        risks = self.risks
        graph = risks.graph
        site = -1
        if graph.first_out[node] < graph.first_out[node + 1]:
            link = graph.out_link[graph.first_out[node]]
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                most = self.paths if site < 0 else self.most_users[site]
                if self.most_users[risk] < most and risks.hits_every_way_out(risk, node):
                    site = risk
        return site

    def _share_out(self, least_weight: float) -> None:
        """Set `part`, so that the parts of an allowed set add up to at most 1."""
        allowance = self.best.allowance
        for users in range(self.paths + 1):
            self.part[users] = 0.0
        if not 1e-200 < allowance < 0.5:
            return
        self.part[self.paths] = 1 / -math.log1p(-allowance)
        if self.paths == 3:
            self.part[2] = part_for_two(allowance, least_weight)

    def _at_best_rent(self, kind: int) -> float:
        """The bound is concave in the rent, so the first fall ends the climb."""
        source = self.risks.chains.source
        self.rent[kind] = chosen = 0.0
        most = self._least(kind, 0, source)
        rent = most / 32
        for _ in range(MOST_RENT_STEPS if 0 < most < INF and self.part[self.paths] > 0 else 0):
            self.rent[kind] = rent
            least = self._least(kind, 0, source)
            if least <= most:
                break
            most = least
            chosen = rent
            rent *= RENT_STEP
        self.rent[kind] = chosen
        return most

    def _least(self, kind: int, path: int, node: int) -> float:
        risks = self.risks
        chains = risks.chains
        graph = risks.graph
        units = 2 if kind == RING else self.paths - path
        self.flow.clear(2 * graph.node_count)
        for link in range(graph.link_count):
            most = self._price_ring(link) if kind == RING else self._price_rest(link, path)
            self._add_link(link, most)
        for other in range(graph.node_count):
            site = self.site[other]
            most = units if site < 0 else 1 if kind == RING else self._room(site, path)
            self.flow.add_arc(2 * other, 2 * other + 1, most, 0.0)
        least = 0.0
        for unit in range(units):
            start = node if kind == REST and unit == 0 else chains.source
            if start != chains.target and least < INF:
                least += self.flow.push_unit(2 * start + 1, 2 * chains.target)
        left = 1.0 if kind == RING else 1 - self._parts_taken()
        return least * (1 - 1e-12) - self.rent[kind] * (left + 1e-9)

    def _price_ring(self, link: int) -> int:
        """Fill `price`, and return the most units."""
        risks = self.risks
        shares = 0.0
        most = 2
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            shares += risks.share[risks.risks[entry]]
            if self.most_users[risks.risks[entry]] < self.paths:
                most = 1
        self.price[1] = self.laid.price_of(link)
        self.price[2] = self.price[1] + self.rent[RING] * (self.part[self.paths] * shares)
        return most

    def _price_rest(self, link: int, path: int) -> int:
        risks = self.risks
        users = self._users(link, self.paths)
        most = self.paths - path
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            most = min(most, self._room(risks.risks[entry], path))
        most -= self.laid.met_by[link] >> path & 1
        for units in range(1, most + 1):
            part = (self.part[users + units] - self.part[users]) * risks.weight[link]
            self.price[units] = self.laid.price_of(link) + self.rent[REST] * part
        return most

    def _add_link(self, link: int, most: int) -> None:
        """A flow needs each unit to cost no less than the last, so this takes the lower hull."""
        graph = self.risks.graph
        tail = 2 * graph.tail[link]
        head = 2 * graph.head[link]
        units = 0
        while units < most:
            corner = most
            slope = INF
            for more in range(units + 1, most + 1):
                each = (self.price[more] - self.price[units]) / (more - units)
                if each <= slope:
                    corner = more
                    slope = each
            self.flow.add_arc(tail + 1, head, corner - units, slope)
            if not graph.directed:
                self.flow.add_arc(head + 1, tail, corner - units, slope)
            units = corner

    def _users(self, risk: int, paths: int) -> int:
        """How many of the first `paths` paths have met the risk."""
        return self.best.overlap.bit_count[self.laid.met_by[risk] & (1 << paths) - 1]

    def _room(self, risk: int, path: int) -> int:
        """How many of the paths from `path` on can meet the risk."""
        return self.most_users[risk] - self._users(risk, path)

    def _parts_taken(self) -> float:
        laid = self.laid
        taken = 0.0
        for position in range(laid.met_count):
            risk = laid.met[position]
            taken += self.part[self._users(risk, self.paths)] * self.risks.weight[risk]
        return taken


def part_for_two(allowance: float, least_weight: float) -> float:
    """Of the allowance, what a unit of weight takes that two of three such paths share."""
    rest = least_weight + math.log1p(-allowance)
    # Below that weight, rounding would take more than the margin in `_two_failures`.
    if rest < 1e-9 or _two_failures(rest, rest) <= allowance:
        return 0.0
    low = 0.0
    too_much = rest
    for _ in range(BISECTIONS):
        middle = (low + too_much) / 2
        if _two_failures(middle, rest) > allowance:
            too_much = middle
        else:
            low = middle
    return (1 - allowance) / too_much


def _two_failures(shared: float, weight: float) -> float:
    """A bound on all down, for three paths of `weight` or more that share `shared` in twos."""
    return (shared * -math.expm1(-weight) - shared - math.expm1(-shared)) * (1 - 1e-6)
