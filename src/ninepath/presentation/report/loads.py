"""How full each link is, and which are the bottlenecks."""

import math
from collections import Counter
from typing import NamedTuple

from ninepath import numbers
from ninepath.errors import counted
from ninepath.planning.overview import Analysis
from ninepath.planning.results import LinkLoad, PlannedDemand
from ninepath.presentation import words
from ninepath.presentation.drawing.colours import LOADS, NO_LIMIT, Band, load_band

MOST_BOTTLENECKS = 10
"""In a busy network most links are tight, so only the worst are marked; and all overbooked."""


class Load(NamedTuple):
    link: LinkLoad
    refusals: int
    """The blocked demands that it had no room for."""
    is_bottleneck: bool = False

    @property
    def share(self) -> float | None:
        link = self.link
        if link.capacity is None:
            return None
        return link.load / link.capacity if link.capacity else math.inf if link.load else 0.0

    @property
    def is_overbooked(self) -> bool:
        return self.link.capacity is not None and self.link.load > self.link.capacity

    @property
    def is_tight(self) -> bool:
        return bool(self.refusals or self.link.marginal_value) or (self.share or 0) >= 1

    @property
    def band(self) -> Band:
        return load_band(self.link.load, self.link.capacity)

    @property
    def percent(self) -> str:
        """100% is exactly full: less is rounded down, and more up."""
        if self.share is None or math.isinf(self.share):
            return "–"
        if self.is_overbooked:
            return f"{max(101, math.ceil(100 * self.share * (1 - numbers.TIE))):,}%"
        whole = min(int(100 * self.share * (1 + numbers.TIE)), 99 + (self.share == 1))
        return "under 1%" if self.share and not whole else f"{whole}%"

    @property
    def sentence(self) -> str:
        link = self.link
        text = f"It carries {bandwidth(link.load)}"
        text += "" if link.capacity is None else f" of {bandwidth(link.capacity)} ({self.percent})"
        text += (
            f", of which sold circuits hold {bandwidth(link.reserved)}." if link.reserved else "."
        )
        if self.refusals:
            text += f" It had no room for {counted(self.refusals, 'blocked demand')}."
        if link.marginal_value:
            text += f" One more unit is worth about {words.amount(link.marginal_value)}."
        return text


def bandwidth(amount: float) -> str:
    return f"{amount:,.12g}"


def loads_of(analysis: Analysis) -> dict[str, Load]:
    """By link, the worst first. Empty if bandwidth plays no part."""
    plan, whole = analysis.plan, analysis.plan or analysis.audit
    refusals = Counter(
        link
        for demand in (plan.demands if plan else ())
        if isinstance(demand, PlannedDemand) and words.obstacle(demand)
        for link in demand.full_links
    )
    loads = [Load(link, refusals[link.id]) for link in whole.links] if whole else []
    loads.sort(key=_severity, reverse=True)
    for at, load in enumerate(loads):
        if load.is_overbooked or (load.is_tight and at < MOST_BOTTLENECKS):
            loads[at] = load._replace(is_bottleneck=True)
    is_used = refusals or any(load.link.load for load in loads)
    return {load.link.id: load for load in loads} if is_used else {}


def _severity(load: Load) -> tuple[float, ...]:
    worth = load.link.marginal_value or 0
    return load.is_overbooked, worth, load.refusals, load.share or 0, load.link.load


def legend(loads: dict[str, Load]) -> list[Band]:
    """Empty where no link has a capacity, as there is then nothing to colour."""
    if all(load.share is None for load in loads.values()):
        return []
    used = {load.band for load in loads.values()}
    return [*LOADS[:-1], *(band for band in (LOADS[-1], NO_LIMIT) if band in used)]
