"""`audit`: the truth about circuits that are already sold."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from msgspec import structs

from ninepath.errors import InputError, listing
from ninepath.formats.files.source import FilePath
from ninepath.formats.tables.book import TableOptions
from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.network.paths import Path, PathBook, Way
from ninepath.outages.breaches.contract import Contract, Credits, contract_if_asked
from ninepath.planning import breaches
from ninepath.planning.booking.sold import overbooked
from ninepath.planning.execution.runs import Progress, Run
from ninepath.planning.fixes import link_numbers
from ninepath.planning.inputs.circuits import read_circuits, ways_of
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.results import (
    Audit,
    AuditedService,
    BadCircuit,
    Effect,
    Maintenance,
    Plan,
)
from ninepath.planning.tally import Tally
from ninepath.planning.terms import Terms, default_terms
from ninepath.routing.evaluation import evaluated, missed_goal
from ninepath.routing.outcome import availability_of
from ninepath.routing.request import (
    LENGTH_SLACK,
    MOST_PATHS,
    Disjoint,
    Request,
    named_risks,
)
from ninepath.routing.result import Result
from ninepath.routing.route import answer
from ninepath.routing.shared_risks import needed_by

if TYPE_CHECKING:
    from concurrent.futures import Executor


def audit(
    network: Network,
    circuits: FilePath | Iterable[Any] | Plan,
    *,
    down: Iterable[str] = (),
    period_hours: float | str | None = None,
    credits: Credits = (),
    executor: "Executor | None" = None,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    max_paths: int | None = None,
    disjoint: Disjoint = "partial",
    avoid: Iterable[str] = (),
    max_hops: int | None = None,
    max_length_km: float | None = None,
    max_latency_ms: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Audit:
    """Score each service's existing paths against its target, and against the best routing.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> paths = ["Amsterdam > Cologne", "Amsterdam > Brussels > Cologne"]
    >>> service = ninepath.audit(network, [("S1", paths, "99.99%")]).services[0]
    >>> service.status, service.shared_risks[0].id
    ('missed', 'amsterdam-south-duct')

    `circuits` is a table or a plan, or holds mappings with the table's column names, results, or
    (id, paths, availability) tuples. `down` names what is out for maintenance. The best routing
    may have `max_paths` paths: by default as many as the service has, and at least two. With
    `period_hours` or `credits`, as in `sla`, each service has an `sla`. The other keywords are
    those of `plan`.
    """
    terms = default_terms(network, locals())
    contract = contract_if_asked(network, period_hours, credits)
    options = TableOptions(columns or {}, sheet, encoding, decimal)
    entries = read_circuits(network, circuits, options)
    return AuditRun(terms, entries, down, contract).collect(executor, progress)


class AuditRun(Run[Audit]):
    def __init__(
        self, terms: Terms, entries: Entries, down: object = (), contract: Contract | None = None
    ) -> None:
        network = terms.network
        table, out = derived(network, RiskTable), named_risks(network, "down", down)
        self.down = tuple(":".join(table.index.risk_names[risk]) for risk in out)
        dark = frozenset(link for risk in out for link in table.links_hit[risk])
        self.contract = contract
        if contract and contract.tiers:
            entries.require("value", "Adding up the credits")
        super().__init__(_Auditor(terms, dark if out else None, contract), entries)

    def whole(self, results: tuple[AuditedService | BadCircuit, ...]) -> Audit:
        counts, links = self.tally.counts, self.tally.loads(self.job.network)
        audit = Audit(
            services=results,
            met=counts["met"],
            missed=counts["missed"],
            no_target=counts["no_target"],
            invalid=counts["invalid"],
            not_diverse=counts["not_diverse"],
            down=self.down,
            failing=counts["fails"],
            unprotected=counts["unprotected"],
            downtime_minutes=self.tally.downtime_minutes(),
            fixes=self.tally.fixes(self.job.network),
            links=links,
            overbooked=tuple(link.id for link in overbooked(links)),
            partial=self.is_partial,
            warnings=self.warnings(),
        )
        return breaches.with_totals(audit, self.contract, self.tally) if self.contract else audit


class _Auditor:
    def __init__(
        self, terms: Terms, dark_links: frozenset[int] | None, contract: Contract | None
    ) -> None:
        self.network, self._terms, self._dark_links = terms.network, terms, dark_links
        self._contract = contract

    def answer(self, entry: Entry) -> AuditedService | BadCircuit:
        if entry.error:
            return entry.as_bad(BadCircuit)
        try:
            terms = self._terms.amended(entry.fields)
            return self._audited(entry, terms, ways_of(derived(self.network, PathBook), entry))
        except InputError as error:
            return entry.as_bad(BadCircuit, error)

    def _audited(self, entry: Entry, terms: Terms, ways: Sequence[Way]) -> AuditedService:
        table, goal, found = derived(self.network, RiskTable), terms.goal, evaluated(terms, ways)
        paths = found.paths
        request = terms.between(found.source, found.target)
        if len(ways) > request.max_paths and not terms.states_max_paths:
            request = structs.replace(request, max_paths=min(len(ways), MOST_PATHS))
        missed = missed_goal(found.unavailability, goal)
        common = _common_risks(table, paths)
        notes = (*found.notes, *_unfigured(table, ways, common), *_broken_limits(terms, paths))
        service = AuditedService(
            **structs.asdict(structs.replace(found, notes=notes)),
            id=entry.text("id"),
            row=entry.row,
            status="no_target" if goal is None else "met" if missed is None else "missed",
            required_availability=terms.required_availability,
            required_unavailability=goal,
            bandwidth=terms.bandwidth,
            diverse=len(ways) > 1 and not common,
            best=_best(request),
            maintenance=self._maintenance(request, ways, paths),
        )
        if self._contract is None:
            return service
        fee = entry.fields.get("value")
        return breaches.with_sla(service, self.network, ways, self._contract, fee)

    def _maintenance(
        self, request: Request, ways: Sequence[Way], paths: Sequence[Path]
    ) -> Maintenance | None:
        dark, table = self._dark_links, derived(self.network, RiskTable)
        if dark is None:
            return None
        left = [way for way in ways if dark.isdisjoint(way.links)]
        lost = tuple(number for number, way in enumerate(ways, 1) if way not in left)
        unavailability = evaluated(request, left).unavailability if left else 1.0
        missed = missed_goal(unavailability, request.goal)
        round_it = structs.replace(request, closed_links=request.closed_links | dark)
        return Maintenance(
            effect=_effect(table, paths, lost),
            paths_lost=lost,
            availability=availability_of(unavailability, missed),
            unavailability=unavailability,
            meets_target=None if request.goal is None else missed is None,
            detour=_best(round_it) if lost else None,
        )

    def count(self, result: AuditedService | BadCircuit, tally: Tally) -> None:
        if isinstance(result, AuditedService):
            table = derived(self.network, RiskTable)
            paths = link_numbers(table, result.paths)
            tally.add_service(table, paths, result.unavailability)
            tally.add_load(set().union(*paths), result.bandwidth)
            tally.counts["not_diverse"] += len(result.paths) > 1 and not result.diverse
            breaches.count(result, tally)
            if result.maintenance:
                tally.counts[result.maintenance.effect] += 1


def _best(request: Request) -> Result:
    """The optimum, rather than the first routing that meets the target."""
    best = answer(structs.replace(request, goal=None))
    missed = missed_goal(best.unavailability, request.goal)
    return structs.replace(best, availability=availability_of(best.unavailability, missed))


def _common_risks(table: RiskTable, paths: Sequence[Path]) -> set[int]:
    return {risk for risk, count in needed_by(table.index, paths).items() if count == len(paths)}


def _effect(table: RiskTable, paths: Sequence[Path], lost: Sequence[int]) -> Effect:
    left = [path for number, path in enumerate(paths, 1) if number not in lost]
    if not lost:
        return "unaffected"
    if not left:
        return "fails"
    is_exposed = len(left) == 1 or _common_risks(table, left) > _common_risks(table, paths)
    return "unprotected" if is_exposed else "reduced"


def _unfigured(table: RiskTable, ways: Sequence[Way], common: set[int]) -> Iterator[str]:
    names = [table.index.in_words(r) for r in sorted(common) if not table.weight[r]]
    if names and len(ways) > 1:
        yield f"Every path needs {listing(names, len(names))}, here taken never to fail."


def _broken_limits(terms: Terms, paths: Sequence[Path]) -> Iterator[str]:
    for number, path in enumerate(paths, 1):
        if terms.max_hops is not None and path.hops > terms.max_hops:
            yield f"Path {number} has {path.hops} hops, over the limit of {terms.max_hops}."
        for limit in terms.limits:
            used = (path.length_km if limit.measure == "length" else path.latency_ms) or 0
            if used > limit.most * LENGTH_SLACK:
                yield f"Path {number} is {used:,g} {limit.unit}, over the limit of {limit}."
