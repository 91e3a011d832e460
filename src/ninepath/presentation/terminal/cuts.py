"""Cuts, laid out for a person."""

from collections.abc import Iterator

from ninepath.errors import counted, listing
from ninepath.network.model import Network
from ninepath.presentation import words
from ninepath.presentation.terminal import layout
from ninepath.vulnerability.result import Cut, Cuts

MOST_NAMES = 12


def lines(found: Cuts, network: Network, top: int | None, min_side: int) -> Iterator[str]:
    yield layout.line(_headline(found, top, min_side), "strong")
    joint = " -> " if network.directed else " - "
    ends = {link.id: f"{link.source}{joint}{link.target}" for link in network.links}
    for rank, cut in enumerate(found.cuts, 1):
        yield from _cut_lines(f"{rank:>{len(str(len(found.cuts))) + 1}}. ", cut, ends)
    yield from layout.section("Notes", found.notes)
    parts = [_nodes(part) for part in found.parts[:MOST_NAMES]]
    if len(found.parts) > MOST_NAMES:
        parts.append(f"and {len(found.parts) - MOST_NAMES:,} more, which --json lists")
    yield from layout.section("Parts", parts)


def _headline(found: Cuts, top: int | None, min_side: int) -> str:
    scope = f"{found.source} to {found.target}" if found.source else "Whole network"
    if min_side > 1:
        scope += f", cutting off {min_side:,} or more nodes"
    if found.model == "paper":
        scope += ", by the paper's model"
    count = len(found.cuts)
    if not count:
        reasons = {"uncuttable": "cannot be cut", "disconnected": "already cut"}
        what = reasons.get(found.status, "no cut" if found.complete else "no cut found in time")
        return f"{scope}: {what}"
    if count == 1:
        what = "the likeliest cut"
    else:
        what = f"the {count:,} likeliest cuts" if top else f"{count:,} cuts tie for likeliest"
    proof = {"proved": "proved", "capped": "more are not listed"}.get(found.status, "not proved")
    return f"{scope}: {what} ({proof})"


def _cut_lines(label: str, cut: Cut, ends: dict[str, str]) -> Iterator[str]:
    yield ""
    yield f"{label}probability {cut.probability:.6g}, {words.downtime(cut.probability)}"
    rows = [
        ("links", ", ".join(f"{link} ({ends[link]})" for link in cut.links)),
        ("cuts off", _nodes(cut.cut_off)),
        ("likeliest cause", cut.cause),
    ]
    yield from layout.table(rows, indent=len(label))


def _nodes(names: tuple[str, ...]) -> str:
    return f"{counted(len(names), 'node')}: {listing(names, MOST_NAMES)}"
