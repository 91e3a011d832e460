"""Results as pandas DataFrames. A plan's and an audit's have the columns of their CSV."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ninepath import extras
from ninepath.design.results import Upgrade
from ninepath.formats.sheets.writing import Grid, flat
from ninepath.planning.results import Audit, Plan, unread_of
from ninepath.presentation.tables import rows
from ninepath.routing.tradeoffs import Tradeoff
from ninepath.vulnerability.result import Cut, Cuts

if TYPE_CHECKING:
    from pandas import DataFrame

_OF_AN_OPTION = (
    *("total", "total_bound", "availability", "unavailability", "downtime_minutes"),
    *("timed_out", "shared_risks", "notes"),
)
_OF_AN_UPGRADED_DEMAND = (
    *("row", "id", "source", "target", "status", "accepted", "accepted_before", "value"),
    *("required_availability", "availability", "unavailability", "downtime_minutes"),
    *("depends_on", "obstacle", "would_need", "risks_in_the_way", "timed_out", "notes", "error"),
)


def frame(result: Plan | Audit | Cuts | Tradeoff | Upgrade) -> "DataFrame":
    extras.require("pandas", "pandas", "to_pandas")
    from pandas import DataFrame

    grid = _grid(result)
    cells = [
        [(cell or None) if isinstance(cell, str) else cell for cell in map(flat, row)]
        for row in grid.rows
    ]
    return DataFrame(cells, columns=list(grid.header))


def _grid(result: Plan | Audit | Cuts | Tradeoff | Upgrade) -> Grid:
    if isinstance(result, Cuts):
        return _of_attributes(result.cuts, Cut.__struct_fields__, 0)
    if isinstance(result, Tradeoff):
        return _of_attributes(result.options, _OF_AN_OPTION, _most_paths(result.options))
    if isinstance(result, Upgrade):
        return _of_attributes(result.demands, _OF_AN_UPGRADED_DEMAND, _most_paths(result.demands))
    listed: Sequence[Any] = result.demands if isinstance(result, Plan) else result.services
    paths, unread = max(_most_paths(listed), 1), _unread_headers(listed)
    layout = (
        rows.DemandGrid(paths, True, any(one.total is not None for one in listed), unread)
        if isinstance(result, Plan)
        else rows.ServiceGrid(paths, bool(result.down), bool(result.period_hours), True, unread)
    )
    return Grid(layout.header(), map(layout.row, listed))


def _most_paths(results: Sequence[Any]) -> int:
    return max((len(result.paths) for result in results), default=0)


def _unread_headers(results: Sequence[Any]) -> list[str]:
    """A table may have one header twice, and mappings may each have their own keys."""
    kinds = dict.fromkeys(tuple(header for header, _ in unread_of(one)) for one in results)
    headers: list[str] = []
    for kind in kinds:
        headers += [header for header in kind if header not in headers]
    return headers


def _of_attributes(results: Sequence[Any], keys: Sequence[str], paths: int) -> Grid:
    cells = (
        [*(_cell(one, key) for key in keys), *rows.path_cells(one.paths if paths else (), paths)]
        for one in results
    )
    return Grid([*keys, *rows.path_headers(paths)], cells)


def _cell(result: object, key: str) -> object:
    value: Any = getattr(result, key, None)
    if key in ("shared_risks", "risks_in_the_way"):
        return rows.risk_names(value)
    return " ".join(value) if key == "notes" else value
