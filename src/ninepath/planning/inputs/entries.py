"""Rows of demands or circuits, from a table or from Python, before the network checks them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple, TypeVar

from msgspec import Struct

from ninepath.formats.sheets import cells
from ninepath.formats.tables import rate_units
from ninepath.planning.results import BadRow

Bad = TypeVar("Bad", bound=BadRow)

NAMING = ("id", "source", "target")


class Entry(Struct, frozen=True):
    row: int
    place: str
    fields: dict[str, object]
    error: str | None = None

    def text(self, key: str) -> str | None:
        return cells.text(self.fields[key]) if key in self.fields else None

    def as_bad(self, kind: type[Bad], cause: object = None) -> Bad:
        name, source, target = map(self.text, NAMING)
        error = self.error or f"{self.place}: {cause}"
        return kind(id=name, source=source, target=target, row=self.row, error=error)


class Entries(NamedTuple):
    """Rows to be read once, and what must be known before the first is answered."""

    rows: Iterable[Entry]
    total: int
    warnings: Callable[[], Sequence[str]] = tuple
    """Complete once the rows have been read."""
    has_bandwidth: bool = False
    path_counts: Collection[str] = ()
    """The values of max_paths, as typed."""
    rate_forms: Collection[rate_units.Form] = ()
    """How the bandwidths are written. Complete once the rows have been read."""


def listed(rows: Sequence[Entry], warnings: Sequence[str] = ()) -> Entries:
    return Entries(
        rows,
        len(rows),
        lambda: warnings,
        any("bandwidth" in entry.fields for entry in rows),
        {count for entry in rows if (count := entry.text("max_paths"))},
    )
