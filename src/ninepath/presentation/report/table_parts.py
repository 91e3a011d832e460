"""The parts of a table on the page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ninepath import numbers
from ninepath.presentation import words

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
    bar: tuple[float, str] | None = None
    """Drawn under the text: how much of it is filled, and in what colour."""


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


NONE = Cell("–", order=-2)


def figures(*titles: str) -> list[Column]:
    return [Column(title, is_figure=True) for title in titles]


def trimmed(table: Table, *optional: str) -> Table:
    """Without those of the optional columns that no row fills."""
    kept = [
        at
        for at, column in enumerate(table.columns)
        if column.title not in optional
        or any(row.cells[at] != NONE for row in table.rows if at < len(row.cells))
    ]
    rows = [
        row._replace(cells=[row.cells[at] for at in kept if at < len(row.cells)])
        for row in table.rows
    ]
    return table._replace(columns=[table.columns[at] for at in kept], rows=rows)


def amount(number: float | None, under: str = "") -> Cell:
    return NONE if number is None else Cell(words.amount(round(number, 9)), under, number)


def target(goal: float | None) -> Cell:
    return NONE if goal is None else Cell(numbers.target_percent(goal), order=-goal)


def availability(unavailability: float, goal: float | None = None) -> Cell:
    under = f"{numbers.minutes(unavailability)} min a year" if unavailability else "never down"
    return Cell(numbers.percent(unavailability, goal), under, -unavailability)


def count(number: int) -> Cell:
    return Cell(f"{number:,}", order=number)
