"""The quantities that add up along a path: cost, length, latency and hops."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, get_args

from ninepath.errors import InputError, listing
from ninepath.network.kept import derived
from ninepath.network.model import Network, as_read, figures_of
from ninepath.network.paths import PathBook

Measure = Literal["cost", "length", "latency", "hops"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
_FIELDS = {"cost": "cost", "latency": "latency_ms"}
_REMEDIES = {
    "cost": "Give each a cost; one that is free has a cost of 0.",
    "length": "Give each a length_km, or give the nodes coordinates.",
    "latency": "Give each a latency_ms or a length_km, or give the nodes coordinates.",
}


class Measures:
    """Get it with `derived(network, Measures)`."""

    def __init__(self, network: Network) -> None:
        book = derived(network, PathBook)
        self.amounts: dict[Measure, list[float]] = {
            "cost": book.costs,
            "length": book.lengths,
            "latency": book.latencies,
            "hops": [1.0] * len(network.links),
        }
        """For each link; NaN where it is unknown."""
        self._lacking = {
            measure: [link for link, one in zip(network.links, row, strict=True) if math.isnan(one)]
            for measure, row in self.amounts.items()
        }
        self._located = figures_of(network).located
        self._unread = as_read(network).unread

    def has(self, measure: Measure) -> bool:
        return not self._lacking[measure] and _FIELDS.get(measure) not in self._unread

    def require(self, measure: Measure, purpose: str) -> None:
        if self.has(measure):
            return
        need = f"{purpose} needs every link's {measure}"
        if (field := _FIELDS.get(measure, "")) in self._unread:
            raise InputError(f"{need}, and that column was not read. {self._unread[field]}")
        lacking = listing(map(self._located, self._lacking[measure]))
        raise InputError(f"{need}, and there is none for {lacking}. {_REMEDIES[measure]}")

    def total(self, measure: Measure, paths: Iterable[Iterable[int]]) -> float:
        return total_of(paths, self.amounts[measure])

    def first_complete(self) -> Measure:
        """What to minimise where the user has not said."""
        return "cost" if self.has("cost") else "length" if self.has("length") else "hops"

    def why_not_cost(self, chosen: Measure) -> tuple[str, ...]:
        """A sentence, if the network has costs but they could not be used."""
        lacking = self._lacking["cost"]
        if "cost" in self._unread:
            return (f"This goes by {chosen}, as the costs were not read. {self._unread['cost']}",)
        if 0 < len(lacking) < len(self.amounts["cost"]):
            names = listing(link.id for link in lacking)
            return (f"This goes by {chosen}, as there is no cost for {names}.",)
        return ()


def total_of(paths: Iterable[Iterable[int]], amounts: Sequence[float]) -> float:
    """Each link counts once."""
    return math.fsum([amounts[link] for link in set().union(*paths)])
