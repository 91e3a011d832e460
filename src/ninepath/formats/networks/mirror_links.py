"""Links that are listed once in each direction."""

import math
from collections import deque
from collections.abc import Sequence

from ninepath.errors import InputError, counted, listing
from ninepath.formats.networks.draft import MIRROR, Draft, ends_of, rows_of
from ninepath.network import fields
from ninepath.network.records import Record
from ninepath.numbers import to_decimal

_LIKENED = {
    "availability": min,
    "unavailability": max,
    "mttf_hours": min,
    "mttr_hours": max,
    "length_km": max,
    "capacity": min,
}
_WORSE = {**_LIKENED, "cost": max, "latency_ms": max}


def mirror_pairs(links: Sequence[Record]) -> dict[int, int]:
    """The position of each link's mirror. Among parallel links, like is paired with like first."""
    ends = list(map(ends_of, links))
    present = set(ends)
    unpaired = [at for at, pair in enumerate(ends) if pair[::-1] in present and pair[0] != pair[1]]
    pairs = _stated_pairs(links, unpaired)
    # By length, so that of two cables the short one's way out meets its own way back.
    unpaired = sorted((at for at in unpaired if at not in pairs), key=lambda at: _km(links[at]))
    for keys in (("id",), ("over", "risks", *_LIKENED), ("over", "risks"), ()):
        waiting: dict[object, deque[int]] = {}
        for position in unpaired:
            likeness = _likeness(links[position], keys)
            if keys == ("id",) and not links[position].fields.get("id"):
                continue
            if mirrors := waiting.get((ends[position][::-1], likeness)):
                pairs[position] = mirrors.popleft()
                pairs[pairs[position]] = position
            else:
                waiting.setdefault((ends[position], likeness), deque()).append(position)
        unpaired = [position for position in unpaired if position not in pairs]
    return pairs


def _stated_pairs(links: Sequence[Record], among: Sequence[int]) -> dict[int, int]:
    by_id = {links[at].fields["id"]: at for at in among if MIRROR in links[at].fields}
    pairs: dict[int, int] = {}
    for at in by_id.values():
        back = by_id.get(links[at].fields[MIRROR], at)
        if ends_of(links[back]) == ends_of(links[at])[::-1] and not pairs.keys() & {at, back}:
            pairs[at], pairs[back] = back, at
    return pairs


def _km(link: Record) -> float:
    try:
        return float(to_decimal(link.fields.get("length_km") or 0))
    except InputError:
        return 0


def _likeness(link: Record, keys: Sequence[str]) -> str:
    given = ((key, link.fields.get(key)) for key in keys)
    return str([(k, sorted(map(str, v)) if isinstance(v, list) else v) for k, v in given if v])


def one_way(links: Sequence[Record], pairs: dict[int, int]) -> list[Record]:
    """The links with no mirror, self-loops aside."""
    return [
        link for at, link in enumerate(links) if at not in pairs and len(set(ends_of(link))) > 1
    ]


def described(link: Record) -> str:
    return "-".join(ends_of(link))


def merged(links: Sequence[Record], pairs: dict[int, int], warnings: list[str]) -> list[Record]:
    """One link for each pair: it needs all that either direction needs, at the worse figures."""
    found = []
    differing: dict[str, list[str]] = {}
    for position, link in enumerate(links):
        if position not in pairs:
            found.append(link)
        elif position < pairs[position]:
            joined, keys = _joined(link, links[pairs[position]])
            found.append(joined)
            for key in keys:
                differing.setdefault(key, []).append(described(link))
    for key, names in differing.items():
        what = {
            "over": "spans",
            "risks": "groups",
            "length_km": "length",
            "latency_ms": "latency",
        }.get(key, key)
        taken = "those of both" if key in ("over", "risks") else "the worse"
        warnings.append(
            f"The two directions of {counted(len(names), 'link')} differ in {what}, so each takes "
            f"{taken}: {listing(names)}."
        )
    return found


def settle(draft: Draft, *, directed: bool, merge: bool) -> None:
    """Decide which links are one-way, and which pairs are one link."""
    if draft.is_explicit and not (merge or directed):
        return
    pairs = mirror_pairs(draft.links)
    lone = one_way(draft.links, pairs) if pairs or draft.lists_arcs else draft.links
    if merge:
        draft.links, draft.directed = merged(draft.links, pairs, draft.warnings), False
        draft.assumptions.append(
            f"Took {counted(len(pairs) // 2, 'pair')} of mirror rows as one two-way link each."
        )
    elif directed or draft.directed:
        if draft.says_undirected and lone:
            draft.warnings.append(
                "The file has two-way links, but with --directed (directed=) there is no way back "
                f"along {counted(len(lone), 'link')}: {listing(map(described, lone))}."
            )
        draft.directed = True
    elif draft.lists_arcs:
        _merge_or_direct(draft, pairs, lone)
    elif pairs:
        _warn_of_mirrors(draft, pairs, len(lone))


def _merge_or_direct(draft: Draft, pairs: dict[int, int], lone: Sequence[Record]) -> None:
    if lone:
        draft.directed = True
        draft.warnings.append(
            f"The network is read as directed, since there is no way back along "
            f"{counted(len(lone), 'link')}: {listing(map(described, lone))}. "
            "To make every link two-way, give --merge-mirrored (merge_mirrored=)."
        )
    else:
        draft.links = merged(draft.links, pairs, draft.warnings)
        draft.assumptions.append("The two directions of a link are one link, and fail together.")


def _warn_of_mirrors(draft: Draft, pairs: dict[int, int], lone: int) -> None:
    both = [(draft.links[a], draft.links[b]) for a, b in sorted(pairs.items()) if a < b]
    if all(
        a.fields.get("id") is not None and a.fields["id"] == b.fields.get("id") for a, b in both
    ):
        second = both[0][1]
        raise InputError(
            f"{second.place}: the link id {second.fields['id']!r} is already used, by its mirror "
            f"row ({described(second)}). If each such pair is one link, give --merge-mirrored "
            "(merge_mirrored=)."
        )
    if len(pairs) > lone:
        share = f"{len(pairs):,} of {len(draft.links):,} rows have" if lone else "Every row has"
        draft.warnings.append(
            f"{share} a mirror row, with the ends swapped. They are read as parallel links, which "
            "protect each other. If each pair is one link listed twice, give --merge-mirrored "
            "(merge_mirrored=); if each row is one direction, give --directed (directed=)."
        )
    elif twins := [pair for pair in both if _are_twins(*pair, draft.has_ordered_ends)]:
        named = (f"{described(pair[0])} ({rows_of(pair)})" for pair in twins)
        draft.warnings.append(
            f"Alike but for swapped ends, and read as parallel links, which protect each other: "
            f"{listing(named, 3)}. If each pair is one link listed twice, remove a row or give "
            "--merge-mirrored (merge_mirrored=); if not, write both the same way round."
        )


def _are_twins(one: Record, other: Record, has_ordered_ends: bool) -> bool:
    """Nothing that both state tells them apart. Each end may have measured the length itself."""
    stated = [k for k in ("over", "risks", *_LIKENED) if one.fields.get(k) and other.fields.get(k)]
    exact = [key for key in stated if key != "length_km"]
    is_as_long = "length_km" not in stated or math.isclose(_km(one), _km(other), rel_tol=0.02)
    is_alike = is_as_long and _likeness(one, exact) == _likeness(other, exact)
    return is_alike and (has_ordered_ends or bool(stated))


def _joined(out: Record, back: Record) -> tuple[Record, list[str]]:
    joined = {**back.fields, **{key: v for key, v in out.fields.items() if v is not None}}
    differing = []
    for key in ("over", "risks", "wavelengths", *_WORSE):
        one, other = out.fields.get(key), back.fields.get(key)
        if one != other:
            try:
                joined[key], differs = _worse(key, one, other)
            except InputError as error:
                raise InputError(f"{out.place} and {back.place}: {key}: {error}") from None
            differing += [key] if differs else []
    return Record(joined, out.place), differing


def _worse(key: str, one: object, other: object) -> tuple[object, bool]:
    if key in ("over", "risks"):
        ours, theirs = fields.names(one or ()), fields.names(other or ())
        return [*dict.fromkeys(ours + theirs)], set(ours) != set(theirs)
    if one is None or other is None:
        return (other if one is None else one), False
    if key == "wavelengths":
        ours, theirs = fields.names(one), fields.names(other)
        common = [name for name in ours if name in theirs]
        if not common:
            raise InputError("the two directions have none in common. Read them as --directed.")
        return common, set(ours) != set(theirs)

    def size(value: object) -> float:
        if key == "availability":
            return -fields.unavailability_of(value)
        return fields.probability(value) if key == "unavailability" else float(to_decimal(value))

    gap = abs(size(one) - size(other))
    return _WORSE[key](one, other, key=size), gap > 1e-6 * abs(size(one))
