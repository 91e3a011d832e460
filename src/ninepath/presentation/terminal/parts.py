"""Pieces of text that a plan and an audit have in common."""

from collections.abc import Sequence

from ninepath import numbers
from ninepath.errors import counted
from ninepath.network.paths import Path
from ninepath.planning.results import Fix, LinkLoad
from ninepath.presentation import words
from ninepath.presentation.terminal import layout

MOST_FIXES_SHOWN = 10


def required(goal: float | None) -> str:
    return "-" if goal is None else numbers.target_percent(goal)


def routes(paths: Sequence[Path]) -> str:
    return "  |  ".join(" > ".join(path.nodes) for path in paths)


def label(name: str | None, row: int) -> str:
    return f"Row {row}" if name is None else f"{name} (row {row})"


def rows_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """Without the columns that no row fills. The first column is the row's number."""
    kept = [at for at in range(len(header)) if any(row[at] not in ("", "-") for row in rows)]
    return [*layout.table([[row[at] for at in kept] for row in (header, *rows)], [0], 0), ""]


def fixes(ranking: Sequence[Fix], downtime_minutes: float, noun: str) -> list[str]:
    if not ranking:
        return []
    rows = [
        (
            fix.kind,
            fix.id,
            words.minutes(fix.saved_minutes),
            "minutes a year",
            counted(fix.services, noun),
        )
        for fix in ranking[:MOST_FIXES_SHOWN]
    ]
    hidden = len(ranking) - len(rows)
    return [
        "",
        f"What to fix first. Of {words.minutes(downtime_minutes)} minutes of downtime a year in "
        "all, removing one risk would save:",
        *layout.table(rows, right=[2]),
        *([f"  and {hidden:,} more (JSON and xlsx list them all)"] if hidden else []),
        "This reroutes nothing, and leaves out prices, new links and refused demands.",
        "To choose what to build with a budget, see `ninepath upgrade`.",
    ]


def loads(links: Sequence[LinkLoad], noun: str) -> list[str]:
    loaded = [link for link in links if link.load]
    loaded.sort(
        key=lambda link: (link.load / (link.capacity or float("inf")), link.load), reverse=True
    )
    table = [
        (
            link.id,
            f"{link.load:,.12g}",
            "" if link.capacity is None else f"of {link.capacity:,.12g}",
            f"{link.load / link.capacity:.0%}" if link.capacity else "",
            counted(link.demands, noun),
            f"{link.reserved:,.12g} sold before" if link.reserved else "",
        )
        for link in loaded
    ]
    idle = len(links) - len(loaded)
    rest = [f"  and {counted(idle, 'link')} with no load"] if idle else []
    return ["", "Link loads, fullest first:", *layout.table(table, [1, 3]), *rest] if table else []
