"""Links that are listed once in each direction."""

from collections import deque
from collections.abc import Sequence

from ninepath.errors import InputError, counted, listing
from ninepath.formats.networks.draft import Draft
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


def _ends(link: Record) -> tuple[str, str]:
    return str(link.fields.get("source")).strip(), str(link.fields.get("target")).strip()


def mirror_pairs(links: Sequence[Record]) -> dict[int, int]:
    """The position of each link's mirror. Among parallel links, like is paired with like first."""
    pairs: dict[int, int] = {}
    ends = list(map(_ends, links))
    present = set(ends)
    unpaired = [at for at, pair in enumerate(ends) if pair[::-1] in present and pair[0] != pair[1]]
    for keys in (("over", "risks", *_LIKENED), ("over", "risks"), ()):
        waiting: dict[object, deque[int]] = {}
        for position in unpaired:
            likeness = _likeness(links[position], keys)
            if mirrors := waiting.get((ends[position][::-1], likeness)):
                pairs[position] = mirrors.popleft()
                pairs[pairs[position]] = position
            else:
                waiting.setdefault((ends[position], likeness), deque()).append(position)
        unpaired = [position for position in unpaired if position not in pairs]
    return pairs


def _likeness(link: Record, keys: Sequence[str]) -> str:
    given = ((key, link.fields.get(key)) for key in keys)
    return str([(k, sorted(map(str, v)) if isinstance(v, list) else v) for k, v in given if v])


def one_way(links: Sequence[Record], pairs: dict[int, int]) -> list[Record]:
    """The links with no mirror, self-loops aside."""
    return [link for at, link in enumerate(links) if at not in pairs and len(set(_ends(link))) > 1]


def described(link: Record) -> str:
    return "-".join(_ends(link))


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
            "risks": "risk groups",
            "length_km": "length",
            "latency_ms": "latency",
        }.get(key, key)
        taken = "those of both" if key in ("over", "risks") else "the worse"
        warnings.append(
            f"The two directions of {counted(len(names), 'link')} differ in {what}, so each takes "
            f"{taken}: {listing(names)}."
        )
    return found


def merge_or_direct(draft: Draft, pairs: dict[int, int]) -> None:
    """For formats in which every link is one-way: two-way links, unless some have no way back."""
    lone = one_way(draft.links, pairs)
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
