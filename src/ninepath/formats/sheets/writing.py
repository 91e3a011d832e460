"""Writing tables, a row at a time, so that text stays text and reads back unchanged.

A value is text, a number, a truth value, None for an empty cell, or a list or tuple of names.
Both writers take a binary file, as `atomic.atomic_write` gives.
"""

import codecs
import csv
import math
import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime
from decimal import ROUND_HALF_DOWN, Decimal
from functools import cache
from itertools import chain
from typing import Any, BinaryIO, NamedTuple

from ninepath.errors import InputError
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import FORMULA_START

_MOST_ROWS, _MOST_LETTERS = 1_048_576, 32_767
_WIDEST, _FILTER_BUTTON, _DIGITS_SHOWN = 60, 2, 11
_AVAILABILITY = re.compile(r"(?:\w+_)?availability")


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
        writer.writerow([_guarded(flat(value)) for value in row])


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
    bold = book.add_format({"bold": True, "bottom": 1})
    styled = cache(lambda shape: book.add_format({"num_format": shape}))
    for title, grid in sheets.items():
        sheet = book.add_worksheet(title)
        widths = [len(header) + _FILTER_BUTTON for header in grid.header]
        has_nines = [bool(_AVAILABILITY.fullmatch(header)) for header in grid.header]
        for column, header in enumerate(grid.header):
            _write_cell(sheet, (0, column), header, bold)
        number = 0
        for number, row in enumerate(grid.rows, 1):
            if number >= _MOST_ROWS:
                raise InputError(f"A sheet holds {_MOST_ROWS:,} rows. Write CSV or JSON.")
            for column, value in enumerate(map(flat, row)):
                if value is not None and value != "":
                    shape, width = _shape(value, has_nines[column])
                    widths[column] = max(widths[column], width)
                    _write_cell(sheet, (number, column), value, styled(shape))
        sheet.freeze_panes(1, 0)
        if widths:
            sheet.autofilter(0, 0, number, len(widths) - 1)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width + 2, _WIDEST))


def _shape(value: object, is_availability: bool) -> tuple[str, int]:
    """A cell's number format, and about how many characters it then shows."""
    if _is_date(value):
        shape = "yyyy-mm-dd hh:mm:ss" if isinstance(value, datetime) else "yyyy-mm-dd"
        return shape, len(shape)
    if not isinstance(value, int | float):
        return "@", len(str(value))
    if is_availability and isinstance(value, float) and 0 <= value <= 1:
        decimals = _percent_decimals(value)
        return f"0.{'0' * decimals}%" if decimals else "0%", decimals + 5
    return "General", min(len(str(value)), _DIGITS_SHOWN)


def _percent_decimals(availability: float) -> int:
    """Three digits of the unavailability. A spreadsheet rounds to the nearest, so there are more
    where 99.989996% would show as 99.9900%, which is a promise that it misses."""
    percent = Decimal(f"{availability:.15g}").scaleb(2)
    places = max(0, -int(percent.normalize().as_tuple().exponent))
    down = 100 - percent
    for decimals in range(max(0, 2 - down.adjusted()), places):
        shown = down.scaleb(decimals).quantize(Decimal(1), ROUND_HALF_DOWN)
        if shown % 10 or shown >= down.scaleb(decimals):
            return decimals
    return places


def _is_date(value: object) -> bool:
    """One that a cell can hold."""
    return isinstance(value, date) and value.year > 1900 and not getattr(value, "tzinfo", None)


def flat(value: object) -> object:
    return cells.joined(list(map(str, value))) if isinstance(value, list | tuple) else value


def _guarded(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and FORMULA_START.match(value) else value


class _AllDigits(float):
    """XlsxWriter formats a number to 16 digits, and a float can need 17."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()


def _write_cell(sheet: Any, at: tuple[int, int], value: object, style: Any) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(*at, value)
    elif _is_date(value):
        sheet.write_datetime(*at, value, style)
    elif isinstance(value, int | float) and math.isfinite(value):
        sheet.write_number(*at, _AllDigits(value), style)
    elif len(text := str(value)) > _MOST_LETTERS:
        raise InputError(
            f"{text[:30]!r}... is longer than the {_MOST_LETTERS:,} characters that a cell "
            "holds. Write JSON."
        )
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take it for its own markup, and copy it in unescaped.
        sheet.write_rich_string(*at, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(*at, text, style)
