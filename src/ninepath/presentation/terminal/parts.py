"""Pieces of text that a plan and an audit have in common."""

from collections.abc import Sequence

from ninepath import numbers
from ninepath.cli import output
from ninepath.errors import counted
from ninepath.network.paths import Path
from ninepath.planning.results import Fix

MOST_FIXES_SHOWN = 10


def minutes(a_year: float) -> str:
    return numbers.minutes(a_year / numbers.MINUTES_A_YEAR)


def required(goal: float | None) -> str:
    return "-" if goal is None else numbers.target_percent(goal)


def routes(paths: Sequence[Path]) -> str:
    return "  |  ".join(" > ".join(path.nodes) for path in paths)


def label(name: str | None, row: int) -> str:
    return f"Row {row}" if name is None else f"{name} (row {row})"


def rows_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """Without the columns that no row fills. The first column is the row's number."""
    kept = [at for at in range(len(header)) if any(row[at] not in ("", "-") for row in rows)]
    return [*output.table([[row[at] for at in kept] for row in (header, *rows)], [0], 0), ""]


def fixes(ranking: Sequence[Fix], downtime_minutes: float, noun: str) -> list[str]:
    if not ranking:
        return []
    rows = [
        (
            fix.kind,
            fix.id,
            minutes(fix.saved_minutes),
            "minutes a year",
            counted(fix.services, noun),
        )
        for fix in ranking[:MOST_FIXES_SHOWN]
    ]
    hidden = len(ranking) - len(rows)
    return [
        "",
        f"What to fix first. Of {minutes(downtime_minutes)} minutes of downtime a year in all, "
        "removing one risk would save:",
        *output.table(rows, right=[2]),
        *([f"  and {hidden:,} more (JSON and xlsx list them all)"] if hidden else []),
    ]
