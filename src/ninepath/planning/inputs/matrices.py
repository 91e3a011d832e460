"""A traffic matrix: sites across and down, and a demand for each cell that holds a bandwidth."""

import re
from collections.abc import Container, Iterable, Sequence
from functools import partial
from itertools import chain, islice
from typing import Any

from ninepath.formats.files import limits
from ninepath.formats.sheets import cells, gaps
from ninepath.formats.sheets.delimited import Rows, Sheet
from ninepath.formats.tables.headers import folded

_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|all)", re.IGNORECASE)
_NOTHING = re.compile(r"[-–—xX]?|n/a|0+(?:[.,]0*)?")
_ROWS_SAMPLED = 10


def as_table(sheet: Sheet, nodes: Container[str]) -> Sheet | None:
    """The matrix as a table with a row for each demand, or None if the sheet holds none."""
    rows = list(islice(sheet.rows(), limits.MOST_TITLE_ROWS + _ROWS_SAMPLED))
    for at, (_, row) in enumerate(rows[: limits.MOST_TITLE_ROWS]):
        across = list(map(cells.text, row))
        if not any(name in nodes for name in across):
            # Only titles stand above a matrix, where a table of demands has its header.
            if len(across) - across.count("") > 2:
                return None
            continue
        below = [row for _, row in rows[at + 1 : at + 1 + _ROWS_SAMPLED]]
        named = (at for row in below for at, cell in enumerate(row) if cells.text(cell) in nodes)
        first = next(named, len(across)) + 1
        is_corner = not any(name in nodes for name in across[:first])
        if not (is_corner and _is_matrix(across[first:], below, first - 1, nodes)):
            return None
        words = [cells.text(cell) for _, row in rows[:at] for cell in row] + across[:first]
        header = ["source", "target", f"bandwidth {_unit_in(words)}".strip()]
        return sheet._replace(rows=partial(_demands, sheet, rows[at][0], across, first, header))
    return None


def _is_matrix(
    across: Sequence[str], below: Sequence[Sequence[cells.Cell]], side: int, nodes: Container[str]
) -> bool:
    down = [cells.text(row[side]) for row in below if len(row) > side]
    filled = [cell for row in below for cell in row[side + 1 :] if cell != ""]
    amounts = [cell for cell in filled if cells.text(cell)[:1].isdigit()]
    has_sites = _mostly(filter(None, across), nodes) and _mostly(down, nodes)
    return has_sites and len(list(filter(None, across))) > 1 and bool(amounts)


def _mostly(names: Iterable[str], nodes: Container[str]) -> bool:
    known = [name in nodes for name in names if not _TOTAL.fullmatch(name)]
    return sum(known) * 2 >= len(known) > 0


def _unit_in(titles: Sequence[str]) -> str:
    """From the corner or a title, as in "Traffic (Mbit/s)"."""
    words = (folded(word) for title in titles for word in re.findall(r"[\w/]+", title))
    return next((word for word in words if len(word) > 2 and word in cells.GIGABITS), "")


def _demands(sheet: Sheet, top: int, across: list[str], first: int, header: list[str]) -> Rows:
    yield top, header
    for number, row in sheet.rows():
        source = cells.text(row[first - 1]) if number > top and len(row) >= first else "total"
        for target, cell in zip(across[first:], row[first:], strict=False):
            is_aside = source == target or _TOTAL.fullmatch(source) or _TOTAL.fullmatch(target)
            if not (is_aside or _NOTHING.fullmatch(cells.text(cell)) or gaps.is_missing(cell)):
                yield number, [source, target, cell]


def is_symmetric(table: Sheet) -> bool:
    found = {tuple(map(cells.text, row)) for _, row in islice(table.rows(), 1, None)}
    return bool(found) and all(
        (target, source, amount) in found for source, target, amount in found
    )


def of_frame(frame: Any) -> Sheet | None:
    """A data frame whose index names its rows, as the grid that it would be saved as."""
    if not all(hasattr(frame, name) for name in ("index", "columns", "itertuples")):
        return None
    return Sheet(
        "The matrix", lambda: enumerate(chain([["", *frame.columns]], frame.itertuples()), 0)
    )
