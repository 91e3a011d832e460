"""Several tables in one sheet or text, one under the other. Each becomes a sheet of its own."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import dropwhile, islice, pairwise, takewhile
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import Rows, Sheet
from ninepath.formats.tables.rows import is_remark

_WORDS = (
    "from|to|source|target|src|dst|dest|destination|origin|end|side|id|name|site|node|pop|city|"
    "link|span|fibre|fiber|duct|srlg|risk|group|member|order|demand|circuit|service|customer|path|"
    "route|working|protection|lat|latitude|lon|long|longitude|availability|unavailability|sla|mttf|"
    "mttr|length|distance|km|capacity|bandwidth|traffic|gbps|mbps|cost|status|hours|year"
)
_HEADER = re.compile(rf"(?:[abz][\W_]*)?(?:(?:{_WORDS})s?[\W_]*){{1,3}}[abz12]?(?:\(.*\))?", re.I)
_FIGURE_CELL = re.compile(r"(?:^|[,;\t|])\d")


class _Heading(NamedTuple):
    start: int
    """The row of its title, or its own."""
    number: int
    title: str
    row: Sequence[cells.Cell]


def may_hold_several(source: Source) -> bool:
    """A quick look at text: a line in which a cell starts with a digit is no header."""
    wordy = (line for line in source.lines() if line.strip() and not _FIGURE_CELL.search(line))
    return len(list(islice(wordy, 2))) > 1


def likeliest(sheets: Sequence[Sheet]) -> Sheet:
    """Of one text as split by each separator, the one that shows most of a header."""

    def most_headers(sheet: Sheet) -> int:
        try:
            return max(
                len(_headers(row)) for _, row in islice(sheet.rows(), limits.MOST_TITLE_ROWS)
            )
        except (InputError, ValueError):
            return -1

    return max(sheets, key=most_headers) if len(sheets) > 1 else sheets[0]


def tables_of(sheet: Sheet, names_a_kind: Callable[[str], bool]) -> list[Sheet]:
    """The sheet itself, unless it holds several."""
    try:
        headings = list(_headings(sheet, names_a_kind))
    except InputError:
        return [sheet]
    if len(headings) > 1:
        headings = _without_data(sheet, headings)
    if len(headings) < 2:
        return [sheet]
    starts = [1, *(heading.start for heading in headings[1:]), 2**63]
    found: list[Sheet] = []
    for heading, span in zip(headings, pairwise(starts), strict=True):
        is_own = names_a_kind(heading.title) and (found or not names_a_kind(sheet.title))
        title = heading.title if is_own else sheet.title or heading.title
        rows = partial(_between, sheet, *span)
        found.append(sheet._replace(rows=rows, title=title, first_row=heading.start))
    return found


def _between(sheet: Sheet, start: int, stop: int) -> Rows:
    later = dropwhile(lambda pair: pair[0] < start, sheet.rows())
    return takewhile(lambda pair: pair[0] < stop, later)


def _headers(row: Sequence[cells.Cell]) -> list[str]:
    """The cells that read like headers; none if the row has a figure."""
    if not all(isinstance(cell, str) and not cell[:1].isdigit() for cell in row):
        return []
    return [cell for cell in map(str, row) if len(cell) < 60 and _HEADER.fullmatch(cell)]


def _headings(sheet: Sheet, names_a_kind: Callable[[str], bool]) -> Iterator[_Heading]:
    """A header follows a gap or a title, or starts as the last one did."""
    last: _Heading | None = None
    title, title_row, before, rows_since, is_aside = "", 0, 0, 0, False
    for number, row in sheet.rows():
        if len(row) - row.count("") == 1:
            title, title_row = cells.text(next(cell for cell in row if cell != "")), number
            is_aside = (number, 0) in sheet.widened or is_remark(title) or row[0] == ""
            continue
        may_be = number > before + 1 or not before or (last and row[:2] == last.row[:2])
        if may_be and len(_headers(row)) > 1 and (rows_since or not last or names_a_kind(title)):
            heading = _Heading(title_row or number, number, title.strip("#[]=-*: "), row)
            is_named = names_a_kind(heading.title)
            if not last and rows_since > 1 and is_named:
                yield _Heading(1, 0, "", ())
            is_other = (
                is_named and last and heading.title != last.title and " " not in heading.title
            )
            # Pasted exports repeat their header, and so do the pages of a report.
            if not last or row != last.row or (title and not is_aside) or is_other:
                last, rows_since = heading, -1
                yield heading
        title, title_row, before, rows_since = "", 0, number, rows_since + 1


def _without_data(sheet: Sheet, headings: list[_Heading]) -> list[_Heading]:
    """A row of Site A and Site B is data if they are in other rows too, or if no row follows."""
    rows = [heading.row for heading in headings]
    doubtful = {cell for row in rows for cell in _headers(row)}
    numbers, values, last = {heading.number for heading in headings}, set[object](), 0
    for last, row in sheet.rows():
        if last not in numbers and len(row) - row.count("") > 1 and row != rows[0]:
            values |= doubtful.intersection(row)
    return [
        heading
        for at, heading in enumerate(headings)
        if not at or (heading.number < last and len(set(_headers(heading.row)) - values) > 1)
    ]
