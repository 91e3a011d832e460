"""What the page shows when something is chosen: marks on the map, and a few sentences."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec import Struct, structs

from ninepath import numbers
from ninepath.errors import counted, listing
from ninepath.network.failures.risks import RiskTable
from ninepath.network.items import Kind, Link
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.network.paths import Path
from ninepath.presentation import words
from ninepath.presentation.drawing.scene import Scene, Trace
from ninepath.presentation.maps.marks import Marker, Marks
from ninepath.presentation.report.loads import Load
from ninepath.routing.result import Evaluation
from ninepath.vulnerability.result import Cut

MOST_NAMED = 12
MOST_LINKS_TO_TRY_EACH = 2000
"""Finding what every single link cuts off takes time that grows with the square of this."""


class Choice(Struct, frozen=True, omit_defaults=True):
    title: str
    lines: list[str]
    marks: Marks
    measures: tuple[str, ...] = ()
    """Of each path."""


class Choices:
    """Each method adds a choice and returns its number."""

    def __init__(self, network: Network, loads: Mapping[str, Load]) -> None:
        self.network, self._marker = network, derived(network, Marker)
        self._table = derived(network, RiskTable)
        self.all: list[Choice] = []
        self.of_things: dict[tuple[Kind, str], int] = {}
        scene = derived(network, Scene)
        for trace in (*scene.links, *scene.spans):
            if (trace.kind, trace.item.id) not in self.of_things:
                in_full = len(network.links) <= MOST_LINKS_TO_TRY_EACH
                load = loads.get(trace.item.id) if trace.kind == "link" else None
                about = [*_about(trace), load.sentence if load else ""]
                number = self.failure(trace.kind, trace.item.id, about, in_full)
                self.of_things[trace.kind, trace.item.id] = number

    def _added(self, choice: Choice) -> int:
        self.all.append(structs.replace(choice, lines=[line for line in choice.lines if line]))
        return len(self.all) - 1

    def routing(
        self,
        name: str | None,
        result: Evaluation,
        goal: float | None,
        remarks: Iterable[str] = (),
    ) -> int:
        figure = f"Availability {words.figure(result.unavailability, goal)}." * bool(result.paths)
        lines = [
            f"{words.verdict(result, goal)} {figure}".strip(),
            " ".join(words.sharing(self.network, result)),
            " ".join([*remarks, *result.notes]),
        ]
        marks, measures = self._marker.of_paths(result), tuple(map(_measures, result.paths))
        return self._added(Choice(_title(name, result), lines, marks, measures))

    def window(self, down: Sequence[str]) -> int:
        marks, index = self._marker.of_window(down), self._table.index
        links = listing((index.link_ids[link] for link in marks.links), MOST_NAMED)
        lost = [index.node_ids[node] for node in marks.cut_off]
        lines = [
            f"It takes down {counted(len(marks.links), 'link')}{links and f': {links}'}.",
            f"That cuts off {_nodes(lost)}." if lost else "That cuts off no node.",
        ]
        return self._added(Choice("The maintenance window", lines, marks))

    def in_window(self, name: str | None, left: Evaluation, window: int, lines: list[str]) -> int:
        """A service with the paths that it has left, beside what is down."""
        out = self.all[window].marks
        marks = structs.replace(
            self._marker.of_paths(left), links=out.links, spans=out.spans, cut_off=out.cut_off
        )
        measures = tuple(map(_measures, left.paths))
        return self._added(Choice(_title(name, left), lines, marks, measures))

    def cut(self, rank: int, cut: Cut) -> int:
        lines = [
            f"Losing {listing(cut.links, MOST_NAMED)} cuts off {_nodes(cut.cut_off)}.",
            f"Probability {cut.probability:.6g}, or {words.downtime(cut.probability)}. "
            f"Likeliest cause: {cut.cause}.",
        ]
        return self._added(Choice(f"Cut {rank}", lines, self._marker.of_cut(cut)))

    def failure(
        self, kind: Kind, name: str, remarks: Iterable[str] = (), with_cut_off: bool = True
    ) -> int:
        index = self._table.index
        marks = self._marker.of_failure(kind, name, with_cut_off=with_cut_off)
        own = self._table.unavailability[index.risk_number(kind, name)]
        effects = [f"On its own account it is down {words.downtime(own)}." if own else ""]
        if kind != "link":
            links = listing((index.link_ids[link] for link in marks.links), MOST_NAMED)
            count = counted(len(marks.links), "link")
            effects.append(f"It takes down {count}: {links}." if links else "No link needs it.")
        if marks.cut_off:
            effects.append(
                f"Its loss cuts off {_nodes([index.node_ids[n] for n in marks.cut_off])}."
            )
        elif with_cut_off:
            effects.append("Its loss alone cuts off no node.")
        lines = [*remarks, " ".join(filter(None, effects))]
        return self._added(Choice(words.sentence(words.thing(kind, name)), lines, marks))


def _title(name: str | None, result: Evaluation) -> str:
    return f"{f'{name}: ' if name else ''}{result.source} to {result.target}"


def _measures(path: Path) -> str:
    return words.measures(path) + ("" if path.cost is None else f", cost {words.amount(path.cost)}")


def _nodes(names: Sequence[str]) -> str:
    if len(names) == 1:
        return words.nodes(names)
    return f"{counted(len(names), 'node')}: {listing(names, MOST_NAMED)}"


def _about(trace: Trace) -> Iterator[str]:
    item, down = trace.item, trace.unavailability or 0
    yield (
        f"{item.source} to {item.target}. With all that it needs: {numbers.percent(down)}, "
        f"down {words.downtime(down)}."
    )
    if isinstance(item, Link) and item.over:
        yield f"It runs over {listing(item.over, MOST_NAMED)}."
    if item.risks:
        yield f"Its groups: {listing(item.risks, MOST_NAMED)}."
