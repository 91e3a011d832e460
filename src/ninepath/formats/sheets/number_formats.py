"""The currency that a workbook's number format shows beside a number, which calamine drops."""

import re
from collections.abc import Mapping, Sequence

from ninepath.formats.sheets import money

_BUILT_IN = dict.fromkeys((5, 6, 7, 8, 42, 44), "$")
"""Unless the file spells them out, these show the currency of whoever opens it."""
_LOCALES = {
    "AUD": "c09 en-au",
    "CAD": "1009 c0c en-ca fr-ca",
    "HKD": "c04 3c09 zh-hk en-hk",
    "MXN": "80a es-mx",
    "NZD": "1409 en-nz",
    "SGD": "1004 4809 zh-sg en-sg",
    "DKK": "406 da-dk",
    "NOK": "414 814 nb-no nn-no",
    "SEK": "41d sv-se",
    "CNY": "804 zh-cn",
    "JPY": "411 ja-jp",
}
# After _ or *, a sign only makes room.
_PART = re.compile(
    r'\[\$(?P<sign>[^\]-]*)-?(?P<locale>[^\]]*)\]|\[[^\]]*\]|[_*].|"(?P<quoted>[^"]*)"|'
    r"\\(?P<escaped>.)|(?P<bare>R?\$|[^\x00-\x7f])|(?P<end>;)"
)


def labels(codes: Mapping[int, str], styles: Sequence[int]) -> dict[int, str]:
    """By the position of each style that has one. `styles` gives each one's key in `codes`."""
    by_key = {key: _label(code[:255]) for key, code in {**_BUILT_IN, **codes}.items()}
    return {at: by_key[key] for at, key in enumerate(styles) if by_key.get(key)}


def _label(code: str) -> str:
    """The text beside a positive number: "€" for [$€-407]#,##0."""
    text = ""
    for part in _PART.finditer(code):
        if part["end"]:
            break
        sign = part["sign"] and _in_locale(part["sign"], part["locale"].lower().lstrip("0"))
        text += sign or part["quoted"] or part["escaped"] or part["bare"] or ""
    return text.strip(" ()+-")


def _in_locale(sign: str, locale: str) -> str:
    """Excel tells one country's $ or kr from another's by the locale alone."""
    sharing = money.SHARED_SIGNS.get(money.terms_named(sign).currency, ())
    return next((name for name in sharing if locale in _LOCALES.get(name, "").split()), sign)
