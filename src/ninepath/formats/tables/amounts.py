"""Whether a column's amounts of money compare: in one currency, at one scale, for one period.

Any of these may be named in the cell, its number format, another column or the header.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.tables.headers import Match, folded, words_of
from ninepath.formats.tables.unit_columns import Values

_CURRENCY = re.compile(r"currenc(?:y|ies)|ccy|curr?|währung|waehrung|devise|moneda|valuta")
_MEASURE = re.compile(r"units?|uom|einheit|period|frequency|freq|cycle|interval|basis|scale|per")
_VAGUE = re.compile(r"type|terms?|recurrence")
_PAYING = re.compile(
    r"bill(?:ing|ed)?|pay(?:ment)?|invoic(?:e|ing)|charg(?:e|ing)|cost|pric(?:e|ing)"
)
_FILLERS = ("of", "for", "in", "measure", "code", "iso")
_ROWS_SAMPLED = 1000


class Beside(NamedTuple):
    """What stands round an amount."""

    label: str = ""
    """What its number format adds to it."""
    columns: Sequence[tuple[str, object]] = ()
    """The header and the cell of each of its `qualifiers`."""


class Amounts:
    """Of one column, as its rows are read."""

    def __init__(self) -> None:
        self._currencies: list[str] = []
        self._period = ""
        self._firsts: dict[str, str] = {}
        self._gaps: dict[str, str] = {}

    @property
    def currency(self) -> str:
        return "".join(self._currencies)

    def check(self, match: Match, cell: object, place: str, beside: Beside) -> None:
        """Raise if this amount does not compare with those before it."""
        typed, shown = money.terms_typed(cell), money.terms_named(beside.label)
        named = [typed, shown._replace(currency=shown.currency or shown.rest)]
        for header, given in beside.columns:
            if text := _filled(given):
                self._check_same(header, text)
                named.append(money.terms_named(text))
            elif not typed.currency and cells.text(cell).strip("0.,"):
                self._gaps.setdefault(header, place)
        named.append(money.terms_named(match.title))
        cell = int(cell) if isinstance(cell, float) and cell.is_integer() else cell
        money.check_one_currency(cell, self._currencies, _nearest_currency(named))
        period = next((terms.period for terms in named if terms.period), self._period)
        if self._period not in ("", period):
            raise InputError(
                f"{cell!r:.80} is paid {period}, and the amounts before it {self._period}."
            )
        self._period = period

    def _check_same(self, header: str, text: str) -> None:
        first = self._firsts.setdefault(header, text)
        if money.terms_named(text) != money.terms_named(first):
            raise InputError(
                f"the column {header!r:.80} has {text!r:.40} here and {first!r:.40} before, so the "
                "amounts do not compare. Give them all in one currency, unit and period."
            )

    def warnings(self) -> Iterator[str]:
        for header, place in self._gaps.items():
            if header in self._firsts:
                yield (
                    f"{place}: {header!r:.80} is empty, and is taken to be "
                    f"{self._firsts[header]!r:.40}, as in the other rows."
                )


def _nearest_currency(named: Sequence[money.Terms]) -> str:
    """The first that is named, though a $ under "Cost (CAD)" is that dollar."""
    first, *others = [terms.currency for terms in named if terms.currency] or [""]
    return next((name for name in others if name in money.SHARED_SIGNS.get(first, ())), first)


def _filled(cell: object) -> str:
    text = cells.text(cell).strip()
    return "" if text in gaps.NO_VALUE or text.lower() in (*cells.DASHES, "n/a") else text


def qualifiers(
    matches: Sequence[Match], headers: Sequence[object], values: Values
) -> dict[int, list[int]]:
    """For the position of each column of amounts, those that name its currency, unit or period."""
    sums = [match for match in matches if match.column.parse is money.amount]
    used, found = {match.position for match in matches}, dict[int, list[int]]()
    names = [cells.text(header) for header in headers]
    for at, name in enumerate(names if sums else ()):
        meant = [] if at in used else _meant(at, names, sums)
        is_next = any(abs(match.position - at) == 1 for match in meant)
        if meant and _is_qualifier(name, meant[0], is_next, _sample(values, at)):
            for match in meant:
                found.setdefault(match.position, []).append(at)
    return found


def _sample(values: Values, at: int) -> Iterator[money.Terms]:
    texts = map(_filled, islice(values(at), _ROWS_SAMPLED))
    yield from map(money.terms_named, filter(None, texts))


def _subject(header: str) -> list[str]:
    """What the header is about: ["billing"] for "Billing period (months)"."""
    return [
        word
        for word in words_of(header.partition("(")[0])
        if word not in _FILLERS
        and not any(p.fullmatch(word) for p in (_CURRENCY, _MEASURE, _VAGUE))
    ]


def _meant(at: int, headers: Sequence[str], sums: list[Match]) -> list[Match]:
    """Those that the header at this position may be about. "NRC currency" is the NRC's."""
    subject = set(_subject(headers[at]))
    if named := [match for match in sums if subject and subject <= set(words_of(match.header))]:
        return named
    others = (folded(h.partition("(")[0]) for other, h in enumerate(headers) if other != at)
    is_party = subject <= {"contract", "customer", "supplier", "vendor", "order", "carrier"}
    if not is_party and "".join(_subject(headers[at])) in others:
        return []
    # A project's price is paid once, so a period is that of its running cost.
    is_period = re.search("period|freq|cycle|interval", headers[at], re.IGNORECASE)
    return [match for match in sums if is_period and match.column.deferred] or sums


def _is_qualifier(header: str, match: Match, is_next: bool, sample: Iterator[money.Terms]) -> bool:
    """By its header or, where that is as vague as "Unit" or "Billing", by its values too."""
    words, subject = words_of(header.partition("(")[0]), _subject(header)
    if any(map(_CURRENCY.fullmatch, words)):
        # "Cost in local currency" holds amounts.
        return not subject or not next(sample, money.Terms()).rest[:1].isdigit()
    own = [match.column.key, *words_of(match.header)]
    if all(word in own or _PAYING.fullmatch(word) for word in subject):
        is_plain = subject and _MEASURE.fullmatch(words[-1])
        # Nor is "Unit price" a unit, though its cells name a currency.
        return bool(is_plain) or any((t.currency or t.period) and not t.rest for t in sample)
    first = next(sample, None) if is_next else None
    return first is not None and all(t.currency and not t.rest for t in (first, *sample))
