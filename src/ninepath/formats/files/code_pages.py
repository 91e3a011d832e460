"""Which legacy code page a file is in.

Statistics need prose, and a link table has a handful of accented names. So a code page is first
judged by whether it spells those names with the letters of one language.
"""

import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO

_MOST_WORDS = 500
_WESTERN = (
    "äöüßé",
    "àâçéèêëîïôöùûüœ",
    "áéíóúüñ",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "àçèéíïòóúü",
    "åäöæøé",
    "áéíóúýþæöðø",
)
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß")
_CYRILLIC = ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґў",)
# In order of preference, where several fit equally well.
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1251": _CYRILLIC,
    "cp1254": ("çğıöşüâîİ",),
    "cp1253": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "iso8859-2": _CENTRAL,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp866": _CYRILLIC,
    "koi8-r": _CYRILLIC,
}
# Each page's everyday letters. Korean is first, as its bytes are all Chinese letters too.
_EAST_ASIAN = (("euc_kr", "가-힣"), ("gb2312", "一-鿿"), ("cp932", "ぁ-ヿ一-鿿"))
_OTHERS = ["cp932", "gb18030", "cp949", "big5", "euc_jp", "cp1255", "cp1256", "cp874"]
# What Hungarian, Czech and Turkish look like in the Western page: its letters, out of place.
_UNSAYABLE = re.compile(r"õ(?!e)|[èìù][aeiou]|ì\B|[aeiou]ò|^ý|\Bþ")
_PUNCTUATION = re.compile(r"[\s–—’°€]+|^[‘“„«]|[”“»…®™]$")


def foreign_words(file: BinaryIO) -> list[bytes]:
    """The first distinct words with a byte outside ASCII."""
    words: dict[bytes, None] = {}
    while len(words) < _MOST_WORDS and (line := file.readline(2**16)):
        if not line.isascii():
            found = re.findall(rb"[@-{}-\xff]+", line)
            words.update((word, None) for word in found if not word.isascii())
    return list(words)[:_MOST_WORDS]


def is_utf8(text: bytes) -> bool:
    return text.decode("utf-8", "ignore").encode() == text


def is_mostly_utf8(words: Sequence[bytes]) -> bool:
    """Then a code page would garble the good names, and split a node that is spelt both ways."""
    good = [word for word in words if is_utf8(word)]
    # A pair of bytes from an East Asian code page is now and then UTF-8 by chance.
    return len(good) > len(words) / 2 or any(re.search(rb"[a-z]\xc3|\xc3.[a-z]", w) for w in good)


def likeliest(words: Sequence[bytes]) -> Iterator[str]:
    """Code pages to try, the likeliest first."""
    misfits = {page: _misfit(words, page) for page in _ALPHABETS}
    ranked = sorted(misfits, key=lambda page: misfits[page])
    if misfits[ranked[0]][0] > len(words) / 4:
        from charset_normalizer import from_bytes

        text = b" ".join(words)
        yield from (page for page, script in _EAST_ASIAN if _is_all(script, text, page))
        yield from (match.encoding for match in from_bytes(text, cp_isolation=_OTHERS))
    yield from ranked


def _is_all(script: str, text: bytes, page: str) -> bool:
    return bool(re.fullmatch(f"[\0-\x7f\u3000-\u303f{script}]*", text.decode(page, "replace")))


def _misfit(words: Sequence[bytes], page: str) -> tuple[int, bool]:
    """How many words fit no language of the page, and whether it takes several to fit the rest."""
    fits = [_languages(word.decode(page, "replace"), _ALPHABETS[page]) for word in words]
    spelt = [languages for languages in fits if languages]
    return len(fits) - len(spelt), not set(_ALPHABETS[page]).intersection(*spelt)


def _languages(text: str, alphabets: Sequence[str]) -> set[str]:
    fitting = set(alphabets)
    is_latin = alphabets[0][0] < "\u0370"
    for word in _PUNCTUATION.split(text.replace("_", " ")):
        foreign = [letter for letter in word if not letter.isascii()]
        if not foreign:
            continue
        all_foreign = len(foreign) == len(word)
        wrong_script = (all_foreign and len(word) > 2) if is_latin else not all_foreign
        if (
            wrong_script
            or _UNSAYABLE.search(word.lower())
            or not (word.isupper() or word[1:] == word[1:].lower())
        ):
            return set()
        fitting = {a for a in fitting if all(c in a or c.lower() in a for c in foreign)}
    return fitting
