"""The parts of a table on the page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ninepath import numbers

Tone = Literal["", "good", "bad", "open"]
"""Of a verdict; "open" is for what is not settled."""


class Column(NamedTuple):
    title: str
    is_figure: bool = False


class Cell(NamedTuple):
    text: str
    under: str = ""
    """A second, smaller line."""
    order: float | None = None
    """To sort by, in place of the text."""
    tone: Tone = ""


class Row(NamedTuple):
    cells: Sequence[Cell]
    choice: int | None
    error: str = ""
    """Of a bad row. It fills the columns that have no cell."""


class Table(NamedTuple):
    id: str
    title: str
    lead: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    first_rows: int = 10
    """How many show until more are asked for."""
    is_ranked: bool = False
    """The first column is the rank, and the second the name."""


def availability(unavailability: float, goal: float | None = None) -> Cell:
    under = f"{numbers.minutes(unavailability)} min a year" if unavailability else "never down"
    return Cell(numbers.percent(unavailability, goal), under, -unavailability)


def count(number: int) -> Cell:
    return Cell(f"{number:,}", order=number)
