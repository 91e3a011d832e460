"""What a reader found, before it is checked and becomes a Network."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from ninepath.errors import listing
from ninepath.formats.sheets import gaps
from ninepath.network.records import Record

if TYPE_CHECKING:
    from ninepath.formats.tables.deferred import Deferred

_FIGURES = ("availability", "unavailability", "mttf_hours", "mttr_hours", "length_km", "capacity")
_NUMBERS = frozenset((*_FIGURES, "cost", "latency_ms", "lat", "lon", "x", "y"))
STATUS, LABELS, MIRROR = NOTES = ("<status>", "<labels>", "<mirror>")
"""What a reader may note among a record's fields, until the draft is finished: its cells of status
and of other ids, each with its header, and the id of the link that is its way back."""


class Draft(Struct, kw_only=True):
    links: list[Record] = []
    nodes: list[Record] = []
    risks: list[Record] = []
    spans: list[Record] = []
    name: str = ""
    directed: bool = False
    defaults: dict[str, object] = {}
    """The figure options that the file itself holds."""
    warnings: list[str] = []
    assumptions: list[str] = []
    capacity_forms: set[str] = set()
    unused_mappings: dict[str, str] = {}
    other_sheets: list[str] = []
    unread: dict[str, str] = {}
    """For a link's field whose column could not be read: the error, for when it is asked for."""
    id_header: str = ""
    """That of the links' ids, in a table."""
    skipped: set[int] = set()
    """The positions of links that only keep their number, such as a circuit with one end."""
    lists_arcs: bool = False
    """The format has one-way links only, so a link and its way back are one."""
    says_undirected: bool = False
    has_ordered_ends: bool = True
    """If not, as in a graph, A-B beside B-A is no sign of one link that is listed twice."""
    is_explicit: bool = False
    """A network file means what it says: it declares its groups, and its mirror links are two."""
    declares_groups: bool = False
    """There is a table of groups, so a group that is not in it is a slip."""

    def drop_field(self, key: str) -> None:
        self.links = [
            Record({k: v for k, v in link.fields.items() if k != key}, link.place)
            if key in link.fields
            else link
            for link in self.links
        ]

    def leave_unread(self, deferred: "Deferred") -> None:
        """With one bad cell, the others of its column may not be what they seem either."""
        self.unread |= deferred.errors
        self.warnings += deferred.warnings(whole_columns=True)
        for key in deferred.errors:
            self.drop_field(key)

    def note_unused_mapping(self, key: str, header: str, headers: Collection[str] = ()) -> None:
        from ninepath.formats.tables.headers import unused_mapping

        self.unused_mappings[key] = unused_mapping("The network", key, header, headers)
        self.warnings.append(self.unused_mappings[key])


def without_gaps(given: Mapping[str, object]) -> Mapping[str, object]:
    """NaN is an empty cell, and an infinite capacity is none."""
    empty = [
        key
        for key, value in given.items()
        if key in _NUMBERS
        and isinstance(value, str)
        and (value in gaps.NOT_A_NUMBER or (key == "capacity" and gaps.is_endless(value)))
    ]
    return {key: value for key, value in given.items() if key not in empty} if empty else given


def ends_of(line: Record) -> tuple[str, str]:
    return str(line.fields.get("source")).strip(), str(line.fields.get("target")).strip()


def rows_of(lines: Sequence[Record]) -> str:
    """Where they stand, with the file named once: "links.csv, row 2 and row 6"."""
    first, *others = (line.place for line in lines)
    return listing([first, *(place.rpartition(", ")[2] for place in others)])


def unique_names(labels: Sequence[str], numbers: Sequence[str]) -> list[str]:
    """Each label or, where it repeats, the label with the file's own number: "None#17"."""
    names = [label.strip() or number for label, number in zip(labels, numbers, strict=True)]
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name}#{number}"
        for name, number in zip(names, numbers, strict=True)
    ]
