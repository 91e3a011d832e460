"""A grid of cells, from delimited text or a workbook, before any of it has a meaning."""

import csv
import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.sheets.cells import Cell, Fault
from ninepath.network.fields import trimmed

Rows = Iterator[tuple[int, Sequence[Cell]]]
"""The rows that hold anything, each with its number. An empty cell is ""."""

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
_SEPARATORS = ",;\t|"
_SPACED = [
    re.compile(r'"[^"]*"|\S++(?: \S++)*+'),
    re.compile(r'"[^"]*"|\{[^{}]*\}|\[[^\[\]]*\]|\S++(?: \([^\s()]{1,12}\))?'),
]
_FIRST_HEADERS = {"id", "from", "source", "src", "u", "node1", "fromnodeid"}
_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#NV"}


class Sheet(NamedTuple):
    place: str
    rows: Callable[[], Rows]
    title: str = ""
    separator: str = ""
    """Of delimited text; a workbook's sheet has none."""
    is_hidden: bool = False
    continued: Container[tuple[int, int]] = ()
    """The row number and position of each cell that is merged with the one above."""
    widened: Container[tuple[int, int]] = ()
    """Those of each cell that is merged with the one to its right."""
    first_row: int = 0
    """If it is one of several tables, one under the other: the number of the row it starts in."""
    labels: Mapping[tuple[int, int], str] = {}
    """By row number and position, the text that a cell's format adds to it, such as "€"."""

    @property
    def label(self) -> str:
        return repr(self.title) if self.title else f"the one at row {self.first_row}"


def _or_fault(text: str) -> str:
    """A formula's error, saved as text, is neither a name nor an empty cell."""
    if text in _ERRORS:
        return Fault(f"the cell holds the spreadsheet error {text}. Mend its formula.")
    return text


def text_sheets(source: Source) -> list[Sheet]:
    """The text as split by each likely separator. The header will tell which is right."""
    stated = re.match(r'"?sep=(.)"?[,;\t ]*(?:\n|\Z)', source.opening, re.IGNORECASE)
    separators = [mark for mark in _SEPARATORS if mark in source.opening] or [","]
    if stated and stated[1] != '"':
        separators = [stated[1]]
    return [
        Sheet(source.name, partial(_text_rows, source, mark), separator=mark) for mark in separators
    ]


def spaced_sheets(source: Source) -> list[Sheet]:
    """The text as split at wide gaps, so that a name may hold a space, and then at every gap."""
    return [
        Sheet(source.name, partial(_spaced_rows, source, cell), separator=" ") for cell in _SPACED
    ]


def _spaced_rows(source: Source, cell: re.Pattern[str]) -> Rows:
    """A comment is one cell, but the last one above the rows may be their header."""
    comment: tuple[int, list[str]] | None = None
    has_begun = False
    for number, line in enumerate(map(trimmed, source.lines()), 1):
        is_comment = line.startswith(("#", "%"))
        parts = cell.findall(line.lstrip("#%") if is_comment else line)
        # NetworkX ends each line of an edge list with the edge's attributes.
        found = [_or_fault(part.strip('"')) for part in parts if part != "{}"]
        if is_comment and has_begun:
            yield number, [f"# {line[1:].strip()}"]
        elif is_comment:
            comment = number, found
        elif any(found):
            if (
                comment
                and len(comment[1]) == len(found)
                and comment[1][0].lower() in _FIRST_HEADERS
            ):
                yield comment
            comment, has_begun = None, True
            yield number, found


def _text_rows(source: Source, separator: str) -> Rows:
    last_line, has_quotes, has_ended = 0, False, False

    def lines() -> Iterator[str]:
        nonlocal has_quotes, has_ended
        for line in source.lines():
            has_quotes |= '"' in line
            yield line
        has_ended = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=separator != " ")
    try:
        for number, row in enumerate(reader, 1):
            if has_ended:
                raise csv.Error("the file ends inside a cell")
            if has_quotes:
                _check_quotes(row, separator, f"{source.name}, row {number}")
            has_quotes, last_line = False, reader.line_num
            found = [_unguarded(c) if c[:1] in ("'", "=", "#") else c for c in map(trimmed, row)]
            if any(found) and not (number == 1 and found[0].lower().startswith("sep=")):
                yield number, found
    except csv.Error as error:
        raise InputError(
            f"{source.name}, line {last_line + 1}: not a valid table: {error}. "
            "Look for a quote that is not closed."
        ) from None


def _check_quotes(row: Sequence[str], separator: str, place: str) -> None:
    """An open quote swallows the rows after it, and the reader would say nothing."""
    for cell in row:
        later = cell.splitlines()[1:] if "\n" in cell or "\r" in cell else []
        if len(row) > 1 and any(line.count(separator) >= max(len(row) - 1, 2) for line in later):
            raise InputError(
                f"{place}: the cell that begins {cell[:30]!r} runs on into the rows below. "
                "Close its quote."
            )


def _unguarded(cell: str) -> str:
    """Undo the two ways of making a spreadsheet take a cell as text: '=x and ="010"."""
    if cell[0] == "'":
        return cell[1:] if FORMULA_START.match(cell) else cell
    return cell[2:-1].strip() if re.fullmatch(r'="[^"]*"', cell) else _or_fault(cell)
