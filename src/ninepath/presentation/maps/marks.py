"""What to light on the map for a set of paths, a cut, or one thing that fails."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import cast

from msgspec import Struct

from ninepath.network.failures.losses import Losses
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.items import Kind
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.routing.result import Evaluation
from ninepath.routing.shared_risks import needed_by
from ninepath.vulnerability.result import Cut

Numbers = tuple[int, ...]


class Marks(Struct, frozen=True, omit_defaults=True):
    """Links, spans and nodes by their position in the network."""

    paths: tuple[Numbers, ...] = ()
    ends: Numbers = ()
    shared_links: Numbers = ()
    """Those on a path that fail together with a part of another path."""
    shared_spans: Numbers = ()
    shared_nodes: Numbers = ()
    links: Numbers = ()
    """Those that are down, like `spans`."""
    spans: Numbers = ()
    cut_off: Numbers = ()
    full_links: Numbers = ()
    """Those that have no room for a demand."""


class Marker:
    """Get it with `derived(network, Marker)`."""

    def __init__(self, network: Network) -> None:
        self._network, self._index = network, derived(network, Index)
        self._spans_in: dict[str, list[int]] = {}
        for number, span in enumerate(network.spans):
            for group in span.risks:
                self._spans_in.setdefault(group, []).append(number)

    def _numbers(self, kind: Kind, names: Iterable[str]) -> Numbers:
        return tuple(map(self._index.position[kind].__getitem__, names))

    def of_paths(self, result: Evaluation) -> Marks:
        index = self._index
        paths = tuple(self._numbers("link", path.links) for path in result.paths)
        names = {r: index.risk_names[r] for r, n in needed_by(index, result.paths).items() if n > 1}
        along = {risk for risk, (kind, _) in names.items() if kind != "node"}
        links = sorted({link for path in paths for link in path if along & index.needs[link]})
        spans = {span for risk in along for span in self._spans_of(*names[risk], links)}
        full = () if getattr(result, "accepted", True) else getattr(result, "full_links", ())
        return Marks(
            paths=paths,
            full_links=self._numbers("link", full),
            ends=self._numbers("node", (result.source, result.target)),
            shared_links=tuple(links),
            shared_spans=tuple(sorted(spans.intersection(self._under(links)))),
            shared_nodes=self._numbers("node", (n for kind, n in names.values() if kind == "node")),
        )

    def of_cut(self, cut: Cut) -> Marks:
        links = self._numbers("link", cut.links)
        nodes = self._numbers("node", cut.cut_off)
        return Marks(links=links, spans=self._under(links), cut_off=nodes)

    def of_failure(self, kind: Kind, name: str, *, with_cut_off: bool = True) -> Marks:
        links = derived(self._network, RiskTable).links_hit[self._index.risk_number(kind, name)]
        return Marks(
            ends=self._numbers("node", [name] if kind == "node" else []),
            links=tuple(links),
            spans=tuple(sorted(self._spans_of(kind, name, links))),
            cut_off=self._cut_off(kind, name, links) if with_cut_off else (),
        )

    def of_window(self, down: Iterable[str]) -> Marks:
        """For several things out at once, each named as "risk:duct-7"."""
        things = (name.split(":", 1) for name in down)
        each = [self.of_failure(cast("Kind", k), name, with_cut_off=False) for k, name in things]
        links = tuple(sorted({link for marks in each for link in marks.links}))
        spans = tuple(sorted({span for marks in each for span in marks.spans}))
        return Marks(
            links=links, spans=spans, cut_off=derived(self._network, Losses).cut_off(links)
        )

    def _under(self, links: Iterable[int]) -> Numbers:
        names = {name for link in links for name in self._network.links[link].over}
        return tuple(sorted(self._numbers("span", names)))

    def _spans_of(self, kind: Kind, name: str, links: Sequence[int]) -> set[int]:
        """Where on the fibre a thing lies, going by those of `links` that name it."""
        network = self._network
        if kind == "node":
            return {n for n, span in enumerate(network.spans) if name in (span.source, span.target)}
        if kind == "risk":
            members = (link for link in links if name in network.links[link].risks)
            return {*self._spans_in.get(name, ()), *self._under(members)}
        own = self._numbers(kind, [name])
        return set(own if kind == "span" else self._under(own))

    def _cut_off(self, kind: Kind, name: str, links: Sequence[int]) -> Numbers:
        if kind == "risk":
            return self._cut_off_by_group[self._index.position[kind][name]]
        return derived(self._network, Losses).cut_off(links)

    @cached_property
    def _cut_off_by_group(self) -> list[Numbers]:
        first, network = self._index.first_risk["risk"], self._network
        hit = derived(network, RiskTable).links_hit[first : first + len(network.risks)]
        return list(derived(network, Losses).each_cut_off(hit))
