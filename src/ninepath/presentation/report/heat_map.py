"""The grid of the best availability between pairs."""

from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted
from ninepath.planning.overview import Analysis
from ninepath.presentation.drawing.colours import whole_nines
from ninepath.presentation.report.selections import Choices
from ninepath.routing.result import Result

FEWEST_NINES, MOST_NINES = 1, 8


class Square(NamedTuple):
    text: str
    shade: str
    """A class of the style sheet."""
    figure: str
    choice: int


class HeatMap(NamedTuple):
    lead: str
    nodes: list[str]
    grid: list[list[Square | None]]
    legend: list[tuple[str, str]]
    """Shades, and what they stand for."""


def heat_map(analysis: Analysis, choices: Choices) -> HeatMap:
    pairs = analysis.pairs
    squares = {ends: _square(result, choices) for ends, result in pairs.results.items()}
    grid = [
        [squares.get((one, other)) or squares.get((other, one)) for other in pairs.nodes]
        for one in pairs.nodes
    ]
    shades = sorted({square.shade for square in squares.values()})
    return HeatMap(_lead(analysis), pairs.nodes, grid, [(s, _meaning(s)) for s in shades])


def _square(result: Result, choices: Choices) -> Square:
    down, choice = result.unavailability, choices.routing(None, result, None)
    if not result.paths:
        if result.timed_out:
            return Square("?", "unknown", "no path was found in time", choice)
        return Square("×", "apart", "no path", choice)
    text = numbers.nines(down).split()[0] if down else "∞"
    shade = f"nines-{max(FEWEST_NINES, whole_nines(down, MOST_NINES))}"
    if result.timed_out:
        return Square(f"{text}*", shade, f"at least {numbers.percent(down)}, not proved", choice)
    return Square(text, shade, numbers.percent(down), choice)


def _meaning(shade: str) -> str:
    if not shade.startswith("nines-"):
        return "no path" if shade == "apart" else "none found in time"
    count = int(shade.removeprefix("nines-"))
    if count == FEWEST_NINES:
        return "under 2 nines"
    more = " or more" * (count == MOST_NINES)
    return f"{count} nines{more} ({numbers.target_percent(10.0**-count)})"


def _lead(analysis: Analysis) -> str:
    pairs, paths = analysis.pairs, analysis.terms.max_paths
    sentences = [
        f"The most that can be had with at most {counted(paths, 'path')}, whatever the capacity, "
        "in nines and rounded down: 5.0 is 99.999%.",
        f"This is a subset, of {pairs.subset}." if pairs.subset else "",
        "It reads from the row to the column." * analysis.network.directed,
        "Where a figure has a *, time ran out, and more may be possible."
        * any(result.timed_out for result in pairs.results.values()),
    ]
    return " ".join(filter(None, sentences))
