"""Where an xls workbook has error cells, which calamine gives as empty ones.

The file is a compound file ([MS-CFB]) with a stream of BIFF records ([MS-XLS]).
"""

import struct
from collections.abc import Iterator, Sequence

_SHEET, _BOOL_OR_ERROR, _FORMULA, _END = 0x85, 0x205, 0x06, 0x0A
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128


def error_cells(content: bytes) -> dict[str, list[tuple[int, int]]]:
    """Rows and columns from 0, by the sheet's title."""
    stream = _workbook_stream(content)
    starts = {}
    for kind, body in _records(stream):
        if kind == _SHEET:
            encoding = "utf-16-le" if body[7] & 1 else "latin-1"
            starts[int.from_bytes(body[:4], "little")] = body[8:].decode(encoding, "replace")
    ends = dict(zip(sorted(starts), sorted(starts)[1:], strict=False))
    return {
        title: [
            struct.unpack_from("<HH", body)
            for kind, body in _records(stream[start : ends.get(start)])
            if (kind == _BOOL_OR_ERROR and body[7] == 1)
            or (kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff")
        ]
        for start, title in starts.items()
    }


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
