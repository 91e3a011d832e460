"""The things that a network is made of, as their author described them."""

from typing import Literal, Protocol

from msgspec import Struct

Kind = Literal["node", "link", "span", "risk"]
NOUNS: dict[Kind, str] = {"node": "node", "link": "link", "span": "span", "risk": "group"}
Correlation = Literal["increasing", "decreasing"]


class Item(Struct, frozen=True, kw_only=True, omit_defaults=True, repr_omit_defaults=True):
    """Anything that can fail. A tuple of availabilities stands for parts in series."""

    id: str = ""
    availability: float | tuple[float, ...] | None = None
    unavailability: float | None = None
    mttf_hours: float | None = None
    mttr_hours: float | None = None


class Node(Item, frozen=True, kw_only=True):
    """A site. With no figure it never fails. `x` and `y` are for drawing only."""

    lat: float | None = None
    lon: float | None = None
    x: float | None = None
    y: float | None = None


class Risk(Item, frozen=True, kw_only=True):
    """A shared-risk group, such as a duct: it takes down every link and span that names it."""


class Line(Item, frozen=True, kw_only=True):
    """What links and spans have in common."""

    source: str
    target: str
    length_km: float | None = None
    risks: tuple[str, ...] = ()


class Span(Line, frozen=True, kw_only=True):
    """A fibre that links run over. It has no direction."""


class Link(Line, frozen=True, kw_only=True):
    """What paths are made of. With no `wavelengths` listed, it carries any."""

    over: tuple[str, ...] = ()
    capacity: float | None = None
    wavelengths: tuple[str | int, ...] = ()
    correlation: Correlation | None = None
    cost: float | None = None
    """In any one currency."""
    latency_ms: float | None = None
    """One way. Without it, the latency comes from the length."""


class Inventory(Protocol):
    """A network's items, for the modules that the Network itself needs."""

    nodes: tuple[Node, ...]
    links: tuple[Link, ...]
    risks: tuple[Risk, ...]
    spans: tuple[Span, ...]


class AsRead(Struct, frozen=True):
    """What a reader found out beside the items, for those who read the next table."""

    capacity_forms: frozenset[str] = frozenset()
    """How the capacities were written."""
    unused_mappings: dict[str, str] = {}
    """The warning on each --column that the network had no use for."""
    unread: dict[str, str] = {}
    """For a link's field whose column could not be read: the error, for when it is asked for."""
    other_sheets: tuple[str, ...] = ()
    """The titles of the workbook's sheets that are no part of the network."""


class Defaults(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What stands in where an item has no figure of its own."""

    cuts_per_1000km: float = 2.13
    """A year. Bellcore's rate for buried cable, as quoted by Alcoa Fujikura, 2001."""
    repair_hours: float = 12.0
    """Net2Plan's default."""
    link_availability: float | None = None
    risk_availability: float | None = None
