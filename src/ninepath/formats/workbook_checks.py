"""A look inside a zipped workbook, for what its reader would choke on or pass over in silence.

The reader holds each sheet as one rectangle, and gives an error or an uncomputed formula as an
empty cell.
"""

import io
import posixpath
import re
import zipfile
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats import limits, xml_text

_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)""")
_ERROR_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\bt=["']e["']""")
_FORMULA_CELL = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>[^<]*</(?:\w+:)?f>)\s*+"
    rb"(?!<(?:\w+:)?v>[^<])"
)
_FILLED_CELL = re.compile(_CELL_PLACE.pattern + rb"[^<>]*+(?<!/)>")


class Survey(NamedTuple):
    rows: int
    columns: int
    faults: dict[tuple[int, int], str]
    """Why each of these cells, by row and column from 0, has no value."""


def survey(content: bytes, place: str) -> dict[str, Survey]:
    """Refuse a zip that unpacks huge, and survey each sheet of an xlsx file, by its title."""
    if not content.startswith(b"PK"):
        return {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MOST_BYTES:
            raise limits.too_large(place, "unpacked, the workbook is")
        # zipfile stops at the stated size and then checks the sum, so a false size fails here.
        for member in archive.infolist():
            with archive.open(member) as part:
                if b"<!ENTITY" in part.read(2**16):
                    raise xml_text.entities_refused(place)
                while part.read(2**20):
                    pass
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        parts = _sheet_parts(archive, place)
        surveys = {path: _survey(archive.read(path)) for path in set(parts.values())}
        return {title: surveys[path] for title, path in parts.items()}


def check_extent(rows: int, columns: int, place: str) -> None:
    if rows * columns > limits.MOST_CELLS:
        raise InputError(
            f"{place}: its cells span {rows:,} rows and {columns:,} columns, more than the limit "
            f"of {limits.MOST_CELLS:,} cells. Delete the stray cells far from the table."
        )


def _sheet_parts(archive: zipfile.ZipFile, place: str) -> dict[str, str]:
    relations = xml_text.parse(archive.read("xl/_rels/workbook.xml.rels"), place)
    paths = {
        relation.get("Id"): posixpath.join("/xl", relation.get("Target", "")).lstrip("/")
        for relation in relations.children
    }
    members = {name.lower(): name for name in archive.namelist()}
    return {
        sheet.get("name", ""): members[path]
        for sheet in xml_text.parse(archive.read("xl/workbook.xml"), place).all("sheets", "sheet")
        if (path := paths.get(sheet.get("id"), "").lower()) in members
    }


def _survey(xml: bytes) -> Survey:
    rows, letters = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    causes = {}
    if b"f>" in xml:
        for cell in _FORMULA_CELL.finditer(xml):
            # A formula whose result is the empty text is marked as text.
            if b't="str"' not in cell[1]:
                causes[cell.start()] = (
                    "the cell holds a formula that was never computed. "
                    "Open the workbook in a spreadsheet, and save it."
                )
    if b'"e"' in xml or b"'e'" in xml:
        for cell in _ERROR_CELL.finditer(xml):
            causes[cell.start()] = "the cell holds an error, such as #N/A. Mend its formula."
    faults = {
        (int(found[2]) - 1, _column_number(found[1]) - 1): cause
        for start, cause in causes.items()
        if (found := _CELL_PLACE.match(xml, start))
    }
    return Survey(rows, max(map(_column_number, letters), default=0), faults)


def _column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**power for power, code in enumerate(letters[:8].upper()[::-1]))
