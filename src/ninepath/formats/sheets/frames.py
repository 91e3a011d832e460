"""A pandas DataFrame, read as the sheet that it would be saved as. pandas is not imported."""

from collections.abc import Iterator
from typing import Any

from ninepath.formats.files.source import Source
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import Sheet
from ninepath.network.fields import trimmed


class FrameSource(Source):
    """It stands in for a file that has no bytes, and one sheet."""

    def __init__(self, frame: Any, noun: str) -> None:
        self.name, self.warnings = f"The DataFrame of {noun}", []
        self.head = self._piped = b""
        self._given_encoding = None
        # A named index is a column that was set aside; any other only numbers the rows.
        named = [name for name in frame.index.names if name is not None and name not in frame]
        frame = frame.reset_index(named) if named else frame
        header = [_header(name) for name in frame.columns]
        columns = [list(_cells(column)) for _, column in frame.items()]
        rows = [(n, list(row)) for n, row in enumerate(zip(*columns, strict=True), 1)]
        rows = [(number, row) for number, row in rows if row.count("") < len(row)]
        is_headed = list(frame.columns) != list(range(len(header)))
        self.sheet = Sheet(self.name, ([(0, header)] * is_headed + rows).__iter__)


def _header(name: object) -> cells.Cell:
    """One of several levels is read as their words together, as in "Length km"."""
    return trimmed(" ".join(map(str, name)) if isinstance(name, tuple) else str(name))


def _cells(column: Any) -> Iterator[cells.Cell]:
    # Widened as it stands, the short float 0.999 would be 0.9990000128746033.
    is_short = str(column.dtype).lower() in ("float16", "float32")
    for value, is_missing in zip(column.array if is_short else column, column.isna(), strict=True):
        if is_missing:
            yield ""
        elif is_short:
            yield float(str(value))
        else:
            yield _cell(value.tolist() if hasattr(value, "tolist") else value)


def _cell(value: object) -> cells.Cell:
    if isinstance(value, list | tuple | set | frozenset):
        names = [cells.text(name) for name in value]
        return cells.joined(names if isinstance(value, list | tuple) else sorted(names))
    is_plain = isinstance(value, int | float) or hasattr(value, "resolution")
    return value if is_plain else trimmed(str(value))
