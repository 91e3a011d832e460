"""Pieces of text that a plan and an audit have in common."""

from collections.abc import Sequence
from typing import Any

from ninepath import numbers
from ninepath.errors import counted
from ninepath.network.items import NOUNS
from ninepath.network.paths import Path
from ninepath.planning.results import Fix, LinkLoad
from ninepath.presentation import words
from ninepath.presentation.terminal import layout

MOST_FIXES = 5
NAMING = ("id", "from", "to")
ENDS = ("from", "to")


def required(goal: float | None) -> str:
    return "-" if goal is None else numbers.target_percent(goal)


def routes(paths: Sequence[Path], indent: int) -> list[str]:
    return [" " * indent + " > ".join(path.nodes) for path in paths]


def label(name: str | None, row: int) -> str:
    return f"Row {row}" if name is None else f"{name} (row {row})"


def naming(result: Any) -> tuple[str, str, str]:
    return result.id or f"row {result.row}", result.source or "", result.target or ""


def spare_ends(results: Sequence[Any]) -> list[Sequence[str]]:
    """A table can do without the ends of rows that have ids."""
    return [ENDS] if all(result.id for result in results) else []


def listed(title: str, table: Sequence[str], hidden: int) -> list[str]:
    more = [f"  and {hidden:,} more"] if hidden > 0 else []
    return [*layout.heading(title), *table, *more] if table else []


def fixes(
    ranking: Sequence[Fix], downtime_minutes: float, noun: str, most: int | None
) -> list[str]:
    shown = ranking if most is None else ranking[: min(most, MOST_FIXES)]
    if not shown:
        return []
    rows = [
        (
            f"{NOUNS[fix.kind]} {fix.id}",
            words.minutes(fix.saved_minutes),
            counted(fix.services, noun),
        )
        for fix in shown
    ]
    total = words.minutes(downtime_minutes)
    return [
        *layout.heading(f"What to fix first, of {total} minutes of downtime a year in all:"),
        *layout.headed_table(
            ("if this never failed", "minutes saved", "for"), rows, ["minutes saved"]
        ),
        "  This reroutes nothing. To choose within a budget, see `ninepath upgrade`.",
    ]


def loads(links: Sequence[LinkLoad], noun: str, most: int | None) -> list[str]:
    loaded = sorted((link for link in links if link.load), key=_fullness, reverse=True)
    rows = [
        (
            link.id,
            link.source,
            link.target,
            f"{link.load:,.12g}",
            "" if link.capacity is None else f"{link.capacity:,.12g}",
            _share(link),
            f"{link.reserved:,.12g}" if link.reserved else "",
            f"{link.demands:,}",
        )
        for link in loaded[:most]
    ]
    header = ("link", *ENDS, "load", "capacity", "used", "sold", f"{noun}s")
    table = layout.headed_table(header, rows, header[3:], [header[-1:], ENDS, ["sold"]])
    full = sum(link.capacity is not None and link.load >= link.capacity for link in loaded)
    title = f"Fullest links, of {len(loaded):,} in use"
    return listed(f"{title} and {full:,} full:" if full else f"{title}:", table, 0)


def _fullness(link: LinkLoad) -> tuple[float, float]:
    if link.capacity is None:
        return 0, link.load
    return link.load / link.capacity if link.capacity else float("inf"), link.load


def _share(link: LinkLoad) -> str:
    """Only a link that is exactly full shows as 100%."""
    if not link.capacity:
        return ""
    percent = round(100 * link.load / link.capacity)
    if link.load != link.capacity:
        percent = min(percent, 99) if link.load < link.capacity else max(percent, 101)
    return f"{percent:,}%"
