"""The sheets of an xlsx, xls or ods workbook."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.sheets import workbook_process, workbook_survey
from ninepath.formats.sheets.cells import Cell, Fault
from ninepath.formats.sheets.delimited import Sheet
from ninepath.formats.sheets.workbook_gaps import Axis
from ninepath.formats.sheets.workbook_survey import Survey
from ninepath.network.fields import trimmed

_SMALL_AREA = 200_000


def workbook_sheets(source: Source) -> list[Sheet]:
    with source.open() as file:
        content = file.read()
    try:
        content, surveys, axes = _surveyed(content, source.name)
    except InputError:
        raise
    # Damage shows as any of a dozen errors of zipfile, zlib and struct.
    except Exception as error:
        raise _damaged(source.name, str(error)) from None
    found = _cells(content, source.name)
    _check_sizes({title: size for title, _, size, _, _ in found}, source.name)
    sheets = []
    for title, is_hidden, _, cells, merged in found:
        survey = surveys.get(title) or Survey()
        survey.merged += merged or ()
        _mend(cells, survey)
        number = axes.get(title, Axis(())).original
        copies = _fill_merged(cells, survey)
        sheet = Sheet(
            f"{source.name}, sheet {title!r}",
            _rows(cells, number).__iter__,
            title,
            is_hidden=is_hidden,
            continued={(number(row), column) for row, column in copies},
            widened={
                (number(top + 1), left) for (top, left), (_, right) in survey.merged if right > left
            },
            labels={
                (number(row + 1), column): label
                for rows, columns, label in survey.labels
                for row in rows
                for column in columns
            },
        )
        sheets.append(sheet)
    return sheets


def _surveyed(content: bytes, place: str) -> tuple[bytes, dict[str, Survey], dict[str, Axis]]:
    surveys = workbook_survey.surveys(content, place)
    _check_sizes({title: survey.size for title, survey in surveys.items()}, place)
    area = sum(survey.size[0] * survey.size[1] for survey in surveys.values())
    # Even packed, a filled cell takes more than a byte.
    if area < max(_SMALL_AREA, len(content)) or not content.startswith(b"PK"):
        return content, surveys, {}
    content, axes = workbook_survey.without_gaps(content, place, list(surveys))
    return content, workbook_survey.surveys(content, place), axes


def _damaged(place: str, cause: str) -> InputError:
    return InputError(
        f"{place}: not a workbook that can be read ({cause:.100}). "
        "Save it again as .xlsx, with no password."
    )


def _check_sizes(sizes: dict[str, tuple[int, int]], place: str) -> None:
    areas = {title: rows * columns for title, (rows, columns) in sizes.items()}
    if sum(areas.values()) > limits.MOST_CELLS:
        title = max(areas, key=lambda title: areas[title])
        raise InputError(
            f"{place}, sheet {title!r}: its cells span {sizes[title][0]:,} rows and "
            f"{sizes[title][1]:,} columns, which takes the workbook past the limit of "
            f"{limits.MOST_CELLS:,} cells. Delete the stray cells far from the table."
        )


def _cells(content: bytes, place: str) -> list[Any]:
    bounds = str(limits.MOST_CELLS), str(limits.MOST_WORKBOOK_MEMORY)
    path = os.pathsep.join(filter(os.path.isabs, map(str, sys.path)))
    try:
        child = subprocess.run(
            [sys.executable, "-S", "-P", workbook_process.__file__, *bounds],
            input=content,
            capture_output=True,
            env={**os.environ, "PYTHONPATH": path, "RUST_BACKTRACE": "0"},
            check=False,
        )
    except OSError as error:
        raise InputError(f"{place}: its reader did not start ({error}). Save it as CSV.") from None
    if child.returncode:
        most = limits.MOST_WORKBOOK_MEMORY // 2**30
        raise _damaged(place, f"it is damaged, or needs more than the limit of {most} GiB")
    # The pickle is our own script's, of plain values; no byte of the file is unpickled.
    answer: str | list[Any] = pickle.loads(child.stdout)
    if isinstance(answer, str):
        raise _damaged(place, answer)
    return answer


def _mend(grid: list[list[Cell]], survey: Survey) -> None:
    """Trim the cells, and mark the errors."""
    for cells in grid:
        cells[:] = [trimmed(cell) if type(cell) is str else cell for cell in cells]
    for (row, column), cause in survey.faults.items():
        grid += ([] for _ in range(row + 1 - len(grid)))
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = Fault(cause)


def _fill_merged(grid: list[list[Cell]], survey: Survey) -> set[tuple[int, int]]:
    """Copy a cell that is merged down a column into each row. Returns where the copies are."""
    copies = set()
    filled = [cells.count("") < len(cells) for cells in grid]
    budget = limits.MOST_CELLS
    for (top, column), (bottom, _) in survey.merged:
        below = range(top + 1, min(bottom + 1, len(grid), top + budget))
        budget -= len(below)
        for row in below:
            if filled[row] and column < min(len(grid[row]), len(grid[top])):
                grid[row][column] = grid[top][column]
                copies.add((row + 1, column))
    return copies


def _rows(grid: list[list[Cell]], number: Callable[[int], int]) -> list[tuple[int, list[Cell]]]:
    return [(number(at), row) for at, row in enumerate(grid, 1) if row.count("") < len(row)]
