"""Where the rows of a plan or an audit go. No more than a batch of them is ever in memory.

Rows gather in a spool, and the output takes its name only when it is whole. Each kind of file
has a renderer, which the workers run, so that the parent process only copies bytes.
"""

import io
import json
import os
import pickle
import shutil
import sys
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from typing import Any, BinaryIO, NamedTuple

import msgspec

from ninepath.errors import InputError
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.files.source import path_text
from ninepath.formats.sheets.writing import Grid, write_csv, write_xlsx
from ninepath.planning.execution.batches import Renderer
from ninepath.planning.results import Audit, Plan
from ninepath.presentation.tables.rows import DemandGrid, ServiceGrid, further_sheets

MOST_SHEET_ROWS = 1_048_575


class Layout(NamedTuple):
    key: str
    """What the rows are: "demands"."""
    grid: DemandGrid | ServiceGrid
    total: int
    assumptions: Sequence[str]


class Spool(ABC):
    """Rendered rows, on their way to the file `name` or, with none, to standard output."""

    renderer: Renderer

    def __init__(self, name: str | None, layout: Layout) -> None:
        self.name, self.layout = name, layout
        with self._writing():
            self.file = self._opened()

    def _opened(self) -> BinaryIO:
        # Beside the output, so that a folder that cannot be written fails before the work.
        folder = os.path.dirname(os.path.abspath(self.name)) if self.name else None
        return tempfile.TemporaryFile(buffering=0, dir=folder)

    def add(self, rendered: bytes) -> None:
        """All of it or, on a full disk, none, so that no row is left cut short."""
        with self._writing():
            start, left = self.file.tell(), memoryview(rendered)
            try:
                while left:
                    left = left[self.file.write(left) :]
            except OSError:
                self.file.truncate(start)
                raise

    @abstractmethod
    def write(self, file: BinaryIO, whole: Plan | Audit) -> None:
        """The whole output, from the spooled rows."""

    def finish(self, whole: Plan | Audit) -> None:
        try:
            with atomic_write(str(self.name)) as file:
                self.write(file, whole)
        except InputError as error:
            # Most often a spreadsheet holds the old file open, which should not cost the run.
            try:
                kept = self.keep(whole)
            except InputError:
                raise error from None
            raise InputError(f"{error} All the rows are in {kept}.") from None

    def keep(self, whole: Plan | Audit) -> str:
        """Save what there is under a name of its own, and return that."""
        try:
            return self._kept_as(str(self.name), whole)
        except InputError:
            # The folder for temporary files is often on another disk.
            with self._writing():
                folder = tempfile.mkdtemp(prefix="ninepath-")
            try:
                return self._kept_as(os.path.join(folder, os.path.basename(str(self.name))), whole)
            finally:
                with suppress(OSError):
                    os.rmdir(folder)  # Only if it is empty.

    def _kept_as(self, name: str, whole: Plan | Audit) -> str:
        kept = partial_name(name)
        with atomic_write(kept) as file:
            self.write(file, whole)
        return kept

    def close(self) -> None:
        with suppress(OSError):
            self.file.close()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"{self.name or tempfile.gettempdir()}: cannot be written: "
                f"{error.strerror or error}. Check the folder, and the space on the disk."
            ) from None


class CsvSpool(Spool):
    """The spool is the partial file itself, so the rows outlast even a power cut."""

    def _opened(self) -> BinaryIO:
        self.renderer = partial(_csv_rows, self.layout.grid)
        self._partial, self._is_kept = partial_name(str(self.name)), False
        file = open(self._partial, "x+b", buffering=0)  # noqa: SIM115
        write_csv(file, Grid(self.layout.grid.header(), ()))
        return file

    def add(self, rendered: bytes) -> None:
        super().add(rendered)
        self._is_kept = True

    def write(self, file: BinaryIO, whole: Plan | Audit) -> None:
        self.file.seek(0)
        shutil.copyfileobj(self.file, file)

    def finish(self, whole: Plan | Audit) -> None:
        super().finish(whole)
        self._is_kept = False

    def keep(self, whole: Plan | Audit) -> str:
        self._is_kept = True
        return self._partial

    def close(self) -> None:
        super().close()
        if not self._is_kept:
            with suppress(OSError):
                os.remove(self._partial)


class JsonSpool(Spool):
    """A line for each row, and then the totals."""

    def __init__(self, name: str | None, layout: Layout) -> None:
        super().__init__(name, layout)
        self.renderer = _json_rows

    def write(self, file: BinaryIO, whole: Plan | Audit) -> None:
        file.writelines(text.encode() for text in self._text(whole))

    def finish(self, whole: Plan | Audit) -> None:
        if self.name is None:
            sys.stdout.writelines(self._text(whole))
        else:
            super().finish(whole)

    def _text(self, whole: Plan | Audit) -> Iterator[str]:
        totals = msgspec.to_builtins(whole)
        del totals[self.layout.key]
        yield f'{{\n  "{self.layout.key}": ['
        # The first row has no comma before it.
        self.file.seek(1)
        while block := self.file.read(2**16):
            yield block.decode("ascii")
        yield f"\n  ],{json.dumps(totals, indent=2, allow_nan=False)[1:]}\n"


class XlsxSpool(Spool):
    def __init__(self, name: str, layout: Layout) -> None:
        if layout.total > MOST_SHEET_ROWS:
            raise InputError(f"{name}: a sheet holds {MOST_SHEET_ROWS:,} rows. Write CSV or JSON.")
        super().__init__(name, layout)
        self.renderer = partial(_pickled_rows, layout.grid)

    def write(self, file: BinaryIO, whole: Plan | Audit) -> None:
        rows = Grid(self.layout.grid.header(), self._rows())
        further = further_sheets(whole, self.layout.assumptions)
        write_xlsx(file, {self.layout.key.capitalize(): rows, **further})

    def _kept_as(self, name: str, whole: Plan | Audit) -> str:
        """CSV takes less room to build, and has no limit on a cell."""
        with suppress(InputError):
            return super()._kept_as(name, whole)
        kept = partial_name(f"{os.path.splitext(name)[0]}.csv")
        with atomic_write(kept) as file:
            write_csv(file, Grid(self.layout.grid.header(), self._rows()))
        return kept

    def _rows(self) -> Iterator[Sequence[object]]:
        self.file.seek(0)
        with suppress(EOFError):
            while True:
                yield from pickle.load(self.file)


_SPOOLS: dict[str, type[Spool]] = {".csv": CsvSpool, ".xlsx": XlsxSpool, ".json": JsonSpool}


def check_output(name: str) -> None:
    path = path_text(name)
    if os.path.splitext(path)[1].lower() not in _SPOOLS or os.path.isdir(path):
        raise InputError(f"--output {name}: name a file that ends in .csv, .xlsx or .json.")


def spool_for(name: str, layout: Layout) -> Spool:
    return _SPOOLS[os.path.splitext(name)[1].lower()](path_text(name), layout)


def partial_name(name: str) -> str:
    """plan.partial.csv or, so as not to replace an earlier one, plan.partial-2.csv."""
    stem, extension = os.path.splitext(name)
    names = (f"{stem}.partial{f'-{n}' if n > 1 else ''}{extension}" for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _csv_rows(grid: Any, results: Sequence[object]) -> bytes:
    first, *rest = map(grid.row, results)
    text = io.BytesIO()
    write_csv(text, Grid(first, rest))
    return text.getvalue()


def _json_rows(results: Sequence[object]) -> bytes:
    rows = (json.dumps(row, allow_nan=False) for row in msgspec.to_builtins(results))
    return "".join(f",\n    {row}" for row in rows).encode()


def _pickled_rows(grid: Any, results: Sequence[object]) -> bytes:
    return pickle.dumps(list(map(grid.row, results)))
