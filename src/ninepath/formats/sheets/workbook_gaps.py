"""Closing up a sheet's empty rows and columns, so that one stray cell far away costs little.

Calamine holds the whole rectangle up to the last filled cell.
"""

import re
from bisect import bisect_right
from collections.abc import Collection

_PLACE = re.compile(rb"""(<(?:\w+:)?(?:c|row|mergeCell)\s[^<>]*?\b(?:r|ref)=["'])([A-Z\d:]+)""")
_DIMENSION = re.compile(rb"<(?:\w+:)?dimension\s[^<>]*/>")
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:>|\s(?![^<>]*?\br=))")
_ODS_ROW = re.compile(rb"<table:table(?=[\s>])|<table:table-row(?=[\s/>])([^<>]*)>")
_ODS_FILLED = re.compile(rb"value-type|:formula=|<text:p|covered-table-cell")
_REPEATED = re.compile(rb"""rows-repeated=["'](\d+)""")


class Axis:
    """Rows or columns, from 1. Of each run of empty ones, one is left."""

    def __init__(self, filled: Collection[int]) -> None:
        self._old, self._new = [0], [0]
        for number in sorted(set(filled) - {0}):
            self.add(number, self._new[-1] + min(number - self._old[-1], 2))

    def add(self, old: int, new: int) -> None:
        self._old.append(old)
        self._new.append(new)

    def closed(self, number: int) -> int:
        at = bisect_right(self._old, number) - 1
        return self._new[at] + (self._old[at] < number)

    def original(self, number: int) -> int:
        at = bisect_right(self._new, number) - 1
        return self._old[at] + number - self._new[at]


def column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**power for power, code in enumerate(letters[:8].upper()[::-1]))


def _letters(number: int) -> bytes:
    return _letters((number - 1) // 26) + bytes([65 + (number - 1) % 26]) if number else b""


def closed_xlsx(
    xml: bytes, rows: Collection[int], columns: Collection[int]
) -> tuple[bytes, Axis] | None:
    """A sheet with these filled. None if some cells leave their place to be counted."""
    if _UNPLACED_CELL.search(xml):
        return None
    down, across = Axis(rows), Axis(columns)

    def moved(part: re.Match[bytes]) -> bytes:
        if part[0].isdigit():
            return b"%d" % down.closed(int(part[0]))
        return _letters(across.closed(column_number(part[0])))

    xml = _PLACE.sub(lambda place: place[1] + re.sub(rb"\d+|[A-Z]+", moved, place[2]), xml)
    return _DIMENSION.sub(b"", xml), down


def closed_ods(xml: bytes) -> tuple[bytes, list[Axis]]:
    """A whole document, in which a run of empty rows is one element. An Axis for each table."""
    tables: list[Axis] = []
    parts, done, old, new = [], 0, 0, 0
    for tag in _ODS_ROW.finditer(xml):
        if tag[1] is None:
            tables.append(Axis(()))
            old = new = 0
            continue
        repeated = _REPEATED.search(xml, *tag.span())
        count = int(repeated[1]) if repeated else 1
        end = (
            tag.end()
            if count < 2 or tag[1].endswith(b"/")
            else xml.find(b"</table:table-row>", tag.end())
        )
        if repeated and count > 1 and tables and not _ODS_FILLED.search(xml, tag.end(), end):
            parts += [xml[done : repeated.start(1)], b"1"]
            done, old, new = repeated.end(1), old + count, new + 1
            tables[-1].add(old, new)
        else:
            old, new = old + count, new + count
    return b"".join([*parts, xml[done:]]), tables
