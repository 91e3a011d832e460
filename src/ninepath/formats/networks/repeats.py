"""One link on several rows, which would seem to protect itself."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import cast

from ninepath.errors import counted, listing
from ninepath.formats.networks.draft import LABELS, NOTES, Draft, ends_of, rows_of
from ninepath.network import fields
from ninepath.network.records import Record

_VAGUE_IDS = ("name", "linkname", "label", "circuitid")
_LABEL = re.compile(
    "(?:circuit|ckt|cid|cable|service|link|line|wave|fibre|fiber|span|segment|trunk)"
    "(?:id|no|nr|number|ref|reference|name|code)?|name|label"
)
_LISTS = ("risks", "over")


def _folded(header: str) -> str:
    return re.sub(r"[\W_]", "", header[:200].casefold())


def is_label(header: str) -> bool:
    """Whether two links with one value under this header may well be one thing."""
    return bool(_LABEL.fullmatch(_folded(header)))


def settle_ids(draft: Draft, gone: Collection[int], *, one_way: bool) -> set[int]:
    """A "Name" that repeats is a description, and a "Circuit ID" one circuit; an "ID" is a slip.

    Returns the positions of the rows that were merged into an earlier one.
    """
    header = _folded(draft.id_header)
    if header not in _VAGUE_IDS:
        return set()
    named = {
        at: link for at, link in enumerate(draft.links) if at not in gone and link.fields.get("id")
    }
    merged = _merge_circuits(draft, named, one_way) if header == "circuitid" else set()
    ids = [link.fields["id"] for at, link in named.items() if at not in merged]
    if len(set(ids)) < len(ids):
        draft.assumptions.append(
            f"The column {draft.id_header!r} repeats, so the links are numbered instead."
        )
        draft.links = [_unnamed(link, draft.id_header) for link in draft.links]
    return merged


def _unnamed(link: Record, header: str) -> Record:
    own = [(header, str(link.fields["id"]))] if link.fields.get("id") else []
    return Record({**link.fields, "id": None, LABELS: [*own, *_labels(link)]}, link.place)


def _labels(link: Record) -> list[tuple[str, str]]:
    return cast(list[tuple[str, str]], link.fields.get(LABELS, []))


def _pair(link: Record, one_way: bool) -> tuple[str, ...]:
    return ends_of(link) if one_way else tuple(sorted(ends_of(link)))


def _merge_circuits(draft: Draft, named: dict[int, Record], one_way: bool) -> set[int]:
    """Rows that differ in a figure may be a working and a protecting leg, and stay apart."""
    groups: dict[object, list[int]] = {}
    for at, link in named.items():
        groups.setdefault((link.fields["id"], _pair(link, one_way)), []).append(at)
    merged, said = set(), []
    for first, *others in groups.values():
        rows = [named[at] for at in (first, *others)]
        if others and (joined := _as_one(rows)):
            draft.links[first] = joined
            merged.update(others)
            said.append(f"{joined.fields['id']} ({rows_of(rows)})")
    if said:
        draft.warnings.append(
            f"Rows with one {draft.id_header!r} and the same ends are read as one link, in the "
            f"groups of them all: {listing(said, 3)}. If they are several, give each its own id."
        )
    return merged


def _as_one(rows: Sequence[Record]) -> Record | None:
    joined = dict(rows[0].fields)
    for row in rows[1:]:
        for key, value in row.fields.items():
            if key in _LISTS:
                joined[key] = [*fields.as_list(joined.get(key, ())), *fields.as_list(value)]
            elif joined.setdefault(key, value) != value and key not in ("source", "target", *NOTES):
                return None
    return Record(joined, rows[0].place)


def labelled_alike(draft: Draft) -> Iterator[str]:
    """Warnings on parallel links that have one name, circuit or cable."""
    groups: dict[tuple[str, str, tuple[str, ...]], list[Record]] = {}
    for link in draft.links:
        for header, text in dict.fromkeys(_labels(link)) if LABELS in link.fields else ():
            groups.setdefault((header, text, _pair(link, draft.directed)), []).append(link)
    said: dict[str, list[str]] = {}
    for (header, text, _), links in groups.items():
        if len(links) > 1:
            said.setdefault(header, []).append(f"{text!r:.40} ({rows_of(links)})")
    for header, found in said.items():
        yield (
            f"In {counted(len(found), 'case')}, links with the same ends have the same {header!r}: "
            f"{listing(found, 3)}. They are read as parallel links, which protect each other. If "
            "they are one, make them one row; if they share a cable, give them a group."
        )
