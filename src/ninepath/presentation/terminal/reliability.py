"""The ceiling on any routing, laid out for a person."""

from collections.abc import Iterator

from ninepath import numbers
from ninepath.outages.ceiling.reliability import Reliability
from ninepath.presentation import words
from ninepath.presentation.terminal import layout
from ninepath.routing.request import Options


def lines(found: Reliability) -> Iterator[str]:
    scope = f"Any path from {found.source} to {found.target}" if found.source else "Whole network"
    low, high = found.unavailability_bound, found.unavailability
    if low == 1:
        yield layout.verdict(" ".join([f"{scope}: 0%.", *found.notes]), False)
        return
    # Three digits are shown, so closer bounds read as one figure.
    is_one_figure = high <= low * 1.001
    yield layout.line(f"{scope}:", "strong")
    yield f"  {'' if is_one_figure else 'at least '}{words.figure(high)}"
    if not is_one_figure:
        yield f"  at most  {numbers.bound_percent(low)}"
    if found.source:
        meaning = "No routing, restoration included, does better than all the paths together."
    else:
        meaning = "That is how much of the time all the nodes that have links are joined."
    yield " ".join([meaning, *found.notes])


def hint(ceiling: Reliability, options: Options) -> list[str]:
    """For a target that cannot be met. Nothing, if the bounds lie on both sides of it."""
    low, high = ceiling.unavailability_bound, ceiling.unavailability
    assert options.goal is not None
    if not numbers.meets(low, options.goal):
        return [
            "No routing can meet it: all the paths together give at most "
            f"{_ceiling(low, options.goal)}."
        ]
    if not numbers.meets(high, options.goal):
        return []
    is_bound = options.is_limited or options.disjoint != "partial"
    is_bound = is_bound or any(link.wavelengths for link in options.network.links)
    remedy = "More paths or fewer constraints" if is_bound else "More paths"
    return [
        f"{remedy} could help: all the paths together give at least "
        f"{numbers.percent(high, options.goal)}."
    ]


def _ceiling(low: float, goal: float) -> str:
    """Rounded up, unless that would reach the target."""
    shown = numbers.bound_percent(low)
    return shown if low > 1.011 * goal else numbers.target_percent(low)
