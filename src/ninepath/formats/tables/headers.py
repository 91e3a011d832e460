"""Which of a table's headers stands for which field, and in what unit."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from ninepath.errors import InputError, listing, suggest
from ninepath.formats.sheets import cells, money

_MOST_NAMED = 100
_VALUES_SAMPLED = 1000
_PER_LENGTH = re.compile(r"(?:\bper|/)[\d\s,.]{0,9}(?:km|kilomet|mi\b|mile)", re.IGNORECASE)
_PER_UNIT = re.compile(
    r"(?:\bper|/)[\d\s,.]{0,9}(?:[kmgt](?:b|\b)|metre|meter|unit)", re.IGNORECASE
)
_ROUND_TRIP = re.compile(
    r"round[\W_]?trip(?:[\W_]?time)?|(?<![a-z])r(?:t[td]?|/t)(?![a-z])|(?:two|2)[\W_]?way",
    re.IGNORECASE,
)
_ONE_WAY = re.compile(r"(?:one|1)[\W_]?way", re.IGNORECASE)
_METRIC = re.compile(r"ospf|igp|is-?is|metric|\bte\b|stp|routing|cent(?:re|er)", re.IGNORECASE)
_LIKE_LATENCY = re.compile(
    r"laten[ctz]|latncy|\b(?:delays?|rt[td]|owd|ping|round ?trip)\b|"
    r"^(?:lat|rt|ow|one way|time|prop|propagation|transit) (?:ms|us|μs)$|^(?:ms|msec|μs)$"
)
_LIKE_COST = re.compile(
    r"\b(?:costs?|prices?|pricing|mrc|fees?|(?<!in )charges?|rent|rental|tariff|opex|coût|prix|"
    r"coste|precio)\b|kosten\b|preis\b"
)


class Column(NamedTuple):
    """A field that a table may hold. Headers match whatever their case, spaces and punctuation."""

    key: str
    parse: cells.Parser = cells.name
    aliases: str = ""
    """Other headers for it, separated by commas."""
    fallbacks: str = ""
    """Vaguer headers, best first, which count only if neither the key nor an alias is there."""
    units: cells.Units = cells.NO_UNITS
    """Those that may follow the header or a value. The one with factor 1 is assumed."""
    required: bool = False
    repeats: bool = False
    """It may be spread over several columns, "SRLG 1" and "SRLG 2", which make one list."""
    hints: str = ""
    """Words that are too vague to be read as it, but earn an unused header a warning."""
    deferred: bool = False
    """Only some calls need it, so it fails no other, and plays no part in finding the table."""


class Match(NamedTuple):
    column: Column
    position: int
    header: str
    rank: int
    """-1 if the user mapped it, 0 for the key or an alias, and from 1 for the fallbacks."""
    unit: str
    """What follows the name in the header, folded."""
    below: str = ""
    """What the row of units says of it."""

    @property
    def title(self) -> str:
        return f"{self.header} {self.below}" if self.below else self.header

    @property
    def factor(self) -> Decimal | None:
        return self.column.units.get(self.unit)

    @property
    def is_round_trip(self) -> bool:
        return self.column.key == "latency_ms" and names_round_trip(self.title)

    @property
    def assumed_unit(self) -> str | None:
        """For a length or a time whose header names no unit."""
        spelled = folded(self.header), folded(_split(self.header)[0])
        if self.factor is not None or any(name.endswith(("km", "hours")) for name in spelled):
            return None
        if self.column.key == "latency_ms":
            return None if "ms" in words_of(self.header) or spelled[0].endswith("ms") else "ms"
        units = self.column.units
        return "km" if units is cells.KILOMETRES else "hours" if units is cells.HOURS else None


def names_round_trip(text: str) -> bool:
    return bool(_ROUND_TRIP.search(text))


def _without_direction(text: str) -> str:
    return _ONE_WAY.sub(" ", _ROUND_TRIP.sub(" ", text))


def folded(header: str) -> str:
    return "".join(words_of(header))


def words_of(header: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", header[:200]).casefold()
    return re.findall(r"[^\W_]+|%", plain)


def spellings(names: str) -> list[str]:
    return [folded(name) for name in names.split(",") if name.strip()]


class Matcher:
    """Finds columns in a row of headers. `mapped` gives the user's own header for a key."""

    def __init__(self, columns: Sequence[Column], mapped: Mapping[str, str]) -> None:
        self.columns = columns
        self._by_name: dict[str, tuple[Column, int]] = {}
        for column in columns:
            for rank, name in enumerate(spellings(column.fallbacks), 1):
                self._by_name.setdefault(name, (column, rank))
        for column in columns:
            for name in spellings(f"{column.key},{column.aliases}"):
                self._by_name[name] = column, 0
        by_key = {column.key: column for column in columns}
        self._mapped = {
            folded(header) or header.strip(): by_key[key]
            for key, header in mapped.items()
            if key in by_key and header.strip()
        }
        self._left_out = {key for key, header in mapped.items() if not header.strip()}

    def matches(self, row: Sequence[cells.Cell]) -> list[Match]:
        """For each field, the best of the headers that fit it; more than one, if they tie."""
        headers = ((position, cells.text(cell)) for position, cell in enumerate(row) if cell != "")
        found = [match for pair in headers if (match := self.match(*pair))]
        best: dict[str, int] = {}
        for match in found:
            best[match.column.key] = min(match.rank, best.get(match.column.key, match.rank))
        return [
            m for m in found if m.rank == best[m.column.key] and m.column.key not in self._left_out
        ]

    def match(self, position: int, header: str) -> Match | None:
        mapped = self._mapped.get(folded(header) or header)
        if mapped and mapped.key == "latency_ms":
            return Match(mapped, position, header, -1, _time_unit(header))
        if mapped:
            last = next((word for word in words_of(header)[-1:] if word in mapped.units), "")
            bracketed = _split(header)[1]
            return Match(
                mapped, position, header, -1, bracketed if bracketed in mapped.units else last
            )
        found = self._by_its_name(position, header)
        if found and found.column.parse is money.amount and _METRIC.search(header):
            return None
        if "latencyms" in self._by_name and (_ROUND_TRIP.search(header) or _ONE_WAY.search(header)):
            return self._latency(position, header) or found
        return found

    def _latency(self, position: int, header: str) -> Match | None:
        """As in "RTT (ms)" or "Delay, one way". The time one way outranks a round trip."""
        rest = " ".join(words_of(_without_direction(header)))
        # Alone, "RT" is as likely a route target.
        is_round_trip = bool(re.search("trip|rt[td]", header, re.IGNORECASE))
        for name in (rest, f"latency {rest}")[: 1 + is_round_trip]:
            found = self._by_its_name(position, name)
            if found and found.column.key == "latency_ms":
                named = found._replace(header=header)
                return named._replace(rank=found.rank + named.is_round_trip)
        return None

    def _by_its_name(self, position: int, header: str) -> Match | None:
        for name, rest, in_brackets in _readings(header):
            column, rank = self._by_name.get(name, (None, 0))
            if column and name.endswith("miles") and not rest:
                rest = "miles"
            if column and (
                not rest
                or in_brackets
                or rest in column.units
                or (column.repeats and rest.isdigit())
            ):
                return Match(column, position, header, rank, rest)
        return None

    def resembled(self, header: str) -> Column | None:
        """The field that an unused header may have been meant for."""
        import difflib

        match = self.match(0, header)
        if match:
            # A round trip that is not used has given way to the time one way.
            is_minor = match.column.deferred and (
                match.is_round_trip or match.column.key not in ("cost", "latency_ms")
            )
            return None if is_minor or match.column.key in self._left_out else match.column
        key = _cost_or_latency(header)
        if like := next((c for c in self.columns if c.key == key and c.deferred), None):
            return None if key in self._left_out else like
        names_of = self._by_name.items()
        strong = {name: c for name, (c, rank) in names_of if rank == 0 and not c.deferred}
        strong |= {name: column for column in self.columns for name in spellings(column.hints)}
        whole = folded(header)
        names = [word for word in words_of(header) if len(word) > 2 and word in strong]
        names += [name for name in strong if len(name) > 5 and name in whole]
        names += difflib.get_close_matches(folded(_split(header)[0]), strong, n=3, cutoff=0.8)
        # "Source city" beside "Source" is a detail, not a second try at the same column.
        likely = (strong[name] for name in names if strong[name].key not in self._left_out)
        return next((column for column in likely if not column.required), None)


def _time_unit(header: str) -> str:
    """Wherever it stands, as in "Latency (us) avg". Nanoseconds are named, to be refused."""
    words = words_of(_without_direction(header))
    units = [word for word in words if word in cells.MILLISECONDS or word in ("ns", "nsec")]
    # Before the end and outside brackets, "US" is a country and "s" a possessive.
    is_plain = words[-1:] == units[-1:] or re.search(r"[(\[](?:in )?u?s\b", header)
    return next((unit for unit in units[::-1] if is_plain or unit not in ("us", "s")), "")


def _cost_or_latency(header: str) -> str | None:
    """By whole words: by its spelling alone, "Relay" would be a delay and "Coast" a cost."""
    words = " ".join(words_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)))
    if _LIKE_LATENCY.search(words):
        return "latency_ms"
    # Among other words, a code such as CAD or TRY may be anything.
    terms = money.terms_named(header)
    has_currency = terms.currency not in ("", "thousands", "millions")
    is_sum = has_currency and (terms.period or not terms.rest or header.endswith((")", "]")))
    return "cost" if (_LIKE_COST.search(words) or is_sum) and not _METRIC.search(header) else None


def unused_mapping(owner: str, key: str, header: str, headers: Collection[str] = ()) -> str:
    """The warning on a --column that fits nothing."""
    return f"{owner} has no column {header!r:.80} to read as '{key}'.{suggest(header, headers)}"


def _split(header: str) -> tuple[str, str]:
    """What stands outside the brackets, and what stands inside."""
    parts = re.fullmatch(r"([^(\[]*)[(\[]([^)\]]*)[)\]]\W*", header[:200])
    return (parts[1], folded(parts[2].removeprefix("in "))) if parts else (header, "")


def _readings(header: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to cut a header into a name and what follows it, the longest name first."""
    outside, inside = _split(header)
    yield folded(header), "", False
    if inside:
        yield folded(outside), inside, True
    words = words_of(header)
    for cut in range(len(words) - 1, 0, -1):
        yield "".join(words[:cut]), "".join(words[cut + (words[cut] == "in") :]) or "in", False
    whole = folded(header)
    for cut in range(len(whole) - 1, max(3, len(whole) - 8), -1):
        rest = whole[cut:]
        # LengthKm and SRLG2, but not "lengths" or "MTTRs".
        if len(rest) > 1 or rest.isdigit():
            yield whole[:cut], rest, False


def with_units(matches: Sequence[Match], row: Sequence[cells.Cell]) -> list[Match] | None:
    """The matches with the units that this row gives, or None if it is no row of units."""
    found = []
    for match in matches:
        below = cells.text(row[match.position]) if match.position < len(row) else ""
        is_unit = folded(below) in match.column.units and not folded(below).isdigit()
        if is_unit and match.column.key != "latency_ms":
            found.append(match._replace(unit=folded(below), below=below))
        elif below in ("", "-", match.header):
            found.append(match)
        elif match.column.deferred:
            found.append(_with_words(match, below))
        else:
            return None
    return found if found != list(matches) else None


def _with_words(match: Match, below: str) -> Match:
    """More than a plain unit, as "RTT (ms)" or "EUR/km". Dropped, it would change every figure."""
    if match.column.key == "latency_ms":
        unit = "".join(word for word in words_of(_without_direction(below)) if word != "in")
        if not unit[:1].isdigit() and (unit or below != _without_direction(below)):
            return match._replace(unit=unit or match.unit, below=below)
    elif match.column.parse is money.amount and not below[0].isdigit():
        terms = money.terms_named(below)
        is_unit = (terms.currency or terms.period) and not terms.rest[:1].isdigit()
        if is_unit or _PER_UNIT.search(below) or _PER_LENGTH.search(below):
            return match._replace(below=below)
    return match


def settled(matches: Sequence[Match], place: str) -> list[Match]:
    """The matches to read, or an error if a unit is unknown or two headers claim one field."""
    by_key: dict[str, list[Match]] = {}
    for match in matches:
        by_key.setdefault(match.column.key, []).append(match)
    kept = []
    for key, rivals in by_key.items():
        column = rivals[0].column
        factors = [match.factor for match in rivals]
        if len(rivals) > 1 and not column.repeats:
            # One quantity in two units is no contradiction.
            if None in factors or len(set(factors)) < len(factors):
                raise InputError(
                    f"{place}: the columns {listing(repr(m.header) for m in rivals)} each look "
                    f"like '{key}'. Rename the others, or pick one with --column {key}=HEADER."
                )
            rivals = [min(rivals, key=lambda match: match.factor != 1)]
        if column.parse is money.amount and _PER_UNIT.search(rivals[0].title):
            raise InputError(
                f"{place}: the column {rivals[0].title!r} is a rate. Give each row's whole amount."
            )
        is_whole = column.units in (cells.HOURS, cells.PERCENT, money.UNITS)
        if is_whole and _PER_LENGTH.search(rivals[0].title):
            raise InputError(
                f"{place}: the column {rivals[0].title!r} is for a unit of length. Give each "
                f"row's whole figure, or leave the column out with --column {key}=."
            )
        if rivals[0].is_round_trip and _ONE_WAY.search(rivals[0].title):
            raise InputError(
                f"{place}: the column {rivals[0].title!r} is both one way and a round trip. "
                "Say which."
            )
        if _has_strange_unit(rivals[0]):
            raise InputError(
                f"{place}: the unit of the column {rivals[0].title!r} is not known. "
                f"Use one of: {unit_names(column.units)}."
            )
        kept += rivals
    return kept


def _has_strange_unit(match: Match) -> bool:
    """Where a wrong unit would still give a likely figure. "Length km (route)" has none."""
    column = match.column
    is_measure = (
        column.units in (cells.KILOMETRES, cells.HOURS, cells.MILLISECONDS)
        or column.parse is cells.unavailability
    )
    is_named = folded(_split(match.header)[0]).endswith(("km", "hours"))
    return (
        is_measure
        and match.factor is None
        and not is_named
        and bool(match.unit)
        and not match.unit.isdigit()
    )


def unit_names(units: cells.Units) -> str:
    first: dict[Decimal, str] = {}
    for name, factor in units.items():
        first.setdefault(factor, name)
    return ", ".join(first.values())


def essential(matches: Sequence[Match]) -> list[Match]:
    """Those that tell where a table is, and which of its rows are data."""
    return [match for match in matches if not match.column.deferred]


def readings_assumed(
    match: Match, noun: str, values: Iterable[object], *, has_unit: bool
) -> Iterator[str]:
    """`noun` is what the file has: "column" or "attribute". `values` are those that it holds."""
    if not has_unit and (unit := match.assumed_unit):
        texts = (cells.text(value).strip() for value in values)
        forms = (not text[-1].isalpha() for text in texts if re.search(r"\d", text))
        are_bare = set(islice(forms, _VALUES_SAMPLED))
        # Only a column that has shown no bare number is read to its end.
        if True not in are_bare:
            are_bare.update(forms)
        if are_bare == {True, False}:
            yield f"In the {noun} {match.header!r}, a value that names no unit is read in {unit}."
        elif are_bare != {False}:
            yield f"The {noun} {match.header!r} names no unit, and is read in {unit}."
    if match.column.key == "mttf_hours" and re.search("mtbf|between", match.header, re.I):
        yield f"The {noun} {match.header!r} is read as the time up between two failures."
    if match.is_round_trip:
        yield f"The {noun} {match.header!r} is a round trip, and is halved."


def unread_names(owner: str, noun: str, names: Iterable[object]) -> list[str]:
    """The sentence on the columns, attributes or keys that play no part, if there are any."""
    shown = [f"{str(name)[:80]!r}" for name in dict.fromkeys(names)]
    kind = f"{noun.capitalize()}{'s' * (len(shown) > 1)}"
    return [f"{kind} of the {owner}s not read: {listing(shown, _MOST_NAMED)}."] if shown else []
