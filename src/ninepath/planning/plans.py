"""`plan`: routes for a whole order book."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from msgspec import structs

from ninepath.errors import InputError
from ninepath.formats.files.source import FilePath
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableOptions
from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.network.model import Network, as_read, derived
from ninepath.network.risks import RiskTable
from ninepath.planning.capacity import Admission, Ledger, is_accepted
from ninepath.planning.execution.runs import Progress, Run
from ninepath.planning.fixes import link_numbers, ranked, savings
from ninepath.planning.inputs.demands import every_pair, read_demands
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.results import BadDemand, Fix, Plan, PlannedDemand
from ninepath.planning.tally import Tally
from ninepath.planning.terms import Terms, default_terms
from ninepath.routing.request import DEFAULT_MAX_PATHS, Disjoint, Request
from ninepath.routing.route import answer

if TYPE_CHECKING:
    from concurrent.futures import Executor

MOST_IN_THE_WAY = 5


def plan(
    network: Network,
    demands: FilePath | Iterable[Any] | None = None,
    executor: "Executor | None" = None,
    *,
    all_pairs: bool = False,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    bandwidth: float | str | None = None,
    max_paths: int = DEFAULT_MAX_PATHS,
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
) -> Plan:
    """Route each demand exactly, as `route` would, within the capacity that earlier ones left.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> orders = [("Amsterdam", "Munich", "99.99%"), ("Paris", "Munich", "99.9999%")]
    >>> [demand.status for demand in ninepath.plan(network, orders).demands]
    ['met', 'infeasible']

    `demands` is a table or an SNDlib file, or holds mappings with the table's column names or
    (source, target, availability) tuples. The keywords of a request stand in for empty cells.
    A bad row raises nothing: it keeps its place, with the status "invalid" and an `error`.

    Unless capacity ties them together, the demands are shared out over the `executor`.
    `progress(done, total)` is called as rows finish. After Ctrl-C, the KeyboardInterrupt's
    `partial` is the plan so far.
    """
    terms = default_terms(network, locals())
    if (demands is None) != bool(all_pairs):
        raise InputError("Give either demands or all_pairs=True.")
    options = TableOptions(columns or {}, sheet, encoding, decimal)
    entries = every_pair(network) if all_pairs else read_demands(network, demands, options)
    return PlanRun(terms, entries).collect(executor, progress)


class PlanRun(Run[Plan]):
    def __init__(self, terms: Terms, entries: Entries) -> None:
        network = terms.network
        has_capacity = any(link.capacity is not None for link in network.links)
        reserves = has_capacity and (entries.has_bandwidth or bool(terms.bandwidth))
        job = _Planner(terms, Ledger(network) if reserves else None)
        super().__init__(job, entries, in_order=reserves)
        self._default_forms = [terms.bandwidth_form] if terms.bandwidth else []

    def warnings(self) -> tuple[str, ...]:
        found = list(super().warnings())
        if self.in_order:
            forms = [*self.entries.rate_forms, *self._default_forms]
            found += rate_units.mismatches(as_read(self.job.network).capacity_forms, forms)
        if self.in_order and (unsized := self.tally.counts["unsized"]):
            found.append(
                f"Accepted with no bandwidth, and so with no capacity reserved: {unsized:,}."
            )
        return tuple(found)

    def whole(self, results: tuple[PlannedDemand | BadDemand, ...]) -> Plan:
        counts, network = self.tally.counts, self.job.network
        read = self.done - counts["invalid"]
        return Plan(
            demands=results,
            accepted=counts["accepted"],
            infeasible=counts["infeasible"],
            blocked=counts["blocked"],
            unproved=read - counts["accepted"] - counts["infeasible"] - counts["blocked"],
            invalid=counts["invalid"],
            timed_out=counts["timed_out"],
            acceptance_ratio=counts["accepted"] / read if read else None,
            downtime_minutes=self.tally.downtime_minutes(),
            links=self.tally.loads(network),
            fixes=self.tally.fixes(network),
            partial=self.is_partial,
            warnings=self.warnings(),
        )


class _Planner:
    def __init__(self, terms: Terms, ledger: Ledger | None) -> None:
        self.network, self._terms, self._ledger = terms.network, terms, ledger

    def answer(self, entry: Entry) -> PlannedDemand | BadDemand:
        if entry.error:
            return entry.as_bad(BadDemand)
        try:
            terms = self._terms.amended(entry.fields)
            request = terms.between(*_ends(entry))
        except InputError as error:
            return entry.as_bad(BadDemand, error)
        result, full_links = self._admitted(request, terms.bandwidth)
        accepted = is_accepted(request, result)
        in_the_way: tuple[Fix, ...] = ()
        if not accepted:
            table = derived(self.network, RiskTable)
            saved = savings(table, link_numbers(table, result.paths))
            in_the_way = ranked(table, saved, most=MOST_IN_THE_WAY)
        return PlannedDemand(
            **structs.asdict(result),
            id=entry.text("id"),
            row=entry.row,
            required_availability=terms.required_availability,
            required_unavailability=terms.goal,
            bandwidth=terms.bandwidth,
            accepted=accepted,
            risks_in_the_way=in_the_way,
            full_links=full_links,
        )

    def _admitted(self, request: Request, bandwidth: float | None) -> Admission:
        if self._ledger and bandwidth:
            return self._ledger.admit(request, bandwidth)
        return Admission(answer(request))

    def count(self, result: PlannedDemand | BadDemand, tally: Tally) -> None:
        tally.counts["timed_out"] += result.timed_out
        if isinstance(result, PlannedDemand) and result.accepted:
            table = derived(self.network, RiskTable)
            paths = link_numbers(table, result.paths)
            tally.counts["accepted"] += 1
            tally.counts["unsized"] += result.bandwidth is None
            tally.add_service(table, paths, result.unavailability)
            tally.add_load(set().union(*paths), result.bandwidth)


def _ends(entry: Entry) -> tuple[object, object]:
    for key in ("source", "target"):
        if key not in entry.fields:
            raise InputError(f"'{key}' is missing.")
    return entry.fields["source"], entry.fields["target"]
