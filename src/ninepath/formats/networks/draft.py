"""What a reader found, before it is checked and becomes a Network."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from ninepath.network.records import Record

if TYPE_CHECKING:
    from ninepath.formats.tables.deferred import Deferred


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
    unread: dict[str, str] = {}
    """For a link's field whose column could not be read: the error, for when it is asked for."""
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


def unique_names(labels: Sequence[str], numbers: Sequence[str]) -> list[str]:
    """Each label or, where it repeats, the label with the file's own number: "None#17"."""
    names = [label.strip() or number for label, number in zip(labels, numbers, strict=True)]
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name}#{number}"
        for name, number in zip(names, numbers, strict=True)
    ]
