"""`write_report`: one HTML page that holds its own styles, script and data."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import msgspec

from ninepath._version import __version__
from ninepath.errors import InputError
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.files.opened import folder_remover
from ninepath.formats.files.source import FilePath, path_text
from ninepath.formats.tables.book import TableOptions
from ninepath.network.arguments import DEFAULT_TIME_LIMIT, DEFAULT_TOTAL_TIME_LIMIT
from ninepath.network.kept import derived, network_of
from ninepath.network.measures import Measure
from ninepath.network.model import Network
from ninepath.outages.breaches.contract import Credits, contract_if_asked
from ninepath.planning.booking.sold import tables_in
from ninepath.planning.inputs.demands import read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.overview import DEFAULT_TOP, Analysis, Questions, analysed
from ninepath.planning.plans import seconds_to_optimise
from ninepath.planning.results import Audit, Plan
from ninepath.planning.terms import default_terms
from ninepath.presentation import words
from ninepath.presentation.drawing.scene import Scene
from ninepath.presentation.rendering import render
from ninepath.presentation.report import (
    caveats,
    exposure_tables,
    findings,
    loads,
    risk_tables,
    service_tables,
)
from ninepath.presentation.report.heat_map import heat_map
from ninepath.presentation.report.selections import Choices
from ninepath.presentation.report.table_parts import Table
from ninepath.routing.request import Disjoint


def write_report(
    network: Network,
    path: FilePath,
    *,
    demands: FilePath | Iterable[Any] | Plan | None = None,
    circuits: FilePath | Iterable[Any] | Plan | Audit | None = None,
    title: str | None = None,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    max_paths: int | None = None,
    disjoint: Disjoint = "partial",
    top: int = DEFAULT_TOP,
    min_side: int = 1,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    optimize: bool = False,
    total_time_limit: float | None = DEFAULT_TOTAL_TIME_LIMIT,
    minimize: Measure | None = None,
    min_paths: int = 1,
    down: Iterable[str] = (),
    period_hours: float | str | None = None,
    credits: Credits = (),
) -> None:
    """Write a page with the findings, a map and tables, which works offline.

    `demands` are as for `plan`, and `circuits` as for `audit`; for the other options of those
    two, pass the Plan or the Audit that they return. The target, `max_paths` and `disjoint` stand
    in for empty cells and apply to the heat map. `top` and `min_side` are as for `cuts`.
    The circuits hold their bandwidth before demands are planned, which `optimize` does for value.
    `minimize` and `min_paths` are for the demands, as in `plan`. `down`, `period_hours` and
    `credits` are as in `audit`, and apply to the met demands too; the period is a month by default.
    """
    terms, options = default_terms(network, locals()), TableOptions()
    check_name(path)
    rows = (
        *(demands.demands if isinstance(demands, Plan) else ()),
        *(circuits.services if isinstance(circuits, Audit) else ()),
    )
    for row in rows:
        if (own := network_of(row)) is not network and own not in (None, network):
            raise InputError(f"The demands or circuits were computed on another network: {own!r}.")
    orders = (
        demands if isinstance(demands, Plan | None) else read_demands(network, demands, options)
    )
    sold: Sequence[Entries] | Audit = []
    if circuits is not None:
        sold = circuits if isinstance(circuits, Audit) else tables_in(network, circuits, options)
    seconds = seconds_to_optimise(optimize, total_time_limit)
    contract = contract_if_asked(network, period_hours, credits)
    asked = Questions(top, min_side, seconds, down, contract)
    save(analysed(terms, orders, sold, asked), path, title)


def check_name(path: FilePath) -> None:
    """So that a slip cannot put a page in the place of a table."""
    name = path_text(path)
    if not name.lower().endswith((".html", ".htm")):
        raise InputError(f"{name}: name a file that ends in .html for the report.")


def save(analysis: Analysis, path: FilePath, title: str | None) -> None:
    network = analysis.network
    carried = loads.loads_of(analysis)
    choices, scene = Choices(network, carried), derived(network, Scene)
    window = choices.window(analysis.window.down) if analysis.window else None
    fixes = [
        risk_tables.fixes(ranking, not at, choices) for at, ranking in enumerate(analysis.rankings)
    ]
    tables = [*_of_services(analysis, window, choices), *_of_risks(analysis, fixes, choices)]
    without_folders = folder_remover()
    page = render(
        "report.html",
        title=title or network.name or "Network",
        contents=words.contents(network),
        date=datetime.date.today(),
        version=__version__,
        findings=list(findings.findings(analysis)),
        rankings=list(zip(analysis.rankings, fixes, strict=True)),
        nouns=risk_tables.NOUNS,
        scope=risk_tables.scope,
        cautions=list(map(without_folders, caveats.cautions(analysis))),
        assumptions=list(map(without_folders, caveats.assumptions(analysis))),
        scene=scene,
        loads=carried,
        load_legend=loads.legend(carried),
        window=window,
        out=() if window is None else choices.all[window].marks.links,
        things=choices.of_things,
        tables=[_reworded(table, without_folders) for table in tables],
        heat=heat_map(analysis, choices),
        data=msgspec.to_builtins({"ends": scene.ends, "choices": choices.all}),
    )
    with atomic_write(path) as file:
        file.write(page.encode())


def _reworded(table: Table, reword: Callable[[str], str]) -> Table:
    rows = [row._replace(error=reword(row.error)) if row.error else row for row in table.rows]
    return table._replace(rows=rows)


def _of_services(analysis: Analysis, window: int | None, choices: Choices) -> Iterator[Table]:
    if analysis.window and window is not None:
        yield exposure_tables.maintenance(analysis.window, window, choices)
    if analysis.plan:
        yield service_tables.demands(analysis.plan, choices)
    if analysis.audit:
        yield service_tables.circuits(analysis.audit, choices)
    if carried := loads.loads_of(analysis):
        yield risk_tables.loads(analysis, carried, choices)
    if analysis.breaches:
        yield exposure_tables.breaches(analysis.breaches, choices)


def _of_risks(analysis: Analysis, fixes: list[Table], choices: Choices) -> Iterator[Table]:
    network = analysis.network
    yield risk_tables.cuts(analysis, choices)
    yield from fixes
    if network.risks:
        yield risk_tables.groups(network, choices)
    yield risk_tables.lines(network, "link", choices)
    if network.spans:
        yield risk_tables.lines(network, "span", choices)
