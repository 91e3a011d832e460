"""The paper's correlated links (section VIII), which only `model="paper"` knows."""

from ninepath.errors import InputError, listing
from ninepath.network.kept import derived
from ninepath.network.model import Network


class Correlations:
    """The links of each class, by number. Get it with `derived`."""

    def __init__(self, network: Network) -> None:
        marks = [link.correlation for link in network.links]
        self.increasing = frozenset(n for n, mark in enumerate(marks) if mark == "increasing")
        self.decreasing = frozenset(n for n, mark in enumerate(marks) if mark == "decreasing")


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


def check_independent(network: Network, what: str) -> None:
    """For what has no model but the independent one."""
    if marked := correlated_links(network):
        raise InputError(
            f"'correlation' is set on {listing(marked)}, and has no meaning for {what}, which "
            "takes risks as independent. Remove it, and put links that fail together in a group."
        )
