"""Run as a script: a workbook's bytes in, its cells out, pickled.

Calamine trusts the sizes that a file states, and on a damaged one can panic or abort. In a process
of its own, that ends only this process. It imports nothing of ninepath, to start quickly.
"""

import io
import pickle
import sys
from contextlib import suppress


def _sheets(content: bytes, most_cells: int) -> list[tuple[object, ...]]:
    """For each sheet: its title, whether it is hidden, its size, cells and merged ranges."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    found: list[tuple[object, ...]] = []
    for position, about in enumerate(book.sheets_metadata):
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_index(position)
            rows, columns = (last + 1 for last in sheet.end or (0, 0))
            most_cells -= rows * columns
            grid = sheet.to_python(skip_empty_area=False) if most_cells >= 0 else []
            grid = [row if row.count("") < len(row) else [] for row in grid]
            is_hidden = about.visible != SheetVisibleEnum.Visible
            found.append((about.name, is_hidden, (rows, columns), grid, sheet.merged_cell_ranges))
    return found


def _main(most_cells: int, most_memory: int) -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    answer: object
    try:
        answer = _sheets(sys.stdin.buffer.read(), most_cells)
    except Exception as error:
        answer = str(error) or type(error).__name__
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))
