"""The unavailability of given paths under each model."""

import math
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal, localcontext
from functools import lru_cache
from numbers import Real

from ninepath.errors import InputError, listing
from ninepath.network.failures.all_down import all_down
from ninepath.network.failures.correlation import Correlations, correlated_links
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.numbers import EXACT, to_decimal
from ninepath.routing.request import JointAvailability, Model

Paths = Sequence[Sequence[int]]
MOST_SUBSETS = 1 << 16
MOST_REMEMBERED = 1 << 14
_ONE = Decimal(1)


class _PaperFigures:
    """Availabilities in decimal: the terms of Eq. 5 cancel in all but their last digits."""

    def __init__(self, network: Network) -> None:
        table = derived(network, RiskTable)
        first = table.index.first_risk["risk"]
        self.groups = frozenset(range(first, first + len(network.risks)))
        self.up = [EXACT.subtract(1, to_decimal(down)) for down in table.unavailability]
        self.others = [risks - self.groups - {link} for link, risks in enumerate(table.failing)]
        """For each link, its nodes and spans."""
        self.has_others = any(self.others)
        self.correlations = derived(network, Correlations)

    def section_viii(self, links: frozenset[int]) -> Decimal:
        """f(S), the joint availability of a set of links, from their own figures.

        It is the product of the greatest availability among the increasing links, the squared
        product of the decreasing links (a lone one is not squared), and the product of the rest.
        It is no probability: adding a link can raise it.
        """
        up = self.up.__getitem__
        increasing = links & self.correlations.increasing
        decreasing = links & self.correlations.decreasing
        return (
            max(map(up, increasing), default=_ONE)
            * math.prod(map(up, decreasing), start=_ONE) ** (2 if len(decreasing) > 1 else 1)
            * math.prod(map(up, links - increasing - decreasing), start=_ONE)
        )


class Scores:
    """One model's scoring, for one request."""

    def __init__(
        self, network: Network, model: Model, function: JointAvailability | None = None
    ) -> None:
        self.model = model
        self.table = derived(network, RiskTable)
        self.is_monotone = function is None and not correlated_links(network)
        """Whether a path with more risks is never more available. Otherwise f() is in use."""
        self._function = function
        self._last: tuple[list[list[int]], Decimal] = ([], _ONE)
        if model == "paper":
            self._figures = derived(network, _PaperFigures)
            self._joint = self._figures.section_viii
        if function is not None:
            self._joint = lru_cache(MOST_REMEMBERED)(self._users)

    def unavailability(self, paths: Paths) -> float:
        if self.is_monotone:
            return self.of_risks([self.table.of_links(links) for links in paths])
        links_term = min(1.0, max(0.0, float(self._by_subsets(paths))))
        return self._with_groups(links_term, [self.table.of_links(links) for links in paths])

    def of_risks(self, risks: Sequence[frozenset[int]]) -> float:
        """For paths given as their risks, without f()."""
        table = self.table
        if self.model == "independent":
            return all_down(risks, table.weight)
        if self.model == "single-failure":
            shared = frozenset.intersection(*risks)
            return max((table.unavailability[risk] for risk in shared), default=0.0)
        groups = self._figures.groups
        return self._with_groups(all_down([some - groups for some in risks], table.weight), risks)

    def _with_groups(self, links_term: float, risks: Sequence[frozenset[int]]) -> float:
        """Section VII-B: every group that any path touches counts against them all."""
        touched = self._figures.groups & frozenset().union(*risks)
        groups_term = -math.expm1(-math.fsum(self.table.weight[group] for group in touched))
        return groups_term + (1 - groups_term) * links_term

    def _by_subsets(self, paths: Paths) -> Decimal:
        """1 - Eq. 5, with f() for the product. Subsets with the same links share a term."""
        listed = list(map(list, paths))
        if listed == self._last[0]:
            return self._last[1]
        signs: dict[frozenset[int], int] = {frozenset(): 1}
        for path in paths:
            for links, sign in list(signs.items()):
                union = links.union(path)
                signs[union] = signs.get(union, 0) - sign
            if len(signs) > MOST_SUBSETS:
                raise InputError("With correlated links, these are too many paths. Score fewer.")
        with localcontext(EXACT):
            total = sum(sign * self._up(links) for links, sign in signs.items() if links and sign)
            self._last = listed, _ONE + total
        return self._last[1]

    def _up(self, links: frozenset[int]) -> Decimal:
        figures = self._figures
        joint = self._joint(links)
        if not figures.has_others:
            return joint
        others = frozenset().union(*(figures.others[link] for link in links))
        return math.prod((figures.up[risk] for risk in others), start=joint)

    def _users(self, links: frozenset[int]) -> Decimal:
        assert self._function is not None
        names = frozenset(self.table.index.link_ids[link] for link in links)
        value: object = self._function(names)
        if isinstance(value, Real | Decimal) and not isinstance(value, bool):
            with suppress(OverflowError, ValueError):  # a huge int; a signalling NaN
                if 0 <= (number := float(value)) <= 1:
                    return to_decimal(value if isinstance(value, Decimal) else number)
        raise InputError(
            f"joint_availability gave {value!r:.80} for {listing(sorted(names))}. "
            "It must give a number from 0 to 1."
        )

    def notes(self, paths: Paths) -> tuple[str, ...]:
        """Where the model's figure is not what a reader would take it for."""
        if self.model != "paper" or not paths:
            return ()
        notes = []
        if not self.is_monotone and not 0 <= (down := self._by_subsets(paths)) <= 1:
            notes.append(
                f"The paper's formula gives {'more than 1' if down < 0 else 'less than 0'} for "
                f"these paths, as its f() is not a probability. It is clamped to {int(down < 0)}."
            )
        if len(paths) > 1 and (groups := self._figures.groups):
            touched = [groups & self.table.of_links(links) for links in paths]
            if touched.count(touched[0]) < len(touched):
                notes.append(
                    "The model 'paper' lets a group on one path take down all of them, "
                    "so it understates the availability."
                )
        return tuple(notes)
