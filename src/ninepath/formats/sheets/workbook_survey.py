"""A look inside a workbook, for what calamine would choke on or pass over in silence.

It holds each sheet as one rectangle, gives an error or an uncomputed formula as an empty cell, and
sees neither number formats nor the merged cells of an ods file.
"""

import html
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Mapping

from msgspec import Struct

from ninepath.formats.files import limits, xml_text
from ninepath.formats.sheets import number_formats, workbook_gaps, xls_records
from ninepath.formats.sheets.workbook_gaps import Axis, column_number

_ERROR = "the cell holds an error, such as #N/A. Mend its formula."
_UNCOMPUTED = (
    "the cell holds a formula that was never computed. Open the workbook in a spreadsheet, and "
    "save it."
)
_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d+)""")
_FILLED_CELL = re.compile(rb"(?>%b)[^<>]*+(?<!/)>" % _CELL_PLACE.pattern)
_ERROR_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\bt=["']e["']""")
_FORMULA_CELL = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*?(?:/>|>[^<]*</(?:\w+:)?f>)\s*+"
    rb"(?!<(?:\w+:)?v>[^<])"
)
_STYLE = re.compile(rb"""\ss=["'](\d{1,9})""")
_STYLE_TAG = re.compile(
    r"""<(/?)(?:\w+:)?(numFmts?|cellXfs|xf)\b((?:"[^"<]*"|'[^'<]*'|[^<>])*+)>"""
)
_ATTRIBUTE = re.compile(r"""\s(numFmtId|formatCode)=(["'])(.*?)\2""")
_ODS_CURRENCY = re.compile(rb""":currency=["']([^"']+)""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)")


class Survey(Struct):
    """Of one sheet. Rows and columns count from 0."""

    size: tuple[int, int] = (0, 0)
    faults: dict[tuple[int, int], str] = {}
    """Why each of these cells has no value."""
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = []
    """The first and the last row and column of each merged cell."""
    labels: list[tuple[range, range, str]] = []
    """Rows and columns, and the text that their format adds to a number, such as "€"."""


def surveys(content: bytes, place: str) -> dict[str, Survey]:
    """Each sheet's, by its title. A zip that unpacks huge is refused."""
    if not content.startswith(b"PK"):
        return {
            title: _survey((0, 0), dict.fromkeys(errors, _ERROR), labels)
            for title, (errors, labels) in xls_records.marked_cells(content).items()
        }
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_archive(archive, place)
        if "content.xml" in archive.namelist():
            return _ods_surveys(archive.read("content.xml"))
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        parts, labels = _sheet_parts(archive, place), _style_labels(archive)
        by_part = {path: _xlsx_survey(archive.read(path), labels) for path in set(parts.values())}
        return {title: by_part[path] for title, path in parts.items()}


def _check_archive(archive: zipfile.ZipFile, place: str) -> None:
    if sum(member.file_size for member in archive.infolist()) > limits.MOST_BYTES:
        raise limits.too_large(place, "unpacked, the workbook is")
    # zipfile stops at the stated size and then checks the sum, so a false size fails here.
    for member in archive.infolist():
        with archive.open(member) as part:
            if b"<!ENTITY" in part.read(2**16) and member.filename.endswith(".xml"):
                raise xml_text.entities_refused(place)
            while part.read(2**20):
                pass


def _survey(
    size: tuple[int, int], faults: dict[tuple[int, int], str], labels: dict[tuple[int, int], str]
) -> Survey:
    rows, columns = zip((size[0] - 1, size[1] - 1), *faults, strict=True)
    areas = [(range(row, row + 1), range(at, at + 1), text) for (row, at), text in labels.items()]
    return Survey((max(rows) + 1, max(columns) + 1), faults, labels=areas)


def _style_labels(archive: zipfile.ZipFile) -> dict[int, str]:
    """Not parsed as XML, so that a flaw in a font's name does not stop the workbook."""
    paths = [name for name in archive.namelist() if name.lower() == "xl/styles.xml"]
    xml = archive.read(paths[0]).decode(errors="replace") if paths else ""
    codes, styles, section = {}, [], ""
    for closes, tag, attributes in _STYLE_TAG.findall(xml):
        given = {name: html.unescape(text) for name, _, text in _ATTRIBUTE.findall(attributes)}
        key = int(typed[:9]) if (typed := given.get("numFmtId", "")).isdecimal() else 0
        if tag in ("numFmts", "cellXfs"):
            section = "" if closes or attributes.endswith("/") else tag
        elif (section, tag, closes) == ("numFmts", "numFmt", ""):
            codes[key] = given.get("formatCode", "")
        elif (section, tag, closes) == ("cellXfs", "xf", ""):
            styles.append(key)
    return number_formats.labels(codes, styles)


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


def without_gaps(content: bytes, place: str, titles: list[str]) -> tuple[bytes, dict[str, Axis]]:
    """An xlsx or ods workbook with its gaps closed, and what became of these sheets' rows."""
    packed, axes = io.BytesIO(), {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
        if "content.xml" in members:
            members["content.xml"], tables = workbook_gaps.closed_ods(members["content.xml"])
            axes = dict(zip(titles, tables, strict=False))
        else:
            for title, path in _sheet_parts(archive, place).items():
                if closed := workbook_gaps.closed_xlsx(members[path], *_filled(members[path])):
                    members[path], axes[title] = closed
    with zipfile.ZipFile(packed, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return packed.getvalue(), axes


def _filled(xml: bytes) -> tuple[set[int], set[int]]:
    """The numbers of a sheet's rows, and of its columns, that hold anything."""
    letters, digits = set(), set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        digits.add(cell[2])
    return set(map(int, digits)), set(map(column_number, letters))


def _xlsx_survey(xml: bytes, labels: Mapping[int, str]) -> Survey:
    rows, columns = _filled(xml)
    causes: dict[int, str] = {}
    if b"<f" in xml or b":f" in xml:
        # A formula whose result is the empty text is marked as text.
        formulas = _FORMULA_CELL.finditer(xml)
        causes |= {cell.start(): _UNCOMPUTED for cell in formulas if b'"str"' not in cell[1]}
    if b'"e"' in xml or b"'e'" in xml:
        causes |= {cell.start(): _ERROR for cell in _ERROR_CELL.finditer(xml)}
    faults = {
        _place(found): cause
        for start, cause in causes.items()
        if (found := _CELL_PLACE.match(xml, start))
    }
    size = max(rows, default=0), max(columns, default=0)
    return _survey(size, faults, dict(_labelled(xml, labels)) if labels else {})


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return max(int(cell[2]), 1) - 1, column_number(cell[1]) - 1


def _labelled(xml: bytes, labels: Mapping[int, str]) -> Iterator[tuple[tuple[int, int], str]]:
    for cell in _FILLED_CELL.finditer(xml):
        style = _STYLE.search(cell[0])
        if label := labels.get(int(style[1]) if style else 0):
            yield _place(cell), label


def _ods_surveys(xml: bytes) -> dict[str, Survey]:
    found, survey = {}, Survey()
    row = next_row = column = 0
    for tag, attributes in (match.groups() for match in _ODS_TAG.finditer(xml)):
        if tag == b"table":
            title = re.search(rb"""table:name=(["'])(.*?)\1""", attributes)
            survey = found[html.unescape(title[2].decode()) if title else ""] = Survey()
            next_row = 0
        elif tag == b"table-row":
            row, column = next_row, 0
            next_row += _count(b"rows-repeated", attributes)
        else:
            first, column = column, column + _count(b"columns-repeated", attributes)
            has_value = b"value-type" in attributes
            if has_value or b":formula=" in attributes:
                survey.size = next_row, max(survey.size[1], column)
                if not has_value or b'value-type="error"' in attributes:
                    survey.faults[row, first] = _ERROR if has_value else _UNCOMPUTED
                if currency := _ODS_CURRENCY.search(attributes):
                    name = html.unescape(currency[1].decode())
                    survey.labels.append((range(row, next_row), range(first, column), name))
                if b"-spanned" in attributes:
                    bottom = row + _count(b"rows-spanned", attributes) - 1
                    right = first + _count(b"columns-spanned", attributes) - 1
                    survey.merged.append(((row, first), (bottom, right)))
    return found


def _count(name: bytes, attributes: bytes) -> int:
    found = name in attributes and re.search(name + rb"""=["'](\d+)""", attributes)
    return int(found[1]) if found else 1
