"""The paper's correlated links (section VIII), which only `model="paper"` knows."""

import math
from collections.abc import Iterable

from ninepath.errors import InputError, listing
from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable


class Correlations:
    """f(S), the joint availability of a set S of links. Get it with `derived`.

    It is the product of the greatest availability among the increasing links, the squared product
    of the decreasing links (a lone one is not squared), and the product of the rest. Only the
    links' own figures enter. It is no probability: adding a link can raise it.
    """

    def __init__(self, network: Network) -> None:
        self.own_weight = derived(network, RiskTable).weight[: len(network.links)]
        marks = [link.correlation for link in network.links]
        self.increasing = frozenset(n for n, mark in enumerate(marks) if mark == "increasing")
        self.decreasing = frozenset(n for n, mark in enumerate(marks) if mark == "decreasing")

    def weight(self, links: Iterable[int]) -> float:
        """-log f(S), for links by number. A repeated link counts once."""
        chosen = frozenset(links)
        own = self.own_weight.__getitem__
        increasing, decreasing = chosen & self.increasing, chosen & self.decreasing
        return (
            min(map(own, increasing), default=0.0)
            + math.fsum(map(own, decreasing)) * (2 if len(decreasing) > 1 else 1)
            + math.fsum(map(own, chosen - increasing - decreasing))
        )

    def availability(self, links: Iterable[int]) -> float:
        """f(S). For 1 - f(S), take `-expm1(-weight(links))`, which keeps its digits."""
        return math.exp(-self.weight(links))


def correlated_links(network: Network) -> tuple[str, ...]:
    """The ids of the links that have a `correlation`."""
    return derived(network, _correlated_links)


def _correlated_links(network: Network) -> tuple[str, ...]:
    return tuple(link.id for link in network.links if link.correlation)


def check_correlation(network: Network, model: str) -> None:
    """Refuse a model that would silently ignore the links' `correlation`."""
    if model != "paper" and (marked := correlated_links(network)):
        raise InputError(
            f"'correlation' is set on {listing(marked)}, and has no meaning under the model "
            f"{model!r}. Use the model 'paper' (--model paper), or remove it."
        )
