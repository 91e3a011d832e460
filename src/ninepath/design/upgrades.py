"""`upgrade`: the best projects to build within a budget."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ninepath.design.demands import Demand, checked_demands
from ninepath.design.project_rows import ProjectRows, read_projects
from ninepath.design.projects import built, check_new_links, checked_projects
from ninepath.design.results import ChosenProject, Upgrade, UpgradedDemand
from ninepath.design.search import Search
from ninepath.design.trials import Deadline, Works, members
from ninepath.design.verdicts import Verdicts, standing_of
from ninepath.errors import InputWarning, counted
from ninepath.formats.files.source import FilePath
from ninepath.formats.tables.book import TableOptions
from ninepath.network import fields
from ninepath.network.arguments import DEFAULT_TIME_LIMIT, DEFAULT_TOTAL_TIME_LIMIT, named
from ninepath.network.kept import attach
from ninepath.network.measures import Measure
from ninepath.network.model import Network
from ninepath.numbers import to_decimal
from ninepath.planning.execution.interrupts import Interrupted
from ninepath.planning.inputs.demands import read_demands
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.results import BadDemand
from ninepath.planning.terms import default_terms
from ninepath.routing.request import DEFAULT_MAX_PATHS, Disjoint

# The rest is for routing every demand on the network that was chosen.
_SEARCH_SHARE = 0.9
Progress = Callable[[float, float], object]


def upgrade(
    network: Network,
    demands: FilePath | Iterable[Any],
    projects: FilePath | Iterable[Mapping[str, Any]],
    *,
    budget: float,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    max_paths: int = DEFAULT_MAX_PATHS,
    min_paths: int = 1,
    minimize: Measure | None = None,
    disjoint: Disjoint = "partial",
    avoid: Iterable[str] = (),
    max_hops: int | None = None,
    max_length_km: float | None = None,
    max_latency_ms: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    total_time_limit: float | None = DEFAULT_TOTAL_TIME_LIMIT,
    progress: Progress | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    project_sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Upgrade:
    """Choose the projects that let the most value be met, and of such choices the cheapest.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> orders = [{"source": "Paris", "target": "Munich", "availability": "99.999%", "value": 90}]
    >>> projects = [{"id": "P1", "price": 40, "item": "munich-entry-duct", "availability": 1}]
    >>> ninepath.upgrade(network, orders, projects, budget=50)
    <Upgrade: 1 chosen for 40, value from 0 to 90>

    `projects` is a table, or holds mappings with its column names. Each has an `id` and a `price`,
    and either adds a link or gives an `item` a better figure. `demands` and the other keywords are
    as for `plan`, but each demand is rerouted freely: capacity is not considered.

    After `total_time_limit` seconds the best choice so far is returned, with a valid bound.
    `progress(value, value_bound)` is called as the search goes. After Ctrl-C, the
    KeyboardInterrupt's `partial` is the result so far.
    """
    given = dict(locals())
    default_terms(network, {})
    options = TableOptions(columns or {}, sheet, encoding, decimal)
    entries = read_demands(network, demands, options)
    rows = read_projects(network, projects, options._replace(sheet=project_sheet))
    run = UpgradeRun(network, entries, rows, given)
    bad = [f"{counted(len(run.errors), 'bad row')}, left out. {e}" for e in run.errors[:1]]
    for message in (*run.warnings, *bad):
        warnings.warn(message, InputWarning, stacklevel=2)
    return run.result(progress)


class UpgradeRun:
    """Making one checks all the input. `given` has `upgrade`'s keywords."""

    def __init__(
        self, network: Network, entries: Entries, rows: ProjectRows, given: dict[str, Any]
    ) -> None:
        seconds = _amount("total_time_limit", given["total_time_limit"])
        self._budget = _amount("budget", given["budget"])
        self._deadline = Deadline(float(seconds) * _SEARCH_SHARE)
        self._reserve = float(seconds) * (1 - _SEARCH_SHARE)
        default_terms(network, {})
        self._network, self._projects = network, checked_projects(network, rows.records)
        widest = built(network, self._projects, links_only=True)
        doubts = check_new_links(network, widest, self._projects)
        self._works = Works(widest, self._projects)
        self._rows = checked_demands(network, self._works, entries, given, self._deadline)
        self._demands = [row for row in self._rows if isinstance(row, Demand)]
        self.errors = [row.error for row in self._rows if isinstance(row, BadDemand)]
        self.warnings = (*entries.warnings(), *rows.warnings, *doubts, *_left_aside(entries))

    def result(self, progress: Progress | None) -> Upgrade:
        values, unit = _whole([demand.value for demand in self._demands])
        prices, price_unit = _whole([project.price for project in self._projects])
        is_limited = self._budget.is_finite()
        budget = Fraction(self._budget) // price_unit if is_limited else sum(prices)
        search = Search([demand.trial for demand in self._demands], values, prices, self._deadline)

        def report() -> None:
            if progress:
                progress(float(search.value * unit), float(search.bound * unit))

        try:
            search.run(budget, report)
            self._deadline.at += self._reserve
            return self._outcome(search, unit)
        except KeyboardInterrupt:
            self._deadline.at = 0.0
            raise Interrupted(self._outcome(search, unit)) from None

    def _outcome(self, search: Search, unit: Fraction) -> Upgrade:
        chosen, works = [self._projects[p] for p in members(search.chosen)], self._works
        network, names = built(self._network, chosen), [p.id for p in self._projects]
        standings = [standing_of(d, search.chosen, works.everything) for d in self._demands]
        verdict_on = Verdicts(works, names, search.chosen, network, self._deadline).of
        verdicts = list(map(verdict_on, self._demands, standings))

        def worth(counts: Callable[[UpgradedDemand], bool]) -> float:
            pairs = zip(self._demands, verdicts, strict=True)
            return float(sum(Fraction(demand.value) for demand, one in pairs if counts(one)))

        def priced(name: str, price: Decimal) -> ChosenProject:
            return ChosenProject(name, float(price), worth(lambda one: name in one.depends_on))

        value, in_turn = worth(lambda one: one.accepted), iter(verdicts)
        is_proved = search.is_proved and all(standing.is_proved for standing in standings)
        result = Upgrade(
            chosen=tuple(project.id for project in chosen),
            price=float(sum(Fraction(project.price) for project in chosen)),
            value_before=worth(lambda one: one.accepted_before),
            value=value,
            value_bound=max(value, float(search.bound * unit)),
            timed_out=not is_proved or any(one.timed_out for one in verdicts),
            projects=tuple(priced(project.id, project.price) for project in chosen),
            demands=tuple(r if isinstance(r, BadDemand) else next(in_turn) for r in self._rows),
            invalid=len(self.errors),
            warnings=self.warnings,
        )
        return attach(result, network)


def _amount(key: str, value: object) -> Decimal:
    """0 or more, as it was typed. None and infinity mean no limit."""
    if value is None or str(value) == "inf":
        return Decimal("inf")
    named(f"{key} (--{key.replace('_', '-')})", fields.number(0), value)
    return to_decimal(value)


def _whole(amounts: Sequence[Decimal]) -> tuple[list[int], Fraction]:
    """As multiples of the greatest unit that they share. Sums are then exact, and bounds round."""
    exact = list(map(Fraction, amounts))
    above = math.gcd(*(amount.numerator for amount in exact)) or 1
    unit = Fraction(above, math.lcm(*(amount.denominator for amount in exact)))
    return [amount // unit for amount in exact], unit


def _left_aside(entries: Entries) -> Iterator[str]:
    if "diverse_from" in entries.filled:
        yield "Each demand is routed by itself here, so diverse_from is not considered."
