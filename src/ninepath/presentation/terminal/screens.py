"""A plan or an audit of any size, on about one screen."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ninepath.errors import counted
from ninepath.presentation.terminal import layout

MOST_LINES = 60
MOST_LISTED = 12

Ranking = Callable[[Any], Any]
"""A row's key, the least first; or None if the row has no place in this list."""


class Detail(NamedTuple):
    every_row: bool
    most: int | None
    """In each list that is ranked; None for all."""


class View(NamedTuple):
    """How a command lays out its rows for a person."""

    rankings: Sequence[Ranking]
    totals: Callable[[Any, Detail], Iterable[str]]
    body: Callable[[Any, Sequence[Any], Detail], Iterable[str]]


def first(rows: Iterable[Any], ranking: Ranking, most: int | None) -> list[Any]:
    ranked = [row for row in rows if not row.error and ranking(row) is not None]
    return heapq.nsmallest(len(ranked) if most is None else most, ranked, key=ranking)


def notable(rankings: Sequence[Ranking], rows: Sequence[Any]) -> list[Any]:
    """All that a screen could show of these rows, in their order, so that no more need be kept."""
    tops = {id(row) for ranking in rankings for row in first(rows, ranking, MOST_LISTED)}
    return [row for at, row in enumerate(rows) if at < MOST_LINES or id(row) in tops]


class Screen(NamedTuple):
    view: View
    whole: Any
    rows: Sequence[Any]
    assumptions: Sequence[str]
    opening: Sequence[str]
    written: Sequence[str]

    def in_full(self) -> list[str]:
        return list(self._lines(Detail(True, None), self.assumptions))

    def within(self, room: int) -> list[str]:
        """The fullest version that has at most so many lines."""
        for lines in self._versions():
            if layout.height(lines) <= room:
                break
        return lines

    def _versions(self) -> Iterator[list[str]]:
        details = [Detail(False, most) for most in range(MOST_LISTED, 1, -1)]
        if len(self.rows) < MOST_LINES:
            yield self.in_full()
            details[:0] = [Detail(True, most) for most in (8, 5, 3)]
        for detail in details:
            yield list(self._lines(detail, self.assumptions))
        said = [f"{counted(len(self.assumptions), 'assumption')}, which --all lists."]
        for most in range(3, -1, -1):
            yield list(self._lines(Detail(False, most), said if self.assumptions else ()))

    def _lines(self, detail: Detail, assumptions: Sequence[str]) -> Iterator[str]:
        yield from self.opening
        yield from self.view.totals(self.whole, detail)
        yield from self.view.body(self.whole, self.rows, detail)
        yield from layout.section("Assumptions", assumptions)
        ending = list(self.written)
        if detail.most is not None:
            ending.append(
                "For the rest, give --all" + ("." if ending else ", or --output FILE.xlsx.")
            )
        yield from ["", *ending] if ending else []
