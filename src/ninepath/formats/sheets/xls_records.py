"""What calamine does not tell of an xls workbook: its error cells and its number formats.

The file is a compound file ([MS-CFB]) with a stream of BIFF records ([MS-XLS]).
"""

import struct
from collections.abc import Iterator, Sequence

from ninepath.formats.sheets import number_formats

_SHEET, _BOOL_OR_ERROR, _FORMULA, _END = 0x85, 0x205, 0x06, 0x0A
_FORMAT, _STYLE, _NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS = 0x41E, 0xE0, 0x203, 0x27E, 0xBD
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128


Place = tuple[int, int]
"""A row and a column, from 0."""


def marked_cells(content: bytes) -> dict[str, tuple[list[Place], dict[Place, str]]]:
    """By the sheet's title: its errors, and what the formats add to its numbers."""
    stream = _workbook_stream(content)
    starts, codes, styles = {}, {}, []
    for kind, body in _records(stream):
        if kind == _SHEET:
            starts[int.from_bytes(body[:4], "little")] = _text(body[7:])
        elif kind == _FORMAT:
            codes[int.from_bytes(body[:2], "little")] = _text(body[4:])
        elif kind == _STYLE:
            styles.append(int.from_bytes(body[2:4], "little"))
    labels = number_formats.labels(codes, styles)
    ends = dict(zip(sorted(starts), sorted(starts)[1:], strict=False))
    sheets = {title: stream[start : ends.get(start)] for start, title in starts.items()}
    return {
        title: (
            _errors(sheet),
            {at: labels[style] for at, style in _styles(sheet) if style in labels},
        )
        for title, sheet in sheets.items()
    }


def _text(flagged: bytes) -> str:
    is_wide = flagged and flagged[0] & 1
    return flagged[1:].decode("utf-16-le" if is_wide else "latin-1", "replace")


def _errors(sheet: bytes) -> list[Place]:
    return [
        struct.unpack_from("<HH", body)
        for kind, body in _records(sheet)
        if (kind == _BOOL_OR_ERROR and body[7] == 1)
        or (kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff")
    ]


def _styles(sheet: bytes) -> Iterator[tuple[Place, int]]:
    for kind, body in _records(sheet):
        if kind in (_NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS, _FORMULA):
            row, first = struct.unpack_from("<HH", body)
            # A run of cells takes six bytes for each, and two for its last column.
            offsets = range(4, len(body) - 2, 6) if kind == _SHORT_NUMBERS else [4]
            for column, at in enumerate(offsets, first):
                yield (row, column), int.from_bytes(body[at : at + 2], "little")


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _numbers(data: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _chain(sectors: bytes, size: int, following: Sequence[int], first: int) -> bytes:
    seen: dict[int, None] = {}
    while first < len(following) and first not in seen:
        seen[first] = None
        first = following[first]
    return b"".join(sectors[number * size : (number + 1) * size] for number in seen)


def _workbook_stream(content: bytes) -> bytes:
    size = 4096 if content[30] == 12 else 512
    sectors, header = content[size:], _numbers(content[:512])
    count = len(sectors) // size + 1
    listed, more = list(header[19:]), header[17]
    while more < count and len(listed) < count:
        *numbers, more = _numbers(sectors[more * size : (more + 1) * size])
        listed += numbers
    table = _numbers(b"".join(sectors[n * size : (n + 1) * size] for n in listed[:count]))
    directory = _chain(sectors, size, table, header[12])
    for at in range(0, len(directory), _ENTRY):
        if directory[at : at + 18].decode("utf-16-le", "replace").lower() == "workbook\0":
            first, length = struct.unpack_from("<II", directory, at + 116)
            if length >= _SMALL_STREAM:
                return _chain(sectors, size, table, first)[:length]
            small = _chain(sectors, size, table, _numbers(directory[116:120])[0])
            small_table = _numbers(_chain(sectors, size, table, header[15]))
            return _chain(small, _SMALL_SECTOR, small_table, first)[:length]
    return b""
