"""Writing tables, a row at a time, so that text stays text and reads back unchanged.

A value is text, a number, a truth value, None for an empty cell, or a list or tuple of names.
Both writers take a binary file, as `atomic.atomic_write` gives.
"""

import codecs
import csv
import math
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, BinaryIO, NamedTuple

from ninepath.errors import InputError
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import FORMULA_START

_MOST_ROWS, _MOST_LETTERS = 1_048_576, 32_767


class Grid(NamedTuple):
    header: Sequence[str]
    rows: Iterable[Sequence[object]]


def write_csv(file: BinaryIO, grid: Grid, *, byte_order_mark: bool = False) -> None:
    """UTF-8. Text that a spreadsheet would run gets an apostrophe, which the reader takes off.

    Excel needs the `byte_order_mark` to show accents; most programs are better without.
    """
    text = codecs.getwriter("utf-8-sig" if byte_order_mark else "utf-8")(file)
    writer = csv.writer(text)
    for row in chain([grid.header], grid.rows):
        writer.writerow([_guarded(_flat(value)) for value in row])


def write_xlsx(file: BinaryIO, sheets: Mapping[str, Grid]) -> None:
    """A sheet for each title, filled in order: a later sheet's rows may sum up an earlier one's."""
    import io

    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError, FileSizeError

    # Packed in memory, so that a full disk leaves no archive half open.
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as folder:
        book = xlsxwriter.Workbook(packed, {"constant_memory": True, "tmpdir": folder})
        try:
            _fill(book, sheets)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        except FileSizeError:
            raise InputError("This is too much for a workbook. Write CSV or JSON.") from None
        finally:
            for sheet in book.worksheets():
                with suppress(OSError):
                    sheet.row_data_fh.close()
    file.write(packed.getbuffer())


def _fill(book: Any, sheets: Mapping[str, Grid]) -> None:
    bold = book.add_format({"bold": True})
    as_text = book.add_format({"num_format": "@"})
    for title, grid in sheets.items():
        sheet = book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        for column, header in enumerate(grid.header):
            sheet.set_column(column, column, max(14, len(header) + 2))
            sheet.write_string(0, column, header, bold)
        for number, row in enumerate(grid.rows, 1):
            if number >= _MOST_ROWS:
                raise InputError(f"A sheet holds {_MOST_ROWS:,} rows. Write CSV or JSON.")
            for column, value in enumerate(row):
                _write_cell(sheet, (number, column), _flat(value), as_text)


def _flat(value: object) -> object:
    return cells.joined(value) if isinstance(value, list | tuple) else value


def _guarded(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and FORMULA_START.match(value) else value


class _AllDigits(float):
    """XlsxWriter formats a number to 16 digits, and a float can need 17."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()


def _write_cell(sheet: Any, at: tuple[int, int], value: object, as_text: Any) -> None:
    if value is None or value == "":
        return
    if isinstance(value, bool):
        sheet.write_boolean(*at, value)
    elif isinstance(value, int | float) and math.isfinite(value):
        sheet.write_number(*at, _AllDigits(value))
    elif len(text := str(value)) > _MOST_LETTERS:
        raise InputError(
            f"{text[:30]!r}... is longer than the {_MOST_LETTERS:,} characters that a cell "
            "holds. Write JSON."
        )
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take it for its own markup, and copy it in unescaped.
        sheet.write_rich_string(*at, text[0], text[1], text[2:], as_text)
    else:
        sheet.write_string(*at, text, as_text)
