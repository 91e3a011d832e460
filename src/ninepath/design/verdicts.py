"""What a choice of projects means for each demand."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec import structs

from ninepath.design.demands import Demand
from ninepath.design.results import Obstacle, UpgradedDemand
from ninepath.design.trials import Deadline, Works, members
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.items import Node
from ninepath.network.kept import attach, derived
from ninepath.network.measures import Measure, Measures
from ninepath.network.model import Network
from ninepath.numbers import complement
from ninepath.planning.booking.orders import MOST_IN_THE_WAY, is_accepted
from ninepath.planning.fixes import link_numbers, ranked, savings
from ninepath.planning.results import Fix
from ninepath.routing.outcome import Outcome, result_of
from ninepath.routing.request import Request
from ninepath.routing.result import Result
from ninepath.routing.route import answer


class Standing(NamedTuple):
    """Each is None where time ran out."""

    before: bool | None
    after: bool | None
    without: dict[int, bool | None]
    """For a demand that the choice wins: whether it is met without one of the projects."""
    with_all: bool | None

    @property
    def is_proved(self) -> bool:
        return None not in (self.before, self.after, self.with_all, *self.without.values())


def standing_of(demand: Demand, chosen: int, everything: int) -> Standing:
    is_met = demand.trial.is_met
    before, after = is_met(0), is_met(chosen)
    won = members(chosen) if after and not before else ()
    return Standing(before, after, {p: is_met(chosen & ~(1 << p)) for p in won}, is_met(everything))


class Verdicts:
    def __init__(
        self, works: Works, names: Sequence[str], chosen: int, network: Network, deadline: Deadline
    ) -> None:
        self._works, self._names, self._chosen, self._deadline = works, names, chosen, deadline
        # A demand may end at a node that only a project which was not chosen would add.
        present = derived(network, Index).position["node"]
        absent = [Node(id=node.id) for node in works.widest.nodes if node.id not in present]
        self._network = network.changed(add=absent) if absent else network

    def of(self, demand: Demand, standing: Standing) -> UpgradedDemand:
        result, goal = self._routed(demand), demand.request.goal
        accepted = is_accepted(demand.request, result)
        obstacle: Obstacle | None = None
        if not accepted:
            is_open = standing.after is None or standing.with_all is None
            obstacle = "time" if is_open else "budget" if standing.with_all else "projects"
        verdict = UpgradedDemand(
            **structs.asdict(result),
            id=demand.entry.text("id"),
            row=demand.entry.row,
            required_availability=None if goal is None else complement(goal),
            required_unavailability=goal,
            value=float(demand.value),
            accepted=accepted,
            accepted_before=bool(standing.before),
            depends_on=tuple(self._names[p] for p, met in standing.without.items() if met is False),
            obstacle=obstacle,
            would_need=self._would_need(demand) if obstacle == "budget" else (),
            risks_in_the_way=self._in_the_way(demand) if obstacle == "projects" else (),
        )
        return attach(verdict, self._network)

    def _routed(self, demand: Demand) -> Result:
        old, table = self._works.table.index, derived(self._network, RiskTable)
        request, number = demand.request, table.index.position
        closed = (old.link_ids[link] for link in request.closed_links)
        request = structs.replace(
            request,
            network=self._network,
            source=number["node"][old.node_ids[request.source]],
            target=number["node"][old.node_ids[request.target]],
            closed_links=frozenset(
                number["link"][name] for name in closed if name in number["link"]
            ),
            time_limit=min(request.time_limit, self._deadline.left()),
        )
        result = self._answered(request, demand.minimize)
        if not is_accepted(request, result) and (known := demand.trial.routing(self._chosen)):
            # Time ran out, but the choice was made on paths that work.
            paths, down = link_numbers(table, known.paths), known.unavailability(self._chosen)
            return result_of(request, Outcome(paths, down, 0.0, is_best=False, timed_out=True))
        return result

    def _answered(self, request: Request, measure: Measure | None) -> Result:
        if measure is None or derived(self._network, Measures).has(measure):
            return answer(structs.replace(request, minimize=measure))
        result = answer(request)
        note = f"The {measure} is not minimised, as some link has none."
        return structs.replace(result, notes=(*result.notes, note))

    def _would_need(self, demand: Demand) -> tuple[str, ...]:
        more = demand.trial.completion(self._chosen)
        for project in self._works.dearest_first:
            rest = more & ~(1 << project)
            if rest != more and demand.trial.is_met(self._chosen | rest):
                more = rest
        return tuple(self._names[project] for project in members(more))

    def _in_the_way(self, demand: Demand) -> tuple[Fix, ...]:
        network, _ = self._works.network_with(self._works.everything)
        table, paths = derived(network, RiskTable), demand.trial.best_with_all
        return ranked(table, savings(table, link_numbers(table, paths)), most=MOST_IN_THE_WAY)
