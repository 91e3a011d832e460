"""Each item's own unavailability, where it came from, and what had to be assumed."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from typing import Literal, NamedTuple

from ninepath.errors import InputError, counted, listing
from ninepath.network.items import NOUNS, Defaults, Item, Kind, Line, Link, Node, Risk, Span
from ninepath.numbers import EXACT, HOURS_A_YEAR, complement, target_percent, to_decimal

EARTH_RADIUS_KM = 6371.0088
SHORTEST_KM = 1.0

Origin = Literal[
    "availability",
    "unavailability",
    "mttf and mttr",
    "length",
    "coordinates",
    "median length",
    "option",
    "spans",
    "none",
    "missing",
]


class Figure(NamedTuple):
    unavailability: float | None
    """None when the origin is "missing"."""
    origin: Origin


class Figures:
    """`of[kind]` has a Figure for each item, and `length_km[kind]` a length for each line."""

    def __init__(
        self,
        nodes: Sequence[Node],
        links: Sequence[Link],
        risks: Sequence[Risk],
        spans: Sequence[Span],
        defaults: Defaults,
        places: Iterable[tuple[Line, str]] = (),
    ) -> None:
        self.places = {(type(line) is Link, line.id): place for line, place in places}
        self._defaults = defaults
        self._nodes = {node.id: node for node in nodes}
        self._lines: dict[Kind, Sequence[Line]] = {"link": links, "span": spans}
        self._items: dict[Kind, Sequence[Item]] = {"node": nodes, "risk": risks, **self._lines}
        self.median_km = self._median([*spans, *(link for link in links if not link.over)])
        span_km = {span.id: self._length(span)[0] for span in spans}
        self.length_km: dict[Kind, list[float | None]] = {
            "span": list(span_km.values()),
            "link": [self._link_length(link, span_km) for link in links],
        }
        self.of: dict[Kind, list[Figure]] = {
            "node": [_stated(node) or Figure(0.0, "none") for node in nodes],
            "link": [self._line_figure(link) for link in links],
            "span": [self._line_figure(span) for span in spans],
            "risk": [_stated(risk) or _optional(defaults.risk_availability) for risk in risks],
        }
        self.warnings = tuple(self._warnings())
        self.assumptions = tuple(self._assumptions())

    def require_all(self) -> None:
        """Refuse to compute while anything has no figure."""
        problems = []
        for kind in ("link", "span", "risk"):
            names = self._with_origin(kind, "missing")
            if names and kind != "risk":
                missing = set(names)
                names = [self.located(line) for line in self._lines[kind] if line.id in missing]
            if names:
                noun = NOUNS[kind]
                remedy = _RISK_REMEDY if kind == "risk" else _LINE_REMEDY
                problems.append(
                    f"No figure for {counted(len(names), noun)}: {listing(names)}. {remedy}"
                )
        if problems:
            raise InputError(" ".join(problems))

    def of_item(self, item: Item) -> Figure | None:
        """The figure that an altered item would have here. None if it gives none."""
        return self._line_figure(item) if isinstance(item, Line) else _stated(item)

    def located(self, line: Line) -> str:
        """For an error: "L2 (Leeds - York; links.csv, row 3)"."""
        place = self.places.get((type(line) is Link, line.id))
        return f"{line.id} ({line.source} - {line.target}{f'; {place}' if place else ''})"

    def _distance(self, line: Line) -> float | None:
        return great_circle_km(self._nodes[line.source], self._nodes[line.target])

    def _median(self, lines: Sequence[Line]) -> float | None:
        """The length for lines with an unplaced end, in a network that has only coordinates."""
        if any(_stated(line) or line.length_km is not None for line in lines):
            return None
        known = sorted(km for km in map(self._distance, lines) if km)
        return (known[len(known) // 2] + known[(len(known) - 1) // 2]) / 2 if known else None

    def _length(self, line: Line) -> tuple[float | None, Origin]:
        if line.length_km is not None:
            return line.length_km, "length"
        distance = self._distance(line)
        if distance is not None:
            return distance, "coordinates"
        if self._defaults.link_availability is None and self.median_km is not None:
            return self.median_km, "median length"
        return None, "missing"

    def _link_length(self, link: Link, span_km: dict[str, float | None]) -> float | None:
        if link.length_km is not None or not link.over:
            return self._length(link)[0]
        parts = [km for name in link.over if (km := span_km[name]) is not None]
        return sum(parts) if len(parts) == len(link.over) else None

    def _line_figure(self, line: Line) -> Figure:
        stated = _stated(line)
        if stated:
            return stated
        if isinstance(line, Link) and line.over:
            return Figure(0.0, "spans")
        km, origin = self._length(line)
        if km is None:
            return _optional(self._defaults.link_availability)
        repair = self._defaults.repair_hours if line.mttr_hours is None else line.mttr_hours
        cuts_an_hour = self._defaults.cuts_per_1000km * (km or SHORTEST_KM) / 1000 / HOURS_A_YEAR
        return Figure(_down_share(cuts_an_hour * repair), origin)

    def _with_origin(self, kind: Kind, *origins: Origin) -> list[str]:
        pairs = zip(self._items[kind], self.of[kind], strict=True)
        return [item.id for item, figure in pairs if figure.origin in origins]

    def _warnings(self) -> Iterator[str]:
        for kind, lines in self._lines.items():
            guessed = self._with_origin(kind, "median length")
            if guessed:
                yield (
                    f"Took the median length, {self.median_km:,.0f} km, for "
                    f"{counted(len(guessed), kind)} with an end that has no coordinates: "
                    f"{listing(guessed)}."
                )
            measured = set(self._with_origin(kind, "length", "coordinates"))
            lengths = zip(lines, self.length_km[kind], strict=True)
            empty = [line.id for line, km in lengths if km == 0 and line.id in measured]
            if empty:
                yield (
                    f"Took {SHORTEST_KM:g} km for {counted(len(empty), kind)} of length 0: "
                    f"{listing(empty)}."
                )

    def _assumptions(self) -> Iterator[str]:
        defaults = self._defaults
        for kind, lines in self._lines.items():
            origins = Counter(figure.origin for figure in self.of[kind])
            by_length = set(self._with_origin(kind, "length", "coordinates", "median length"))
            if by_length:
                own = any(line.mttr_hours is not None for line in lines if line.id in by_length)
                yield (
                    f"The figure of {counted(len(by_length), kind)} comes from length, at "
                    f"{defaults.cuts_per_1000km:g} cuts per 1,000 km a year and "
                    f"{defaults.repair_hours:g} hours to repair"
                    f"{', or their own MTTR where given' if own else ''}."
                )
            if origins["coordinates"]:
                yield (
                    f"The length of {counted(origins['coordinates'], kind)} is the great-circle "
                    "distance between the ends. Real fibre is longer, and so is cut more often."
                )
        for kind in ("link", "span", "risk"):
            count = len(self._with_origin(kind, "option"))
            given = defaults.risk_availability if kind == "risk" else defaults.link_availability
            if count and given is not None:
                noun = NOUNS[kind]
                yield (
                    f"Took {target_percent(complement(given))} for {counted(count, noun)} "
                    "with no figure."
                )


_LINE_REMEDY = (
    "Give each an availability, MTTF and MTTR, or a length, "
    "or give one figure for them all with --link-availability (link_availability=)."
)
_RISK_REMEDY = (
    "Give each an availability in a table of groups (--risks FILE), "
    "or give one figure for them all with --risk-availability (risk_availability=)."
)


def _stated(item: Item) -> Figure | None:
    if item.availability is not None:
        return _from_availability(item.availability)
    if item.unavailability is not None:
        return Figure(item.unavailability, "unavailability")
    if item.mttf_hours is not None and item.mttr_hours is not None:
        return Figure(_down_share(item.mttr_hours / item.mttf_hours), "mttf and mttr")
    return None


@lru_cache(maxsize=1024)
def _from_availability(given: float | tuple[float, ...]) -> Figure:
    parts = given if isinstance(given, tuple) else [given]
    return Figure(complement(reduce(EXACT.multiply, map(to_decimal, parts))), "availability")


def _down_share(repair_per_uptime: float) -> float:
    """The complement of Eq. 1, from MTTR / MTTF."""
    return 1.0 if math.isinf(repair_per_uptime) else repair_per_uptime / (1 + repair_per_uptime)


def _optional(availability: float | None) -> Figure:
    if availability is None:
        return Figure(None, "missing")
    return Figure(complement(availability), "option")


def great_circle_km(one: Node, other: Node) -> float | None:
    if one.lat is None or one.lon is None or other.lat is None or other.lon is None:
        return None
    north, east = math.radians(other.lat - one.lat), math.radians(other.lon - one.lon)
    narrowing = math.cos(math.radians(one.lat)) * math.cos(math.radians(other.lat))
    haversine = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))
