"""From what a reader found to what is in the network, the same for every format."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from ninepath.errors import InputError
from ninepath.formats.networks import mirror_links, repeats
from ninepath.formats.networks.draft import NOTES, Draft
from ninepath.formats.networks.in_service import InService
from ninepath.network import fields
from ninepath.network.records import Record

_KINDS = ("links", "spans", "nodes", "risks")


def settle(
    draft: Draft,
    live: InService,
    *,
    directed: bool = False,
    merge: bool = False,
    seeks_mirrors: bool = True,
) -> None:
    gone = live.sift(draft)
    gone["links"] |= draft.skipped
    one_way = directed or merge or draft.directed
    gone["links"] |= repeats.settle_ids(draft, gone["links"], one_way=one_way)
    if any(gone.values()):
        _remove(draft, gone)
    if seeks_mirrors:
        mirror_links.settle(draft, directed=directed, merge=merge)
    draft.warnings += repeats.labelled_alike(draft)
    for key in _KINDS:
        setattr(draft, key, list(map(_without_notes, getattr(draft, key))))
    if not (draft.is_explicit or draft.declares_groups or draft.risks):
        places = dict(_named_groups([*draft.spans, *draft.links]))
        draft.risks = [Record({"id": name}, place) for name, place in places.items()]
        draft.warnings += _doubtful_groups(places)


def _remove(draft: Draft, gone: Mapping[str, Collection[int]]) -> None:
    """What stays keeps its number. A group goes with the last of its members."""
    had_links, before = bool(draft.links), dict(_named_groups([*draft.spans, *draft.links]))
    for key, prefix in (("links", "L"), ("spans", "S"), ("nodes", "")):
        items: list[Record] = getattr(draft, key)
        taken = {item.fields.get("id") for item in items if isinstance(item.fields.get("id"), str)}
        kept = []
        for at, (given, place) in enumerate(items):
            number = f"{prefix}{at + 1}"
            is_numbered = prefix and given.get("id") is None and number not in taken
            if at not in gone[key]:
                kept.append(Record({**given, "id": number} if is_numbered else given, place))
        setattr(draft, key, kept)
    if had_links and not draft.links:
        raise InputError(" ".join(["No link is left.", *draft.warnings]))
    emptied = before.keys() - dict(_named_groups([*draft.spans, *draft.links])).keys()
    draft.declares_groups |= bool(draft.risks)
    draft.risks = [risk for risk in draft.risks if str(risk.fields.get("id")) not in emptied]


def _without_notes(item: Record) -> Record:
    if item.fields.keys().isdisjoint(NOTES):
        return item
    return Record({k: v for k, v in item.fields.items() if k not in NOTES}, item.place)


def _named_groups(lines: Sequence[Record]) -> Iterator[tuple[str, str]]:
    for given, place in lines:
        if given.get("risks") is not None:
            try:
                yield from ((name, place) for name in fields.names(given["risks"]))
            except InputError as error:
                raise InputError(f"{place}: risks: {error}") from None


def _doubtful_groups(places: Mapping[str, str]) -> Iterator[str]:
    for name, place in places.items():
        parts = re.sub(r"[/+&]|\band\b", " ", name).split()
        # As in "D1 D2" or "101/102", but not "Duct 7" or "A7 km12".
        shapes = {re.sub(r"\d+", "0", part) for part in parts}
        are_alike = len(shapes) == 1 and "0" in min(shapes)
        if name.lower() in ("none", "n/a", "null", "nan"):
            yield f"{place}: {name!r} is read as a group. For none, leave the cell empty."
        elif len(parts) > 1 and (are_alike or any(part in places for part in parts)):
            yield f"{place}: {name!r} is read as one group. Separate several with ';'."
