"""What `upgrade` returns."""

from typing import Any, Literal

from msgspec import Struct, structs

from ninepath.display import AnswerWithRows
from ninepath.network.kept import attach
from ninepath.network.model import Network
from ninepath.planning.results import BadDemand, Fix
from ninepath.routing.result import Result

Obstacle = Literal["budget", "projects", "time"]


class ChosenProject(Struct, frozen=True):
    id: str
    price: float
    value: float
    """What would be lost if it alone were dropped. Projects that help together each count it."""


class UpgradedDemand(Result, frozen=True, kw_only=True):
    """A demand's result with the chosen projects built, and what they mean for it."""

    id: str | None
    row: int
    required_availability: float | None
    required_unavailability: float | None
    value: float
    accepted: bool
    accepted_before: bool
    depends_on: tuple[str, ...]
    """The chosen projects without any one of which it is lost."""
    obstacle: Obstacle | None
    """For a refusal: more projects would meet it, or all would not, or a search timed out."""
    would_need: tuple[str, ...]
    """Further projects that would meet it. Others may do so for less."""
    risks_in_the_way: tuple[Fix, ...]
    """Where all the projects would not do: what would still cost it the most downtime."""
    error: None = None


class Upgrade(AnswerWithRows, frozen=True, dict=True):
    """The projects to build, and the case for them."""

    chosen: tuple[str, ...]
    price: float
    value_before: float
    value: float
    value_bound: float
    """No choice within the budget is worth more."""
    timed_out: bool
    """Time ran out on something, so another run may answer differently."""
    projects: tuple[ChosenProject, ...]
    demands: tuple[UpgradedDemand | BadDemand, ...]
    invalid: int
    warnings: tuple[str, ...]

    @property
    def network(self) -> Network:
        """With the chosen projects built."""
        network: Network = self.__dict__["_network"]
        return network

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (structs.astuple(self), self.network)

    def _gist(self) -> str:
        return (
            f"{len(self.chosen):,} chosen for {self.price:,.12g}, "
            f"value from {self.value_before:,.12g} to {self.value:,.12g}"
        )


def _restored(fields: tuple[Any, ...], network: Network) -> Upgrade:
    return attach(Upgrade(*fields), network)
