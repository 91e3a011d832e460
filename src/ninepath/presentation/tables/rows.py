"""Plans and audits as rows for CSV and xlsx. `circuits` reads both back."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

from msgspec import Struct, structs

from ninepath.formats.sheets import cells
from ninepath.formats.sheets.writing import Grid
from ninepath.formats.tables.headers import Matcher
from ninepath.network.paths import Path
from ninepath.numbers import EXACT, to_decimal
from ninepath.planning.inputs.columns import CIRCUITS, DEMANDS
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.inputs.path_cells import path_cell
from ninepath.planning.results import (
    Audit,
    AuditedService,
    BadCircuit,
    BadDemand,
    BadRow,
    Fix,
    LinkLoad,
    Maintenance,
    Plan,
    PlannedDemand,
    unread_of,
)
from ninepath.routing.request import MOST_PATHS
from ninepath.routing.result import Result, SharedRisk

_NAMING = ["row", "id", "source", "target", "status"]
_FIGURES = ["required_availability", "availability", "unavailability", "downtime_minutes"]
_OF_A_PATH = ("path", "links", "hops", "length_km", "latency_ms")
_MAINTENANCE = ["effect", "paths_lost", "down_availability", "down_meets_target"]
_SLA = [
    *("period_hours", "breach_probability", "outages_per_year", "mean_outage_hours"),
    *("safe_availability", "assumed_repairs", "expected_credit"),
]
_DIGITS_OF_A_CELL = 15


class DemandGrid(Struct, frozen=True):
    paths: int
    """How many have columns. Rows are streamed, so it is known before any is answered."""
    has_value: bool = False
    has_total: bool = False
    unread: Sequence[str] = ()
    """The headers of the user's own columns."""

    @classmethod
    def fitting(cls, entries: Entries, max_paths: int, minimizes: bool = False) -> "DemandGrid":
        counts = {str(count): count for count in range(1, MOST_PATHS + 1)}
        paths = max([max_paths, *(counts.get(n, MOST_PATHS) for n in entries.path_counts)])
        has_value = "value" in entries.filled and "value" not in entries.deferred
        return cls(paths, has_value, minimizes or "minimize" in entries.filled, entries.unread)

    def header(self) -> list[str]:
        ours = [
            *(*_NAMING, "accepted", *_FIGURES, "bandwidth", "path_count"),
            *path_headers(self.paths),
            *("shared_risks", "risks_in_the_way", "full_links", "unavailability_bound"),
            *["value"] * self.has_value,
            *["total", "total_bound"] * self.has_total,
            *("timed_out", "notes", "error"),
        ]
        return [*ours, *_own_headers(self.unread, ours)]

    def row(self, demand: PlannedDemand | BadDemand) -> list[object]:
        return [
            *_naming(demand),
            demand.accepted,
            *_figures(demand),
            demand.bandwidth,
            len(demand.paths),
            *path_cells(demand.paths, self.paths),
            risk_names(demand.shared_risks),
            risk_names(demand.risks_in_the_way),
            demand.full_links,
            demand.unavailability_bound,
            *[demand.value] * self.has_value,
            *[demand.total, demand.total_bound] * self.has_total,
            demand.timed_out,
            " ".join(demand.notes),
            demand.error,
            *_own_cells(self.unread, demand),
        ]


class ServiceGrid(Struct, frozen=True):
    paths: int
    has_maintenance: bool
    has_sla: bool = False
    has_bandwidth: bool = False
    unread: Sequence[str] = ()

    def header(self) -> list[str]:
        ours = [
            *(*_NAMING, *_FIGURES, "diverse", "shared_risks", "path_count"),
            *path_headers(self.paths),
            *_routing_headers("best"),
            *([*_MAINTENANCE, *_routing_headers("detour")] if self.has_maintenance else []),
            *([*_SLA, "expected_payout"] if self.has_sla else []),
            *["bandwidth"] * self.has_bandwidth,
            *("notes", "error"),
        ]
        return [*ours, *_own_headers(self.unread, ours)]

    def row(self, service: AuditedService | BadCircuit) -> list[object]:
        return [
            *_naming(service),
            *_figures(service),
            service.diverse,
            risk_names(service.shared_risks),
            len(service.paths),
            *path_cells(service.paths, self.paths),
            *_routing(service.best),
            *(_maintenance(service.maintenance) if self.has_maintenance else []),
            *(_sla(service) if self.has_sla else []),
            *[service.bandwidth] * self.has_bandwidth,
            " ".join(service.notes),
            service.error,
            *_own_cells(self.unread, service),
        ]


def further_sheets(whole: Plan | Audit, assumptions: Sequence[str]) -> dict[str, Grid]:
    """What a workbook holds beside the rows."""
    totals = structs.asdict(whole)
    for listed in ("demands", "services", "links", "fixes", "warnings"):
        totals.pop(listed, None)
    remarks = [("warning", text) for text in whole.warnings if text not in assumptions]
    remarks += [("assumption", text) for text in assumptions]
    sheets = {"Summary": Grid(["item", "value"], [*totals.items(), *remarks])}
    if isinstance(whole, Plan) or any(link.load for link in whole.links):
        sheets["Loads"] = Grid(LinkLoad.__struct_fields__, map(structs.astuple, whole.links))
    sheets["Fixes"] = Grid(Fix.__struct_fields__, map(structs.astuple, whole.fixes))
    return sheets


def _own_headers(unread: Sequence[str], ours: Sequence[str]) -> Iterator[str]:
    """One that would be taken for ours when the file is read back gets "input" before it."""
    matchers = [Matcher(kind.columns, {}) for kind in (CIRCUITS, DEMANDS)]
    taken = set(ours)
    for header in unread:
        name = header
        while name in taken or any(matcher.match(0, name) for matcher in matchers):
            name = f"input {name}"
        taken.add(name)
        yield name


def _own_cells(headers: Sequence[str], result: object) -> list[object]:
    """A table may have one header twice, and a mapping may lack a key."""
    by_header: dict[str, list[object]] = {}
    for header, value in reversed(unread_of(result)):
        by_header.setdefault(header, []).append(_as_typed(value))
    return [by_header[header].pop() if by_header.get(header) else None for header in headers]


def _as_typed(value: object) -> object:
    """A workbook gives 7 as 7.0, and a formula's error as a sentence on it."""
    if isinstance(value, cells.Fault):
        return "#N/A"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return value


def _naming(result: PlannedDemand | AuditedService | BadRow) -> list[object]:
    return [result.row, result.id, result.source, result.target, result.status]


def _figures(result: PlannedDemand | AuditedService | BadRow) -> list[object]:
    required: object = result.required_availability
    if result.required_unavailability is not None:
        # Read back, a target must be the same target, so one with many digits is text.
        exact = EXACT.subtract(1, to_decimal(result.required_unavailability))
        required = required if len(exact.as_tuple().digits) <= _DIGITS_OF_A_CELL else f"{exact:f}"
    return [required, result.availability, result.unavailability, result.downtime_minutes]


def risk_names(risks: Sequence[SharedRisk | Fix]) -> list[str]:
    return [f"{risk.kind}:{risk.id}" for risk in risks]


@lru_cache(maxsize=2**16)
def _listed(name: str) -> str:
    """A name as it stands in a list. The same ones recur in row after row."""
    return cells.joined([name])


def path_headers(count: int) -> list[str]:
    return [f"{word}_{number}" for number in range(1, count + 1) for word in _OF_A_PATH]


def path_cells(paths: Sequence[Path], count: int) -> Iterator[object]:
    filled = (
        (path_cell(p.nodes), "; ".join(map(_listed, p.links)), p.hops, p.length_km, p.latency_ms)
        for p in paths
    )
    return chain(*filled, [None] * len(_OF_A_PATH) * (count - len(paths)))


def _routing_headers(prefix: str) -> list[str]:
    return [f"{prefix}_{word}" for word in ("status", "availability", "downtime_minutes", "paths")]


def _routing(result: Result | None) -> list[object]:
    if result is None:
        return [None] * 4
    paths = " | ".join(path_cell(path.nodes) for path in result.paths)
    return [result.status, result.availability, result.downtime_minutes, paths]


def _maintenance(during: Maintenance | None) -> list[object]:
    if during is None:
        return [*[None] * len(_MAINTENANCE), *_routing(None)]
    state = during.effect, during.paths_lost, during.availability, during.meets_target
    return [*state, *_routing(during.detour)]


def _sla(service: AuditedService | BadCircuit) -> list[object]:
    return [*(getattr(service.sla, key, None) for key in _SLA), service.expected_payout]
