"""Amounts of money in a cell: "1,200", "€ 950", "310 EUR", "$40/month"."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.formats.sheets import cells

_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "$": "$", "¥": "¥", "₩": "KRW", "₽": "RUB"}
_THREE_DECIMALS = ("bhd", "iqd", "jod", "kwd", "lyd", "omr", "tnd")
_CODES = re.findall(
    "[a-z]+",
    "eur usd gbp chf jpy cny rmb inr aud cad nzd sgd hkd sek nok dkk pln czk huf ron brl mxn zar "
    f"aed sar try krw rub idr myr thb php ngn kes {' '.join(_THREE_DECIMALS)}",
)
_WORDS = {"euro": "EUR", "euros": "EUR", "us$": "$", "usd": "$", "zł": "PLN", "kč": "CZK"}
_NAMES = {**{code: code.upper() for code in _CODES}, **_SIGNS, **_WORDS, "r$": "BRL", "kr": "kr"}
SHARED_SIGNS = {
    "$": ("AUD", "CAD", "HKD", "MXN", "NZD", "SGD"),
    "kr": ("DKK", "NOK", "SEK"),
    "¥": ("CNY", "JPY", "RMB"),
}
_CURRENCY = "|".join([r"kr\.", *map(re.escape, sorted(_NAMES, key=len)[::-1]), r"[a-z]{1,2}\$"])
_AMOUNT = re.compile(
    rf"(?P<before>{_CURRENCY})?\s*(?P<figure>[-+−]?[\d.,].*?)(?P<dash>[.,][-–—]{{1,2}})?\s*"
    rf"(?P<after>{_CURRENCY})?(?P<period>\s*(?:/|per )\s*(?:month|mo))?",
    re.IGNORECASE,
)
_PERIODS = ("", "month", "mo", "permonth", "monthly", "pm", "year", "yr", "peryear", "pa")
UNITS: cells.Units = {
    text: Decimal(1)
    for code in ("", "euro", "keur", "kusd", *_CODES)
    for period in _PERIODS
    for text in (code + period, period + code)
    if text
}
"""What may follow a header. Amounts are in any one currency, so none of it changes them."""

_PERIOD_OF = {
    word: period
    for period, words in {
        "a month": "month months monthly mo mth pm pcm mrc mrr monat monatlich mensuel mensual",
        "a quarter": "quarter quarterly",
        "a year": "year years yearly yr pa annum annual annually jahr jährlich annuel anual",
        "once": "once oneoff onetime nrc einmalig",
    }.items()
    for word in words.split()
}
_SCALE_OF = {
    **dict.fromkeys(("k", "t", "000", "1000", "thousand", "thousands", "tsd"), "thousands"),
    **dict.fromkeys(("m", "mn", "mio", "million", "millions"), "millions"),
}
_TOKEN = re.compile(r"(?:us|r)\$|one\W?(?:off|time)|p\.[am]\b|[^\W\d_]+|\d+|[$¢-¥₠-₿]")


class Terms(NamedTuple):
    """What an amount is counted in."""

    currency: str = ""
    """With its scale: "thousands of EUR"."""
    period: str = ""
    rest: str = ""
    """The words that are neither."""


@lru_cache(maxsize=1024)
def terms_named(text: str) -> Terms:
    """By a header or a unit, such as "Annual cost (kEUR)" or "€/month"."""
    name = scale = period = ""
    rest = []
    for token in _TOKEN.findall(unicodedata.normalize("NFKC", text[:200]).lower()):
        word = re.sub(r"(?<=\w)\W(?=\w)", "", token)
        if word in _NAMES and not name:
            name = _NAMES[word]
        elif word in _SCALE_OF:
            scale = _SCALE_OF[word]
        elif word[0] in _SCALE_OF and word[1:] in _CODES:
            scale, name = _SCALE_OF[word[0]], _NAMES[word[1:]]
        elif word in _PERIOD_OF:
            period = _PERIOD_OF[word]
        elif word not in ("per", "in", "of"):
            rest.append(word)
    return Terms(" of ".join(filter(None, (scale, name))), period, " ".join(rest))


def terms_typed(cell: object) -> Terms:
    """Those that stand in an amount's own cell."""
    parts = _parts(cell)
    if not parts:
        return Terms()
    name = (parts["before"] or parts["after"] or "").lower().rstrip(".")
    return Terms(_NAMES.get(name, name), _PERIOD_OF["month"] if parts["period"] else "")


def _parts(cell: object) -> re.Match[str] | None:
    return _AMOUNT.fullmatch(cell[:200]) if isinstance(cell, str) else None


def amount(cell: cells.Cell, style: cells.Style) -> Decimal:
    """0 or more, with or without a currency. The style is asked about the whole cell."""
    parts = _parts(cell)
    if not parts:
        return cells.amount(cell, cells.Style(decimal_mark=style.decimal_mark))
    # The dash of 1.200,- stands for the decimals, so there are no others.
    told = parts["dash"] and _mark_if_whole(parts["figure"])
    plain = cells.Style(decimal_mark=lambda _: told or style.decimal_mark(parts[0]))
    return cells.amount(parts["figure"], plain)


def lacks_third_decimal(currency: str) -> bool:
    """Of a currency that is known, and not counted in thousands. Most dinars have one."""
    is_known = currency in _NAMES.values() or bool(re.fullmatch(r"[a-z]{1,2}\$", currency))
    return is_known and currency.lower() not in (*_THREE_DECIMALS, "k$", "m$")


def evident_mark(cell: cells.Cell) -> str | None:
    """The decimal mark. A sum in most currencies has no third decimal, so $1,200 shows it too."""
    parts = _parts(cell)
    if not parts:
        return None
    is_whole = parts["dash"] or lacks_third_decimal(terms_typed(cell).currency)
    if is_whole and (mark := _mark_if_whole(parts["figure"])):
        return mark
    # Those who write 950.- may also write 1.200.-, so only a comma there is a sign.
    is_comma = (parts["dash"] or "").startswith(",")
    return cells.evident_mark(parts["figure"]) or ("," if is_comma else None)


def _mark_if_whole(figure: str) -> str | None:
    """The decimal mark that makes a thousand and more of 1.200 or 1,200."""
    if not cells.AMBIGUOUS.fullmatch(figure):
        return None
    return "." if "," in figure else ","


def check_one_currency(cell: object, seen: list[str], name: str = "") -> None:
    """`seen` keeps the column's first. `name` is the cell's, if more than its text tells."""
    if (name := name or terms_typed(cell).currency) and name not in seen:
        if seen:
            raise InputError(
                f"{cell!r:.80} is not in {seen[0]}, as the amounts before it are, but in {name}."
            )
        seen.append(name)
