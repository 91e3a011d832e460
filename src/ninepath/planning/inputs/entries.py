"""Rows of demands or circuits, from a table or from Python, before the network checks them."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from msgspec import Struct

from ninepath.errors import InputError
from ninepath.formats.sheets import cells
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import folded, unread_names
from ninepath.planning.results import BadRow

Bad = TypeVar("Bad", bound=BadRow)

NAMING = ("id", "source", "target")
DEFERRED = ("value", "bandwidth", "minimize", "min_paths", "diverse_from")
_DESCRIPTIVE = re.compile(
    "(?:customer|client|account|segment|sector|owner|contact|sales|note|comment|remark|"
    "description|name|status|order|created|updated|date|unnamed)(?:s|id|name|date|\\d+)?"
)


class Entry(Struct, frozen=True):
    """One row. `fields` has its filled cells, parsed, by the keys of `columns`.

    These keys are deferred. A cell of theirs that cannot be read is absent from `fields`, makes no
    `error`, and is reported in `Entries.deferred`:

    - `value`, of demands and circuits: a Decimal, 0 or more.
    - `bandwidth`, of circuits: a Decimal, 0 or more, in Gbit/s if it names a unit.
    - `minimize`, of demands: "cost", "length", "latency" or "hops".
    - `min_paths`, of demands: an int, 1 or more.
    - `diverse_from`, of demands: a list of names as typed, which may be no ids at all.
    """

    row: int
    place: str
    fields: dict[str, object]
    error: str | None = None
    unread: tuple[tuple[str, object], ...] = ()
    """The header and the value of each cell in `Entries.unread`'s columns; None if it is empty."""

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
    deferred: Mapping[str, str] = {}
    """For each deferred key with a cell or a header that could not be read: the first error."""
    filled: Collection[str] = ()
    """The deferred keys that some row has a value for."""
    unread: Sequence[str] = ()
    """The headers or keys that are read as nothing, in order; not our own output's."""
    assumptions: Sequence[str] = ()
    """What a command says in passing. Any that is also among the warnings need not be one."""
    sheet: str = ""
    other_sheets: Sequence[str] = ()
    """For demands from a workbook: the titles of their sheet, and of the rest."""

    def require(self, key: str, purpose: str) -> None:
        """Call it once a deferred quantity is asked for: `require("value", "Optimising")`."""
        if key in self.deferred:
            raise InputError(f"{purpose} needs each row's {key}. {self.deferred[key]}")


class Reading(NamedTuple):
    """What a table or a list of mappings says beside its rows."""

    warnings: Sequence[str]
    deferred: Deferred
    rate_forms: Collection[rate_units.Form]
    unread: Sequence[str]
    assumptions: Sequence[str] = ()


def on_unread(
    noun: str, what: str, names: Sequence[str], warnings: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The warning on the unread columns or keys that no other has named; and again, as an
    assumption, if they only describe."""
    unnamed = [name for name in names if not any(repr(name) in text for text in warnings)]
    said = unread_names(noun, what, unnamed)
    return said, said if all(_DESCRIPTIVE.fullmatch(folded(name)) for name in unnamed) else []


def listed(rows: Sequence[Entry], reading: Reading) -> Entries:
    warnings = [*reading.warnings, *reading.deferred.warnings()]
    return Entries(
        rows,
        len(rows),
        lambda: warnings,
        any("bandwidth" in entry.fields for entry in rows),
        {count for entry in rows if (count := entry.text("max_paths"))},
        reading.rate_forms,
        reading.deferred.errors,
        {key for key in DEFERRED if any(key in entry.fields for entry in rows)},
        reading.unread,
        reading.assumptions,
    )
