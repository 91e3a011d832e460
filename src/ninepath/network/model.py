"""The Network: checked once, then never changed."""

import warnings as python_warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from msgspec import structs

from ninepath import display
from ninepath.errors import InputError, InputWarning, counted, listing
from ninepath.network.checks import check_references, likely_slips
from ninepath.network.figures import Figures
from ninepath.network.items import AsRead, Defaults, Item, Line, Link, Node, Risk, Span
from ninepath.network.records import Entry, Record, checked_defaults, checked_items


class Network:
    """Nodes, links, shared-risk groups and fibre spans.

    Each is given as an item, or as a mapping with the keys of the network file. Nodes that are
    only named by links and spans need not be listed.

    >>> network = Network([{"source": "A", "target": "B", "availability": 0.999}])
    >>> network.links[0].id
    'L1'

    `warnings` holds what looks like a slip in the input, and `assumptions` what was taken for
    granted to get figures from it. The arguments of those names add a reader's own.
    """

    name: str
    directed: bool
    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    risks: tuple[Risk, ...]
    spans: tuple[Span, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    _defaults: Defaults
    _figures: Figures
    _derived: dict[object, Any]
    _as_read = AsRead()
    _remarks: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
    """The reader's warnings and assumptions, which the items do not tell."""

    def __init__(
        self,
        links: Iterable[Entry],
        *,
        nodes: Iterable[Entry] = (),
        risks: Iterable[Entry] = (),
        spans: Iterable[Entry] = (),
        directed: bool = False,
        name: str = "",
        link_availability: float | str | None = None,
        risk_availability: float | str | None = None,
        cuts_per_1000km: float | str | None = None,
        repair_hours: float | str | None = None,
        warnings: Iterable[str] = (),
        assumptions: Iterable[str] = (),
    ) -> None:
        if not isinstance(directed, bool):
            raise InputError(f"directed: {directed!r:.80} is neither true nor false.")
        defaults = checked_defaults(
            {
                "link_availability": link_availability,
                "risk_availability": risk_availability,
                "cuts_per_1000km": cuts_per_1000km,
                "repair_hours": repair_hours,
            }
        )
        placed_links, placed_spans = checked_items(Link, links), checked_items(Span, spans)
        all_risks = tuple(risk for risk, _ in checked_items(Risk, risks))
        all_spans = tuple(span for span, _ in placed_spans)
        placed_lines: list[tuple[Line, str]] = [*placed_links, *placed_spans]
        check_references(placed_lines, all_risks, all_spans)
        lines = [line for line, _ in placed_lines]
        all_nodes = _with_implied([node for node, _ in checked_items(Node, nodes)], lines)
        all_links = tuple(link for link, _ in placed_links if link.source != link.target)
        warnings, assumptions = tuple(warnings), tuple(assumptions)
        figures = Figures(all_nodes, all_links, all_risks, all_spans, defaults, placed_lines)
        vars(self).update(
            name=str(name),
            directed=directed,
            nodes=all_nodes,
            links=all_links,
            risks=all_risks,
            spans=all_spans,
            warnings=(
                *warnings,
                *_dropped_loops(placed_links),
                *likely_slips(all_nodes, all_risks, lines),
                *figures.warnings,
            ),
            assumptions=(*assumptions, *figures.assumptions),
            _defaults=defaults,
            _figures=figures,
            _derived={},
            _remarks=(warnings, assumptions),
        )
        for message in self.warnings:
            python_warnings.warn(message, InputWarning, stacklevel=2)

    def changed(
        self,
        *,
        add: Iterable[Item | Mapping[str, object] | Record] = (),
        remove: Iterable[str] = (),
        update: Mapping[str, Mapping[str, object]] | None = None,
    ) -> "Network":
        """Another network, which differs from this one only as told.

        >>> network = Network([{"source": "A", "target": "B"}], link_availability=0.99)
        >>> network.changed(add=[{"source": "B", "target": "C"}], remove=["link:L1"]).links
        (Link(id='L2', source='B', target='C'),)

        `add` holds items, or mappings for links. Removing a node or a span also removes the links
        that need it; removing a group frees its members. `update` maps a name to the fields that
        change, as in `{"risk:duct-7": {"availability": 0.99999}}`.
        """
        after = self._edited(add, remove, update)
        fresh = [message for message in after.warnings if message not in self.warnings]
        # What a removal leaves idle is no slip.
        expected = self._edited((), remove, None).warnings if fresh else ()
        for message in fresh:
            if message not in expected:
                python_warnings.warn(message, InputWarning, stacklevel=2)
        return after

    def _edited(self, add: object, remove: object, update: object) -> "Network":
        from ninepath.network import edits

        def built(items: edits.Items, *more: str) -> Network:
            with python_warnings.catch_warnings(action="ignore", category=InputWarning):
                return Network(
                    **edits.as_arguments(items),
                    **structs.asdict(self._defaults),
                    directed=self.directed,
                    name=self.name,
                    warnings=self._remarks[0],
                    assumptions=(*self._remarks[1], *more),
                )

        items = edits.edited(self, self._figures, add, remove, update)
        median = self._figures.median_km
        after = built(items)
        is_moved = after._figures.median_km != median and self._defaults.link_availability is None
        if median and is_moved and (pinned := edits.with_median(items, median, self)) != items:
            kept = f"Lines with an unplaced end keep the median length, {median:,.0f} km."
            after = built(pinned, kept)
        return with_as_read(after, self._as_read)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Network cannot be changed. Its method `changed` gives another.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_derived": {}}

    def _content(self) -> tuple[object, ...]:
        items = (self.nodes, self.links, self.risks, self.spans)
        return (self.name, self.directed, self._defaults, *items)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Network) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash((self.name, len(self.nodes), len(self.links)))

    def __repr__(self) -> str:
        parts = {"node": self.nodes, "link": self.links, "group": self.risks, "span": self.spans}
        counts = ", ".join(counted(len(items), noun) for noun, items in parts.items() if items)
        return f"<Network {self.name!r}: {counts}>"

    def _repr_html_(self) -> str | None:
        return display.html(self)


def figures_of(network: Network) -> Figures:
    return network._figures


def as_read(network: Network) -> AsRead:
    return network._as_read


def with_as_read(network: Network, found: AsRead) -> Network:
    """For a network that has just been made."""
    vars(network)["_as_read"] = found
    return network


def defaults_of(network: Network) -> Defaults:
    return network._defaults


def check_is_network(network: object) -> None:
    if not isinstance(network, Network):
        raise InputError(f"{network!r:.80} is not a Network. Load one with ninepath.read().")


def _with_implied(nodes: list[Node], lines: Iterable[Line]) -> tuple[Node, ...]:
    by_id = {node.id: node for node in nodes}
    for line in lines:
        for end in (line.source, line.target):
            if end not in by_id:
                by_id[end] = Node(id=end)
    return tuple(by_id.values())


def _dropped_loops(placed: Iterable[tuple[Link, str]]) -> Iterator[str]:
    loops = [f"{link.source!r} ({place})" for link, place in placed if link.source == link.target]
    if loops:
        yield f"Dropped {counted(len(loops), 'self-loop')}, at {listing(loops)}."
