"""The verdict on a routing, which for a blocked demand depends on what blocks it."""

from typing import Literal

from ninepath.presentation import words
from ninepath.routing.result import Evaluation

Obstacle = Literal["sold", "capacity", "diversity", "both"]


def obstacle(result: Evaluation) -> Obstacle | None:
    """None unless it is blocked."""
    if getattr(result, "status", None) != "blocked":
        return None
    if words.is_sold(result):
        return "sold"
    if not getattr(result, "full_links", ()):
        return "diversity"
    return "both" if getattr(result, "kept_from", ()) else "capacity"


def verdict(result: Evaluation, goal: float | None) -> str:
    cause = obstacle(result)
    if cause in ("diversity", "both"):
        room = "capacity, and by " * (cause == "both")
        shown = " Shown: the best found beside it." * bool(result.paths)
        return f"Blocked by {room}a service that it must be diverse from.{shown}"
    return words.verdict(result, goal)
