"""The least total that can still be had, from anywhere along one path."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.cheapest.bargain import Bargain
from ninepath.kernels.cheapest.exposure import Exposure
from ninepath.kernels.cheapest.fronts import Fronts
from ninepath.kernels.cheapest.tolls import Tolls
from ninepath.kernels.cheapest.trees import Tree
from ninepath.kernels.paths.chains import Chains
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
# Stands for no limit, so that a closed link is still over it.
HUGE = 1e300
BUCKETS = 256
FLOOR_MARGIN = 1.5


class Outlook:
    """Paths are laid lightest first, so `later` paths are each at least as heavy as this one.

    Each path is routed alone, at the prices of `Tolls`. They are tied by their weights only: the
    product of their unavailabilities must be within the allowance.
    """

    def __init__(
        self, exposure: Exposure, best: Bargain, chains: Chains, shares: Tree, timer: Timer
    ) -> None:
        sizes = chains.graph, chains.whole.node_count, chains.whole.link_count
        self.exposure = exposure
        self.best = best
        self.chains = chains
        self.shares = shares
        self.timer = timer
        self.tolls = Tolls(exposure)
        self.weights = Tree(*sizes)
        self.prices = Tree(*sizes)
        self.later_prices = Tree(*sizes)
        self.fronts = Fronts(chains, self.prices, self.weights, timer)
        self.later_fronts = Fronts(chains, self.later_prices, self.weights, timer)
        self.lender: Outlook | None = None  # the one before, while its later fronts stand in
        self.slope = 0.0  # then, the rent for each unit of this path's weight
        self.later = 0
        self.paid = 0.0
        self.base = 0.0
        self.allowance = 0.0
        self.room = 0.0  # the most for the product of the unavailabilities still to be laid
        self.most_weight = 0.0
        self.most_later_weight = 0.0
        self.least_weight = 0.0
        self.bucket_width = 0.0
        self.later_price = floats(BUCKETS + 1)  # by this path's weight; below 0 if not yet known
        self.label = -1  # the one that gave the last bound
        self.later_label = ints(MOST_PATHS)
        self.overlap_left = 0.0  # the part of the allowance that those labels leave for sharing

    def weigh(self, later: int, paid: float, floor: float) -> bool:
        """Begin, after `exposure.assess`. False if no paths of `floor` or more are light enough."""
        self.lender = None
        self.later = later
        self.paid = paid
        self.allowance = self.best.allowance
        down = self.exposure.earlier_down
        self.room = self.allowance / down if down * (1 - 1e-9) > self.allowance else 1.0
        self.exposure.weigh_links(self.weights, self.shares, self.room < 1)
        lightest = max(floor, self.shares.least[self.chains.source] * (1 - 1e-12))
        each_down = -math.expm1(-lightest)
        self.exposure.close_links(self.weights, later + 1, each_down, self.allowance)
        self.most_weight = self._weight_for(self.room, later + 1)
        if later == 0 and self.room < 1:
            self._weigh_sharing(floor)
        self.timer.spend(3 * self.chains.graph.link_count)
        self.weights.grow(self.chains.source, True, self.most_weight if later == 0 else HUGE)
        self.least_weight = self.weights.least[self.chains.target]
        if later > 0 and self.room < 1:
            self.least_weight = max(self.least_weight, floor)
        if self.least_weight > self.most_weight:
            return False
        if later > 0:
            self.most_later_weight = self._most_for_later(self.least_weight, later)
            span = self.most_weight - self.least_weight if self.room < 1 else 0.0
            self.bucket_width = span / BUCKETS if span > 0 else INF
            each_down = max(each_down, -math.expm1(-self.least_weight) * (1 - 1e-12))
            self.tolls.reset(later + 1, each_down, self.allowance)
        return True

    def _weigh_sharing(self, floor: float) -> None:
        """Where the floor says more than the path's own weights would, it stands in for them."""
        weights = self.weights
        is_floored = floor > self.shares.least[self.chains.source] * FLOOR_MARGIN
        for link in range(self.chains.graph.link_count if is_floored else 0):
            weights.amount[link] = INF if weights.amount[link] == INF else 0.0
        most = self.exposure.weigh_sharing(weights, self.most_weight, floor, self.allowance)
        self.most_weight = most - floor if is_floored else most

    def price(self) -> float:
        """Grow the fronts at today's tolls. The bound, or infinity if it is past the cutoff."""
        source = self.chains.source
        target = self.chains.target
        self._price_links()
        spare = min(self.best.cutoff - self.base, HUGE)
        self.prices.grow(source, True, spare)
        if self.prices.least[target] > spare:
            return INF
        if self.later > 0:
            left = spare - self.prices.least[target]
            self.later_prices.grow(source, True, left)
            self.later_fronts.grow(left, self.most_later_weight)
            for bucket in range(BUCKETS + 1):
                self.later_price[bucket] = -1.0
            spare -= self._price_of_later(self.least_weight)
        self.fronts.grow(spare, self.most_weight)
        return self._bound_of_whole()

    def borrow(self, lender: "Outlook", price: float, weight: float) -> None:
        """Begin the last path at no cost, on the fronts that bounded the one before it.

        That one has this price and weight. Most such paths only just pass the bound, and then
        these fronts leave the last path hardly a step.
        """
        self.lender = lender
        self.later = 0
        self.most_weight = min(lender._most_for_later(weight, 1), lender.most_later_weight)
        self.base = lender.base + price
        self.slope = 0.0
        goal = lender.allowance
        if lender.room < 1 and goal > 0 and self.most_weight > 0:
            rent = lender.tolls.rent * max(0.0, -math.expm1(-weight) - goal) / (goal * (1 - goal))
            secant = -math.expm1(-self.most_weight) / self.most_weight
            self.slope = rent * lender.exposure.earlier_down * secant
            self.base -= rent * goal

    def price_of(self, link: int) -> float:
        lender = self.lender
        if lender is None:
            return self.prices.amount[link]
        tolls = lender.tolls
        price = lender.later_prices.amount[link]
        if tolls.may_ride(link) and not tolls.laid.met_by[link]:
            price += max(0.0, tolls.toll[link] + tolls.laid.cost[link] - tolls.ride(link))
        return price

    def weight_of(self, link: int) -> float:
        lender = self.lender
        return self.weights.amount[link] if lender is None else lender.weights.amount[link]

    def bound(self, node: int, price: float, weight: float) -> float:
        """For a path that has come to `node` at this price and weight."""
        lender = self.lender
        fronts = self.fronts if lender is None else lender.later_fronts
        label = fronts.cheapest_within(node, self.most_weight - weight)
        self.label = label
        if label < 0:
            return INF
        if self.later == 0 and lender is None:
            return self.base + price + fronts.price[label]
        least = INF
        if self.later == 0:
            while label >= 0 and fronts.price[label] < least:
                least = min(least, fronts.price[label] + self.slope * fronts.weight[label])
                label = fronts.lighter[label]
            return self.base + price + self.slope * weight + least
        at_least = self._tabled_price_of_later(0.0)
        while label >= 0 and fronts.price[label] + at_least < least:
            both = fronts.price[label] + self._tabled_price_of_later(weight + fronts.weight[label])
            if both < least:
                least = both
                self.label = label
            label = fronts.lighter[label]
        return self.base + price + least

    def bound_alone(self, node: int, price: float, weight: float) -> float:
        """As `bound`, which must be finite, but with nothing for the later paths."""
        label = self.fronts.cheapest_within(node, self.most_weight - weight)
        return self.base + price + self.fronts.price[label]

    def _price_links(self) -> int:
        count = self.chains.graph.link_count
        self.timer.spend(3 * count * (2 if self.later else 1))
        self.base = self.paid
        if self.later > 0:
            self.tolls.price_links(self.prices, self.later_prices)
            self.base -= self.tolls.refund
        for link in range(count):
            if self.weights.amount[link] > self.most_weight:
                self.prices.amount[link] = INF
            elif self.later == 0:
                self.prices.amount[link] = self.exposure.laid.price_of(link)
            if self.later > 0 and self.weights.amount[link] > self.most_later_weight:
                self.later_prices.amount[link] = INF
        return 0

    def _bound_of_whole(self) -> float:
        """As `bound` at the source, but with no table, and it leaves the later paths' labels."""
        fronts = self.fronts
        least = INF
        label = fronts.cheapest[self.chains.source]
        while label >= 0:
            both = fronts.price[label] + self._price_of_later(fronts.weight[label])
            if both < least:
                least = both
                self.label = label
            label = fronts.lighter[label]
        if least < INF:
            self._price_of_later(fronts.weight[self.label])
        return self.base + least

    def _tabled_price_of_later(self, weight: float) -> float:
        """The weight is rounded down, which never raises the price."""
        bucket = int(min(max(0.0, weight - self.least_weight) / self.bucket_width, BUCKETS))
        if self.later_price[bucket] < 0:
            above = bucket * self.bucket_width * (1 - 1e-12) if bucket else 0.0
            self.later_price[bucket] = self._price_of_later(self.least_weight + above)
        return self.later_price[bucket]

    def _price_of_later(self, weight: float) -> float:
        """The least for the later paths, if this one has `weight`. It rises with the weight."""
        fronts = self.later_fronts
        weight = max(weight, self.least_weight)
        price = 0.0
        for rank in range(self.later):
            label = fronts.cheapest_within(
                self.chains.source, self._most_for_later(weight, rank + 1)
            )
            if label < 0:
                return INF
            self.later_label[rank] = label
            price += fronts.price[label]
        if self.later == 1 and self.room < 1 and self.allowance > 0:
            return self._with_rent(-math.expm1(-weight))
        return price

    def _with_rent(self, down: float) -> float:
        """Rent is paid on the part of the allowance that failing apart takes."""
        fronts = self.later_fronts
        goal = self.allowance
        scale = max(0.0, down - goal) / (goal * (1 - goal))
        least = INF
        label = self.later_label[0]
        while label >= 0 and fronts.price[label] < least:
            others = self.exposure.earlier_down * max(down, -math.expm1(-fronts.weight[label]))
            apart = scale * max(0.0, others - goal)
            if fronts.price[label] + self.tolls.rent * apart < least:
                least = fronts.price[label] + self.tolls.rent * apart
                self.later_label[0] = label
                self.overlap_left = 1 - apart
            label = fronts.lighter[label]
        return least

    def _most_for_later(self, weight: float, rank: int) -> float:
        """For the later path of that rank: those before it weigh `weight` or more, those after it
        as much as it does."""
        before = math.pow(-math.expm1(-weight), rank)
        if before <= self.room:
            return HUGE
        return self._weight_for(self.room / before, self.later + 1 - rank)

    def _weight_for(self, product: float, paths: int) -> float:
        """That of each of so many paths, if their unavailabilities multiply to `product`."""
        down = (product if paths == 1 else math.pow(product, 1.0 / paths)) * (1 + 1e-14)
        return -math.log1p(-down) if down < 1 else HUGE
