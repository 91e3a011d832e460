"""The sheets of an xlsx, xls or ods workbook."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ninepath.errors import InputError
from ninepath.formats import limits, workbook_checks
from ninepath.formats.cells import Cell, Fault
from ninepath.formats.sheets import Rows, Sheet, or_fault
from ninepath.formats.source import Source
from ninepath.network.fields import trimmed


def workbook_sheets(source: Source) -> list[Sheet]:
    with source.open() as file:
        content = file.read()
    with _damage_reported(source.name):
        survey = workbook_checks.survey(content, source.name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            place = f"{source.name}, sheet {about.name!r}"
            grid = cache(partial(_grid, book, about.name, survey.get(about.name), place))
            is_hidden = about.visible != SheetVisibleEnum.Visible
            sheets.append(Sheet(place, partial(_rows, grid), about.name, is_hidden=is_hidden))
    return sheets


@contextmanager
def _damage_reported(place: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    # Damage shows as any error of zipfile, zlib or calamine, whose panics are no Exceptions.
    except BaseException as error:
        raise InputError(
            f"{place}: not a workbook that can be read ({error!s:.100}). "
            "Save it again as .xlsx, with no password."
        ) from None


def _grid(
    book: CalamineWorkbook, title: str, survey: workbook_checks.Survey | None, place: str
) -> list[list[Cell]]:
    if survey:
        workbook_checks.check_extent(survey.rows, survey.columns, place)
    with _damage_reported(place):
        sheet = book.get_sheet_by_name(title)
        last_row, last_column = sheet.end or (0, 0)
        workbook_checks.check_extent(last_row + 1, last_column + 1, place)
        # Only in a surveyed sheet can an error be told from text that looks like one.
        clean = trimmed if survey else lambda text: or_fault(trimmed(text))
        grid: list[list[Cell]] = [
            [clean(cell) if isinstance(cell, str) else cell for cell in row]
            for row in sheet.to_python(skip_empty_area=False)
        ]
        merged = sheet.merged_cell_ranges or []
    for (row, column), cause in survey.faults.items() if survey else ():
        grid += ([] for _ in range(row + 1 - len(grid)))
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = Fault(cause)
    # A cell merged down a column holds for each of its rows.
    budget = limits.MOST_CELLS
    for (top, column), (bottom, _) in merged:
        below = grid[top + 1 : bottom + 1] if budget > 0 else []
        budget -= len(below)
        for cells in below:
            if column < min(len(cells), len(grid[top])) and any(cell != "" for cell in cells):
                cells[column] = grid[top][column]
    return grid


def _rows(grid: Callable[[], list[list[Cell]]]) -> Rows:
    return ((number, row) for number, row in enumerate(grid(), 1) if row.count("") < len(row))
