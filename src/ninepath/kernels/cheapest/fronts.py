"""For each node, the paths to the target that no other beats in both price and weight."""

import math

from ninepath.kernels.base.buffers import doubled_floats, doubled_ints, floats, ints
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.cheapest.trees import Tree
from ninepath.kernels.paths.chains import Chains

INF = math.inf
FIRST_CAPACITY = 256
# About 50 MB. Past it, the fronts are closed with a bound on what is left.
MOST_LABELS = 1 << 20


class Fronts:
    """A label is such a path. A node's run from `cheapest[node]` along `lighter`, to -1.

    They are settled by the least price of a whole path that ends with them, and then by weight.
    So at one node they come in order of price, and only the last one's weight can beat a new one.
    `prices` and `weights` are trees from the source, and hold each link's price and weight.
    """

    def __init__(self, chains: Chains, prices: Tree, weights: Tree, timer: Timer) -> None:
        nodes = chains.whole.node_count
        self.chains = chains
        self.graph = chains.graph
        self.prices = prices
        self.weights = weights
        self.timer = timer
        self.most_labels = MOST_LABELS
        self.cheapest = ints(nodes)
        self.lightest = ints(nodes)
        self.least_weight = floats(nodes)
        self.count = 0
        self.waiting = 0
        self.capacity = FIRST_CAPACITY
        self.queue = ints(FIRST_CAPACITY)
        self.node = ints(FIRST_CAPACITY)
        self.link = ints(FIRST_CAPACITY)
        self.onward = ints(FIRST_CAPACITY)  # the label that `link` leads to, or -1
        self.lighter = ints(FIRST_CAPACITY)
        self.price = floats(FIRST_CAPACITY)
        self.weight = floats(FIRST_CAPACITY)
        self.estimate = floats(FIRST_CAPACITY)

    def grow(self, most_price: float, most_weight: float) -> int:
        """Find the labels that can end a path from the source within both limits."""
        graph = self.graph
        source = self.chains.source
        for node in range(graph.node_count):
            self.cheapest[node] = -1
            self.least_weight[node] = INF
        self.count = 0
        self.waiting = 0
        self._push(self._label(self.chains.target, -1, -1, 0.0, 0.0))
        while self.waiting > 0:
            label = self._pop()
            node = self.node[label]
            if self.count >= self.most_labels:
                return self._close(self.estimate[label])
            if self.weight[label] >= self.least_weight[node]:
                continue
            self._settle(label)
            if node == source:
                continue
            self.timer.spend(12)
            for arc in range(graph.first_in[node], graph.first_in[node + 1]):
                other = graph.in_node[arc]
                link = graph.in_link[arc]
                weight = self.weight[label] + self.weights.amount[link]
                price = self.price[label] + self.prices.amount[link]
                if (
                    weight < self.least_weight[other]
                    and weight + self.weights.least[other] <= most_weight
                    and price + self.prices.least[other] <= most_price
                ):
                    self._push(self._label(other, link, label, price, weight))
        return 0

    def cheapest_within(self, node: int, most_weight: float) -> int:
        """A label, or -1."""
        label = self.cheapest[node]
        while label >= 0 and self.weight[label] > most_weight:
            label = self.lighter[label]
        return label

    def _close(self, horizon: float) -> int:
        """End each front with a label that is no path, but beats every one still to come."""
        for node in range(self.graph.node_count):
            if self.least_weight[node] > 0 and self.prices.least[node] < INF:
                price = max(0.0, horizon - self.prices.least[node])
                self._settle(self._label(node, -1, -1, price, 0.0))
        return 0

    def _settle(self, label: int) -> None:
        node = self.node[label]
        if self.cheapest[node] < 0:
            self.cheapest[node] = label
        else:
            self.lighter[self.lightest[node]] = label
        self.lighter[label] = -1
        self.lightest[node] = label
        self.least_weight[node] = self.weight[label]

    def _label(self, node: int, link: int, onward: int, price: float, weight: float) -> int:
        if self.count == self.capacity:
            self._double()
        label = self.count
        self.count += 1
        self.node[label] = node
        self.link[label] = link
        self.onward[label] = onward
        self.price[label] = price
        self.weight[label] = weight
        self.estimate[label] = price + self.prices.least[node]
        return label

    def _is_before(self, label: int, other: int) -> bool:
        if self.estimate[label] != self.estimate[other]:
            return self.estimate[label] < self.estimate[other]
        return self.weight[label] < self.weight[other]

    def _push(self, label: int) -> None:
        hole = self.waiting
        self.waiting += 1
        while hole > 0 and self._is_before(label, self.queue[(hole - 1) >> 1]):
            self.queue[hole] = self.queue[(hole - 1) >> 1]
            hole = (hole - 1) >> 1
        self.queue[hole] = label

    def _pop(self) -> int:
        first = self.queue[0]
        self.waiting -= 1
        label = self.queue[self.waiting]
        hole = 0
        child = 1
        while child < self.waiting:
            if self._is_before(self.queue[child + 1], self.queue[child]):
                child += 1
            if not self._is_before(self.queue[child], label):
                break
            self.queue[hole] = self.queue[child]
            hole = child
            child = 2 * hole + 1
        self.queue[hole] = label
        return first

    def _double(self) -> int:
        self.queue = doubled_ints(self.queue)
        self.node = doubled_ints(self.node)
        self.link = doubled_ints(self.link)
        self.onward = doubled_ints(self.onward)
        self.lighter = doubled_ints(self.lighter)
        self.price = doubled_floats(self.price)
        self.weight = doubled_floats(self.weight)
        self.estimate = doubled_floats(self.estimate)
        self.capacity *= 2
        return 0
