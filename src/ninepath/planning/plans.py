"""`plan`: routes for a whole order book."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ninepath.errors import InputError, counted
from ninepath.formats.files.source import FilePath
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import TableOptions
from ninepath.network import fields
from ninepath.network.arguments import (
    DEFAULT_TIME_LIMIT,
    DEFAULT_TOTAL_TIME_LIMIT,
    named,
)
from ninepath.network.measures import Measure
from ninepath.network.model import Network, as_read
from ninepath.planning.booking.book import Book, BookPlanner, CapacityPlanner, Planner
from ninepath.planning.booking.sold import Sold, left_out, sold_in, tables_in
from ninepath.planning.execution.batches import Batch, Renderer
from ninepath.planning.execution.interrupts import held
from ninepath.planning.execution.runs import Narrator, Progress, Run
from ninepath.planning.inputs.demands import every_pair, read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.results import BadDemand, Plan, PlannedDemand
from ninepath.planning.terms import Terms, default_terms
from ninepath.routing.request import DEFAULT_MAX_PATHS, Disjoint

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ninepath.planning.optimisation.optimiser import Optimiser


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
    minimize: Measure | None = None,
    min_paths: int = 1,
    circuits: FilePath | Iterable[Any] | Plan | None = None,
    circuit_sheet: str | None = None,
    optimize: bool = False,
    total_time_limit: float | None = DEFAULT_TOTAL_TIME_LIMIT,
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

    `circuits` are already sold, and hold their bandwidth first. They are given as to `audit`, or
    as a list of such tables. With `optimize`, demands and routes are chosen together for the
    most `value`, within `total_time_limit` seconds, and `value_bound` says how near the best it is.

    Independent demands, and the searches of an optimised plan, are shared out over the `executor`.
    `progress(done, total)` is called as rows finish. After Ctrl-C, the KeyboardInterrupt's
    `partial` is the plan so far.
    """
    terms = default_terms(network, locals())
    if (demands is None) != bool(all_pairs):
        raise InputError("Give either demands or all_pairs=True.")
    options = TableOptions(columns or {}, sheet, encoding, decimal)
    entries = every_pair(network) if all_pairs else read_demands(network, demands, options)
    seconds = seconds_to_optimise(optimize, total_time_limit)
    sold = None
    if circuits is not None:
        options = TableOptions({}, circuit_sheet, encoding, decimal)
        sold = sold_in(network, tables_in(network, circuits, options))
    return PlanRun(terms, entries, sold, seconds).collect(executor, progress)


def seconds_to_optimise(optimize: object, total_time_limit: object) -> float | None:
    """None if the plan is to be made in order."""
    seconds = math.inf
    if total_time_limit is not None and total_time_limit != math.inf:
        name = "total_time_limit (--total-time-limit)"
        seconds = named(name, fields.number(0), total_time_limit)
    return seconds if optimize else None


class PlanRun(Run[Plan]):
    def __init__(
        self, terms: Terms, entries: Entries, sold: Sold | None = None, seconds: float | None = None
    ) -> None:
        """With `seconds`, the plan is optimised."""
        has_capacity = any(link.capacity is not None for link in terms.network.links)
        self._reserves = has_capacity and (entries.has_bandwidth or bool(terms.bandwidth))
        self._sold, self._seconds = sold, seconds
        self._default_forms = [terms.bandwidth_form] if terms.bandwidth else []
        self._was_interrupted = False
        self._book: Book | None = None
        self._optimiser: Optimiser | None = None
        if seconds is not None:
            entries.require("value", "Optimising")
        has_values = "value" not in entries.deferred
        job = (CapacityPlanner if self._reserves else Planner)(terms, has_values)
        if seconds is not None or (sold and sold.circuits) or "diverse_from" in entries.filled:
            self._book = Book(terms, entries.rows, has_values, sold or Sold())
            entries = entries._replace(rows=self._book.entries)
            ties = self._book.ties
            if ties.partners:
                entries.require("diverse_from", "Keeping services diverse")
            is_tied = ties.partners or ties.errors or ties.circuit_of
            if seconds is not None or self._reserves or is_tied:
                job = BookPlanner(terms, self._book)
        super().__init__(job, entries, in_order=type(job) is not Planner and seconds is None)

    def stream(
        self,
        executor: object,
        renderers: Sequence[Renderer],
        take: Callable[[Batch], None],
        progress: Progress | None,
    ) -> None:
        if self._seconds is None:
            return super().stream(executor, renderers, take, progress)
        from ninepath.planning.execution.executors import check_is_executor
        from ninepath.planning.optimisation.optimiser import Optimiser

        assert self._book is not None
        assert isinstance(self.job, BookPlanner)
        check_is_executor(executor)
        total, shown = self.entries.total, 0

        def report(part: float) -> None:
            nonlocal shown
            shown = max(shown, int(part * total))
            if isinstance(progress, Narrator):
                progress.tell(f"value {optimiser.value:,.10g} of at most {optimiser.bound:,.10g}")
            elif progress:
                progress(shown, total)

        optimiser = self._optimiser = Optimiser(self._book, self._seconds, report)
        try:
            optimiser.run(executor)
        except KeyboardInterrupt:
            self._was_interrupted = True
            self._deliver(self.job, optimiser, renderers, take)
            raise
        self._deliver(self.job, optimiser, renderers, take)
        if progress:
            progress(total, total)

    def _deliver(
        self,
        job: BookPlanner,
        optimiser: "Optimiser",
        renderers: Sequence[Renderer],
        take: Callable[[Batch], None],
    ) -> None:
        with held():
            job.settled |= optimiser.answers()
            super().stream(None, renderers, take, None)

    def warnings(self) -> tuple[str, ...]:
        found = [*super().warnings(), *(self._sold.warnings if self._sold else ())]
        if self._reserves and self._sold is None:
            found += left_out(self.job.network, self.entries)
        found += self._book.ties.warnings if self._book else ()
        if self._reserves:
            forms = [*self.entries.rate_forms, *self._default_forms]
            found += rate_units.mismatches(as_read(self.job.network).capacity_forms, forms)
        if self._reserves and (unsized := self.tally.counts["unsized"]):
            found.append(
                f"Accepted with no bandwidth, and so with no capacity reserved: {unsized:,}."
            )
        if self._optimiser and (unprotected := self._optimiser.without_target()):
            found.append(
                f"Accepted with no target, and so protected only where there was room: "
                f"{counted(unprotected, 'demand')}."
            )
        if self._was_interrupted:
            found.append("Optimising was interrupted. This is the best plan that it had found.")
        elif self._optimiser and self._optimiser.was_cut_short:
            found.append(
                "Optimising was cut short, so another run may give another plan. A longer "
                "total_time_limit (--total-time-limit) may give a better one."
            )
        return tuple(dict.fromkeys(found))

    def whole(self, results: tuple[PlannedDemand | BadDemand, ...]) -> Plan:
        counts, network, optimiser = self.tally.counts, self.job.network, self._optimiser
        read = self.done - counts["invalid"]
        held_by = [(one.links, one.bandwidth) for one in self._sold.circuits] if self._sold else []
        value = float(self.tally.value)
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
            value=value,
            value_bound=max(value, optimiser.bound) if optimiser else None,
            value_in_order=optimiser.value_in_order if optimiser else None,
            links=self.tally.loads(
                network, held_by, optimiser.marginal_values if optimiser else ()
            ),
            fixes=self.tally.fixes(network),
            partial=self.is_partial,
            warnings=self.warnings(),
        )
