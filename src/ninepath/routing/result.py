"""What `route`, `backup` and `evaluate` return."""

from typing import Literal

from msgspec import Struct

from ninepath import display
from ninepath.errors import counted
from ninepath.network.items import Kind
from ninepath.network.paths import Path
from ninepath.numbers import percent

Status = Literal["met", "infeasible", "optimal", "unproved", "blocked"]


class SharedRisk(Struct, frozen=True):
    """Something that takes down every path at once."""

    kind: Kind
    id: str
    unavailability: float


class Evaluation(display.Answer, frozen=True, dict=True):
    """How available a set of paths is: up when at least one of them is.

    Compute with `unavailability`; next to 1, `availability` has few digits left.
    """

    source: str
    target: str
    availability: float
    unavailability: float
    downtime_minutes: float
    """A year."""
    paths: tuple[Path, ...]
    shared_risks: tuple[SharedRisk, ...]
    """The worst first."""
    notes: tuple[str, ...]
    """Sentences for a person, such as why there is only one path."""

    def _repr_html_(self) -> str | None:
        return display.html(self)

    def _gist(self) -> str:
        status, goal = getattr(self, "status", None), getattr(self, "required_unavailability", None)
        figure = f"{percent(self.unavailability, goal)} on " if self.paths else ""
        found = f"{display.ends(self.source, self.target)}, {figure}"
        return f"{status}, " * bool(status) + found + counted(len(self.paths), "path")


class Result(Evaluation, frozen=True):
    """The paths found for a request, and what was proved about them."""

    status: Status
    unavailability_bound: float
    """No allowed set of at most `max_paths` paths does better."""
    timed_out: bool
    """The time limit cut a search short, so another run may answer differently."""
    total: float | None = None
    """What `minimize` names, over the links that any of the paths uses, each once."""
    total_bound: float | None = None
    """No allowed set that meets the target has a lower total. None if there is no such set."""
