"""Checks across items: names that must exist, spans that must connect, likely slips."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ninepath.errors import InputError, counted, listing, suggest
from ninepath.network.figures import great_circle_km
from ninepath.network.items import Line, Link, Node, Risk, Span
from ninepath.network.records import running

_NO_NAMES = {"-", "–", "—", "?", "n/a", "tbd", "tbc", "unknown", "availability", "latitude"}
"""What stands for an end that is not known, or heads a second table under the links."""
_NO_VALUES = {"nan", "NaN", "None", "none", "null", "NULL", "Null", "<NA>", "undefined"}


def check_references(
    lines: Iterable[tuple[Line, str]], risks: Iterable[Risk], spans: Iterable[Span]
) -> None:
    risk_ids = {risk.id for risk in risks}
    span_by_id = {span.id: span for span in spans}
    for line, place in lines:
        for name in line.risks:
            if name not in risk_ids:
                hint = suggest(name, sorted(risk_ids)) or " List it among the risks."
                raise InputError(
                    f"{place} ({line.id}): unknown group {name!r}.{hint}{_running(line)}"
                )
        if isinstance(line, Link) and line.over:
            _check_over(line, place, span_by_id)


def _running(line: Line) -> str:
    return running(type(line).__name__.lower(), line.source, line.target)


def _check_over(link: Link, place: str, spans: Mapping[str, Span]) -> None:
    neighbours: dict[str, list[str]] = {}
    for name in link.over:
        if name not in spans:
            hint = suggest(name, spans) or " List it among the spans."
            raise InputError(f"{place} ({link.id}): unknown span {name!r}.{hint}{_running(link)}")
        span = spans[name]
        neighbours.setdefault(span.source, []).append(span.target)
        neighbours.setdefault(span.target, []).append(span.source)
    reached, todo = {link.source}, [link.source]
    while todo:
        fresh = set(neighbours.get(todo.pop(), ())) - reached
        reached |= fresh
        todo += fresh
    if link.target not in reached:
        raise InputError(
            f"{place} ({link.id}): the spans in 'over' ({listing(link.over)}) do not connect "
            f"{link.source!r} to {link.target!r}. List every span that the link runs over."
        )


def likely_slips(
    nodes: Sequence[Node], risks: Sequence[Risk], lines: Sequence[Line]
) -> Iterator[str]:
    """Warnings on input that is legal, but can make a network look better than it is."""
    yield from _look_alikes("Nodes", (node.id for node in nodes))
    yield from _look_alikes("Groups", (risk.id for risk in risks))
    ends = {end for line in lines for end in (line.source, line.target)}
    if stand_ins := sorted(
        repr(end) for end in ends if end.lower() in _NO_NAMES or end in _NO_VALUES
    ):
        yield (
            f"Read as a node, through which paths may run: {listing(stand_ins)}. If that is no "
            "site, remove the rows that name it."
        )
    yield from _odd_lengths(nodes, lines)
    idle = [node.id for node in nodes if node.id not in ends and _has_figure(node)]
    if idle:
        yield (
            f"No link or span ends at {counted(len(idle), 'node')} with a figure: "
            f"{listing(idle)}. Check the spelling."
        )
    named = {name for line in lines for name in line.risks}
    unused = [risk.id for risk in risks if risk.id not in named]
    if unused:
        yield (
            f"No link or span is in {counted(len(unused), 'group')}: {listing(unused)}. "
            "A group counts only for the links and spans that name it."
        )


def _has_figure(node: Node) -> bool:
    return (node.availability, node.unavailability, node.mttf_hours) != (None, None, None)


def _odd_lengths(nodes: Sequence[Node], lines: Sequence[Line]) -> Iterator[str]:
    placed, odd = {node.id: node for node in nodes if node.lat is not None}, []
    for line in lines if placed else ():
        if line.length_km and line.source in placed and line.target in placed:
            apart = great_circle_km(placed[line.source], placed[line.target])
            if apart and not _is_likely(line.length_km, apart, placed[line.source]):
                odd.append(
                    f"{line.id} ({line.source} - {line.target}) has {line.length_km:,g} km for "
                    f"{apart:,.0f}"
                )
    if odd:
        yield (
            f"For {counted(len(odd), 'length')}, the straight distance between the ends is far "
            f"off: {listing(odd, 3)}. Check the unit and the coordinates."
        )


def _is_likely(km: float, apart: float, end: Node) -> bool:
    """Wide enough for a detour by sea, and for the rough lengths and places of studies."""
    is_in_whole_degrees = not ((end.lat or 0) % 1 or (end.lon or 0) % 1)
    return 0.3 * (apart - (160 if is_in_whole_degrees else 5)) <= km <= 5 * apart + 200


def _without_form(name: str) -> str:
    folded = unicodedata.normalize("NFKC", name).casefold()
    # A column of numbers that passed through pandas has 7.0 for 7.
    folded = folded[:-2] if folded.endswith(".0") and folded[:-2].isdigit() else folded
    return "".join(c for c in folded if not c.isspace() and unicodedata.category(c) != "Cf")


def _without_punctuation(plain: str) -> str:
    """It tells 1-11 from 11-1, -1 from 1, and A' from A."""
    if plain.isalnum():
        return plain
    marked = "".join("_" if unicodedata.category(c)[0] == "P" else c for c in plain.rstrip("'*"))
    bare = re.sub(r"(?<=[^\d_])_+|_+(?![\d_])", "", marked)
    return re.sub("_+", "_", bare) + plain[len(marked) :] if bare else plain


def _look_alikes(kind: str, names: Iterable[str]) -> Iterator[str]:
    spellings: dict[str, list[str]] = {}
    for name in names:
        spellings.setdefault(_without_punctuation(_without_form(name)), []).append(name)
    for alike in spellings.values():
        if len(alike) > 1:
            how = "case, spacing or Unicode form"
            if len(set(map(_without_form, alike))) > 1:
                how = "punctuation"
            elif alike[0][:1].isdigit() and ".0" in "".join(alike):
                how = "a .0"
            yield (
                f"{kind} {listing(map(repr, alike))} differ only in {how}, "
                "and are kept apart. If they are one, spell them alike."
            )
