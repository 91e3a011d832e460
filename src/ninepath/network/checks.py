"""Checks across items: names that must exist, spans that must connect, likely slips."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ninepath.errors import InputError, counted, listing, suggest
from ninepath.network.items import Line, Link, Node, Risk, Span

_NO_NAMES = {"-", "–", "—", "?", "n/a", "tbd", "tbc", "unknown", "availability", "latitude"}
"""What stands for an end that is not known, or heads a second table under the links."""


def check_references(
    lines: Iterable[tuple[Line, str]], risks: Iterable[Risk], spans: Iterable[Span]
) -> None:
    risk_ids = {risk.id for risk in risks}
    span_by_id = {span.id: span for span in spans}
    for line, place in lines:
        for name in line.risks:
            if name not in risk_ids:
                hint = suggest(name, sorted(risk_ids)) or " List it among the risks."
                raise InputError(f"{place} ({line.id}): unknown risk group {name!r}.{hint}")
        if isinstance(line, Link) and line.over:
            _check_over(line, place, span_by_id)


def _check_over(link: Link, place: str, spans: Mapping[str, Span]) -> None:
    neighbours: dict[str, list[str]] = {}
    for name in link.over:
        if name not in spans:
            hint = suggest(name, spans) or " List it among the spans."
            raise InputError(f"{place} ({link.id}): unknown span {name!r}.{hint}")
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
    yield from _look_alikes("Risk groups", (risk.id for risk in risks))
    ends = {end for line in lines for end in (line.source, line.target)}
    if stand_ins := sorted(repr(end) for end in ends if end.lower() in _NO_NAMES):
        yield (
            f"Read as a node, through which paths may run: {listing(stand_ins)}. If that is no "
            "site, remove the rows that name it."
        )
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
            f"No link or span is in {counted(len(unused), 'risk group')}: {listing(unused)}. "
            "A group counts only for the links and spans that name it."
        )


def _has_figure(node: Node) -> bool:
    return (node.availability, node.unavailability, node.mttf_hours) != (None, None, None)


def _look_alikes(kind: str, names: Iterable[str]) -> Iterator[str]:
    spellings: dict[str, list[str]] = {}
    for name in names:
        folded = unicodedata.normalize("NFKC", name).casefold()
        # A column of numbers that passed through pandas has 7.0 for 7.
        folded = folded[:-2] if folded.endswith(".0") and folded[:-2].isdigit() else folded
        letters = (c for c in folded if not c.isspace() and unicodedata.category(c) != "Cf")
        spellings.setdefault("".join(letters), []).append(name)
    for alike in spellings.values():
        if len(alike) > 1:
            how = (
                "a .0"
                if alike[0][:1].isdigit() and ".0" in "".join(alike)
                else "case, spacing or Unicode form"
            )
            yield (
                f"{kind} {listing(map(repr, alike))} differ only in {how}, "
                "and are kept apart. If they are one, spell them alike."
            )
