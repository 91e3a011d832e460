"""Amounts of money in a cell: "1,200", "€ 950", "310 EUR", "$40/month"."""

import re
from decimal import Decimal

from ninepath.errors import InputError
from ninepath.formats.sheets import cells

_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "$": "$", "¥": "¥", "₩": "KRW", "₽": "RUB"}
_CODES = re.findall(
    "[a-z]+",
    "eur usd gbp chf jpy cny rmb inr aud cad nzd sgd hkd sek nok dkk pln czk huf ron brl mxn zar "
    "aed sar try krw rub idr myr thb php ngn kes",
)
_WORDS = {"euro": "EUR", "euros": "EUR", "us$": "$", "usd": "$", "zł": "PLN", "kč": "CZK"}
_NAMES = {**{code: code.upper() for code in _CODES}, **_SIGNS, **_WORDS}
_CURRENCY = "|".join([*map(re.escape, sorted(_NAMES, key=len)[::-1]), r"[a-z]{1,2}\$", r"kr\.?"])
_AMOUNT = re.compile(
    rf"({_CURRENCY})?\s*([-+−]?[\d.,].*?)(?:[.,]-)?\s*({_CURRENCY})?"
    r"(?:\s*(?:/|per )\s*(?:month|mo))?",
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


def amount(cell: cells.Cell, style: cells.Style) -> Decimal:
    """0 or more, with or without a currency."""
    parts = _AMOUNT.fullmatch(cell[:200]) if isinstance(cell, str) else None
    return cells.amount(parts[2] if parts else cell, cells.Style(decimal_mark=style.decimal_mark))


def currency(cell: object) -> str | None:
    parts = _AMOUNT.fullmatch(cell[:200]) if isinstance(cell, str) else None
    name = parts and (parts[1] or parts[3])
    return _NAMES.get(name.lower(), name.lower().rstrip(".")) if name else None


def evident_mark(cell: cells.Cell) -> str | None:
    """The decimal mark. A sum in a currency has no third decimal, so €1.200 shows it too."""
    parts = _AMOUNT.fullmatch(cell[:200]) if isinstance(cell, str) else None
    if not parts:
        return None
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", parts[2]) and currency(cell) == "EUR":
        return ","
    return cells.evident_mark(parts[2])


def check_one_currency(cell: object, seen: list[str]) -> None:
    """`seen` keeps the column's first."""
    if (name := currency(cell)) and name not in seen:
        if seen:
            raise InputError(f"{cell!r:.80} is not in {seen[0]}, as the amounts before it are.")
        seen.append(name)
